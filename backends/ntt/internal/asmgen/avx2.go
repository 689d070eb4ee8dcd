package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// avx2 holds residues as whole numbers of either sign in four float64 lanes.
// path_amd64.go proves that they stay exact.
type avx2 struct{ p, reciprocal, rounder vector }

func (*avx2) name() string   { return "AVX2" }
func (*avx2) lanes() int     { return 4 }
func (*avx2) registers() int { return 16 }

func splat(name string, word uint64) operand.Mem { return literal(name, word, word, word, word) }

func splatFloat(name string, f float64) operand.Mem { return splat(name, math.Float64bits(f)) }

func (s *avx2) setModulus(m reg.Register) {
	s.p, s.reciprocal = asm.YMM(), asm.YMM()
	asm.VBROADCASTSD(at(m, wordFloatP), s.p)
	asm.VBROADCASTSD(at(m, wordFloatReciprocal), s.reciprocal)
	s.rounder = s.read(splatFloat("rounder", 3<<51)) // adding it leaves no bits for a fraction
}

func (*avx2) read(from operand.Mem) vector {
	x := asm.YMM()
	asm.VMOVUPD(from, x)
	return x
}

func (*avx2) write(x vector, to operand.Mem) { asm.VMOVUPD(x, to) }

func (*avx2) broadcast(from operand.Mem) factor {
	w := asm.YMM()
	asm.VBROADCASTSD(from, w)
	return factor{value: w}
}

// resident puts the factors on the stack, aligned, which leaves their registers to the data.
func (s *avx2) resident(w1, w2, w3 operand.Mem) (w [3]factor) {
	slots := asm.GP64()
	asm.LEAQ(asm.AllocLocal(4*32).Offset(31), slots)
	asm.ANDQ(operand.I8(-32), slots)
	for i, from := range [...]operand.Mem{w1, w2, w3} {
		w[i].value = at(slots, 4*i)
		asm.VMOVUPD(s.broadcast(from).value, w[i].value)
	}
	return w
}

// apply returns a new vector that a three-operand instruction has written.
func apply(instruction func(...operand.Op), second, first operand.Op) vector {
	z := asm.YMM()
	instruction(second, first, z)
	return z
}

func (*avx2) add(x, y vector) vector { return apply(asm.VADDPD, y, x) }
func (*avx2) sub(x, y vector) vector { return apply(asm.VSUBPD, y, x) }

// settle takes from x the nearest multiple of p, in place.
func (s *avx2) settle(x vector) vector {
	q := asm.YMM()
	asm.VMOVAPD(x, q)
	asm.VFMADD213PD(s.rounder, s.reciprocal, q)
	asm.VSUBPD(s.rounder, q, q)
	asm.VFNMADD231PD(s.p, q, x)
	return x
}

// mul splits xw into its rounded value and the exact rest, which replaces x.
func (s *avx2) mul(x vector, w factor) vector {
	rounded := apply(asm.VMULPD, w.value, x)
	asm.VFMSUB132PD(w.value, rounded, x)
	asm.VADDPD(s.settle(rounded), x, x)
	return x
}

func (s *avx2) scaled(x vector, w factor) vector { return s.mul(x, w) }

func (s *avx2) asFactor(x vector) factor { return factor{value: s.settle(x)} }

func (s *avx2) canonical(sum vector) vector {
	s.settle(sum)
	const lessThan = 1
	negative := asm.YMM()
	asm.VCMPPD(operand.U8(lessThan), splat("zero", 0), sum, negative)
	return s.add(sum, apply(asm.VANDPD, s.p, negative))
}

// integer adds 2⁵², which leaves x in the low bits.
func (*avx2) integer(x vector) vector {
	power := splatFloat("two52", 1<<52)
	return apply(asm.VXORPD, power, apply(asm.VADDPD, power, x))
}

func (s *avx2) rewriteAsInteger(x vector, at operand.Mem) { s.write(s.integer(x), at) }

// residue makes a float64 of each half of a limb, by laying it under an exponent.
func (s *avx2) residue(limbs vector) vector {
	two84, two52 := splatFloat("two84", 1<<84), splatFloat("two52", 1<<52)
	high := apply(asm.VSUBPD, two84, apply(asm.VORPD, two84, apply(asm.VPSRLQ, operand.U8(32), limbs)))
	const highHalves = 0b1010_1010
	asm.VPBLENDD(operand.U8(highHalves), two52, limbs, limbs)
	return s.add(s.settle(high), apply(asm.VSUBPD, two52, limbs))
}

