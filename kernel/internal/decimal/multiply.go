package decimal

import (
	"math/big"
	"math/bits"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/kernel/internal/arith"
)

// Sqr returns x².
func Sqr(e arith.Engine, x Natural) Natural {
	if native, ok := e.Backend.(backends.Decimal); ok {
		xx := New(2 * len(x))
		native.MulDecimal(xx, x, x, e.Threads)
		return xx.Trim()
	}
	slot := slotBits(len(x))
	a := x.spread(slot)
	return gather(e.Mul(new(big.Int), a, a), slot, 2*len(x))
}

// SqrMul returns x² and x·y.
//
// A backend that knows only binary does it by Kronecker's substitution: with the
// limbs spread so far apart that no sum of products spills over, a binary product
// is their convolution. The operands grow 2.3 times, which costs far less than
// converting the results.
func SqrMul(e arith.Engine, x, y Natural) (xx, xy Natural) {
	if native, ok := e.Backend.(backends.Decimal); ok {
		xx, xy = New(2*len(x)), New(len(x)+len(y))
		native.SqrMulDecimal(xx, xy, x, y, e.Threads)
		return xx.Trim(), xy.Trim()
	}
	slot := slotBits(len(x))
	square, cross := e.SqrMul(x.spread(slot), y.spread(slot))
	e.Both(
		func(arith.Engine) { xx = gather(square, slot, 2*len(x)) },
		func(arith.Engine) { xy = gather(cross, slot, len(x)+len(y)) })
	return xx, xy
}

// slotBits holds a sum of that many products of two limbs. It is at least 128, so
// that a slot always spans three words, and no word holds two limbs.
func slotBits(terms int) int { return max(120+bits.Len(uint(terms)), 128) }

func (x Natural) spread(slot int) *big.Int {
	words := backends.NewWords(len(x)*slot/64 + 2)
	for i, limb := range x {
		at, shift := i*slot/64, uint(i*slot%64)
		words[at], words[at+1] = limb<<shift, limb>>(64-shift)
	}
	return new(big.Int).SetBits(words)
}

// gather reads n slots, and carries them into limbs.
func gather(product *big.Int, slot, n int) Natural {
	words := product.Bits()
	word := func(i int) uint64 {
		if i < len(words) {
			return uint64(words[i])
		}
		return 0
	}
	z := New(n)
	var hi, lo uint64 // the carry
	for i := range z {
		at, shift := i*slot/64, uint(i*slot%64)
		w0, w1, w2, w3 := word(at), word(at+1), word(at+2), word(at+3)
		var k, r uint64
		lo, k = bits.Add64(lo, w0>>shift|w1<<(64-shift), 0)
		hi, k = bits.Add64(hi, w1>>shift|w2<<(64-shift), k)
		top := (w2>>shift|w3<<(64-shift))&(1<<(slot-128)-1) + k
		hi, r = Div64(top<<Shift|hi>>(64-Shift), hi<<Shift)
		lo, r = Div64(r|lo>>(64-Shift), lo<<Shift)
		z[i] = big.Word(r >> Shift)
	}
	return z.Trim()
}
