package classic

import (
	"context"
	"math/big"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
)

// Triple is (p, q; m), where Dp² + m = q². So P is the y of Pell's equation, and Q the x.
type Triple struct{ P, Q, M *big.Int }

// NewTriple returns (p, q; q² − Dp²).
func NewTriple(d, p, q *big.Int) Triple {
	return Triple{z.Copy(p), z.Copy(q), z.Sub(z.Mul(q, q), z.Mul(p, p, d))}
}

// Sum is bhāvanā by sum: (p₁q₂ + p₂q₁, Dp₁p₂ + q₁q₂; m₁m₂).
func Sum(d *big.Int, a, b Triple) Triple {
	return Triple{z.Dot(a.P, b.Q, b.P, a.Q), z.Dot(z.Mul(d, a.P), b.P, a.Q, b.Q), z.Mul(a.M, b.M)}
}

// Difference is bhāvanā by difference: (|p₁q₂ − p₂q₁|, |Dp₁p₂ − q₁q₂|; m₁m₂).
func Difference(d *big.Int, a, b Triple) Triple {
	t := Sum(d, a, Triple{z.Neg(b.P), b.Q, b.M})
	return Triple{t.P.Abs(t.P), t.Q.Abs(t.Q), t.M}
}

// over returns (p/k, q/k; m/k²), and whether that is whole.
func (t Triple) over(k int64) (Triple, bool) {
	p, pWhole := z.Exactly(t.P, z.Of(k))
	q, qWhole := z.Exactly(t.Q, z.Of(k))
	return Triple{p, q, z.Quo(t.M, z.Of(k*k))}, pWhole && qWhole
}

func hasShortcut(m *big.Int) bool { return z.Is(m, -1) || z.Is(z.Abs(m), 2) || z.Is(z.Abs(m), 4) }

// shortcut returns the first power of t, scaled to m = ±1, that is whole and has m = 1.
// For m = ±4 that is the third or the sixth if p and q are odd, as Brahmagupta's
// rules say, and otherwise the first or the second.
func shortcut(d *big.Int, t Triple) Triple {
	if !z.Is(z.Abs(t.M), 4) {
		square, _ := Sum(d, t, t).over(z.Abs(t.M).Int64())
		return square
	}
	for power := t; ; power, _ = Sum(d, power, t).over(2) {
		if solution, whole := power.over(2); whole && solution.M.Sign() > 0 {
			return solution
		}
	}
}

// Shortcut goes by bhāvanā from (p, q; m) with m = −1, ±2 or ±4 to m = 1, and
// returns the least solution. From the first such triple of the cycle, bhāvanā
// lands on it. From a later one it lands on a power, of which this is the root.
func Shortcut(ctx context.Context, d, p, q *big.Int) (landing, least Triple, err error) {
	if err := z.Present(d, p, q); err != nil {
		return landing, least, err
	}
	t := NewTriple(d, z.Abs(p), z.Abs(q))
	if !hasShortcut(t.M) || p.Sign() == 0 || q.Sign() == 0 {
		return landing, least, fault.Invalid("a shortcut needs m = −1, ±2 or ±4 with p and q not 0, and here m = " + fault.Brief(t.M))
	}
	s, err := kernel.Solve(ctx, d, kernel.Options{})
	if err != nil {
		return landing, least, err
	}
	return shortcut(d, t), Triple{s.Y, s.X, z.Of(1)}, nil
}
