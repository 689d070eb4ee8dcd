package kernel

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"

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

// The peak memory for each digit of x, as measured with a margin: to multiply
// out in binary, and to do that and then divide down to decimal text.
const (
	binaryBytes   = 9
	dividingBytes = 14
)

func textBytes(_ arith.Engine, base int) float64 {
	if base == 16 {
		return binaryBytes
	}
	return dividingBytes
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
func (o Options) fits(digits, bytesPerDigit float64) bool {
	need := digits * bytesPerDigit
	return digits <= float64(o.maxDigits()) && need <= float64(o.memoryFor(need))
}

// checkSize returns a *SizeError if x is too long.
func (p *PowerProduct) checkSize(ctx context.Context, bytesPerDigit float64, opts Options) error {
	if opts.fits(p.log()/math.Ln10+2, bytesPerDigit) {
		return nil
	}
	if p.log() >= chain.MaxLog {
		digits := new(big.Float).SetInt(p.power)
		estimate, _ := digits.Mul(digits, big.NewFloat(p.unit.log/math.Ln10)).Int(nil)
		return &SizeError{Digits: estimate, MaxDigits: opts.maxDigits()}
	}
	x, _, err := p.Digits(ctx)
	need := float64(x) * bytesPerDigit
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
