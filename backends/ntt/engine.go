package ntt

import "math/bits"

// A leaf is the part of a transform that is done within the first-level cache.
const (
	leafLog   = 10
	leafWords = 1 << leafLog
)

// engine is a path with its tables.
type engine struct {
	*kernels
	constants [primeCount]constants
	lanes     [primeCount]lane
	// garnerFactors[k] serve a transform of length 2ᵏ.
	garnerFactors [rootLog + 1][6]uint64
}

// lane is the transform modulo one prime.
type lane struct {
	*kernels
	field
	// twiddles[direction] are the first twiddles, as factors. They serve the
	// columns as they are, and the leaves after scaling.
	twiddles [2][leafWords]uint64
	// lastLevel is the first half of twiddles, in the order that the tails want.
	lastLevel [2][leafWords / 2]uint64
	half      uint64 // an element
}

func newEngine(k *kernels) *engine {
	e := &engine{kernels: k}
	for i := range e.lanes {
		e.constants[i] = newConstants(primes[i])
		l := &e.lanes[i]
		l.kernels = k
		l.init(&e.constants[i], generators[i])
		l.half = l.element(2, -1)
		for d := range l.twiddles {
			for j := range l.twiddles[d] {
				l.twiddles[d][j] = l.twiddle(direction(d), j)
			}
			copy(l.lastLevel[d][:], l.twiddles[d][:])
			for j := 0; k.lastTwiddle != nil && j < len(l.lastLevel[d]); j++ {
				l.lastLevel[d][j] = l.twiddles[d][k.lastTwiddle(j)]
			}
		}
	}
	e.prepareGarner()
	return e
}

func (l *lane) factor(x uint64) uint64            { return l.encode(&l.field, x) }
func (l *lane) twiddle(d direction, j int) uint64 { return l.factor(l.root(d, j)) }

// prepareGarner finds the factors that take a coefficient's three residues rᵢ to
// its digits in t₀ + p₀t₁ + p₀p₁t₂. Each rᵢ is too large by the length of the
// transform and too small by 2^lostBits, and s undoes both:
//
//	t₀ = sr₀,   t₁ = (sr₁ − t₀)/p₀,   t₂ = (sr₂ − t₀)/p₀p₁ − t₁/p₁.
func (e *engine) prepareGarner() {
	a, b, c := &e.lanes[0], &e.lanes[1], &e.lanes[2]
	overP0, overP1 := b.element(p0, -1), c.element(p1, -1)
	overBoth := c.mul(overP1, c.element(p0, -1))
	s := [primeCount]uint64{a.element(2, e.lostBits), b.element(2, e.lostBits), c.element(2, e.lostBits)}
	for k := range e.garnerFactors {
		e.garnerFactors[k] = [6]uint64{
			a.factor(s[0]),
			b.factor(b.neg(overP0)), b.factor(b.mul(s[1], overP0)),
			c.factor(c.neg(overBoth)), c.factor(c.neg(overP1)), c.factor(c.mul(s[2], overBoth)),
		}
		for i := range s {
			s[i] = e.lanes[i].mul(s[i], e.lanes[i].half)
		}
	}
}

// log2 returns the exponent of the least power of two that is n or more.
func log2(n int) int { return bits.Len(uint(n - 1)) }
