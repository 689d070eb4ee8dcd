package principal

import (
	"context"
	"math"

	"github.com/pellbench/pellbench/kernel/internal/congruence"
	"github.com/pellbench/pellbench/kernel/internal/infra"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// maxChains bounds the classes that Jump keeps, at some kilobytes each.
const maxChains = 1 << 16

// Jump returns the classes that the roots lead to, in order, by baby steps and
// giant steps. The order must be in reach.
func (p Problem) Jump(ctx context.Context, roots []congruence.Root) ([]Class, error) {
	leads := p.leads(ctx, roots)
	if len(leads) == 0 {
		return nil, ctx.Err()
	}
	locator, err := infra.NewLocator(ctx, p.Unit.Order, p.regulator(), len(leads), p.Engine.Threads)
	var classes []Class
	for i := 0; i < len(leads) && err == nil; i++ {
		var distance float64
		var found bool
		distance, found, err = locator.Locate(ctx, leads[i].ideal, func(fraction float64) {
			if p.Progress != nil {
				p.Progress((float64(i) + fraction) / float64(len(leads)))
			}
		})
		if found {
			classes, err = p.appendClass(ctx, classes, leads[i], distance)
		}
		if len(classes) > maxChains {
			err = congruence.ErrTooMany
		} else if err == nil {
			err = ctx.Err()
		}
	}
	if err != nil {
		return nil, err
	}
	return sorted(classes), nil
}

func (p Problem) regulator() float64 {
	if p.MinusOne {
		return p.Log / 2
	}
	return p.Log
}

// appendClass appends the solution of a lead at that distance, if the sign of the
// norm allows one. A solution has x, y ≥ 0 when its distance is not negative, so
// the least is the one whose distance is in [0, Log).
func (p Problem) appendClass(ctx context.Context, classes []Class, l lead, distance float64) ([]Class, error) {
	o := p.Unit.Order
	offset := o.Distance(l.factor)
	if distance < -math.Abs(offset)-1 {
		distance += p.Log // Steer walks to a negative distance, so that must be short
	}
	generator, err := infra.Steer(o, l.ideal, distance)
	if err != nil {
		return nil, err
	}
	if generator.Norm.Sign() != l.sign {
		if !p.MinusOne {
			return classes, nil
		}
		distance += p.Log / 2
	}
	// Floating point cannot tell the sign of a distance near 0. Such a solution is small, and is looked at.
	const near = 1e-3
	place := &Place{l.ideal, distance - p.Log*math.Floor((distance+offset+near)/p.Log), l.factor}
	c, err := place.Steer(o, 0, p.Norm)
	if err == nil && place.Distance+offset < near {
		var small ring.Pair
		if small, err = c.Expand(ctx, p.Engine, nil); err == nil && !isFirstQuadrant(small) {
			place.Distance += p.Log
			c, err = place.Steer(o, 0, p.Norm)
		}
	}
	if err != nil {
		return nil, err
	}
	return append(classes, Class{c, c.RoughLog(), place}), nil
}
