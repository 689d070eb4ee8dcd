package chain

import (
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// A link is evaluated in the coordinates of its ideals. Write
//
//	θ = s·e₁ + t·e₂,   e₁ = Q/σ,   e₂ = (P + √D)/σ.
//
// As γ maps the square of θ's ideal onto the next ideal, the coordinates of
// θ′ = s²·e₁²γ + st·2e₁e₂γ + t²·e₂²γ are quadratic forms in s and t with whole
// coefficients. No denominator is left, so the forms serve modulo anything.
// After the last link the coordinates are x and y of (x + y√D)/σ.

// quadratic is the form ss·s² + st·st + tt·t².
type quadratic struct{ ss, st, tt *big.Int }

// basis returns link i's ideal with |P| ≤ Q/2 < √D, so that s and t are both
// positive for a large θ.
func (c Chain) basis(i int) ring.Ideal { return c.Links[i].In.Centred() }

// coordinates returns e in the basis of link i, or as x and y past the last link.
func (c Chain) coordinates(i int, e ring.Element) ring.Pair {
	if i == len(c.Links) {
		return c.Order.Coordinates(e)
	}
	return c.Order.In(c.basis(i), e)
}

// forms returns the two coordinates that link i produces.
func (c Chain) forms(i int) [2]quadratic {
	o, in, sigma := c.Order, c.basis(i), big.NewInt(c.Order.Sigma)
	e1, e2 := ring.Fraction(in.Q, sigma), ring.Surd(in.P, sigma)
	e1Gamma, e2Gamma := o.Mul(e1, c.Links[i].Gamma), o.Mul(e2, c.Links[i].Gamma)
	ss := c.coordinates(i+1, o.Mul(e1, e1Gamma))
	st := c.coordinates(i+1, o.Mul(e1, e2Gamma))
	tt := c.coordinates(i+1, o.Mul(e2, e2Gamma))
	return [2]quadratic{
		{ss: ss.X, st: new(big.Int).Lsh(st.X, 1), tt: tt.X},
		{ss: ss.Y, st: new(big.Int).Lsh(st.Y, 1), tt: tt.Y},
	}
}

// level is a link arranged to cost one square and one product. The norm of θ is
// known, which is to say
//
//	Q·s² + 2P·st + R·t² = ±σ,   R = (P² − D)/Q,
//
// and that removes either square from the forms.
type level struct {
	squareT bool // the square kept is t², not s²
	rows    [2]row
}

// row is (square·v² + cross·st + constant)/divisor, where v is s or t. The
// division is exact, and divisor > 0.
type row struct{ square, cross, constant, divisor *big.Int }

func (c Chain) level(i int) level {
	in, forms := c.basis(i), c.forms(i)
	norm := quadratic{ss: in.Q, st: new(big.Int).Lsh(in.P, 1), tt: c.Order.Cofactor(in)}
	value := big.NewInt(int64(c.Links[i].Sign) * c.Order.Sigma)
	if c.doublesS(i + 1) {
		forms[0] = quadratic{ss: doubled(forms[0].ss, forms[1].ss), st: doubled(forms[0].st, forms[1].st), tt: doubled(forms[0].tt, forms[1].tt)}
	}
	var shift uint // the forms are 2^shift times too large
	if c.doublesS(i) {
		shift, norm, forms = 2, norm.inDoubledS(), [2]quadratic{forms[0].inDoubledS(), forms[1].inDoubledS()}
	}
	value.Lsh(value, shift)
	keepS, keepT := level{}, level{squareT: true}
	for j, f := range forms {
		keepS.rows[j] = removeTT(f, norm, value, shift)
		keepT.rows[j] = removeTT(f.swapped(), norm.swapped(), value, shift)
	}
	if keepS.cost() < keepT.cost() && keepS.dividesBelow(new(big.Int).Lsh(in.Q, shift)) {
		return keepS
	}
	return keepT
}

// doublesS reports whether level i takes 2s + t in place of s. That is when
// 2P = Q, as in the last link of many units. Then θ is a multiple of 2s + t plus
// one of t√D, and the rows come out as little more than the two products themselves.
func (c Chain) doublesS(i int) bool {
	if i >= len(c.Links) {
		return false
	}
	in := c.basis(i)
	return new(big.Int).Lsh(in.P, 1).Cmp(in.Q) == 0
}

func doubled(s, t *big.Int) *big.Int {
	sum := new(big.Int).Lsh(s, 1)
	return sum.Add(sum, t)
}

// levelInput returns what level i takes, for the θ with that x and y.
func (c Chain) levelInput(i int, theta ring.Pair) ring.Pair {
	theta = c.coordinates(i, c.Order.Member(theta))
	if c.doublesS(i) {
		theta.X = doubled(theta.X, theta.Y)
	}
	return theta
}

// inDoubledS returns 4f as a form in 2s + t and t.
func (f quadratic) inDoubledS() quadratic {
	st, tt := new(big.Int).Sub(f.st, f.ss), new(big.Int).Lsh(f.tt, 1)
	return quadratic{ss: f.ss, st: st.Lsh(st, 1), tt: doubled(tt.Sub(tt, f.st), f.ss)}
}

func (f quadratic) swapped() quadratic { return quadratic{ss: f.tt, st: f.st, tt: f.ss} }

// removeTT returns f/2^shift, given that norm has that value, as a row in lowest terms.
func removeTT(f, norm quadratic, value *big.Int, shift uint) row {
	minor := func(a, b *big.Int) *big.Int {
		z := new(big.Int).Mul(a, norm.tt)
		return z.Sub(z, new(big.Int).Mul(b, f.tt))
	}
	r := row{minor(f.ss, norm.ss), minor(f.st, norm.st), new(big.Int).Mul(f.tt, value), new(big.Int).Lsh(norm.tt, shift)}
	all := []*big.Int{r.square, r.cross, r.constant, r.divisor}
	common := new(big.Int)
	for _, n := range all {
		common.GCD(nil, nil, common, n)
	}
	if r.divisor.Sign() < 0 {
		common.Neg(common)
	}
	for _, n := range all {
		n.Quo(n, common)
	}
	return r
}

// dividesBelow reports whether l divides by no more than q, as keeping t² always does.
func (l level) dividesBelow(q *big.Int) bool {
	return l.rows[0].divisor.Cmp(q) <= 0 && l.rows[1].divisor.Cmp(q) <= 0
}

// cost ranks the linear passes of a level: short divisors first, then short factors.
func (l level) cost() int {
	total := 0
	for _, r := range l.rows {
		total += 4*r.divisor.BitLen() + r.square.BitLen() + r.cross.BitLen()
	}
	return total
}
