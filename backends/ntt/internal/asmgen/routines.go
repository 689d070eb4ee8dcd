package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// factor is a twiddle or other constant, made ready for products.
type factor struct {
	value    operand.Op
	quotient operand.Op // IFMA only
}

// column is the four vectors of one radix-4 butterfly, and its twiddles: one
// for the first level and two for the second.
type column struct {
	x [4]vector
	w [3]factor
}

// instructionSet is the arithmetic that the loops in this file are built on.
type instructionSet interface {
	name() string
	lanes() int
	registers() int
	// setModulus loads the constants that the methods below use.
	setModulus(m reg.Register)
	read(from operand.Mem) vector
	write(x vector, to operand.Mem)
	broadcast(from operand.Mem) factor
	// resident returns a butterfly's factors for a long loop, kept wherever there is room.
	resident(w1, w2, w3 operand.Mem) [3]factor

	residue(limbs vector) vector
	mul(x vector, w factor) vector
	add(x, y vector) vector
	asFactor(x vector) factor         // for x from a forward transform
	settle(sum vector) vector         // a sum of two products, into the range of an inverse transform
	scaled(x vector, w factor) vector // a product that can serve as a twiddle
	canonical(sum vector) vector      // a sum of three products at most, into [0, p)
	integer(canonicalValue vector) vector
	rewriteAsInteger(canonicalValue vector, at operand.Mem) // where it was read from

	forward2(x, y vector, w factor) (vector, vector)
	inverse2(x, y vector, w factor) (vector, vector)
	forward4(c *column)
	inverse4(c *column)
	tails()
}

// prefetchRows is how many rows ahead a strided copy asks for. Rows lie too far
// apart for the processor to guess.
const prefetchRows = 4

// lineWords is the words in a cache line.
const lineWords = 8

func load(set instructionSet) {
	defer function("load"+set.name(), "dst, src []uint64, width, stride int, m "+modulusType)()
	set.setModulus(argument("m"))
	dst, src, left, width, stride := base("dst"), base("src"), length("dst"), argument("width"), argument("stride")
	ahead := asm.GP64()
	countDown("row", left, width, func() {
		asm.IMUL3Q(operand.U8(8*prefetchRows), stride, ahead)
		asm.ADDQ(src, ahead)
		countUp("line", width, lineWords, func(i reg.Register) {
			asm.PREFETCHT0(indexed(ahead, i))
			for offset := 0; offset < 8*lineWords; offset += 8 * set.lanes() {
				set.write(set.residue(set.read(indexed(src, i).Offset(offset))), indexed(dst, i).Offset(offset))
			}
		})
		asm.LEAQ(indexed(src, stride), src)
		asm.LEAQ(indexed(dst, width), dst)
	})
}

// moveRows copies between a strip and the same columns of some rows. To stream
// is to store past the caches.
func moveRows(name string, gather, stream bool) {
	defer function(name, "strip []uint64, rows [][]uint64, column, width int")()
	const sliceWords = 3
	strip, rows, left, column, width := base("strip"), base("rows"), length("rows"), argument("column"), argument("width")
	row, ahead := asm.GP64(), asm.GP64()
	countDown("row", left, operand.U8(1), func() {
		asm.LEAQ(at(rows, sliceWords*prefetchRows), ahead)
		asm.CMPQ(left, operand.U8(prefetchRows))
		asm.CMOVQLE(rows, ahead)
		for _, p := range [][2]reg.Register{{ahead, ahead}, {rows, row}} {
			asm.MOVQ(at(p[0], 0), p[1])
			asm.LEAQ(indexed(p[1], column), p[1])
		}
		from, to := reg.Register(row), strip
		if !gather {
			from, to = to, from
		}
		countUp("line", width, lineWords, func(i reg.Register) {
			store := asm.VMOVNTDQ
			if !stream {
				store = asm.VMOVDQU
				asm.PREFETCHT0(indexed(ahead, i))
			}
			for offset := 0; offset < 8*lineWords; offset += 32 {
				x := asm.YMM()
				asm.VMOVDQU(indexed(from, i).Offset(offset), x)
				store(x, indexed(to, i).Offset(offset))
			}
		})
		advance(rows, sliceWords)
		asm.LEAQ(indexed(strip, width), strip)
	})
	if stream {
		asm.SFENCE()
	}
}

// unrolled runs body on each vector of n words, taking that many words to an iteration.
func unrolled(set instructionSet, label string, n reg.Register, words int, body func(word func(p reg.Register) operand.Mem)) {
	countUp(label, n, words, func(i reg.Register) {
		scheduled(set.registers(), func() {
			for offset := 0; offset < words; offset += set.lanes() {
				body(func(p reg.Register) operand.Mem { return indexed(p, i).Offset(8 * offset) })
			}
		})
	})
}

// The words in an iteration. kernels.go promises lengths that they divide.
const (
	shortStep = 16
	longStep  = 32
)

