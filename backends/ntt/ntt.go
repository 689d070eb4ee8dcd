// Package ntt is the backend on pellbench's own number-theoretic transform, in Go
// and generated assembly. It multiplies in binary or in limbs of 10¹⁸, exactly,
// on any number of threads.
//
// It runs on the best of three paths that the processor has: "ifma" (AVX-512
// IFMA), "avx2", or "portable". The variable PELLBENCH_NTT, set to one of these,
// forbids the better ones, and the build tag purego leaves out the assembly.
package ntt

import (
	"context"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
	"sync"
	"unsafe"

	mathbig "github.com/pellbench/pellbench/backends/big"
)

// Backend multiplies by the transform. Get one from [Open].
type Backend struct {
	path *kernels
	// engine makes the tables on first use, which a short run never comes to.
	engine    func() *engine
	crossover int
}

// pathNames are the values of PELLBENCH_NTT, best first.
var pathNames = []string{"ifma", "avx2", "portable"}

// pathTraits holds what a user sees of each path, and the length of the shorter
// operand from which it beats math/big. BenchmarkCrossover measures those;
// the figure for ifma is an estimate.
var pathTraits = map[string]struct {
	detail    string
	crossover int
}{
	"ifma":     {"ifma: AVX-512 IFMA", 200},
	"avx2":     {"avx2: AVX2 with FMA", 280},
	"portable": {"portable: plain Go", 2000},
}

func newBackend(path *kernels) *Backend {
	return &Backend{path, sync.OnceValue(func() *engine { return newEngine(path) }), pathTraits[path.name].crossover}
}

var openOnce = sync.OnceValues(func() (*Backend, error) { return open(os.Getenv("PELLBENCH_NTT")) })

// Open returns the backend. It fails only if PELLBENCH_NTT names no path.
func Open() (*Backend, error) { return openOnce() }

func open(ceiling string) (*Backend, error) {
	rank := slices.Index(pathNames, strings.ToLower(ceiling))
	if rank < 0 && ceiling != "" {
		return nil, fmt.Errorf("PELLBENCH_NTT is %q, and must be one of %s", ceiling, strings.Join(pathNames, ", "))
	}
	for _, path := range vectorPaths() {
		if slices.Index(pathNames, path.name) >= rank {
			return newBackend(path), nil
		}
	}
	return newBackend(&portable), nil
}

// Name returns "ntt".
func (*Backend) Name() string { return "ntt" }

// Detail names the path in use.
func (b *Backend) Detail() string { return pathTraits[b.path.name].detail }

// Path returns "ifma", "avx2" or "portable".
func (b *Backend) Path() string { return b.path.name }

func limbs(x []big.Word) []uint64 {
	return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(x))), len(x))
}

// Mul sets z = x·y.
func (b *Backend) Mul(z, x, y []big.Word) { b.MulParallel(z, x, y, 1) }

// Sqr sets z = x².
func (b *Backend) Sqr(z, x []big.Word) { b.MulParallel(z, x, x, 1) }

// MulParallel sets z = x·y, on at most that many threads.
func (b *Backend) MulParallel(z, x, y []big.Word, threads int) {
	switch {
	case min(len(x), len(y)) >= b.crossover:
		b.engine().mul(binary, limbs(z), limbs(x), limbs(y), max(threads, 1))
	case len(x) > 0 && same(limbs(x), limbs(y)):
		mathbig.Backend{}.Sqr(z, x)
	default:
		mathbig.Backend{}.Mul(z, x, y)
	}
}

// SqrMul sets xx = x² and xy = x·y, transforming x once.
func (b *Backend) SqrMul(xx, xy, x, y []big.Word, threads int) {
	if min(len(x), len(y)) < b.crossover {
		b.MulParallel(xx, x, x, threads)
		b.MulParallel(xy, x, y, threads)
		return
	}
	b.engine().sqrMul(binary, limbs(xx), limbs(xy), limbs(x), limbs(y), max(threads, 1))
}

// MulDecimal is MulParallel in limbs of 10¹⁸.
func (b *Backend) MulDecimal(z, x, y []big.Word, threads int) {
	b.engine().mul(decimal, limbs(z), limbs(x), limbs(y), max(threads, 1))
}

// SqrMulDecimal is SqrMul in limbs of 10¹⁸.
func (b *Backend) SqrMulDecimal(xx, xy, x, y []big.Word, threads int) {
	b.engine().sqrMul(decimal, limbs(xx), limbs(xy), limbs(x), limbs(y), max(threads, 1))
}

// ToDecimal returns x in limbs of 10¹⁸, with no high zero limb.
func (b *Backend) ToDecimal(ctx context.Context, x []big.Word, threads int) ([]big.Word, error) {
	z := b.engine().toDecimal(limbs(x), max(threads, 1), func() bool { return ctx.Err() != nil })
	return unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(z))), len(z)), ctx.Err()
}
