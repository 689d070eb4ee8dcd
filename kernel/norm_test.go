package kernel_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/internal/vectors"
)

func classesOf(q kernel.Equation, opts kernel.Options) (classes []kernel.Solution) {
	for _, p := range must(kernel.Solutions(background, q, opts)).Classes() {
		classes = append(classes, must(p.Expand(background, opts)))
	}
	return classes
}

func TestNormVectors(t *testing.T) {
	for _, row := range vectors.Load(t, "norm") {
		for _, opts := range everyWay()[:4] {
			var got []string
			for _, s := range classesOf(kernel.Equation{D: row.Int("d"), N: row.Int("n")}, opts) {
				got = append(got, fmt.Sprintf("%v,%v", s.X, s.Y))
			}
			if strings.Join(got, ";") != strings.TrimPrefix(row["classes"], "none") {
				t.Errorf("D = %s, N = %s with %s: %.100v", row["d"], row["n"], label(opts), got)
			}
		}
	}
}

func TestNormAgainstSearch(t *testing.T) {
	const maxY, maxN = 2000, 70
	for d := int64(2); d <= 100; d++ {
		if vectors.IsSquare(big.NewInt(d)) {
			continue
		}
		want := map[int64][][2]int64{}
		for y := range int64(maxY + 1) {
			for x := int64(math.Sqrt(float64(max(d*y*y-maxN, 0)))); x*x-d*y*y <= maxN; x++ {
				want[x*x-d*y*y] = append(want[x*x-d*y*y], [2]int64{x, y})
			}
		}
		want[1] = want[1][1:] // (1, 0) is not counted
		for n := int64(-maxN); n <= maxN; n++ {
			for i := 0; n != 0 && i < 2; i++ {
				opts, q := everyWay()[i], kernel.Equation{D: big.NewInt(d), N: big.NewInt(n), Primitive: (n+d)%3 == 0}
				var got [][2]int64
				for p := range must(kernel.Solutions(t.Context(), q, opts)).All() {
					s := must(p.Expand(t.Context(), opts))
					if s.Y.Cmp(big.NewInt(maxY)) > 0 {
						break
					}
					got = append(got, [2]int64{s.X.Int64(), s.Y.Int64()})
				}
				if !slices.Equal(got, slices.DeleteFunc(slices.Clone(want[n]), func(s [2]int64) bool {
					return q.Primitive && new(big.Int).GCD(nil, nil, big.NewInt(s[0]), big.NewInt(s[1])).BitLen() > 1
				})) {
					t.Fatalf("%+v with %s: %v, want those of %v", q, label(opts), got, want[n])
				}
			}
		}
	}
}

// A solution that is planted must be found, however near the edge of its class it lies.
func TestPlantedSolution(t *testing.T) {
	vectors.Check(t, func(t *rapid.T) {
		d := vectors.NonSquare(t, 44)
		if rapid.IntRange(0, 4).Draw(t, "wide") == 0 {
			d = rapid.SampledFrom(vectors.NearSquares(104)).Draw(t, "d")
		}
		planted := kernel.Solution{X: big.NewInt(rapid.Int64Range(0, 1e9).Draw(t, "x")), Y: big.NewInt(rapid.Int64Range(1, 50).Draw(t, "y"))}
		if d.BitLen() > 100 {
			planted.X.Add(planted.X, new(big.Int).Mul(planted.Y, new(big.Int).Sqrt(d)))
		}
		n := compose(d, planted, kernel.Solution{X: planted.X, Y: new(big.Int).Neg(planted.Y)}).X
		previous := big.NewInt(-1)
		for p := range must(kernel.Solutions(background, kernel.Equation{D: d, N: n}, kernel.Options{})).All() {
			s := must(p.Expand(background, kernel.Options{MaxDigits: 100}))
			if s.Y.Cmp(previous) <= 0 || s.Y.Cmp(planted.Y) > 0 {
				t.Fatalf("N = %v: %v is out of order, or %v was missed", n, s, planted)
			}
			if previous = s.Y; equal(s, planted) {
				return
			}
		}
		t.Fatalf("N = %v: no solution", n)
	})
}

