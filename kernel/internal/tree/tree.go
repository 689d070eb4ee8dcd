// Package tree is the strategy that walks half the cycle without big numbers,
// and multiplies what it passed in a balanced tree. It costs M(n)·log n.
package tree

import (
	"context"
	"math/big"
	"sync"

	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/chain"
	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/walk"
)

// Job is one run of the strategy.
type Job struct {
	Engine arith.Engine
	Order  ring.Order
	Method walk.Method
	// Quotients is about how many partial quotients lead to the middle, or 0
	// when that is unknown. It serves Progress only.
	Quotients float64
	Progress  func(fraction float64) // may be nil
}

// walkShare is roughly the part of the time that passes before the boughs are joined.
const walkShare = 0.3

// middle is the end of a walk.
type middle struct {
	kind  walk.Middle
	theta ring.Element
	ideal ring.Ideal
	next  *big.Int // u′
	sign  int      // of θ's norm
	steps int64
}

// Unit returns the fundamental unit, as one squaring of the generator at the
// middle, and the number of steps walked.
func (j Job) Unit(ctx context.Context) (unit chain.Chain, steps int64, err error) {
	var m middle
	if j.Order.D.BitLen() <= walk.WordBits {
		m, err = j.walkWords(ctx)
	} else {
		m, err = j.walkWide(ctx)
	}
	if err != nil {
		return chain.Chain{}, 0, err
	}
	sigma := big.NewInt(j.Order.Sigma)
	link, norm := chain.Link{In: m.ideal, Sign: m.sign}, 1
	if m.kind == walk.Even {
		link.Gamma = ring.Fraction(sigma, m.ideal.Q)
	} else {
		link.Gamma = ring.Element{A: m.next.Mul(m.next, sigma), B: sigma, C: new(big.Int).Mul(m.ideal.Q, m.ideal.Q)}
		norm = -1
	}
	return chain.Chain{
		Order: j.Order, Start: j.Order.Coordinates(m.theta), Links: []chain.Link{link}, Norm: big.NewInt(int64(norm)),
	}, m.steps, nil
}

// boughLeaves is the number of leaves that a thread takes from the walk at a time.
const boughLeaves = 32

type bough struct {
	leaves    [boughLeaves]leaf
	quotients [boughLeaves][leafQuotients]uint64
}

var boughs = sync.Pool{New: func() any { return new(bough) }}

// grow walks on, and returns the leaves that it passed.
func (b *bough) grow(w *walk.Word) []leaf {
	leaves := b.leaves[:0]
	for len(leaves) < boughLeaves && w.Middle == walk.NotYet {
		next := leaf{u: w.U, m: w.M}
		next.quotients = w.Fill(b.quotients[len(leaves)][:])
		leaves = append(leaves, next)
	}
	return leaves
}

func (j Job) multiplyLeaves(ctx context.Context, leaves []leaf) (ring.Element, error) {
	if len(leaves) == 1 {
		return leaves[0].element(), ctx.Err()
	}
	factors := make([]ring.Element, len(leaves))
	for i, l := range leaves {
		factors[i] = l.element()
	}
	return Product(ctx, arith.Engine{Backend: j.Engine.Backend, Threads: 1}, j.Order.D, factors, nil)
}

func (j Job) walkWords(ctx context.Context) (middle, error) {
	w := walk.NewWord(j.Order, j.Method)
	b := boughs.Get().(*bough)
	theta, err := j.multiplyLeaves(ctx, b.grow(&w))
	boughs.Put(b)
	if err == nil && w.Middle == walk.NotYet {
		w, theta, err = j.walkOn(ctx, w, theta)
	}
	return middle{
		kind: w.Middle, theta: theta, ideal: ring.Ideal{Q: big.NewInt(w.M), P: big.NewInt(w.U)},
		next: big.NewInt(w.Next), sign: 1 - 2*int(w.Quotients&1), steps: w.Steps,
	}, err
}

// walkOn finishes a long walk. The threads take turns at the walk, which is
// serial, and each multiplies out its bough while another walks.
func (j Job) walkOn(ctx context.Context, w walk.Word, first ring.Element) (walk.Word, ring.Element, error) {
	var turn sync.Mutex
	factors := []ring.Element{first}
	arith.Each(j.Engine.Threads, j.Engine.Threads, func(int) {
		b := boughs.Get().(*bough)
		defer boughs.Put(b)
		turn.Lock()
		defer turn.Unlock()
		for w.Middle == walk.NotYet && ctx.Err() == nil {
			leaves, index := b.grow(&w), len(factors)
			factors = append(factors, ring.Element{})
			if j.Quotients > 0 {
				j.report(walkShare * min(1, float64(w.Quotients)/j.Quotients))
			}
			turn.Unlock()
			product, _ := j.multiplyLeaves(ctx, leaves) // the loop sees the same error
			turn.Lock()
			factors[index] = product
		}
	})
	if err := ctx.Err(); err != nil {
		return w, first, err
	}
	theta, err := Product(ctx, j.Engine, j.Order.D, factors, func(f float64) { j.report(walkShare + (1-walkShare)*f) })
	return w, theta, err
}

// walkWide serves D ≥ 2¹²⁰, where one step is already a long factor.
func (j Job) walkWide(ctx context.Context) (middle, error) {
	t := walk.NewTextbook(j.Order, j.Method, j.Order.Whole())
	var factors []ring.Element
	for ctx.Err() == nil {
		kind, next := t.NextToMiddle()
		if kind != walk.NotYet {
			theta, err := Product(ctx, j.Engine, j.Order.D, factors, j.Progress)
			return middle{kind: kind, theta: theta, ideal: t.Ideal(), next: next, sign: t.M.Sign(), steps: t.Steps}, err
		}
		factors = append(factors, t.Factor())
	}
	return middle{}, ctx.Err()
}

func (j Job) report(fraction float64) {
	if j.Progress != nil {
		j.Progress(fraction)
	}
}
