package kernel

import (
	"iter"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/chain"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	"github.com/pellbench/pellbench/kernel/internal/infra"
	"github.com/pellbench/pellbench/kernel/internal/principal"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Family is all the solutions of x² − Dy² = N with x, y ≥ 0. They fall into
// classes, each the orbit of one solution under the least solution for N = 1.
// For N = 1 the solution (1, 0) is not counted.
type Family struct {
	firsts []*PowerProduct // of each class, in increasing order
}

func (u *unit) family(classes []principal.Class) *Family {
	f := &Family{make([]*PowerProduct, len(classes))}
	for i := range classes {
		f.firsts[i] = &PowerProduct{unit: u, power: new(big.Int), first: &classes[i]}
	}
	return f
}

// squareRoot returns the fundamental unit, when it has norm −1.
func (u *unit) squareRoot() principal.Class {
	root := chain.Chain{Order: u.Order, Start: u.Start, Norm: big.NewInt(-1)}
	if last := len(u.Links) - 1; last >= 0 {
		root.Links = u.Links[:last] // the last link is the squaring
	} else {
		root.Start = u.halfway
	}
	c := principal.Class{Chain: root, Log: u.log / 2}
	if infra.InReach(u.Order) {
		c.Place = &principal.Place{Ideal: u.Order.Whole(), Distance: c.Log, Factor: ring.One()}
	}
	return c
}

// Classes returns the least solution of each class, in increasing order. An
// empty list is a proof that the equation has no solution.
func (f *Family) Classes() []*PowerProduct { return append([]*PowerProduct(nil), f.firsts...) }

// Nth returns the k-th solution in increasing order, counting from 1, or nil if
// there are no solutions. It builds nothing, so k may be huge.
func (f *Family) Nth(k *big.Int) (*PowerProduct, error) {
	if k == nil || k.Sign() <= 0 {
		return nil, fault.Invalid("solutions are counted from 1")
	}
	if len(f.firsts) == 0 {
		return nil, nil
	}
	laps, index := new(big.Int).QuoRem(new(big.Int).Sub(k, one), big.NewInt(int64(len(f.firsts))), new(big.Int))
	p := *f.firsts[index.Int64()]
	p.power = laps.Add(laps, p.power)
	return &p, nil
}

// All yields the solutions in increasing order: without end, unless there are none.
func (f *Family) All() iter.Seq[*PowerProduct] {
	return func(yield func(*PowerProduct) bool) {
		for k := big.NewInt(1); ; k.Add(k, one) {
			if p, _ := f.Nth(k); p == nil || !yield(p) {
				return
			}
		}
	}
}
