package kernel

import (
	"context"
	"math"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/chain"
	"github.com/pellbench/pellbench/kernel/internal/stepwise"
	"github.com/pellbench/pellbench/kernel/internal/tree"
)

// Solution is a pair of integers.
type Solution struct{ X, Y *big.Int }

// Solve returns the least solution of x² − Dy² = 1 with x, y > 0.
func Solve(ctx context.Context, d *big.Int, opts Options) (Solution, error) {
	p, err := Least(ctx, d, opts)
	if err != nil {
		return Solution{}, err
	}
	return p.Expand(ctx, opts)
}

// Least finds x + y√D for the least solution of x² − Dy² = 1 with x, y > 0.
func Least(ctx context.Context, d *big.Int, opts Options) (*PowerProduct, error) {
	o, err := newOrder(d, 1)
	if err != nil {
		return nil, err
	}
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	method, _ := opts.Method.loop()
	root, _ := o.Root.Float64()
	e := opts.engine(math.Min(root, 1e18))
	p := &PowerProduct{power: one}
	if opts.Strategy == Step {
		run := stepwise.New(e, o, method)
		for run.Next(); run.M.Cmp(one) != 0; run.Next() {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
		p.unit, p.steps = chain.Chain{Order: o, Start: run.Value(), Norm: one}, run.Steps
		return p, nil
	}
	p.unit, p.steps, err = tree.Job{Engine: e, Order: o, Method: method, Progress: opts.phase(Walking)}.Unit(ctx)
	if err == nil && p.unit.Norm.Sign() < 0 {
		p.unit = p.unit.Square()
	}
	return p, err
}
