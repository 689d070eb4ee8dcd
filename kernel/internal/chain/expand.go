package chain

import (
	"context"
	"math"
	"math/big"
	"sync"

	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// directWords is the length of θ below which working out a level costs more
// than the level saves.
const directWords = 96

// Expand returns x and y of the whole number. progress may be nil.
func (c Chain) Expand(ctx context.Context, e arith.Engine, progress func(float64)) (ring.Pair, error) {
	theta, _, err := c.expandUpTo(ctx, e, progress, func(ring.Pair) bool { return false })
	return theta, err
}

// expandUpTo applies links until far says that θ has come far enough. It returns
// θ as the next level takes it, and that level's index.
func (c Chain) expandUpTo(ctx context.Context, e arith.Engine, progress func(float64), far func(theta ring.Pair) bool) (ring.Pair, int, error) {
	theta, i := c.expandDirectly(e, directWords)
	if i < len(c.Links) {
		theta = c.levelInput(i, theta)
	}
	for ; i < len(c.Links) && ctx.Err() == nil && !far(theta); i++ {
		c.report(progress, i)
		theta = c.level(i).apply(e, theta)
	}
	return theta, i, ctx.Err()
}

// report tells progress that link i is next. Each link costs as much as all before it.
func (c Chain) report(progress func(float64), i int) {
	if progress != nil {
		progress(math.Ldexp(1, i-len(c.Links)))
	}
}

func (l level) apply(e arith.Engine, theta ring.Pair) (next ring.Pair) {
	if l.squareT {
		theta.X, theta.Y = theta.Y, theta.X
	}
	square, cross := e.SqrMul(theta.X, theta.Y)
	e.Both(
		func(e arith.Engine) { next.X = l.rows[0].apply(e, square, cross) },
		func(e arith.Engine) { next.Y = l.rows[1].apply(e, square, cross) })
	return next
}

func (r row) apply(e arith.Engine, square, cross *big.Int) *big.Int {
	z, spare := new(big.Int), new(big.Int)
	switch {
	case r.square.Sign() == 0:
		e.Mul(z, cross, r.cross)
	case r.cross.Sign() == 0:
		e.Mul(z, square, r.square)
	default:
		z.Add(e.Mul(z, square, r.square), e.Mul(spare, cross, r.cross))
	}
	if r.constant.Sign() != 0 {
		z.Add(z, r.constant)
	}
	if r.divisor.BitLen() == 1 {
		return z
	}
	return e.Quo(spare, z, r.divisor)
}

// scratch is the working space of expandDirectly, kept because a range of small
// D would otherwise spend its time in the allocator.
type scratch struct{ xx, xy, a, b, t, divisor big.Int }

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// expandDirectly applies links by their definition while θ has fewer words than
// limit. It returns θ's x and y, and the number of links used. With
// x² − Dy² = ±σQ,
//
//	σθ² = (2x² ∓ σQ + 2xy√D)/σ.
func (c Chain) expandDirectly(e arith.Engine, limit int) (ring.Pair, int) {
	s := scratches.Get().(*scratch)
	defer scratches.Put(s)
	theta := c.Start
	for i, link := range c.Links {
		if len(theta.X.Bits()) >= limit {
			return theta, i
		}
		e.Mul(&s.xx, theta.X, theta.X).Lsh(&s.xx, 1)
		e.Mul(&s.xy, theta.X, theta.Y).Lsh(&s.xy, 1)
		s.t.Mul(link.In.Q, s.a.SetInt64(int64(link.Sign)*c.Order.Sigma))
		s.xx.Sub(&s.xx, &s.t)
		gamma := link.Gamma
		e.Mul(&s.a, &s.xx, gamma.A)
		e.Mul(&s.b, &s.xy, gamma.A)
		if gamma.B.Sign() != 0 {
			s.a.Add(&s.a, e.Mul(&s.t, &s.xy, s.divisor.Mul(gamma.B, c.Order.D)))
			s.b.Add(&s.b, e.Mul(&s.t, &s.xx, gamma.B))
		}
		s.divisor.Lsh(gamma.C, uint(c.Order.Sigma-1))
		theta = ring.Pair{X: e.Quo(new(big.Int), &s.a, &s.divisor), Y: e.Quo(new(big.Int), &s.b, &s.divisor)}
	}
	return theta, len(c.Links)
}
