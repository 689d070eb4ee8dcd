package expr

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

type parser struct {
	rest     string
	equation bool   // unknowns and bare products are allowed
	unknowns []rune // in the order they appear
	nesting  int
	work     int
}

func newParser(text string, equation bool) (*parser, error) {
	if len(text) > MaxLength {
		return nil, fmt.Errorf("it is longer than the limit of %d bytes", MaxLength)
	}
	p := &parser{rest: normalize(text), equation: equation}
	if p.rest == "" {
		return nil, errors.New("it is empty")
	}
	return p, nil
}

// take skips spaces, and then the token if it is next.
func (p *parser) take(token string) (found bool) {
	p.rest, found = strings.CutPrefix(strings.TrimLeft(p.rest, " "), token)
	return found
}

func (p *parser) unexpected() error {
	r, _ := utf8.DecodeRuneInString(p.rest)
	switch {
	case p.rest == "":
		return errors.New("it ends where a number should follow")
	case !p.equation && unicode.IsLetter(r):
		return fmt.Errorf("it is not a number, as it has the letter %q", r)
	default:
		return fmt.Errorf("%q is out of place", r)
	}
}

// whole reads a sum that must reach the end of the text.
func (p *parser) whole() (polynomial, error) {
	f, err := p.sum()
	if err == nil && p.rest != "" {
		err = p.unexpected()
	}
	return f, err
}

// charge counts an operation of that size against the limits.
func (p *parser) charge(bits int, fractional bool) error {
	if bits > maxBits || fractional && bits > maxFractionBits {
		return errTooLarge
	}
	if p.work += bits + 64; p.work > maxWork {
		return errors.New("it takes more arithmetic than the limit allows")
	}
	return nil
}

// chargeFor counts the sum or product of f and g, given how their lengths combine.
func (p *parser) chargeFor(f, g polynomial, combine func(a, b int) int) error {
	fBits, fFractional := f.size()
	gBits, gFractional := g.size()
	return p.charge(combine(fBits, gBits), fFractional || gFractional)
}

func (p *parser) sum() (polynomial, error) {
	f, err := p.product()
	for err == nil {
		minus := p.take("-")
		if !minus && !p.take("+") {
			break
		}
		var g polynomial
		if g, err = p.product(); err != nil {
			break
		}
		if minus {
			g = g.negated()
		}
		if err = p.chargeFor(f, g, func(a, b int) int { return max(a, b) }); err == nil {
			f = f.plus(g)
		}
	}
	return f, err
}

func (p *parser) product() (polynomial, error) {
	f, err := p.signed()
	for err == nil {
		var g polynomial
		switch {
		case p.take("*"):
			g, err = p.signed()
		case p.take("/"):
			if g, err = p.signed(); err == nil {
				g, err = g.inverse()
			}
		case p.equation && (p.atUnknown() || strings.HasPrefix(p.rest, "(")):
			g, err = p.power()
		default:
			return f, nil
		}
		if err == nil {
			f, err = p.multiply(f, g)
		}
	}
	return f, err
}

func (p *parser) multiply(f, g polynomial) (polynomial, error) {
	if err := p.chargeFor(f, g, func(a, b int) int { return a + b - 1 }); err != nil {
		return f, err
	}
	return f.times(g)
}

func (p *parser) signed() (polynomial, error) {
	if p.nesting++; p.nesting > MaxNesting {
		return polynomial{}, fmt.Errorf("it nests deeper than the limit of %d", MaxNesting)
	}
	defer func() { p.nesting-- }()
	switch {
	case p.take("+"):
		return p.signed()
	case p.take("-"):
		f, err := p.signed()
		return f.negated(), err
	}
	return p.power()
}

func (p *parser) power() (polynomial, error) {
	base, err := p.atom()
	if err != nil || !p.take("^") && !p.take("**") {
		return base, err
	}
	exponent, err := p.signed()
	if err != nil {
		return base, err
	}
	k := exponent.coefficient(0, 0)
	if !exponent.isConstant() || !k.IsInt() {
		return base, errors.New("an exponent must be a whole number")
	}
	if k.Sign() < 0 {
		if base, err = base.inverse(); err != nil {
			return base, err
		}
	}
	return p.raise(base, new(big.Int).Abs(k.Num()))
}

// raise refuses a power that would be too large before it computes any of it.
func (p *parser) raise(base polynomial, k *big.Int) (polynomial, error) {
	if !base.isConstant() {
		power, err := constant(big.NewRat(1, 1)), error(nil)
		for n := int64(0); err == nil && k.Cmp(big.NewInt(n)) > 0; n++ {
			power, err = p.multiply(power, base) // ends at degree 3
		}
		return power, err
	}
	c := base.coefficient(0, 0)
	times, _ := k.Float64()
	bits, fractional := base.size()
	if bits > 1 {
		log := max(log2(c.Num()), log2(c.Denom()))
		bits = int(min(log*times, maxBits+1))
	} else if k.BitLen() > 1 { // 0 or ±1, whose powers only the parity of k decides
		k = big.NewInt(2 + int64(k.Bit(0)))
	}
	if err := p.charge(bits, fractional); err != nil {
		return base, err
	}
	return constant(new(big.Rat).SetFrac(new(big.Int).Exp(c.Num(), k, nil), new(big.Int).Exp(c.Denom(), k, nil))), nil
}

func log2(n *big.Int) float64 {
	shift := max(n.BitLen()-64, 0)
	top, _ := new(big.Int).Rsh(n, uint(shift)).Float64()
	return math.Log2(math.Abs(top)) + float64(shift)
}

func (p *parser) atUnknown() bool {
	r, _ := utf8.DecodeRuneInString(p.rest)
	return unicode.IsLetter(r)
}

func (p *parser) atom() (f polynomial, err error) {
	switch {
	case p.take("("):
		if f, err = p.sum(); err == nil && !p.take(")") {
			err = errors.New("a bracket is not closed")
		}
		return f, err
	case isDigit(p.rest, 0):
		c, err := p.literal()
		if err != nil {
			return f, err
		}
		return constant(c), p.charge(constant(c).size())
	case p.equation && p.atUnknown():
		return p.unknown()
	}
	return f, p.unexpected()
}

func (p *parser) unknown() (f polynomial, err error) {
	r, size := utf8.DecodeRuneInString(p.rest)
	p.rest = p.rest[size:]
	if !slices.Contains(p.unknowns, r) {
		p.unknowns = append(p.unknowns, r)
	}
	i := slices.Index(p.unknowns, r)
	if i > 1 {
		return f, fmt.Errorf("it has a third unknown, %c, after %c and %c", r, p.unknowns[0], p.unknowns[1])
	}
	f[1-i][i] = big.NewRat(1, 1)
	return f, nil
}
