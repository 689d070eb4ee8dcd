package congruence

import (
	"context"
	"fmt"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/fault"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
)

// Max bounds the roots, divisors or classes that any one problem may list.
const Max = 1 << 20

// ErrTooMany reports passing Max.
var ErrTooMany = fault.Limit(fmt.Sprintf("gave up: there are too many classes to list (more than %d candidates)", Max))

// Quadratic is At² + Bt + C.
type Quadratic struct{ A, B, C *big.Int }

// Class is the numbers that are Residue modulo Modulus.
type Class struct{ Residue, Modulus *big.Int }

// At returns f(t).
func (f Quadratic) At(t *big.Int) *big.Int {
	v := new(big.Int).Mul(f.A, t)
	return v.Add(v.Mul(v.Add(v, f.B), t), f.C)
}

// On returns f(Residue + Modulus·t).
func (f Quadratic) On(c Class) Quadratic {
	a, b := new(big.Int).Mul(f.A, c.Modulus), new(big.Int).Mul(f.A, c.Residue)
	return Quadratic{a.Mul(a, c.Modulus), b.Mul(b.Add(b.Lsh(b, 1), f.B), c.Modulus), f.At(c.Residue)}
}

// Over returns f/d, and whether its coefficients are whole.
func (f Quadratic) Over(d *big.Int) (g Quadratic, whole bool) {
	a, aWhole := z.Exactly(f.A, d)
	b, bWhole := z.Exactly(f.B, d)
	c, cWhole := z.Exactly(f.C, d)
	return Quadratic{a, b, c}, aWhole && bWhole && cWhole
}

// Classes returns disjoint classes that hold all the roots of f modulo n. On each
// class, n divides every coefficient of f. A class may be coarser than n: the
// roots of t² modulo 10²⁰ are the one class of 0 modulo 10¹⁰.
func (f Quadratic) Classes(ctx context.Context, n Factors) ([]Class, error) {
	local, count := make([][]Class, len(n)), 1.0
	for i, power := range n {
		local[i] = f.lift(ctx, Class{new(big.Int), big.NewInt(1)}, power)
		count *= float64(len(local[i]))
	}
	if ctx.Err() != nil || count == 0 {
		return nil, ctx.Err()
	} else if count > Max {
		return nil, ErrTooMany
	}
	classes := []Class{{new(big.Int), big.NewInt(1)}}
	for _, options := range local {
		var joined []Class
		for _, a := range classes {
			for _, b := range options {
				both, _ := a.Meet(b) // the moduli are coprime
				joined = append(joined, both)
			}
		}
		classes = joined
	}
	return classes, nil
}

// lift returns the classes within c on which the power divides f, where f is
// already written in the variable of c. It takes out common factors of p, and
// otherwise descends into each root modulo p, which brings a common factor.
func (f Quadratic) lift(ctx context.Context, c Class, power Power) (classes []Class) {
	p := power.Prime
	for ; power.Exponent > 0 && ctx.Err() == nil; power.Exponent-- {
		g, whole := f.Over(p)
		if !whole {
			roots := f.rootsModulo(p)
			if len(roots) == 0 {
				return classes
			}
			if len(roots) == 2 {
				classes = append(classes, f.On(Class{roots[1], p}).lift(ctx, c.refine(roots[1], p), power)...)
			}
			g, _ = f.On(Class{roots[0], p}).Over(p)
			c = c.refine(roots[0], p)
		}
		f = g
	}
	return append(classes, c)
}

func (c Class) refine(r, p *big.Int) Class {
	residue := new(big.Int).Mul(c.Modulus, r)
	return Class{residue.Add(residue, c.Residue), new(big.Int).Mul(c.Modulus, p)}
}

// rootsModulo returns the roots of f modulo a prime that does not divide all of f.
func (f Quadratic) rootsModulo(p *big.Int) (roots []*big.Int) {
	if p.Bit(0) == 0 {
		for _, t := range []*big.Int{big.NewInt(0), big.NewInt(1)} {
			if f.At(t).Bit(0) == 0 {
				roots = append(roots, t)
			}
		}
		return roots
	}
	a, b, c := new(big.Int).Mod(f.A, p), new(big.Int).Mod(f.B, p), new(big.Int).Mod(f.C, p)
	if a.Sign() == 0 {
		if b.Sign() == 0 {
			return nil
		}
		return []*big.Int{c.Mod(c.Mul(c.Neg(c), b.ModInverse(b, p)), p)}
	}
	root := new(big.Int).Mul(b, b)
	if root.ModSqrt(root.Mod(root.Sub(root, c.Lsh(c.Mul(a, c), 2)), p), p) == nil {
		return nil
	}
	a.ModInverse(a.Lsh(a, 1), p)
	for range 1 + root.Sign() {
		t := new(big.Int).Sub(root, b)
		roots = append(roots, t.Mod(t.Mul(t, a), p))
		root.Neg(root)
	}
	return roots
}

// Meet returns the numbers that are in both classes, if any are.
func (c Class) Meet(d Class) (Class, bool) {
	u := new(big.Int)
	g := new(big.Int).GCD(u, nil, c.Modulus, d.Modulus)
	gap, rest := new(big.Int).QuoRem(new(big.Int).Sub(d.Residue, c.Residue), g, new(big.Int))
	more := g.Quo(d.Modulus, g)
	return c.refine(gap.Mod(gap.Mul(gap, u), more), more), rest.Sign() == 0
}

// Root is a root T modulo N/Scale², which may lead to solutions with the common factor Scale.
type Root struct{ Scale, Modulus, T *big.Int }

// Roots returns every root of f modulo n, and unless primitive is set, modulo n
// over each square that divides it.
func (f Quadratic) Roots(ctx context.Context, n Factors, primitive bool) ([]Root, error) {
	if !primitive && n.Count(2) > Max {
		return nil, ErrTooMany
	}
	var roots []Root
	for scale, rest := range n.Divisors(2) {
		classes, err := f.Classes(ctx, rest)
		if err != nil {
			return nil, err
		}
		modulus := big.NewInt(1)
		for _, power := range rest {
			modulus.Mul(modulus, power.Value())
		}
		for _, c := range classes {
			if new(big.Int).Quo(modulus, c.Modulus).Cmp(big.NewInt(int64(Max-len(roots)))) > 0 {
				return nil, ErrTooMany
			}
			for t := c.Residue; t.Cmp(modulus) < 0; t = new(big.Int).Add(t, c.Modulus) {
				roots = append(roots, Root{scale, modulus, t})
			}
		}
		if primitive {
			break
		}
	}
	return roots, nil
}

// Square returns t² − d.
func Square(d *big.Int) Quadratic { return Quadratic{big.NewInt(1), new(big.Int), new(big.Int).Neg(d)} }
