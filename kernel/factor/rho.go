package factor

import (
	"context"
	"math/big"
)

// rhoSteps is how long to try Pollard's method: about a tenth of the time that the
// continued fraction would take, and some seconds at the most.
func rhoSteps(n *big.Int) int {
	words := len(n.Bits())
	return min(1<<28/(16+words*words), 1<<min(n.BitLen()/8, 30))
}

// rho looks for a proper factor of the composite n, by Brent's form of Pollard's
// method. In s steps it finds primes up to about s².
func rho(ctx context.Context, n *big.Int, steps int, progress func(float64)) *big.Int {
	const batch = 128
	x, y, start, product, c := new(big.Int), big.NewInt(2), new(big.Int), big.NewInt(1), big.NewInt(1)
	t, u, quotient, d := new(big.Int), new(big.Int), new(big.Int), new(big.Int)
	advance := func(y *big.Int) { quotient.QuoRem(t.Add(t.Mul(y, y), c), n, y) }
	for step := 0; step < steps && ctx.Err() == nil; step += batch {
		if step&(step-1) == 0 {
			x.Set(y)
		}
		start.Set(y)
		for range batch {
			advance(y)
			quotient.QuoRem(t.Mul(product, u.Sub(x, y)), n, product)
		}
		if d.GCD(nil, nil, product, n).Cmp(n) == 0 { // all factors fell in one batch
			for d.SetInt64(1); d.Cmp(one) == 0; d.GCD(nil, nil, u.Sub(x, start), n) {
				advance(start)
			}
		}
		if d.Cmp(n) == 0 { // and in one step, so try another polynomial
			c.Add(c, one)
			product.SetInt64(1)
			x.Set(y)
		} else if d.Cmp(one) > 0 {
			return d
		}
		progress(float64(step) / float64(steps))
	}
	return nil
}
