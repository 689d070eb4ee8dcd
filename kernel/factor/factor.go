// Package factor splits integers into primes, for the norm equations and as an
// application of the continued fraction.
//
// A prime below 3.3·10²⁴ is proven. A larger one is probable: it has passed the
// Baillie–PSW test and strong tests to 13 bases, which no composite is known to do.
package factor

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"runtime"
	"slices"

	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/congruence"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	"github.com/pellbench/pellbench/kernel/internal/word"
)

// Method is a way to split a composite. The empty Method tries the quick ways first.
type Method string

// The methods, beside the empty one: trial division, then Pollard's rho, then CFRAC.
// Every method knows primes and perfect powers by their own tests.
const (
	CFRAC  Method = "cfrac"  // the continued fraction of √(kn)
	MCFRAC Method = "mcfrac" // that, and further expansions from the terms that leave a large cofactor
)

// Options says how to work. The zero value asks for the fastest way.
type Options struct {
	Method  Method
	Threads int // zero means GOMAXPROCS
	// Progress, if set, hears how far the present split has come, from 0 to 1.
	// Calls do not overlap.
	Progress func(digits int, fraction float64)
}

// Result is a factorisation.
type Result struct {
	// Primes are in order, each as often as it divides.
	Primes []*big.Int
	// Terms is the number of terms of continued fractions that were examined.
	Terms int64
}

// Factor returns the prime factors of n ≥ 1. It gives up, with kernel.ErrLimit, on
// a composite part of more than 70 digits that has no factor within reach of
// Pollard's rho method.
func Factor(ctx context.Context, n *big.Int, opts Options) (Result, error) {
	switch {
	case n == nil || n.Sign() <= 0:
		return Result{}, fault.Invalid("only a positive number has a factorisation")
	case opts.Method != "" && opts.Method != CFRAC && opts.Method != MCFRAC:
		return Result{}, fault.Invalid(fmt.Sprintf("unknown method %q: choose from auto, cfrac, mcfrac", string(opts.Method)))
	case opts.Threads < 0:
		return Result{}, fault.Invalid("the number of threads cannot be negative")
	}
	opts.Threads = min(cmp.Or(opts.Threads, runtime.GOMAXPROCS(0)), arith.MaxThreads)
	f := factoring{Options: opts}
	rest := new(big.Int).Set(n)
	if opts.Method == "" && !n.IsUint64() {
		f.trialDivide(rest)
	}
	if err := f.factor(ctx, rest, 1); err != nil {
		return Result{}, err
	}
	slices.SortFunc(f.Primes, (*big.Int).Cmp)
	return f.Result, nil
}

type factoring struct {
	Options
	Result
}

func (f *factoring) add(p *big.Int, times int) {
	for range times {
		f.Primes = append(f.Primes, new(big.Int).Set(p))
	}
}

const trialBound = 1 << 14

func (f *factoring) trialDivide(n *big.Int) {
	for _, p := range word.Primes(trialBound) {
		prime := big.NewInt(int64(p))
		f.add(prime, congruence.Remove(n, prime))
	}
}

// factor records the primes of n^times.
func (f *factoring) factor(ctx context.Context, n *big.Int, times int) error {
	if n.IsUint64() && (f.Method == "" || n.BitLen() == 1) {
		for _, p := range word.Factor(nil, n.Uint64()) {
			f.add(new(big.Int).SetUint64(p), times)
		}
		return ctx.Err()
	}
	if root, k := perfectPower(ctx, n); k > 1 {
		return f.factor(ctx, root, times*k)
	}
	if prime, err := isPrime(ctx, n); prime || err != nil {
		f.add(n, times)
		return err
	}
	d, err := f.split(ctx, n)
	if err != nil {
		return err
	}
	k := congruence.Remove(n, d)
	if err := f.factor(ctx, d, times*k); err != nil {
		return err
	}
	return f.factor(ctx, n, times)
}

// split returns a proper factor of a composite that is no perfect power.
func (f *factoring) split(ctx context.Context, n *big.Int) (*big.Int, error) {
	if f.Method == "" {
		if d := rho(ctx, n, rhoSteps(n), f.progress(n)); d != nil || ctx.Err() != nil {
			return d, ctx.Err()
		}
	}
	return f.continuedFraction(ctx, n)
}

func (f *factoring) progress(n *big.Int) func(float64) {
	return func(fraction float64) {
		if f.Progress != nil {
			f.Progress(n.BitLen()*30103/100000+1, fraction)
		}
	}
}
