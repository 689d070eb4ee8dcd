package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/bench"
	"github.com/pellbench/pellbench/cmd/pellbench/internal/sink"
	"github.com/pellbench/pellbench/kernel"
)

type comparer struct {
	*app
	ds                            *values
	methods, strategies, backends []string
	count                         integer
	budget                        time.Duration
	save, suite, peer             string
}

func (a *app) compareCommand() *cobra.Command {
	c := &comparer{app: a, ds: valuesOfD(), count: atLeast(1)}
	command := &cobra.Command{
		Use:   "compare [D...]",
		Short: "Measure methods, strategies and backends against each other",
		Example: `  pellbench compare
  pellbench compare --suite quick --peer gp
  pellbench compare 10^12+91 --method m1,m3 --strategy tree --backend big,fft --save run.txt`,
		RunE: a.run(c.compare, reportFormats...),
	}
	flags := command.Flags()
	flags.StringSliceVar(&c.methods, "method", nil, "the methods, with commas between (default m1,m3)")
	flags.StringSliceVar(&c.strategies, "strategy", nil, "the strategies (default: all)")
	flags.StringSliceVar(&c.backends, "backend", nil, "the backends (default: all that are available)")
	flags.Var(&c.count, "count", "take `R` samples of each contender (default 6)")
	flags.DurationVar(&c.budget, "budget", 0, "skip the contenders that would take the run past this `DURATION`")
	flags.StringVar(&c.save, "save", "", "keep the samples in `FILE`, in the Go benchmark format")
	flags.StringVar(&c.suite, "suite", "", "the workloads when no D is given: "+strings.Join(bench.Suites(), ", ")+" (default standard)")
	flags.StringVar(&c.peer, "peer", "", "add another program to the field: gp, for PARI/GP")
	c.ds.addFlags(flags)
	return command
}

// workerName is the hidden command that takes one sample for compare.
const workerName = "take-sample"

func (a *app) workerCommand() *cobra.Command {
	return &cobra.Command{
		Use:    workerName,
		Hidden: true,
		RunE: a.run(func(ctx context.Context, out io.Writer, _ []string) error {
			return bench.Serve(ctx, os.Stdin, out)
		}),
	}
}

func names[T ~string](list []string) []T {
	converted := make([]T, len(list))
	for i, name := range list {
		converted[i] = T(named(name))
	}
	return converted
}

// maxCompared bounds the values of one comparison, each of which takes seconds.
const maxCompared = 10_000

func (c *comparer) plan(args []string) (bench.Plan, error) {
	self, err := os.Executable()
	plan := bench.Plan{
		Worker:  []string{self, workerName},
		Methods: names[kernel.Method](c.methods), Strategies: names[kernel.Strategy](c.strategies), Backends: names[string](c.backends),
		Count: int(c.count.or(0)), Budget: c.budget, Threads: c.threads, Progress: c.meter.set,
		Suite: c.suite, Peer: c.peer, Version: version(),
	}
	plan.Profile, _ = loadProfile()
	if err != nil || len(args) == 0 && c.ds.input == "" && c.ds.shard == "" {
		return plan, err
	}
	items, err := c.ds.items(c.app, args)
	if err != nil {
		return plan, err
	}
	for it := range items {
		if it.err == nil && (it.value.Sign() <= 0 || isSquare(it.value)) {
			_, it.err = kernel.Steps(context.Background(), it.value, "") // for its wording
		}
		if it.err != nil {
			c.warn(c.ds.origin(it) + it.err.Error())
			c.rowStatus.Store(statusBadInput)
		} else if plan.Ds = append(plan.Ds, it.value); len(plan.Ds) > maxCompared {
			return plan, usagef("more than %d values to compare: for a sweep, use steps --summary", maxCompared)
		}
	}
	if len(plan.Ds) == 0 {
		return plan, errNothingToCompare
	}
	return plan, nil
}

var errNothingToCompare = badInput(errors.New("there is no D to compare on"))

func (c *comparer) compare(ctx context.Context, out io.Writer, args []string) error {
	plan, err := c.plan(args)
	if errors.Is(err, errNothingToCompare) && c.rowStatus.Load() != statusAnswered {
		return nil // each value has had its message
	} else if err != nil {
		return err
	}
	var saved *sink.File
	if c.save != "" {
		if saved, err = sink.Create(c.save); err != nil {
			return err
		}
		defer saved.Discard()
	}
	var raw bytes.Buffer
	stopped := bench.Compare(ctx, plan, &raw)
	// Whatever stopped the run, the samples so far are good, and are kept.
	results, err := bench.Read("this run", bytes.NewReader(raw.Bytes()))
	if err != nil && stopped != nil {
		return stopped
	} else if err != nil {
		return fmt.Errorf("reading back the samples: %w", err)
	}
	if saved != nil {
		if _, err = saved.Write(raw.Bytes()); err == nil {
			err = saved.Commit()
		}
	}
	c.answered.Store(true)
	reported := results.Report(out, c.format)
	c.keepOutput.Store(reported == nil)
	return errors.Join(stopped, err, reported)
}
