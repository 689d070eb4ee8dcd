package factor

import (
	"math/big"
	"math/bits"
	"slices"
)

// relation is x² ≡ large·root²·Π factors (mod n).
type relation struct {
	x, root *big.Int
	large   uint64 // a prime outside the base, or 1
	factors []int32
}

// elimination is Gaussian elimination over GF(2), one relation at a time, so that
// the first dependency is tried as soon as it exists.
type elimination struct {
	n       *big.Int
	base    *base
	partial map[uint64]relation // by their large prime
	full    []relation
	pivots  []row // by their highest column: the large primes are rare, so rows stay sparse for long
	// trivial counts the dependencies that gave no factor.
	trivial int
}

// row is a sum of relations: its odd exponents, and which relations they are.
type row struct{ exponents, members bitSet }

type bitSet []uint64

func (s bitSet) flip(i int) { s[i/64] ^= 1 << (i % 64) }

func (s bitSet) add(t bitSet) {
	for i, w := range t {
		s[i] ^= w
	}
}

func newElimination(n *big.Int, b *base) *elimination {
	return &elimination{n: n, base: b, partial: map[uint64]relation{}, pivots: make([]row, firstOdd+len(b.odd))}
}

// add takes a relation, and returns a proper factor of n if that completes one.
func (e *elimination) add(r relation) *big.Int {
	if r.large > 1 {
		twin, seen := e.partial[r.large]
		if !seen {
			e.partial[r.large] = r
			return nil
		}
		x := new(big.Int).Mul(r.x, twin.x)
		r = relation{x.Mod(x, e.n), new(big.Int).SetUint64(r.large), 1, slices.Concat(r.factors, twin.factors)}
	}
	sum := row{make(bitSet, len(e.pivots)/64+1), make(bitSet, len(e.full)/64+1)}
	for _, index := range r.factors {
		sum.exponents.flip(int(index))
	}
	sum.members.flip(len(e.full))
	e.full = append(e.full, r)
	for top := len(sum.exponents) - 1; top >= 0; {
		if sum.exponents[top] == 0 {
			top--
			continue
		}
		pivot := &e.pivots[64*top+bits.Len64(sum.exponents[top])-1]
		if pivot.members == nil {
			*pivot = row{sum.exponents[:top+1], sum.members}
			return nil
		}
		sum.exponents.add(pivot.exponents)
		sum.members.add(pivot.members)
	}
	d := e.congruence(sum.members)
	if d.Cmp(one) == 0 || d.Cmp(e.n) == 0 {
		e.full, e.trivial = e.full[:len(e.full)-1], e.trivial+1
		return nil
	}
	return d
}

// congruence multiplies relations into x² ≡ y², and returns gcd(x − y, n).
func (e *elimination) congruence(members bitSet) *big.Int {
	x, y, exponents := big.NewInt(1), big.NewInt(1), make([]int64, len(e.pivots))
	for i, r := range e.full {
		if members[i/64]>>(i%64)&1 == 1 {
			x.Mod(x.Mul(x, r.x), e.n)
			y.Mod(y.Mul(y, r.root), e.n)
			for _, index := range r.factors {
				exponents[index]++
			}
		}
	}
	for index, exponent := range exponents {
		if exponent > 0 {
			y.Mod(y.Mul(y, new(big.Int).Exp(e.base.prime(int32(index)), big.NewInt(exponent/2), e.n)), e.n)
		}
	}
	return x.GCD(nil, nil, x.Sub(x, y), e.n)
}
