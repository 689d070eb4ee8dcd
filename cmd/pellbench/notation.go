package main

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/pellbench/pellbench/kernel"
)

// decimal is n.String, but quick for millions of digits.
func decimal(n *big.Int) string {
	const longWords = 4000
	if len(n.Bits()) < longWords {
		return string(appendInt(nil, n))
	}
	digits, err := kernel.Decimal(context.Background(), n, kernel.Options{})
	switch {
	case err != nil:
		return n.String()
	case n.Sign() < 0:
		return "-" + digits.String()
	}
	return digits.String()
}

// A number longer than terminalDigits is shown at a terminal by its ends.
const (
	terminalDigits = 1000
	endDigits      = 30
)

func shortened(head, tail string, digits int64) string {
	return fmt.Sprintf("%s…%s (%s digits; for all of them use --output FILE, a pipe or --format plain)", head, tail, grouped(digits))
}

// show writes n for the text format, and nothing for the others, which do not use it.
func (a *app) show(n *big.Int) string {
	if a.format != formatText {
		return ""
	}
	digits := decimal(n)
	if len(digits) <= terminalDigits || !a.toTerminal() {
		return digits
	}
	return shortened(digits[:endDigits], digits[len(digits)-endDigits:], int64(len(strings.TrimPrefix(digits, "-"))))
}

func (a *app) showPoint(p kernel.Solution) string {
	return "(" + a.show(p.X) + ", " + a.show(p.Y) + ")"
}

// showSum writes Σ coefficients[i]·monomials[i] as a person would, such as "3x − y + 2".
func (a *app) showSum(coefficients []*big.Int, monomials ...string) string {
	var text strings.Builder
	for i, c := range coefficients {
		switch {
		case c.Sign() == 0:
			continue
		case c.Sign() < 0 && text.Len() == 0:
			text.WriteString("−")
		case c.Sign() < 0:
			text.WriteString(" − ")
		case text.Len() > 0:
			text.WriteString(" + ")
		}
		if c.BitLen() > 1 || monomials[i] == "" {
			text.WriteString(a.show(new(big.Int).Abs(c)))
		}
		text.WriteString(monomials[i])
	}
	return cmp.Or(text.String(), "0")
}

// grouped writes n ≥ 0 with commas between thousands.
func grouped(n int64) string {
	if n < 1000 {
		return strconv.FormatInt(n, 10)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}
