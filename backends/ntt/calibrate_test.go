package ntt

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
	"time"

	mathbig "github.com/pellbench/pellbench/backends/big"
)

func randomWords(rng *rand.Rand, n int) []big.Word {
	x := make([]big.Word, n)
	for i := range x {
		x[i] = big.Word(rng.Uint64())
	}
	return x
}

var sink uint64

// chainCycles is the length of chain: a 64-bit product takes three cycles on every recent x86.
const chainCycles = 3 * 4 * 4000

func chain() {
	x := sink | 3
	for range 4000 {
		x *= x
		x *= x
		x *= x
		x *= x
	}
	sink = x
}

// leastCycles returns the cycles of run in its quickest burst, which is when the
// core's other hardware thread was idle, if it ever was.
func leastCycles(b *testing.B, run func()) float64 {
	const burst = 16
	best, clock := time.Hour, time.Hour
	for b.Loop() {
		start := time.Now()
		for range burst {
			run()
		}
		middle := time.Now()
		chain()
		best, clock = min(best, middle.Sub(start)), min(clock, time.Since(middle))
	}
	return chainCycles * best.Seconds() / clock.Seconds() / burst
}

// BenchmarkKernel times each loop within the first-level cache, in cycles for a
// butterfly or else for a word.
func BenchmarkKernel(b *testing.B) {
	for _, backend := range EveryPath() {
		e := backend.engine()
		l := &e.lanes[0]
		r := rowWork{lane: l, table: make([]uint64, tableWords)}
		r.fillTable(forward, 5)
		a, w, m := make([]uint64, leafWords), r.table, l.constants
		t0, t1, t2, z := make([]uint64, 128), make([]uint64, 128), make([]uint64, 128), make([]uint64, 128)
		for _, kernel := range []struct {
			name  string
			units float64
			run   func()
		}{
			{"forward4", leafWords, func() { l.forward4(a, 64, w[4:], w[8:], m) }},
			{"forward4short", leafWords, func() { l.forward4(a, 16, w[16:], w[32:], m) }},
			{"inverse4", leafWords, func() { l.inverse4(a, 64, w[4:], w[8:], m) }},
			{"forwardTail", 2 * leafWords, func() { l.forwardTail(a, w, m) }},
			{"inverseTail", 2 * leafWords, func() { l.inverseTail(a, w, m) }},
			{"fillTable", leafWords, func() { r.fillTable(forward, 5000) }},
			{"multiply", leafWords, func() { l.multiply(a, a, m) }},
			{"combine", leafWords, func() { l.combine(a, a, a, w[1], w[2], m) }},
			{"garner", 128, func() { e.garner(t0, t1, t2, &e.garnerFactors[10], &e.constants) }},
			{"emitBinary", 128, func() { e.emitBinary(z, t0, t1, t2, carry{}) }},
			{"emitDecimal", 128, func() { e.emitDecimal(z, t0, t1, t2, carry{}) }},
		} {
			b.Run("path="+e.name+"/kernel="+kernel.name, func(b *testing.B) {
				b.ReportMetric(leastCycles(b, kernel.run)/kernel.units, "cycles/unit")
			})
		}
	}
}

// BenchmarkCrossover finds the lengths in pathTraits.
func BenchmarkCrossover(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{128, 160, 192, 224, 256, 320, 512, 768, 1024, 1536, 2048} {
		x, y, z := randomWords(rng, n), randomWords(rng, n), make([]big.Word, 2*n)
		b.Run(fmt.Sprintf("words=%d/path=big", n), func(b *testing.B) {
			b.ReportMetric(leastCycles(b, func() { mathbig.Backend{}.Mul(z, x, y) }), "cycles")
		})
		for _, backend := range EveryPath() {
			b.Run(fmt.Sprintf("words=%d/path=%s", n, backend.path.name), func(b *testing.B) {
				b.ReportMetric(leastCycles(b, func() { backend.engine().mul(binary, limbs(z), limbs(x), limbs(y), 1) }), "cycles")
			})
		}
	}
}
