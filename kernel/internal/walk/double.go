package walk

import (
	"math/bits"

	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/word"
)

// DoubleBits bounds the D of a [Double].
const DoubleBits = 250

// Double is the continued fraction in two words. Unlike [Word], it starts from any
// reduced ideal, takes one step at a time, and does not stop at the middle.
type Double struct {
	root, prev word.Wide
	P, Q       word.Wide
}

// NewDouble starts at a reduced ideal.
func NewDouble(o ring.Order, from ring.Ideal) Double {
	from = o.Normal(from)
	prev := o.Cofactor(from)
	return Double{root: word.WideOf(o.Root), prev: word.WideOf(prev.Neg(prev)), P: word.WideOf(from.P), Q: word.WideOf(from.Q)}
}

// AtUnit reports whether Q = 1.
func (w *Double) AtUnit() bool { return w.Q == word.Wide{Lo: 1} }

// Next returns the partial quotient, and steps on. It returns false, and stays, if
// the quotient needs two words, which cannot happen for D < 2^WordBits.
func (w *Double) Next() (a uint64, ok bool) {
	sum := w.P.Add(w.root)
	switch {
	case w.Q.Hi == 0 && uint64(sum.Hi) >= w.Q.Lo:
		return 0, false
	case w.Q.Hi == 0:
		a, _ = bits.Div64(uint64(sum.Hi), sum.Lo, w.Q.Lo)
	default: // the top words give the quotient, or one more
		shift := uint(bits.Len64(uint64(w.Q.Hi)))
		a, _ = bits.Div64(uint64(sum.Hi)>>shift, uint64(sum.Hi)<<(64-shift)|sum.Lo>>shift, uint64(w.Q.Hi)<<(64-shift)|w.Q.Lo>>shift)
		if sum.Sub(w.Q.Times(a)).Hi < 0 {
			a--
		}
	}
	p := w.Q.Times(a).Sub(w.P)
	w.P, w.Q, w.prev = p, w.prev.Add(w.P.Sub(p).Times(a)), w.Q
	return a, true
}