func radix4(set instructionSet, name string, butterfly func(*column)) {
	defer function(name+set.name(), "a []uint64, quarter int, w1, w2 []uint64, m "+modulusType)()
	set.setModulus(argument("m"))
	left, quarter, w1, w2 := length("a"), argument("quarter"), base("w1"), base("w2")
	quarters := [4]reg.Register{base("a"), asm.GP64(), asm.GP64(), asm.GP64()}
	block := copyOf(quarter)
	asm.SHLQ(operand.U8(2), block)
	blocks := func(label string, step int) {
		countDown(label, left, block, func() {
			for k := 1; k < 4; k++ {
				asm.LEAQ(indexed(quarters[k-1], quarter), quarters[k])
			}
			w := set.resident(at(w1, 0), at(w2, 0), at(w2, 1))
			unrolled(set, label+"Butterfly", quarter, step, func(word func(reg.Register) operand.Mem) {
				c := &column{w: w}
				for k, p := range quarters {
					c.x[k] = set.read(word(p))
				}
				butterfly(c)
				for k, p := range quarters {
					set.write(c.x[k], word(p))
				}
			})
			asm.LEAQ(indexed(quarters[3], quarter), quarters[0])
			advance(w1, 1)
			advance(w2, 2)
		})
	}
	asm.CMPQ(quarter, operand.U8(shortStep))
	asm.JEQ(operand.LabelRef("short"))
	blocks("long", longStep)
	asm.VZEROUPPER()
	asm.RET()
	blocks("short", shortStep)
}

func radix2(set instructionSet, name string, butterfly func(x, y vector, w factor) (vector, vector)) {
	defer function(name+set.name(), "x, y []uint64, w uint64, m "+modulusType)()
	set.setModulus(argument("m"))
	x, y, w := base("x"), base("y"), set.broadcast(inPlace("w"))
	unrolled(set, "butterfly", length("x"), longStep, func(word func(reg.Register) operand.Mem) {
		a, b := butterfly(set.read(word(x)), set.read(word(y)), w)
		set.write(a, word(x))
		set.write(b, word(y))
	})
}

func scale(set instructionSet) {
	defer function("scale"+set.name(), "dst, x []uint64, w uint64, m "+modulusType)()
	set.setModulus(argument("m"))
	dst, x, w := base("dst"), base("x"), set.broadcast(inPlace("w"))
	unrolled(set, "next", length("dst"), shortStep, func(word func(reg.Register) operand.Mem) {
		set.write(set.scaled(set.read(word(x)), w), word(dst))
	})
}

func combine(set instructionSet) {
	defer function("combine"+set.name(), "dst, x, y []uint64, a, b uint64, m "+modulusType)()
	set.setModulus(argument("m"))
	dst, x, y, a, b := base("dst"), base("x"), base("y"), set.broadcast(inPlace("a")), set.broadcast(inPlace("b"))
	unrolled(set, "next", length("dst"), longStep, func(word func(reg.Register) operand.Mem) {
		set.write(set.settle(set.add(set.mul(set.read(word(x)), a), set.mul(set.read(word(y)), b))), word(dst))
	})
}

func multiply(set instructionSet) {
	defer function("multiply"+set.name(), "dst, x []uint64, m "+modulusType)()
	set.setModulus(argument("m"))
	dst, x := base("dst"), base("x")
	unrolled(set, "next", length("dst"), longStep, func(word func(reg.Register) operand.Mem) {
		w := set.asFactor(set.read(word(x)))
		set.write(set.mul(set.read(word(dst)), w), word(dst))
	})
}

// garner makes one pass for each prime, since the constants of all three would
// not fit the registers. The last pass turns all three digits into integers.
func garner(set instructionSet) {
	defer function("garner"+set.name(), "r0, r1, r2 []uint64, c *[6]uint64, m *[3]"+modulusType[1:])()
	r, n, c, m := [3]reg.Register{base("r0"), base("r1"), base("r2")}, length("r0"), argument("c"), argument("m")
	for k := range r {
		set.setModulus(m)
		factors := make([]factor, k+1)
		for j := range factors {
			factors[j] = set.broadcast(at(c, j))
		}
		unrolled(set, "digit"+string(rune('0'+k)), n, longStep, func(word func(reg.Register) operand.Mem) {
			sum := set.mul(set.read(word(r[k])), factors[k])
			for j, w := range factors[:k] {
				x := set.read(word(r[j]))
				if k == 2 {
					set.rewriteAsInteger(x, word(r[j]))
				}
				sum = set.add(sum, set.mul(x, w))
			}
			if sum = set.canonical(sum); k == 2 {
				sum = set.integer(sum)
			}
			set.write(sum, word(r[k]))
		})
		advance(c, k+1)
		advance(m, modulusWords)
	}
}

// leafWords is the length of a leaf. Its table holds the 2ᵏ twiddles of level k from word 2ᵏ on.
const leafWords = 1024

// levelPointers returns pointers into a leaf's table for its last four levels.
func levelPointers(table reg.Register) (levels [4]reg.Register) {
	for k := range levels {
		levels[k] = asm.GP64()
		asm.LEAQ(at(table, leafWords/16<<k), levels[k])
	}
	return levels
}

// tailBlocks is the number of blocks of 16 words in an iteration of a tail.
const tailBlocks = 8

// eachTailBlock runs body on each block of 16 words in a leaf. twiddle(k, i) is
// the block's i-th twiddle for the k-th of its levels.
func eachTailBlock(set instructionSet, label string, body func(block operand.Mem, twiddle func(k, i int) operand.Mem)) {
	a, levels, left := base("a"), levelPointers(base("w")), length("a")
	countDown(label, left, operand.U32(16*tailBlocks), func() {
		scheduled(set.registers(), func() {
			for b := range tailBlocks {
				body(at(a, 16*b), func(k, i int) operand.Mem { return at(levels[k], b<<k+i) })
			}
		})
		advance(a, 16*tailBlocks)
		for k, level := range levels {
			advance(level, tailBlocks<<k)
		}
	})
}

const tailParameters = "a, w []uint64, m "
