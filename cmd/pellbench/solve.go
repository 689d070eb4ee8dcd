package main

import (
	"bytes"
	"context"
	"io"
	"math/big"
	"sync"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/cmd/pellbench/internal/batch"
	"github.com/pellbench/pellbench/kernel"
)

type solver struct {
	*app
	engine     engineFlags
	digits     digitFlags
	count, nth integer

	opts    kernel.Options
	layout  solutionLayout
	shorten bool
}

func (a *app) solveCommand() *cobra.Command {
	s := &solver{app: a, count: atLeast(1), nth: atLeast(1)}
	ds := valuesOfD()
	command := &cobra.Command{
		Use:   "solve D...",
		Short: "Solve x² − Dy² = 1",
		Example: `  pellbench solve 61
  pellbench solve 2..100 --format plain
  pellbench solve 2 --count 5`,
		RunE: a.run(func(ctx context.Context, out io.Writer, args []string) error {
			if err := s.prepare(); err != nil {
				return err
			}
			return a.each(ctx, a.heading(out, "", "d,norm,x,y"), args, rows{values: ds, weight: s.weight, answer: s.answer})
		}),
	}
	flags := command.Flags()
	s.engine.addFlags(flags)
	s.digits.addFlags(flags)
	ds.addFlags(flags)
	flags.Var(&s.count, "count", "the first `K` solutions")
	flags.Var(&s.nth, "nth", "only the `K`-th solution")
	return command
}

func (s *solver) prepare() (err error) {
	if s.count.value != nil && s.nth.value != nil {
		return usagef("--count and --nth cannot go together")
	}
	if err := s.digits.check(); err != nil {
		return err
	}
	s.layout, s.shorten = newSolutionLayout(s.format, big.NewInt(1), s.digits.remark()), s.toTerminal()
	s.opts, err = s.engine.options(s.app)
	return err
}

// A D of more than aloneBits, or a power past alonePower, may have a solution
// long enough to keep all threads busy, and to need all the memory.
const (
	aloneBits  = 42
	alonePower = 1000
)

func (s *solver) weight(d *big.Int) int {
	last := max(s.count.or(1), s.nth.or(1))
	if d.BitLen() > aloneBits || last > alonePower {
		return batch.Alone
	}
	return int(last) * cycleWeight(d)
}

// briefBits bounds the D whose least solution is surely short enough to hold as text.
const briefBits = 32

func (s *solver) answer(ctx context.Context, turn *batch.Turn, d *big.Int) error {
	opts := s.opts
	opts.Threads = turn.Threads
	if opts.Threads < s.threads {
		opts.Progress = nil // the rows are the progress
	}
	if d.BitLen() <= briefBits && s.count.value == nil && s.nth.value == nil && s.digits.areDecimal() && !s.shorten {
		return s.answerBriefly(ctx, turn, d, opts)
	}
	least, err := kernel.Least(ctx, d, opts)
	if err != nil {
		return err
	}
	return s.print(ctx, turn, d, opts, func(yield func(*kernel.PowerProduct, error) bool) {
		if s.nth.value != nil {
			yield(least.Pow(s.nth.value))
			return
		}
		for k := range s.count.or(1) {
			if !yield(least.Pow(big.NewInt(k + 1))) {
				return
			}
		}
	})
}

// briefSpace is the reused storage of answerBriefly.
type briefSpace struct {
	pair    bytes.Buffer
	d, line []byte
}

var briefSpaces = sync.Pool{New: func() any { return new(briefSpace) }}

// answerBriefly is the path that a range of a million small D takes.
func (s *solver) answerBriefly(ctx context.Context, turn *batch.Turn, d *big.Int, opts kernel.Options) error {
	space := briefSpaces.Get().(*briefSpace)
	defer briefSpaces.Put(space)
	space.pair.Reset()
	if err := kernel.Write(ctx, &space.pair, d, opts); err != nil {
		return err
	}
	x, y, _ := bytes.Cut(space.pair.Bytes()[:space.pair.Len()-1], []byte{' '})
	space.d = appendInt(space.d[:0], d)
	l := &s.layout
	line := append(l.before.append(l.open.append(space.line[:0], space.d), space.d), x...)
	space.line = append(append(append(append(line, l.between...), y...), l.after...), l.close...)
	_, err := turn.Write(space.line)
	return err
}
