package walk

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/vectors"
)

var methods = []Method{M1, M2, M3, CF, Gauss}

// follow holds a word walk against its twin for up to that many calls of Fill.
func follow(t *testing.T, o ring.Order, method Method, fills int) {
	t.Helper()
	w, twin := NewWord(o, method), NewTextbook(o, method, o.Whole())
	for buf := make([]uint64, 9); fills > 0 && w.Middle == NotYet; fills-- {
		w.Fill(buf)
		for twin.Steps < w.Steps {
			if middle, _ := twin.NextToMiddle(); middle != NotYet {
				t.Fatalf("D = %v, method %d: the word walk passed the middle", o.D, method)
			}
		}
		shift := new(big.Int).Sub(twin.U, big.NewInt(w.U))
		if twin.M.Int64() != w.M*(1-2*(w.Quotients&1)) || shift.Rem(shift, twin.M).Sign() != 0 {
			t.Fatalf("D = %v, method %d, step %d: (%d, %d), want (%v, %v)", o.D, method, w.Steps, w.U, w.M, twin.U, twin.M)
		}
	}
	if middle, _ := twin.NextToMiddle(); w.Middle != NotYet && middle != w.Middle {
		t.Fatalf("D = %v, method %d: middle %d, want %d", o.D, method, w.Middle, middle)
	}
}

func TestWordAgainstTextbook(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var ds []*big.Int
	for d := range int64(2000) {
		ds = append(ds, big.NewInt(d+2))
	}
	for _, bits := range []int{31, 32, 62, 63, 64, 65, 119, WordBits} {
		for range 10 {
			ds = append(ds, vectors.Random(rng, bits))
		}
		ds = append(ds, new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), uint(bits)), big.NewInt(3)))
	}
	for _, d := range ds {
		for sigma := int64(1); sigma <= 2-int64(d.Bit(1)); sigma++ {
			if o, ok := ring.NewOrder(d, sigma); ok {
				for _, method := range methods {
					follow(t, o, method, 60)
				}
			}
		}
	}
}

func TestCountAgainstTextbook(t *testing.T) {
	for d := range int64(3000) {
		o, ok := ring.NewOrder(big.NewInt(d+2), 1)
		for i := 0; ok && i < len(methods); i++ {
			var want Count
			twin := NewTextbook(o, methods[i], o.Whole())
			for twin.TieHigh = d%2 == 0; want.Steps == 0 || twin.M.Int64() != 1; want.Steps++ {
				twin.Next()
				want.Tie, want.MinusOne = want.Tie || twin.Tie, want.MinusOne || twin.M.Int64() == -1
			}
			if got, err := CountSteps(t.Context(), o, methods[i]); err != nil || got != want {
				t.Fatalf("D = %d, method %d: %+v, want %+v", d+2, i, got, want)
			}
		}
	}
}

func TestWordAllocatesNothing(t *testing.T) {
	o, _ := ring.NewOrder(big.NewInt(1e14+31), 1)
	buf := make([]uint64, 1000)
	for _, method := range methods {
		if n := testing.AllocsPerRun(5, func() { w := NewWord(o, method); w.Fill(buf) }); n != 0 {
			t.Errorf("method %d allocates %v times", method, n)
		}
	}
}

func TestDoubleAgainstTextbook(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for bits := 8; bits <= DoubleBits; bits++ {
		o, ok := ring.NewOrder(vectors.Random(rng, bits), 1)
		if !ok {
			continue
		}
		twin := NewTextbook(o, CF, o.Whole())
		twin.Next()
		for w := NewDouble(o, twin.Ideal()); twin.Steps < 300; {
			a, ok := w.Next()
			if twin.Next(); !ok || a != twin.L.Uint64() || w.P.Big().Cmp(twin.U) != 0 || w.Q.Big().CmpAbs(twin.M) != 0 {
				t.Fatalf("D = %v, step %d", o.D, twin.Steps)
			}
		}
	}
}
