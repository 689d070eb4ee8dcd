package forms_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/forms"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
	"github.com/pellbench/pellbench/kernel/internal/vectors"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func randomForm(rng *rand.Rand, size int64) forms.Form {
	for {
		f := forms.New(rng.Int64N(2*size+1)-size, rng.Int64N(2*size+1)-size, rng.Int64N(2*size+1)-size)
		if !vectors.IsSquare(f.Discriminant()) {
			return f
		}
	}
}

func scrambled(rng *rand.Rand, f forms.Form) forms.Form {
	for range rng.IntN(30) {
		f = f.Transform(forms.Matrix{P: z.Of(0), Q: z.Of(-1), R: z.Of(1), S: z.Of(rng.Int64N(2001) - 1000)})
	}
	return f
}

func takes(m forms.Matrix, f, g forms.Form) bool {
	return z.Is(z.Cross(m.P, m.S, m.Q, m.R), 1) && f.Transform(m).String() == g.String()
}

func equivalent(t *testing.T, f, g forms.Form) bool {
	t.Helper()
	m, ok, err := forms.Equivalent(t.Context(), f, g, kernel.Options{})
	if err != nil || ok && !takes(m, f, g) {
		t.Fatalf("%v to %v: a wrong substitution, or %v", f, g, err)
	}
	return ok
}

func TestReduceAndEquivalence(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 1500 {
		f := randomForm(rng, []int64{3, 12, 300}[rng.IntN(3)])
		g := scrambled(rng, f)
		reduced, m, err := forms.Reduce(t.Context(), g)
		inCycle := slices.ContainsFunc(slices.Collect(must(forms.Cycle(t.Context(), f))), func(h forms.Form) bool { return h.String() == reduced.String() })
		if err != nil || !takes(m, g, reduced) || !inCycle || !equivalent(t, f, g) {
			t.Fatalf("%v and %v: %v", f, g, err)
		}
	}
}

func TestClassNumbersAgainstPARI(t *testing.T) {
	var program strings.Builder
	var discs []*big.Int
	for d := int64(-700); d <= 700; d++ {
		if disc := z.Of(d * (1 + d%7/6*40000)); disc.Bit(1) == 0 && !vectors.IsSquare(disc) {
			discs = append(discs, disc)
			fmt.Fprintf(&program, "d=%d;print(quadclassunit(d).no*if(d>0&&norm(quadunit(d))>0,2,1))\n", disc)
		}
	}
	for i, want := range vectors.GP(t, program.String()) {
		if got := len(must(forms.Classes(t.Context(), discs[i]))); fmt.Sprint(got) != want {
			t.Errorf("discriminant %v has %d classes, want %s", discs[i], got, want)
		}
	}
}

// The classes are distinct, and make a group in which the values of forms multiply.
func TestComposition(t *testing.T) {
	for _, disc := range []int64{-3, -23, -84, -207, -1076, 5, 12, 145, 316, 940, 1129, 1800} {
		classes := must(forms.Classes(t.Context(), z.Of(disc)))
		for i, f := range classes {
			inverse := forms.Form{A: f.A, B: z.Neg(f.B), C: f.C}
			if !equivalent(t, must(forms.Compose(t.Context(), f, inverse)), classes[0]) || !equivalent(t, must(forms.Compose(t.Context(), classes[0], f)), f) {
				t.Errorf("%v has the wrong inverse or identity", f)
			}
			for j, g := range classes {
				product, h := must(forms.Compose(t.Context(), f, g)), classes[(i+2*j)%len(classes)]
				values := must(forms.Represent(t.Context(), product, z.Mul(f.C, g.A), kernel.Options{}))
				left, right := must(forms.Compose(t.Context(), product, h)), must(forms.Compose(t.Context(), f, must(forms.Compose(t.Context(), g, h))))
				if equivalent(t, f, g) != (i == j) || len(values.Points) == 0 || !equivalent(t, left, right) {
					t.Errorf("%v and %v compose wrongly", f, g)
				}
			}
		}
	}
}

// These cycles are too long to be walked by Equivalent, but not by the test.
func TestEquivalenceByJumps(t *testing.T) {
	for _, disc := range []int64{4 * 1000000007, 1000000009, 9 * 100000081} {
		classes := must(forms.Classes(t.Context(), z.Of(disc)))
		for i, f := range classes {
			cycle := slices.Collect(must(forms.Cycle(t.Context(), f)))
			for j, g := range classes {
				if len(cycle) < 4200 || equivalent(t, g, cycle[len(cycle)/2+i]) != (i == j) {
					t.Errorf("discriminant %d, classes %d and %d, in a cycle of %d", disc, i, j, len(cycle))
				}
			}
		}
	}
}

