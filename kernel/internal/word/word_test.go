package word

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestAgainstBig(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	draw := func() int64 { return int64(rng.Uint64()) >> (1 + rng.IntN(63)) }
	for range 50_000 {
		a, b, c, m := draw(), draw(), draw(), int64(rng.Uint64()>>(1+rng.IntN(63)))|1
		x, exact := Mul(a, b).Add(Mul(c, 1)), big.NewInt(a)
		exact.Add(exact.Mul(exact, big.NewInt(b)), big.NewInt(c))
		if q := new(big.Int).Quo(exact, big.NewInt(m)); q.BitLen() < 64 && x.Quo(m) != q.Int64() {
			t.Fatalf("(%d·%d + %d)/%d = %d", a, b, c, m, x.Quo(m))
		}
		if x.Mod(m) != exact.Mod(exact, big.NewInt(m)).Int64() {
			t.Fatalf("(%d·%d + %d) mod %d = %d", a, b, c, m, x.Mod(m))
		}
		a = max(a, -a)
		if g, u := GCD(a, m); a%g != 0 || m%g != 0 || Mul(u, a).Mod(m) != g%m {
			t.Fatalf("GCD(%d, %d) = %d, %d", a, m, g, u)
		}
		if Jacobi(uint64(a), uint64(m)) != big.Jacobi(big.NewInt(a), big.NewInt(m)) {
			t.Fatalf("Jacobi(%d, %d) is wrong", a, m)
		}
	}
}

func TestPrimes(t *testing.T) {
	for limit, want := range map[int]int{1: 0, 2: 1, 3: 2, 9: 4, 97: 25, 1_000_000: 78498} {
		if got := len(Primes(limit)); got != want {
			t.Errorf("%d primes up to %d, want %d", got, limit, want)
		}
	}
}

func TestFactor(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	ns := []uint64{1, 1031 * 1031, 1031 * 1031 * 1031, 4294967291 * 4294967291, 3825123056546413051, 1<<64 - 1, 1<<64 - 59}
	ns = append(ns, witnessBounds[:]...) // each fools the bases before it
	for range 3000 {
		ns = append(ns, 1+rng.Uint64()>>(1+rng.IntN(50)))
	}
	for _, n := range ns {
		product, last := uint64(1), uint64(0)
		for _, p := range Factor(nil, n) {
			if p < last || !new(big.Int).SetUint64(p).ProbablyPrime(0) {
				t.Fatalf("%d has the factor %d", n, p)
			}
			product, last = product*p, p
		}
		if product != n {
			t.Fatalf("the factors of %d make %d", n, product)
		}
	}
}
