package forms

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/internal/congruence"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Cornacchia returns every solution of x² + Dy² = N with x, y ≥ 0, in order of y,
// for D ≥ 1. N need not be prime. No solutions is a proof that there are none.
//
// For each root t of t² ≡ −D (mod N), the only candidate for x is the first
// remainder below √N in Euclid's algorithm on N and t.
func Cornacchia(ctx context.Context, d, n *big.Int, opts kernel.Options) ([]kernel.Solution, error) {
	switch err := z.Present(d, n); {
	case err != nil:
		return nil, err
	case d.Sign() <= 0:
		return nil, fault.Invalid("D must be positive in x² + Dy² = N")
	case n.Sign() < 0:
		return nil, nil
	}
	var found []kernel.Solution
	if x, square := ring.Sqrt(n); square {
		found = append(found, kernel.Solution{X: x, Y: z.Of(0)})
	}
	if n.Cmp(d) < 0 {
		return found, nil
	}
	primes, err := kernel.Factorise(ctx, n, nil, opts)
	if err != nil {
		return nil, err
	}
	roots, err := congruence.Square(z.Neg(d)).Roots(ctx, congruence.Collect(primes), false)
	for i := 0; i < len(roots) && ctx.Err() == nil; i++ {
		m, scale := roots[i].Modulus, roots[i].Scale
		limit, _ := ring.Sqrt(z.Sub(m, z.Of(1)))
		previous, x := m, roots[i].T
		for x.Cmp(limit) > 0 {
			previous, x = x, z.Mod(previous, x)
		}
		ySquared, whole := z.Exactly(z.Sub(m, z.Mul(x, x)), d)
		if y, square := ring.Sqrt(ySquared); whole && square {
			found = append(found, kernel.Solution{X: z.Mul(scale, x), Y: z.Mul(scale, y)})
			if z.Is(d, 1) { // i times a solution has the same root
				found = append(found, kernel.Solution{X: z.Mul(scale, y), Y: z.Mul(scale, x)})
			}
		}
	}
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	slices.SortFunc(found, func(a, b kernel.Solution) int { return a.Y.Cmp(b.Y) })
	return slices.CompactFunc(found, func(a, b kernel.Solution) bool { return a.Y.Cmp(b.Y) == 0 }), nil
}
