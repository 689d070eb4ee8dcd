package forms

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/internal/congruence"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
	"github.com/pellbench/pellbench/kernel/internal/orbit"
)

// Representations is all the solutions of f(x, y) = n. No points is a proof that there are none.
type Representations struct {
	// Points are in order of x, then y. With an Automorph, each is the point of
	// its orbit that is nearest to the origin.
	Points []kernel.Solution
	// Automorph is nil if Points are all. Otherwise the solutions are Points under
	// all powers of it, the negative ones too.
	Automorph *Matrix
}

// All yields every solution once: the Points, then their images under the
// Automorph and its inverse, and so on without end.
func (r Representations) All() iter.Seq[kernel.Solution] {
	return func(yield func(kernel.Solution) bool) {
		for _, p := range r.Points {
			if !yield(p) {
				return
			}
		}
		if r.Automorph == nil || len(r.Points) == 0 {
			return
		}
		for power := *r.Automorph; ; power = power.Mul(*r.Automorph) {
			for _, p := range r.Points {
				if !yield(power.Apply(p)) || !yield(power.Inverse().Apply(p)) {
					return
				}
			}
		}
	}
}

// Represent solves f(x, y) = n, primitively or not.
//
// A primitive solution takes f to a form (n, b, c), where b² ≡ Δ (mod 4n), and
// solutions with one b differ by an automorph. So each such b is a question of
// equivalence. The limits are those of kernel.Solutions.
func Represent(ctx context.Context, f Form, n *big.Int, opts kernel.Options) (r Representations, err error) {
	if _, err = f.check(); err != nil || n == nil {
		return r, cmp.Or(err, z.Present(n))
	}
	content := f.content()
	if f.Discriminant().Sign() < 0 && f.A.Sign() < 0 {
		content.Neg(content)
	}
	f = f.over(content)
	n, whole := z.Exactly(n, content)
	switch {
	case !whole || n.Sign() < 0 && f.Discriminant().Sign() < 0:
		return r, nil
	case n.Sign() == 0:
		return Representations{Points: []kernel.Solution{{X: z.Of(0), Y: z.Of(0)}}}, nil
	}
	c, err := newClass(ctx, f, opts)
	if err == nil {
		r.Points, err = c.onePerRoot(ctx, n)
	}
	if err == nil && len(r.Points) > 0 {
		err = c.complete(ctx, f, &r)
	}
	if err != nil {
		return Representations{}, err
	}
	if slices.ContainsFunc(r.Points, func(p kernel.Solution) bool { return f.At(p.X, p.Y).Cmp(n) != 0 }) {
		return Representations{}, fault.New(fault.ErrSelfCheck, "self-check failed: a representation does not satisfy the equation")
	}
	slices.SortFunc(r.Points, kernel.Solution.Compare)
	return r, nil
}

func (c *class) onePerRoot(ctx context.Context, n *big.Int) (points []kernel.Solution, err error) {
	primes, err := kernel.Factorise(ctx, n, nil, c.opts)
	if err != nil {
		return nil, err
	}
	// With b = 2t + parity, (b² − Δ)/4 is a polynomial in t.
	parity := z.Of(int64(c.value.Bit(0)))
	quarter := congruence.Quadratic{A: z.Of(1), B: parity, C: z.Quo(z.Sub(parity, c.value), z.Of(4))}
	roots, err := quarter.Roots(ctx, congruence.Collect(primes), false)
	for i := 0; i < len(roots) && err == nil; i++ {
		root := roots[i]
		g := c.form(z.Mul(root.Modulus, z.Of(int64(n.Sign()))), z.Sum(root.T, root.T, parity))
		var m Matrix
		var found bool
		if z.Is(g.content(), 1) {
			m, found, err = c.to(ctx, g)
		}
		if found {
			points = append(points, kernel.Solution{X: z.Mul(root.Scale, m.P), Y: z.Mul(root.Scale, m.R)})
		}
	}
	return points, cmp.Or(err, ctx.Err())
}

// automorph returns the substitution of f into itself that a solution of t² − Δu² = 4 gives.
func (f Form) automorph(t, u *big.Int) Matrix {
	bu, two := z.Mul(f.B, u), z.Of(2)
	return Matrix{z.Quo(z.Sub(t, bu), two), z.Neg(z.Mul(f.C, u)), z.Mul(f.A, u), z.Quo(z.Sum(t, bu), two)}
}

// complete adds what the automorphs of f make of the points.
func (c *class) complete(ctx context.Context, f Form, r *Representations) error {
	turn, order := f.automorph(z.Of(-2), z.Of(0)), 2
	switch {
	case z.Is(c.value, -3):
		turn, order = f.automorph(z.Of(1), z.Of(1)), 6
	case z.Is(c.value, -4):
		turn, order = f.automorph(z.Of(0), z.Of(1)), 4
	case !c.definite():
		unit, err := kernel.Unit(ctx, c.value, c.opts)
		if err == nil && unit.Norm().Sign() < 0 {
			unit, err = unit.Pow(z.Of(2))
		}
		if err != nil {
			return err
		}
		s, err := unit.Expand(ctx, c.opts)
		if err != nil {
			return err
		}
		r.Automorph = new(f.automorph(s.X, s.Y))
		for i, p := range r.Points {
			r.Points[i] = orbit.Nearest(p, r.Automorph.Apply, r.Automorph.Inverse().Apply)
		}
	}
	for i := range (order - 1) * len(r.Points) {
		r.Points = append(r.Points, turn.Apply(r.Points[i]))
	}
	return nil
}
