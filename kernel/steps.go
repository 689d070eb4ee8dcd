package kernel

import (
	"context"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/infra"
	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/walk"
)

// Cycle describes one method's way round the cycle of D.
type Cycle struct {
	// Steps counts the steps from (p, q; m) = (0, 1; 1) to the next m = 1, with
	// no shortcut. D = 61 takes 14 under M1 and 22 under M3, CF and Gauss.
	Steps int64
	// MinusOne is whether m = −1 occurs: whether x² − Dy² = −1 has a solution.
	MinusOne bool
	// Tie is whether M1 meets two equally good candidates for u.
	Tie bool
}

// Steps counts a method's steps without big arithmetic. It walks, so it takes
// time in proportion to the count, which can be a few times √D. Past
// 10³⁰ it gives up, like [Least], unless the period is short.
func Steps(ctx context.Context, d *big.Int, method Method) (Cycle, error) {
	o, err := ring.Checked(d, 1)
	if err != nil {
		return Cycle{}, err
	}
	loop, err := method.loop()
	if err != nil {
		return Cycle{}, err
	}
	if !infra.InReach(o) {
		if err := checkShort(ctx, o); err != nil {
			return Cycle{}, err
		}
	}
	count, err := walk.CountSteps(ctx, o, loop)
	return Cycle(count), err
}
