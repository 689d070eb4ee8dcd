package ntt

import (
	"math"
	"math/big"
	"math/bits"
)

// Every product is taken modulo these three primes, each of the form
// 2⁵⁰ − k·2³⁰ + 1. They are below 2⁵⁰, so that four times one fits IFMA's 52 bits,
// and they have roots of unity of order 2³⁰. Of the primes of this form, these
// have reciprocals that a float64 holds unusually well, which the AVX2 path needs.
const (
	p0 = 1<<50 - 76<<30 + 1
	p1 = 1<<50 - 78<<30 + 1
	p2 = 1<<50 - 121<<30 + 1

	primeCount = 3
	rootLog    = 30
)

var (
	primes     = [primeCount]uint64{p0, p1, p2}
	generators = [primeCount]int64{7, 3, 7}
)

// constants is a prime as the kernels read it.
type constants = [modulusWords]uint64

const (
	wordP               = iota
	wordInverse         // 1/p modulo 2⁶⁴
	wordExcess          // 2⁵⁰ − p
	wordFloatP          // the bits of a float64
	wordFloatReciprocal // likewise
	modulusWords
)

func newConstants(p uint64) constants {
	inverse := p // right to 3 bits, and each of Newton's steps doubles that
	for range 5 {
		inverse *= 2 - p*inverse
	}
	return constants{p, inverse, 1<<50 - p, math.Float64bits(float64(p)), math.Float64bits(1 / float64(p))}
}

// montgomery returns xy/2⁶⁴ modulo p, in (−p, p) as a signed word, for y < p.
func montgomery(x, y uint64, m *constants) uint64 {
	hi, lo := bits.Mul64(x, y)
	drop, _ := bits.Mul64(lo*m[wordInverse], m[wordP])
	return hi - drop
}

// field is arithmetic modulo one prime, on elements in Montgomery's form x·2⁶⁴.
type field struct {
	*constants
	one uint64
	// roots[direction] holds the twiddles, as three tables of 10 bits each.
	roots [2][3][1 << rootBits]uint64
}

const rootBits = 10

type direction int

const (
	forward direction = iota
	inverse
)

func (f *field) mul(x, y uint64) uint64 {
	r := montgomery(x, y, f.constants)
	return min(r, r+f.constants[wordP])
}

func (f *field) neg(x uint64) uint64 { return f.constants[wordP] - x }

// element returns x^exponent, where the exponent may be negative.
func (f *field) element(x, exponent int64) uint64 {
	p := new(big.Int).SetUint64(f.constants[wordP])
	power := new(big.Int).Exp(big.NewInt(x), big.NewInt(exponent), p)
	return power.Mod(power.Lsh(power, 64), p).Uint64()
}

func (f *field) init(m *constants, generator int64) {
	f.constants = m
	f.one = f.element(1, 1)
	for d, sign := range [...]int64{forward: 1, inverse: -1} {
		var byBit [3 * rootBits]uint64 // byBit[k] has order 2^(k+2)
		w := f.element(generator, sign*int64((m[wordP]-1)>>rootLog))
		for k := rootLog - 2; k >= 0; k-- {
			byBit[k], w = w, f.mul(w, w)
		}
		for t := range f.roots[d] {
			table := &f.roots[d][t]
			table[0] = f.one
			for j := 1; j < len(table); j++ {
				top := bits.Len(uint(j)) - 1
				table[j] = f.mul(table[j-1<<top], byBit[t*rootBits+top])
			}
		}
	}
}

// root returns the twiddle w[j], or its inverse. At every level of a transform,
// block j splits Xⁿ − w[j]² into its children 2j and 2j + 1, which are X^(n/2) ∓ w[j].
// So w[j] is a root of unity to the power of j's bits reversed, and
// w[i + j] = w[i]·w[j] when i and j share no bit.
func (f *field) root(d direction, j int) uint64 {
	const mask = 1<<rootBits - 1
	w := f.roots[d][0][j&mask]
	for t := 1; j > mask; t++ {
		j >>= rootBits
		w = f.mul(w, f.roots[d][t][j&mask])
	}
	return w
}

func (f *field) add(x, y uint64) uint64 { return min(x+y, x+y-f.constants[wordP]) }
