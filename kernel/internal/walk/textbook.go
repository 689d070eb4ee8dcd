package walk

import (
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Textbook walks by the rules as they are printed, for D of any size. A step
// replaces its numbers and never changes them, so a caller may keep them.
type Textbook struct {
	order  ring.Order
	method Method

	// TieHigh makes M.1 take the high candidate of a tie, not the low one.
	TieHigh bool

	Steps int64
	U, M  *big.Int // uₙ and mₙ, with its sign
	Prev  *big.Int // mₙ₋₁
	// L is the last step's (uₙ₋₁ + uₙ)/|mₙ₋₁|: the partial quotient of the
	// continued fraction. Under Gauss it is h, with the sign of mₙ₋₁.
	L   *big.Int
	Tie bool // the last step of M.1 had two equally good candidates
}

// NewTextbook starts a walk at the ideal from: o.Whole() for the principal cycle.
func NewTextbook(o ring.Order, method Method, from ring.Ideal) *Textbook {
	if o.Sigma == 2 && o.Root.Cmp(big.NewInt(2)) == 0 && o.D.Bit(0) == 1 && method <= M2 {
		method = M3 // the unit of discriminant 5 alone has partial quotient 1, and a high step would skip it
	}
	return &Textbook{order: o, method: method, U: from.P, M: from.Q, Prev: o.Cofactor(from)}
}

// Ideal returns the stop that the walk has reached.
func (t *Textbook) Ideal() ring.Ideal { return ring.Ideal{Q: new(big.Int).Abs(t.M), P: t.U} }

// Factor returns θₙ/θₙ₋₁ = (uₙ + √D)/|mₙ₋₁|.
func (t *Textbook) Factor() ring.Element { return ring.Surd(t.U, new(big.Int).Abs(t.Prev)) }

// AtUnit reports whether θₙ is a unit: |m| = 1, or 2 in an order with halves.
func (t *Textbook) AtUnit() bool { return t.M.CmpAbs(big.NewInt(t.order.Sigma)) == 0 }

// Next takes one step.
func (t *Textbook) Next() {
	var u, l *big.Int
	switch t.method {
	case M1:
		u = t.nearestSquare()
	case M2:
		u = t.nearestRoot()
	case M3:
		u, _ = t.candidates()
	case CF:
		u, l = t.partialQuotient()
	case Gauss:
		u, l = t.contiguousForm()
	}
	if l == nil {
		l = new(big.Int).Add(t.U, u)
		l.Abs(l.Quo(l, t.M))
	}
	t.U, t.M, t.Prev, t.L = u, t.norm(u), t.M, l
	t.Steps++
}

// norm returns (u² − D)/m.
func (t *Textbook) norm(u *big.Int) *big.Int {
	return t.order.Cofactor(ring.Ideal{Q: t.M, P: u})
}

// candidates returns the two u′ ≡ −u (mod m) on either side of √D.
func (t *Textbook) candidates() (lo, hi *big.Int) {
	lo = new(big.Int).Add(t.order.Root, t.U)
	lo.Sub(t.order.Root, lo.Mod(lo, t.M))
	hi = new(big.Int).Abs(t.M)
	return lo, hi.Add(hi, lo)
}

// nearestSquare is rule M.1: the least |u′² − D|.
func (t *Textbook) nearestSquare() *big.Int {
	lo, hi := t.candidates()
	order := t.norm(hi).CmpAbs(t.norm(lo))
	t.Tie = order == 0
	if order < 0 || t.Tie && t.TieHigh {
		return hi
	}
	return lo
}

// nearestRoot is rule M.2: the least |u′ − √D|. That is hi when (lo + hi)² < 4D.
func (t *Textbook) nearestRoot() *big.Int {
	lo, hi := t.candidates()
	sum := new(big.Int).Add(lo, hi)
	if sum.Mul(sum, sum).Rsh(sum, 2).Cmp(t.order.D) < 0 {
		return hi
	}
	return lo
}

// partialQuotient returns P′ = aQ − P and a = ⌊(P + √D)/Q⌋, where Q = |m|.
func (t *Textbook) partialQuotient() (p, a *big.Int) {
	q := new(big.Int).Abs(t.M)
	a = new(big.Int).Add(t.U, t.order.Root)
	a.Div(a, q)
	return q.Sub(q.Mul(q, a), t.U), a
}

// contiguousForm returns b′ and h = (b + b′)/a′ for the form (a, b, a′) = (m₋, u, m).
func (t *Textbook) contiguousForm() (b, h *big.Int) {
	b, _ = t.candidates()
	h = new(big.Int).Add(t.U, b)
	return b, h.Quo(h, t.M)
}

// NextToMiddle takes one step on the principal cycle and returns NotYet, or
// stays at the middle and says what it is, with u′. The middle may lie on the
// stop that a high step would skip, and then the step goes low.
func (t *Textbook) NextToMiddle() (Middle, *big.Int) {
	lo, hi := t.candidates()
	mLo, mHi := t.norm(lo), t.norm(hi)
	shift := new(big.Int).Sub(lo, t.U)
	switch {
	case mLo.CmpAbs(t.M) == 0:
		return Odd, lo
	case t.Steps > 0 && shift.Rem(shift, t.M).Sign() == 0:
		return Even, lo
	case mHi.CmpAbs(t.M) == 0 || mHi.CmpAbs(mLo) == 0:
		method := t.method
		t.method = M3
		t.Next()
		t.method = method
	default:
		t.Next()
	}
	return NotYet, nil
}

// Turns reports whether the palindrome turns at this stop, or on one that the
// next step skips. A tie counts at the stop that it leads to, whichever that is.
func (t *Textbook) Turns() bool {
	cautious, bold := *t, *t
	if middle, _ := cautious.NextToMiddle(); middle != NotYet || t.Tie {
		return true
	}
	bold.Next()
	return !bold.Tie && bold.U.Cmp(cautious.U) != 0
}
