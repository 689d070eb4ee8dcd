package bench_test

import (
	"cmp"
	"fmt"
	"math/big"
	"runtime"
	"sync"
	"testing"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/bench/internal/sample"
	"github.com/pellbench/pellbench/kernel"
)

// eachBackend runs a sub-benchmark for each backend that is available.
func eachBackend(b *testing.B, name string, run func(b *testing.B, backend backends.Backend)) {
	for _, backendName := range backends.Names() {
		if backend, err := backends.Open(backendName); err == nil {
			b.Run(name+"/backend="+backendName, func(b *testing.B) { run(b, backend) })
		}
	}
}

var declareUnits = sync.OnceFunc(func() {
	fmt.Println("Unit steps/op assume=exact")
	fmt.Println("Unit digits/op assume=exact")
})

// BenchmarkSolve times the least solution as two integers, with no printing.
func BenchmarkSolve(b *testing.B) {
	declareUnits()
	all := []kernel.Method{kernel.M1, kernel.M2, kernel.M3, kernel.CF, kernel.Gauss}
	rivals := []kernel.Method{kernel.M1, kernel.M3}
	for _, size := range []struct {
		d          int64
		methods    []kernel.Method
		strategies []kernel.Strategy
	}{
		{1e9 + 7, all, []kernel.Strategy{kernel.Step, kernel.Tree, kernel.Compact}},
		{1e12 + 91, all, []kernel.Strategy{kernel.Tree, kernel.Compact}},
		{1e14 + 31, rivals, []kernel.Strategy{kernel.Tree, kernel.Compact}},
		{1e15 + 159, nil, []kernel.Strategy{kernel.Compact}},
	} {
		for _, strategy := range size.strategies {
			methods := size.methods
			if strategy == kernel.Compact {
				methods = []kernel.Method{""}
			}
			for _, method := range methods {
				name := fmt.Sprintf("d=%d/method=%s/strategy=%s", size.d, cmp.Or(method, "auto"), strategy)
				eachBackend(b, name, func(b *testing.B, backend backends.Backend) {
					solve(b, big.NewInt(size.d), kernel.Options{Method: method, Strategy: strategy, Backend: backend})
				})
			}
		}
	}
}

// solve loops on b.N, not b.Loop, under which the first run of a sub-benchmark
// would miss the first value of -cpu.
func solve(b *testing.B, d *big.Int, opts kernel.Options) {
	for range b.N {
		if _, err := kernel.Solve(b.Context(), d, opts); err != nil {
			b.Fatal(err)
		}
	}
	b.StopTimer()
	info, err := kernel.Info(b.Context(), d, kernel.Options{})
	if err != nil {
		b.Fatal(err)
	}
	b.ReportMetric(float64(info.XDigits), "digits/op")
	if opts.Strategy == kernel.Compact {
		return // it takes no steps
	}
	cycle, err := kernel.Steps(b.Context(), d, opts.Method)
	if err != nil {
		b.Fatal(err)
	}
	b.ReportMetric(float64(cycle.Steps), "steps/op")
}

// BenchmarkMul times one product, at powers of two and between them.
func BenchmarkMul(b *testing.B) {
	for _, words := range []int{1 << 6, 1 << 8, 1 << 10, 1 << 12, 1<<12 + 1, 1 << 14, 3 << 13, 1 << 16, 1<<16 + 1, 1 << 18, 3 << 17, 1 << 20, 1<<20 + 1} {
		eachBackend(b, fmt.Sprintf("words=%d", words), func(b *testing.B, backend backends.Backend) {
			product := sample.NewProduct(backend, words, runtime.GOMAXPROCS(0))
			b.ResetTimer()
			for range b.N {
				product.Multiply()
			}
		})
	}
}
