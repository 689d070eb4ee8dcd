// Package ring is the exact arithmetic of small numbers in a real quadratic
// field: orders, elements and ideals.
package ring

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"

	"github.com/pellbench/pellbench/kernel/internal/fault"
)

// Order is a real quadratic order, whose members are written (x + y√D)/σ.
// With σ = 1 it is Z[√D]; with σ = 2 it is the order of discriminant D.
type Order struct {
	D     *big.Int // positive and not a square
	Root  *big.Int // ⌊√D⌋
	Sigma int64
}

// NewOrder returns the order of d and sigma, or false when d is a square.
func NewOrder(d *big.Int, sigma int64) (Order, bool) {
	root, square := Sqrt(d)
	return Order{D: d, Root: root, Sigma: sigma}, !square
}

// Sqrt returns ⌊√n⌋ for n ≥ 0, and whether n is a square.
func Sqrt(n *big.Int) (root *big.Int, square bool) {
	if n.IsUint64() {
		r := WordSqrt(n.Uint64())
		return big.NewInt(int64(r)), r*r == n.Uint64()
	}
	// The root of the top half, and one of Newton's steps, leave it a unit or two too
	// large at most. math/big takes every step at full length.
	shift := uint(n.BitLen() / 4)
	root, _ = Sqrt(new(big.Int).Rsh(n, 2*shift))
	root.Lsh(root, shift)
	root.Rsh(root.Add(root, new(big.Int).Quo(n, root)), 1)
	excess := new(big.Int).Mul(root, root)
	for excess.Sub(excess, n); excess.Sign() > 0; excess.Sub(excess, root) {
		excess.Sub(excess, root)
		root.Sub(root, big.NewInt(1))
	}
	return root, excess.Sign() == 0
}

// WordSqrt returns ⌊√n⌋. Floating point proposes, and exact products decide.
func WordSqrt(n uint64) uint64 {
	for root := uint64(math.Sqrt(float64(n))) + 1; ; root-- {
		if hi, lo := bits.Mul64(root, root); hi == 0 && lo <= n {
			return root
		}
	}
}

// Discriminant returns 4D/σ².
func (o Order) Discriminant() *big.Int {
	if o.Sigma == 2 {
		return o.D
	}
	return new(big.Int).Lsh(o.D, 2)
}

// Ideal is the lattice with basis Q/σ and (P + √D)/σ, where Q > 0 and σQ
// divides D − P². Its norm is Q/σ. It is the state (m, u) of the chakravāla, and
// stands for the complete quotient (P + √D)/Q of a continued fraction.
type Ideal struct{ Q, P *big.Int }

// Whole returns the order itself as an ideal.
func (o Order) Whole() Ideal {
	return Ideal{Q: big.NewInt(o.Sigma), P: big.NewInt(int64(o.D.Bit(0)) * (o.Sigma - 1))}
}

// Cofactor returns (P² − D)/Q.
func (o Order) Cofactor(i Ideal) *big.Int {
	r := new(big.Int).Mul(i.P, i.P)
	return r.Quo(r.Sub(r, o.D), i.Q)
}

// Checked checks a caller's d, and returns Z[√d] for sigma = 1 or the order of
// discriminant d for sigma = 2.
func Checked(d *big.Int, sigma int64) (Order, error) {
	name := "D"
	if sigma == 2 {
		name = "the discriminant"
	}
	switch {
	case d == nil:
		return Order{}, fault.Invalid(name + " is nil")
	case d.Sign() <= 0:
		return Order{}, fault.Invalid(fmt.Sprintf("%s must be positive, and %s is not", name, fault.Brief(d)))
	case sigma == 2 && d.Bit(1) == 1:
		return Order{}, fault.Invalid(fault.Brief(d) + " is no discriminant: it must be 0 or 1 modulo 4 (that of Z[√D] is 4D)")
	}
	o, ok := NewOrder(new(big.Int).Set(d), sigma)
	if !ok {
		return o, fmt.Errorf("%s = %s is %w, so there are only the trivial solutions", name, fault.Brief(d), fault.ErrSquare)
	}
	return o, nil
}
