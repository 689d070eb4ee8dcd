package forms

import (
	"math/big"

	"github.com/pellbench/pellbench/kernel"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
)

// Matrix is the substitution of Px + Qy for x, and Rx + Sy for y. Those that this
// package returns are proper: PS − QR = 1.
type Matrix struct{ P, Q, R, S *big.Int }

func identity() Matrix { return Matrix{z.Of(1), z.Of(0), z.Of(0), z.Of(1)} }

// Mul returns the substitution m followed by n.
func (m Matrix) Mul(n Matrix) Matrix {
	return Matrix{z.Dot(m.P, n.P, m.Q, n.R), z.Dot(m.P, n.Q, m.Q, n.S), z.Dot(m.R, n.P, m.S, n.R), z.Dot(m.R, n.Q, m.S, n.S)}
}

// Inverse returns the inverse of a proper substitution.
func (m Matrix) Inverse() Matrix { return Matrix{z.Copy(m.S), z.Neg(m.Q), z.Neg(m.R), z.Copy(m.P)} }

// Apply returns (Px + Qy, Rx + Sy).
func (m Matrix) Apply(v kernel.Solution) kernel.Solution {
	return kernel.Solution{X: z.Dot(m.P, v.X, m.Q, v.Y), Y: z.Dot(m.R, v.X, m.S, v.Y)}
}

// signed returns whichever of ±m has R > 0, or failing that P > 0. Both do the same to a form.
func (m Matrix) signed() Matrix {
	if m.R.Sign() < 0 || m.R.Sign() == 0 && m.P.Sign() < 0 {
		return Matrix{z.Neg(m.P), z.Neg(m.Q), z.Neg(m.R), z.Neg(m.S)}
	}
	return m
}

// substitution returns what a chain of contiguous forms comes to, where each
// link is x = −y′, y = x′ + hy′. This is the recurrence of Disquisitiones art.
// 177, taken by halves so that a long chain is quick.
func substitution(hs []*big.Int) Matrix {
	switch len(hs) {
	case 0:
		return identity()
	case 1:
		return Matrix{z.Of(0), z.Of(-1), z.Of(1), z.Copy(hs[0])}
	}
	return substitution(hs[:len(hs)/2]).Mul(substitution(hs[len(hs)/2:]))
}
