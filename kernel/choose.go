package kernel

import (
	"fmt"

	"github.com/pellbench/pellbench/backends"
	mathbig "github.com/pellbench/pellbench/backends/big"
	"github.com/pellbench/pellbench/backends/ntt"
	"github.com/pellbench/pellbench/kernel/internal/arith"
)

// Choice is the fastest way to answers of Digits digits and more.
type Choice struct {
	Digits   int64    `json:"digits"`
	Strategy Strategy `json:"strategy"` // Tree or Compact
	Backend  string   `json:"backend"`  // the name of a built-in one
}

// The built-in profiles, from "pellbench pick". A choice whose backend is not
// available falls back on the one before it.
var (
	vectorProfile   = []Choice{{0, Tree, "big"}, {5000, Tree, "gmp"}, {13_000, Compact, "ntt"}}
	portableProfile = []Choice{
		{0, Tree, "big"}, {5000, Tree, "gmp"}, {18_000, Compact, "big"}, {18_000, Compact, "gmp"}, {180_000, Compact, "ntt"},
	}
)

func builtInProfile() []Choice {
	if b, err := ntt.Open(); err == nil && b.Path() != "portable" {
		return vectorProfile
	}
	return portableProfile
}

// choose returns the last choice that applies and is available, with its backend
// and where it came from.
func (o Options) choose(digits float64) (choice Choice, backend backends.Backend, source string) {
	profile, source := o.Profile, "the calibrated profile"
	for range 2 {
		for i := len(profile) - 1; i >= 0; i-- {
			if float64(profile[i].Digits) > digits {
				continue
			}
			if b, err := backends.Open(profile[i].Backend); err == nil {
				return profile[i], b, source
			}
		}
		profile, source = builtInProfile(), "the built-in profile"
	}
	return Choice{Strategy: Tree}, mathbig.Backend{}, source
}

// engine returns the backend for numbers of about that many digits. purpose is for Explain.
func (o Options) engine(digits float64, purpose string) arith.Engine {
	e := arith.Engine{Backend: o.Backend, Threads: o.threads()}
	var choice Choice
	var source string
	if o.Backend == nil {
		choice, e.Backend, source = o.choose(digits)
	}
	if o.Explain != nil {
		why := "as asked"
		if o.Backend == nil {
			why = because(choice, source, digits)
		}
		o.Explain(fmt.Sprintf("backend %s %s, with up to %d threads: %s", e.Backend.Name(), purpose, e.Threads, why))
	}
	return e
}

func because(choice Choice, source string, digits float64) string {
	return fmt.Sprintf("there are about %.0f digits, and %s has it fastest from %d digits", digits, source, choice.Digits)
}

// strategy returns the strategy for a unit of that many digits, where 0 stands
// for a short cycle. jumps says whether Compact is possible.
func (o Options) strategy(digits float64, jumps bool) Strategy {
	strategy, why := o.Strategy, func() string { return "as asked" }
	switch {
	case strategy == Step, strategy == Tree, strategy == Compact && jumps:
	case o.Method != "":
		strategy, why = Tree, func() string { return "a method was named, which rules out compact" }
	case digits == 0 || !jumps:
		strategy, why = Tree, func() string { return "the cycle is short" }
	default:
		choice, _, source := o.choose(digits)
		strategy, why = choice.Strategy, func() string { return because(choice, source, digits) }
	}
	if o.Explain != nil {
		o.Explain(fmt.Sprintf("strategy %s: %s", strategy, why()))
		if strategy != Compact && o.Method == "" {
			o.Explain("method m1: it takes the fewest steps")
		} else if strategy != Compact {
			o.Explain(fmt.Sprintf("method %s: as asked", o.Method))
		}
	}
	return strategy
}
