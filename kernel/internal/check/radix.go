package check

import (
	"math/big"
	"math/bits"

	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/decimal"
)

// blockLimbs is how many products of a limb and a residue are summed before a
// reduction. Each is below 2¹²², so these and one more fit two words.
const blockLimbs = 32

// Radix is a size of limb.
type Radix struct {
	powers [blockLimbs + 1]residues // of a limb's weight
	// excess, added to a limb, carries into the top bit if the limb is too large.
	// It is 0 where every word is a limb.
	excess uint64
}

// The two radices: that of big.Word, and that of package decimal.
var (
	Binary  = newRadix(1, 0, 0)
	Decimal = newRadix(0, decimal.Base, 1<<63-decimal.Base)
)

func newRadix(hi, lo, excess uint64) *Radix {
	r := &Radix{excess: excess}
	for i, p := range primes {
		r.powers[0][i] = 1
		for j := range blockLimbs {
			r.powers[j+1][i] = p.mulAdd(r.powers[j][i], p.reduce(hi, lo), 0)
		}
	}
	return r
}

// residues applies Horner's rule to blocks of limbs.
func (r *Radix) residues(x []big.Word) (result residues) {
	for len(x) > 0 {
		block := x[(len(x)-1)&^(blockLimbs-1):]
		x = x[:len(x)-len(block)]
		if r.excess != 0 && r.overflows(block) {
			result[0]++ // such a limb would print wrongly, so the check must fail
		}
		var a, b, c sum
		weight := &r.powers[blockLimbs]
		a, b, c = a.plus(result[0], weight[0]), b.plus(result[1], weight[1]), c.plus(result[2], weight[2])
		powers := r.powers[:len(block)]
		for j, limb := range block {
			w := &powers[j]
			a, b, c = a.plus(uint64(limb), w[0]), b.plus(uint64(limb), w[1]), c.plus(uint64(limb), w[2])
		}
		result = residues{primes[0].reduce(a.hi, a.lo), primes[1].reduce(b.hi, b.lo), primes[2].reduce(c.hi, c.lo)}
	}
	return result
}

func (r *Radix) overflows(block []big.Word) bool {
	var tops uint64
	for _, limb := range block {
		tops |= uint64(limb) | (uint64(limb) + r.excess)
	}
	return tops>>63 != 0
}

type sum struct{ hi, lo uint64 }

func (s sum) plus(x, y uint64) sum {
	hi, lo := bits.Mul64(x, y)
	lo, carry := bits.Add64(s.lo, lo, 0)
	hi, _ = bits.Add64(s.hi, hi, carry)
	return sum{hi, lo}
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
		weight := r.powers[1][i]
		for range parallelLog {
			weight = p.mulAdd(weight, weight, 0)
		}
		for k := len(pieces) - 1; k >= 0; k-- {
			result[i] = p.mulAdd(result[i], weight, pieces[k][i])
		}
	}
	return result
}
