package decimal

import (
	"math/big"
	"math/bits"

	"github.com/pellbench/pellbench/kernel/internal/arith"
)

// MaxDivisorBits bounds the divisor of Divide.
const MaxDivisorBits = 62

// Divide returns x/d, rounded down, in x's own storage.
//
// Long division goes from the top down, each limb waiting for the one above. So a
// quicker pass first finds the remainder that enters each piece, and then the
// pieces are divided side by side: on all threads, and two at a time on each.
func (x Natural) Divide(threads int, d uint64) Natural {
	v := newDivisor(d)
	entering := make([]uint64, pieces(len(x))+1)
	arith.Each(len(entering)-2, threads, func(k int) { entering[k] = v.residue(x.piece(k + 1)) })
	for k := len(entering) - 3; k >= 0; k-- {
		entering[k] = v.mulAdd(entering[k+1], v.pieceWeight, entering[k])
	}
	arith.Each(len(entering)/2, threads, func(pair int) {
		k := 2 * pair
		low, high := x.piece(k), Natural(nil)
		if (k+1)*pieceLimbs < len(x) {
			high = x.piece(k + 1)
		}
		r := v.quotient(low[len(high):], entering[k])
		v.quotients(low[:len(high)], high, r, entering[k+1])
	})
	return x.Trim()
}

// blockLimbs is how many products of a limb and a residue, each below 2¹²², are
// summed before a reduction.
const blockLimbs = 32

type divisor struct {
	d, normal, reciprocal uint64
	shift                 uint
	powers                [blockLimbs + 1]uint64 // of Base, modulo d
	pieceWeight           uint64                 // Base^pieceLimbs, modulo d
}

func newDivisor(d uint64) *divisor {
	v := &divisor{d: d, shift: uint(bits.LeadingZeros64(d))}
	v.normal = d << v.shift
	v.reciprocal, _ = bits.Div64(^v.normal, ^uint64(0), v.normal)
	v.powers[0] = 1 % d
	for i := range blockLimbs {
		v.powers[i+1] = v.mulAdd(v.powers[i], Base, 0)
	}
	v.pieceWeight = v.powers[blockLimbs]
	for n := blockLimbs; n < pieceLimbs; n *= 2 {
		v.pieceWeight = v.mulAdd(v.pieceWeight, v.pieceWeight, 0)
	}
	return v
}

func (v *divisor) mulAdd(x, y, z uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	lo, carry := bits.Add64(lo, z, 0)
	return bits.Rem64(hi+carry, lo, v.d)
}

func (v *divisor) residue(x Natural) (r uint64) {
	for len(x) > 0 {
		block := x[(len(x)-1)&^(blockLimbs-1):]
		x = x[:len(x)-len(block)]
		hi, lo := dot(block, v.powers[:], r, v.powers[blockLimbs])
		r = bits.Rem64(hi, lo, v.d)
	}
	return r
}

// dot returns a·b + Σ x[i]·y[i], which must fit two words.
func dot(x []big.Word, y []uint64, a, b uint64) (hi, lo uint64) {
	hi, lo = bits.Mul64(a, b)
	y = y[:len(x)]
	for i, limb := range x {
		h, l := bits.Mul64(uint64(limb), y[i])
		var carry uint64
		lo, carry = bits.Add64(lo, l, 0)
		hi, _ = bits.Add64(hi, h, carry)
	}
	return hi, lo
}

// shifted returns r·Base + limb·2^shift, where r is shifted already.
func shifted(r uint64, limb big.Word, scale uint64) (hi, lo uint64) {
	hi, lo = bits.Mul64(r, Base)
	h, l := bits.Mul64(uint64(limb), scale)
	lo, carry := bits.Add64(lo, l, 0)
	hi, _ = bits.Add64(hi, h, carry)
	return hi, lo
}

// quotient divides x in place, given the remainder from above, and returns its own.
func (v *divisor) quotient(x Natural, r uint64) uint64 {
	r <<= v.shift
	for i := len(x) - 1; i >= 0; i-- {
		hi, lo := shifted(r, x[i], 1<<v.shift)
		var q uint64
		q, r = divide(hi, lo, v.normal, v.reciprocal)
		x[i] = big.Word(q)
	}
	return r >> v.shift
}

// quotients is quotient on two runs of one length.
func (v *divisor) quotients(x, y Natural, r, s uint64) {
	scale := uint64(1) << v.shift
	r, s, y = r*scale, s*scale, y[:len(x)]
	for i := len(x) - 1; i >= 0; i-- {
		var q uint64
		hi, lo := shifted(r, x[i], scale)
		q, r = divide(hi, lo, v.normal, v.reciprocal)
		x[i] = big.Word(q)
		hi, lo = shifted(s, y[i], scale)
		q, s = divide(hi, lo, v.normal, v.reciprocal)
		y[i] = big.Word(q)
	}
}
