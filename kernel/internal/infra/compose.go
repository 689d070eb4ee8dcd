package infra

import (
	"math"

	"github.com/pellbench/pellbench/kernel/internal/word"
)

// compose is the giant step: Shanks's NUCOMP, which reduces the product of two
// ideals without ever forming it, so that two words always suffice.
//
// Let s = (b₁ + b₂)/2, m = (b₂ − b₁)/2, g = gcd(a₁, a₂, s) and vᵢ = aᵢ/g. The
// product is g times an ideal J of norm v₁v₂, whose members are
//
//	μ = v₂r + y(b₂ + √Δ)/2   with r ≡ yk (mod v₁),
//
// where v₂k ≡ −m and (s/g)k ≡ c₂ (mod v₁). Multiplying J by μ̄/v₁v₂ gives an ideal
// of norm |rM₁ + yM₂|, with the whole numbers
//
//	M₁ = (v₂r + my)/v₁,   M₂ = (sr − gc₂y)/v₁.
//
// Euclid's algorithm on v₁ and k, stopped where r² first falls to v₁√(gc₂/v₂),
// gives a μ that keeps this norm and both M below 2√Δ. With the pair (r′, y′)
// before it, ry′ − r′y = ±v₁, and the new b is ±2(r′M₁ + y′M₂) − b₁.
func (f *field) compose(p1, p2 point) point {
	if p1.a < p2.a {
		p1, p2 = p2, p1
	}
	s, m := (p1.b+p2.b)>>1, (p2.b-p1.b)>>1
	g, v1, v2, k := lattice(p1.ideal, p2.ideal, s, m)

	bound := int64(math.Sqrt(float64(v1) * math.Sqrt(float64(g)*float64(p2.c)/float64(v2))))
	r, y, rPrev, yPrev, sign := v1, int64(0), k, int64(1), int64(1)
	if v1 > bound {
		r, y, rPrev, yPrev, sign = k, 1, v1, 0, -1
		for r > bound {
			q := int64(uint64(rPrev) / uint64(r))
			r, y, rPrev, yPrev, sign = int64(uint64(rPrev)%uint64(r)), yPrev-q*y, r, y, -sign
		}
	}
	m1 := word.Mul(v2, r).Add(word.Mul(m, y)).Quo(v1)
	m2 := word.Mul(s, r).Add(word.Mul(-g*y, p2.c)).Quo(v1) // |gy| ≤ a₁
	a := r*m1 + y*m2                                       // the terms may wrap, the sum does not
	a = max(a, -a)
	i := f.ideal(a, 2*sign*word.Mul(rPrev, m1).Add(word.Mul(yPrev, m2)).Mod(a)-p1.b)

	// With 2μ = x + y√Δ, the larger conjugate has no cancellation, and |μμ̄| = a·v₁v₂.
	x := 2*float64(v2)*float64(r) + float64(y)*float64(p2.b)
	larger := math.Abs(x) + math.Abs(float64(y))*f.sqrt
	gain := larger * larger / (4 * float64(a) * float64(v1) * float64(v2))
	if x*float64(y) > 0 {
		gain = 1 / gain
	}
	for i.b+f.root < 2*i.a { // not yet reduced
		back := f.ideal(i.a, -i.b)
		gain *= f.gain(back)
		i = f.ideal(max(back.c, -back.c), back.b)
	}
	return point{i, p1.distance + p2.distance + math.Log(gain)/2}
}

// lattice returns the g, v₁, v₂ and k of compose.
func lattice(i1, i2 ideal, s, m int64) (g, v1, v2, k int64) {
	d, u := word.GCD(i2.a, i1.a)
	if d == 1 {
		return 1, i1.a, i2.a, word.Mul(-u, m).Mod(i1.a)
	}
	g, x := word.GCD(s, d)
	w := word.Mul(-x, s).Add(word.Wide{Lo: uint64(g)}).Quo(d) // g = xs + wd
	v1, v2 = i1.a/g, i2.a/g
	return g, v1, v2, word.Mul(x, i2.c).Add(word.Mul(-w, word.Mul(u, m).Mod(v1))).Mod(v1)
}