func TestClassesOnALongCycle(t *testing.T) {
	d, n := big.NewInt(1e10+19), big.NewInt(-25*13*17)
	for len(must(kernel.Solutions(t.Context(), kernel.Equation{D: d, N: n}, compact)).Classes()) < 3 {
		n.Sub(n, big.NewInt(25))
	}
	least := must(kernel.Solve(t.Context(), d, tree))
	firsts := classesOf(kernel.Equation{D: d, N: n}, tree)
	for _, opts := range []kernel.Options{compact, tree} {
		family := must(kernel.Solutions(t.Context(), kernel.Equation{D: d, N: n}, opts))
		for i, first := range firsts[:3] {
			back := compose(d, first, kernel.Solution{X: least.X, Y: new(big.Int).Neg(least.Y)})
			if back.X.Sign() >= 0 && back.Y.Sign() >= 0 {
				t.Errorf("class %d has a smaller solution", i)
			}
			expectDescription(t, must(family.Nth(big.NewInt(int64(1+i+len(firsts))))), compose(d, first, least), power(10, 20))
		}
	}
}

func TestClassCountsAgainstPARI(t *testing.T) {
	var program strings.Builder
	var equations []kernel.Equation
	for i := range int64(120) {
		d, n := 70001+i*i*i*7, (i%2*2-1)*(4+i*i*9)*(1+i%5*3)
		if i%4 == 0 {
			d *= 36
		}
		if !vectors.IsSquare(big.NewInt(d)) {
			equations = append(equations, kernel.Equation{D: big.NewInt(d), N: big.NewInt(n)})
			fmt.Fprintf(&program, "print(#qfbsolve(Qfb(1,0,-%d),%d,3))\n", d, n)
		}
	}
	for i, want := range vectors.GP(t, program.String()) {
		if got := len(must(kernel.Solutions(t.Context(), equations[i], kernel.Options{})).Classes()); fmt.Sprint(got) != want {
			t.Errorf("%+v: %d classes, want %s", equations[i], got, want)
		}
	}
}

func TestKnownFactors(t *testing.T) {
	// Two primes of 45 digits that are 1 modulo 8, so that each is x² − 2y².
	var primes []*big.Int
	for p := new(big.Int).Add(power(10, 44), big.NewInt(1)); len(primes) < 2; p = new(big.Int).Add(p, power(10, 30)) {
		if p.ProbablyPrime(0) {
			primes = append(primes, p)
		}
	}
	q := kernel.Equation{D: big.NewInt(2), N: new(big.Int).Mul(primes[0], primes[1]), Factors: primes[:1]}
	if got := classesOf(q, kernel.Options{}); len(got) != 4 {
		t.Errorf("%d classes, want 4", len(got))
	}
	q.Factors = []*big.Int{big.NewInt(1000003)}
	if _, err := kernel.Solutions(t.Context(), q, kernel.Options{}); !errors.Is(err, kernel.ErrInvalid) {
		t.Errorf("a false factor: %v", err)
	}
}

func TestTooManyClasses(t *testing.T) {
	n := big.NewInt(1)
	for p, count := int64(7), 0; count < 30; p += 8 {
		if big.NewInt(p).ProbablyPrime(0) {
			n, count = n.Mul(n, big.NewInt(p)), count+1
		}
	}
	if _, err := kernel.Solutions(t.Context(), kernel.Equation{D: big.NewInt(2), N: n}, kernel.Options{}); !errors.Is(err, kernel.ErrLimit) {
		t.Errorf("2³⁰ classes: %v", err)
	}
	// A prime at which D has no root settles it, however many roots the others give.
	if got := classesOf(kernel.Equation{D: big.NewInt(2), N: n.Mul(n, big.NewInt(3))}, kernel.Options{}); len(got) != 0 {
		t.Errorf("%d classes, want none", len(got))
	}
}

func ExampleSolutions() {
	ctx := context.Background()
	for _, n := range []int64{5, 3, -3} {
		family, _ := kernel.Solutions(ctx, kernel.Equation{D: big.NewInt(295), N: big.NewInt(n)}, kernel.Options{})
		fmt.Print(n, ":")
		for _, first := range family.Classes() {
			s, _ := first.Expand(ctx, kernel.Options{})
			fmt.Print(" ", s)
		}
		fmt.Println()
	}
	// Output:
	// 5: {2250 131}
	// 3:
	// -3:
}

func ExampleFactorise() {
	fmt.Println(kernel.Factorise(context.Background(), big.NewInt(-360), []*big.Int{big.NewInt(12)}, kernel.Options{}))
	// Output: [2 2 2 3 3 5] <nil>
}

func ExampleDecimal() {
	digits, _ := kernel.Decimal(context.Background(), new(big.Int).Lsh(big.NewInt(1), 1_000_000), kernel.Options{})
	fmt.Println(digits.Len(), digits.Head(10), digits.Tail(10))
	// Output: 301030 9900656229 2747109376
}
