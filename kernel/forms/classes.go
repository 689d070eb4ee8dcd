package forms

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/pellbench/pellbench/kernel/internal/fault"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/word"
)

// maxListed bounds the discriminants whose forms are listed: there are millions.
const maxListed = 1e12

// Classes returns one reduced form from each cycle of primitive forms of that
// discriminant, the principal form first; [Cycle] gives the others. For a negative
// discriminant they are the positive forms. The number of them is the class
// number in the narrow sense. Past |disc| = 10¹² it gives up, with kernel.ErrLimit.
func Classes(ctx context.Context, disc *big.Int) ([]Form, error) {
	if err := z.Present(disc); err != nil {
		return nil, err
	}
	if disc.Bit(1) == 1 {
		return nil, fault.Invalid(fault.Brief(disc) + " is no discriminant: it must be 0 or 1 modulo 4")
	}
	d, err := newDiscriminant(z.Copy(disc))
	if err != nil {
		return nil, err
	}
	if disc.CmpAbs(z.Of(maxListed)) > 0 {
		return nil, fault.Limit("gave up: a discriminant past 10^12 has too many reduced forms to list")
	}
	all := d.reducedForms(ctx)
	var classes []Form
	seen := make([]bool, len(all))
	for i := 0; i < len(all) && ctx.Err() == nil; i++ {
		if seen[i] {
			continue
		}
		classes = append(classes, d.form(z.Of(all[i][0]), z.Of(all[i][1])))
		for g := range d.cycle(classes[len(classes)-1]) {
			at, _ := slices.BinarySearchFunc(all, [2]int64{g.A.Int64(), g.B.Int64()}, bySize)
			seen[at] = true
		}
	}
	return classes, ctx.Err()
}

// bySize orders the a and b of forms, positive before negative.
func bySize(f, g [2]int64) int {
	size := func(n int64) int64 { return max(2*n, 1-2*n) }
	return cmp.Or(cmp.Compare(size(f[0]), size(g[0])), cmp.Compare(size(f[1]), size(g[1])))
}

// reducedForms returns the a and b of every primitive reduced form, from the
// divisors of |b² − Δ|/4 for each b.
func (d discriminant) reducedForms(ctx context.Context) (all [][2]int64) {
	disc := d.value.Int64()
	limit := int64(ring.WordSqrt(uint64(max(disc, -disc/3))))
	for b := disc & 1; b <= limit && ctx.Err() == nil; b += 2 {
		ac := max(b*b-disc, disc-b*b) / 4
		for _, a := range divisors(ac) {
			common, _ := word.GCD(b, a)
			if common, _ = word.GCD(common, ac/a); common > 1 {
				continue
			}
			switch {
			case disc > 0 && 2*a+b > limit && 2*a-b <= limit:
				all = append(all, [2]int64{a, b}, [2]int64{-a, b})
			case disc < 0 && 0 < b && b < a && a < ac/a:
				all = append(all, [2]int64{a, b}, [2]int64{a, -b})
			case disc < 0 && b <= a && a <= ac/a:
				all = append(all, [2]int64{a, b})
			}
		}
	}
	slices.SortFunc(all, bySize)
	return all
}

func divisors(n int64) []int64 {
	all, fresh := []int64{1}, 0 // from fresh on, they have the most of the last prime
	primes := word.Factor(nil, uint64(n))
	for i, p := range primes {
		if i == 0 || p != primes[i-1] {
			fresh = 0
		}
		end := len(all)
		for _, d := range all[fresh:end] {
			all = append(all, d*int64(p))
		}
		fresh = end
	}
	return all
}

// Compose returns a reduced form in the product of the classes of f and g, which
// must be primitive, not negative definite, and of one discriminant.
func Compose(ctx context.Context, f, g Form) (Form, error) {
	d, err := f.check()
	if err != nil {
		return Form{}, err
	}
	e, err := g.check()
	switch {
	case err != nil:
		return Form{}, err
	case d.value.Cmp(e.value) != 0:
		return Form{}, fault.Invalid("the discriminants differ: " + fault.Brief(d.value) + " and " + fault.Brief(e.value))
	case !z.Is(f.content(), 1) || !z.Is(g.content(), 1):
		return Form{}, fault.Invalid("only primitive forms are composed: divide out the common factor of the coefficients")
	case d.definite() && (f.A.Sign() < 0 || g.A.Sign() < 0):
		return Form{}, fault.Invalid("negative definite forms are not composed: change the signs of the coefficients")
	}
	// Dirichlet's united forms: with k = ua₁ + va₂ + w(b₁ + b₂)/2 the gcd of the three,
	// a = a₁a₂/k² and b = (ua₁b₂ + va₂b₁ + w(b₁b₂ + Δ)/2)/k.
	two := z.Of(2)
	pair, u, v := z.Bezout(f.A, g.A)
	k, times, w := z.Bezout(pair, z.Quo(z.Sum(f.B, g.B), two))
	b := z.Dot(times, z.Sum(z.Mul(u, f.A, g.B), z.Mul(v, g.A, f.B)), w, z.Quo(z.Sum(z.Mul(f.B, g.B), d.value), two))
	a := z.Quo(z.Mul(f.A, g.A), z.Mul(k, k))
	product, _, err := d.reduce(ctx, d.form(a, z.Mod(z.Quo(b, k), z.Mul(two, a))))
	return product, err
}
