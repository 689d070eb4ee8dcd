package word

import "math/bits"

// GCD returns g = gcd(a, b) and u with ua ≡ g (mod b), for a ≥ 0 and b > 0.
func GCD(a, b int64) (g, u int64) {
	r, rNext := uint64(b), uint64(a)
	var uNext int64 = 1
	for rNext != 0 {
		q := int64(r / rNext)
		r, rNext = rNext, r%rNext
		u, uNext = uNext, u-q*uNext
	}
	return int64(r), u
}

// Jacobi returns the Jacobi symbol (a/n), for odd n.
func Jacobi(a, n uint64) int {
	var flips uint64 // bit 1 holds the sign
	for a %= n; a != 0; a, n = n%a, a {
		twos := uint64(bits.TrailingZeros64(a))
		a >>= twos
		flips ^= twos<<1&(n^n>>1) ^ a&n // (2/n) = −1 for n ≡ ±3 (mod 8); then reciprocity
	}
	if n != 1 {
		return 0
	}
	return 1 - int(flips&2)
}

// Primes returns the primes up to limit, in order.
func Primes(limit int) []uint32 {
	if limit < 2 {
		return nil
	}
	composite := make([]bool, (limit+1)/2) // of the odd numbers
	primes := append(make([]uint32, 0, 2*limit/bits.Len(uint(limit))), 2)
	for i := 1; i < len(composite); i++ {
		if p := 2*i + 1; !composite[i] {
			primes = append(primes, uint32(p))
			for j := p * p / 2; j < len(composite); j += p {
				composite[j] = true
			}
		}
	}
	return primes
}
