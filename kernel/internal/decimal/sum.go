package decimal

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/pellbench/pellbench/kernel/internal/arith"
)

// Term is a short factor, of either sign, times a long number.
type Term struct {
	Factor *big.Int
	Of     Natural
}

// Sum returns a + b + constant, which must not be negative. If overwrite is set
// it may build the sum in a.Of.
func Sum(threads int, a, b Term, constant *big.Int, overwrite bool) Natural {
	aLimbs, bLimbs, constantLimbs := Short(a.Factor), Short(b.Factor), Short(constant)
	if len(bLimbs) == 0 {
		b.Of = nil
	}
	// Working modulo Base^n, with n large enough, the signs take care of themselves.
	n := max(len(a.Of)+len(aLimbs), len(b.Of)+len(bLimbs), len(constantLimbs)) + 1
	var z Natural
	if overwrite && len(aLimbs) <= 1 {
		z = a.Of.extend(n)
	} else {
		z = New(n)
	}
	limb := func(t Term, limbs Natural, j int) scaled {
		if j >= len(limbs) {
			return scaled{}
		}
		return scaled{int64(t.Factor.Sign()) * int64(limbs[j]), t.Of}
	}
	if unchanged := overwrite && len(bLimbs) == 0 && slices.Equal(aLimbs, Natural{1}) && a.Factor.Sign() > 0; !unchanged {
		combineAll(threads, z, limb(a, aLimbs, 0), limb(b, bLimbs, 0))
	}
	for j := 1; j < max(len(aLimbs), len(bLimbs)); j++ {
		for _, next := range [...]scaled{limb(a, aLimbs, j), limb(b, bLimbs, j)} {
			if next.factor != 0 {
				combineAll(threads, z[j:], scaled{factor: 1, limbs: z[j:]}, next)
			}
		}
	}
	for j, c := range constantLimbs {
		z[j:].add(int64(constant.Sign()) * int64(c))
	}
	return z.Trim()
}

// scaled is factor·limbs, with |factor| < Base.
type scaled struct {
	factor int64
	limbs  Natural
}

// zeros stands in for a piece beyond the end of a number.
var zeros [pieceLimbs]big.Word

// piece returns n limbs from piece k on.
func (s scaled) piece(k, n int) Natural {
	switch rest := s.limbs[min(k*pieceLimbs, len(s.limbs)):]; {
	case len(rest) >= n:
		return rest[:n]
	case len(rest) == 0:
		return zeros[:n]
	default:
		return slices.Clone(rest).extend(n)
	}
}

// combineAll sets z = a + b modulo Base^len(z). Either may lie in z itself.
func combineAll(threads int, z Natural, a, b scaled) {
	carries := make([]int64, pieces(len(z)))
	arith.Each(len(carries), threads, func(k int) {
		out := z.piece(k)
		if b.factor == 0 && 0 < a.factor && a.factor <= maxTiny {
			carries[k] = scaleTiny(out, a.piece(k, len(out)), uint64(a.factor))
		} else {
			carries[k] = combine(out, a.piece(k, len(out)), b.piece(k, len(out)), a.factor, b.factor)
		}
	})
	for k, c := range carries[:len(carries)-1] {
		z[(k+1)*pieceLimbs:].add(c)
	}
}

// maxTiny is the largest factor whose product with a limb fits a word. The last
// link, which is half of the work, mostly has only such.
const maxTiny = 1 << 64 / Base

func scaleTiny(z, x Natural, factor uint64) int64 {
	var carry uint64
	for i, limb := range x[:len(z)] {
		product := uint64(limb) * factor
		q := product / Base
		rest := product - q*Base + carry
		if carry = q; rest >= Base { // all but never
			rest, carry = rest-Base, q+1
		}
		z[i] = big.Word(rest)
	}
	return int64(carry)
}

// combine sets z = ax + by, and returns the carry out, which may be negative.
//
// It never divides. With a/Base and b/Base in fixed point, the high words of two
// products give each quotient, and the low words give the rest exactly. The
// shorter the factors, the more bits of fraction, and the more seldom a limb has
// to be mended, and so to wait for the one before it.
func combine(z, x, y Natural, a, b int64) (carry int64) {
	fraction := uint(max(59-bits.Len64(uint64(max(a, -a, b, -b))), 0))
	fixed := func(factor int64) uint64 {
		q, _ := bits.Div64(uint64(max(factor, -factor))<<fraction, 0, Base)
		return q
	}
	aFixed, bFixed, aSign, bSign := fixed(a), fixed(b), a>>63, b>>63
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		u, v := uint64(x[i]), uint64(y[i])
		rest := int64(u)*a + int64(v)*b + carry
		u, _ = bits.Mul64(u, aFixed)
		v, _ = bits.Mul64(v, bFixed)
		carry = ((int64(u) ^ aSign) + (int64(v) ^ bSign)) >> (fraction & 63)
		for rest -= carry * Base; uint64(rest) >= Base; {
			step := rest>>63 | 1
			rest, carry = rest-step*Base, carry+step
		}
		z[i] = big.Word(rest)
	}
	return carry
}
