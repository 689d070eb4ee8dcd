package infra

import (
	"math"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/chain"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Tolerance returns a bound, with a wide margin, on the error of a distance.
func Tolerance(distance float64) float64 { return 0x1p-42*math.Abs(distance) + 0x1p-30 }

// startDistance is the most that Steer walks before it begins to square.
const startDistance = 12

// traveller follows a generator in exact arithmetic, and its distance in floating point.
type traveller struct {
	ring.Trail
	distance float64
}

// Steer returns the positive generator of the reduced principal ideal target that
// lies at the given distance. It passes the ideals nearest to …, distance/4,
// distance/2, each the square of the one before, reduced and nudged along.
//
// The distances only steer. Every ideal and factor is exact, so the chain
// generates target whatever their error.
func Steer(o ring.Order, target ring.Ideal, distance float64) (chain.Chain, error) {
	levels := 0
	for math.Ldexp(distance, -levels) > startDistance {
		levels++
	}
	c := chain.Chain{Order: o}
	t := traveller{Trail: ring.From(o.Whole())}
	for level := 0; level <= levels; level++ {
		in, sign := t.Ideal, t.Sign
		if level > 0 {
			t.Trail = o.Reduce(o.Square(in))
			t.distance = 2*t.distance + o.Distance(t.Factor)
		}
		wanted := func(i ring.Ideal) bool { return level < levels || i.Equal(target) }
		var ok bool
		if t, ok = t.nearest(o, math.Ldexp(distance, level-levels), wanted); !ok {
			return c, errLost
		}
		if level == 0 {
			c.Start = o.Coordinates(t.Factor)
		} else {
			c.Links = append(c.Links, chain.Link{In: in, Sign: sign, Gamma: t.Factor})
		}
	}
	if math.Abs(t.distance-distance) > Tolerance(distance) {
		return c, errLost
	}
	c.Norm = new(big.Int).Quo(target.Q, big.NewInt(o.Sigma*int64(t.Sign)))
	return c, nil
}

// nearest walks to the wanted ideal that is nearest to a distance.
func (t traveller) nearest(o ring.Order, distance float64, wanted func(ring.Ideal) bool) (traveller, bool) {
	base := t.distance - o.Distance(t.Factor)
	move := func(t traveller, step func(ring.Trail) ring.Trail) traveller {
		trail := step(t.Trail)
		return traveller{trail, base + o.Distance(trail.Factor)}
	}
	behind, ahead := t, t
	for behind.distance > distance {
		behind, ahead = move(behind, o.Backward), behind
	}
	for ahead.distance <= distance {
		behind, ahead = ahead, move(ahead, o.Forward)
	}
	for min(distance-behind.distance, ahead.distance-distance) <= Tolerance(distance)+ring.Log(o.D)+2 {
		switch nearer := distance-behind.distance < ahead.distance-distance; {
		case nearer && wanted(behind.Ideal):
			return behind, true
		case nearer:
			behind = move(behind, o.Backward)
		case wanted(ahead.Ideal):
			return ahead, true
		default:
			ahead = move(ahead, o.Forward)
		}
	}
	return t, false
}
