package chain

import (
	"context"
	"math/big"
	"slices"

	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Pow returns the k-th power of the unit c, for k ≥ 1. The factors of two in k
// stay as links, and the rest is multiplied out.
func (c Chain) Pow(ctx context.Context, e arith.Engine, k *big.Int) (Chain, error) {
	twos := int(k.TrailingZeroBits())
	if k.BitLen()-1 > twos {
		base, err := c.Expand(ctx, e, nil)
		if err != nil {
			return Chain{}, err
		}
		unit := c.Order.Member(base)
		power := unit
		for i := k.BitLen() - 2; i >= twos && ctx.Err() == nil; i-- {
			power = e.Compose(c.Order.D, power, power)
			if k.Bit(i) == 1 {
				power = e.Compose(c.Order.D, power, unit)
			}
		}
		c = Chain{Order: c.Order, Start: ring.Pair{X: power.A, Y: power.B}, Norm: c.Norm}
	}
	for range twos {
		c = c.Square()
	}
	return c, ctx.Err()
}

// Mul returns c·d, multiplied out.
func (c Chain) Mul(ctx context.Context, e arith.Engine, d Chain) (Chain, error) {
	x, err := c.Expand(ctx, e, nil)
	if err != nil {
		return Chain{}, err
	}
	y, err := d.Expand(ctx, e, nil)
	if err != nil {
		return Chain{}, err
	}
	product := e.Compose(c.Order.D, c.Order.Member(x), c.Order.Member(y))
	return Chain{Order: c.Order, Start: ring.Pair{X: product.A, Y: product.B}, Norm: new(big.Int).Mul(c.Norm, d.Norm)}, nil
}

// Times returns c·factor for a small positive factor. The result must be in the
// order, and have the given norm.
func (c Chain) Times(factor ring.Element, norm *big.Int) Chain {
	o := c.Order
	if c.Norm = norm; len(c.Links) == 0 {
		c.Start = o.Coordinates(o.RawMul(o.Member(c.Start), factor))
		return c
	}
	c.Links = slices.Clone(c.Links)
	last := &c.Links[len(c.Links)-1]
	last.Gamma = o.Mul(last.Gamma, factor)
	return c
}
