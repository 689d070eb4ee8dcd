package kashihara_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/pellbench/pellbench/kernel"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
	"github.com/pellbench/pellbench/kernel/internal/vectors"
	"github.com/pellbench/pellbench/kernel/kashihara"
)

const paperBound = 131071

func TestIdealsTreeAndVectorsAgree(t *testing.T) {
	var want, byIdeals, byTree []string
	for _, row := range vectors.Load(t, "kashihara") {
		want = append(want, fmt.Sprintln(row["n"], row["x"], row["y"]))
	}
	rich := 0
	for n := int64(2); n <= paperBound; n++ {
		roots, err := kashihara.Roots(t.Context(), z.Of(n), kernel.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, root := range roots {
			byIdeals = append(byIdeals, fmt.Sprintln(n, root.X, root.Y))
		}
		rich += min(len(roots), 1)
	}
	for node := range kashihara.Tree(z.Of(paperBound)) {
		if node.Depth >= 2 {
			byTree = append(byTree, fmt.Sprintln(node.Z, node.X, node.Y))
		}
	}
	if !slices.Equal(byIdeals, want) || rich != 361 {
		t.Errorf("the ideals give %d roots for %d values of n, want %d for 361", len(byIdeals), rich, len(want))
	}
	if slices.Sort(byTree); !slices.Equal(byTree, slices.Sorted(slices.Values(want))) {
		t.Errorf("the tree gives %d roots, want %d", len(byTree), len(want))
	}
}

// Explain never takes the shortcut in words, so it checks that.
func TestExplainAgreesWithRoots(t *testing.T) {
	ns := []int64{33539, 1<<30 - 1, 1 << 30, 2*23170*23170 + 2*23170 - 1, 2*23169*23169 + 2*23169 - 1, 2*999_999*999_999 + 2*999_999 - 1}
	for n := range int64(1500) {
		ns = append(ns, n+2)
	}
	for _, n := range ns {
		roots, _ := kashihara.Roots(t.Context(), z.Of(n), kernel.Options{})
		e, err := kashihara.Explain(t.Context(), z.Of(n), kernel.Options{})
		if err != nil {
			t.Fatal(err)
		}
		count := 0
		for _, p := range e.Products {
			norm := z.Sub(z.Mul(p.R, p.R), e.M)
			if e.Halves {
				norm = z.Sum(z.Mul(p.R, p.R), p.R, z.Quo(z.Sub(z.Of(1), e.M), z.Of(4)))
			}
			if z.Mod(norm, p.Norm).Sign() != 0 {
				t.Fatalf("n = %d: %v is no ideal", n, p.Ideal)
			}
			if p.Root != nil && !p.Trivial {
				count++
			}
		}
		if count != len(roots) {
			t.Fatalf("n = %d: %d principal ideals, and %d roots", n, count, len(roots))
		}
	}
}

func TestTreeAndDescentAgainstSearch(t *testing.T) {
	const bound = 450
	paths := map[string]int{}
	for node := range kashihara.Tree(z.Of(bound)) {
		paths[fmt.Sprint(node.Y, node.Z)] += node.Depth + 1
	}
	for y := int64(1); y <= bound; y++ {
		for zValue := y + 1; zValue <= bound; zValue++ {
			stops := 0
			if path, ok := kashihara.Descend(z.Of(zValue), z.Of(-y)); ok {
				for s := range path {
					if stops++; s.X.Int64()*s.X.Int64()-1 != (s.Y.Int64()*s.Y.Int64()-1)*(s.Z.Int64()*s.Z.Int64()-1) {
						t.Fatalf("%v is no solution", s)
					}
				}
			}
			if stops != paths[fmt.Sprint(y, zValue)] || stops > 0 != vectors.IsSquare(z.Of((y*y-1)*(zValue*zValue-1)+1)) {
				t.Fatalf("(%d, %d): %d stops down, and %d up", y, zValue, stops, paths[fmt.Sprint(y, zValue)])
			}
		}
	}
}

func ExampleRoots() {
	n := big.NewInt(11)
	roots, _ := kashihara.Roots(context.Background(), n, kernel.Options{})
	for s := range kashihara.Solutions(n, roots) {
		if fmt.Print(s); s.Y.Int64() >= 900 {
			break
		}
	}
	// Output: {19 2}{31 3}{449 41}{701 64}{9859 900}
}

func ExampleExplain() {
	e, _ := kashihara.Explain(context.Background(), big.NewInt(11), kernel.Options{})
	fmt.Println(e.K, e.M, e.Primes)
	for _, p := range e.Products {
		fmt.Println(p.Norm, p.R, p.Root, p.Trivial)
	}
	// Output:
	// 2 30 [{1 7 4} {1 17 9}]
	// 119 60 &{1 1} true
	// 119 59 &{109 10} true
	// 119 25 &{31 3} false
	// 119 94 &{19 2} false
}

func ExampleDescend() {
	path, _ := kashihara.Descend(big.NewInt(41), big.NewInt(11))
	fmt.Println(slices.Collect(path))
	// Output: [{449 41 11} {19 2 11} {5 2 3} {1 2 1}]
}

func ExampleTree() {
	for node := range kashihara.Tree(big.NewInt(11)) {
		if node.Depth > 1 {
			fmt.Println(node.Solution, "from", *node.Parent)
		}
	}
	// Output:
	// {19 2 11} from {5 2 3}
	// {31 3 11} from {5 2 3}
}

func ExampleCensus() {
	fmt.Println(kashihara.Census(context.Background(), big.NewInt(paperBound), kernel.Options{}))
	// Output: [{33539 [{669941 20} {4326401 129} {4359941 130} {28139201 839}]}] <nil>
}
