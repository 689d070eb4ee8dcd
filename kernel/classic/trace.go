package classic

import (
	"iter"
	"math/big"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/internal/arith"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/stepwise"
	"github.com/pellbench/pellbench/kernel/internal/walk"
)

// Row is the state after step N.
type Row struct {
	N int64
	Triple
	U *big.Int
	// Quotient is (u₋ + u)/|m₋|: the partial quotient under CF. Under Gauss it is
	// h, with its sign, and the form reached is (m₋, u, m).
	Quotient *big.Int
	// Tie says that M.1 had two equally good values of u.
	Tie bool
	// Middle says that the palindrome turns at this row, or between it and the next.
	// When m = −1 occurs it turns three times.
	Middle bool
	// Shortcut marks a last row that comes by bhāvanā. Its U and Quotient are 0.
	Shortcut bool
}

// TraceOptions says how to go round.
type TraceOptions struct {
	Method   kernel.Method // default M1
	TieHigh  bool          // at a tie take the larger u, not the smaller
	Shortcut bool          // end by bhāvanā at the first m = −1, ±2 or ±4
}

// Trace yields each step from (0, 1; 1) to the least solution. It takes D of any
// size, and may be left at any row.
func Trace(d *big.Int, opts TraceOptions) (iter.Seq[Row], error) {
	o, err := ring.Checked(d, 1)
	if err != nil {
		return nil, err
	}
	method, err := walk.Named(string(opts.Method))
	if err != nil {
		return nil, err
	}
	return func(yield func(Row) bool) {
		run := stepwise.New(arith.Fastest(), o, method)
		run.TieHigh = opts.TieHigh
		for {
			run.Next()
			value, last := run.Value(), z.Is(run.M, 1)
			row := Row{
				N: run.Steps, Triple: Triple{value.Y, value.X, z.Copy(run.M)}, U: z.Copy(run.U), Quotient: z.Copy(run.L),
				Tie: run.Tie, Middle: !last && run.Turns(),
			}
			var landing Triple
			if opts.Shortcut && hasShortcut(run.M) {
				landing = shortcut(o.D, row.Triple)
			}
			if !yield(row) || last {
				return
			}
			if landing.M != nil {
				yield(Row{N: row.N + 1, Triple: landing, U: z.Of(0), Quotient: z.Of(0), Shortcut: true})
				return
			}
		}
	}, nil
}
