// Package conic finds all the integer points of Ax² + Bxy + Cy² + Dx + Ey + F = 0.
package conic

import (
	"context"
	"math/big"
	"slices"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/classic"
	"github.com/pellbench/pellbench/kernel/forms"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
)

// Equation is Ax² + Bxy + Cy² + Dx + Ey + F = 0.
type Equation struct{ A, B, C, D, E, F *big.Int }

// At returns the left side at a point.
func (q Equation) At(p kernel.Solution) *big.Int {
	return z.Sum(q.form().At(p.X, p.Y), z.Dot(q.D, p.X, q.E, p.Y), q.F)
}

func (q Equation) form() forms.Form { return forms.Form{A: q.A, B: q.B, C: q.C} }

// Kind is the shape of an equation, whether or not it has any real point.
type Kind string

// The kinds.
const (
	Plane         Kind = "plane"          // every coefficient is zero
	Linear        Kind = "linear"         // A = B = C = 0
	Ellipse       Kind = "ellipse"        // perhaps shrunk to a point
	Parabola      Kind = "parabola"       // B² = 4AC
	ParallelLines Kind = "parallel lines" // perhaps the same line twice
	CrossingLines Kind = "crossing lines" // perhaps of irrational slopes
	Hyperbola     Kind = "hyperbola"      // with finitely many points if B² − 4AC is a square
)

// Solutions is all the integer points. Unless Kind is Plane, having no Points,
// Curves or Orbits is a proof that there are none. No point is given twice, except
// one where two lines cross.
type Solutions struct {
	Kind   Kind
	Points []kernel.Solution
	Curves []Curve
	// Orbits are the base points of a hyperbola. Each goes with all that Step and
	// Back, its inverse, make of it.
	Orbits     []kernel.Solution
	Step, Back Recurrence
}

// Curve is the points (X[0] + X[1]t + X[2]t², Y[0] + Y[1]t + Y[2]t²), for all integers t.
type Curve struct{ X, Y [3]*big.Int }

func valueAt(f [3]*big.Int, t *big.Int) *big.Int {
	return z.Sum(f[0], z.Mul(t, z.Sum(f[1], z.Mul(t, f[2]))))
}

// At returns the point for t.
func (c Curve) At(t *big.Int) kernel.Solution {
	return kernel.Solution{X: valueAt(c.X, t), Y: valueAt(c.Y, t)}
}

// Recurrence is the map x′ = X[0]x + X[1]y + X[2], y′ = Y[0]x + Y[1]y + Y[2].
type Recurrence struct{ X, Y [3]*big.Int }

// Apply returns the image of p.
func (r Recurrence) Apply(p kernel.Solution) kernel.Solution {
	return kernel.Solution{X: z.Sum(z.Dot(r.X[0], p.X, r.X[1], p.Y), r.X[2]), Y: z.Sum(z.Dot(r.Y[0], p.X, r.Y[1], p.Y), r.Y[2])}
}

// Solve finds all the integer points. It may have to factor a number and solve a
// norm equation, with the limits of kernel.Solutions, and opts serve for that.
func Solve(ctx context.Context, q Equation, opts kernel.Options) (*Solutions, error) {
	if err := z.Present(q.A, q.B, q.C, q.D, q.E, q.F); err != nil {
		return nil, err
	}
	common := z.GCD(q.A, q.B, q.C, q.D, q.E, q.F)
	if common.Sign() == 0 {
		return &Solutions{Kind: Plane}, nil
	}
	for _, c := range []**big.Int{&q.A, &q.B, &q.C, &q.D, &q.E, &q.F} {
		*c = z.Quo(*c, common)
	}
	s := new(Solutions)
	var err error
	switch {
	case z.GCD(q.A, q.B, q.C).Sign() == 0:
		s.Kind = Linear
		s.addLine(q.D, q.E, z.Neg(q.F))
	case q.form().Discriminant().Sign() == 0:
		err = s.solveParabolic(ctx, q, opts)
	default:
		err = s.solveCentral(ctx, q, opts)
	}
	if err != nil {
		return nil, err
	}
	if !s.satisfy(q) {
		return nil, fault.New(fault.ErrSelfCheck, "self-check failed: a family does not satisfy the equation")
	}
	slices.SortFunc(s.Points, kernel.Solution.Compare)
	slices.SortFunc(s.Orbits, kernel.Solution.Compare)
	return s, nil
}

// satisfy checks every point, and enough of each family to settle it: along a
// curve the equation has degree 4 at most.
func (s *Solutions) satisfy(q Equation) bool {
	points := slices.Concat(s.Points, s.Orbits)
	for _, c := range s.Curves {
		for t := range int64(5) {
			points = append(points, c.At(z.Of(t)))
		}
	}
	if len(s.Orbits) > 0 {
		points = append(points, s.Step.Apply(s.Orbits[0]), s.Back.Apply(s.Orbits[0]))
	}
	return !slices.ContainsFunc(points, func(p kernel.Solution) bool { return q.At(p).Sign() != 0 })
}

// addLine adds the points of ax + by = c.
func (s *Solutions) addLine(a, b, c *big.Int) {
	if line, ok, _ := classic.Kuttaka(a, b, c); ok { // it fails only for 0 = 0
		s.Curves = append(s.Curves, Curve{X: [3]*big.Int{line.X, line.DX, z.Of(0)}, Y: [3]*big.Int{line.Y, line.DY, z.Of(0)}})
	}
}
