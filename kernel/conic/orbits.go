package conic

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/forms"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
	"github.com/pellbench/pellbench/kernel/internal/orbit"
)

// maxPeriod bounds the powers of the automorph that are tried, and maxDigits the recurrence.
const (
	maxPeriod = 1 << 22
	maxDigits = 200_000_000
)

// addOrbits keeps the representations that give whole points. Those are the ones
// congruent to (−α, −β) modulo m, and the automorph moves that residue round a
// cycle of some length k. So its k-th power is the recurrence, and each orbit of
// the form has one place in k at which it gives whole points, or none.
func (s *Solutions) addOrbits(ctx context.Context, c centred, r forms.Representations, opts kernel.Options) error {
	small := r.Automorph.Inverse()
	small = forms.Matrix{P: z.Mod(small.P, c.m), Q: z.Mod(small.Q, c.m), R: z.Mod(small.R, c.m), S: z.Mod(small.S, c.m)}
	reduce := func(p kernel.Solution) kernel.Solution {
		return kernel.Solution{X: z.Mod(p.X, c.m), Y: z.Mod(p.Y, c.m)}
	}
	waiting := map[string][]kernel.Solution{}
	for _, p := range r.Points {
		key := fmt.Sprint(reduce(p))
		waiting[key] = append(waiting[key], p)
	}
	// Going back from the wanted residue meets each point as many steps short of it.
	stepsShort, period := map[int][]kernel.Solution{}, 0
	wanted := reduce(kernel.Solution{X: z.Neg(c.alpha), Y: z.Neg(c.beta)})
	for at := wanted; period == 0 || at.Compare(wanted) != 0; at, period = reduce(small.Apply(at)), period+1 {
		if period == maxPeriod || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), fault.Limit(fmt.Sprintf("gave up: the recurrence is more than %d powers of the automorph", maxPeriod)))
		}
		if points := waiting[fmt.Sprint(at)]; points != nil {
			stepsShort[period] = points
		}
	}
	if len(stepsShort) == 0 {
		return nil
	}
	limit := min(cmp.Or(opts.MaxDigits, maxDigits), maxDigits)
	if digits := int64(period) * int64(z.Sum(r.Automorph.P, r.Automorph.S).BitLen()) * 3 / 10; digits > limit {
		return fault.Limit(fmt.Sprintf("gave up: there are solutions, but their recurrence has about %d digits, more than the limit of %d", digits, limit))
	}
	step := power(*r.Automorph, period)
	s.Step, s.Back = c.recurrence(step), c.recurrence(step.Inverse())
	for steps, points := range stepsShort {
		advance := power(*r.Automorph, steps)
		for _, p := range points {
			point, _ := c.point(advance.Apply(p))
			s.Orbits = append(s.Orbits, orbit.Nearest(point, s.Step.Apply, s.Back.Apply))
		}
		if ctx.Err() != nil {
			break
		}
	}
	return ctx.Err()
}

func power(m forms.Matrix, k int) forms.Matrix {
	switch {
	case k == 0:
		return forms.Matrix{P: z.Of(1), Q: z.Of(0), R: z.Of(0), S: z.Of(1)}
	case k%2 == 1:
		return m.Mul(power(m, k-1))
	}
	half := power(m, k/2)
	return half.Mul(half)
}

// recurrence returns what m, which fixes (α, β) modulo c.m, does to x and y.
func (c centred) recurrence(m forms.Matrix) Recurrence {
	shift, _ := c.point(m.Apply(kernel.Solution{X: z.Neg(c.alpha), Y: z.Neg(c.beta)}))
	return Recurrence{X: [3]*big.Int{m.P, m.Q, shift.X}, Y: [3]*big.Int{m.R, m.S, shift.Y}}
}
