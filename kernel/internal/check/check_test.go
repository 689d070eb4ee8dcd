package check

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	mathbig "github.com/pellbench/pellbench/backends/big"
	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/vectors"
)

func TestResidues(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, words := range []int{1, 2, blockLimbs, blockLimbs + 1, 1000, 2*parallelLimbs + 5} {
		ones := new(big.Int).SetBits(slices.Repeat([]big.Word{^big.Word(0)}, words))
		for _, x := range []*big.Int{ones, vectors.Random(rng, 64*words)} {
			serial, parallel := Binary.residues(x.Bits()), Binary.residuesOn(3, x.Bits())
			for i, p := range primes {
				modulus := big.NewInt(int64(p))
				want := new(big.Int).Mod(x, modulus).Uint64()
				if !modulus.ProbablyPrime(0) || serial[i] != want || parallel[i] != want {
					t.Errorf("%d words modulo %d: %d and %d, want %d", words, p, serial[i], parallel[i], want)
				}
			}
		}
	}
}

func TestExactlySeesWhatCheaplyCannot(t *testing.T) {
	e, q := arith.Engine{Backend: mathbig.Backend{}, Threads: 1}, Equation{D: big.NewInt(61), Value: big.NewInt(-1)}
	x, y := big.NewInt(29718), big.NewInt(3805)
	if q.Cheaply(Binary, x.Bits(), y.Bits(), 1) != nil || q.Exactly(e, ring.Pair{X: x, Y: y}) != nil {
		t.Fatal("a right answer was refused")
	}
	if q.Cheaply(Binary, y.Bits(), x.Bits(), 1) == nil {
		t.Error("a wrong answer passed")
	}
	if x.Add(x, Modulus()); q.Cheaply(Binary, x.Bits(), y.Bits(), 1) != nil || q.Exactly(e, ring.Pair{X: x, Y: y}) == nil {
		t.Error("an error made to fit the primes should pass Cheaply and fail Exactly")
	}
}

func TestOversizeLimbFails(t *testing.T) {
	// 3·10¹⁸ squared, less 9·10³⁶ − 1, is 1. Written as one limb it has the right value, and the wrong digits.
	q := Equation{D: vectors.Int("8999999999999999999999999999999999999"), Value: big.NewInt(1)}
	if q.Cheaply(Decimal, []big.Word{0, 3}, []big.Word{1}, 1) != nil || q.Cheaply(Decimal, []big.Word{3e18}, []big.Word{1}, 1) == nil {
		t.Error("only the limbs below 10¹⁸ should pass")
	}
}
