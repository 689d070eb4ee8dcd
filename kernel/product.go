package kernel

import (
	"context"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/chain"
	"github.com/pellbench/pellbench/kernel/internal/check"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	"github.com/pellbench/pellbench/kernel/internal/radix"
)

var one = big.NewInt(1)

// PowerProduct is a solution that has been found but not yet built.
type PowerProduct struct {
	unit  chain.Chain
	power *big.Int
	steps int64
}

// Pow returns p to the power k ≥ 1.
func (p *PowerProduct) Pow(k *big.Int) (*PowerProduct, error) {
	if k == nil || k.Sign() <= 0 {
		return nil, fault.Invalid("the power must be at least 1")
	}
	q := *p
	q.power = new(big.Int).Mul(p.power, k)
	return &q, nil
}

// StepsWalked returns how many steps of the method were taken to find p: all of
// the cycle under Step, and under Tree those up to its middle.
func (p *PowerProduct) StepsWalked() int64 { return p.steps }

func (p *PowerProduct) digits() float64 {
	k, _ := p.power.Float64()
	return k * 0.3 * float64(p.unit.Start.X.BitLen()<<len(p.unit.Links))
}

// Expand builds x and y.
func (p *PowerProduct) Expand(ctx context.Context, opts Options) (Solution, error) {
	e := opts.engine(p.digits())
	c, err := p.unit.Pow(ctx, e, p.power)
	if err != nil {
		return Solution{}, err
	}
	pair, err := c.Expand(ctx, e, opts.phase(Expanding))
	if err != nil {
		return Solution{}, err
	}
	equation := check.Equation{D: c.Order.D, Value: c.Norm}
	if err := equation.Cheaply(check.Binary, pair.X.Bits(), pair.Y.Bits(), e.Threads); err != nil {
		return Solution{}, err
	}
	if opts.Verify {
		err = equation.Exactly(e, pair)
	}
	return Solution(pair), err
}

// Text builds the digits of x and y in base 10 or 16.
func (p *PowerProduct) Text(ctx context.Context, base int, opts Options) (x, y Numeral, err error) {
	s, err := p.Expand(ctx, opts)
	if err != nil {
		return x, y, err
	}
	x.threads, y.threads = opts.threads(), opts.threads()
	if base == 16 {
		x.digits, y.digits = radix.Hex(s.X), radix.Hex(s.Y)
		return x, y, nil
	}
	x.digits, y.digits, err = radix.DecimalPair(ctx, opts.engine(p.digits()), s.X, s.Y, opts.phase(Converting))
	return x, y, err
}
