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

// centred is a conic seen from its centre (α/m, β/m). With X = mx − α and
// Y = my − β the equation is form(X, Y) = value, and a solution of that counts if
// it gives whole x and y.
type centred struct {
	form        forms.Form
	value       *big.Int
	alpha, beta *big.Int
	m           *big.Int
}

func centre(q Equation) centred {
	two, disc := z.Of(2), q.form().Discriminant()
	alpha, beta := z.Cross(z.Mul(two, q.C), q.D, q.B, q.E), z.Cross(z.Mul(two, q.A), q.E, q.B, q.D)
	common := z.Mul(z.GCD(alpha, beta, disc), z.Of(int64(disc.Sign())))
	c := centred{form: q.form(), alpha: z.Quo(alpha, common), beta: z.Quo(beta, common), m: z.Quo(disc, common)}
	c.value = z.Sub(c.form.At(c.alpha, c.beta), z.Mul(c.m, c.m, q.F))
	return c
}

// point returns the (x, y) of (X, Y), if that is whole.
func (c centred) point(p kernel.Solution) (kernel.Solution, bool) {
	x, xWhole := z.Exactly(z.Sum(p.X, c.alpha), c.m)
	y, yWhole := z.Exactly(z.Sum(p.Y, c.beta), c.m)
	return kernel.Solution{X: x, Y: y}, xWhole && yWhole
}

func (s *Solutions) addCentred(c centred, p kernel.Solution) {
	if point, whole := c.point(p); whole {
		s.Points = append(s.Points, point)
	}
}

func (s *Solutions) solveCentral(ctx context.Context, q Equation, opts kernel.Options) error {
	c, disc := centre(q), q.form().Discriminant()
	s.Kind = Ellipse
	if disc.Sign() > 0 {
		if s.Kind = Hyperbola; c.value.Sign() == 0 {
			s.Kind = CrossingLines
		}
		if root, square := ring.Sqrt(disc); square {
			return s.solveSplit(ctx, c, root, opts)
		}
	}
	r, err := forms.Represent(ctx, c.form, c.value, opts)
	if r.Automorph != nil {
		return s.addOrbits(ctx, c, r, opts)
	}
	for _, p := range r.Points {
		s.addCentred(c, p)
	}
	return err
}

// solveSplit serves a square discriminant, where the form is k(aX + bY)(cX + dY).
func (s *Solutions) solveSplit(ctx context.Context, c centred, root *big.Int, opts kernel.Options) error {
	f := c.form
	factors := [2][2]*big.Int{{z.Of(0), z.Of(1)}, {f.B, f.C}}
	if twice := z.Sum(f.A, f.A); twice.Sign() != 0 {
		factors = [2][2]*big.Int{{twice, z.Sub(f.B, root)}, {twice, z.Sum(f.B, root)}}
	}
	for i, linear := range factors {
		common := z.GCD(linear[0], linear[1])
		factors[i] = [2]*big.Int{z.Quo(linear[0], common), z.Quo(linear[1], common)}
	}
	first, second := factors[0], factors[1]
	if c.value.Sign() == 0 {
		for _, linear := range factors {
			s.addLine(z.Mul(linear[0], c.m), z.Mul(linear[1], c.m), z.Dot(linear[0], c.alpha, linear[1], c.beta))
		}
		return nil
	}
	// The product of the factors is primitive. Its first coefficient that is not zero gives k.
	var k *big.Int
	if f.A.Sign() != 0 {
		k = z.Quo(f.A, z.Mul(first[0], second[0]))
	} else {
		k = z.Quo(f.B, second[0])
	}
	product, whole := z.Exactly(c.value, k)
	if !whole {
		return nil
	}
	primes, err := kernel.Factorise(ctx, product, nil, opts)
	if err != nil {
		return err
	}
	powers, determinant := congruence.Collect(primes), z.Cross(first[0], second[1], first[1], second[0])
	if powers.Count(1) > congruence.Max {
		return congruence.ErrTooMany
	}
	for divisor := range powers.Divisors(1) {
		for _, u := range []*big.Int{divisor, z.Neg(divisor)} {
			v := z.Quo(product, u)
			x, xWhole := z.Exactly(z.Cross(u, second[1], v, first[1]), determinant)
			if y, yWhole := z.Exactly(z.Cross(v, first[0], u, second[0]), determinant); xWhole && yWhole {
				s.addCentred(c, kernel.Solution{X: x, Y: y})
			}
		}
		if ctx.Err() != nil {
			break
		}
	}
	return ctx.Err()
}