func TestRepresentAgainstSearch(t *testing.T) {
	const bound = 25
	rng := rand.New(rand.NewPCG(2, 2))
	for range 400 {
		f := randomForm(rng, 7)
		n := f.At(z.Of(rng.Int64N(9)), z.Of(rng.Int64N(9)-4))
		n.Add(n, z.Of(rng.Int64N(4)/3))
		r := must(forms.Represent(t.Context(), f, n, kernel.Options{}))
		want, got, seen := 0, 0, map[string]bool{}
		for x := int64(-bound); x <= bound; x++ {
			for y := int64(-bound); y <= bound; y++ {
				if (f.A.Int64()*x+f.B.Int64()*y)*x+f.C.Int64()*y*y == n.Int64() {
					want++
				}
			}
		}
		for p := range r.All() {
			if len(seen) == 15*len(r.Points) {
				break
			}
			if seen[fmt.Sprint(p)] || f.At(p.X, p.Y).Cmp(n) != 0 {
				t.Fatalf("%v = %v: %v is repeated or wrong", f, n, p)
			}
			if seen[fmt.Sprint(p)] = true; p.X.CmpAbs(z.Of(bound)) <= 0 && p.Y.CmpAbs(z.Of(bound)) <= 0 {
				got++
			}
		}
		if got != want {
			t.Fatalf("%v = %v: %d solutions, want %d", f, n, got, want)
		}
	}
}

func TestCornacchiaAgainstSearch(t *testing.T) {
	const maxN = 700
	for d := int64(1); d <= 50; d++ {
		want := map[int64][]kernel.Solution{}
		for y := int64(0); d*y*y <= maxN; y++ {
			for x := int64(0); x*x+d*y*y <= maxN; x++ {
				want[x*x+d*y*y] = append(want[x*x+d*y*y], kernel.Solution{X: z.Of(x), Y: z.Of(y)})
			}
		}
		for n := int64(-1); n <= maxN; n++ {
			if got := must(forms.Cornacchia(t.Context(), z.Of(d), z.Of(n), kernel.Options{})); fmt.Sprint(got) != fmt.Sprint(want[n]) {
				t.Fatalf("x² + %dy² = %d: %v, want %v", d, n, got, want[n])
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, f := range []forms.Form{{}, forms.New(0, 0, 0), forms.New(1, 2, 1), forms.New(0, 3, 1), forms.New(1, 0, -9)} {
		if _, _, err := forms.Reduce(t.Context(), f); !errors.Is(err, kernel.ErrInvalid) {
			t.Errorf("%v: %v", f, err)
		}
	}
	for _, g := range []forms.Form{forms.New(2, 0, 2), forms.New(-1, 0, -4), forms.New(1, 0, 5)} {
		if _, err := forms.Compose(t.Context(), forms.New(1, 0, 4), g); !errors.Is(err, kernel.ErrInvalid) {
			t.Errorf("composing with %v: %v", g, err)
		}
	}
}

// The example of Disquisitiones art. 178.
func ExampleEquivalent() {
	fmt.Println(forms.Equivalent(context.Background(), forms.New(23, 76, 63), forms.New(15, 40, 27), kernel.Options{}))
	// Output: {-13 -18 8 11} true <nil>
}

func ExampleReduce() {
	f := forms.New(23, 76, 63)
	reduced, m, _ := forms.Reduce(context.Background(), f)
	fmt.Println(reduced, f.Transform(m))
	// Output: 2,2,3 2,2,3
}

func ExampleCycle() {
	cycle, _ := forms.Cycle(context.Background(), forms.New(1, 4, -3))
	fmt.Println(slices.Collect(cycle))
	// Output: [1,4,-3 -3,2,2 2,2,-3 -3,4,1]
}

func ExampleClasses() {
	fmt.Println(forms.Classes(context.Background(), big.NewInt(-23)))
	// Output: [1,1,6 2,1,3 2,-1,3] <nil>
}

func ExampleCompose() {
	fmt.Println(forms.Compose(context.Background(), forms.New(2, 1, 3), forms.New(2, 1, 3)))
	// Output: 2,-1,3 <nil>
}

func ExampleRepresent() {
	r, _ := forms.Represent(context.Background(), forms.New(1, 1, -1), big.NewInt(11), kernel.Options{})
	fmt.Println(r.Points, *r.Automorph)
	// Output: [{-3 -2} {-3 -1} {3 1} {3 2}] {1 1 1 2}
}

func ExampleCornacchia() {
	fmt.Println(forms.Cornacchia(context.Background(), big.NewInt(6), big.NewInt(103), kernel.Options{}))
	// Output: [{7 3}] <nil>
}
