package main

import (
	"strings"

	"github.com/spf13/pflag"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/kernel"
)

const auto = "auto"

// engineFlags are the flags that say how the kernel should work.
type engineFlags struct {
	method, strategy, backend string
	verify                    bool
}

func (f *engineFlags) addFlags(flags *pflag.FlagSet) {
	flags.StringVar(&f.method, "method", auto, "the loop that walks the cycle: m1, m2, m3, cf or gauss")
	flags.StringVar(&f.strategy, "strategy", auto, "how the big numbers are built: step or tree")
	flags.StringVar(&f.backend, "backend", auto, "who multiplies: "+strings.Join(backends.Names(), ", "))
	flags.BoolVar(&f.verify, "verify", false, "check the answer exactly, not only modulo a few primes")
}

// named returns a flag's value, or "" for auto.
func named(value string) string {
	if value = strings.ToLower(value); value == auto {
		return ""
	}
	return value
}

func (f *engineFlags) options(a *app) (kernel.Options, error) {
	opts := kernel.Options{
		Method: kernel.Method(named(f.method)), Strategy: kernel.Strategy(named(f.strategy)),
		Threads: a.threads, Verify: f.verify, Progress: a.meter.listener(),
	}
	err := opts.Validate()
	if name := named(f.backend); err == nil && name != "" {
		opts.Backend, err = backends.Open(name)
	}
	return opts, err
}
