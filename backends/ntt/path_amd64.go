//go:build !purego

package ntt

import (
	"math"

	"golang.org/x/sys/cpu"
)

// vectorPaths returns the vector paths that this processor has, best first.
func vectorPaths() []*kernels {
	if !cpu.X86.HasAVX2 || !cpu.X86.HasBMI2 {
		return nil
	}
	var paths []*kernels
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512IFMA {
		paths = append(paths, &ifma)
	}
	if cpu.X86.HasFMA {
		paths = append(paths, &avx2)
	}
	return paths
}

// ifma is the path on AVX-512's 52-bit multiplier: three products make eight
// butterflies. Following Harvey, residues stay below 4p < 2⁵² going forward, and
// below 2p coming back. Factors are in Montgomery's form for 2⁵².
var ifma = kernels{
	name: "ifma", lostBits: 52,
	encode: func(f *field, x uint64) uint64 { return f.mul(x, 1<<52%f.constants[wordP]) },
	load:   loadIFMA, gather: gatherAVX2, scatter: scatterAVX2, stream: streamAVX2,
	forward2: forward2IFMA, inverse2: inverse2IFMA, forward4: forward4IFMA, inverse4: inverse4IFMA,
	forwardTail: forwardTailIFMA, inverseTail: inverseTailIFMA,
	scale: scaleIFMA, combine: combineIFMA, multiply: multiplyIFMA, garner: garnerIFMA,
	emitBinary: emitBinaryBMI2, emitDecimal: emitDecimalBMI2,
}

// avx2 is the path on float64, whose residues are whole numbers of either sign.
//
// To multiply x by w it takes h = fl(xw), the exact rest l = xw − h by a fused
// multiply-add, q = round(h·fl(1/p)), and then (h − qp) + l. Measure sizes in units
// of p < 2⁵⁰. The rounding to q is by adding 3·2⁵¹, which is right if |xw| < 2. Then
// h − qp and the sum are whole and below 2⁵³, so nothing is rounded, and the result
// is exactly xw − qp. The reciprocals of these primes are within 0.3·2⁻⁵³, and h is
// within 2⁻⁵³, so the result is at most ½ + κ|xw| with κ = 1.3/8. It follows that:
//
//   - A tabled factor is at most ½, and a product of two is at most ω = 0.541.
//   - Forward, radix 4 reduces its first input to ½. If the inputs are at most
//     α = 1.9, the second level multiplies at most 2.57, so |xw| < 1.39, and the
//     outputs are at most 1.9 again.
//   - The pointwise product reduces one side, so |xw| < 0.96, and gives at most 0.66.
//   - Backward, radix 4 reduces its two plain sums. If the inputs are at most
//     α = 0.78, it multiplies at most 4α, so |xw| < 1.69, and gives at most 0.78 again.
//
// TestFloatBounds recomputes these figures from the primes.
var avx2 = kernels{
	name: "avx2",
	encode: func(f *field, x uint64) uint64 {
		p, plain := int64(f.constants[wordP]), int64(f.mul(x, 1))
		return math.Float64bits(float64(plain - (p/2-plain)>>63&p))
	},
	// A lane holds a sub-block, so four left children come before their four right ones.
	lastTwiddle: func(i int) int { return i&^7 | i&3<<1 | i>>2&1 },
	load:        loadAVX2, gather: gatherAVX2, scatter: scatterAVX2, stream: streamAVX2,
	forward2: forward2AVX2, inverse2: inverse2AVX2, forward4: forward4AVX2, inverse4: inverse4AVX2,
	forwardTail: forwardTailAVX2, inverseTail: inverseTailAVX2,
	scale: scaleAVX2, combine: combineAVX2, multiply: multiplyAVX2, garner: garnerAVX2,
	emitBinary: emitBinaryBMI2, emitDecimal: emitDecimalBMI2,
}

var (
	binaryWords  = [5]uint64{p0, p0p1 % (1 << 64), p0p1 >> 64}
	decimalWords = [5]uint64{p0, p0p1 % decimalBase, p0p1 / decimalBase, decimalBase, decimalReciprocal}
)

func emitBinaryBMI2(z, t0, t1, t2 []uint64, c carry) carry {
	c.hi, c.lo = carryBinaryBMI2(z, t0, t1, t2, c.hi, c.lo, &binaryWords)
	return c
}

func emitDecimalBMI2(z, t0, t1, t2 []uint64, c carry) carry {
	c.hi, c.lo = carryDecimalBMI2(z, t0, t1, t2, c.hi, c.lo, &decimalWords)
	return c
}
