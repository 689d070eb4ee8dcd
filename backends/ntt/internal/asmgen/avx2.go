package main

import (
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// avx2 holds residues as whole numbers of either sign in four float64 lanes.
// path_amd64.go proves that they stay exact.
type avx2 struct{ p, reciprocal, rounder vector }

func (*avx2) name() string { return "AVX2" }
func (*avx2) lanes() int   { return 4 }

func splat(name string, word uint64) operand.Mem { return literal(name, word, word, word, word) }

func splatFloat(name string, f float64) operand.Mem { return splat(name, math.Float64bits(f)) }

func (s *avx2) setModulus(m reg.Register) {
	s.p, s.reciprocal = build.YMM(), build.YMM()
	build.VBROADCASTSD(at(m, wordFloatP), s.p)
	build.VBROADCASTSD(at(m, wordFloatReciprocal), s.reciprocal)
	s.rounder = s.read(splatFloat("rounder", 3<<51)) // adding it leaves no bits for a fraction
}

func (*avx2) read(from operand.Mem) vector {
	x := build.YMM()
	build.VMOVUPD(from, x)
	return x
}

func (*avx2) write(x vector, to operand.Mem) { build.VMOVUPD(x, to) }

func (*avx2) broadcast(from operand.Mem) factor {
	w := build.YMM()
	build.VBROADCASTSD(from, w)
	return factor{value: w}
}

// resident puts the factor on the stack, since two columns need all 16 registers.
func (s *avx2) resident(from operand.Mem) factor {
	slot := build.AllocLocal(32)
	build.VMOVUPD(s.broadcast(from).value, slot)
	return factor{value: slot}
}

// apply returns a new vector that a three-operand instruction has written.
func apply(instruction func(...operand.Op), second, first operand.Op) vector {
	z := build.YMM()
	instruction(second, first, z)
	return z
}

func (*avx2) add(x, y vector) vector { return apply(build.VADDPD, y, x) }
func (*avx2) sub(x, y vector) vector { return apply(build.VSUBPD, y, x) }

// quotients returns each x/p, rounded to a whole number.
func (s *avx2) quotients(xs ...vector) []vector {
	qs := make([]vector, len(xs))
	for i, x := range xs {
		qs[i] = build.YMM()
		build.VMOVAPD(x, qs[i])
		build.VFMADD213PD(s.rounder, s.reciprocal, qs[i])
	}
	for _, q := range qs {
		build.VSUBPD(s.rounder, q, q)
	}
	return qs
}

// reduce takes from each x the nearest multiple of p, in place.
func (s *avx2) reduce(xs ...vector) {
	for i, q := range s.quotients(xs...) {
		build.VFNMADD231PD(s.p, q, xs[i])
	}
}

// product is a vector to be multiplied in place.
type product struct {
	x vector
	w factor
}

// multiply splits each xw into its rounded value h and the exact rest, and
// reduces h. The rest is added last.
func (s *avx2) multiply(products ...product) {
	highs := make([]vector, len(products))
	for i, pr := range products {
		highs[i] = apply(build.VMULPD, pr.w.value, pr.x)
	}
	for i, pr := range products {
		build.VFMSUB132PD(pr.w.value, highs[i], pr.x)
	}
	s.reduce(highs...)
	for i, pr := range products {
		build.VADDPD(highs[i], pr.x, pr.x)
	}
}

func (s *avx2) mul(x vector, w factor) vector {
	s.multiply(product{x, w})
	return x
}

func (s *avx2) scaled(x vector, w factor) vector { return s.mul(x, w) }

func (s *avx2) settle(sum vector) vector {
	s.reduce(sum)
	return sum
}

func (s *avx2) asFactor(x vector) factor { return factor{value: s.settle(x)} }

func (s *avx2) canonical(sum vector) vector {
	s.reduce(sum)
	const lessThan = 1
	negative := build.YMM()
	build.VCMPPD(operand.U8(lessThan), splat("zero", 0), sum, negative)
	return s.add(sum, apply(build.VANDPD, s.p, negative))
}

// integer adds 2⁵², which leaves x in the low bits.
func (*avx2) integer(x vector) vector {
	power := splatFloat("two52", 1<<52)
	return apply(build.VXORPD, power, apply(build.VADDPD, power, x))
}

// residue makes a float64 of each half of a limb, by laying it under an exponent.
func (s *avx2) residue(limbs vector) vector {
	two84, two52 := splatFloat("two84", 1<<84), splatFloat("two52", 1<<52)
	high := apply(build.VSUBPD, two84, apply(build.VORPD, two84, apply(build.VPSRLQ, operand.U8(32), limbs)))
	const highHalves = 0b1010_1010
	build.VPBLENDD(operand.U8(highHalves), two52, limbs, limbs)
	return s.add(s.settle(high), apply(build.VSUBPD, two52, limbs))
}

// cross replaces x[i] and x[j] by their sum and difference.
func (s *avx2) cross(x *[4]vector, i, j int) {
	difference := s.sub(x[i], x[j])
	build.VADDPD(x[j], x[i], x[i])
	x[j] = difference
}

func (s *avx2) forward2(x, y vector, w factor) (vector, vector) {
	x, y = s.settle(x), s.mul(y, w)
	return s.add(x, y), s.sub(x, y)
}

func (s *avx2) inverse2(x, y vector, w factor) (vector, vector) {
	return s.settle(s.add(x, y)), s.mul(s.sub(x, y), w)
}

func (s *avx2) forward4(columns []*column) {
	for _, c := range columns {
		s.multiply(product{c.x[3], c.w[0]}, product{c.x[2], c.w[0]})
	}
	for _, c := range columns {
		s.cross(&c.x, 1, 3)
		s.multiply(product{c.x[1], c.w[1]}, product{c.x[3], c.w[2]})
		s.reduce(c.x[0])
		s.cross(&c.x, 0, 2)
	}
	for _, c := range columns {
		s.cross(&c.x, 0, 1)
		s.cross(&c.x, 2, 3)
	}
}

func (s *avx2) inverse4(columns []*column) {
	for _, c := range columns {
		s.cross(&c.x, 0, 1)
		s.cross(&c.x, 2, 3)
		s.multiply(product{c.x[1], c.w[1]}, product{c.x[3], c.w[2]})
	}
	for _, c := range columns {
		s.cross(&c.x, 0, 2)
		s.reduce(c.x[0])
		s.multiply(product{c.x[2], c.w[0]})
	}
	for _, c := range columns {
		s.cross(&c.x, 1, 3)
		s.multiply(product{c.x[3], c.w[0]})
		s.reduce(c.x[1])
	}
}

// tails does a block of 16 words as two radix-4 passes: across its four vectors,
// and, after a transposition, with one sub-block to a lane.
func (s *avx2) tails() {
	across := func(butterflies func([]*column)) {
		s.tailPass("across", butterflies, s.readBlock, s.writeBlock, func(b int, levels [4]reg.Register) [3]factor {
			return [3]factor{s.resident(at(levels[0], b)), s.resident(at(levels[1], 2*b)), s.resident(at(levels[1], 2*b+1))}
		})
	}
	inLanes := func(b int, levels [4]reg.Register) [3]factor {
		return [3]factor{{value: at(levels[2], 4*b)}, {value: at(levels[3], 8*b)}, {value: at(levels[3], 8*b+4)}}
	}
	end := function("forwardTailAVX2", tailParameters+modulusType)
	s.setModulus(argument("m"))
	across(s.forward4)
	s.tailPass("within", s.forward4, s.readTransposed, s.writeBlock, inLanes)
	end()

	end = function("inverseTailAVX2", tailParameters+modulusType)
	s.setModulus(argument("m"))
	s.tailPass("within", s.inverse4, s.readBlock, s.writeTransposed, inLanes)
	across(s.inverse4)
	end()
}

func (s *avx2) tailPass(label string, butterflies func([]*column), read func(operand.Mem) [4]vector,
	write func([4]vector, operand.Mem), twiddles func(block int, levels [4]reg.Register) [3]factor,
) {
	eachTailBlock(label, radix4Columns, func(a reg.Register, levels [4]reg.Register) {
		columns := make([]*column, radix4Columns)
		for b := range columns {
			columns[b] = &column{w: twiddles(b, levels), x: read(at(a, 16*b))}
		}
		butterflies(columns)
		for b, c := range columns {
			write(c.x, at(a, 16*b))
		}
	})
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
			rows[r] = build.YMM()
			build.VBROADCASTF128(from.Offset(32*r+16*half), rows[r])
			build.VINSERTF128(operand.U8(1), from.Offset(32*(r+2)+16*half), rows[r], rows[r])
		}
		x[2*half], x[2*half+1] = apply(build.VUNPCKLPD, rows[1], rows[0]), apply(build.VUNPCKHPD, rows[1], rows[0])
	}
	return x
}

func (s *avx2) writeTransposed(x [4]vector, to operand.Mem) {
	for r, unpack := range []func(...operand.Op){build.VUNPCKLPD, build.VUNPCKHPD} {
		left, right := apply(unpack, x[1], x[0]), apply(unpack, x[3], x[2])
		for half, selector := range []operand.U8{0x20, 0x31} {
			row := build.YMM()
			build.VPERM2F128(selector, right, left, row)
			s.write(row, to.Offset(32*(r+2*half)))
		}
	}
}
