package vectors

import (
	"flag"
	"math/big"
	"math/rand/v2"
	"os"
	"testing"

	"pgregory.net/rapid"
)

// Check runs a property on a fixed seed, unless -rapid.seed gives another.
// -rapid.checks makes it run longer.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		_ = seed.Set("61") // a number always parses
	}
	rapid.Check(t, property)
}

// Slow reports whether the tests that take minutes or gigabytes are wanted.
func Slow() bool { return os.Getenv("PELLBENCH_TEST_SLOW") != "" }

// Random returns a number of exactly that many bits.
func Random(rng *rand.Rand, bits int) *big.Int {
	words := make([]big.Word, bits/64+1)
	for i := range words {
		words[i] = big.Word(rng.Uint64())
	}
	n := new(big.Int).SetBits(words)
	return n.SetBit(n.Rsh(n, uint(64*len(words)-bits)), bits-1, 1)
}

// IsSquare reports whether n is a perfect square.
func IsSquare(n *big.Int) bool {
	if n.Sign() < 0 {
		return false
	}
	root := new(big.Int).Sqrt(n)
	return root.Mul(root, root).Cmp(n) == 0
}

// NonSquare draws a D of at most that many bits, with each length equally likely.
func NonSquare(t *rapid.T, maxBits int) *big.Int {
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	d := Random(rng, 2+rng.IntN(maxBits-1))
	if IsSquare(d) {
		d.Add(d, big.NewInt(1))
	}
	t.Logf("D = %v", d)
	return d
}

// NearSquares returns n² + k for small k and n near 2^(bits/2), on both sides of
// 2^bits. Those with k = ±1, ±2, ±4, ±n and ±2n have short periods.
func NearSquares(bits int) []*big.Int {
	var ds []*big.Int
	root := new(big.Int).Sqrt(new(big.Int).Lsh(big.NewInt(1), uint(bits)))
	for offset := int64(-2); offset <= 2; offset++ {
		n := new(big.Int).Add(root, big.NewInt(offset))
		for _, k := range []*big.Int{big.NewInt(1), big.NewInt(2), big.NewInt(4), n, new(big.Int).Lsh(n, 1)} {
			square := new(big.Int).Mul(n, n)
			ds = append(ds, new(big.Int).Add(square, k), square.Sub(square, k))
		}
	}
	return ds
}
