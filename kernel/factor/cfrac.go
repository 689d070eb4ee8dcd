package factor

import (
	"context"
	"math/big"
	"slices"
	"sync"

	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/walk"
	"github.com/pellbench/pellbench/kernel/internal/word"
)

// The continued fraction of √(kn) gives congruences x² ≡ ±Q (mod n) with Q below
// 2√(kn). Those whose Q factors over a base of small primes multiply into a
// congruence of squares. That is Morrison and Brillhart's method.
//
// The multiple method makes use of a term that fails. If Q = sm, where s factors
// and m is large, then P² ≡ kn (mod m), so (P + √(kn))/m can be expanded as well.
// Each of its terms Q′ has x′² ≡ ±Q′m, and so (xx′/m)² ≡ ±sQ′, in which m is gone.

// maxBits bounds the n for which the methods are tried: 70 digits take many hours.
const maxBits = 233

// continuedFraction returns a proper factor of a composite that is no perfect power.
func (f *factoring) continuedFraction(ctx context.Context, n *big.Int) (*big.Int, error) {
	primes := word.Primes(primeBound(n))
	for _, p := range primes { // the base is no use if one of its primes divides n
		if prime := big.NewInt(int64(p)); new(big.Int).Mod(n, prime).Sign() == 0 {
			return prime, nil
		}
	}
	if n.BitLen() > maxBits {
		return nil, fault.Limit("gave up on the composite " + fault.Brief(n) + ": it has more than 70 digits, and no small factor was found")
	}
	// A short period gives too few relations. Another multiplier has another period.
	for _, k := range multipliers(n) {
		o, _ := ring.NewOrder(new(big.Int).Mul(n, big.NewInt(k)), 1) // n is no square, and k is square-free and prime to it
		first := walk.NewTextbook(o, walk.CF, o.Whole())
		first.Next()
		e := newExpansion(o, n, first.Ideal(), o.Root)
		if e == nil {
			return new(big.Int).GCD(nil, nil, first.M, n), nil
		}
		e.negative = true
		b := newBase(o, primes)
		h := hunt{factoring: f, order: o, base: b, report: f.progress(n), queue: []*expansion{e}, solver: newElimination(n, b)}
		h.wake.L = &h.mu
		arith.Each(f.Threads, f.Threads, func(int) { h.work(ctx) })
		if h.factor != nil || ctx.Err() != nil {
			return h.factor, ctx.Err()
		}
	}
	return nil, fault.Limit("gave up: no multiplier gave a continued fraction that splits " + fault.Brief(n))
}

// span returns the number of terms that a thread examines at a time: few where
// few are needed, and otherwise enough to outlast a sleep on the lock.
func span(n *big.Int) int64 { return 1024 << min(max(n.BitLen()-90, 0)/10, 4) }

// maxTrivial is how many useless dependencies show that a multiplier is spent.
// From a sound one, each has at most an even chance of being useless.
const maxTrivial = 200

// maxQueue bounds the expansions that wait for their turn.
const maxQueue = 4096

// hunt is the search for relations under one multiplier.
type hunt struct {
	*factoring
	order  ring.Order
	base   *base
	report func(float64)

	mu     sync.Mutex
	wake   sync.Cond
	queue  []*expansion
	busy   int
	solver *elimination
	factor *big.Int
}

func (h *hunt) work(ctx context.Context) {
	h.mu.Lock()
	defer h.mu.Unlock()
	defer h.wake.Broadcast()
	for h.factor == nil && h.solver.trivial < maxTrivial && ctx.Err() == nil && len(h.queue)+h.busy > 0 {
		if len(h.queue) == 0 {
			h.wake.Wait()
			continue
		}
		e, shared := h.queue[0], h.Method != MCFRAC && h.Threads > 1
		h.queue = h.queue[1:]
		if h.busy++; shared { // to share one expansion, step past the span, which is far quicker than to examine it
			rest := *e
			for i := span(e.n); i > 0 && !rest.ended; i-- {
				rest.step()
			}
			h.requeue(&rest)
		}
		branches := h.Method == MCFRAC && len(h.queue) < maxQueue
		h.mu.Unlock()
		found, branch, terms := h.examine(e, branches)
		h.mu.Lock()
		h.busy, h.Terms = h.busy-1, h.Terms+terms
		if h.requeue(branch); !shared {
			h.requeue(e)
		}
		for i := 0; i < len(found) && h.factor == nil; i++ {
			h.factor = h.solver.add(found[i])
		}
		h.report(min(float64(len(h.solver.full))/float64(len(h.solver.pivots)), 1))
		h.wake.Broadcast()
	}
}

func (h *hunt) requeue(e *expansion) {
	if e != nil && !e.ended {
		h.queue = append(h.queue, e)
	}
}

// examine tries a span of terms. If branches is set, it also starts an expansion at
// the first large cofactor. One to a span keeps every thread busy, and a second
// would give terms no better than those of the first.
func (h *hunt) examine(e *expansion, branches bool) (found []relation, branch *expansion, terms int64) {
	room := make([]int32, 0, 128)
	for limit := span(e.n); terms < limit && !e.ended; e.step() {
		terms++
		factors, cofactor, kept := h.base.divide(room, e.Q)
		if !kept {
			continue
		}
		small := cofactor.Hi == 0 && cofactor.Lo <= h.base.largeBound
		// With too little taken out, the new ideal would be a near neighbour on the old cycle.
		seeds := !small && branches && branch == nil && len(factors) > 2
		if !small && !seeds {
			continue
		}
		r := relation{e.image(), one, cofactor.Lo, slices.Concat(factors, e.inherited)}
		if e.negative {
			r.factors = append(r.factors, minusOne)
		}
		if small {
			found = append(found, r)
		} else if branch = newExpansion(h.order, e.n, ring.Ideal{Q: cofactor.Big(), P: e.P.Big()}, r.x); branch != nil {
			branch.inherited = r.factors
			branch.step() // its first term is the one in hand
		}
	}
	return found, branch, terms
}
