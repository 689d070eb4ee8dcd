package kernel

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/chain"
	"github.com/pellbench/pellbench/kernel/internal/check"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	"github.com/pellbench/pellbench/kernel/internal/infra"
	"github.com/pellbench/pellbench/kernel/internal/principal"
	"github.com/pellbench/pellbench/kernel/internal/radix"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

var one = big.NewInt(1)

// PowerProduct is a solution x + y√D that has been found but not yet built. It is
// a product of powers of numbers (a + b√D)/c, which under [Compact] take a few
// kilobytes whatever the length of x. Its zero value is only for UnmarshalJSON.
type PowerProduct struct {
	unit  *unit
	power *big.Int
	first *principal.Class // nil for a pure power of the unit
}

var errEmpty = fault.Invalid("the power product is empty")

func (p *PowerProduct) isEmpty() bool { return p == nil || p.unit == nil }

func (p *PowerProduct) product() chain.Product {
	product := chain.Product{Unit: p.unit.Chain, Power: p.power}
	if p.first != nil {
		product.First = &p.first.Chain
	}
	return product
}

// Norm returns x² − Dy², or (t² − disc·u²)/4 for a result of [Unit].
func (p *PowerProduct) Norm() *big.Int {
	if p.isEmpty() {
		return new(big.Int)
	}
	return p.product().Norm()
}

// StepsWalked returns how many steps of the method were taken to find p: all of
// the cycle under [Step], those up to its middle under [Tree], and none under [Compact].
func (p *PowerProduct) StepsWalked() int64 {
	if p.isEmpty() {
		return 0
	}
	return p.unit.steps
}

// Pow returns the k-th power, for k ≥ 1, of a result of [Least] or [Unit]. It
// builds nothing, so k may be huge.
func (p *PowerProduct) Pow(k *big.Int) (*PowerProduct, error) {
	switch {
	case p.isEmpty():
		return nil, errEmpty
	case k == nil || k.Sign() <= 0:
		return nil, fault.Invalid("the power must be at least 1")
	case p.first != nil:
		return nil, fault.Invalid("only a result of Least or Unit can be raised to a power")
	}
	return p.unit.power(new(big.Int).Mul(p.power, k)), nil
}

// log returns ln p to the precision of a float64, or +Inf.
func (p *PowerProduct) log() float64 {
	k, _ := p.power.Float64()
	if p.first != nil {
		return p.first.Log + k*p.unit.log
	}
	return k * p.unit.log
}

// equation returns what p's x and y must satisfy.
func (p *PowerProduct) equation() check.Equation {
	norm := p.Norm()
	return check.Equation{D: p.unit.Order.D, Value: norm.Lsh(norm, 2*uint(p.unit.Order.Sigma-1))}
}

// steerLog is the logarithm from which steering to a power beats multiplying it out.
const steerLog = 50_000

// chain returns p as one chain.
func (p *PowerProduct) chain(ctx context.Context, e arith.Engine) (chain.Chain, error) {
	u := p.unit
	k, _ := p.power.Float64()
	switch jump := u.jumps && p.log() > steerLog; {
	case p.first != nil && k == 0:
		return p.first.Chain, nil
	case p.first != nil:
		return p.first.Times(ctx, e, u.Chain, u.log, p.power, jump)
	case jump && int(p.power.TrailingZeroBits()) < p.power.BitLen()-1:
		return infra.Steer(u.Order, u.Order.Whole(), k*u.log)
	}
	return u.Pow(ctx, e, p.power)
}

// Fits returns the [*SizeError] that building p in that base would, or nil.
func (p *PowerProduct) Fits(ctx context.Context, base int, opts Options) error {
	if p.isEmpty() {
		return errEmpty
	}
	if err := opts.Validate(); err != nil {
		return err
	}
	opts.Explain = nil
	return p.checkSize(ctx, bytesPerDigit(opts.engine(p.log()/math.Ln10, ""), base), opts)
}

// prepare checks that p can be built in that base, and chooses the backend.
func (p *PowerProduct) prepare(ctx context.Context, opts Options, base int) (arith.Engine, chain.Chain, error) {
	if err := p.Fits(ctx, base, opts); err != nil {
		return arith.Engine{}, chain.Chain{}, err
	}
	e := opts.engine(p.log()/math.Ln10, "to multiply out")
	c, err := p.chain(ctx, e)
	return e, c, err
}

// Expand builds x and y. If they would pass the limits in opts, it returns a
// [*SizeError] at once.
func (p *PowerProduct) Expand(ctx context.Context, opts Options) (Solution, error) {
	e, c, err := p.prepare(ctx, opts, 2)
	if err != nil {
		return Solution{}, err
	}
	pair, err := p.expand(ctx, e, c, opts)
	if err == nil && len(c.Links) == 0 { // the caller may change them, and p must not change
		pair = ring.Pair{X: new(big.Int).Set(pair.X), Y: new(big.Int).Set(pair.Y)}
	}
	return Solution(pair), err
}

func (p *PowerProduct) expand(ctx context.Context, e arith.Engine, c chain.Chain, opts Options) (ring.Pair, error) {
	pair, err := c.Expand(ctx, e, opts.phase(Expanding))
	if err == nil {
		err = p.equation().Cheaply(check.Binary, pair.X.Bits(), pair.Y.Bits(), e.Threads)
	}
	if err == nil && opts.Verify {
		opts.phase(Verifying)
		err = p.equation().Exactly(e, pair)
	}
	if err != nil {
		return ring.Pair{}, err
	}
	return pair, nil
}

// Text builds the digits of x and y in base 10 or 16, within the same limits as Expand.
func (p *PowerProduct) Text(ctx context.Context, base int, opts Options) (x, y Numeral, err error) {
	if base != 10 && base != 16 {
		return x, y, fault.Invalid(fmt.Sprintf("the base must be 10 or 16, not %d", base))
	}
	e, c, err := p.prepare(ctx, opts, base)
	if err != nil {
		return x, y, err
	}
	if base == 16 {
		pair, err := p.expand(ctx, e, c, opts)
		if err != nil {
			return x, y, err
		}
		return Numeral{radix.Hex(pair.X), e.Threads}, Numeral{radix.Hex(pair.Y), e.Threads}, nil
	}
	xLimbs, yLimbs, err := c.Decimal(ctx, e, chain.Phases{
		Expanding:  func() func(float64) { return opts.phase(Expanding) },
		Converting: func() func(float64) { return opts.phase(Converting) },
	})
	if err == nil {
		err = p.equation().Cheaply(check.Decimal, xLimbs, yLimbs, e.Threads)
	}
	if err == nil && opts.Verify {
		opts.phase(Verifying)
		err = p.equation().ExactlyInDecimal(e, xLimbs, yLimbs)
	}
	if err != nil {
		return x, y, err
	}
	return Numeral{radix.Decimal(xLimbs), e.Threads}, Numeral{radix.Decimal(yLimbs), e.Threads}, nil
}
