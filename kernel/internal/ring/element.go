package ring

import "math/big"

// Element is the number (A + B√D)/C, with C > 0. Operations return new
// elements and change none.
type Element struct{ A, B, C *big.Int }

// Fraction returns the rational number a/c.
func Fraction(a, c *big.Int) Element { return Element{A: a, B: new(big.Int), C: c} }

// One returns 1.
func One() Element { return Fraction(big.NewInt(1), big.NewInt(1)) }

// Surd returns (p + √D)/c.
func Surd(p, c *big.Int) Element { return Element{A: p, B: big.NewInt(1), C: c} }

// RawMul returns x·y over the denominator x.C·y.C.
func (o Order) RawMul(x, y Element) Element {
	a, b, t := new(big.Int).Mul(x.A, y.A), new(big.Int).Mul(x.A, y.B), new(big.Int)
	a.Add(a, t.Mul(t.Mul(x.B, y.B), o.D))
	b.Add(b, t.Mul(x.B, y.A))
	return Element{A: a, B: b, C: t.Mul(x.C, y.C)}
}

// Mul returns x·y in lowest terms. It takes a gcd, so it is for small elements.
func (o Order) Mul(x, y Element) Element {
	e, common := o.RawMul(x, y), new(big.Int)
	if common.GCD(nil, nil, common.GCD(nil, nil, e.C, e.B), e.A); common.BitLen() > 1 {
		e.A.Quo(e.A, common)
		e.B.Quo(e.B, common)
		e.C.Quo(e.C, common)
	}
	return e
}

// Pair holds the two integer coordinates of a member of an order or an ideal.
type Pair struct{ X, Y *big.Int }

// Coordinates returns x and y with e = (x + y√D)/σ, for e in the order.
func (o Order) Coordinates(e Element) Pair {
	return Pair{X: o.rescale(e.A, e.C), Y: o.rescale(e.B, e.C)}
}

// rescale returns σa/c, which must be whole.
func (o Order) rescale(a, c *big.Int) *big.Int {
	if c.IsInt64() && c.Int64() == o.Sigma {
		return a
	}
	z := new(big.Int).Mul(a, big.NewInt(o.Sigma))
	return z.Quo(z, c)
}

// Member returns (x + y√D)/σ.
func (o Order) Member(p Pair) Element { return Element{A: p.X, B: p.Y, C: big.NewInt(o.Sigma)} }

// In returns s and t with e = (sQ + t(P + √D))/σ, for e in the ideal.
func (o Order) In(i Ideal, e Element) Pair {
	p := o.Coordinates(e)
	s := new(big.Int).Mul(p.Y, i.P)
	return Pair{X: s.Quo(s.Sub(p.X, s), i.Q), Y: p.Y}
}

// IsPositive reports whether e > 0.
func (o Order) IsPositive(e Element) bool {
	if a, b := e.A.Sign(), e.B.Sign(); a*b >= 0 {
		return a+b > 0
	}
	return o.RawNorm(e).Sign() == e.A.Sign()
}

// Inverse returns 1/e, for e ≠ 0.
func (o Order) Inverse(e Element) Element {
	norm := o.RawNorm(e)
	c := new(big.Int).Mul(e.C, big.NewInt(int64(norm.Sign())))
	return o.Mul(Element{A: e.A, B: new(big.Int).Neg(e.B), C: norm.Abs(norm)}, Fraction(c, big.NewInt(1)))
}
