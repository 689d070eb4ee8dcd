package classic

import (
	"context"
	"fmt"
	"iter"
	"math/big"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/stepwise"
	"github.com/pellbench/pellbench/kernel/internal/walk"
)

// Fraction is the continued fraction of √D. Get one from [NewFraction].
type Fraction struct{ order ring.Order }

// NewFraction takes any D > 0 that is not a square.
func NewFraction(d *big.Int) (Fraction, error) {
	o, err := ring.Checked(d, 1)
	return Fraction{o}, err
}

// A0 returns ⌊√D⌋.
func (f Fraction) A0() *big.Int { return z.Copy(f.order.Root) }

// maxRegulator is that of a period of about a billion terms.
const maxRegulator = 1.2e9

// PeriodLength returns the number of terms in the period. It gives up at once, with
// kernel.ErrLimit, if there are more than about a billion.
func (f Fraction) PeriodLength(ctx context.Context) (int64, error) {
	if f.order.D != nil && f.order.D.BitLen() > 50 {
		info, err := kernel.Info(ctx, f.order.D, kernel.Options{})
		if err != nil {
			return 0, err
		}
		if regulator, _ := info.Regulator.Float64(); regulator > maxRegulator {
			return 0, fault.Limit(fmt.Sprintf("gave up: the period has about %.2g terms", regulator/walk.Levy))
		}
	}
	cycle, err := kernel.Steps(ctx, f.order.D, kernel.CF)
	if cycle.MinusOne {
		cycle.Steps /= 2
	}
	return cycle.Steps, err
}

// Period yields the terms after A0, to the end of the first period, which is 2·A0.
func (f Fraction) Period() iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		if f.order.D == nil {
			return
		}
		t := walk.NewTextbook(f.order, walk.CF, f.order.Whole())
		t.Next()
		if f.order.D.BitLen() > walk.WordBits {
			for last := false; !last; {
				last = t.AtUnit()
				if t.Next(); !yield(z.Copy(t.L)) {
					return
				}
			}
			return
		}
		for w, last := walk.NewDouble(f.order, t.Ideal()), false; !last; {
			last = w.AtUnit()
			if a, _ := w.Next(); !yield(new(big.Int).SetUint64(a)) {
				return
			}
		}
	}
}

// Convergent is the approximation X/Y to √D that ends on term N, where A0 is term 0.
type Convergent struct {
	N    int64
	X, Y *big.Int
	// Norm is X² − DY².
	Norm *big.Int
	// Error is X/Y − √D, to 64 bits.
	Error *big.Float
}

// Convergents yields the convergents without end.
func (f Fraction) Convergents() iter.Seq[Convergent] {
	return func(yield func(Convergent) bool) {
		if f.order.D == nil {
			return
		}
		float := func(n *big.Int) *big.Float { return new(big.Float).SetPrec(96).SetInt(n) }
		root := float(f.order.D)
		root.Sqrt(root)
		for run := stepwise.New(arith.Fastest(), f.order, walk.CF); ; {
			run.Next()
			v := run.Value()
			// X/Y − √D = Norm/Y(X + Y√D), in which nothing cancels.
			e := float(v.Y)
			e.Quo(float(run.M), e.Mul(e.Add(e.Mul(e, root), float(v.X)), float(v.Y)))
			if !yield(Convergent{run.Steps - 1, v.X, v.Y, z.Copy(run.M), e.SetPrec(64)}) {
				return
			}
		}
	}
}
