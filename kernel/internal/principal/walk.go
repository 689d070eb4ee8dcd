package principal

import (
	"context"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/chain"
	"github.com/pellbench/pellbench/kernel/internal/congruence"
	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/tree"
	"github.com/pellbench/pellbench/kernel/internal/walk"
)

// Walk returns the classes that the roots lead to, in order, by one walk round a short cycle.
func (p Problem) Walk(ctx context.Context, roots []congruence.Root) ([]Class, error) {
	byQ := map[string][]lead{}
	for _, l := range p.leads(ctx, roots) {
		key := string(l.ideal.Q.Bytes())
		byQ[key] = append(byQ[key], l)
	}
	if len(byQ) == 0 {
		return nil, ctx.Err()
	}
	return p.walk(ctx, func(stop ring.Ideal, sign int) (factors []ring.Element) {
		for _, l := range byQ[string(stop.Q.Bytes())] {
			if l.sign == sign && l.ideal.Equal(stop) {
				factors = append(factors, l.factor)
			}
		}
		return factors
	})
}

// Lagrange is Walk for |N| < √D, and needs neither roots nor factors: every
// primitive solution with so small a norm is a convergent of √D.
func (p Problem) Lagrange(ctx context.Context, primitive bool) ([]Class, error) {
	return p.walk(ctx, func(stop ring.Ideal, sign int) []ring.Element {
		if sign != p.Norm.Sign() || stop.Q.CmpAbs(p.Norm) > 0 {
			return nil
		}
		square, rest := new(big.Int).QuoRem(p.Norm, stop.Q, new(big.Int))
		if rest.Sign() != 0 {
			return nil
		}
		if scale, whole := ring.Sqrt(square.Abs(square)); whole && (!primitive || scale.BitLen() == 1) {
			return []ring.Element{ring.Fraction(scale, big.NewInt(1))}
		}
		return nil
	})
}

// collapseSteps is how many steps are kept before they are multiplied together.
const collapseSteps = 4096

// walk goes from m = 1 to the next m = 1, where every class has one generator. At
// each stop, match returns the factors that make solutions of it.
func (p Problem) walk(ctx context.Context, match func(stop ring.Ideal, sign int) []ring.Element) ([]Class, error) {
	o := p.Unit.Order
	unit, err := p.Unit.Expand(ctx, p.Engine, nil)
	var classes []Class
	var stretches, steps []ring.Element
	collapse := func(factors []ring.Element) (product ring.Element) {
		if err == nil {
			product, err = tree.Product(ctx, p.Engine, o.D, factors, nil)
		}
		return product
	}
	t := walk.NewTextbook(o, walk.M3, o.Whole())
	for first := true; err == nil && (first || !t.AtUnit() || t.M.Sign() < 0); first = false {
		factors := match(t.Ideal(), t.M.Sign())
		if len(steps) == collapseSteps || len(factors) > 0 && len(steps) > 0 {
			stretches, steps = append(stretches, collapse(steps)), steps[:0]
		}
		if len(factors) > 0 {
			stretches = []ring.Element{collapse(stretches)}
		}
		for i := 0; i < len(factors) && err == nil; i++ {
			c := chain.Chain{Order: o, Start: o.Coordinates(stretches[0])}.Times(factors[i], p.Norm)
			c.Start = p.least(c.Start, unit)
			classes, err = append(classes, Class{Chain: c, Log: c.RoughLog()}), ctx.Err()
		}
		t.Next()
		steps = append(steps, t.Factor())
	}
	if err != nil {
		return nil, err
	}
	return sorted(classes), nil
}

// least returns the first of the positive solution s's class that has x, y ≥ 0.
func (p Problem) least(s, unit ring.Pair) ring.Pair {
	o := p.Unit.Order
	times := func(s, by ring.Pair) ring.Pair {
		return o.Coordinates(p.Engine.Compose(o.D, o.Member(s), o.Member(by)))
	}
	inverse := ring.Pair{X: unit.X, Y: new(big.Int).Neg(unit.Y)}
	for !isFirstQuadrant(s) {
		s = times(s, unit)
	}
	for earlier := times(s, inverse); isFirstQuadrant(earlier); earlier = times(s, inverse) {
		s = earlier
	}
	return s
}
