package kashihara

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/internal/congruence"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
)

// Explanation is the working for one n, in the field Q(√M), where n² − 1 = K²M and
// M is square-free.
type Explanation struct {
	K, M *big.Int
	// Halves says that M ≡ 1 (mod 4), so that ω is (1 + √M)/2 and not √M.
	Halves bool
	// Primes has one of the two prime ideals over each prime factor of n² − 2,
	// as often as it divides.
	Primes []Ideal
	// Products has every ideal of norm n² − 2, each beside its conjugate.
	Products []Product
}

// Ideal is Scale·[Norm, R + ω].
type Ideal struct{ Scale, Norm, R *big.Int }

// Product is an ideal of norm n² − 2, and the verdict on it.
type Product struct {
	Ideal
	// Root is its generator x + y√(n² − 1) with x > 0 and 0 < y < n. It is nil if no
	// generator has that form: the ideal is not principal in Z[√(n² − 1)].
	Root    *kernel.Solution
	Trivial bool
}

// Explain returns the working behind [Roots].
func Explain(ctx context.Context, n *big.Int, opts kernel.Options) (*Explanation, error) {
	q, err := newEquation(ctx, n, opts)
	if err != nil {
		return nil, err
	}
	primes, err := kernel.Factorise(ctx, q.problem.Unit.Order.D, []*big.Int{z.Sub(n, z.Of(1))}, opts)
	if err != nil {
		return nil, err
	}
	e := &Explanation{K: z.Of(1)}
	for _, power := range congruence.Collect(primes) {
		power.Exponent /= 2
		e.K.Mul(e.K, power.Value())
	}
	e.M = z.Quo(q.problem.Unit.Order.D, z.Mul(e.K, e.K))
	e.Halves = z.Is(z.Mod(e.M, z.Of(4)), 1)
	for _, power := range q.factors {
		for range power.Exponent {
			e.Primes = append(e.Primes, e.ideal(congruence.Root{Scale: z.Of(1), Modulus: power.Prime, T: z.Of(1)}))
		}
	}
	ideals, err := q.ideals(ctx)
	nearer := func(r congruence.Root) *big.Int {
		return slices.MinFunc([]*big.Int{r.T, z.Sub(r.Modulus, r.T)}, (*big.Int).Cmp)
	}
	slices.SortFunc(ideals, func(a, b congruence.Root) int {
		return cmp.Or(a.Scale.Cmp(b.Scale), nearer(a).Cmp(nearer(b)), a.T.Cmp(b.T))
	})
	for i := 0; i < len(ideals) && err == nil; i++ {
		product := Product{Ideal: e.ideal(ideals[i])}
		var roots []kernel.Solution
		if roots, err = q.generators(ctx, ideals[i:i+1]); len(roots) > 0 {
			product.Root, product.Trivial = &roots[0], q.isTrivial(roots[0])
		}
		e.Products = append(e.Products, product)
	}
	if err != nil {
		return nil, err
	}
	return e, nil
}

// ideal rewrites [q, t + K√M] in terms of ω. K is prime to q, and so is 2 if M ≡ 1 (mod 4).
func (e *Explanation) ideal(root congruence.Root) Ideal {
	q := root.Modulus
	_, inverse, _ := z.Bezout(e.K, q)
	r := z.Mul(root.T, inverse)
	if e.Halves { // r + √M = 2((r − 1)/2 + ω)
		_, half, _ := z.Bezout(z.Of(2), q)
		r = z.Mul(z.Sub(r, z.Of(1)), half)
	}
	return Ideal{z.Copy(root.Scale), z.Copy(q), z.Mod(r, q)}
}
