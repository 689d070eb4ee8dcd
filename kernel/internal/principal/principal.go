// Package principal decides whether ideals of Z[√D] are principal, and finds their generators.
//
// A primitive solution of x² − Dy² = n generates the lattice [|n|, t + √D] for one
// root t of t² ≡ D (mod n), and solutions of one class share that lattice. The
// continued fraction of (t + √D)/|n| brings the lattice onto a cycle. If that is
// the principal cycle, the generator is the cycle's, times the steps undone.
package principal

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/chain"
	"github.com/pellbench/pellbench/kernel/internal/congruence"
	"github.com/pellbench/pellbench/kernel/internal/infra"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Problem is x² − Dy² = Norm, with what is known of the units.
type Problem struct {
	Engine   arith.Engine
	Unit     chain.Chain // the least solution for N = 1
	Log      float64     // of Unit
	MinusOne bool        // Unit is the square of a unit of norm −1
	Norm     *big.Int
	Progress func(float64) // may be nil
}

// Class is the least solution with x, y ≥ 0 of one class.
type Class struct {
	chain.Chain
	Log   float64
	Place *Place // nil if it was not found by steering
}

// Place says that a solution is Factor times the generator of Ideal at Distance.
type Place struct {
	Ideal    ring.Ideal
	Distance float64
	Factor   ring.Element
}

// Steer returns the solution of that norm that lies the given distance further on.
func (p *Place) Steer(o ring.Order, further float64, norm *big.Int) (chain.Chain, error) {
	c, err := infra.Steer(o, p.Ideal, p.Distance+further)
	if err != nil {
		return c, err
	}
	return c.Times(p.Factor, norm), nil
}

// Times returns c·Unitᵏ for k ≥ 1, by steering if jump is set and c has a place.
func (c *Class) Times(ctx context.Context, e arith.Engine, unit chain.Chain, log float64, k *big.Int, jump bool) (chain.Chain, error) {
	if jump && c.Place != nil {
		laps, _ := k.Float64()
		return c.Place.Steer(c.Order, laps*log, c.Norm)
	}
	power, err := unit.Pow(ctx, e, k)
	if err != nil {
		return power, err
	}
	return c.Mul(ctx, e, power)
}

// lead is a reduced ideal whose generators of the given sign of norm, times factor, are solutions.
type lead struct {
	ideal  ring.Ideal
	factor ring.Element
	sign   int
}

// leads reduces the lattice of each root. One that is not invertible is not principal.
func (p Problem) leads(ctx context.Context, roots []congruence.Root) (leads []lead) {
	o := p.Unit.Order
	for _, root := range roots {
		lattice := ring.Ideal{Q: root.Modulus, P: root.T}
		common := new(big.Int).GCD(nil, nil, lattice.Q, new(big.Int).Lsh(lattice.P, 1))
		if common.GCD(nil, nil, common, o.Cofactor(lattice)).BitLen() > 1 || ctx.Err() != nil {
			continue
		}
		t := o.Reduce(ring.From(lattice))
		factor := o.Mul(o.Inverse(t.Factor), ring.Fraction(root.Scale, big.NewInt(1)))
		leads = append(leads, lead{o.Normal(t.Ideal), factor, p.Norm.Sign() * t.Sign})
	}
	return leads
}

func sorted(classes []Class) []Class {
	slices.SortFunc(classes, func(a, b Class) int {
		if math.Abs(a.Log-b.Log) > 2*infra.Tolerance(a.Log) {
			return cmp.Compare(a.Log, b.Log)
		}
		return chain.Compare(a.Chain, b.Chain)
	})
	return classes
}

func isFirstQuadrant(p ring.Pair) bool { return p.X.Sign() >= 0 && p.Y.Sign() >= 0 }
