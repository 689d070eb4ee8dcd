package kernel_test

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	mathbig "github.com/pellbench/pellbench/backends/big"
	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/internal/vectors"
)

func TestSmallVectors(t *testing.T) {
	for _, row := range vectors.Load(t, "small") {
		for _, opts := range everyWay() {
			expectSolution(t, row.Int("d"), opts, kernel.Solution{X: row.Int("x"), Y: row.Int("y")})
		}
	}
}

func TestHugeVectors(t *testing.T) {
	for _, row := range vectors.Load(t, "huge") {
		digits := row.Int("x_digits").Int64()
		ways := []kernel.Options{{}}
		for i, backend := range available() {
			if digits < 600_000 || vectors.Slow() && backend.Name() != "big" {
				ways = append(ways, kernel.Options{Method: methods[i], Backend: backend, Threads: i + 1, Verify: i == 0})
			}
		}
		for _, opts := range ways {
			digest := sha256.New()
			_, _ = io.WriteString(digest, row["d"]+" ")
			if err := kernel.Write(t.Context(), digest, row.Int("d"), opts); err != nil || fmt.Sprintf("%x", digest.Sum(nil)) != row["sha256"] {
				t.Errorf("D = %s with %s is wrong: %v", row["d"], label(opts), err)
			}
		}
	}
}

func TestAllPathsAgree(t *testing.T) {
	vectors.Check(t, func(t *rapid.T) {
		d := vectors.NonSquare(t, 27)
		want := plainSolve(d)
		for _, opts := range everyWay() {
			opts.Backend = rapid.SampledFrom(available()).Draw(t, "backend")
			opts.Threads = rapid.IntRange(1, 5).Draw(t, "threads")
			expectSolution(t, d, opts, want)
		}
	})
}

func TestWordBoundaries(t *testing.T) {
	for _, bits := range []int{31, 32, 53, 62, 63, 64, 99, 100, 106, 119, 120, 121, 126, 128, 700} {
		for _, d := range vectors.NearSquares(bits) {
			want := plainSolve(d)
			for _, opts := range everyWay() {
				expectSolution(t, d, opts, want)
			}
		}
	}
}

// Shanks's D = (2ⁿ + 3)² − 8 has a period of 2n + 1: long, for a D past the words.
func TestWideDWithLongerPeriod(t *testing.T) {
	for _, n := range []uint{40, 59, 60, 70, 150} {
		d := new(big.Int).Add(new(big.Int).Lsh(big.NewInt(1), n), big.NewInt(3))
		d.Sub(d.Mul(d, d), big.NewInt(8))
		want := plainSolve(d)
		for _, opts := range everyWay() {
			expectSolution(t, d, opts, want)
		}
	}
}

func TestPowers(t *testing.T) {
	for _, d := range []*big.Int{big.NewInt(2), big.NewInt(83), big.NewInt(61), big.NewInt(9949), vectors.NearSquares(200)[0]} {
		for _, opts := range everyWay() {
			least, first := must(kernel.Least(t.Context(), d, opts)), plainSolve(d)
			for k, want := int64(1), first; k <= 24; k, want = k+1, compose(d, want, first) {
				if got := must(must(least.Pow(big.NewInt(k))).Expand(t.Context(), opts)); !equal(got, want) {
					t.Fatalf("power %d for D = %v with %s is wrong", k, d, label(opts))
				}
			}
		}
	}
}

func TestText(t *testing.T) {
	for _, d := range []int64{2, 61, 74881, 1000000009} {
		p := must(kernel.Least(t.Context(), big.NewInt(d), kernel.Options{}))
		want := must(p.Expand(t.Context(), kernel.Options{}))
		for _, base := range []int{10, 16} {
			x, y, err := p.Text(t.Context(), base, kernel.Options{})
			text := want.X.Text(base)
			if err != nil || x.String() != text || y.String() != want.Y.Text(base) || x.Len() != int64(len(text)) {
				t.Fatalf("D = %d in base %d is wrong: %v", d, base, err)
			}
			for k := range 60 {
				if n := min(k, len(text)); x.Head(k) != text[:n] || x.Tail(k) != text[len(text)-n:] {
					t.Fatalf("D = %d in base %d: wrong ends of %d digits", d, base, k)
				}
			}
		}
	}
}

func TestBadInput(t *testing.T) {
	for _, d := range []*big.Int{nil, big.NewInt(0), big.NewInt(-5), big.NewInt(1), big.NewInt(49), new(big.Int).Lsh(big.NewInt(1), 128)} {
		_, solveErr := kernel.Solve(t.Context(), d, kernel.Options{})
		_, stepsErr := kernel.Steps(t.Context(), d, kernel.M1)
		for _, err := range []error{solveErr, stepsErr, kernel.Write(t.Context(), io.Discard, d, kernel.Options{})} {
			if square := d != nil && d.Sign() > 0; !errors.Is(err, kernel.ErrInvalid) || errors.Is(err, kernel.ErrSquare) != square {
				t.Errorf("D = %v: %v", d, err)
			}
		}
	}
	for _, opts := range []kernel.Options{{Method: "m4"}, {Strategy: "guess"}, {Threads: -1}, {Method: kernel.M1, Strategy: kernel.Compact}} {
		if err := kernel.Write(t.Context(), io.Discard, big.NewInt(61), opts); !errors.Is(err, kernel.ErrInvalid) {
			t.Errorf("%s: %v", label(opts), err)
		}
	}
}

// flaky is a caller's own backend. It gets one bit wrong in its n-th product.
type flaky struct {
	mathbig.Backend
	left *atomic.Int64
}

func (f flaky) Mul(z, x, y []big.Word) {
	f.Backend.Mul(z, x, y)
	if len(z) > 2 && f.left.Add(-1) == 0 {
		z[1] ^= 1 << 20
	}
}

func TestWrongProductIsNeverAnAnswer(t *testing.T) {
	for _, d := range []int64{74881, 1000000007} {
		want := plainSolve(big.NewInt(d))
		for _, opts := range everyWay()[:4] {
			caught := 0
			for n := int64(1); n < 3000; n += 1 + n/3 {
				backend := flaky{left: new(atomic.Int64)}
				backend.left.Store(n)
				opts.Backend = backend
				var text strings.Builder
				err := kernel.Write(t.Context(), &text, big.NewInt(d), opts)
				if errors.Is(err, kernel.ErrSelfCheck) && text.Len() == 0 {
					caught++
				} else if err != nil || text.String() != fmt.Sprintln(want.X, want.Y) {
					t.Fatalf("D = %d with %s and product %d wrong: answered, or failed with %v", d, label(opts), n, err)
				}
			}
			if caught == 0 {
				t.Errorf("D = %d with %s never used the backend", d, label(opts))
			}
		}
	}
}
