package walk

import (
	"context"
	"math"

	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Count describes a method's whole cycle in Z[√D].
type Count struct {
	Steps    int64 // from m = 1 to the next m = 1, with no shortcut
	MinusOne bool  // m = −1 occurs, half way
	Tie      bool  // M.1 meets a tie
}

// newCount turns the steps to the first |m| = 1 into a Count. From m = −1 the
// path repeats with the signs of m reversed.
func newCount(period int64, minusOne, tie bool) Count {
	if minusOne {
		period *= 2
	}
	return Count{Steps: period, MinusOne: minusOne, Tie: tie}
}

// pollSteps is how many word steps pass between looks at the context.
const pollSteps = 1 << 16

// CountSteps counts a method's steps, in words when D allows.
func CountSteps(ctx context.Context, o ring.Order, method Method) (Count, error) {
	if o.D.BitLen() <= WordBits {
		w := NewWord(o, method)
		return w.Count(ctx)
	}
	t := NewTextbook(o, method, o.Whole())
	for tie := false; ctx.Err() == nil; {
		t.Next()
		if tie = tie || t.Tie; t.AtUnit() {
			return newCount(t.Steps, t.M.Sign() < 0, tie), nil
		}
	}
	return Count{}, ctx.Err()
}

// Count counts the steps of a walk that has not begun. M.2 is walked all the
// way, since its count cannot be read off its first half.
func (w *Word) Count(ctx context.Context) (Count, error) {
	if w.method == M2 {
		for !w.m2Whole(pollSteps) {
			if err := ctx.Err(); err != nil {
				return Count{}, err
			}
		}
		return newCount(w.Steps, w.Quotients%2 == 1, false), nil
	}
	var buf [256]uint64
	for calls := 1; w.Middle == NotYet; calls++ {
		w.Fill(buf[:])
		if calls%(pollSteps/len(buf)) == 0 && ctx.Err() != nil {
			return Count{}, ctx.Err()
		}
	}
	return newCount(w.Period, w.Middle == Odd, w.Tie), nil
}

// IsShort reports whether the middle of the cycle can be reached in about a
// second: within 2²⁶ steps of M.3 in words, and past the words within 500,000
// steps, or fewer as D grows long.
func IsShort(ctx context.Context, o ring.Order) (bool, error) {
	if o.D.BitLen() <= WordBits {
		w := NewWord(o, M3)
		for buf := make([]uint64, 1024); w.Middle == NotYet && w.Steps < 1<<26 && ctx.Err() == nil; {
			w.Fill(buf)
		}
		return w.Middle != NotYet, ctx.Err()
	}
	budget := 8 + int64(1.5e6/(3+math.Pow(float64(len(o.D.Bits())), 1.6)/40))
	for t := NewTextbook(o, M3, o.Whole()); t.Steps < budget && ctx.Err() == nil; {
		if middle, _ := t.NextToMiddle(); middle != NotYet {
			return true, nil
		}
	}
	return false, ctx.Err()
}
