package tree

import (
	"context"
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Product multiplies consecutive ratios θⱼ/θᵢ of one walk in a balanced tree,
// and empties factors. Each ratio has the denominator |mᵢ| of its first stop,
// and so has any product of neighbours: the inner denominators divide out.
func Product(ctx context.Context, e arith.Engine, d *big.Int, factors []ring.Element, progress func(float64)) (ring.Element, error) {
	if len(factors) == 0 {
		return ring.One(), nil
	}
	m := multiplier{ctx: ctx, d: d, progress: progress, total: len(factors) * bits.Len(uint(len(factors)-1))}
	product := m.multiply(e, factors)
	return product, ctx.Err()
}

type multiplier struct {
	ctx      context.Context
	d        *big.Int
	progress func(float64) // may be nil
	total    int           // each level of the tree costs about one unit for each factor
	done     atomic.Int64
}

// multiply returns nonsense once the context is done.
func (m *multiplier) multiply(e arith.Engine, factors []ring.Element) ring.Element {
	if len(factors) == 1 {
		only := factors[0]
		factors[0] = ring.Element{}
		return only
	}
	var left, right ring.Element
	half := len(factors) / 2
	e.Both(
		func(e arith.Engine) { left = m.multiply(e, factors[:half]) },
		func(e arith.Engine) { right = m.multiply(e, factors[half:]) })
	if m.ctx.Err() != nil {
		return left
	}
	product := e.Compose(m.d, left, right)
	if m.progress != nil {
		m.progress(float64(m.done.Add(int64(len(factors)))) / float64(m.total))
	}
	return product
}
