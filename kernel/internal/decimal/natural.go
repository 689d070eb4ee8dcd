package decimal

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/kernel/internal/arith"
)

// Natural is a number in little-endian limbs below Base.
type Natural []big.Word

// New returns n zero limbs, with a few more to grow into.
func New(n int) Natural { return backends.NewWords(n + 8)[:n] }

// Trim returns x without high zero limbs.
func (x Natural) Trim() Natural {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

// extend returns x with zero limbs up to length n.
func (x Natural) extend(n int) Natural {
	return append(x, make(Natural, max(n-len(x), 0))...)
}

// Short returns |n|. It takes quadratic time.
func Short(n *big.Int) Natural {
	var x Natural
	for rest, limb, base := new(big.Int).Abs(n), new(big.Int), big.NewInt(Base); rest.Sign() > 0; {
		rest.QuoRem(rest, base, limb)
		x = append(x, big.Word(limb.Uint64()))
	}
	return x
}

// pieceLimbs is how much of a linear pass a thread takes at a time.
const pieceLimbs = 1 << 14

func pieces(n int) int { return (n + pieceLimbs - 1) / pieceLimbs }

func (x Natural) piece(k int) Natural { return x[k*pieceLimbs : min(len(x), (k+1)*pieceLimbs)] }

// add adds c, with |c| < 2⁶², to z modulo Base^len(z).
func (z Natural) add(c int64) {
	for i := 0; i < len(z) && c != 0; i++ {
		c += int64(z[i])
		limb := c % Base
		limb += limb >> 63 & Base
		z[i], c = big.Word(limb), (c-limb)/Base
	}
}

// Term is a short factor, of either sign, times a long number.
type Term struct {
	Factor *big.Int
	Of     Natural
}

// Sum returns a + b + constant, which must not be negative. If overwrite is set
// it may build the sum in a.Of.
func Sum(threads int, a, b Term, constant *big.Int, overwrite bool) Natural {
	aLimbs, bLimbs, constantLimbs := Short(a.Factor), Short(b.Factor), Short(constant)
	if len(bLimbs) == 0 {
		b.Of = nil
	}
	// Working modulo Base^n, with n large enough, the signs take care of themselves.
	n := max(len(a.Of)+len(aLimbs), len(b.Of)+len(bLimbs), len(constantLimbs)) + 1
	var z Natural
	if overwrite && len(aLimbs) <= 1 {
		z = a.Of.extend(n)
	} else {
		z = New(n)
	}
	limb := func(t Term, limbs Natural, j int) scaled {
		if j >= len(limbs) {
			return scaled{}
		}
		return scaled{uint64(limbs[j]), t.Factor.Sign() < 0, t.Of}
	}
	if unchanged := overwrite && len(bLimbs) == 0 && slices.Equal(aLimbs, Natural{1}) && a.Factor.Sign() > 0; !unchanged {
		z.combine(threads, limb(a, aLimbs, 0), limb(b, bLimbs, 0))
	}
	for j := 1; j < max(len(aLimbs), len(bLimbs)); j++ {
		for _, next := range [...]scaled{limb(a, aLimbs, j), limb(b, bLimbs, j)} {
			if next.factor != 0 {
				z[j:].combine(threads, scaled{factor: 1, limbs: z[j:]}, next)
			}
		}
	}
	for j, c := range constantLimbs {
		z[j:].add(int64(constant.Sign()) * int64(c))
	}
	return z.Trim()
}

// scaled is ±factor·limbs, with a factor below Base.
type scaled struct {
	factor   uint64
	negative bool
	limbs    Natural
}

// zeros stands in for a piece beyond the end of a number.
var zeros [pieceLimbs]big.Word

// piece returns n limbs from piece k on.
func (s scaled) piece(k, n int) Natural {
	switch rest := s.limbs[min(k*pieceLimbs, len(s.limbs)):]; {
	case len(rest) >= n:
		return rest[:n]
	case len(rest) == 0:
		return zeros[:n]
	default:
		return slices.Clone(rest).extend(n)
	}
}

// complement returns what turns a limb v into Base − 1 − v, as v^flip + offset, if
// s is negative. For then −x = (the complement of x) + 1, modulo Base^n.
func (s scaled) complement() (flip, offset uint64) {
	if s.negative {
		return ^uint64(0), Base
	}
	return 0, 0
}

// combine sets z = a + b modulo Base^len(z). Either may lie in z itself.
func (z Natural) combine(threads int, a, b scaled) {
	carries := make([]uint64, pieces(len(z)))
	arith.Each(len(carries), threads, func(k int) {
		out := z.piece(k)
		if b.factor == 0 && !a.negative {
			carries[k] = scale(out, a.piece(k, len(out)), a.factor)
		} else {
			carries[k] = combine(out, a.piece(k, len(out)), b.piece(k, len(out)), a, b)
		}
	})
	for k, c := range carries[:len(carries)-1] {
		z[(k+1)*pieceLimbs:].add(int64(c))
	}
	for _, s := range [...]scaled{a, b} {
		if s.negative {
			z.add(int64(s.factor))
		}
	}
}

// The two loops below divide each product on its own, and add the quotient to the
// next limb afterwards, so that no division waits for another.

func scale(z, x Natural, factor uint64) (carry uint64) {
	factor <<= Shift
	for i, limb := range x[:len(z)] {
		q, r := Div64(bits.Mul64(uint64(limb), factor))
		r, over := bits.Sub64(r>>Shift+carry, Base, 0)
		z[i], carry = big.Word(r+Base&-over), q+1-over
	}
	return carry
}

func combine(z, x, y Natural, a, b scaled) (carry uint64) {
	xFlip, xOffset := a.complement()
	yFlip, yOffset := b.complement()
	xFactor, yFactor := a.factor<<Shift, b.factor<<Shift
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		hi, lo := bits.Mul64(uint64(x[i])^xFlip+xOffset, xFactor)
		hi2, lo2 := bits.Mul64(uint64(y[i])^yFlip+yOffset, yFactor)
		lo, k := bits.Add64(lo, lo2, 0)
		hi, _ = bits.Add64(hi, hi2, k)
		q, r := Div64(hi, lo)
		r, over := bits.Sub64(r>>Shift+carry, Base, 0)
		r, carry = r+Base&-over, q+1-over
		if r >= Base { // only with factors near Base
			r, carry = r-Base, carry+1
		}
		z[i] = big.Word(r)
	}
	return carry
}
