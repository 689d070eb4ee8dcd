package radix

import (
	"context"
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/decimal"
)

// formatterWords is the most that a backend's own conversion is given at once.
// It cannot be interrupted, and at this length takes about a second.
const formatterWords = 1 << 18

// Convert returns x, y ≥ 0 in decimal limbs, on all of the engine's threads. A
// backend with a decimal radix does it by products. For the others, each number
// is halved on powers of ten. progress may be nil.
func Convert(ctx context.Context, e arith.Engine, x, y *big.Int, progress func(float64)) (xLimbs, yLimbs decimal.Natural, err error) {
	words := max(len(x.Bits()), len(y.Bits()))
	if native, ok := e.Backend.(backends.Decimal); ok && words > nativeWords {
		if xLimbs, err = native.ToDecimal(ctx, x.Bits(), e.Threads); err != nil {
			return nil, nil, err
		}
		if progress != nil {
			progress(0.5)
		}
		yLimbs, err = native.ToDecimal(ctx, y.Bits(), e.Threads)
		return xLimbs, yLimbs, err
	}
	limbs := limbsFor(max(x.BitLen(), y.BitLen()))
	xLimbs, yLimbs = decimal.New(limbs), decimal.New(limbs)
	if words < parallelWords {
		e.Threads = 1
	}
	c := newConverter(ctx, e, words, limbs)
	c.progress, c.total = progress, 2*limbs
	e.Both(
		func(e arith.Engine) { c.put(e, xLimbs, x, len(c.splits)) },
		func(e arith.Engine) { c.put(e, yLimbs, y, len(c.splits)) })
	return xLimbs.Trim(), yLimbs.Trim(), ctx.Err()
}

// Below these lengths, a backend's decimal radix and a second thread are not worth starting.
const (
	nativeWords   = 512
	parallelWords = 512
)

type converter struct {
	ctx       context.Context
	formatter backends.Formatter // nil when the backend has none
	splits    []split            // each twice as long as the one before
	progress  func(float64)
	total     int
	done      atomic.Int64
}

// split cuts off the last limbs, which are k digits. As 10ᵏ = 5ᵏ·2ᵏ, it shifts by
// k bits and divides by 5ᵏ, which is 30% shorter than 10ᵏ.
type split struct {
	limbs int
	fives arith.Divisor
}

func newConverter(ctx context.Context, e arith.Engine, words, limbs int) *converter {
	c := &converter{ctx: ctx}
	c.formatter, _ = e.Backend.(backends.Formatter)
	// Halve until a piece suits divideShort, or the formatter with a piece for each thread.
	depth := bits.Len(uint((limbs - 1) / shortWords))
	if c.formatter != nil {
		depth = min(depth, max(bits.Len(uint(words/formatterWords)), bits.Len(uint((e.Threads-1)/2))))
	}
	if depth == 0 {
		return c
	}
	n := (limbs-1)>>depth + 1
	power := fiveToThe(e, n*decimal.Digits)
	for ctx.Err() == nil {
		c.splits = append(c.splits, split{n, e.NewDivisor(power, power.BitLen()+n*decimal.Digits)})
		if len(c.splits) == depth {
			break
		}
		power, n = e.Mul(new(big.Int), power, power), 2*n
	}
	return c
}

func fiveToThe(e arith.Engine, k int) *big.Int {
	if k < 2000 {
		return new(big.Int).Exp(big.NewInt(5), big.NewInt(int64(k)), nil)
	}
	half := fiveToThe(e, k/2)
	power := e.Mul(new(big.Int), half, half)
	if k%2 == 1 {
		power.Mul(power, big.NewInt(5))
	}
	return power
}

// put writes x into dst, which is zero, using the first depth splits.
func (c *converter) put(e arith.Engine, dst decimal.Natural, x *big.Int, depth int) {
	for depth > 0 && len(dst) <= c.splits[depth-1].limbs {
		depth--
	}
	switch {
	case c.ctx.Err() != nil:
	case depth == 0:
		c.putPiece(dst, x)
	default:
		s := c.splits[depth-1]
		k := uint(s.limbs * decimal.Digits)
		shifted := new(big.Int).Rsh(x, k)
		high, low := e.QuoRem(shifted, s.fives)
		lastBits := shifted.Sub(x, shifted.Lsh(shifted, k))
		low.Add(low.Lsh(low, k), lastBits)
		e.Both(
			func(e arith.Engine) { c.put(e, dst[s.limbs:], high, depth-1) },
			func(e arith.Engine) { c.put(e, dst[:s.limbs], low, depth-1) })
	}
}

func (c *converter) putPiece(dst decimal.Natural, x *big.Int) {
	if c.formatter == nil {
		divideShort(dst, x.Bits())
	} else {
		digits := c.formatter.AppendDecimal(nil, x.Bits())
		for i := range dst {
			start := max(len(digits)-decimal.Digits, 0)
			for _, digit := range digits[start:] {
				dst[i] = 10*dst[i] + big.Word(digit-'0')
			}
			digits = digits[:start]
		}
	}
	const reportLimbs = 1 << 14
	if done := c.done.Add(int64(len(dst))); c.progress != nil && done%reportLimbs < int64(len(dst)) {
		c.progress(float64(done) / float64(c.total))
	}
}
