package kernel_test

import (
	"context"
	"errors"
	"io"
	"math/big"
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/internal/vectors"
)

func TestConcurrentUse(t *testing.T) {
	d := big.NewInt(1000000000091)
	shared := must(kernel.Least(t.Context(), d, kernel.Options{}))
	want := must(shared.Expand(t.Context(), kernel.Options{}))
	var group sync.WaitGroup
	for i, backend := range append(available(), available()...) {
		group.Go(func() {
			calls := 0
			opts := kernel.Options{Backend: backend, Threads: 1 + i%4, Progress: func(kernel.Progress) { calls++ }}
			m := big.NewInt(int64(1000 + i))
			x, _, err := shared.Text(background, 10, opts)
			if opts.Strategy = kernel.Tree; err != nil || x.Tail(20) != "34947499855447003290" || !equal(must(kernel.Solve(background, d, opts)), want) ||
				must(shared.Mod(background, m)).X.Cmp(new(big.Int).Mod(want.X, m)) != 0 || calls == 0 {
				t.Errorf("%s is wrong: %v", label(opts), err)
			}
		})
	}
	group.Wait()
}

// Each call is cancelled as it enters each of its phases in turn.
func TestCancellationLeavesNothingRunning(t *testing.T) {
	calls := []func(context.Context, kernel.Options) error{
		func(ctx context.Context, opts kernel.Options) error {
			return kernel.Write(ctx, io.Discard, big.NewInt(1e14+31), opts)
		},
		func(ctx context.Context, opts kernel.Options) error {
			opts.Strategy = kernel.Tree
			return kernel.Write(ctx, io.Discard, big.NewInt(1e12+91), opts)
		},
		func(ctx context.Context, opts kernel.Options) error {
			_, err := kernel.Solutions(ctx, kernel.Equation{D: vectors.Int("100000000000000000039"), N: big.NewInt(25)}, opts)
			return err
		},
	}
	before := runtime.NumGoroutine()
	for i, call := range calls {
		cancelled := 0
		for _, phase := range []kernel.Phase{kernel.Searching, kernel.Factoring, kernel.Locating, kernel.Walking, kernel.Expanding, kernel.Converting} {
			ctx, cancel := context.WithCancel(t.Context())
			err := call(ctx, kernel.Options{Threads: 4, Progress: func(p kernel.Progress) {
				if p.Phase == phase {
					cancel()
				}
			}})
			if !errors.Is(err, ctx.Err()) {
				t.Errorf("call %d, cancelled at %q: %v", i, phase, err)
			} else if err != nil {
				cancelled++
			}
			cancel()
		}
		if cancelled < 3 {
			t.Errorf("call %d went through only %d phases", i, cancelled)
		}
	}
	// A goroutine that has said it is done may take a moment to go.
	for tries := 0; runtime.NumGoroutine() > before; tries++ {
		if time.Sleep(time.Millisecond); tries == 5000 {
			t.Fatalf("%d goroutines are left", runtime.NumGoroutine()-before)
		}
	}
}

func TestEmptyValuesAreErrors(t *testing.T) {
	for _, p := range []*kernel.PowerProduct{nil, {}} {
		_, expandErr := p.Expand(t.Context(), kernel.Options{})
		_, modErr := p.Mod(t.Context(), big.NewInt(7))
		_, _, digitsErr := p.Digits(t.Context())
		_, powErr := p.Pow(big.NewInt(2))
		_, jsonErr := p.MarshalJSON()
		_, normErr := kernel.Solutions(t.Context(), kernel.Equation{}, kernel.Options{})
		for _, err := range []error{expandErr, modErr, digitsErr, powErr, jsonErr, normErr} {
			if !errors.Is(err, kernel.ErrInvalid) {
				t.Errorf("got %v", err)
			}
		}
	}
	if n, err := (kernel.Numeral{}).WriteTo(io.Discard); n != 0 || err != nil {
		t.Errorf("an empty numeral wrote %d bytes: %v", n, err)
	}
}

func FuzzStored(f *testing.F) {
	f.Add(`{"version":1,"d":"94","factors":[{"a":"1464","b":"151","c":"1","exponent":"2"},{"a":"1","b":"0","c":"2","exponent":"1"}]}`)
	f.Add(`{"version":1,"d":"5","halves":true,"power":"3","factors":[{"a":"1","b":"1","c":"2","exponent":"1"}],"times":[{"a":"3","b":"-1","c":"1","exponent":"1"}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		var p kernel.PowerProduct
		if p.UnmarshalJSON([]byte(text)) != nil {
			return
		}
		if _, _, err := p.Text(t.Context(), 10, kernel.Options{MaxDigits: 100_000}); err != nil && !errors.Is(err, kernel.ErrLimit) {
			t.Errorf("it was read, and then: %v", err)
		}
	})
}
