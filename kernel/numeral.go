package kernel

import (
	"io"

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
