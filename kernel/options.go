package kernel

import (
	"fmt"
	"runtime"
	"sync"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	"github.com/pellbench/pellbench/kernel/internal/walk"
)

// Method is the loop that walks the cycle. The empty Method chooses the fastest.
type Method string

// The methods. All give the same answers.
const (
	M1    Method = "m1"    // the chakravāla, taking the u with the least |u² − D|
	M2    Method = "m2"    // the chakravāla, taking the u nearest to √D
	M3    Method = "m3"    // the chakravāla, taking the greatest u below √D
	CF    Method = "cf"    // the continued fraction of √D
	Gauss Method = "gauss" // Gauss's reduction of forms
)

func (m Method) loop() (walk.Method, error) { return walk.Named(string(m)) }

// Strategy is how the big numbers are built. The empty Strategy chooses the fastest.
type Strategy string

// The strategies, for an answer of n digits whose product costs M(n).
const (
	Step    Strategy = "step"    // the method's textbook recurrence: n²
	Tree    Strategy = "tree"    // a walk in words and a product tree: M(n)·log n
	Compact Strategy = "compact" // jumps in place of a walk, then a chain of squarings: M(n)
)

// Options says how to work. The zero value asks for the fastest way.
type Options struct {
	// Method, if named, rules out Compact, which does not walk.
	Method   Method
	Strategy Strategy
	// Backend multiplies. It may be one's own. Nil chooses among the built-in ones.
	Backend backends.Backend
	// Threads bounds the threads at work. Zero means GOMAXPROCS.
	Threads int
	// Verify checks an expanded answer exactly, as well as modulo a few primes.
	Verify bool
	// MaxDigits is the longest x that may be built. Zero means DefaultMaxDigits.
	MaxDigits int64
	// MaxMemory is the bytes that building may take. Zero means what the system
	// has available, which is known on Linux only.
	MaxMemory int64
	// Profile, such as package bench calibrates, replaces the built-in ranking of
	// the strategies and backends. The last choice that applies counts.
	Profile []Choice
	// Explain, if set, hears each choice with its reason, as a sentence for a person.
	Explain func(sentence string)
	// Progress, if set, hears of long work. Calls do not overlap, may come from
	// any goroutine, and should return quickly.
	Progress func(Progress)
}

// Progress says how far the work has come.
type Progress struct {
	Phase    Phase
	Fraction float64 // of that phase, from 0 to 1
}

// Phase is a part of the work, in a few words for a person. Later releases may add more.
type Phase string

// The phases.
const (
	Searching  Phase = "finding the regulator"
	Factoring  Phase = "factoring"
	Locating   Phase = "searching the cycle"
	Walking    Phase = "walking the cycle"
	Expanding  Phase = "multiplying out"
	Verifying  Phase = "verifying"
	Converting Phase = "converting to decimal"
)

// Validate returns the ErrInvalid that any call with these options would.
func (o Options) Validate() error {
	if _, err := o.Method.loop(); err != nil {
		return err
	}
	for _, choice := range o.Profile {
		if choice.Strategy != Tree && choice.Strategy != Compact {
			return fault.Invalid(fmt.Sprintf("a profile must choose tree or compact, not %q", string(choice.Strategy)))
		}
	}
	switch {
	case o.Strategy != "" && o.Strategy != Step && o.Strategy != Tree && o.Strategy != Compact:
		return fault.Invalid(fmt.Sprintf("unknown strategy %q: choose from step, tree, compact", string(o.Strategy)))
	case o.Strategy == Compact && o.Method != "":
		return fault.Invalid("the compact strategy does not walk the cycle, so it cannot take a method")
	case o.Threads < 0 || o.MaxDigits < 0 || o.MaxMemory < 0:
		return fault.Invalid("the threads and the limits cannot be negative")
	}
	return nil
}

func (o Options) threads() int {
	if o.Threads == 0 {
		return runtime.GOMAXPROCS(0)
	}
	return min(o.Threads, arith.MaxThreads)
}

// phase announces a phase of the work, and returns the callback for its progress,
// or nil if nobody listens.
func (o Options) phase(name Phase) func(fraction float64) {
	listener := o.Progress
	if listener == nil {
		return nil
	}
	listener(Progress{Phase: name})
	var turn sync.Mutex
	return func(fraction float64) {
		turn.Lock()
		defer turn.Unlock()
		listener(Progress{Phase: name, Fraction: fraction})
	}
}
