// Package integer writes formulas on big integers as expressions. Each function
// returns a new number, and changes no argument. A nil argument counts as 0, so
// that the methods of a zero Form or Matrix are harmless.
package integer

import (
	"cmp"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/fault"
)

var zero = new(big.Int)

func value(x *big.Int) *big.Int { return cmp.Or(x, zero) }

// Of returns n.
func Of(n int64) *big.Int { return big.NewInt(n) }

// Copy returns x.
func Copy(x *big.Int) *big.Int { return new(big.Int).Set(value(x)) }

// Neg returns −x.
func Neg(x *big.Int) *big.Int { return new(big.Int).Neg(value(x)) }

// Abs returns |x|.
func Abs(x *big.Int) *big.Int { return new(big.Int).Abs(value(x)) }

// Sub returns x − y.
func Sub(x, y *big.Int) *big.Int { return new(big.Int).Sub(value(x), value(y)) }

// Quo returns x/y, rounded towards zero.
func Quo(x, y *big.Int) *big.Int { return new(big.Int).Quo(x, y) }

// Mod returns x modulo y, from 0 to |y| − 1.
func Mod(x, y *big.Int) *big.Int { return new(big.Int).Mod(x, y) }

// Sum returns the sum of the terms.
func Sum(terms ...*big.Int) *big.Int {
	z := new(big.Int)
	for _, term := range terms {
		z.Add(z, value(term))
	}
	return z
}

// longWords is the length from which math/big is no longer the fastest.
const longWords = 256

// Mul returns the product of the factors, on the fastest backend if they are long.
func Mul(x, y *big.Int, more ...*big.Int) *big.Int {
	z, x, y := new(big.Int), value(x), value(y)
	if min(len(x.Bits()), len(y.Bits())) < longWords {
		z.Mul(x, y)
	} else {
		arith.Fastest().Mul(z, x, y)
	}
	if len(more) > 0 {
		return Mul(z, more[0], more[1:]...)
	}
	return z
}

// Dot returns ab + cd.
func Dot(a, b, c, d *big.Int) *big.Int {
	z := Mul(a, b)
	return z.Add(z, Mul(c, d))
}

// Cross returns ab − cd.
func Cross(a, b, c, d *big.Int) *big.Int {
	z := Mul(a, b)
	return z.Sub(z, Mul(c, d))
}

// Exactly returns x/y, and whether that is whole.
func Exactly(x, y *big.Int) (*big.Int, bool) {
	q, r := new(big.Int).QuoRem(x, y, new(big.Int))
	return q, r.Sign() == 0
}

// GCD returns the greatest common divisor, which is 0 only if all are.
func GCD(values ...*big.Int) *big.Int {
	g := new(big.Int)
	for _, v := range values {
		g.GCD(nil, nil, g, v)
	}
	return g
}

// Bezout returns g = gcd(a, b) = ua + vb.
func Bezout(a, b *big.Int) (g, u, v *big.Int) {
	u, v = new(big.Int), new(big.Int)
	return new(big.Int).GCD(u, v, a, b), u, v
}

// Is reports whether x = n.
func Is(x *big.Int, n int64) bool { return x.IsInt64() && x.Int64() == n }

// Present returns an error if any of a caller's numbers is nil.
func Present(values ...*big.Int) error {
	for _, v := range values {
		if v == nil {
			return fault.Invalid("a number is nil")
		}
	}
	return nil
}
