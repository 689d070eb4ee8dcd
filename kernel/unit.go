package kernel

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"sync/atomic"

	"github.com/pellbench/pellbench/kernel/internal/chain"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	"github.com/pellbench/pellbench/kernel/internal/infra"
	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/stepwise"
	"github.com/pellbench/pellbench/kernel/internal/tree"
	"github.com/pellbench/pellbench/kernel/internal/walk"
)

// unit is the base of a PowerProduct: the least solution for N = 1, or in an
// order with halves the fundamental unit.
type unit struct {
	chain.Chain
	log      float64
	minusOne bool      // the fundamental unit has norm −1
	halfway  ring.Pair // under Step, the fundamental unit if minusOne
	steps    int64     // walked to find it
	// jumps is whether its powers may be found by steering, which a named method
	// or walking strategy rules out.
	jumps   bool
	residue atomic.Pointer[residue] // the last one asked for
}

func (u *unit) power(k *big.Int) *PowerProduct { return &PowerProduct{unit: u, power: k} }

// Below smallBits, a discriminant's whole cycle takes no longer than its regulator.
const smallBits = 26

func findUnit(ctx context.Context, d *big.Int, sigma int64, opts Options) (*unit, error) {
	o, err := ring.Checked(d, sigma)
	if err != nil {
		return nil, err
	}
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	regulator, err := sizeUp(ctx, o, opts)
	if err != nil {
		return nil, err
	}
	u := &unit{jumps: opts.Method == "" && (opts.Strategy == "" || opts.Strategy == Compact) && infra.InReach(o)}
	switch strategy := opts.strategy(regulator/math.Ln10, u.jumps); strategy {
	case Compact:
		err = u.jump(o, regulator)
	default:
		if err = checkWalk(ctx, o, regulator, opts); err == nil {
			err = u.walk(ctx, o, regulator, strategy, opts)
		}
	}
	if err != nil {
		return nil, err
	}
	u.log = u.RoughLog()
	return u, nil
}

// sizeUp returns the regulator, or 0 where the cycle is known to be short without it.
func sizeUp(ctx context.Context, o ring.Order, opts Options) (float64, error) {
	switch {
	case o.D.BitLen() < smallBits && opts.Strategy != Compact:
		return 0, ctx.Err()
	case infra.InReach(o):
		opts.phase(Searching)
		return infra.Regulator(ctx, o, opts.threads())
	}
	return 0, checkShort(ctx, o)
}

// checkShort refuses an order past the reach of jumps, unless it can be walked.
func checkShort(ctx context.Context, o ring.Order) error {
	short, err := walk.IsShort(ctx, o)
	if err == nil && !short {
		limit := map[int64]string{1: "D = %s is past 10^30", 2: "the discriminant %s is past 4·10^30"}[o.Sigma]
		return fault.Limit(fmt.Sprintf("gave up: "+limit+", and its period is not short", fault.Brief(o.D)))
	}
	return err
}

// checkWalk refuses to start on a walk whose result would be too large.
func checkWalk(ctx context.Context, o ring.Order, regulator float64, opts Options) error {
	if regulator == 0 || opts.fits(2*regulator/math.Ln10+float64(o.D.BitLen()), binaryBytes) {
		return nil
	}
	u := new(unit)
	if err := u.jump(o, regulator); err != nil {
		return err
	}
	u.log = u.RoughLog()
	return u.power(one).checkSize(ctx, binaryBytes, opts)
}

// set takes the fundamental unit, and squares it if the norm must be 1.
func (u *unit) set(fundamental chain.Chain) {
	u.Chain, u.minusOne = fundamental, fundamental.Norm.Sign() < 0
	if u.minusOne && u.Order.Sigma == 1 {
		u.Chain = u.Square()
	}
}

func (u *unit) jump(o ring.Order, regulator float64) error {
	fundamental, err := infra.Steer(o, o.Whole(), regulator)
	if err == nil {
		u.set(fundamental)
	}
	return err
}

// typicalDigits is a guess at the length of a solution whose cycle is short.
func typicalDigits(d *big.Int) float64 {
	size, _ := d.Float64()
	return max(math.Sqrt(min(size, 1<<32))/4, float64(d.BitLen())/3)
}

func (u *unit) walk(ctx context.Context, o ring.Order, regulator float64, strategy Strategy, opts Options) error {
	method, _ := opts.Method.loop()
	e, progress := opts.engine(cmp.Or(regulator/math.Ln10, typicalDigits(o.D)), "for the walk"), opts.phase(Walking)
	if strategy == Tree {
		fundamental, steps, err := tree.Job{Engine: e, Order: o, Method: method, Quotients: regulator / 2 / walk.Levy, Progress: progress}.Unit(ctx)
		if u.steps = steps; err == nil {
			u.set(fundamental)
		}
		return err
	}
	run := stepwise.New(e, o, method)
	for ctx.Err() == nil {
		run.Next()
		if run.AtUnit() {
			if run.M.Sign() < 0 {
				u.minusOne, u.halfway = true, run.Value()
			}
			if run.M.Sign() > 0 || o.Sigma == 2 {
				u.Chain, u.steps = chain.Chain{Order: o, Start: run.Value(), Norm: big.NewInt(int64(run.M.Sign()))}, run.Steps
				return nil
			}
		}
		if progress != nil && regulator > 0 && run.Steps%1024 == 0 {
			// The cost is quadratic, and a second lap follows m = −1.
			laps := float64(run.Bits()) * math.Ln2 / regulator
			progress(math.Pow(laps/math.Ceil(laps), 2))
		}
	}
	return ctx.Err()
}
