package kernel

import (
	"context"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/chain"
	"github.com/pellbench/pellbench/kernel/internal/infra"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// class is the first solution of a class: the generator of a reduced ideal, times a small number.
type class struct {
	chain.Chain
	log float64
	// place is where the ideal is, for steering. It is nil if that is unknown.
	place *place
}

type place struct {
	ideal    ring.Ideal
	distance float64
	factor   ring.Element
}

// steer returns the solution of that norm that lies the given distance further on.
func (p *place) steer(o ring.Order, further float64, norm *big.Int) (chain.Chain, error) {
	c, err := infra.Steer(o, p.ideal, p.distance+further)
	if err != nil {
		return c, err
	}
	return c.Times(p.factor, norm), nil
}

// times returns c·uᵏ, for k ≥ 1.
func (c *class) times(ctx context.Context, e arith.Engine, u *unit, k *big.Int, jump bool) (chain.Chain, error) {
	if jump && c.place != nil {
		laps, _ := k.Float64()
		return c.place.steer(c.Order, laps*u.log, c.Norm)
	}
	power, err := u.Pow(ctx, e, k)
	if err != nil {
		return power, err
	}
	return c.Mul(ctx, e, power)
}
