package ntt

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/pellbench/pellbench/backends/gmp"
)

func slow() bool { return os.Getenv("PELLBENCH_TEST_SLOW") != "" }

func eachPath(t *testing.T, test func(t *testing.T, e *engine)) {
	for _, b := range EveryPath() {
		t.Run(b.path.name, func(t *testing.T) { test(t, b.engine()) })
	}
}

var radices = map[string]*radix{"binary": binary, "narrow": narrow, "decimal": decimal}

// largestCoefficient returns maxTerms·(B − 1)².
func largestCoefficient(r *radix) *big.Int {
	top := new(big.Int).SetUint64(r.base - 1)
	return top.Mul(top.Mul(top, top), big.NewInt(int64(r.maxTerms)))
}

func TestCoefficientBound(t *testing.T) {
	modulus := big.NewInt(1)
	for i, p := range primes {
		n := new(big.Int).SetUint64(p)
		if modulus.Mul(modulus, n); !n.ProbablyPrime(0) || big.Jacobi(big.NewInt(generators[i]), n) != -1 {
			t.Errorf("%d is no prime, or its generator has no root of full order", p)
		}
	}
	for name, r := range radices {
		if largestCoefficient(r).Cmp(modulus) >= 0 || (lopsided+1)*r.maxTerms > 1<<rootLog {
			t.Errorf("%s: a coefficient or a transform can be too large", name)
		}
	}
}

// TestFloatBounds follows the proof at avx2 to its fixed points.
func TestFloatBounds(t *testing.T) {
	for _, p := range primes {
		exact := new(big.Float).SetPrec(200).SetFloat64(1 / float64(p))
		excess, _ := exact.Sub(exact.Mul(exact, new(big.Float).SetUint64(p)), big.NewFloat(1)).Float64()
		kappa, largest := (1+math.Abs(excess)*(1<<53))/8, 0.0
		product := func(x, w float64) float64 {
			largest = max(largest, x*w)
			return 0.5 + kappa*x*w
		}
		omega, ahead, back := product(0.5, 0.5), 0.5, 0.5
		for range 100 {
			first := product(ahead, omega)
			ahead = 0.5 + first + product(ahead+first, omega)
			back = max(product(ahead, 0.5), product(4*back, omega))
		}
		if omega > 0.541 || ahead > 1.9 || back > 0.78 || largest > 1.69 {
			t.Errorf("p = %d: ω = %v, forward %v, backward %v, largest product %v", p, omega, ahead, back, largest)
		}
	}
}

// expectAllOnesSquare checks z against (Bⁿ − 1)² = Bⁿ(Bⁿ − 2) + 1.
func expectAllOnesSquare(t *testing.T, r *radix, z []uint64) {
	t.Helper()
	n := len(z) / 2
	if z[0] != 1 || slices.Max(z[1:n]) != 0 || z[n] != r.base-2 || slices.Min(z[n+1:]) != r.base-1 || slices.Max(z[n+1:]) != r.base-1 {
		t.Errorf("the square of %d limbs at their maximum is wrong", n)
	}
}

// The other two sets take 5 GiB at their largest, so they wait for PELLBENCH_TEST_SLOW.
func TestWorstCase(t *testing.T) {
	eachPath(t, func(t *testing.T, e *engine) {
		for _, r := range radices {
			n := r.maxTerms
			if r != binary && !slow() {
				n = 100_001
			}
			x, z := slices.Repeat([]uint64{r.base - 1}, n), make([]uint64, 2*n)
			e.mul(r, z, x, x, 3)
			expectAllOnesSquare(t, r, z)
		}
	})
}

// TestLargestCoefficients gives the carry loops what only the longest products would.
func TestLargestCoefficients(t *testing.T) {
	eachPath(t, func(t *testing.T, e *engine) {
		for name, r := range radices {
			base, coefficient := new(big.Int).SetUint64(r.base-1), largestCoefficient(r)
			base.Add(base, big.NewInt(1))
			var digits [primeCount][]uint64
			rest, digit := new(big.Int).Set(coefficient), new(big.Int)
			for i, p := range primes {
				rest.QuoRem(rest, new(big.Int).SetUint64(p), digit)
				digits[i] = slices.Repeat([]uint64{digit.Uint64()}, 40)
			}
			z, want := make([]uint64, 40), new(big.Int)
			r.emitter(e.kernels)(z, digits[0], digits[1], digits[2], carry{})
			for i, limb := range z {
				if want.QuoRem(want.Add(want, coefficient), base, digit); digit.Uint64() != limb {
					t.Fatalf("%s: limb %d is wrong", name, i)
				}
			}
		}
	})
}

