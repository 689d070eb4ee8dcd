package main

import (
	"strings"

	"github.com/spf13/pflag"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/cmd/pellbench/internal/batch"
	"github.com/pellbench/pellbench/kernel"
)

const auto = "auto"

// engineFlags are the flags that say how the kernel should work.
type engineFlags struct {
	method, strategy, backend string
	verify, explain           bool
}

func (f *engineFlags) addFlags(flags *pflag.FlagSet) {
	flags.StringVar(&f.method, "method", auto, "the loop that walks the cycle: m1, m2, m3, cf or gauss")
	flags.StringVar(&f.strategy, "strategy", auto, "how the big numbers are built: step, tree or compact")
	flags.StringVar(&f.backend, "backend", auto, "who multiplies: "+strings.Join(backends.Names(), ", "))
	flags.BoolVar(&f.explain, "explain", false, "say on standard error what was chosen, and why")
	flags.BoolVar(&f.verify, "verify", false, "check the answer exactly, not only modulo a few primes")
}

// named returns a flag's value, or "" for auto.
func named(value string) string {
	if value = strings.ToLower(value); value == auto {
		return ""
	}
	return value
}

func (f *engineFlags) options(a *app, digits *digitFlags) (kernel.Options, error) {
	if digits.base != 10 && digits.base != 16 {
		return kernel.Options{}, usagef("--base must be 10 or 16")
	}
	opts := kernel.Options{
		Method: kernel.Method(named(f.method)), Strategy: kernel.Strategy(named(f.strategy)),
		Threads: a.threads, Verify: f.verify, MaxDigits: digits.maxDigits.or(0),
	}
	var aboutProfile string
	opts.Profile, aboutProfile = loadProfile()
	if f.explain {
		opts.Explain = a.warn
		a.warn(aboutProfile)
	}
	err := opts.Validate()
	if name := named(f.backend); err == nil && name != "" {
		opts.Backend, err = backends.Open(name)
	}
	return opts, err
}

// onTurn gives opts a row's threads. Only a row that has them all shows its own progress.
func (a *app) onTurn(turn *batch.Turn, opts kernel.Options) kernel.Options {
	if opts.Threads = turn.Threads; turn.Threads == a.threads {
		opts.Progress = a.meter.listener()
	}
	return opts
}

// options returns the kernel's options for a command that has no flags for them.
func (a *app) options() kernel.Options {
	profile, _ := loadProfile()
	return kernel.Options{Threads: a.threads, Profile: profile, Progress: a.meter.listener()}
}
