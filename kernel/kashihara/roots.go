// Package kashihara solves x² − 1 = (y² − 1)(z² − 1), after Kenji Kashihara's paper
// of that title.
//
// For a fixed z = n it is the norm equation x² − (n² − 1)y² = 2 − n², with the unit
// n + √(n² − 1). Each class has one root solution, with x > 0 and 0 < y < n. Those
// with y = 1 and y = n − 1 are trivial. [Roots] finds the others from the ideals of
// norm n² − 2. [Tree] finds them from the other side, by growing every solution out
// of the trivial ones, and [Descend] goes back down.
package kashihara

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/chain"
	"github.com/pellbench/pellbench/kernel/internal/congruence"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
	"github.com/pellbench/pellbench/kernel/internal/principal"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// equation is the norm equation of one n.
type equation struct {
	n       *big.Int
	problem principal.Problem
	factors congruence.Factors // of n² − 2
}

func check(n *big.Int) error {
	if n == nil || n.Cmp(z.Of(2)) < 0 {
		return fault.Invalid("n must be at least 2: for n = 1 every y is a solution, and the sign of n does not matter")
	}
	return nil
}

func newEquation(ctx context.Context, n *big.Int, opts kernel.Options) (*equation, error) {
	if err := check(n); err != nil {
		return nil, err
	}
	d := z.Sub(z.Mul(n, n), z.Of(1))
	o := ring.Order{D: d, Root: z.Sub(n, z.Of(1)), Sigma: 1}
	q := &equation{n: z.Copy(n), problem: principal.Problem{
		Engine: arith.Fastest(), Norm: z.Sub(z.Of(1), d),
		Unit: chain.Chain{Order: o, Start: ring.Pair{X: z.Copy(n), Y: z.Of(1)}, Norm: z.Of(1)},
	}}
	primes, err := kernel.Factorise(ctx, q.problem.Norm, nil, opts)
	q.factors = congruence.Collect(primes)
	return q, err
}

// ideals returns the products of prime ideals that have norm n² − 2. Each prime p
// that divides it splits into [p, ±1 + √(n² − 1)], since n² − 1 ≡ 1 (mod p). A
// primitive product takes one of the two throughout, which is to choose a root of 1.
func (q *equation) ideals(ctx context.Context) ([]congruence.Root, error) {
	return congruence.Square(q.problem.Unit.Order.D).Roots(ctx, q.factors, false)
}

// generators returns the root solution of each of the ideals that is principal.
func (q *equation) generators(ctx context.Context, ideals []congruence.Root) (roots []kernel.Solution, err error) {
	classes, err := q.problem.Walk(ctx, ideals)
	for _, c := range classes {
		if q.problem.Unit.Order.RawNorm(c.Order.Member(c.Start)).Cmp(q.problem.Norm) != 0 {
			return nil, fault.New(fault.ErrSelfCheck, "self-check failed: a root does not satisfy the equation")
		}
		roots = append(roots, kernel.Solution(c.Start))
	}
	return roots, err
}

func (q *equation) isTrivial(root kernel.Solution) bool {
	return z.Is(root.Y, 1) || z.Is(z.Sub(q.n, root.Y), 1)
}

// Roots returns the root solutions (x, y) for z = n that are not trivial, in order
// of y. They come in pairs, one for an ideal and one for its conjugate. n² − 2 is
// factored by kernel.Factorise, with opts.
func Roots(ctx context.Context, n *big.Int, opts kernel.Options) ([]kernel.Solution, error) {
	if check(n) == nil && n.BitLen() <= wordBits && !hasRoots(n.Int64()) {
		return nil, ctx.Err()
	}
	q, err := newEquation(ctx, n, opts)
	if err != nil {
		return nil, err
	}
	ideals, err := q.ideals(ctx)
	if err != nil {
		return nil, err
	}
	roots, err := q.generators(ctx, ideals)
	return slices.DeleteFunc(roots, q.isTrivial), err
}

// Solutions yields, in order of y, all that the given roots for z = n lead to:
// without end, unless there are none. The roots must be in order, as [Roots] gives them.
func Solutions(n *big.Int, roots []kernel.Solution) iter.Seq[kernel.Solution] {
	return func(yield func(kernel.Solution) bool) {
		for lap := slices.Clone(roots); len(lap) > 0; {
			for i, s := range lap {
				next := Solution{s.X, s.Y, n}.raiseY()
				if lap[i] = (kernel.Solution{X: next.X, Y: next.Y}); !yield(s) {
					return
				}
			}
		}
	}
}
