package bench

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"time"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/kernel"
)

// Plan says what to compare. Only Worker has no default.
type Plan struct {
	// Worker is a command line that runs [Serve]. Each sample is a run of it.
	Worker []string

	// Ds are the values to solve for.
	Ds         []*big.Int
	Methods    []kernel.Method   // default: M1 and M3
	Strategies []kernel.Strategy // default: all, or those that walk if Methods are named
	Backends   []string          // default: all that are available

	Count   int           // samples of each contender; default 6, the least that gives a 95% interval
	Budget  time.Duration // for the whole comparison
	Threads int           // default: GOMAXPROCS

	Version  string              // of the program, for the record
	Progress func(status string) // may be nil
}

// complete checks p and fills in its defaults.
func (p Plan) complete() (Plan, error) {
	if len(p.Worker) == 0 || p.Count < 0 || p.Budget < 0 || p.Threads < 0 {
		return p, fmt.Errorf("%w: a plan needs a worker, and no negative count, budget or threads", kernel.ErrInvalid)
	}
	if len(p.Ds) == 0 {
		p.Ds = []*big.Int{big.NewInt(1e9 + 7), big.NewInt(1e12 + 91)}
	}
	p.Count, p.Threads = cmp.Or(p.Count, 6), cmp.Or(p.Threads, runtime.GOMAXPROCS(0))
	p.Budget = cmp.Or(p.Budget, time.Minute)
	if len(p.Strategies) == 0 {
		p.Strategies = []kernel.Strategy{kernel.Step, kernel.Tree}
		if len(p.Methods) == 0 { // naming a method rules out Compact
			p.Strategies = append(p.Strategies, kernel.Compact)
		}
	}
	if len(p.Methods) == 0 {
		p.Methods = []kernel.Method{kernel.M1, kernel.M3}
	}
	if len(p.Backends) == 0 {
		p.Backends = availableBackends()
	}
	p.Methods, p.Strategies, p.Backends = distinct(p.Methods), distinct(p.Strategies), distinct(p.Backends)
	var problems []error
	for _, method := range p.Methods {
		problems = append(problems, kernel.Options{Method: method}.Validate())
	}
	for _, strategy := range p.Strategies {
		problems = append(problems, kernel.Options{Strategy: strategy}.Validate())
	}
	for _, name := range p.Backends {
		if name != "" {
			_, err := backends.Open(name)
			problems = append(problems, err)
		}
	}
	return p, errors.Join(problems...)
}

func availableBackends() []string {
	var names []string
	for _, status := range backends.List() {
		if status.Available {
			names = append(names, status.Name)
		}
	}
	return names
}

func distinct[T comparable](list []T) []T {
	var kept []T
	for _, v := range list {
		if !slices.Contains(kept, v) {
			kept = append(kept, v)
		}
	}
	return kept
}
