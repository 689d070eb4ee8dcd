package ring

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/pellbench/pellbench/kernel/internal/vectors"
)

func TestSqrt(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for bits := 1; bits < 400; bits++ {
		for _, root := range []*big.Int{vectors.Random(rng, bits), new(big.Int).Lsh(big.NewInt(1), uint(bits))} {
			for _, offset := range []*big.Int{big.NewInt(-1), big.NewInt(0), big.NewInt(1), root} {
				n := new(big.Int).Mul(root, root)
				if got, square := Sqrt(n.Add(n, offset)); got.Cmp(new(big.Int).Sqrt(n)) != 0 || square != vectors.IsSquare(n) {
					t.Fatalf("Sqrt(%v) = %v, %v", n, got, square)
				}
			}
		}
	}
}
