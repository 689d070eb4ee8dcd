package main

import (
	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The carry loops are scalar, and both vector paths share them. They follow
// emitBinary and emitDecimal in radix.go, whose constants arrive in k.

// carryLoop is what both loops do: sum = t₀ + p₀t₁ + c₀t₂ + carry, and then carry = c₁t₂.
type carryLoop struct {
	k              reg.Register
	limb           operand.Mem
	hi, lo         reg.Register // the sum
	nextHi, nextLo reg.Register // the carry
	q              reg.Register // in decimal, the last quotient, which is carried apart
}

// The words of k.
const (
	wordP0 = iota
	wordC0
	wordC1
	wordBase
	wordReciprocal
)

func carries(name string, finishLimb func(c carryLoop), finishCarry func(c carryLoop)) {
	asm.Function(name)
	asm.Attributes(attr.NOSPLIT)
	asm.SignatureExpr("func(z, t0, t1, t2 []uint64, inHi, inLo uint64, k *[5]uint64) (hi, lo uint64)")
	asm.Pragma("noescape")
	c := carryLoop{k: argument("k"), nextHi: argument("inHi"), nextLo: argument("inLo"), hi: asm.GP64(), lo: asm.GP64()}
	// The index runs up to zero from the ends, which saves a register and a comparison.
	i, z, t0, t1, t2 := length("z"), base("z"), base("t0"), base("t1"), base("t2")
	for _, p := range []reg.Register{z, t0, t1, t2} {
		asm.LEAQ(indexed(p, i), p)
	}
	asm.NEGQ(i)
	c.q = asm.GP64()
	asm.XORQ(c.q, c.q)
	c.limb = indexed(z, i)
	asm.Label("limb")
	asm.MOVQ(indexed(t1, i), reg.RDX)
	asm.MULXQ(at(c.k, wordP0), c.lo, c.hi)
	asm.MOVQ(indexed(t2, i), reg.RDX)
	hi, lo := asm.GP64(), asm.GP64()
	asm.MULXQ(at(c.k, wordC0), lo, hi)
	asm.ADDQ(lo, c.lo)
	asm.ADCQ(hi, c.hi)
	asm.ADDQ(indexed(t0, i), c.lo)
	asm.ADCQ(operand.U8(0), c.hi)
	asm.ADDQ(c.nextLo, c.lo)
	asm.ADCQ(c.nextHi, c.hi)
	asm.MULXQ(at(c.k, wordC1), c.nextLo, c.nextHi)
	finishLimb(c)
	asm.INCQ(i)
	asm.JNZ(operand.LabelRef("limb"))
	finishCarry(c)
}

func returnCarry(c carryLoop) {
	asm.Store(c.nextHi, asm.Return("hi"))
	asm.Store(c.nextLo, asm.Return("lo"))
	asm.RET()
}

func carryBinary() {
	carries("carryBinaryBMI2", func(c carryLoop) {
		asm.MOVQ(c.lo, c.limb)
		asm.ADDQ(c.hi, c.nextLo)
		asm.ADCQ(operand.U8(0), c.nextHi)
	}, returnCarry)
}

func carryDecimal() {
	scratch := asm.GP64()
	carries("carryDecimalBMI2", func(c carryLoop) {
		asm.RORXQ(operand.U8(64-17), c.hi, reg.RDX) // its top 17 bits are zero
		asm.MOVQ(c.lo, c.hi)
		asm.SHRQ(operand.U8(47), c.hi)
		asm.ORQ(c.hi, reg.RDX)
		asm.ADDQ(c.q, c.lo)
		asm.MULXQ(at(c.k, wordReciprocal), scratch, c.q)
		asm.SHRQ(operand.U8(12), c.q)
		asm.MOVQ(c.q, scratch)
		asm.IMULQ(at(c.k, wordBase), scratch)
		asm.SUBQ(scratch, c.lo)
		asm.CMPQ(c.lo, at(c.k, wordBase))
		asm.JCC(operand.LabelRef("overflow"))
		asm.Label("store")
		asm.MOVQ(c.lo, c.limb)
	}, func(c carryLoop) {
		asm.ADDQ(c.q, c.nextLo)
		asm.ADCQ(operand.U8(0), c.nextHi)
		returnCarry(c)
		asm.Label("overflow")
		asm.SUBQ(at(c.k, wordBase), c.lo)
		asm.INCQ(c.q)
		asm.JMP(operand.LabelRef("store"))
	})
}
