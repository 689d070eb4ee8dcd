// Package forms is the theory of binary quadratic forms ax² + bxy + cy², with
// coefficients of any size. Gauss writes (a, b, c) for ax² + 2bxy + cy², so his
// middle coefficients are half of these.
//
// Definite forms may be negative, and forms may be imprimitive, except in
// [Compose]. A form whose discriminant is a square is a product of linear
// factors, and is refused with kernel.ErrSquare: package conic solves those.
package forms

import (
	"fmt"
	"math/big"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Form is Ax² + Bxy + Cy². The functions of this package refuse a nil coefficient.
type Form struct{ A, B, C *big.Int }

// New returns a form with small coefficients.
func New(a, b, c int64) Form { return Form{z.Of(a), z.Of(b), z.Of(c)} }

// String returns "a,b,c".
func (f Form) String() string { return fmt.Sprintf("%v,%v,%v", f.A, f.B, f.C) }

// Discriminant returns B² − 4AC.
func (f Form) Discriminant() *big.Int { return z.Sub(z.Mul(f.B, f.B), z.Mul(z.Of(4), f.A, f.C)) }

// At returns f(x, y).
func (f Form) At(x, y *big.Int) *big.Int { return z.Dot(z.Dot(f.A, x, f.B, y), x, z.Mul(f.C, y), y) }

// Transform returns f(Px + Qy, Rx + Sy).
func (f Form) Transform(m Matrix) Form {
	b := z.Sum(z.Mul(z.Of(2), f.A, m.P, m.Q), z.Mul(f.B, z.Dot(m.P, m.S, m.Q, m.R)), z.Mul(z.Of(2), f.C, m.R, m.S))
	return Form{f.At(m.P, m.R), b, f.At(m.Q, m.S)}
}

func (f Form) equal(g Form) bool { return f.A.Cmp(g.A) == 0 && f.B.Cmp(g.B) == 0 && f.C.Cmp(g.C) == 0 }

func (f Form) content() *big.Int { return z.GCD(f.A, f.B, f.C) }

// over returns f/k, which must be whole.
func (f Form) over(k *big.Int) Form { return Form{z.Quo(f.A, k), z.Quo(f.B, k), z.Quo(f.C, k)} }

// discriminant is one that is not a square.
type discriminant struct {
	value *big.Int
	root  *big.Int // ⌊√value⌋, or nil if value is negative
}

func (d discriminant) definite() bool { return d.root == nil }

func newDiscriminant(value *big.Int) (discriminant, error) {
	d := discriminant{value: value}
	if value.Sign() >= 0 {
		var square bool
		if d.root, square = ring.Sqrt(value); square {
			return d, fmt.Errorf("the discriminant %s is %w, so a form is a product of two linear factors: solve it as a conic",
				fault.Brief(value), kernel.ErrSquare)
		}
	}
	return d, nil
}

func (f Form) check() (discriminant, error) {
	if err := z.Present(f.A, f.B, f.C); err != nil {
		return discriminant{}, err
	}
	return newDiscriminant(f.Discriminant())
}

// form returns the form of discriminant d that begins with a and b.
func (d discriminant) form(a, b *big.Int) Form {
	return Form{a, b, z.Quo(z.Sub(z.Mul(b, b), d.value), z.Mul(z.Of(4), a))}
}
