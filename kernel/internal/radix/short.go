package radix

import (
	"math/big"
	"strconv"

	"github.com/pellbench/pellbench/kernel/internal/decimal"
)

// shortWords is the length up to which a number is converted by repeated division.
const shortWords = 64

// limbsFor returns a number of decimal limbs that holds any number of that many bits.
func limbsFor(bits int) int { return bits*10000/597947 + 1 } // a limb holds more than 59.7947 bits

// AppendShort appends the decimal digits of x > 0 without allocating, or returns
// false if x is too long for that to be the quickest way.
func AppendShort(dst []byte, x *big.Int) ([]byte, bool) {
	if len(x.Bits()) > shortWords {
		return dst, false
	}
	var room [shortWords * 9 / 8]big.Word
	limbs := decimal.Natural(room[:limbsFor(x.BitLen())])
	divideShort(limbs, x.Bits())
	top := max(len(limbs.Trim()), 1) - 1
	return Numeral{width: decimal.Digits}.appendLimbs(strconv.AppendUint(dst, uint64(limbs[top]), 10), limbs[:top]), true
}

// divideShort fills dst with the decimal limbs of x, which has at most shortWords words.
func divideShort(dst decimal.Natural, x []big.Word) {
	var scratch [shortWords]big.Word
	x = scratch[:copy(scratch[:], x)]
	for ; len(dst) > 0; dst = dst[min(2, len(dst)):] {
		// Two divisions run in one pass, so that each hides the other's latency.
		var low, high uint64
		for i := len(x) - 1; i >= 0; i-- {
			q := uint64(x[i])
			q, low = decimal.Div64(low|q>>(64-decimal.Shift), q<<decimal.Shift)
			q, high = decimal.Div64(high|q>>(64-decimal.Shift), q<<decimal.Shift)
			x[i] = big.Word(q)
		}
		x = decimal.Natural(x).Trim()
		if dst[0] = big.Word(low >> decimal.Shift); len(dst) > 1 {
			dst[1] = big.Word(high >> decimal.Shift)
		}
	}
}
