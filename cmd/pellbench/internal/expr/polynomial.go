package expr

import (
	"errors"
	"fmt"
	"math/big"
)

const (
	maxBits = MaxDigits*3321929/1000000 + 1
	// Fractions take a gcd at every operation, in quadratic time, so they get less room.
	maxFractionDigits = 20_000
	maxFractionBits   = 4 * maxFractionDigits
	// maxWork bounds the bits that all operations of an expression produce.
	maxWork = 20 * maxBits
)

var (
	errTooLarge = fmt.Errorf("the value is too large: the limit is %d digits, and %d in a fraction", MaxDigits, maxFractionDigits)
	errDegree   = errors.New("a term has a degree above 2")
)

// polynomial holds the coefficient of xⁱyʲ at [i][j], for i + j ≤ 2. Nil is zero.
type polynomial [3][3]*big.Rat

func constant(c *big.Rat) polynomial { return polynomial{{c}} }

func (f polynomial) coefficient(i, j int) *big.Rat {
	if f[i][j] == nil {
		return new(big.Rat)
	}
	return f[i][j]
}

// terms yields the exponents of each term that is not zero.
func (f polynomial) terms(yield func(i, j int) bool) {
	for i, row := range f {
		for j, c := range row {
			if c != nil && c.Sign() != 0 && !yield(i, j) {
				return
			}
		}
	}
}

func (f polynomial) isConstant() bool {
	for i, j := range f.terms {
		if i+j > 0 {
			return false
		}
	}
	return true
}

// size returns the bits in the longest coefficient, and whether any is a fraction.
func (f polynomial) size() (bits int, fractional bool) {
	for i, j := range f.terms {
		bits = max(bits, f[i][j].Num().BitLen(), f[i][j].Denom().BitLen())
		fractional = fractional || !f[i][j].IsInt()
	}
	return bits, fractional
}

func (f polynomial) plus(g polynomial) polynomial {
	for i, j := range g.terms {
		f[i][j] = new(big.Rat).Add(f.coefficient(i, j), g[i][j])
	}
	return f
}

func (f polynomial) negated() (g polynomial) {
	for i, j := range f.terms {
		g[i][j] = new(big.Rat).Neg(f[i][j])
	}
	return g
}

func (f polynomial) times(g polynomial) (product polynomial, err error) {
	for i, j := range f.terms {
		for k, l := range g.terms {
			if i+j+k+l > 2 {
				return product, errDegree
			}
			term := new(big.Rat).Mul(f[i][j], g[k][l])
			product[i+k][j+l] = term.Add(term, product.coefficient(i+k, j+l))
		}
	}
	return product, nil
}

func (f polynomial) inverse() (polynomial, error) {
	switch c := f.coefficient(0, 0); {
	case !f.isConstant():
		return f, errors.New("it divides by an unknown")
	case c.Sign() == 0:
		return f, errors.New("it divides by zero")
	default:
		return constant(new(big.Rat).Inv(c)), nil
	}
}