// residue returns x modulo a prime of 61 bits, as a check in linear time.
func residue(r *radix, x []uint64) (v uint64) {
	for _, limb := range slices.Backward(x) {
		hi, lo := bits.Mul64(v, r.base-1)
		lo, k := bits.Add64(lo, v, 0)
		lo, k2 := bits.Add64(lo, limb, 0)
		v = bits.Rem64(hi+k+k2, lo, 1<<61-1)
	}
	return v
}

func randomLimbs(rng *rand.Rand, r *radix, n int) []uint64 {
	x := make([]uint64, n)
	for i := range x {
		x[i] = rng.Uint64N(r.base - 1)
	}
	return x
}

func isProduct(r *radix, z, x, y []uint64) bool {
	hi, lo := bits.Mul64(residue(r, x), residue(r, y))
	return bits.Rem64(hi, lo, 1<<61-1) == residue(r, z) && slices.Max(z) <= r.base-1
}

// Every number of rows takes its own way through the truncated transforms.
func TestEveryTruncation(t *testing.T) {
	eachPath(t, func(t *testing.T, e *engine) {
		rng := rand.New(rand.NewPCG(1, 1))
		for rows := 1; rows <= 66; rows++ {
			r, n := []*radix{binary, narrow, decimal}[rows%3], rows*leafWords-rng.IntN(2)*rng.IntN(leafWords/2)
			x := randomLimbs(rng, r, n/2-rng.IntN(n/4))
			y := randomLimbs(rng, r, n-len(x))
			z, xx, xy := make([]uint64, n), make([]uint64, 2*len(x)), make([]uint64, n)
			e.mul(r, z, x, y, 1+rows%7)
			if e.sqrMul(r, xx, xy, x, y, 1+rows%5); !isProduct(r, z, x, y) || !isProduct(r, xx, x, x) || !slices.Equal(xy, z) {
				t.Fatalf("%d by %d limbs is wrong", len(x), len(y))
			}
		}
	})
}

func TestPastTheLargestLength(t *testing.T) {
	rng, e := rand.New(rand.NewPCG(2, 2)), EveryPath()[0].engine()
	short := *decimal
	short.maxTerms = 700
	x, y := randomLimbs(rng, decimal, 3001), randomLimbs(rng, decimal, 2500)
	xx, xy := make([]uint64, 2*len(x)), make([]uint64, len(x)+len(y))
	if e.sqrMul(&short, xx, xy, x, y, 2); !isProduct(decimal, xx, x, x) || !isProduct(decimal, xy, x, y) {
		t.Error("a product in halves is wrong")
	}
	for _, n := range []int{31, 70_000, binary.maxTerms + 1} {
		x, y = randomLimbs(rng, binary, n), slices.Repeat([]uint64{math.MaxUint64}, n+1)
		xx, xy = make([]uint64, 2*n), make([]uint64, 2*n+1)
		if n > binary.maxTerms {
			e.sqrMul(binary, xx, xy, x, y, 2)
		} else {
			e.narrowly(xy, xx, x, y, 2)
		}
		if !isProduct(binary, xx, x, x) || !isProduct(binary, xy, x, y) {
			t.Errorf("%d words in narrow limbs are wrong", n)
		}
	}
}

func TestAgainstGMP(t *testing.T) {
	peer, err := gmp.Open()
	if err != nil && os.Getenv("PELLBENCH_TEST_NEED_PEERS") == "" {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
	rng := rand.New(rand.NewPCG(3, 3))
	length := func() int { return int(math.Exp2(8 + 10*rng.Float64())) }
	for trial := range map[bool]int{false: 25, true: 1000}[slow()] {
		x, y := randomWords(rng, length()), randomWords(rng, length())
		if trial == 0 {
			x, y = randomWords(rng, 1<<20+1), randomWords(rng, 1<<19)
		}
		want, got := make([]big.Word, len(x)+len(y)), make([]big.Word, len(x)+len(y))
		peer.Mul(want, x, y)
		for _, b := range EveryPath() {
			if b.MulParallel(got, x, y, 1+trial%9); !slices.Equal(got, want) {
				t.Fatalf("%s: %d by %d words is wrong", b.Detail(), len(x), len(y))
			}
		}
	}
}

func TestCeiling(t *testing.T) {
	paths := EveryPath()
	for _, want := range paths {
		if got, err := open(want.path.name); err != nil || got.path != want.path {
			t.Errorf("PELLBENCH_NTT=%s: %v", want.path.name, err)
		}
	}
	if best, err := open("ifma"); err != nil || best.path != paths[0].path {
		t.Errorf("PELLBENCH_NTT=ifma should give the best path there is: %v", err)
	}
	if _, err := open("sse2"); err == nil {
		t.Error("PELLBENCH_NTT=sse2 was accepted")
	}
}
