package main

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"sync/atomic"

	"github.com/pellbench/pellbench/cmd/pellbench/internal/batch"
)

// rows is a command that answers each of its values.
type rows struct {
	*values
	weight func(n *big.Int) int // as package batch counts it
	answer func(ctx context.Context, turn *batch.Turn, n *big.Int) error
}

// each answers the values in order, on all threads. A value that is bad, or past
// a limit, is named on standard error, and the others are still answered.
func (a *app) each(ctx context.Context, out *headed, args []string, r rows) error {
	items, err := r.items(a, args)
	if err != nil {
		return err
	}
	var count atomic.Int64
	err = batch.Job[item]{
		Threads: a.threads,
		Weight: func(it item) int {
			if it.err != nil {
				return batch.Full
			}
			weight := r.weight(it.value)
			if it.urgent && weight != batch.Alone {
				return batch.Full
			}
			return weight
		},
		Answer: func(ctx context.Context, turn *batch.Turn, it item) error {
			if it.err != nil {
				return a.refuse(turn, r.origin(it), badInput(it.err))
			}
			if a.meter != nil {
				a.meter.set(fmt.Sprintf("value %s: %s = %.30s", grouped(count.Add(1)), r.name, it.value.String()))
			}
			if err := r.answer(ctx, turn, it.value); err != nil {
				return a.refuse(turn, r.origin(it), err)
			}
			if !a.answered.Load() {
				a.answered.Store(true)
			}
			return nil
		},
	}.Run(ctx, out, items)
	if err == nil && a.rowStatus.Load() == statusAnswered {
		return out.finish()
	}
	return err
}

// refuse reports a row's error in its place. An error that is not the row's own ends the batch.
func (a *app) refuse(turn *batch.Turn, origin string, err error) error {
	status := statusOf(err)
	if status != statusBadInput && status != statusGaveUp {
		return err
	}
	if err := turn.Flush(); err != nil { // this also catches the timeout
		return err
	}
	a.warn(origin + err.Error())
	a.rowStatus.Store(max(a.rowStatus.Load(), int32(status)))
	return nil
}

// cycleWeight guesses the nanoseconds that the cycle of d takes, up to batch.Full.
func cycleWeight(d *big.Int) int {
	size, _ := d.Float64()
	return int(min(1000+4*math.Sqrt(math.Abs(size)), batch.Full))
}
