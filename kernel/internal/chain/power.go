package chain

import (
	"context"
	"math/big"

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
