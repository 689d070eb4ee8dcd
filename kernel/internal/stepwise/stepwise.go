// Package stepwise is the strategy that runs each method's own recurrence on the
// big numbers, one step at a time and with no shortcut. It costs n², and is the
// baseline that the other strategies are tested and measured against.
package stepwise

import (
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/walk"
)

// Run is a walk round the principal cycle that carries σθₙ = qₙ + pₙ√D along.
type Run struct {
	*walk.Textbook
	engine arith.Engine
	d      *big.Int
	method walk.Method

	q, p         *big.Int // with signs, under Gauss
	qPrev, pPrev *big.Int
	s, t         *big.Int // scratch
}

// New starts at (p, q; m) = (0, σ; σ).
func New(e arith.Engine, o ring.Order, method walk.Method) *Run {
	start := o.Whole()
	r := &Run{
		Textbook: walk.NewTextbook(o, method, start),
		engine:   arith.Engine{Backend: e.Backend, Threads: 1}, d: o.D, method: method,
		q: big.NewInt(o.Sigma), p: new(big.Int), qPrev: new(big.Int).Neg(start.P), pPrev: big.NewInt(1),
		s: new(big.Int), t: new(big.Int),
	}
	if method == walk.Gauss {
		r.qPrev.Neg(r.qPrev)
		r.pPrev.Neg(r.pPrev)
	}
	return r
}

// Value returns a copy of (qₙ, pₙ).
func (r *Run) Value() ring.Pair {
	return ring.Pair{X: new(big.Int).Abs(r.q), Y: new(big.Int).Abs(r.p)}
}

// Bits returns the length of qₙ.
func (r *Run) Bits() int { return r.q.BitLen() }

// Next takes one step.
func (r *Run) Next() {
	r.Textbook.Next()
	switch r.method {
	case walk.M1, walk.M2, walk.M3:
		r.chakravala()
	case walk.CF:
		r.convergent()
	case walk.Gauss:
		r.substitute()
	}
}

// chakravala composes with (1, u; u² − D) and divides by the old m, exactly:
//
//	p′ = (q + pu)/|m|,   q′ = (Dp + qu)/|m|.
func (r *Run) chakravala() {
	e, m := r.engine, new(big.Int).Abs(r.Prev)
	r.s.Add(e.Mul(r.s, r.p, r.U), r.q)
	r.t.Add(e.Mul(r.t, r.p, r.d), e.Mul(r.qPrev, r.q, r.U))
	e.Quo(r.p, r.s, m)
	e.Quo(r.q, r.t, m)
}

// convergent takes the next convergent q/p for the partial quotient a:
//
//	p′ = ap + p₋,   q′ = aq + q₋.
func (r *Run) convergent() {
	r.p, r.pPrev = r.pPrev.Add(r.engine.Mul(r.s, r.p, r.L), r.pPrev), r.p
	r.q, r.qPrev = r.qPrev.Add(r.engine.Mul(r.s, r.q, r.L), r.qPrev), r.q
}

// substitute extends the substitution (α, β; γ, δ) = (p₋, p; q₋, q) that takes
// the first form to the present one, as in Disquisitiones art. 177:
//
//	α′ = β,   β′ = hβ − α,   γ′ = δ,   δ′ = hδ − γ.
func (r *Run) substitute() {
	r.p, r.pPrev = r.pPrev.Sub(r.engine.Mul(r.s, r.p, r.L), r.pPrev), r.p
	r.q, r.qPrev = r.qPrev.Sub(r.engine.Mul(r.s, r.q, r.L), r.qPrev), r.q
}
