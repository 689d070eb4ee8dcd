package factor

import (
	"context"
	"math"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/word"
)

var one = big.NewInt(1)

// provenBelow is the least composite that passes the strong test to every prime
// base up to 41, as Sorenson and Webster showed.
var provenBelow, _ = new(big.Int).SetString("3317044064679887385961981", 10)

// Proven reports whether a prime from [Factor] is proven, and not only probable.
func Proven(prime *big.Int) bool { return prime != nil && prime.Cmp(provenBelow) < 0 }

func isPrime(ctx context.Context, n *big.Int) (bool, error) {
	if n.IsUint64() || n.Bit(0) == 0 {
		return n.ProbablyPrime(0), nil // exact for these
	}
	minusOne := new(big.Int).Sub(n, one)
	twos := minusOne.TrailingZeroBits()
	odd := new(big.Int).Rsh(minusOne, twos)
	for _, base := range word.Primes(41) {
		x := new(big.Int).Exp(big.NewInt(int64(base)), odd, n)
		passes := x.Cmp(one) == 0 || x.Cmp(minusOne) == 0
		for k := uint(1); k < twos && !passes; k++ {
			passes = x.Mod(x.Mul(x, x), n).Cmp(minusOne) == 0
		}
		if !passes || ctx.Err() != nil {
			return false, ctx.Err()
		}
	}
	return n.ProbablyPrime(0), nil
}

// perfectPower returns r and a prime k with n = rᵏ, or k = 1.
func perfectPower(ctx context.Context, n *big.Int) (*big.Int, int) {
	for _, k := range word.Primes(n.BitLen()) {
		if ctx.Err() != nil {
			break
		}
		if r := root(n, int64(k)); new(big.Int).Exp(r, big.NewInt(int64(k)), nil).Cmp(n) == 0 {
			return r, int(k)
		}
	}
	return n, 1
}

// root returns ⌊n^(1/k)⌋, by Newton's method from just above.
func root(n *big.Int, k int64) *big.Int {
	log2 := ring.Log(n) / math.Ln2 / float64(k)
	shift := max(int(log2)-40, 0)
	x := big.NewInt(int64(math.Exp2(log2-float64(shift))*(1+1e-8)) + 1)
	x.Lsh(x, uint(shift))
	for {
		next := new(big.Int).Exp(x, big.NewInt(k-1), nil)
		next.Quo(n, next)
		next.Quo(next.Add(next, new(big.Int).Mul(x, big.NewInt(k-1))), big.NewInt(k))
		if next.Cmp(x) >= 0 {
			return x
		}
		x = next
	}
}
