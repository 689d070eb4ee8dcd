package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type vector = reg.VecVirtual

// The words of a modulus, as type constants lays them out.
const (
	wordP = iota
	wordInverse
	wordExcess
	wordFloatP
	wordFloatReciprocal
	modulusWords
)

var modulusType = fmt.Sprintf("*[%d]uint64", modulusWords)

// function starts a routine, and returns a function that ends it.
func function(name, parameters string) (end func()) {
	asm.Function(name)
	asm.Attributes(attr.NOSPLIT)
	asm.SignatureExpr("func(" + parameters + ")")
	asm.Pragma("noescape")
	return func() {
		asm.VZEROUPPER()
		asm.RET()
	}
}

func argument(name string) reg.Register { return asm.Load(asm.Param(name), asm.GP64()) }
func base(slice string) reg.Register    { return asm.Load(asm.Param(slice).Base(), asm.GP64()) }
func length(slice string) reg.Register  { return asm.Load(asm.Param(slice).Len(), asm.GP64()) }

// inPlace is where an argument lies on the stack.
func inPlace(name string) operand.Mem {
	address, err := asm.Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return address.Addr
}

// at addresses the word at that offset from p.
func at(p reg.Register, words int) operand.Mem { return operand.Mem{Base: p, Disp: 8 * words} }

// indexed addresses word i of p.
func indexed(p, i reg.Register) operand.Mem { return operand.Mem{Base: p, Index: i, Scale: 8} }

func advance(p reg.Register, words int) { asm.ADDQ(operand.U32(8*words), p) }

func copyOf(r reg.Register) reg.Register {
	c := asm.GP64()
	asm.MOVQ(r, c)
	return c
}

// countDown repeats body, taking step from n each time, until n is used up. n starts positive.
func countDown(label string, n reg.Register, step operand.Op, body func()) {
	asm.Label(label)
	body()
	asm.SUBQ(step, n)
	asm.JG(operand.LabelRef(label))
}

// countUp repeats body for i = 0, step, … below n, which is positive.
func countUp(label string, n reg.Register, step int, body func(i reg.Register)) {
	i := asm.GP64()
	asm.XORQ(i, i)
	asm.Label(label)
	body(i)
	asm.ADDQ(operand.U32(step), i)
	asm.CMPQ(i, n)
	asm.JL(operand.LabelRef(label))
}

var literals = map[string]operand.Mem{}

// literal returns read-only words, which routines share by name.
func literal(name string, words ...uint64) operand.Mem {
	if _, ok := literals[name]; !ok {
		literals[name] = asm.StaticGlobal(name)
		asm.DataAttributes(attr.RODATA | attr.NOPTR)
		for _, word := range words {
			asm.AppendDatum(operand.U64(word))
		}
	}
	return literals[name]
}
