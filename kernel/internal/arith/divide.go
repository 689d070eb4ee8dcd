package arith

import (
	"math/big"

	"github.com/pellbench/pellbench/backends"
)

// Quo sets z to x/c rounded towards zero, for a short c > 0, and returns z.
// z must not be x.
func (e Engine) Quo(z, x, c *big.Int) *big.Int {
	divider, ok := e.Backend.(backends.Divider)
	a, b := x.Bits(), c.Bits()
	if !ok || len(a) < len(b) {
		return z.Quo(x, c)
	}
	// The remainder borrows the words after the quotient.
	words := room(z, len(a)+1)
	q := words[:len(a)-len(b)+1]
	divider.QuoRem(q, words[len(q):], a, b)
	return setSigned(z, q, x.Sign())
}

// Divisor divides by one long number many times.
type Divisor struct {
	y *big.Int
	// inverse is 2^(n + precision)/y to within a few units, where y has n bits.
	// It is nil when the backend divides by itself.
	inverse   *big.Int
	precision int
}

// newtonBits is the precision below which math/big's division beats Newton's method.
const newtonBits = 64 * 1024

// NewDivisor prepares y > 0 for quotients of at most quotientBits bits.
func (e Engine) NewDivisor(y *big.Int, quotientBits int) Divisor {
	if _, ok := e.Backend.(backends.Divider); ok {
		return Divisor{y: y}
	}
	precision := quotientBits + 8
	return Divisor{y: y, inverse: e.reciprocal(y, precision), precision: precision}
}

// reciprocal returns 2^(n + p)/y to within a few units, where y has n bits.
// Newton's step r′ = r + r(1 − yr) doubles the number of right bits.
func (e Engine) reciprocal(y *big.Int, p int) *big.Int {
	if excess := y.BitLen() - p - 16; excess > 0 {
		y = new(big.Int).Rsh(y, uint(excess))
	}
	n := y.BitLen()
	if p <= newtonBits {
		r := powerOfTwo(n + p)
		return r.Quo(r, y)
	}
	half := p/2 + 16
	r := e.reciprocal(y, half)
	defect := powerOfTwo(n + half)
	defect.Sub(defect, e.Mul(new(big.Int), y, r))
	correction := e.Mul(new(big.Int), r, defect)
	correction.Rsh(correction, uint(n+2*half-p))
	return correction.Add(correction, r.Lsh(r, uint(p-half)))
}

func powerOfTwo(n int) *big.Int { return new(big.Int).SetBit(new(big.Int), n, 1) }

// QuoRem returns the quotient and remainder of x ≥ 0 by d.
func (e Engine) QuoRem(x *big.Int, d Divisor) (q, r *big.Int) {
	q, r = new(big.Int), new(big.Int)
	a, b := x.Bits(), d.y.Bits()
	if len(a) < len(b) {
		return q, r.Set(x)
	}
	if divider, ok := e.Backend.(backends.Divider); ok {
		quo, rem := room(q, len(a)-len(b)+1), room(r, len(b))
		divider.QuoRem(quo, rem, a, b)
		return q.SetBits(quo), r.SetBits(rem)
	}
	// Barrett's estimate is off by a few units, which one short division mends.
	e.Mul(q, r.Rsh(x, uint(d.y.BitLen()-1)), d.inverse)
	q.Rsh(q, uint(d.precision+1))
	r.Sub(x, e.Mul(r, q, d.y))
	fix, r := new(big.Int).DivMod(r, d.y, new(big.Int))
	return q.Add(q, fix), r
}
