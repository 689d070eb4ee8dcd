package chain

import (
	"context"

	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/decimal"
	"github.com/pellbench/pellbench/kernel/internal/radix"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Phases starts each kind of work, and returns the callback for its progress, which may be nil.
type Phases struct{ Expanding, Converting func() func(float64) }

// decimalWords is the length of θ at which the chain changes to decimal limbs.
// Below it, the conversion is cheaper than the overheads of a decimal link.
const decimalWords = 192

// maxFactorBits bounds the factors of a decimal level, each limb of which is a pass.
const maxFactorBits = 256

// Decimal returns x and y of the whole number in decimal limbs. It converts θ
// while θ is still short, and does the remaining links in decimal: a link is two
// products and linear passes, none of which cares about the radix.
func (c Chain) Decimal(ctx context.Context, e arith.Engine, phases Phases) (x, y decimal.Natural, err error) {
	theta, i, err := c.expandUpTo(ctx, e, phases.Expanding(), func(theta ring.Pair) bool {
		return len(theta.X.Bits()) >= decimalWords && theta.X.Sign() > 0 && theta.Y.Sign() > 0 && c.suitsDecimal()
	})
	if err == nil {
		x, y, err = radix.Convert(ctx, e, theta.X, theta.Y, phases.Converting())
	}
	if err != nil || i == len(c.Links) {
		return x, y, err
	}
	for progress := phases.Expanding(); i < len(c.Links) && ctx.Err() == nil; i++ {
		c.report(progress, i)
		x, y = c.level(i).applyDecimal(e, x, y)
	}
	return x, y, ctx.Err()
}

// suitsDecimal reports whether the links have short factors, and
// divisors of one word. They do unless D or the norm is very large.
func (c Chain) suitsDecimal() bool {
	last := c.Links[len(c.Links)-1].Gamma
	return c.Order.Root.BitLen()+3 < decimal.MaxDivisorBits && max(last.A.BitLen(), last.B.BitLen()) <= maxFactorBits
}

func (l level) applyDecimal(e arith.Engine, s, t decimal.Natural) (x, y decimal.Natural) {
	if l.squareT {
		s, t = t, s
	}
	square, cross := decimal.SqrMul(e, s, t)
	first, second := l.rows[0], l.rows[1]
	x = first.finish(e, decimal.Sum(e.Threads,
		decimal.Term{Factor: first.square, Of: square}, decimal.Term{Factor: first.cross, Of: cross}, first.constant, second.square.Sign() == 0))
	y = second.finish(e, decimal.Sum(e.Threads,
		decimal.Term{Factor: second.cross, Of: cross}, decimal.Term{Factor: second.square, Of: square}, second.constant, true))
	return x, y
}

func (r row) finish(e arith.Engine, sum decimal.Natural) decimal.Natural {
	if r.divisor.BitLen() == 1 {
		return sum
	}
	return sum.Divide(e.Threads, r.divisor.Uint64())
}
