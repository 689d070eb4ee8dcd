package tree

import (
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/walk"
)

// Short is the strategy cut down to a tree of one leaf, in storage that it
// reuses. Over a range of small D, allocation would cost more than arithmetic.
type Short struct {
	quotients [leafQuotients]uint64
	words     [2 * leafRoom]big.Word

	root, small, q, p, q1, p1, s, t, x, y big.Int
}

// Solve returns the least solution of x² − dy² = 1, which holds until the next
// call. It returns false if d is a square, or if its cycle is too long.
func (s *Short) Solve(e arith.Engine, d *big.Int, method walk.Method) (ring.Pair, bool) {
	root := ring.WordSqrt(d.Uint64())
	if !d.IsUint64() || root*root == d.Uint64() {
		return ring.Pair{}, false
	}
	w := walk.NewWord(ring.Order{D: d, Root: s.root.SetUint64(root), Sigma: 1}, method)
	quotients := w.Fill(s.quotients[:])
	if w.Middle == walk.NotYet {
		return ring.Pair{}, false
	}
	qWords, pWords := fold(quotients, s.words[:])
	q, p := s.q.SetBits(qWords), s.p.SetBits(pWords)
	if w.Middle == walk.Even {
		// θ² = 2q² ∓ m + 2qp√D, and at an even middle m divides 2q.
		e.Quo(&s.s, s.t.Lsh(q, 1), s.small.SetInt64(w.M))
		s.x.Add(e.Mul(&s.x, q, &s.s), s.small.SetInt64(2*(w.Quotients&1)-1))
		return ring.Pair{X: &s.x, Y: e.Mul(&s.y, p, &s.s)}, true
	}
	// With the next convergent q₁/p₁, the unit is (qp + q₁p₁) + (p² + p₁²)√D.
	// It has norm −1, so the solution is its square.
	s.small.SetInt64(w.Next)
	s.s.Add(e.Mul(&s.s, q, &s.small), e.Mul(&s.x, p, d))
	s.t.Add(e.Mul(&s.t, p, &s.small), q)
	q1, p1 := e.Quo(&s.q1, &s.s, s.small.SetInt64(w.M)), e.Quo(&s.p1, &s.t, &s.small)
	s.s.Add(e.Mul(&s.s, q, p), e.Mul(&s.x, q1, p1))
	s.t.Add(e.Mul(&s.t, p, p), e.Mul(&s.x, p1, p1))
	e.Mul(&s.x, &s.s, &s.s).Lsh(&s.x, 1).SetBit(&s.x, 0, 1)
	return ring.Pair{X: &s.x, Y: e.Mul(&s.y, &s.s, &s.t).Lsh(&s.y, 1)}, true
}
