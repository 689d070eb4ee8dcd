package infra

import (
	"context"
	"math"
	"sync"

	"github.com/pellbench/pellbench/kernel/internal/arith"
)

// search takes giant steps over a table that does not hold the whole cycle.
type search struct {
	*table
	threads int
	// stride is the giant step. Even with its drift it is a drift short of the
	// table's width, so no multiple of the regulator can be stepped over.
	stride point
	// ladder[i] lies near 2ⁱ·reach/2.
	ladder []point
}

func newSearch(t *table, threads int) *search {
	half := t.before(t.reach - 1.5*t.drift)
	s := &search{table: t, threads: threads, stride: t.compose(half, half), ladder: []point{t.before(t.reach / 2)}}
	// hR < √Δ·ln Δ, and the search for it goes no further out than twice that.
	for top := s.ladder[0]; top.distance < t.sqrt*t.drift; {
		top = t.compose(top, top)
		s.ladder = append(s.ladder, top)
	}
	return s
}

// jump goes from p to within half the table's reach of the given distance. The
// nearest rung of the ladder leaves at most a third of the way, and some drift.
func (s *search) jump(p point, distance float64) point {
	for i := len(s.ladder) - 1; math.Abs(distance-p.distance) > s.reach/2; {
		way := distance - p.distance
		for i > 0 && math.Abs(way) < 0.75*s.ladder[i].distance {
			i--
		}
		if way > 0 {
			p = s.compose(p, s.ladder[i])
		} else {
			p = s.compose(p, s.mirror(s.ladder[i]))
		}
	}
	return p
}

// scan looks for the least t in [from, to] such that start, moved on by t, is
// the origin. It may also return a t a little outside.
func (s *search) scan(start ideal, from, to float64) (t float64, found bool) {
	p := s.jump(point{ideal: start}, from)
	base := p.distance
	p.distance = 0 // small sums keep their precision
	for {
		if offset, ok := s.lookUp(p.ideal); ok {
			return base + (p.distance - offset), true
		}
		if base+p.distance >= to {
			return 0, false
		}
		p = s.compose(p, s.stride)
	}
}

// legSteps is the number of giant steps that a thread takes at a time.
const legSteps = 512

func (s *search) leg() float64 { return legSteps * s.stride.distance }

// scanFar is scan on all threads. progress may be nil.
func (s *search) scanFar(ctx context.Context, start ideal, from, to float64, progress func(float64)) (float64, bool) {
	legs := int(math.Ceil((to - from) / s.leg()))
	return s.first(ctx, legs, func(i int) (float64, bool) {
		if progress != nil {
			progress(float64(i) / float64(legs))
		}
		return s.scan(start, from+float64(i)*s.leg(), min(to, from+float64(i+1)*s.leg()))
	})
}

// first returns the result of the earliest of n trials that finds one. The first
// trial runs alone, as a small search ends there.
func (s *search) first(ctx context.Context, n int, trial func(i int) (float64, bool)) (result float64, found bool) {
	if n < 1 {
		return 0, false
	}
	if result, found = trial(0); found {
		return result, true
	}
	var mu sync.Mutex
	next, best := 1, n
	arith.Each(min(n-1, s.threads), s.threads, func(int) {
		mu.Lock()
		defer mu.Unlock()
		for next < best && ctx.Err() == nil {
			i := next
			next++
			mu.Unlock()
			r, ok := trial(i)
			mu.Lock()
			if ok && i < best {
				best, result, found = i, r, true
			}
		}
	})
	return result, found
}
