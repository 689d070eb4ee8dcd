package walk

import (
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// WordBits bounds the D of a [Word]. Below 2¹²⁰, u < 2⁶⁰ and m < 2⁶¹, and the
// norm of a high candidate, which is below 4√D, still fits an int64.
const WordBits = 120

// Word walks to the middle of the cycle in machine words, and allocates nothing.
//
// Its state is always written with u < √D: after a high step, u stands for
// u − m, which is the same modulo m. With ℓ = (u + u′)/m, the next norm is
//
//	m′ = m₋ + ℓ(u − u′),   where m·m₋ = D − u²,
//
// because m(m′ − m₋) = u² − u′². So a step needs neither D nor a second division.
// At the start m₋ holds only the low word of D; the sum wraps, and m′ is right.
type Word struct {
	method          Method
	root, twiceRoot int64 // ⌊√D⌋ and ⌊2√D⌋
	prev            int64 // m₋

	U, M      int64  // the stop that the walk has reached; M is |m|
	Next      int64  // u′ at an Odd middle
	Middle    Middle // whether the walk has ended, and how
	Steps     int64  // steps of the method walked
	Quotients int64  // partial quotients passed; θ has norm (−1)^Quotients·M/σ
	// Period is the number of steps to the first |m| = 1, as the palindrome
	// gives it once the middle is reached. M.2's path is no palindrome, and
	// leaves it 0.
	Period int64
	Tie    bool // M.1 met two equally good candidates
}

// NewWord starts a walk for D < 2^WordBits.
func NewWord(o ring.Order, method Method) Word {
	d := uint64(o.D.Bits()[0])
	root := o.Root.Int64()
	w := Word{method: method, root: root, twiceRoot: 2 * root, M: 1, prev: int64(d)}
	if int64(d)-root*root > root { // D > (root + ½)²; the difference is right though both terms wrap
		w.twiceRoot++
	}
	if o.Sigma == 2 {
		w.U, w.M, w.prev = int64(d&1), 2, int64(new(big.Int).Rsh(o.D, 1).Bits()[0])
	}
	return w
}

// spare is the room that Fill keeps for the last few quotients of a call.
const spare = 4

// Fill walks on until buf is nearly full or the middle is reached, and returns
// the front of buf, holding the partial quotients that it passed. buf must be
// longer than 4.
func (w *Word) Fill(buf []uint64) []uint64 {
	var n int
	switch w.method {
	case M1:
		n = w.m1(buf)
	case M2:
		n = w.m2(buf)
	case M3:
		n = w.m3(buf)
	case CF:
		n = w.continuedFraction(buf)
	case Gauss:
		n = w.gauss(buf)
	}
	w.Quotients += int64(n)
	return buf[:n]
}

// low returns ℓ and the greatest u′ ≡ −u (mod m) below √D.
func low(u, m, root int64) (l, next int64) {
	sum := uint64(u + root)
	return int64(sum / uint64(m)), root - int64(sum%uint64(m))
}

// mirror ends a walk of low steps at the middle, after the given further steps.
func (w *Word) mirror(middle Middle, next int64, steps int) {
	w.Middle, w.Next = middle, next
	w.Period = 2 * (w.Steps + int64(steps))
	if middle == Odd {
		w.Period++
	}
}
