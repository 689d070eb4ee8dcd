package check

import (
	"math/big"
	"math/bits"

	"github.com/pellbench/pellbench/kernel/internal/arith"
)

// blockLimbs is how many products of a limb and a residue are summed before a
// reduction. Each is below 2¹²², so these and one more fit two words.
const blockLimbs = 32

// Radix holds the powers 0 to blockLimbs of a limb's weight, modulo each prime.
type Radix [len(primes)][blockLimbs + 1]uint64

// Binary is the radix of big.Word.
var Binary = newRadix(1, 0)

func newRadix(hi, lo uint64) *Radix {
	var r Radix
	for i, p := range primes {
		r[i][0] = 1
		for j := range blockLimbs {
			r[i][j+1] = p.mulAdd(r[i][j], p.reduce(hi, lo), 0)
		}
	}
	return &r
}

// residues applies Horner's rule to blocks of limbs.
func (r *Radix) residues(x []big.Word) (result residues) {
	for len(x) > 0 {
		block := x[(len(x)-1)&^(blockLimbs-1):]
		x = x[:len(x)-len(block)]
		for i, p := range primes {
			powers := r[i][:len(block)]
			hi, lo := bits.Mul64(result[i], r[i][blockLimbs])
			for j, limb := range block {
				h, l := bits.Mul64(uint64(limb), powers[j])
				var carry uint64
				lo, carry = bits.Add64(lo, l, 0)
				hi, _ = bits.Add64(hi, h, carry)
			}
			result[i] = p.reduce(hi, lo)
		}
	}
	return result
}

// parallelLimbs is the length of the pieces that threads take.
const (
	parallelLog   = 15
	parallelLimbs = 1 << parallelLog
)

func (r *Radix) residuesOn(threads int, x []big.Word) (result residues) {
	pieces := make([]residues, (len(x)+parallelLimbs-1)/parallelLimbs)
	arith.Each(len(pieces), threads, func(k int) {
		pieces[k] = r.residues(x[k*parallelLimbs : min(len(x), (k+1)*parallelLimbs)])
	})
	for i, p := range primes {
		weight := r[i][1]
		for range parallelLog {
			weight = p.mulAdd(weight, weight, 0)
		}
		for k := len(pieces) - 1; k >= 0; k-- {
			result[i] = p.mulAdd(result[i], weight, pieces[k][i])
		}
	}
	return result
}
