package bench

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"runtime"
	"slices"
	"time"

	"github.com/pellbench/pellbench/bench/internal/sample"
	"github.com/pellbench/pellbench/kernel"
)

// Calibration finds the fastest strategy and backend on this machine, for an
// answer written out in decimal. It measures within this process.
type Calibration struct {
	Threads  int                 // default: GOMAXPROCS
	Progress func(status string) // may be nil
}

// Answers of 10^firstSize to 10^lastSize digits are measured, two to a decade.
// The ranking does not change beyond.
const (
	firstSize = 2.5
	lastSize  = 7.0
)

const (
	calibrationRounds = 5
	// margin is how much faster than the winner at the size before a contender
	// must be to replace it. It keeps noise from cutting the ranges up.
	margin = 1.05
	// A contender that is hopeless times slower than the best, at a size where
	// that is more than overhead, will not catch up.
	hopeless     = 3
	overheadTime = 20 * time.Millisecond
)

// Profile returns the winner for each range of sizes, for kernel.Options.Profile.
func (c Calibration) Profile(ctx context.Context) ([]kernel.Choice, error) {
	var profile []kernel.Choice
	field := choices()
	for size := firstSize; size <= lastSize; size += 0.5 {
		d, err := valueWithDigits(ctx, math.Pow(10, size))
		if err != nil {
			return nil, err
		}
		times, err := c.race(ctx, d, math.Pow(10, size), field)
		if err != nil {
			return nil, err
		}
		best := slices.Min(times)
		if last := len(profile) - 1; last < 0 {
			profile = append(profile, field[slices.Index(times, best)])
		} else if i := slices.IndexFunc(field, sameWay(profile[last])); float64(times[i]) > margin*float64(best) {
			winner := field[slices.Index(times, best)]
			winner.Digits = twoFigures(math.Pow(10, size-0.25))
			profile = append(profile, winner)
		}
		var survivors []kernel.Choice
		for i, choice := range field {
			if times[i] < hopeless*best || times[i] < overheadTime {
				survivors = append(survivors, choice)
			}
		}
		field = survivors
	}
	return profile, nil
}

// Pick returns the winner for d, with the digits of its answer. A D whose answer
// is very long is judged by a shorter one, which ranks the same.
func (c Calibration) Pick(ctx context.Context, d *big.Int) (kernel.Choice, error) {
	info, err := kernel.Info(ctx, d, kernel.Options{})
	if err != nil {
		return kernel.Choice{}, err
	}
	digits := float64(info.XDigits)
	if longest := math.Pow(10, lastSize); digits > longest {
		if d, err = valueWithDigits(ctx, longest); err != nil {
			return kernel.Choice{}, err
		}
		digits = longest
	}
	const patience = 1.0 // seconds for one run
	field := slices.DeleteFunc(choices(), func(choice kernel.Choice) bool {
		rival := contender{Task: c.task(d, digits, choice)}
		return rival.guess() > patience && (choice.Strategy == kernel.Tree || choice.Backend == "big")
	})
	times, err := c.race(ctx, d, digits, field)
	if err != nil {
		return kernel.Choice{}, err
	}
	winner := field[slices.Index(times, slices.Min(times))]
	winner.Digits = info.XDigits
	return winner, nil
}

func choices() (all []kernel.Choice) {
	for _, strategy := range []kernel.Strategy{kernel.Tree, kernel.Compact} {
		for _, backend := range availableBackends() {
			all = append(all, kernel.Choice{Strategy: strategy, Backend: backend})
		}
	}
	return all
}

func sameWay(a kernel.Choice) func(kernel.Choice) bool {
	return func(b kernel.Choice) bool { return a.Strategy == b.Strategy && a.Backend == b.Backend }
}

func twoFigures(x float64) int64 {
	unit := math.Pow(10, math.Floor(math.Log10(x))-1)
	return int64(math.Round(x/unit) * unit)
}

func (c Calibration) task(d *big.Int, digits float64, choice kernel.Choice) sample.Task {
	threads := c.Threads
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	return sample.Task{D: d, Digits: digits, Strategy: string(choice.Strategy), Backend: choice.Backend, Threads: threads}
}

// race returns the least time of each choice, over interleaved rounds. Noise only
// ever adds time, so the least is the steadiest guide.
func (c Calibration) race(ctx context.Context, d *big.Int, digits float64, field []kernel.Choice) ([]time.Duration, error) {
	if c.Progress != nil {
		c.Progress(fmt.Sprintf("measuring answers of %.0f digits", digits))
	}
	times := slices.Repeat([]time.Duration{math.MaxInt64}, len(field))
	for round := range calibrationRounds {
		for i, choice := range field {
			if round > 1 && times[i]/hopeless > slices.Min(times) {
				continue
			}
			s, err := sample.Measure(ctx, c.task(d, digits, choice))
			if err != nil {
				return nil, err
			}
			times[i] = min(times[i], s.Compute+s.Print)
		}
	}
	return times, nil
}

// valueWithDigits returns a D whose answer has that many digits, within a tenth.
func valueWithDigits(ctx context.Context, digits float64) (*big.Int, error) {
	for d := int64(4 * digits * digits); ctx.Err() == nil; d++ {
		info, err := kernel.Info(ctx, big.NewInt(d), kernel.Options{})
		if err == nil && math.Abs(float64(info.XDigits)/digits-1) < 0.1 {
			return big.NewInt(d), nil
		}
	}
	return nil, ctx.Err()
}
