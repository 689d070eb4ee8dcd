package main

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"sync"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/bench"
	"github.com/pellbench/pellbench/cmd/pellbench/internal/batch"
)

func (a *app) stepsCommand() *cobra.Command {
	ds := valuesOfD()
	var summary, merge bool
	command := &cobra.Command{
		Use:   "steps D...",
		Short: "Count the steps of rules M.1, M.2 and M.3",
		Example: `  pellbench steps 61
  pellbench steps 2..100000 --summary
  pellbench steps --merge shard-1.json shard-2.json`,
		RunE: a.run(func(ctx context.Context, out io.Writer, args []string) error {
			switch {
			case merge && (len(args) == 0 || ds.input != "" || ds.shard != ""):
				return usagef("--merge takes files written by --summary --format json, and no --input or --shard")
			case merge:
				return a.mergeSummaries(out, args)
			case summary:
				return a.summariseSteps(ctx, out, ds, args)
			}
			return a.listSteps(ctx, out, ds, args)
		}),
	}
	command.Flags().BoolVar(&summary, "summary", false, "give totals, ratios and extremes, not a line for each D")
	command.Flags().BoolVar(&merge, "merge", false, "the arguments are files of JSON summaries: give the summary of them all")
	ds.addFlags(command.Flags())
	return command
}

func (a *app) listSteps(ctx context.Context, out io.Writer, ds *values, args []string) error {
	const layout = "%20v %12v %12v %12v\n"
	return a.each(ctx, a.heading(out, fmt.Sprintf(layout, "D", "M.1", "M.2", "M.3"), "d,m1,m2,m3"), args, rows{
		values: ds, weight: cycleWeight,
		answer: func(ctx context.Context, turn *batch.Turn, d *big.Int) error {
			one, err := bench.CountSteps(ctx, d)
			if err != nil {
				return err
			}
			n := one.Longest
			return a.emit(turn, fmt.Sprintf(layout, n.D, n.M1, n.M2, n.M3),
				bigField("d", d), countField("m1", n.M1), countField("m2", n.M2), countField("m3", n.M3))
		},
	})
}

func (a *app) summariseSteps(ctx context.Context, out io.Writer, ds *values, args []string) error {
	var mu sync.Mutex
	s := savedSummary{Shard: ds.shardOf(args)}
	err := a.each(ctx, &headed{w: out}, args, rows{
		values: ds, weight: cycleWeight,
		answer: func(ctx context.Context, _ *batch.Turn, d *big.Int) error {
			one, err := bench.CountSteps(ctx, d)
			mu.Lock()
			defer mu.Unlock()
			s.Merge(one) // empty after an error
			return err
		},
	})
	if err != nil || s.Values == 0 && a.rowStatus.Load() != statusAnswered {
		return err
	}
	return a.printSummary(out, s)
}
