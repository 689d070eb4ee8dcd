package bench

import (
	"cmp"
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/bench/internal/sample"
	"github.com/pellbench/pellbench/kernel"
)

// Plan says what to compare. Only Worker has no default.
type Plan struct {
	// Worker is a command line that runs [Serve]. Each sample is a run of it.
	Worker []string

	// Ds are the values to solve for. Without them, Suite names the workloads,
	// which include products and step counts; the default is "standard".
	Suite      string
	Ds         []*big.Int
	Methods    []kernel.Method   // default: M1 and M3
	Strategies []kernel.Strategy // default: all, or those that walk if Methods are named
	Backends   []string          // default: all that are available

	// Peer is "gp" to add the installed PARI/GP.
	Peer string
	// Profile guides the contenders that leave a strategy or a backend empty, for auto.
	Profile []kernel.Choice

	Count   int           // samples of each contender; default 6, the least that gives a 95% interval
	Budget  time.Duration // for the whole comparison; default: the suite's, or 5 minutes
	Threads int           // default: GOMAXPROCS

	Version  string              // of the program, for the record
	Progress func(status string) // may be nil

	words []int      // of the products
	sweep []*big.Int // whose steps are counted
}

// complete checks p and fills in its defaults.
func (p Plan) complete() (Plan, error) {
	if len(p.Worker) == 0 || p.Count < 0 || p.Budget < 0 || p.Threads < 0 {
		return p, fmt.Errorf("%w: a plan needs a worker, and no negative count, budget or threads", kernel.ErrInvalid)
	}
	if p.Peer != "" && p.Peer != sample.PeerBackend {
		return p, fmt.Errorf("%w: the only peer is gp, not %q", kernel.ErrInvalid, p.Peer)
	}
	if len(p.Ds) == 0 {
		i := slices.Index(Suites(), cmp.Or(p.Suite, "standard"))
		if i < 0 {
			return p, fmt.Errorf("%w: no suite is named %q: choose from %s", kernel.ErrInvalid, p.Suite, strings.Join(Suites(), ", "))
		}
		p.Ds, p.words, p.sweep, p.Budget = suites[i].values(), suites[i].words(), sweepDs(), cmp.Or(p.Budget, suites[i].budget)
	} else if p.Suite != "" {
		return p, fmt.Errorf("%w: give either a suite or values of D", kernel.ErrInvalid)
	}
	p.Count, p.Threads = cmp.Or(p.Count, 6), cmp.Or(p.Threads, runtime.GOMAXPROCS(0))
	p.Budget = cmp.Or(p.Budget, 5*time.Minute)
	if len(p.Strategies) == 0 {
		p.Strategies = []kernel.Strategy{kernel.Step, kernel.Tree}
		if len(p.Methods) == 0 { // naming a method rules out Compact
			p.Strategies = append(p.Strategies, kernel.Compact)
		}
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
	return p, cmp.Or(problems...)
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
