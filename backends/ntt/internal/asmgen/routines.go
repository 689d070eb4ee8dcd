package main

import (
	"github.com/mmcloughlin/avo/build"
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

// instructionSet is the arithmetic that the loops in this file are built on. The
// methods that take several columns interleave them, to hide latency.
type instructionSet interface {
	name() string
	lanes() int
	// setModulus loads the constants that the methods below use.
	setModulus(m reg.Register)
	read(from operand.Mem) vector
	write(x vector, to operand.Mem)
	broadcast(from operand.Mem) factor
	// resident returns a factor for a long loop, kept wherever there is room.
	resident(from operand.Mem) factor

	residue(limbs vector) vector
	mul(x vector, w factor) vector
	add(x, y vector) vector
	asFactor(x vector) factor         // for x from a forward transform
	settle(sum vector) vector         // a sum of two products, into the range of an inverse transform
	scaled(x vector, w factor) vector // a product that can serve as a twiddle
	canonical(sum vector) vector      // a sum of three products at most, into [0, p)
	integer(canonicalValue vector) vector

	forward2(x, y vector, w factor) (vector, vector)
	inverse2(x, y vector, w factor) (vector, vector)
	forward4(columns []*column)
	inverse4(columns []*column)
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
	ahead := build.GP64()
	countDown("row", left, width, func() {
		build.IMUL3Q(operand.U8(8*prefetchRows), stride, ahead)
		build.ADDQ(src, ahead)
		countUp("line", width, lineWords, func(i reg.Register) {
			build.PREFETCHT0(indexed(ahead, i))
			for offset := 0; offset < 8*lineWords; offset += 8 * set.lanes() {
				set.write(set.residue(set.read(indexed(src, i).Offset(offset))), indexed(dst, i).Offset(offset))
			}
		})
		build.LEAQ(indexed(src, stride), src)
		build.LEAQ(indexed(dst, width), dst)
	})
}

// moveRows copies between a strip and the same columns of some rows.
func moveRows(name string, gather bool) {
	defer function(name, "strip []uint64, rows [][]uint64, column, width int")()
	const sliceWords = 3
	strip, rows, left, column, width := base("strip"), base("rows"), length("rows"), argument("column"), argument("width")
	row, ahead := build.GP64(), build.GP64()
	countDown("row", left, operand.U8(1), func() {
		build.LEAQ(at(rows, sliceWords*prefetchRows), ahead)
		build.CMPQ(left, operand.U8(prefetchRows))
		build.CMOVQLE(rows, ahead)
		for _, p := range [][2]reg.Register{{ahead, ahead}, {rows, row}} {
			build.MOVQ(at(p[0], 0), p[1])
			build.LEAQ(indexed(p[1], column), p[1])
		}
		from, to := reg.Register(row), strip
		if !gather {
			from, to = to, from
		}
		countUp("line", width, lineWords, func(i reg.Register) {
			build.PREFETCHT0(indexed(ahead, i))
			for offset := 0; offset < 8*lineWords; offset += 32 {
				x := build.YMM()
				build.VMOVDQU(indexed(from, i).Offset(offset), x)
				build.VMOVDQU(x, indexed(to, i).Offset(offset))
			}
		})
		advance(rows, sliceWords)
		build.LEAQ(indexed(strip, width), strip)
	})
}

// radix4Columns is how many butterflies an iteration interleaves.
const radix4Columns = 2

func radix4(set instructionSet, name string, butterflies func([]*column)) {
	defer function(name+set.name(), "a []uint64, quarter int, w1, w2 []uint64, m "+modulusType)()
	set.setModulus(argument("m"))
	left, quarter, w1, w2 := length("a"), argument("quarter"), base("w1"), base("w2")
	quarters := [4]reg.Register{base("a"), build.GP64(), build.GP64(), build.GP64()}
	block := copyOf(quarter)
	build.SHLQ(operand.U8(2), block)
	countDown("block", left, block, func() {
		for k := 1; k < 4; k++ {
			build.LEAQ(indexed(quarters[k-1], quarter), quarters[k])
		}
		w := [3]factor{set.resident(at(w1, 0)), set.resident(at(w2, 0)), set.resident(at(w2, 1))}
		countUp("butterfly", quarter, radix4Columns*set.lanes(), func(i reg.Register) {
			place := func(c, k int) operand.Mem { return indexed(quarters[k], i).Offset(8 * c * set.lanes()) }
			columns := make([]*column, radix4Columns)
			for c := range columns {
				columns[c] = &column{w: w}
				for k := range quarters {
					columns[c].x[k] = set.read(place(c, k))
				}
			}
			butterflies(columns)
			for c := range columns {
				for k, x := range columns[c].x {
					set.write(x, place(c, k))
				}
			}
		})
		build.LEAQ(indexed(quarters[3], quarter), quarters[0])
		advance(w1, 1)
		advance(w2, 2)
	})
}

func radix2(set instructionSet, name string, butterfly func(x, y vector, w factor) (vector, vector)) {
	defer function(name+set.name(), "x, y []uint64, w uint64, m "+modulusType)()
	set.setModulus(argument("m"))
	x, y, w := base("x"), base("y"), set.broadcast(inPlace("w"))
	countUp("butterfly", length("x"), set.lanes(), func(i reg.Register) {
		a, b := butterfly(set.read(indexed(x, i)), set.read(indexed(y, i)), w)
		set.write(a, indexed(x, i))
		set.write(b, indexed(y, i))
	})
}

func scale(set instructionSet) {
	defer function("scale"+set.name(), "dst, x []uint64, w uint64, m "+modulusType)()
	set.setModulus(argument("m"))
	dst, x, w := base("dst"), base("x"), set.broadcast(inPlace("w"))
	countUp("next", length("dst"), set.lanes(), func(i reg.Register) {
		set.write(set.scaled(set.read(indexed(x, i)), w), indexed(dst, i))
	})
}

func combine(set instructionSet) {
	defer function("combine"+set.name(), "dst, x, y []uint64, a, b uint64, m "+modulusType)()
	set.setModulus(argument("m"))
	dst, x, y, a, b := base("dst"), base("x"), base("y"), set.broadcast(inPlace("a")), set.broadcast(inPlace("b"))
	countUp("next", length("dst"), set.lanes(), func(i reg.Register) {
		sum := set.add(set.mul(set.read(indexed(x, i)), a), set.mul(set.read(indexed(y, i)), b))
		set.write(set.settle(sum), indexed(dst, i))
	})
}

func multiply(set instructionSet) {
	defer function("multiply"+set.name(), "dst, x []uint64, m "+modulusType)()
	set.setModulus(argument("m"))
	dst, x := base("dst"), base("x")
	countUp("next", length("dst"), set.lanes(), func(i reg.Register) {
		set.write(set.mul(set.read(indexed(dst, i)), set.asFactor(set.read(indexed(x, i)))), indexed(dst, i))
	})
}

// garner makes one pass for each prime, since the constants of all three would
// not fit the registers. A pass leaves the digit before it as an integer only
// when no later pass needs it.
func garner(set instructionSet) {
	defer function("garner"+set.name(), "r0, r1, r2 []uint64, c *[6]uint64, m *[3]"+modulusType[1:])()
	r, n, c, m := [3]reg.Register{base("r0"), base("r1"), base("r2")}, length("r0"), argument("c"), argument("m")
	for k := range r {
		set.setModulus(m)
		factors := make([]factor, k+1)
		for j := range factors {
			factors[j] = set.broadcast(at(c, j))
		}
		countUp("digit"+string(rune('0'+k)), n, set.lanes(), func(i reg.Register) {
			var sum vector
			for j, w := range factors {
				x := set.read(indexed(r[j], i))
				if k == 2 && j < k {
					if whole := set.integer(x); whole != x {
						set.write(whole, indexed(r[j], i))
					}
				}
				if term := set.mul(x, w); j == 0 {
					sum = term
				} else {
					sum = set.add(sum, term)
				}
			}
			if sum = set.canonical(sum); k == 2 {
				sum = set.integer(sum)
			}
			set.write(sum, indexed(r[k], i))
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
		levels[k] = build.GP64()
		build.LEAQ(at(table, leafWords/16<<k), levels[k])
	}
	return levels
}

// eachTailBlock runs body over a leaf, on that many blocks of 16 words at a time.
func eachTailBlock(label string, blocks int, body func(a reg.Register, levels [4]reg.Register)) {
	a, levels, left := base("a"), levelPointers(base("w")), length("a")
	countDown(label, left, operand.U8(16*blocks), func() {
		body(a, levels)
		advance(a, 16*blocks)
		for k, level := range levels {
			advance(level, blocks<<k)
		}
	})
}

const tailParameters = "a, w []uint64, m "
