// Package bench compares methods, strategies and backends.
//
// [Compare] measures a [Plan], and writes the samples in the Go benchmark
// format. [Read] reads that format, from Compare or from go test -bench, and
// [Results.Report] says what it shows. A [Calibration] finds the fastest way at
// each size, and a [StepSummary] sums up step counts.
//
// The package's own benchmarks are BenchmarkSolve and BenchmarkMul:
//
//	go test -run '^$' -bench . -count 6 -cpu 1,2 ./bench
package bench

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/pellbench/pellbench/bench/internal/results"
	"github.com/pellbench/pellbench/bench/internal/sample"
	"github.com/pellbench/pellbench/kernel"
)

// Serve is the body of a [Plan]'s worker: it takes the one sample that in asks for.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error { return sample.Serve(ctx, in, out) }

// Compare measures the plan in rounds, each contender once a round, so that a
// slow spell of the machine falls on all alike. It writes each sample to raw as
// it is taken, so what is there after an error or cancellation is whole and
// right. Contenders that disagree are an error that wraps kernel.ErrSelfCheck.
func Compare(ctx context.Context, plan Plan, raw io.Writer) error {
	plan, err := plan.complete()
	if err != nil {
		return err
	}
	r := runner{Plan: plan, raw: raw, start: time.Now(), answers: map[string]answer{}, pace: map[string]float64{}}
	heats, err := r.heats(ctx)
	if err != nil {
		return err
	}
	if err := r.begin(ctx); err != nil {
		return err
	}
	field, roundTime, err := r.firstRound(ctx, heats)
	for r.round = 1; r.round < plan.Count && err == nil; r.round++ {
		if time.Since(r.start)+roundTime > plan.Budget+plan.Budget/4 {
			break // the machine has slowed since the first round
		}
		slices.Reverse(field)
		for i := 0; i < len(field) && err == nil; i++ {
			_, err = r.take(ctx, field[i])
		}
	}
	return err
}

type runner struct {
	Plan
	raw     io.Writer
	start   time.Time
	round   int
	answers map[string]answer  // by workload
	pace    map[string]float64 // by kind of contender: the last measured time over the guess
}

type answer struct{ digest, from string }

func (r *runner) heats(ctx context.Context) ([]heat, error) {
	var heats []heat
	for _, d := range r.Ds {
		info, err := kernel.Info(ctx, d, kernel.Options{})
		if err != nil {
			return nil, err
		}
		heats = append(heats, r.solveHeats(d, float64(info.XDigits))...)
	}
	for _, words := range r.words {
		heats = append(heats, r.productHeats(words)...)
	}
	cheapestFirst(heats)
	return heats, nil
}

// begin writes the header, and the step counts, which need no rounds.
func (r *runner) begin(ctx context.Context) error {
	machine := r.machine()
	if r.Peer != "" {
		version, err := sample.GPVersion(ctx)
		if err != nil {
			return err
		}
		machine = append(machine, results.Setting{Key: "peer", Value: version})
	}
	err := results.WriteHeader(r.raw, machine)
	for _, d := range r.sweep {
		for _, method := range []kernel.Method{kernel.M1, kernel.M3} {
			if cycle, stepsErr := kernel.Steps(ctx, d, method); stepsErr == nil && err == nil { // a square has none
				err = results.WriteSample(r.raw, fmt.Sprintf("Steps/d=%v/method=%s", d, method), 1,
					[]results.Value{{Value: float64(cycle.Steps), Unit: results.Steps}})
			}
		}
	}
	return err
}

