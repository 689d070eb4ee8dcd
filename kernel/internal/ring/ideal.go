package ring

import "math/big"

// Normal returns i with P just below √D, which makes equal ideals equal.
func (o Order) Normal(i Ideal) Ideal {
	p := new(big.Int).Sub(o.Root, i.P)
	return Ideal{Q: i.Q, P: p.Sub(o.Root, p.Mod(p, i.Q))}
}

// Centred returns i with −Q/2 < P ≤ Q/2.
func (i Ideal) Centred() Ideal {
	p := new(big.Int).Mod(i.P, i.Q)
	if new(big.Int).Lsh(p, 1).Cmp(i.Q) > 0 {
		p.Sub(p, i.Q)
	}
	return Ideal{Q: i.Q, P: p}
}

// Conjugate returns the mirror image of i.
func (i Ideal) Conjugate() Ideal { return Ideal{Q: i.Q, P: new(big.Int).Neg(i.P)} }

// Equal reports whether i and j are the same lattice.
func (i Ideal) Equal(j Ideal) bool {
	if i.Q.Cmp(j.Q) != 0 {
		return false
	}
	shift := new(big.Int).Sub(i.P, j.P)
	return shift.Rem(shift, i.Q).Sign() == 0
}

// IsReduced reports whether i lies on a cycle: |√D − Q| < P < √D for some choice of P.
func (o Order) IsReduced(i Ideal) bool {
	p := o.Normal(i).P
	return p.Add(p, o.Root).Cmp(i.Q) >= 0
}

// Trail is an ideal, with the positive number that some earlier ideal was
// multiplied by to give it.
type Trail struct {
	Ideal
	Factor Element
	Sign   int // of Factor's norm
}

// From starts a trail at i.
func From(i Ideal) Trail { return Trail{Ideal: i, Factor: One(), Sign: 1} }

// step multiplies by |p + √D|/Q, for p ≡ −P (mod Q), which gives [|D − p²|/Q, p + √D].
func (o Order) step(t Trail, p *big.Int) Trail {
	q, factor := o.Cofactor(Ideal{Q: t.Q, P: p}), Surd(p, t.Q)
	if q.Sign() > 0 && p.Sign() < 0 {
		factor = Element{A: new(big.Int).Neg(p), B: big.NewInt(-1), C: t.Q}
	}
	sign := t.Sign * q.Sign()
	return Trail{Ideal: Ideal{Q: q.Abs(q), P: p}, Factor: o.Mul(t.Factor, factor), Sign: sign}
}

// Forward moves a reduced ideal to the next one on its cycle.
func (o Order) Forward(t Trail) Trail { return o.step(t, o.Normal(t.Conjugate()).P) }

// Backward undoes Forward.
func (o Order) Backward(t Trail) Trail { return o.step(t, o.Normal(t.Ideal).Conjugate().P) }

// Reduce moves any ideal onto its cycle. While Q > 2√D, a centred P makes it fall by half or more.
func (o Order) Reduce(t Trail) Trail {
	for twiceRoot := new(big.Int).Lsh(o.Root, 1); !o.IsReduced(t.Ideal); {
		if t.Q.Cmp(twiceRoot) > 0 {
			t = o.step(t, t.Conjugate().Centred().P)
		} else {
			t = o.Forward(t)
		}
	}
	return t
}

// Square returns i²/g, with the factor 1/g, where g is the greatest whole number
// that divides i². i must be invertible, as every principal ideal is.
//
// In terms of the norm a = Q/σ and b = 2P/σ, g = gcd(a, b). The result has norm
// v² with v = a/g, and its P is P + σvk, where (b/g)k ≡ (D − P²)/σQ (mod v).
func (o Order) Square(i Ideal) Trail {
	halves := uint(o.Sigma - 1)
	a, b := new(big.Int).Rsh(i.Q, halves), new(big.Int).Lsh(i.P, 1-halves)
	k, g := new(big.Int), new(big.Int)
	g.GCD(k, nil, b, a)
	v, c := a.Quo(a, g), o.Cofactor(i)
	k.Mod(k.Mul(k, c.Rsh(c.Neg(c), halves)), v)
	k.Add(k.Lsh(k.Mul(k, v), halves), i.P)
	return Trail{Ideal: Ideal{Q: v.Lsh(v.Mul(v, v), halves), P: k}, Factor: Fraction(big.NewInt(1), g), Sign: 1}
}

// Scale returns e·i as content·j, for e ≠ 0, or false if that is not inside the order.
func (o Order) Scale(i Ideal, e Element) (j Ideal, content *big.Int, ok bool) {
	sigma, whole := big.NewInt(o.Sigma), o.Whole()
	var basis [2]Pair
	for k, b := range [...]Element{Fraction(i.Q, sigma), Surd(i.P, sigma)} {
		product := o.Mul(b, e)
		basis[k] = o.Coordinates(product)
		odd := new(big.Int).Sub(basis[k].X, new(big.Int).Mul(basis[k].Y, whole.P))
		if product.C.Cmp(sigma) > 0 || odd.Rem(odd, sigma).Sign() != 0 {
			return j, nil, false
		}
	}
	// Hermite's form: the least positive y is the content, and the area gives Q.
	u, v := new(big.Int), new(big.Int)
	content = new(big.Int).GCD(u, v, basis[0].Y, basis[1].Y)
	p := u.Add(u.Mul(u, basis[0].X), v.Mul(v, basis[1].X))
	q := new(big.Int).Mul(basis[0].X, basis[1].Y)
	q.Abs(q.Sub(q, v.Mul(basis[1].X, basis[0].Y)))
	q.Quo(q, v.Mul(content, content))
	return Ideal{Q: q, P: p.Mod(p.Quo(p, content), q)}, content, true
}
