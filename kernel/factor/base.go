package factor

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/word"
)

const maxMultiplier = 400

// primeBound returns the bound on the factor base for n, a multiple of
// exp(½√(ln n·ln ln n)). BenchmarkMethods is flat within a factor of two of it.
// It is never below a multiplier, so an n with no factor in the base shares none with k.
func primeBound(n *big.Int) int {
	log := max(ring.Log(n), 3)
	return max(int(min(300+0.4*math.Exp(math.Sqrt(log*math.Log(log))/2), 500_000)), maxMultiplier)
}

// multipliers returns square-free k, the best first. Knuth and Schroeppel's score
// is what small primes are expected to take out of a term of √(kn), less its growth.
func multipliers(n *big.Int) []int64 {
	primes := word.Primes(200)[1:]
	residues := make([]uint64, len(primes))
	for i, p := range primes {
		residues[i] = new(big.Int).Mod(n, big.NewInt(int64(p))).Uint64()
	}
	var ks []int64
	score := map[int64]float64{}
	for k := int64(1); k <= maxMultiplier; k++ {
		if factors := word.Factor(nil, uint64(k)); len(slices.Compact(slices.Clone(factors))) < len(factors) {
			continue
		}
		twos := [8]float64{1. / 3, 4. / 3, 1. / 3, 1. / 3, 1. / 3, 2. / 3, 1. / 3, 1. / 3}[uint64(k)*uint64(n.Bits()[0])%8]
		ks, score[k] = append(ks, k), twos*math.Ln2-math.Log(float64(k))/2
		for i, p := range primes {
			q := float64(p)
			score[k] += math.Log(q) * [...]float64{0, 1 / (q + 1), 2 * q / (q*q - 1)}[1+word.Jacobi(uint64(k)*residues[i], uint64(p))]
		}
	}
	slices.SortStableFunc(ks, func(a, b int64) int { return cmp.Compare(score[b], score[a]) })
	return ks
}

// base is the primes that can divide a term Q of √D: those modulo which D is a square.
// In a list of factors, 0 stands for −1, 1 for 2, and 2 + i for odd[i].
type base struct {
	odd []word.Divisor
	// A term is dropped at a cut if what is left of it is still too long.
	cuts []cut
	// largeBound bounds the cofactors that are kept, in the hope of a second one like them.
	largeBound uint64
}

type cut struct{ primes, maxBits int }

const (
	minusOne = iota
	two
	firstOdd
)

func newBase(o ring.Order, primes []uint32) *base {
	b := new(base)
	residue, prime := new(big.Int), new(big.Int)
	for _, p := range primes[1:] {
		if word.Jacobi(residue.Mod(o.D, prime.SetUint64(uint64(p))).Uint64(), uint64(p)) >= 0 {
			b.odd = append(b.odd, word.NewDivisor(uint64(p)))
		}
	}
	// Below the square of the largest prime, a cofactor is prime.
	largest := uint64(primes[len(primes)-1])
	b.largeBound = largest * min(largest, 100)
	// This is Pomerance's early abort: by each cut, a share of the bits that must go has to be gone.
	n, start := float64(len(b.odd)), float64(o.Root.BitLen())
	excess := start - float64(bits.Len64(b.largeBound))
	for _, stage := range [][2]float64{{math.Pow(n, 0.4), 0.25}, {math.Pow(n, 0.65), 0.55}, {math.Pow(n, 0.85), 0.8}} {
		if excess > 8 {
			b.cuts = append(b.cuts, cut{int(stage[0]), int(start - stage[1]*excess)})
		}
	}
	b.cuts = append(b.cuts, cut{len(b.odd), 128})
	return b
}

func (b *base) prime(index int32) *big.Int {
	switch index {
	case minusOne:
		return big.NewInt(-1)
	case two:
		return big.NewInt(2)
	}
	return new(big.Int).SetUint64(b.odd[index-firstOdd].Prime)
}

// divide appends the factors of q > 0 that are in the base, and returns the
// cofactor, or false if the term was dropped on the way.
func (b *base) divide(factors []int32, q word.Wide) ([]int32, word.Wide, bool) {
	hi, lo := uint64(q.Hi), q.Lo
	for ; lo&1 == 0; hi, lo = hi>>1, lo>>1|hi<<63 {
		factors = append(factors, two)
	}
	i := 0
	for _, c := range b.cuts {
		for hi != 0 && i < c.primes {
			// Exact division from the low word up: what is left of the high word must be a multiple too.
			d := &b.odd[i]
			low := lo * d.Inverse
			borrow, _ := bits.Mul64(low, d.Prime)
			if high := (hi - borrow) * d.Inverse; hi >= borrow && high <= d.Limit {
				factors, hi, lo = append(factors, firstOdd+int32(i)), high, low
			} else {
				i++
			}
		}
		for i = nextDivisor(b.odd[:c.primes], i, lo); i < c.primes; i = nextDivisor(b.odd[:c.primes], i, lo) {
			factors, lo = append(factors, firstOdd+int32(i)), lo*b.odd[i].Inverse
		}
		if hi != 0 && 64+bits.Len64(hi) > c.maxBits || hi == 0 && bits.Len64(lo) > c.maxBits {
			return factors, word.Wide{}, false
		}
	}
	return factors, word.Wide{Hi: int64(hi), Lo: lo}, true
}

// nextDivisor returns the index of the first divisor of n from i on, or the length. It is the hot loop.
func nextDivisor(divisors []word.Divisor, i int, n uint64) int {
	for ; i < len(divisors); i++ {
		if n*divisors[i].Inverse <= divisors[i].Limit {
			break
		}
	}
	return i
}