// firstRound admits heats from the cheapest up, while a round still fits its
// share of the budget. It returns those admitted, and how long a round takes.
func (r *runner) firstRound(ctx context.Context, heats []heat) (field []*contender, spent time.Duration, err error) {
	share := r.Budget / time.Duration(r.Count)
	for _, h := range heats {
		expected := r.expect(h[0])
		if need := float64(len(h)) * expected; need > (share - spent).Seconds() {
			err = r.skip(h, fmt.Sprintf("a run would take about %s, and %d of them do not fit what is left of the budget of %s",
				roughly(expected), r.Count, r.Budget))
		} else {
			var admitted heat
			var took time.Duration
			admitted, took, err = r.tryHeat(ctx, h, 2*(share-spent)+time.Second)
			field, spent = append(field, admitted...), spent+took
		}
		if err != nil {
			break
		}
	}
	return field, spent, err
}

// expect returns the seconds that a sample of c should take.
func (r *runner) expect(c *contender) float64 {
	pace, known := r.pace[c.kind()]
	if !known {
		pace = 1
	}
	return processTime.Seconds() + pace*c.guess()
}

// tryHeat takes the first sample of each contender in h, and stops at the limit.
func (r *runner) tryHeat(ctx context.Context, h heat, limit time.Duration) (admitted heat, took time.Duration, err error) {
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	for i, c := range h {
		elapsed, err := r.take(limited, c)
		if errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
			return h[:i], took, r.skip(h[i:], fmt.Sprintf("stopped after %s, as %d runs would not fit the budget of %s",
				roughly(elapsed.Seconds()), r.Count, r.Budget))
		} else if err != nil {
			return nil, 0, err
		}
		took += elapsed
	}
	return h, took, nil
}

func (r *runner) skip(h heat, reason string) error {
	for _, c := range h {
		if err := results.WriteSkip(r.raw, results.Skip{Name: c.name(), Reason: reason}); err != nil {
			return err
		}
	}
	return nil
}

// take takes and records one sample, and returns the time that its process took.
func (r *runner) take(ctx context.Context, c *contender) (time.Duration, error) {
	if r.Progress != nil {
		r.Progress(fmt.Sprintf("round %d of %d: %s", r.round+1, r.Count, c.name()))
	}
	start := time.Now()
	s, err := sample.Take(ctx, r.Worker, c.Task)
	elapsed := time.Since(start)
	if err == nil && c.Method != "" && c.steps == 0 {
		var cycle kernel.Cycle
		cycle, err = kernel.Steps(ctx, c.D, kernel.Method(c.Method))
		c.steps = cycle.Steps
	}
	if err != nil {
		return elapsed, fmt.Errorf("%s: %w", c.name(), err)
	}
	if first, ok := r.answers[c.workload()]; !ok {
		r.answers[c.workload()] = answer{s.Answer, c.name()}
	} else if first.digest != s.Answer {
		return elapsed, fmt.Errorf("%w: %s and %s give different answers", kernel.ErrSelfCheck, first.from, c.name())
	}
	if run := s.Compute + s.Print; run > 5*time.Millisecond { // a shorter one is mostly overhead
		r.pace[c.kind()] = run.Seconds() / c.guess()
	}
	values := slices.DeleteFunc([]results.Value{
		{Value: float64(max(s.Compute, 1)), Unit: "ns/op"}, {Value: float64(s.Print), Unit: "print-ns/op"},
		{Value: float64(c.steps), Unit: results.Steps}, {Value: float64(s.Walked), Unit: results.Walked},
		{Value: float64(s.Digits), Unit: results.Digits}, {Value: float64(s.Peak), Unit: results.Peak},
	}, func(v results.Value) bool { return v.Value == 0 })
	return elapsed, results.WriteSample(r.raw, c.name(), s.Iterations, values)
}

// roughly words a time that is only an estimate.
func roughly(seconds float64) string {
	for _, unit := range []struct {
		name    string
		seconds float64
	}{{"years", 365 * 86400}, {"days", 86400}, {"hours", 3600}, {"minutes", 60}} {
		if seconds >= 2*unit.seconds {
			return fmt.Sprintf("%.0f %s", seconds/unit.seconds, unit.name)
		}
	}
	return fmt.Sprintf("%.2f s", seconds)
}
