// Package decimal is linear-time arithmetic on natural numbers in limbs of 10¹⁸.
package decimal

import "math/bits"

// A limb holds Digits decimal digits.
const (
	Digits = 18
	Base   = 1_000_000_000_000_000_000
)

// Shift moves the top bit of Base to the top of a word.
const Shift = 4

const (
	normalBase     = Base << Shift
	baseReciprocal = (1<<128-1)/normalBase - 1<<64
)

// Div64 divides hi·2⁶⁴ + lo by Base for a caller that has multiplied it by
// 2^Shift, which is often free. The remainder is multiplied likewise.
func Div64(hi, lo uint64) (q, r uint64) { return divide(hi, lo, normalBase, baseReciprocal) }

// divide is Möller and Granlund's division of two words by a d whose top bit is
// set, given v = ⌊(2¹²⁸ − 1)/d⌋ − 2⁶⁴. Its two products are quicker than the
// processor's division, on many processors several times so.
func divide(hi, lo, d, v uint64) (q, r uint64) {
	q, fraction := bits.Mul64(hi, v)
	fraction, carry := bits.Add64(fraction, lo, 0)
	q, _ = bits.Add64(q, hi+1, carry)
	r = lo - q*d
	if r > fraction {
		q, r = q-1, r+d
	}
	if r >= d { // rare
		return q + 1, r - d
	}
	return q, r
}
