// Package batch answers a stream of items on several threads, and writes the
// answers in the order of the items, in constant memory.
package batch

import (
	"context"
	"io"
	"iter"
	"sync"
)

// Full is the weight of a chunk of items, which is what a thread takes at a
// time. An item should weigh about a unit for each nanosecond it takes.
const Full = 2_000_000

// Alone is the weight of an item that should have all the threads to itself.
const Alone = -1

// Job says what to do with each item.
type Job[Item any] struct {
	Threads int
	Weight  func(Item) int
	// Answer writes the answer to one item. An error ends the batch.
	Answer func(ctx context.Context, turn *Turn, item Item) error
}

// Run answers all the items, and returns the first error in their order.
func (j Job[Item]) Run(ctx context.Context, out io.Writer, items iter.Seq[Item]) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	r := run[Item]{Job: j, ctx: ctx, stop: stop, out: out, idle: make(chan *Turn, 2*j.Threads), cores: make(chan struct{}, j.Threads)}
	for range cap(r.idle) {
		r.idle <- &Turn{}
	}
	var chunk []Item
	weight := 0
	for item := range items {
		w := j.Weight(item)
		if w == Alone {
			r.start(chunk, 1)
			r.running.Wait()
			r.start([]Item{item}, j.Threads)
			r.running.Wait()
			chunk, weight = nil, 0
		} else if chunk, weight = append(chunk, item), weight+w; weight >= Full {
			r.start(chunk, 1)
			chunk, weight = make([]Item, 0, len(chunk)), 0
		}
		if ctx.Err() != nil {
			break
		}
	}
	if r.last == nil && len(chunk) == 1 {
		r.start(chunk, j.Threads) // the only item
	} else {
		r.start(chunk, 1)
	}
	r.running.Wait()
	return context.Cause(ctx)
}

type run[Item any] struct {
	Job[Item]
	ctx     context.Context
	stop    context.CancelCauseFunc
	out     io.Writer
	idle    chan *Turn    // bounds the chunks in flight, and recycles their buffers
	cores   chan struct{} // bounds the chunks at work; taken in order, so the oldest always has one
	last    chan struct{} // closed when the latest chunk has been written
	running sync.WaitGroup
}

func (r *run[Item]) start(chunk []Item, threads int) {
	if len(chunk) == 0 {
		return
	}
	turn := <-r.idle
	r.cores <- struct{}{}
	written := make(chan struct{})
	*turn = Turn{Threads: threads, ctx: r.ctx, out: r.out, before: r.last, buffer: turn.buffer[:0]}
	r.last = written
	r.running.Go(func() {
		var err error
		for i := 0; i < len(chunk) && err == nil; i++ {
			if err = r.ctx.Err(); err == nil {
				err = r.Answer(r.ctx, turn, chunk[i])
			}
		}
		<-r.cores
		if failure := turn.Flush(); failure != nil {
			err = failure
		}
		if err != nil {
			r.stop(err)
		}
		close(written)
		r.idle <- turn
	})
}
