package check

import (
	"math/big"
	"slices"

	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/decimal"
)

// blockLimbs is how many products of a limb and a residue are summed before a
// reduction. Each is below 2¹²², so these and one more fit two words.
const blockLimbs = 32

// Radix holds the powers 0 to blockLimbs of a limb's weight, modulo each prime.
type Radix [len(primes)][blockLimbs + 1]uint64

// The two radices: that of big.Word, and that of package decimal.
var (
	Binary  = newRadix(1, 0)
	Decimal = newRadix(0, decimal.Base)
)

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
		if r == Decimal && slices.Max(block) >= decimal.Base {
			result[0] += 1 << 60 // such a limb would print wrongly, so the check must fail
		}
		for i, p := range primes {
			result[i] = p.reduce(decimal.Dot(block, r[i][:], result[i], r[i][blockLimbs]))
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
