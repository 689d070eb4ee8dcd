package main

import (
	"context"
	"fmt"
	"io"
	"math/big"
"strconv"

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
	shorten bool
}

func (a *app) solveCommand() *cobra.Command {
	s := &solver{app: a, count: atLeast(1), nth: atLeast(1)}
	ds := valuesOfD()
	command := &cobra.Command{
		Use:     "solve D...",
		Short:   "Solve x² − Dy² = 1",
		Example: "  pellbench solve 61",
		RunE: a.run(func(ctx context.Context, out io.Writer, args []string) (err error) {
			if s.opts, err = s.engine.options(a); err != nil {
				return err
			}
			if err := s.digits.check(); err != nil {
				return err
			}
			s.shorten = a.toTerminal()
			return a.each(ctx, a.heading(out, "", "d,norm,x,y"), args, rows{values: ds, weight: s.weight, answer: s.answer})
		}),
	}
	flags := command.Flags()
	s.engine.addFlags(flags)
	s.digits.addFlags(flags)
	ds.addFlags(flags)
	flags.Var(&s.count, "count", "the first `K` solutions")
	flags.Var(&s.nth, "nth", "only the `K`-th solution")
	command.MarkFlagsMutuallyExclusive("count", "nth")
	return command
}

func (s *solver) weight(d *big.Int) int {
	if d.BitLen() > 42 {
		return batch.Alone
	}
	return cycleWeight(d)
}

func (s *solver) answer(ctx context.Context, turn *batch.Turn, d *big.Int) error {
	opts := s.opts
	opts.Threads = turn.Threads
	if s.format == formatPlain && d.BitLen() <= 32 && s.nth.value == nil && s.count.value == nil && s.digits.base == 10 {
		var buf [24]byte
		turn.Write(append(strconv.AppendInt(buf[:0], d.Int64(), 10), ' '))
		return kernel.Write(ctx, turn, d, opts)
	}
	least, err := kernel.Least(ctx, d, opts)
	if err != nil {
		return err
	}
	out, dText := printer{turn, s.shorten}, d.String()
	for k := range s.count.or(1) {
		p := least
		if s.nth.value != nil {
			p, _ = least.Pow(s.nth.value)
		} else if k > 0 {
			p, _ = least.Pow(big.NewInt(k + 1))
		}
		x, y, err := s.digits.pair(ctx, p, opts)
		if err != nil {
			return err
		}
		switch s.format {
		case formatPlain:
			out.pair(dText+" ", x, " ", y, "\n")
		default:
			out.pair(fmt.Sprintf("x² − %sy² = 1\nx = ", dText), x, "\ny = ", y, "\n")
		}
	}
	return turn.Err()
}
