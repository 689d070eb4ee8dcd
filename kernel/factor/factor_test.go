package factor_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/factor"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
	"github.com/pellbench/pellbench/kernel/internal/vectors"
)

var methods = []factor.Method{"", factor.CFRAC, factor.MCFRAC}

func expectFactored(t *testing.T, n *big.Int, threads int) {
	t.Helper()
	for _, method := range methods {
		result, err := factor.Factor(t.Context(), n, factor.Options{Method: method, Threads: threads})
		if err != nil || z.Mul(z.Of(1), z.Of(1), result.Primes...).Cmp(n) != 0 || !slices.IsSortedFunc(result.Primes, (*big.Int).Cmp) ||
			slices.ContainsFunc(result.Primes, func(p *big.Int) bool { return !p.ProbablyPrime(2) }) {
			t.Fatalf("%v by %q: %v, %v", n, method, result.Primes, err)
		}
	}
}

func randomPrime(rng *rand.Rand, bits int) *big.Int {
	for {
		if p := vectors.Random(rng, bits); p.ProbablyPrime(0) {
			return p
		}
	}
}

func TestSmall(t *testing.T) {
	for n := range int64(1200) {
		expectFactored(t, z.Of(n+1), 1)
	}
}

func TestProducts(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range map[bool]int{false: 150, true: 5000}[vectors.Slow()] {
		bits := 9 + rng.IntN(28)
		p, q := randomPrime(rng, bits), randomPrime(rng, bits+rng.IntN(3))
		expectFactored(t, z.Mul(p, q, []*big.Int{z.Of(1), z.Of(1), p, randomPrime(rng, 12)}[trial%4]), 1+trial%3)
	}
	expectFactored(t, z.Mul(randomPrime(rng, 66), randomPrime(rng, 67)), 2) // 40 digits
}

func TestSpecialShapes(t *testing.T) {
	p := vectors.Int("1000000000039")
	for _, n := range []*big.Int{
		vectors.Int("340282366920938463463374607431768211457"), // 2¹²⁸ + 1, whose period is 1
		vectors.Int("18446744073709551617"),
		vectors.Int("3317044064679887385961981"), // it passes all 13 strong tests
		vectors.Int("318665857834031151167461"),
		z.Mul(z.Of(1000000000061), z.Of(1000000000063)), // n² − 1
		z.Mul(p, p), z.Mul(p, p, p, p, p, p, p, p, p, p, p, p, p, p, p), z.Mul(p, p, z.Of(1000003), z.Of(1000003)),
		new(big.Int).Lsh(z.Of(3), 3000),
	} {
		expectFactored(t, n, 2)
	}
}

// For n = kp², the multiplier k would make a square, which has no continued fraction.
func TestAMultiplierTimesASquare(t *testing.T) {
	for k := int64(290); k < 420; k++ {
		for _, p := range []int64{313, 397, 401, 499, 1009, 65537} {
			expectFactored(t, z.Of(k*p*p), 1)
		}
	}
}

func TestGivingUp(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	n := z.Mul(randomPrime(rng, 200), randomPrime(rng, 200))
	if _, err := factor.Factor(t.Context(), n, factor.Options{Method: factor.CFRAC}); !errors.Is(err, kernel.ErrLimit) {
		t.Errorf("120 digits: %v", err)
	}
	for _, method := range methods {
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		_, err := factor.Factor(ctx, z.Mul(randomPrime(rng, 110), randomPrime(rng, 110)), factor.Options{Method: method})
		if cancel(); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%q: %v", method, err)
		}
	}
	if _, err := factor.Factor(t.Context(), z.Of(0), factor.Options{}); !errors.Is(err, kernel.ErrInvalid) {
		t.Errorf("0: %v", err)
	}
}

// BenchmarkMethods gives the mean over the same eight products of two primes of
// equal length. -cpu sets the threads.
func BenchmarkMethods(b *testing.B) {
	const products = 8
	for digits := 25; digits <= 45; digits += 5 {
		rng := rand.New(rand.NewPCG(uint64(digits), 1))
		var ns []*big.Int
		for bits := digits * 3322 / 2000; len(ns) < products; {
			if n := z.Mul(randomPrime(rng, bits+rng.IntN(2)), randomPrime(rng, bits)); len(n.String()) == digits {
				ns = append(ns, n)
			}
		}
		for _, method := range methods[1:] {
			b.Run(fmt.Sprintf("digits=%d/method=%s", digits, method), func(b *testing.B) {
				var terms int64
				for i := range products * b.N {
					result, err := factor.Factor(b.Context(), ns[i%products], factor.Options{Method: method})
					if terms += result.Terms; err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.Elapsed())/float64(products*b.N), "ns/op")
				b.ReportMetric(float64(terms)/float64(products*b.N), "terms/op")
			})
		}
	}
}

func ExampleFactor() {
	n := new(big.Int).Lsh(big.NewInt(1), 128)
	result, _ := factor.Factor(context.Background(), n.Add(n, big.NewInt(1)), factor.Options{Method: factor.CFRAC})
	fmt.Println(result.Primes, factor.Proven(result.Primes[1]))
	// Output: [59649589127497217 5704689200685129054721] true
}
