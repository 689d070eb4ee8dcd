package kernel_test

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/kernel"
)

var (
	background = context.Background()
	methods    = []kernel.Method{kernel.M1, kernel.M2, kernel.M3, kernel.CF, kernel.Gauss}
)

// failer is a testing.T or a rapid.T.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func available() []backends.Backend {
	var list []backends.Backend
	for _, name := range backends.Names() {
		if b, err := backends.Open(name); err == nil {
			list = append(list, b)
		}
	}
	return list
}

// everyWay returns the default options, and each strategy with each method.
func everyWay() []kernel.Options {
	ways := []kernel.Options{{}, {Strategy: kernel.Compact}}
	for _, method := range methods {
		ways = append(ways, kernel.Options{Method: method, Strategy: kernel.Step}, kernel.Options{Method: method, Strategy: kernel.Tree})
	}
	return ways
}

func label(opts kernel.Options) string {
	backend := "auto"
	if opts.Backend != nil {
		backend = opts.Backend.Name()
	}
	return fmt.Sprintf("method %q, strategy %q, backend %s, %d threads", opts.Method, opts.Strategy, backend, opts.Threads)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func equal(a, b kernel.Solution) bool { return a.X.Cmp(b.X) == 0 && a.Y.Cmp(b.Y) == 0 }

// expectSolution holds Solve and Write against want.
func expectSolution(t failer, d *big.Int, opts kernel.Options, want kernel.Solution) {
	t.Helper()
	if got, err := kernel.Solve(background, d, opts); err != nil || !equal(got, want) {
		t.Fatalf("Solve(%v) with %s is wrong: %v", d, label(opts), err)
	}
	var text strings.Builder
	if err := kernel.Write(background, &text, d, opts); err != nil || text.String() != fmt.Sprintln(want.X, want.Y) {
		t.Fatalf("Write(%v) with %s is wrong: %v", d, label(opts), err)
	}
}

// byConvergents is the plainest solver there is, and shares no code with the
// kernel: the first convergent of (p + √d)/q whose norm is wanted.
func byConvergents(d *big.Int, sigma int64, wanted func(norm *big.Int) bool) kernel.Solution {
	root := new(big.Int).Sqrt(d)
	p, q := big.NewInt(int64(d.Bit(0))*(sigma-1)), big.NewInt(sigma)
	x, xPrev, y, yPrev := big.NewInt(sigma), new(big.Int).Neg(p), big.NewInt(0), big.NewInt(1)
	for sign := int64(-1); ; sign = -sign {
		a := new(big.Int).Add(p, root)
		a.Div(a, q)
		x, xPrev = xPrev.Add(xPrev, new(big.Int).Mul(a, x)), x
		y, yPrev = yPrev.Add(yPrev, new(big.Int).Mul(a, y)), y
		p.Sub(a.Mul(a, q), p)
		q.Div(a.Sub(d, a.Mul(p, p)), q)
		if wanted(a.Mul(q, big.NewInt(sign))) {
			return kernel.Solution{X: x, Y: y}
		}
	}
}

func plainSolve(d *big.Int) kernel.Solution {
	return byConvergents(d, 1, func(norm *big.Int) bool { return norm.IsInt64() && norm.Int64() == 1 })
}

// compose is bhāvanā.
func compose(d *big.Int, a, b kernel.Solution) kernel.Solution {
	x, y := new(big.Int).Mul(a.Y, b.Y), new(big.Int).Mul(a.X, b.Y)
	return kernel.Solution{X: x.Add(x.Mul(x, d), new(big.Int).Mul(a.X, b.X)), Y: y.Add(y, new(big.Int).Mul(a.Y, b.X))}
}
