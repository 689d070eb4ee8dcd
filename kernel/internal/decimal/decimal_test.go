package decimal

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	mathbig "github.com/pellbench/pellbench/backends/big"
	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/vectors"
)

// Long numbers are compared modulo a large prime, which takes linear time.
var prime = vectors.Int("170141183460469231731687303715884105727")

func (x Natural) modulo(t *testing.T) *big.Int {
	t.Helper()
	r, base, limb := new(big.Int), big.NewInt(Base), new(big.Int)
	for _, v := range slices.Backward(x) {
		if v >= Base {
			t.Fatalf("a limb is %d", v)
		}
		r.Mod(r.Add(r.Mul(r, base), limb.SetUint64(uint64(v))), prime)
	}
	return r
}

func samples(rng *rand.Rand, n int) []Natural {
	random, power := make(Natural, n), make(Natural, n)
	for i := range random {
		random[i] = big.Word(1 + rng.Uint64N(Base-1))
	}
	power[n-1] = 1
	return []Natural{random, power, slices.Repeat(Natural{Base - 1}, n)}
}

func TestSum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	factors := []*big.Int{big.NewInt(1), big.NewInt(3), big.NewInt(maxTiny), big.NewInt(Base - 1), big.NewInt(Base), vectors.Random(rng, 150)}
	for _, n := range []int{9, pieceLimbs - 1, 2*pieceLimbs + 3} {
		for _, x := range samples(rng, n) {
			for i, y := range samples(rng, n-5) {
				xMod, yMod := x.modulo(t), y.modulo(t)
				for j, a := range factors {
					b := new(big.Int).Mul(factors[rng.IntN(len(factors))], big.NewInt(int64((i+j)%3-1)))
					constant := new(big.Int).Mul(factors[rng.IntN(len(factors))], big.NewInt(rng.Int64N(3)-1))
					want := new(big.Int).Mul(a, xMod)
					want.Mod(want.Add(want.Add(want, constant), new(big.Int).Mul(b, yMod)), prime)
					inPlace := Sum(3, Term{a, slices.Clone(x)}, Term{b, y}, constant, true)
					if inPlace.modulo(t).Cmp(want) != 0 || !slices.Equal(inPlace, Sum(1, Term{b, y}, Term{a, x}, constant, false)) {
						t.Fatalf("%d limbs: %v·x + %v·y + %v is wrong", n, a, b, constant)
					}
				}
			}
		}
	}
}

func TestDivide(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, n := range []int{1, 33, pieceLimbs - 2, pieceLimbs + 1, 3*pieceLimbs - 1, 4 * pieceLimbs} {
		for _, x := range samples(rng, n) {
			for _, d := range []uint64{1, 10, 7, Base, 1<<MaxDivisorBits - 1, 1 + rng.Uint64N(1<<40)} {
				multiple := Sum(1, Term{new(big.Int).SetUint64(d), x}, Term{Factor: new(big.Int)}, new(big.Int).SetUint64(d-1), false)
				if !slices.Equal(multiple.Divide(3, d), x) {
					t.Fatalf("%d limbs over %d is wrong", n, d)
				}
			}
		}
	}
}

func TestKronecker(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	e := arith.Engine{Backend: mathbig.Backend{}, Threads: 2}
	for _, n := range []int{1, 255, 256, 1023, 1500} {
		for _, x := range samples(rng, n) {
			for _, y := range samples(rng, n+2) {
				xx, xy := SqrMul(e, x, y)
				a, b := x.modulo(t), y.modulo(t)
				if xy.modulo(t).Cmp(b.Mod(b.Mul(a, b), prime)) != 0 || xx.modulo(t).Cmp(a.Mod(a.Mul(a, a), prime)) != 0 || !slices.Equal(xx, Sqr(e, x)) {
					t.Fatalf("%d limbs are wrong", n)
				}
			}
		}
	}
}
