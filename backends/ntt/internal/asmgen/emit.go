package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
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
	build.TEXT(name, build.NOSPLIT, "func("+parameters+")")
	build.Pragma("noescape")
	return func() {
		build.VZEROUPPER()
		build.RET()
	}
}

func argument(name string) reg.Register { return build.Load(build.Param(name), build.GP64()) }
func base(slice string) reg.Register    { return build.Load(build.Param(slice).Base(), build.GP64()) }
func length(slice string) reg.Register  { return build.Load(build.Param(slice).Len(), build.GP64()) }

// inPlace is where an argument lies on the stack.
func inPlace(name string) operand.Mem {
	address, err := build.Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return address.Addr
}

// at addresses the word at that offset from p.
func at(p reg.Register, words int) operand.Mem { return operand.Mem{Base: p, Disp: 8 * words} }

// indexed addresses word i of p.
func indexed(p, i reg.Register) operand.Mem { return operand.Mem{Base: p, Index: i, Scale: 8} }

func advance(p reg.Register, words int) { build.ADDQ(operand.U32(8*words), p) }

func copyOf(r reg.Register) reg.Register {
	c := build.GP64()
	build.MOVQ(r, c)
	return c
}

// countDown repeats body, taking step from n each time, until n is used up. n starts positive.
func countDown(label string, n reg.Register, step operand.Op, body func()) {
	build.Label(label)
	body()
	build.SUBQ(step, n)
	build.JG(operand.LabelRef(label))
}

// countUp repeats body for i = 0, step, … below n, which is positive.
func countUp(label string, n reg.Register, step int, body func(i reg.Register)) {
	i := build.GP64()
	build.XORQ(i, i)
	build.Label(label)
	body(i)
	build.ADDQ(operand.U32(step), i)
	build.CMPQ(i, n)
	build.JL(operand.LabelRef(label))
}

var literals = map[string]operand.Mem{}

// literal returns read-only words, which routines share by name.
func literal(name string, words ...uint64) operand.Mem {
	if _, ok := literals[name]; !ok {
		literals[name] = build.GLOBL(name, build.RODATA|build.NOPTR)
		for i, word := range words {
			build.DATA(8*i, operand.U64(word))
		}
	}
	return literals[name]
}
