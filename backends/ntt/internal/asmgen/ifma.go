package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// ifma holds residues as unsigned integers in eight lanes: below 4p in a forward
// transform, below 2p in an inverse one. Factors are below p, in Montgomery's form.
type ifma struct {
	m                  reg.Register
	p, twiceP, inverse vector
}

func (*ifma) name() string { return "IFMA" }
func (*ifma) lanes() int   { return 8 }

func wide(instruction func(...operand.Op), operands ...operand.Op) vector {
	z := build.ZMM()
	instruction(append(operands, z)...)
	return z
}

func (s *ifma) setModulus(m reg.Register) {
	s.m, s.p, s.inverse = m, wide(build.VPBROADCASTQ, at(m, wordP)), wide(build.VPBROADCASTQ, at(m, wordInverse))
	s.twiceP = s.add(s.p, s.p)
}

func (*ifma) read(from operand.Mem) vector   { return wide(build.VMOVDQU64, from) }
func (*ifma) write(x vector, to operand.Mem) { build.VMOVDQU64(x, to) }
func (*ifma) add(x, y vector) vector         { return wide(build.VPADDQ, y, x) }
func (*ifma) sub(x, y vector) vector         { return wide(build.VPSUBQ, y, x) }

// accumulate returns start plus a half of the 104-bit product xy. A nil start is zero.
func (s *ifma) accumulate(half func(...operand.Op), start vector, x vector, y operand.Op) vector {
	var z vector
	if start == nil {
		z = wide(build.VPXORQ, s.p, s.p)
	} else {
		z = wide(build.VMOVDQA64, start)
	}
	half(y, x, z)
	return z
}

func (s *ifma) prepare(w vector) factor {
	return factor{value: w, quotient: s.accumulate(build.VPMADD52LUQ, nil, w, s.inverse)}
}

func (s *ifma) broadcast(from operand.Mem) factor { return s.prepare(wide(build.VPBROADCASTQ, from)) }
func (s *ifma) resident(from operand.Mem) factor  { return s.broadcast(from) }

// mul returns xw/2⁵² modulo p, in (0, 2p), for x < 2⁵². With q = xw/p modulo 2⁵²,
// the low halves of xw and qp are equal, and their high halves are below p.
func (s *ifma) mul(x vector, w factor) vector {
	q := s.accumulate(build.VPMADD52LUQ, nil, x, w.quotient)
	high := s.accumulate(build.VPMADD52HUQ, s.p, x, w.value)
	return s.sub(high, s.accumulate(build.VPMADD52HUQ, nil, q, s.p))
}

// below returns x or x − bound, whichever is not negative and is smaller.
func (s *ifma) below(bound, x vector) vector { return wide(build.VPMINUQ, s.sub(x, bound), x) }

func (s *ifma) settle(sum vector) vector         { return s.below(s.twiceP, sum) }
func (s *ifma) scaled(x vector, w factor) vector { return s.below(s.p, s.mul(x, w)) }
func (s *ifma) asFactor(x vector) factor         { return s.prepare(s.below(s.p, s.settle(x))) }
func (s *ifma) canonical(sum vector) vector      { return s.below(s.p, s.settle(s.settle(sum))) }
func (*ifma) integer(x vector) vector            { return x }

// residue folds the top 14 bits of a limb down, as 2⁵⁰ ≡ 2⁵⁰ − p < 2³⁷.
func (s *ifma) residue(limbs vector) vector {
	low := wide(build.VPANDQ_BCST, literal("low50", 1<<50-1), limbs)
	build.VPMADD52LUQ_BCST(at(s.m, wordExcess), wide(build.VPSRLQ, operand.U8(50), limbs), low)
	return low
}

func (s *ifma) forward2(x, y vector, w factor) (vector, vector) {
	t := s.mul(y, w)
	x = s.settle(x)
	return s.add(x, t), s.sub(s.add(x, s.twiceP), t)
}

func (s *ifma) inverse2(x, y vector, w factor) (vector, vector) {
	return s.settle(s.add(x, y)), s.mul(s.sub(s.add(x, s.twiceP), y), w)
}

func (s *ifma) forward4(columns []*column) {
	for _, c := range columns {
		c.x[0], c.x[2] = s.forward2(c.x[0], c.x[2], c.w[0])
		c.x[1], c.x[3] = s.forward2(c.x[1], c.x[3], c.w[0])
	}
	for _, c := range columns {
		c.x[0], c.x[1] = s.forward2(c.x[0], c.x[1], c.w[1])
		c.x[2], c.x[3] = s.forward2(c.x[2], c.x[3], c.w[2])
	}
}

func (s *ifma) inverse4(columns []*column) {
	for _, c := range columns {
		c.x[0], c.x[1] = s.inverse2(c.x[0], c.x[1], c.w[1])
		c.x[2], c.x[3] = s.inverse2(c.x[2], c.x[3], c.w[2])
	}
	for _, c := range columns {
		c.x[0], c.x[2] = s.inverse2(c.x[0], c.x[2], c.w[0])
		c.x[1], c.x[3] = s.inverse2(c.x[1], c.x[3], c.w[0])
	}
}

// tailBlocks is how many blocks of 16 words the tails interleave.
const tailBlocks = 4

// tails does a block of 16 words as four levels on two vectors. Between levels
// the vectors are shuffled perfectly, so that at level k lane l is in sub-block
// l mod 2ᵏ, and the twiddles are a broadcast of 2ᵏ words in their natural order.
func (s *ifma) tails() {
	s.tail("forwardTailIFMA", []int{0, 1, 2, 3}, s.forward2,
		literal("zipLow", 0, 8, 1, 9, 2, 10, 3, 11), literal("zipHigh", 4, 12, 5, 13, 6, 14, 7, 15))
	s.tail("inverseTailIFMA", []int{3, 2, 1, 0}, s.inverse2,
		literal("unzipEven", 0, 2, 4, 6, 8, 10, 12, 14), literal("unzipOdd", 1, 3, 5, 7, 9, 11, 13, 15))
}

func (s *ifma) tail(name string, order []int, butterfly func(x, y vector, w factor) (vector, vector), forX, forY operand.Mem) {
	defer function(name, tailParameters+modulusType)()
	s.setModulus(argument("m"))
	xLanes, yLanes := s.read(forX), s.read(forY)
	repeat := [4]func(...operand.Op){build.VPBROADCASTQ, build.VBROADCASTI32X4, build.VBROADCASTI64X4, build.VMOVDQU64}
	eachTailBlock("block", tailBlocks, func(a reg.Register, levels [4]reg.Register) {
		var x, y [tailBlocks]vector
		for b := range x {
			x[b], y[b] = s.read(at(a, 16*b)), s.read(at(a, 16*b+8))
		}
		for n, k := range order {
			for b := range x {
				if n > 0 {
					shuffled := wide(build.VMOVDQA64, x[b])
					build.VPERMT2Q(y[b], yLanes, shuffled)
					build.VPERMT2Q(y[b], xLanes, x[b])
					y[b] = shuffled
				}
				x[b], y[b] = butterfly(x[b], y[b], s.prepare(wide(repeat[k], at(levels[k], b<<k))))
			}
		}
		for b := range x {
			s.write(x[b], at(a, 16*b))
			s.write(y[b], at(a, 16*b+8))
		}
	})
}
