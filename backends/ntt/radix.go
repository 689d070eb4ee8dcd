package ntt

import "math/bits"

// radix is a parameter set: a size of limb, and how to carry in it.
//
// A coefficient of a product is a sum of at most n products of two limbs, where
// n is the length of the shorter operand. So it is at most n(B − 1)² for limbs
// below B, and its residues determine it if that is below p₀p₁p₂ > 0.99973·2¹⁵⁰:
//
//	B      the most n that allows     maxTerms
//	2⁶⁴    0.99973·2²² = 4,193,171    4,190,000
//	2⁶²    0.99973·2²⁶ = 67,090,744   67,000,000
//	10¹⁸   1.4·10⁹                    67,000,000
//
// Longer operands are cut in halves. TestCoefficientBound recomputes the table.
type radix struct {
	base     uint64 // 0 for 2⁶⁴
	maxTerms int
	emitter  func(k *kernels) emitter
}

// emitter writes the limbs of the coefficients t₀ + p₀t₁ + p₀p₁t₂, given the carry
// into the first, and returns the carry out of the last. z is not empty.
type emitter func(z, t0, t1, t2 []uint64, in carry) carry

// carry is a number of two words.
type carry struct{ hi, lo uint64 }

const (
	narrowBits        = 62
	decimalBase       = 1_000_000_000_000_000_000
	decimalReciprocal = 1 << 123 / decimalBase
)

var (
	binary  = &radix{maxTerms: 4_190_000, emitter: func(k *kernels) emitter { return k.emitBinary }}
	narrow  = &radix{base: 1 << narrowBits, maxTerms: 67_000_000, emitter: func(*kernels) emitter { return emitNarrow }}
	decimal = &radix{base: decimalBase, maxTerms: 67_000_000, emitter: func(k *kernels) emitter { return k.emitDecimal }}
)

func (c carry) plus(d carry) carry {
	lo, k := bits.Add64(c.lo, d.lo, 0)
	hi, _ := bits.Add64(c.hi, d.hi, k)
	return carry{hi, lo}
}

func wideProduct(x, y uint64) carry {
	hi, lo := bits.Mul64(x, y)
	return carry{hi, lo}
}

// In a radix B, p₀p₁ = c₀ + c₁B. So a coefficient puts t₀ + p₀t₁ + c₀t₂ on its own
// limb and c₁t₂ on the next, and every sum fits two words.
const p0p1 = p0 * p1

func emitBinary(z, t0, t1, t2 []uint64, c carry) carry {
	t0, t1, t2 = t0[:len(z)], t1[:len(z)], t2[:len(z)]
	for i := range z {
		sum := wideProduct(t1[i], p0).plus(carry{0, t0[i]}).plus(wideProduct(t2[i], p0p1%(1<<64))).plus(c)
		z[i], c = sum.lo, wideProduct(t2[i], p0p1>>64).plus(carry{0, sum.hi})
	}
	return c
}

func emitNarrow(z, t0, t1, t2 []uint64, c carry) carry {
	const mask = 1<<narrowBits - 1
	t0, t1, t2 = t0[:len(z)], t1[:len(z)], t2[:len(z)]
	for i := range z {
		sum := wideProduct(t1[i], p0).plus(carry{0, t0[i]}).plus(wideProduct(t2[i], p0p1&mask)).plus(c)
		z[i], c = sum.lo&mask, wideProduct(t2[i], p0p1>>narrowBits).plus(carry{0, sum.hi<<(64-narrowBits) | sum.lo>>narrowBits})
	}
	return c
}

// emitDecimal divides each sum, which is below 2¹¹¹, by way of its top 64 bits and
// one product. That quotient q < 2⁵¹ is short by less than 1.001, so the rest and
// the quotient before it come to less than 2B. They seldom reach B, and so one
// limb hardly ever waits for another.
func emitDecimal(z, t0, t1, t2 []uint64, c carry) carry {
	t0, t1, t2 = t0[:len(z)], t1[:len(z)], t2[:len(z)]
	var q uint64
	for i := range z {
		sum := wideProduct(t1[i], p0).plus(wideProduct(t2[i], p0p1%decimalBase)).plus(c)
		rest := sum.lo + t0[i] + q
		q = wideProduct(sum.hi<<17|sum.lo>>47, decimalReciprocal).hi >> 12
		if rest -= q * decimalBase; rest >= decimalBase {
			rest, q = rest-decimalBase, q+1
		}
		z[i], c = rest, wideProduct(t2[i], p0p1/decimalBase)
	}
	return c.plus(carry{0, q})
}

// addCarry adds c < 2¹⁰⁰ to z, which has room for the sum.
func (r *radix) addCarry(z []uint64, c carry) {
	if r.base != 0 {
		c.hi, c.lo = bits.Div64(c.hi, c.lo, r.base)
	}
	r.add(z, []uint64{c.lo, c.hi}[:min(2, len(z))])
}

// add adds x to z, which has room for the sum.
func (r *radix) add(z, x []uint64) {
	var k uint64
	for i, limb := range x {
		z[i], k = r.addLimbs(z[i], limb, k)
	}
	for i := len(x); k != 0; i++ {
		z[i], k = r.addLimbs(z[i], 0, k)
	}
}

// addLimbs lets a sum overflow the word exactly when it reaches the base.
func (r *radix) addLimbs(x, y, k uint64) (sum, carried uint64) {
	sum, carried = bits.Add64(x-r.base, y, k)
	return sum + r.base&(carried-1), carried
}

// repack returns x, in limbs of from bits, as n limbs of to bits, in dst.
func repack(dst, x []uint64, from, to uint, threads int) []uint64 {
	const piece = 1 << 16
	share(threads, (len(dst)+piece-1)/piece, func(_, task int) {
		position := uint(task) * piece * to
		source, offset := position/from, position%from
		limb := func(i uint) uint64 {
			if i < uint(len(x)) {
				return x[i]
			}
			return 0
		}
		out := dst[task*piece : min(len(dst), (task+1)*piece)]
		for i := range out {
			// Of the two widths, one is 64 and one is 62, and offsets are even, so two limbs suffice.
			out[i] = (limb(source)>>offset | limb(source+1)<<(from-offset)) & (1<<to - 1)
			for offset += to; offset >= from; offset -= from {
				source++
			}
		}
	})
	return dst
}
