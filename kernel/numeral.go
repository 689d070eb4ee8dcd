package kernel

import (
	"context"
	"io"
	"math"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/check"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	"github.com/pellbench/pellbench/kernel/internal/radix"
)

// Numeral is the digits of one number, in lower case with no prefix. They may
// still be packed in limbs, and become text only as they are written.
type Numeral struct {
	digits  radix.Numeral
	threads int
}

// Len returns the number of digits.
func (n Numeral) Len() int64 { return n.digits.Len() }

// String returns all the digits.
func (n Numeral) String() string { return string(n.digits.Append(nil)) }

// Head returns the first k digits, or all if there are fewer.
func (n Numeral) Head(k int) string { return n.digits.Slice(0, n.clamp(k)) }

// Tail returns the last k digits, or all if there are fewer.
func (n Numeral) Tail(k int) string { return n.digits.Slice(n.Len()-n.clamp(k), n.Len()) }

func (n Numeral) clamp(k int) int64 { return min(max(int64(k), 0), n.Len()) }

// WriteTo streams the digits to w, in pieces that it writes one at a time.
func (n Numeral) WriteTo(w io.Writer) (int64, error) { return n.digits.Write(w, n.threads) }

// Decimal returns the digits of |n|. For a long n it is far quicker than n.String.
func Decimal(ctx context.Context, n *big.Int, opts Options) (Numeral, error) {
	if err := opts.Validate(); err != nil {
		return Numeral{}, err
	}
	if n == nil {
		return Numeral{}, fault.Invalid("the number is nil")
	}
	e := opts.engine(float64(n.BitLen())*math.Log10(2), "to convert")
	limbs, _, err := radix.Convert(ctx, e, new(big.Int).Abs(n), new(big.Int), opts.phase(Converting))
	if err == nil {
		err = check.Conversion(n.Bits(), limbs)
	}
	if err != nil {
		return Numeral{}, err
	}
	return Numeral{radix.Decimal(limbs), e.Threads}, nil
}
