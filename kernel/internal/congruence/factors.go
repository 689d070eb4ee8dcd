// Package congruence solves quadratic congruences, given the factors of the modulus.
package congruence

import (
	"iter"
	"math/big"
	"slices"
)

// Power is a prime with its exponent, which may be 0.
type Power struct {
	Prime    *big.Int
	Exponent int
}

// Factors is a positive number as powers of distinct primes.
type Factors []Power

// Collect groups primes that are in order.
func Collect(primes []*big.Int) (f Factors) {
	for _, p := range primes {
		if len(f) == 0 || f[len(f)-1].Prime.Cmp(p) != 0 {
			f = append(f, Power{Prime: p})
		}
		f[len(f)-1].Exponent++
	}
	return f
}

// Value returns the prime power.
func (p Power) Value() *big.Int { return new(big.Int).Exp(p.Prime, big.NewInt(int64(p.Exponent)), nil) }

// Remove divides n ≠ 0 by d > 1 as often as it can, and returns how often.
func Remove(n, d *big.Int) (times int) {
	q, r := new(big.Int).QuoRem(n, d, new(big.Int))
	if r.Sign() != 0 {
		return 0
	}
	// Going by squares keeps a high power from taking quadratic time.
	times = 1 + 2*Remove(n.Set(q), new(big.Int).Mul(d, d))
	if q.QuoRem(n, d, r); r.Sign() == 0 {
		n.Set(q)
		times++
	}
	return times
}

// Count returns the number of d with dᵏ dividing f.
func (f Factors) Count(k int) float64 {
	count := 1.0
	for _, p := range f {
		count *= float64(p.Exponent/k + 1)
	}
	return count
}

// Divisors yields each d > 0 with dᵏ dividing f, and the factors of f/dᵏ. It begins with 1.
func (f Factors) Divisors(k int) iter.Seq2[*big.Int, Factors] {
	return func(yield func(*big.Int, Factors) bool) {
		if len(f) == 0 {
			yield(big.NewInt(1), nil)
			return
		}
		last := f[len(f)-1]
		for d, rest := range f[:len(f)-1].Divisors(k) {
			for e := last.Exponent; e >= 0; e, d = e-k, new(big.Int).Mul(d, last.Prime) {
				if !yield(d, append(slices.Clip(rest), Power{last.Prime, e})) {
					return
				}
			}
		}
	}
}
