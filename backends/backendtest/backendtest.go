// Package backendtest is the conformance suite for backends. A new backend's
// whole test is one call:
//
//	func TestConformance(t *testing.T) { backendtest.Run(t, mine.Backend{}) }
package backendtest

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/pellbench/pellbench/backends"
)

// Run holds b, and every optional interface it has, against math/big. It tries
// zero, one word, all-ones words, high zero words, unbalanced sizes, squares,
// and the lengths on both sides of each threshold, which is a length in words
// at which b changes algorithm.
func Run(t *testing.T, b backends.Backend, thresholds ...int) {
	t.Helper()
	lengths := []int{0, 1, 2, 3, 7, 16, 33, 100, 517}
	for _, n := range thresholds {
		lengths = append(lengths, n-1, n, n+1)
	}
	var pairs [][2]int
	for _, n := range lengths {
		pairs = append(pairs, [2]int{n, n}, [2]int{n, 0}, [2]int{1, n}, [2]int{n + 1, n}, [2]int{n, 5*n + 3})
	}
	pairs = append(pairs, [2]int{40000, 300}, [2]int{5000, 4097})

	rng := rand.New(rand.NewPCG(1, 2))
	for _, pair := range pairs {
		for _, fill := range patterns {
			x, y := fill.words(rng, pair[0]), fill.words(rng, pair[1])
			if err := checkAll(b, x, y); err != nil {
				t.Fatalf("%s, %s operands of %d and %d words: %v", b.Name(), fill.name, len(x), len(y), err)
			}
		}
	}

	var group sync.WaitGroup
	for range 4 {
		x, y := random(rng, 3000), random(rng, 2000)
		group.Go(func() {
			if err := checkAll(b, x, y); err != nil {
				t.Errorf("%s, in concurrent use: %v", b.Name(), err)
			}
		})
	}
	group.Wait()
}

var patterns = []struct {
	name  string
	words func(rng *rand.Rand, n int) []big.Word
}{
	{"random", random},
	{"all-ones", func(_ *rand.Rand, n int) []big.Word { return slices.Repeat([]big.Word{^big.Word(0)}, n) }},
	{"zero", func(_ *rand.Rand, n int) []big.Word { return make([]big.Word, n) }},
	{"zero-padded", func(rng *rand.Rand, n int) []big.Word {
		x := random(rng, n)
		clear(x[:n/4])
		clear(x[n-n/4:])
		return x
	}},
}

func random(rng *rand.Rand, n int) []big.Word {
	x := make([]big.Word, n)
	for i := range x {
		x[i] = big.Word(rng.Uint64())
	}
	return x
}

func checkAll(b backends.Backend, x, y []big.Word) error {
	savedX, savedY := slices.Clone(x), slices.Clone(y)
	for _, check := range checks {
		if err := check(b, x, y); err != nil {
			return err
		}
		if !slices.Equal(x, savedX) || !slices.Equal(y, savedY) {
			return errOperandChanged
		}
	}
	return nil
}

// result is room for an answer: full of junk, with a guard word after it.
type result []big.Word

const junk = 0x5a5a_a5a5_5a5a_a5a5

func newResult(n int) result { return slices.Repeat(result{junk}, n+1)[:n] }

func (z result) expect(operation string, want *big.Int) error {
	if z[:len(z)+1][len(z)] != junk {
		return fmt.Errorf("%s wrote past its result", operation)
	}
	if value(z).Cmp(want) != 0 {
		return fmt.Errorf("%s is wrong", operation)
	}
	return nil
}

func value(x []big.Word) *big.Int { return new(big.Int).SetBits(x) }

func product(x, y []big.Word) *big.Int { return new(big.Int).Mul(value(x), value(y)) }
