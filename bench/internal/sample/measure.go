package sample

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"math/big"
	"math/rand/v2"
	"time"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/kernel"
)

// Measure runs task in this process, again and again until minTime has passed.
// Of a task that quick, the first run only warms up.
func Measure(ctx context.Context, task Task) (Sample, error) {
	w, err := newWorkload(task)
	if err != nil {
		return Sample{}, err
	}
	var s Sample
	for warm := false; s.Compute+s.Print < minTime; warm = true {
		start := time.Now()
		printing, err := w.run(ctx)
		if err != nil {
			return Sample{}, err
		}
		if elapsed := time.Since(start); warm || elapsed >= minTime {
			s.Iterations, s.Compute, s.Print = s.Iterations+1, s.Compute+elapsed-printing, s.Print+printing
		}
	}
	s.Compute /= time.Duration(s.Iterations)
	s.Print /= time.Duration(s.Iterations)
	w.describe(&s)
	return s, nil
}

type workload interface {
	// run does the work once, and returns how much of the time went to printing.
	run(ctx context.Context) (printing time.Duration, err error)
	// describe records the answer of the last run.
	describe(s *Sample)
}

func newWorkload(task Task) (w workload, err error) {
	var backend backends.Backend
	if task.Backend != "" {
		if backend, err = backends.Open(task.Backend); err != nil {
			return nil, err
		}
	}
	if task.D == nil {
		return NewProduct(backend, task.Words, task.Threads), nil
	}
	return &solution{d: task.D, opts: kernel.Options{
		Method: kernel.Method(task.Method), Strategy: kernel.Strategy(task.Strategy), Backend: backend, Threads: task.Threads, Profile: task.Profile,
	}}, nil
}

type solution struct {
	d      *big.Int
	opts   kernel.Options
	walked int64
	x, y   kernel.Numeral
}

// run counts as printing both the conversion to decimal and the writing of the text.
func (w *solution) run(ctx context.Context) (printing time.Duration, err error) {
	var since time.Time
	var current kernel.Phase
	enter := func(p kernel.Progress) {
		now := time.Now()
		if current == kernel.Converting {
			printing += now.Sub(since)
		}
		current, since = p.Phase, now
	}
	w.x, w.y = kernel.Numeral{}, kernel.Numeral{} // so that the last answer does not add to the peak
	p, err := kernel.Least(ctx, w.d, w.opts)
	if err != nil {
		return 0, err
	}
	opts := w.opts
	opts.Progress = enter
	if w.x, w.y, err = p.Text(ctx, 10, opts); err != nil {
		return 0, err
	}
	enter(kernel.Progress{Phase: kernel.Converting})
	w.write(io.Discard)
	enter(kernel.Progress{})
	w.walked = p.StepsWalked()
	return printing, nil
}

func (w *solution) write(out io.Writer) { // to writers that cannot fail
	_, _ = w.x.WriteTo(out)
	_, _ = io.WriteString(out, " ")
	_, _ = w.y.WriteTo(out)
	_, _ = io.WriteString(out, "\n")
}

func (w *solution) describe(s *Sample) {
	digest := sha256.New()
	w.write(digest)
	s.Walked, s.Digits, s.Answer = w.walked, w.x.Len(), hex.EncodeToString(digest.Sum(nil))
}

// Product is the multiplication of two seeded random numbers.
type Product struct {
	backend backends.Backend
	threads int
	x, y, z []big.Word
}

// NewProduct makes operands of that many words each.
func NewProduct(backend backends.Backend, words, threads int) *Product {
	p := &Product{backend, threads, backends.NewWords(words), backends.NewWords(words), backends.NewWords(2 * words)}
	rng := rand.NewPCG(uint64(words), 61)
	for i := range words {
		p.x[i], p.y[i] = big.Word(rng.Uint64()), big.Word(rng.Uint64())
	}
	return p
}

// Multiply does the product, on all threads if the backend can.
func (p *Product) Multiply() {
	if parallel, ok := p.backend.(backends.Parallel); ok {
		parallel.MulParallel(p.z, p.x, p.y, p.threads)
	} else {
		p.backend.Mul(p.z, p.x, p.y)
	}
}

func (p *Product) run(ctx context.Context) (time.Duration, error) {
	p.Multiply()
	return 0, ctx.Err()
}

func (p *Product) describe(s *Sample) {
	s.Answer = fmt.Sprintf("%x", sha256.Sum256(new(big.Int).SetBits(p.z).Bytes()))
}
