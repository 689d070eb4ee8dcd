package kernel

import (
	"cmp"
	"context"
	"math/big"
)

// Solution is a pair of integers.
type Solution struct{ X, Y *big.Int }

// Solve returns the least solution of x² − Dy² = 1 with x, y > 0.
func Solve(ctx context.Context, d *big.Int, opts Options) (Solution, error) {
	p, err := Least(ctx, d, opts)
	if err != nil {
		return Solution{}, err
	}
	return p.Expand(ctx, opts)
}

// Least finds x + y√D for the least solution of x² − Dy² = 1 with x, y > 0.
//
// It serves any D up to 10³⁰, and any larger one whose period is short; for the
// others the error wraps [ErrLimit]. Under [Step] and [Tree], finding the
// solution is most of the work of building it, so the limits on size apply here.
func Least(ctx context.Context, d *big.Int, opts Options) (*PowerProduct, error) {
	u, err := findUnit(ctx, d, 1, opts)
	if err != nil {
		return nil, err
	}
	return u.power(one), nil
}

// Unit finds the fundamental unit (t + u√disc)/2 of the order of discriminant
// disc, which is 0 or 1 modulo 4. Wherever the result's methods speak of x and y,
// they give t and u. The limits are those of [Least], with D = disc/4.
func Unit(ctx context.Context, disc *big.Int, opts Options) (*PowerProduct, error) {
	u, err := findUnit(ctx, disc, 2, opts)
	if err != nil {
		return nil, err
	}
	return u.power(one), nil
}

// Compare orders solutions by x, and then by y.
func (s Solution) Compare(t Solution) int { return cmp.Or(s.X.Cmp(t.X), s.Y.Cmp(t.Y)) }
