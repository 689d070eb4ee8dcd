package infra

import (
	"context"
	"math"

	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/word"
)

// errLost is an impossible turn in a search.
var errLost = fault.New(fault.ErrSelfCheck, "self-check failed: the search in the cycle lost its way")

// Regulator returns the logarithm of the fundamental unit of an order that is in
// reach, proven, in about Δ^(1/5) operations. It is Lenstra's method:
//
//  1. Baby steps, and giant steps from the origin, find R or show that R > floor.
//  2. Giant steps outwards from an estimate of hR find some multiple kR.
//  3. For each prime p ≤ kR/floor, a jump shows whether a unit lies at kR/p.
//
// A poor estimate costs time and nothing else, so no hypothesis is needed.
func Regulator(ctx context.Context, o ring.Order, threads int) (float64, error) {
	f := newField(o)
	scale := math.Pow(f.sqrt, 0.4) // Δ^(1/5)
	t, err := newTable(ctx, f, int(scale/4))
	if err != nil {
		return 0, err
	}
	if t.period > 0 {
		return t.period, nil
	}
	s := newSearch(t, threads)
	// This floor balances the giant steps of 1 against the jumps of 3.
	floor := max(math.Sqrt(t.reach*f.sqrt), 8*t.reach)
	r, found := s.scanFar(ctx, f.origin().ideal, 2*t.reach, floor, nil) // R > 2·reach, for the middle is out of reach
	if !found {
		if r, found = s.multipleNear(ctx, s.estimate(int(scale)+100), floor); found {
			r = s.divideOut(ctx, r, floor)
		}
	}
	if ctx.Err() == nil && !found {
		return 0, errLost
	}
	return r, ctx.Err()
}

// estimate returns hR = ½√Δ·L(1, χ), by the Euler product over the primes up to
// limit. The formula holds for Δ with square factors too.
func (s *search) estimate(limit int) float64 {
	const block = 4096
	odd := word.Primes(limit)[1:]
	products := make([]float64, (len(odd)+block-1)/block)
	arith.Each(len(products), s.threads, func(i int) {
		product := 1.0
		for _, p := range odd[i*block : min(len(odd), (i+1)*block)] {
			product *= 1 - float64(word.Jacobi(uint64(s.delta.Mod(int64(p))), uint64(p)))/float64(p)
		}
		products[i] = product
	})
	hr := s.sqrt / 2
	if s.delta.Lo%2 == 1 {
		hr /= 1 - float64(word.Jacobi(2, s.delta.Lo%8))/2
	}
	for _, product := range products {
		hr /= product
	}
	return hr
}

// multipleNear returns a multiple of the regulator, looking on either side of centre in turn.
func (s *search) multipleNear(ctx context.Context, centre, floor float64) (float64, bool) {
	origin, leg := s.origin().ideal, s.leg()/4
	return s.first(ctx, 2+2*int(s.sqrt*s.drift/leg), func(i int) (float64, bool) {
		from := centre + leg*(float64((i+1)/2*(1-i%2*2))-0.5) // legs 0, −1, 1, −2, …
		if from+leg < floor {
			return 0, false
		}
		return s.scan(origin, max(from, floor), from+leg)
	})
}

// divideOut returns R > floor, given a multiple kR. If a prime p divides k, then
// p < kR/floor and a unit lies at kR/p. Whatever unit a jump finds there is a
// smaller multiple, and the test starts again.
func (s *search) divideOut(ctx context.Context, multiple, floor float64) float64 {
	const block = 32
	origin := s.origin().ideal
	for {
		primes := word.Primes(int(multiple/floor) + 1)
		smaller, found := s.first(ctx, (len(primes)+block-1)/block, func(i int) (float64, bool) {
			for _, p := range primes[i*block : min(len(primes), (i+1)*block)] {
				if t, ok := s.scan(origin, multiple/float64(p), 0); ok {
					return t, true
				}
			}
			return 0, false
		})
		if !found {
			return multiple
		}
		multiple = smaller
	}
}
