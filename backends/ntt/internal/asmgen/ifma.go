package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// ifma holds residues as unsigned integers in eight lanes: below 4p in a forward
// transform, below 2p in an inverse one. Factors are below p, in Montgomery's form.
type ifma struct {
	m                  reg.Register
	p, twiceP, inverse vector
}

func (*ifma) name() string   { return "IFMA" }
func (*ifma) lanes() int     { return 8 }
func (*ifma) registers() int { return 28 } // a few hold constants that a body does not use

func wide(instruction func(...operand.Op), operands ...operand.Op) vector {
	z := asm.ZMM()
	instruction(append(operands, z)...)
	return z
}

func (s *ifma) setModulus(m reg.Register) {
	s.m, s.p, s.inverse = m, wide(asm.VPBROADCASTQ, at(m, wordP)), wide(asm.VPBROADCASTQ, at(m, wordInverse))
	s.twiceP = s.add(s.p, s.p)
}

func (*ifma) read(from operand.Mem) vector   { return wide(asm.VMOVDQU64, from) }
func (*ifma) write(x vector, to operand.Mem) { asm.VMOVDQU64(x, to) }
func (*ifma) add(x, y vector) vector         { return wide(asm.VPADDQ, y, x) }
func (*ifma) sub(x, y vector) vector         { return wide(asm.VPSUBQ, y, x) }

// accumulate returns start plus a half of the 104-bit product xy. A nil start is zero.
func (s *ifma) accumulate(half func(...operand.Op), start vector, x vector, y operand.Op) vector {
	var z vector
	if start == nil {
		z = wide(asm.VPXORQ, s.p, s.p)
	} else {
		z = wide(asm.VMOVDQA64, start)
	}
	half(y, x, z)
	return z
}

func (s *ifma) prepare(w vector) factor {
	return factor{value: w, quotient: s.accumulate(asm.VPMADD52LUQ, nil, w, s.inverse)}
}

func (s *ifma) broadcast(from operand.Mem) factor { return s.prepare(wide(asm.VPBROADCASTQ, from)) }

func (s *ifma) resident(w1, w2, w3 operand.Mem) [3]factor {
	return [3]factor{s.broadcast(w1), s.broadcast(w2), s.broadcast(w3)}
}

// mul returns xw/2⁵² modulo p, in (0, 2p), for x < 2⁵². With q = xw/p modulo 2⁵²,
// the low halves of xw and qp are equal, and their high halves are below p.
func (s *ifma) mul(x vector, w factor) vector {
	q := s.accumulate(asm.VPMADD52LUQ, nil, x, w.quotient)
	high := s.accumulate(asm.VPMADD52HUQ, s.p, x, w.value)
	return s.sub(high, s.accumulate(asm.VPMADD52HUQ, nil, q, s.p))
}

// below returns x or x − bound, whichever is not negative and is smaller.
func (s *ifma) below(bound, x vector) vector { return wide(asm.VPMINUQ, s.sub(x, bound), x) }

func (s *ifma) settle(sum vector) vector         { return s.below(s.twiceP, sum) }
func (s *ifma) scaled(x vector, w factor) vector { return s.below(s.p, s.mul(x, w)) }
func (s *ifma) asFactor(x vector) factor         { return s.prepare(s.below(s.p, s.settle(x))) }
func (s *ifma) canonical(sum vector) vector      { return s.below(s.p, s.settle(s.settle(sum))) }
func (*ifma) integer(x vector) vector            { return x }

func (*ifma) rewriteAsInteger(vector, operand.Mem) {}

// residue folds the top 14 bits of a limb down, as 2⁵⁰ ≡ 2⁵⁰ − p < 2³⁷.
func (s *ifma) residue(limbs vector) vector {
	low := wide(asm.VPANDQ_BCST, literal("low50", 1<<50-1), limbs)
	asm.VPMADD52LUQ_BCST(at(s.m, wordExcess), wide(asm.VPSRLQ, operand.U8(50), limbs), low)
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

func (s *ifma) forward4(c *column) {
	c.x[0], c.x[2] = s.forward2(c.x[0], c.x[2], c.w[0])
	c.x[1], c.x[3] = s.forward2(c.x[1], c.x[3], c.w[0])
	c.x[0], c.x[1] = s.forward2(c.x[0], c.x[1], c.w[1])
	c.x[2], c.x[3] = s.forward2(c.x[2], c.x[3], c.w[2])
}

func (s *ifma) inverse4(c *column) {
	c.x[0], c.x[1] = s.inverse2(c.x[0], c.x[1], c.w[1])
	c.x[2], c.x[3] = s.inverse2(c.x[2], c.x[3], c.w[2])
	c.x[0], c.x[2] = s.inverse2(c.x[0], c.x[2], c.w[0])
	c.x[1], c.x[3] = s.inverse2(c.x[1], c.x[3], c.w[0])
}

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
	repeat := [4]func(...operand.Op){asm.VPBROADCASTQ, asm.VBROADCASTI32X4, asm.VBROADCASTI64X4, asm.VMOVDQU64}
	eachTailBlock(s, "block", func(block operand.Mem, twiddle func(k, i int) operand.Mem) {
		x, y := s.read(block), s.read(block.Offset(64))
		for n, k := range order {
			if n > 0 {
				shuffled := wide(asm.VMOVDQA64, x)
				asm.VPERMT2Q(y, yLanes, shuffled)
				asm.VPERMT2Q(y, xLanes, x)
				y = shuffled
			}
			x, y = butterfly(x, y, s.prepare(wide(repeat[k], twiddle(k, 0))))
		}
		s.write(x, block)
		s.write(y, block.Offset(64))
	})
}
