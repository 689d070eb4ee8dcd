package conic_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/conic"
	"github.com/pellbench/pellbench/kernel/internal/vectors"
)

func equation(c [6]int64) conic.Equation {
	return conic.Equation{A: big.NewInt(c[0]), B: big.NewInt(c[1]), C: big.NewInt(c[2]), D: big.NewInt(c[3]), E: big.NewInt(c[4]), F: big.NewInt(c[5])}
}

func solve(t *testing.T, c [6]int64) *conic.Solutions {
	t.Helper()
	s, err := conic.Solve(t.Context(), equation(c), kernel.Options{})
	if err != nil {
		t.Fatalf("%v: %v", c, err)
	}
	return s
}

func listed(s *conic.Solutions, bound int64) (points [][2]int64) {
	for p := range s.Within(big.NewInt(bound)) {
		points = append(points, [2]int64{p.X.Int64(), p.Y.Int64()})
	}
	return points
}

// search solves for y at each x.
func search(c [6]int64, bound int64) (points [][2]int64) {
	for x := -bound; x <= bound; x++ {
		a, b, k := c[2], c[1]*x+c[4], c[0]*x*x+c[3]*x+c[5]
		var ys []int64
		switch root := int64(math.Sqrt(float64(max(b*b-4*a*k, 0)))); {
		case a != 0:
			ys = []int64{(-b - root) / (2 * a), (-b + root) / (2 * a)}
		case b != 0:
			ys = []int64{-k / b}
		case k == 0:
			for y := -bound; y <= bound; y++ {
				ys = append(ys, y)
			}
		}
		slices.Sort(ys)
		for _, y := range slices.Compact(ys) {
			if a*y*y+b*y+k == 0 && -bound <= y && y <= bound {
				points = append(points, [2]int64{x, y})
			}
		}
	}
	return points
}

func TestVectors(t *testing.T) {
	for _, row := range vectors.Load(t, "conics") {
		var c [6]int64
		for i, text := range strings.Split(row["coefficients"], ",") {
			c[i] = vectors.Int(text).Int64()
		}
		var got []string
		for _, p := range listed(solve(t, c), 300) {
			got = append(got, fmt.Sprintf("%d,%d", p[0], p[1]))
		}
		if strings.Join(got, ";") != strings.TrimPrefix(row["solutions"], "none") {
			t.Errorf("%v: %v", c, got)
		}
	}
}

// randomEquation favours the cases that chance would miss, and mostly plants a point.
func randomEquation(rng *rand.Rand) (c [6]int64) {
	size := []int64{2, 6, 25}[rng.IntN(3)]
	small := func() int64 { return rng.Int64N(2*size+1) - size }
	for i := range c {
		c[i] = small() * min(rng.Int64N(5), 1)
	}
	p, q, r, s, g := small(), small(), small(), small(), rng.Int64N(9)-4
	switch rng.IntN(7) {
	case 0: // a parabola
		c[0], c[1], c[2] = g*p*p, 2*g*p*q, g*q*q
	case 1: // parallel lines
		c = [6]int64{g * p * p, 2 * g * p * q, g * q * q, r * p, r * q, s}
	case 2: // a square discriminant
		c[0], c[1], c[2] = g*p*r, g*(p*s+q*r), g*q*s
	case 3: // two lines
		u, v := small(), small()
		return [6]int64{p * r, p*s + q*r, q * s, p*v + r*u, q*v + s*u, u * v}
	case 4: // an imprimitive quadratic part
		c[0], c[1], c[2] = g*c[0], g*c[1], g*c[2]
	}
	if x, y := rng.Int64N(41)-20, rng.Int64N(41)-20; rng.IntN(4) > 0 {
		c[5] = -(c[0]*x*x + c[1]*x*y + c[2]*y*y + c[3]*x + c[4]*y)
	}
	return c
}

func TestAgainstSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	kinds := map[conic.Kind]int{}
	for range map[bool]int{false: 6000, true: 200_000}[vectors.Slow()] {
		c := randomEquation(rng)
		s, bound := solve(t, c), []int64{0, 7, 60, 3000}[rng.IntN(4)]
		if len(s.Curves) > 0 || s.Kind == conic.Plane {
			bound = min(bound, 60)
		}
		if got, want := listed(s, bound), search(c, bound); !slices.Equal(got, want) {
			t.Fatalf("%v within %d: %v, want %v", c, bound, got, want)
		}
		kinds[s.Kind]++
	}
	if len(kinds) != 7 {
		t.Errorf("not every kind was tried: %v", kinds)
	}
}

func TestHugeBound(t *testing.T) {
	// The points are ±(Fₖ₊₁, Fₖ) for even k of either sign, and F₁₄₅ < 10³⁰ < F₁₄₆.
	if got := len(slices.Collect(solve(t, [6]int64{1, -1, -1, 0, 0, -1}).Within(vectors.Int("1" + strings.Repeat("0", 30))))); got != 290 {
		t.Errorf("%d points, want 290", got)
	}
	for p := range solve(t, [6]int64{1, 0, 0, 0, -1, 0}).Within(vectors.Int("1" + strings.Repeat("0", 30))) {
		if p.X.Int64() != -1e15 {
			t.Errorf("y = x² begins at %v", p)
		}
		break
	}
}

func ExampleSolve() {
	// Triangular numbers that are squares: x² + x = 2y².
	n := big.NewInt
	s, _ := conic.Solve(context.Background(), conic.Equation{A: n(1), B: n(0), C: n(-2), D: n(1), E: n(0), F: n(0)}, kernel.Options{})
	fmt.Println(s.Kind, s.Orbits, s.Step)
	for p := range s.Within(n(300)) {
		if p.X.Sign() > 0 && p.Y.Sign() > 0 {
			fmt.Print(p)
		}
	}
	// Output:
	// hyperbola [{-1 0} {0 0}] {[3 4 1] [2 3 1]}
	// {1 1}{8 6}{49 35}{288 204}
}
