package kashihara

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Rich is an n with more than one pair of non-trivial roots.
type Rich struct {
	N     *big.Int
	Roots []kernel.Solution
}

// maxCensus bounds a census, which holds some ∛bound solutions in memory.
const maxCensus = 1e18

// Census returns every n ≤ bound that has two or more pairs of non-trivial roots,
// in order. It finds them in the tree, and confirms each by the ideal method. Past
// 10¹⁸ it gives up, with kernel.ErrLimit.
//
// The non-trivial roots for z = n are the nodes with that z at depth 2 or more.
// Those at depth 2 are (k, n) and (k + 1, n) for n = 2k² + 2k − 1, which is to say
// 2n + 3 = (2k + 1)². There are √bound of those, so they are recognised and not
// grown. Anything deeper is above 4k³, and so comes from a k below ∛bound.
func Census(ctx context.Context, bound *big.Int, opts kernel.Options) ([]Rich, error) {
	if err := z.Present(bound); err != nil {
		return nil, err
	}
	if bound.Cmp(z.Of(maxCensus)) > 0 {
		return nil, fault.Limit("gave up: a census goes up to 10^18")
	}
	ys := map[int64][]int64{}
	for k := int64(2); z.Of(4*k*k*k).Cmp(bound) <= 0 && ctx.Err() == nil; k++ {
		grow(trivial(z.Of(k)), bound, func(node Node) bool {
			if node.Depth > 2 {
				ys[node.Z.Int64()] = append(ys[node.Z.Int64()], node.Y.Int64())
			}
			return true
		})
	}
	var all []Rich
	for _, n := range slices.Sorted(maps.Keys(ys)) {
		want := ys[n]
		if odd := int64(ring.WordSqrt(uint64(2*n + 3))); odd*odd == 2*n+3 {
			want = append(want, odd/2, odd/2+1)
		}
		if slices.Sort(want); len(want) <= 2 {
			continue
		}
		roots, err := Roots(ctx, z.Of(n), opts)
		if err != nil {
			return nil, err
		}
		if !slices.EqualFunc(roots, want, func(root kernel.Solution, y int64) bool { return z.Is(root.Y, y) }) {
			return nil, fault.New(fault.ErrSelfCheck, fmt.Sprintf("self-check failed: the tree and the ideals disagree for n = %d", n))
		}
		all = append(all, Rich{z.Of(n), roots})
	}
	return all, ctx.Err()
}
