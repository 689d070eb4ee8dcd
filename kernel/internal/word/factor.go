package word

import (
	"math/bits"
	"slices"
	"sync"
)

// Divisor tests for divisibility by an odd prime with one product: n is a
// multiple exactly when n·Inverse, which is then the quotient, is at most Limit.
type Divisor struct{ Inverse, Limit, Prime uint64 }

// NewDivisor prepares an odd p.
func NewDivisor(p uint64) Divisor {
	inverse := p // right to 3 bits, and each of Newton's steps doubles that
	for range 5 {
		inverse *= 2 - p*inverse
	}
	return Divisor{inverse, ^uint64(0) / p, p}
}

const trialBound = 1 << 10

var trialDivisors = sync.OnceValue(func() (all []Divisor) {
	for _, p := range Primes(trialBound)[1:] {
		all = append(all, NewDivisor(uint64(p)))
	}
	return all
})

// Factor appends the prime factors of n > 0 in order, each as often as it divides.
func Factor(primes []uint64, n uint64) []uint64 {
	for ; n%2 == 0; n /= 2 {
		primes = append(primes, 2)
	}
	for _, d := range trialDivisors() {
		for q := n * d.Inverse; q <= d.Limit; q = n * d.Inverse {
			primes, n = append(primes, d.Prime), q
		}
	}
	small := len(primes)
	primes = appendLarge(primes, n)
	slices.Sort(primes[small:])
	return primes
}

// appendLarge factors n, which has no factor below trialBound.
func appendLarge(primes []uint64, n uint64) []uint64 {
	if n == 1 {
		return primes
	}
	m := modulus(NewDivisor(n))
	if n < trialBound*trialBound || m.isPrime() {
		return append(primes, n)
	}
	d := m.rho()
	return appendLarge(appendLarge(primes, d), n/d)
}

// modulus is arithmetic in Montgomery's form modulo an odd number, held in Prime.
type modulus Divisor

func (m modulus) mul(x, y uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	drop, _ := bits.Mul64(lo*m.Inverse, m.Prime)
	return m.sub(hi, drop)
}

func (m modulus) sub(x, y uint64) uint64 {
	d, borrow := bits.Sub64(x, y, 0)
	return d + m.Prime&-borrow
}

// The first k bases of the strong test decide
// every number below witnessBounds[k−1], and all twelve every word.
var (
	witnessBases  = [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}
	witnessBounds = [...]uint64{2047, 1373653, 25326001, 3215031751, 2152302898747, 3474749660383, 341550071728321}
)

func (m modulus) isPrime() bool {
	n := m.Prime
	one, twos := -n%n, bits.TrailingZeros64(n-1)
	for i, base := range witnessBases {
		_, power := bits.Div64(base, 0, n)
		x := one
		for e := (n - 1) >> twos; e > 0; e, power = e>>1, m.mul(power, power) {
			if e&1 == 1 {
				x = m.mul(x, power)
			}
		}
		passes := x == one || x == n-one
		for k := 1; k < twos && !passes; k++ {
			x = m.mul(x, x)
			passes = x == n-one
		}
		if !passes || i < len(witnessBounds) && n < witnessBounds[i] {
			return passes
		}
	}
	return true
}

// rho returns a proper factor of a composite, by Brent's form of Pollard's method.
func (m modulus) rho() uint64 {
	const batch = 64
	for c := uint64(1); ; c++ {
		y, product, d := c, uint64(1), uint64(1)
		for length := batch; d == 1; length *= 2 {
			x := y
			for k := 0; k < length && d == 1; k += batch {
				start := y
				for range batch {
					y = m.sub(m.mul(y, y), c)
					product = m.mul(product, m.sub(x, y))
				}
				if d = binaryGCD(product, m.Prime); d != m.Prime {
					continue
				}
				for d = 1; d == 1; d = binaryGCD(m.sub(x, start), m.Prime) { // all factors fell in one batch
					start = m.sub(m.mul(start, start), c)
				}
			}
		}
		if d != m.Prime {
			return d
		}
	}
}

// binaryGCD returns gcd(a, odd).
func binaryGCD(a, odd uint64) uint64 {
	for a != 0 {
		a >>= bits.TrailingZeros64(a)
		a, odd = max(a, odd)-min(a, odd), min(a, odd)
	}
	return odd
}
