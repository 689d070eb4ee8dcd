package kernel

import (
	"github.com/pellbench/pellbench/backends"
	mathbig "github.com/pellbench/pellbench/backends/big"
	"github.com/pellbench/pellbench/backends/fft"
	"github.com/pellbench/pellbench/kernel/internal/arith"
)

// engine returns the backend for an answer of about that many digits.
func (o Options) engine(digits float64) arith.Engine {
	e := arith.Engine{Backend: o.Backend, Threads: o.threads()}
	if e.Backend != nil {
		return e
	}
	if digits < 5000 {
		e.Backend = mathbig.Backend{}
	} else if b, err := backends.Open("ntt"); err == nil {
		e.Backend = b
	} else if gmp, err := backends.Open("gmp"); err == nil {
		e.Backend = gmp
	} else {
		e.Backend = fft.Backend{}
	}
	return e
}

// strategy returns the strategy for a unit of about that many digits.
func (o Options) strategy(digits float64, jumps bool) Strategy {
	switch {
	case o.Strategy == Step:
		return Step
	case jumps && (o.Strategy == Compact || digits > 20_000):
		return Compact
	}
	return Tree
}
