package kernel

import (
	"context"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/check"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// residue is a unit modulo some number.
type residue struct {
	modulus *big.Int
	pair    ring.Pair
}

// Mod returns x and y modulo any m ≥ 1, without building them.
func (p *PowerProduct) Mod(ctx context.Context, m *big.Int) (Solution, error) {
	switch {
	case p.isEmpty():
		return Solution{}, errEmpty
	case m == nil || m.Sign() <= 0:
		return Solution{}, fault.Invalid("the modulus must be at least 1")
	}
	// Carrying the self-check's primes along makes it as strong for m = 2 as for any other.
	r := ring.Residues{Order: p.unit.Order, M: new(big.Int).Mul(m, check.Modulus())}
	known := p.unit.residue.Load()
	if known == nil || known.modulus.Cmp(r.M) != 0 {
		known = &residue{r.M, p.unit.Mod(r.Modulus())}
		p.unit.residue.Store(known)
	}
	pair, err := p.product().Mod(ctx, r, known.pair)
	if err == nil {
		err = p.equation().Modulo(r.M, pair)
	}
	if err != nil {
		return Solution{}, err
	}
	return Solution{X: new(big.Int).Mod(pair.X, m), Y: new(big.Int).Mod(pair.Y, m)}, nil
}
