package radix

import (
	"context"
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/kernel/internal/arith"
)

// formatterWords is the most that a backend's own conversion is given at once.
// It cannot be interrupted, and at this length takes under a second.
const formatterWords = 1 << 18

// DecimalPair converts x, y ≥ 0 by halving each on powers of ten, on all of the
// engine's threads. progress may be nil.
func DecimalPair(ctx context.Context, e arith.Engine, x, y *big.Int, progress func(float64)) (xText, yText Numeral, err error) {
	words := max(len(x.Bits()), len(y.Bits()))
	limbs := limbsFor(max(x.BitLen(), y.BitLen()))
	width := limbs * limbDigits
	text := make([]byte, 2*width)
	if words <= shortWords {
		putShort(text[:width], x.Bits())
		putShort(text[width:], y.Bits())
	} else {
		c := newConverter(ctx, e, words, limbs)
		c.progress, c.total = progress, len(text)
		e.Both(
			func(e arith.Engine) { c.put(e, text[:width], x, len(c.splits)) },
			func(e arith.Engine) { c.put(e, text[width:], y, len(c.splits)) })
	}
	return fromText(text[:width]), fromText(text[width:]), ctx.Err()
}

type converter struct {
	ctx       context.Context
	formatter backends.Formatter // nil when the backend has none
	splits    []split            // each twice as long as the one before
	progress  func(float64)
	total     int
	done      atomic.Int64
}

// split cuts off the last k digits. As 10ᵏ = 5ᵏ·2ᵏ, it shifts by k bits and
// divides by 5ᵏ, which is 30% shorter than 10ᵏ.
type split struct {
	k     int
	fives arith.Divisor
}

func newConverter(ctx context.Context, e arith.Engine, words, limbs int) *converter {
	c := &converter{ctx: ctx}
	c.formatter, _ = e.Backend.(backends.Formatter)
	// Halve until a piece suits putShort, or the formatter with a piece for each thread.
	depth := bits.Len(uint((limbs - 1) / shortWords))
	if c.formatter != nil {
		depth = min(depth, max(bits.Len(uint(words/formatterWords)), bits.Len(uint((e.Threads-1)/2))))
	}
	if depth == 0 {
		return c
	}
	k := ((limbs-1)>>depth + 1) * limbDigits
	power := fiveToThe(e, k)
	for ctx.Err() == nil {
		c.splits = append(c.splits, split{k, e.NewDivisor(power, power.BitLen()+k)})
		if len(c.splits) == depth {
			break
		}
		power, k = e.Mul(new(big.Int), power, power), 2*k
	}
	return c
}

func fiveToThe(e arith.Engine, k int) *big.Int {
	if k < 1000 {
		return new(big.Int).Exp(big.NewInt(5), big.NewInt(int64(k)), nil)
	}
	half := fiveToThe(e, k/2)
	power := e.Mul(new(big.Int), half, half)
	if k%2 == 1 {
		power.Mul(power, big.NewInt(5))
	}
	return power
}

// put fills dst with the digits of x, padded with zeros, using the first depth splits.
func (c *converter) put(e arith.Engine, dst []byte, x *big.Int, depth int) {
	for depth > 0 && len(dst) <= c.splits[depth-1].k {
		depth--
	}
	switch {
	case c.ctx.Err() != nil:
	case depth == 0:
		c.putPiece(dst, x)
	default:
		s := c.splits[depth-1]
		shifted := new(big.Int).Rsh(x, uint(s.k))
		high, low := e.QuoRem(shifted, s.fives)
		lastBits := shifted.Sub(x, shifted.Lsh(shifted, uint(s.k)))
		low.Add(low.Lsh(low, uint(s.k)), lastBits)
		cut := len(dst) - s.k
		e.Both(
			func(e arith.Engine) { c.put(e, dst[:cut], high, depth-1) },
			func(e arith.Engine) { c.put(e, dst[cut:], low, depth-1) })
	}
}

func (c *converter) putPiece(dst []byte, x *big.Int) {
	if c.formatter == nil {
		putShort(dst, x.Bits())
	} else {
		digits := c.formatter.AppendDecimal(nil, x.Bits())
		padding := len(dst) - len(digits)
		copy(dst[padding:], digits)
		for i := range padding {
			dst[i] = '0'
		}
	}
	const reportDigits = 1 << 18
	if done := c.done.Add(int64(len(dst))); c.progress != nil && done%reportDigits < int64(len(dst)) {
		c.progress(float64(done) / float64(c.total))
	}
}