// cross replaces x[i] and x[j] by their sum and difference.
func (s *avx2) cross(x *[4]vector, i, j int) {
	difference := s.sub(x[i], x[j])
	asm.VADDPD(x[j], x[i], x[i])
	x[j] = difference
}

func (s *avx2) forward2(x, y vector, w factor) (vector, vector) {
	x, y = s.settle(x), s.mul(y, w)
	return s.add(x, y), s.sub(x, y)
}

func (s *avx2) inverse2(x, y vector, w factor) (vector, vector) {
	return s.settle(s.add(x, y)), s.mul(s.sub(x, y), w)
}

func (s *avx2) forward4(c *column) {
	s.mul(c.x[3], c.w[0])
	s.mul(c.x[2], c.w[0])
	s.cross(&c.x, 1, 3)
	s.mul(c.x[1], c.w[1])
	s.mul(c.x[3], c.w[2])
	s.settle(c.x[0])
	s.cross(&c.x, 0, 2)
	s.cross(&c.x, 0, 1)
	s.cross(&c.x, 2, 3)
}

func (s *avx2) inverse4(c *column) {
	s.cross(&c.x, 0, 1)
	s.cross(&c.x, 2, 3)
	s.mul(c.x[1], c.w[1])
	s.mul(c.x[3], c.w[2])
	s.cross(&c.x, 0, 2)
	s.settle(c.x[0])
	s.mul(c.x[2], c.w[0])
	s.cross(&c.x, 1, 3)
	s.mul(c.x[3], c.w[0])
	s.settle(c.x[1])
}

// tails does a block of 16 words as two radix-4 passes: across its four vectors,
// and, after a transposition, with one sub-block to a lane.
func (s *avx2) tails() {
	across := func(butterfly func(*column)) {
		eachTailBlock(s, "across", func(block operand.Mem, twiddle func(k, i int) operand.Mem) {
			c := &column{s.readBlock(block), [3]factor{s.broadcast(twiddle(0, 0)), s.broadcast(twiddle(1, 0)), s.broadcast(twiddle(1, 1))}}
			butterfly(c)
			s.writeBlock(c.x, block)
		})
	}
	within := func(read func(operand.Mem) [4]vector, butterfly func(*column), write func([4]vector, operand.Mem)) {
		eachTailBlock(s, "within", func(block operand.Mem, twiddle func(k, i int) operand.Mem) {
			c := &column{read(block), [3]factor{{value: twiddle(2, 0)}, {value: twiddle(3, 0)}, {value: twiddle(3, 4)}}}
			butterfly(c)
			write(c.x, block)
		})
	}
	end := function("forwardTailAVX2", tailParameters+modulusType)
	s.setModulus(argument("m"))
	across(s.forward4)
	within(s.readTransposed, s.forward4, s.writeBlock)
	end()

	end = function("inverseTailAVX2", tailParameters+modulusType)
	s.setModulus(argument("m"))
	within(s.readBlock, s.inverse4, s.writeTransposed)
	across(s.inverse4)
	end()
}

func (s *avx2) readBlock(from operand.Mem) (x [4]vector) {
	for k := range x {
		x[k] = s.read(from.Offset(32 * k))
	}
	return x
}

func (s *avx2) writeBlock(x [4]vector, to operand.Mem) {
	for k := range x {
		s.write(x[k], to.Offset(32*k))
	}
}

// readTransposed lets the loads do half of the transposition.
func (*avx2) readTransposed(from operand.Mem) (x [4]vector) {
	for half := range 2 {
		var rows [2]vector // of rows 0 and 2, and of rows 1 and 3
		for r := range rows {
			rows[r] = asm.YMM()
			asm.VBROADCASTF128(from.Offset(32*r+16*half), rows[r])
			asm.VINSERTF128(operand.U8(1), from.Offset(32*(r+2)+16*half), rows[r], rows[r])
		}
		x[2*half], x[2*half+1] = apply(asm.VUNPCKLPD, rows[1], rows[0]), apply(asm.VUNPCKHPD, rows[1], rows[0])
	}
	return x
}

func (s *avx2) writeTransposed(x [4]vector, to operand.Mem) {
	for r, unpack := range []func(...operand.Op){asm.VUNPCKLPD, asm.VUNPCKHPD} {
		left, right := apply(unpack, x[1], x[0]), apply(unpack, x[3], x[2])
		for half, selector := range []operand.U8{0x20, 0x31} {
			row := asm.YMM()
			asm.VPERM2F128(selector, right, left, row)
			s.write(row, to.Offset(32*(r+2*half)))
		}
	}
}
