package kernel

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/chain"
	"github.com/pellbench/pellbench/kernel/internal/memory"
)

// DefaultMaxDigits is the longest x that is built unless [Options] say otherwise.
const DefaultMaxDigits = 2_000_000_000

// SizeError is the [ErrLimit] of an answer that is too large to build.
type SizeError struct {
	// Digits is the number of decimal digits of x. It is exact below 10¹⁷.
	Digits *big.Int
	// MaxDigits is the limit that was passed, or 0 if memory is the cause.
	MaxDigits int64
	// Need and Available are bytes of memory, when that is the cause.
	Need, Available int64
}

func (e *SizeError) Error() string {
	digits := e.Digits.String()
	if len(digits) > 17 {
		digits = fmt.Sprintf("about %s.%s·10^%d", digits[:1], digits[1:4], len(digits)-1)
	}
	if e.MaxDigits > 0 {
		return fmt.Sprintf("the solution has %s digits, more than the limit of %d", digits, e.MaxDigits)
	}
	return fmt.Sprintf("the solution has %s digits and needs about %d MiB of memory, but %d MiB are available",
		digits, e.Need>>20, e.Available>>20)
}

// Unwrap returns ErrLimit.
func (e *SizeError) Unwrap() error { return ErrLimit }

// binaryBytes is the peak memory for each digit of x, to multiply out in binary.
const binaryBytes = 8

// bytesPerDigit returns the peak memory for each digit of x, as measured on
// answers of 40 million digits and more, with a margin.
func bytesPerDigit(e arith.Engine, base int) float64 {
	_, native := e.Backend.(backends.Decimal)
	_, divides := e.Backend.(backends.Divider)
	lean := native || divides // bigfft is not, and a backend of unknown habits is taken for its like
	switch {
	case base != 10 && lean, native:
		return binaryBytes
	case base != 10, lean:
		return 12
	}
	return 28
}

// trivialBytes is a need too small to be worth asking the system about.
const trivialBytes = 8 << 20

// memoryFor returns the memory there is, or any amount that covers need.
func (o Options) memoryFor(need float64) int64 {
	switch {
	case o.MaxMemory > 0:
		return o.MaxMemory
	case need < trivialBytes:
		return trivialBytes
	}
	return memory.Available()
}

func (o Options) maxDigits() int64 { return cmp.Or(o.MaxDigits, DefaultMaxDigits) }

// fits reports whether that many digits are within the limits.
func (o Options) fits(digits, bytes float64) bool {
	need := digits * bytes
	return digits <= float64(o.maxDigits()) && need <= float64(o.memoryFor(need))
}

// checkSize returns a *SizeError if x is too long.
func (p *PowerProduct) checkSize(ctx context.Context, bytes float64, opts Options) error {
	if opts.fits(p.log()/math.Ln10+2, bytes) {
		return nil
	}
	if p.log() >= chain.MaxLog {
		digits := new(big.Float).SetInt(p.power)
		estimate, _ := digits.Mul(digits, big.NewFloat(p.unit.log/math.Ln10)).Int(nil)
		return &SizeError{Digits: estimate, MaxDigits: opts.maxDigits()}
	}
	x, _, err := p.Digits(ctx)
	need := float64(x) * bytes
	switch available := opts.memoryFor(need); {
	case err != nil:
		return err
	case x > opts.maxDigits():
		return &SizeError{Digits: big.NewInt(x), MaxDigits: opts.maxDigits()}
	case need > float64(available):
		return &SizeError{Digits: big.NewInt(x), Need: int64(need), Available: available}
	}
	return nil
}
