// Package classic is the hand methods, with their steps shown: Āryabhaṭa's
// kuṭṭaka, Brahmagupta's bhāvanā, the cycle under each method, and the continued
// fraction of √D. For answers alone, package kernel is far faster.
package classic

import (
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/fault"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
)

// Line is the solutions (X + t·DX, Y + t·DY) of a linear equation, for all integers t.
type Line struct {
	X, Y, DX, DY *big.Int
	// Column is the column of quotients, and Folded is what folding it from the
	// bottom up leaves beside each entry. See [Kuttaka].
	Column, Folded []*big.Int
}

// Kuttaka solves ax + by = c, or returns false if that has no solution. X is the
// least x ≥ 0, and DX > 0; but if b = 0, x is fixed and the step is (0, 1).
//
// Cleared of common factors and signs, the equation is y = (ax + c)/b. The
// quotients of Euclid's algorithm on a and b, but for the first, go in a column.
// Under them go 0, the number assumed, and ±c. Each entry is then multiplied by
// the one below it and added to the one below that, and the top is an x.
func Kuttaka(a, b, c *big.Int) (Line, bool, error) {
	if err := z.Present(a, b, c); err != nil {
		return Line{}, false, err
	}
	common := z.GCD(a, b)
	if common.Sign() == 0 && c.Sign() == 0 {
		return Line{}, false, fault.Invalid("every x and y solve 0x + 0y = 0, so there is no least and no step")
	} else if common.Sign() == 0 || z.Mod(c, common).Sign() != 0 {
		return Line{}, false, nil
	}
	if b.Sign() == 0 {
		return Line{X: z.Quo(c, a), Y: z.Of(0), DX: z.Of(0), DY: z.Of(1)}, true, nil
	}
	if a.Sign() < 0 {
		common.Neg(common)
	}
	a, b, c = z.Quo(a, common), z.Quo(b, common), z.Quo(c, common)
	line := Line{DX: z.Abs(b), DY: z.Mul(a, z.Of(int64(-b.Sign())))}
	addend := z.Neg(c)
	for r, next := line.DX, z.Mod(a, b); next.Sign() != 0; addend.Neg(addend) {
		q, rest := new(big.Int).QuoRem(r, next, new(big.Int))
		line.Column, r, next = append(line.Column, q), next, rest
	}
	line.Column = append(line.Column, z.Of(0), addend)
	line.Folded = make([]*big.Int, len(line.Column))
	for i := len(line.Column) - 1; i >= 0; i-- {
		if line.Folded[i] = z.Copy(line.Column[i]); i+2 < len(line.Column) {
			line.Folded[i] = z.Sum(z.Mul(line.Column[i], line.Folded[i+1]), line.Folded[i+2])
		}
	}
	line.X = z.Mod(line.Folded[0], b)
	line.Y = z.Quo(z.Sub(c, z.Mul(a, line.X)), b)
	return line, true, nil
}

// Remainders returns the least n ≥ 0 that leaves r on division by a > 0 and s on
// division by b > 0, and the step to the next, or false if there is none. It is
// the kuṭṭaka of ax − by = s − r, with n = ax + r.
func Remainders(a, r, b, s *big.Int) (n, step *big.Int, ok bool, err error) {
	if err := z.Present(a, r, b, s); err != nil {
		return nil, nil, false, err
	}
	if a.Sign() <= 0 || b.Sign() <= 0 {
		return nil, nil, false, fault.Invalid("the two divisors must be positive")
	}
	r = z.Mod(r, a)
	line, ok, err := Kuttaka(a, z.Neg(b), z.Sub(s, r))
	if !ok {
		return nil, nil, false, err
	}
	return z.Sum(z.Mul(a, line.X), r), z.Mul(a, line.DX), true, nil
}
