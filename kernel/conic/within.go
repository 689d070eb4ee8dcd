package conic

import (
	"container/heap"
	"iter"
	"math/big"
	"slices"

	"github.com/pellbench/pellbench/kernel"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
)

// Within yields the points with |x|, |y| ≤ bound, each once, in order of x and
// then y. It lists them from the families, so its time goes by the number of
// points and the digits of the bound.
func (s *Solutions) Within(bound *big.Int) iter.Seq[kernel.Solution] {
	return func(yield func(kernel.Solution) bool) {
		if bound == nil || bound.Sign() < 0 {
			return
		}
		if s.Kind == Plane {
			square(bound, yield)
			return
		}
		var runs runHeap
		for _, p := range s.isolated(bound) {
			runs = append(runs, &run{at: p})
		}
		for _, c := range s.Curves {
			runs = append(runs, c.runs(bound)...)
		}
		heap.Init(&runs)
		for last := (kernel.Solution{}); len(runs) > 0; {
			if p := runs[0].at; last.X == nil || p.Compare(last) != 0 {
				if last = p; !yield(kernel.Solution{X: z.Copy(p.X), Y: z.Copy(p.Y)}) {
					return
				}
			}
			runs.advance()
		}
	}
}

func square(bound *big.Int, yield func(kernel.Solution) bool) {
	for x := z.Neg(bound); x.Cmp(bound) <= 0; x.Add(x, z.Of(1)) {
		for y := z.Neg(bound); y.Cmp(bound) <= 0; y.Add(y, z.Of(1)) {
			if !yield(kernel.Solution{X: z.Copy(x), Y: z.Copy(y)}) {
				return
			}
		}
	}
}

// isolated returns the Points, and the points of the Orbits, that are within the bound.
func (s *Solutions) isolated(bound *big.Int) []kernel.Solution {
	points := slices.Clone(s.Points)
	for _, base := range s.Orbits {
		points = append(points, base)
		for _, r := range []Recurrence{s.Step, s.Back} {
			// Along an orbit a coordinate is aλᵏ + bλ⁻ᵏ + c. Its steps change sign once
			// at most, and grow from there on. So once it is beyond the bound, and
			// moving outwards by growing steps, it never comes back.
			for p, q := base, r.Apply(base); ; {
				next := r.Apply(q)
				if points = append(points, q); leaving(p.X, q.X, next.X, bound) || leaving(p.Y, q.Y, next.Y, bound) {
					break
				}
				p, q = q, next
			}
		}
	}
	return slices.DeleteFunc(points, func(p kernel.Solution) bool { return p.X.CmpAbs(bound) > 0 || p.Y.CmpAbs(bound) > 0 })
}

func leaving(before, now, after, bound *big.Int) bool {
	last, next := z.Sub(now, before), z.Sub(after, now)
	return now.CmpAbs(bound) > 0 && next.Sign() == now.Sign() && next.CmpAbs(last) > 0
}

// run is a stretch of a curve on which the points are in order, or a single point.
type run struct {
	at            kernel.Solution
	curve         Curve
	t, last, step *big.Int // nil for a single point
}

// runs cuts c at the turning points of x and y, and keeps what is within the bound.
func (c Curve) runs(bound *big.Int) (runs []*run) {
	// Beyond ±reach a coordinate that is not constant has passed the bound.
	reach := z.Sum(bound, z.Abs(c.X[0]), z.Abs(c.X[1]), z.Abs(c.Y[0]), z.Abs(c.Y[1]), z.Of(1))
	ends := []*big.Int{z.Neg(reach), reach}
	for _, f := range [][3]*big.Int{c.X, c.Y} {
		if f[2].Sign() != 0 { // the last t that is not past the vertex −b/2a
			ends = append(ends, new(big.Int).Div(z.Mul(f[1], z.Of(int64(-f[2].Sign()))), z.Abs(z.Sum(f[2], f[2]))))
		}
	}
	slices.SortFunc(ends, (*big.Int).Cmp)
	for i, last := range ends[1:] {
		first := z.Sum(ends[i], z.Of(1))
		for _, f := range [][3]*big.Int{c.X, c.Y} {
			first, last = clip(f, first, last, bound)
		}
		if first.Cmp(last) > 0 {
			continue
		}
		r := &run{curve: c, t: first, last: last, step: z.Of(1)}
		if c.At(first).Compare(c.At(last)) > 0 {
			r.t, r.last, r.step = last, first, z.Of(-1)
		}
		r.at = c.At(r.t)
		runs = append(runs, r)
	}
	return runs
}

// clip narrows [first, last], on which f is monotonic, to where |f| ≤ bound.
func clip(f [3]*big.Int, first, last, bound *big.Int) (from, to *big.Int) {
	direction := z.Of(1)
	if valueAt(f, first).Cmp(valueAt(f, last)) > 0 {
		direction.SetInt64(-1)
	}
	firstAbove := func(level *big.Int) *big.Int {
		lo, hi := first, z.Sum(last, z.Of(1))
		for lo.Cmp(hi) < 0 {
			middle := z.Sum(lo, hi)
			if middle.Rsh(middle, 1); z.Mul(direction, valueAt(f, middle)).Cmp(level) > 0 {
				hi = middle
			} else {
				lo = z.Sum(middle, z.Of(1))
			}
		}
		return lo
	}
	return firstAbove(z.Sub(z.Neg(bound), z.Of(1))), z.Sub(firstAbove(bound), z.Of(1))
}

// runHeap merges runs. It only shrinks, so Push is never called.
type runHeap []*run

func (h runHeap) Len() int           { return len(h) }
func (h runHeap) Less(i, j int) bool { return h[i].at.Compare(h[j].at) < 0 }
func (h runHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *runHeap) Push(r any)        { *h = append(*h, r.(*run)) }

func (h *runHeap) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}

// advance moves the first run on by a point.
func (h *runHeap) advance() {
	r := (*h)[0]
	if r.t == nil || r.t.Cmp(r.last) == 0 {
		heap.Pop(h)
		return
	}
	r.t = z.Sum(r.t, r.step)
	r.at = r.curve.At(r.t)
	heap.Fix(h, 0)
}
