package decimal

import (
	"math/big"

	"github.com/pellbench/pellbench/backends"
)

// Natural is a number in little-endian limbs below Base.
type Natural []big.Word

// New returns n zero limbs, with a few more to grow into.
func New(n int) Natural { return backends.NewWords(n + 8)[:n] }

// Trim returns x without high zero limbs.
func (x Natural) Trim() Natural {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

// extend returns x with zero limbs up to length n.
func (x Natural) extend(n int) Natural {
	return append(x, make(Natural, max(n-len(x), 0))...)
}

// Short returns |n|. It takes quadratic time.
func Short(n *big.Int) Natural {
	var x Natural
	for rest, limb, base := new(big.Int).Abs(n), new(big.Int), big.NewInt(Base); rest.Sign() > 0; {
		rest.QuoRem(rest, base, limb)
		x = append(x, big.Word(limb.Uint64()))
	}
	return x
}

// pieceLimbs is how much of a linear pass a thread takes at a time.
const pieceLimbs = 1 << 14

func pieces(n int) int { return (n + pieceLimbs - 1) / pieceLimbs }

func (x Natural) piece(k int) Natural { return x[k*pieceLimbs : min(len(x), (k+1)*pieceLimbs)] }

// add adds c, with |c| < 2⁶², to x modulo Base^len(x).
func (x Natural) add(c int64) {
	for i := 0; i < len(x) && c != 0; i++ {
		c += int64(x[i])
		limb := c % Base
		limb += limb >> 63 & Base
		x[i], c = big.Word(limb), (c-limb)/Base
	}
}
