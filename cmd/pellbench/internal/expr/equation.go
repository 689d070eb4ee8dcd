package expr

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
)

// Equation is Ax² + Bxy + Cy² + Dx + Ey + F = 0.
type Equation struct {
	Coefficients [6]*big.Int
	X, Y         string // the unknowns as they were typed
}

// Quadratic reads an equation of degree 2 at most in two unknowns, each one letter,
// or six coefficients with commas between them. Without "=", the right side is 0.
// The unknown x comes first, and otherwise they go by the alphabet.
func Quadratic(text string) (Equation, error) {
	if !strings.Contains(normalize(text), "=") && strings.Count(normalize(text), ",") >= 2 {
		values, err := Integers(text, 6)
		if err != nil {
			return Equation{}, err
		}
		return Equation{[6]*big.Int(values), "x", "y"}, nil
	}
	q, err := equation(text)
	if err != nil {
		return q, fmt.Errorf("cannot read %s: %w", Quote(text), err)
	}
	return q, nil
}

func equation(text string) (q Equation, err error) {
	p, err := newParser(text, true)
	if err != nil {
		return q, err
	}
	f, err := p.sum()
	switch {
	case err != nil:
	case p.take("==") || p.take("="):
		var right polynomial
		right, err = p.whole()
		f = f.plus(right.negated())
	case p.rest != "":
		err = p.unexpected()
	case len(p.unknowns) == 0:
		err = errors.New("it is neither an equation nor six coefficients")
	}
	if err != nil {
		return q, err
	}
	names := p.unknowns
	for _, spare := range "xy" {
		if len(names) < 2 && !strings.ContainsRune(string(names), spare) {
			names = append(names, spare)
		}
	}
	exponents := [6][2]int{{2, 0}, {1, 1}, {0, 2}, {1, 0}, {0, 1}, {0, 0}}
	first := 0
	if names[0] != 'x' && (names[1] == 'x' || names[1] < names[0]) {
		first = 1
	}
	q.X, q.Y = string(names[first]), string(names[1-first])
	denominator := big.NewRat(1, 1)
	for i, j := range f.terms {
		denominator.Mul(denominator, new(big.Rat).SetInt(new(big.Rat).Mul(f[i][j], denominator).Denom()))
	}
	for k, e := range exponents {
		q.Coefficients[k] = new(big.Rat).Mul(f.coefficient(e[first], e[1-first]), denominator).Num()
	}
	return q, nil
}
