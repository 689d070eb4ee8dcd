package arith

import (
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Compose returns the product of x and y over the denominator x.C, which must
// be possible: y.C is divided out exactly. It takes three big products, since
// a₁b₂ + a₂b₁ = (a₁ + b₁)(a₂ + b₂) − a₁a₂ − b₁b₂.
func (e Engine) Compose(d *big.Int, x, y ring.Element) ring.Element {
	sums := [2]*big.Int{new(big.Int).Add(x.A, x.B), new(big.Int).Add(y.A, y.B)}
	factors := [][2]*big.Int{{x.A, y.A}, {x.B, y.B}, sums}
	if x == y {
		factors[2][1] = sums[0] // equal pointers select the squaring path
	}
	p := e.Products(factors...)
	aa, bb, b := p[0], p[1], p[2]
	b.Sub(b.Sub(b, aa), bb)
	a := e.Mul(new(big.Int), bb, d)
	a.Add(a, aa)
	if y.C.BitLen() > 1 {
		a, b = e.Quo(aa, a, y.C), e.Quo(bb, b, y.C)
	}
	return ring.Element{A: a, B: b, C: x.C}
}
