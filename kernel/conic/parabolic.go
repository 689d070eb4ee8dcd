package conic

import (
	"context"
	"math/big"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/forms"
	"github.com/pellbench/pellbench/kernel/internal/congruence"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// solveParabolic serves B² = 4AC, where the quadratic part is g(ax + by)² with a
// and b coprime. Given ai + bj = 1, the substitution x = iu − bv, y = ju + av is
// one to one on the integers, and leaves
//
//	gu² + du + F = −ev.
func (s *Solutions) solveParabolic(ctx context.Context, q Equation, opts kernel.Options) error {
	g := z.Mul(z.GCD(q.A, q.C), z.Of(int64(z.Sum(q.A, q.C).Sign())))
	a, _ := ring.Sqrt(z.Quo(q.A, g))
	b, _ := ring.Sqrt(z.Quo(q.C, g))
	if q.B.Sign()*g.Sign() < 0 {
		b.Neg(b)
	}
	_, i, j := z.Bezout(a, b)
	left, e := congruence.Quadratic{A: g, B: z.Dot(q.D, i, q.E, j), C: q.F}, z.Cross(q.E, a, q.D, b)
	if e.Sign() == 0 {
		s.Kind = ParallelLines
		for _, u := range integerRoots(left) {
			s.addLine(a, b, u)
		}
		return nil
	}
	s.Kind = Parabola
	primes, err := kernel.Factorise(ctx, e, nil, opts)
	if err != nil {
		return err
	}
	classes, err := left.Classes(ctx, congruence.Collect(primes))
	for _, class := range classes {
		v, _ := left.On(class).Over(z.Neg(e))
		var curve Curve
		for k, u := range [3]*big.Int{class.Residue, class.Modulus, z.Of(0)} {
			v := [3]*big.Int{v.C, v.B, v.A}[k]
			curve.X[k], curve.Y[k] = z.Cross(i, u, b, v), z.Dot(j, u, a, v)
		}
		s.Curves = append(s.Curves, curve)
	}
	return err
}

func integerRoots(f congruence.Quadratic) (roots []*big.Int) {
	disc := forms.Form(f).Discriminant()
	if disc.Sign() < 0 {
		return nil
	}
	root, square := ring.Sqrt(disc)
	for range 1 + disc.Sign() {
		if u, whole := z.Exactly(z.Sub(root, f.B), z.Sum(f.A, f.A)); square && whole {
			roots = append(roots, u)
		}
		root.Neg(root)
	}
	return roots
}
