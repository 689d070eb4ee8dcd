package expr

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

const decimalDigits = "0123456789"

func isDigit(s string, i int) bool { return i < len(s) && '0' <= s[i] && s[i] <= '9' }

// cutWhile splits s after its longest prefix of the given characters.
func cutWhile(s, characters string) (prefix, rest string) {
	rest = strings.TrimLeft(s, characters)
	return s[:len(s)-len(rest)], rest
}

// literal reads the number at the front of p.rest.
func (p *parser) literal() (*big.Rat, error) {
	if !p.equation && len(p.rest) > 2 && p.rest[0] == '0' && strings.ContainsRune("xXbBoO", rune(p.rest[1])) {
		digits, rest := cutWhile(p.rest[2:], decimalDigits+"abcdefABCDEF_")
		n, ok := new(big.Int).SetString(p.rest[:2]+digits[:min(len(digits), MaxDigits)], 0)
		if !ok {
			return nil, fmt.Errorf("%s is not followed by digits of that base", p.rest[:2])
		}
		if p.rest = rest; len(digits) > MaxDigits {
			return nil, errTooLarge
		}
		return new(big.Rat).SetInt(n), nil
	}
	mantissa, rest := p.mantissa(), p.rest
	exponent, err := p.exponent()
	if err != nil {
		return nil, err
	}
	whole, fraction, err := splitGroups(mantissa, p.rest != rest)
	if err != nil {
		return nil, err
	}
	fraction = strings.TrimRight(fraction, "0")
	exponent -= len(fraction)
	if len(whole)+len(fraction)+max(exponent, 0) > MaxDigits+1 || exponent < -maxFractionDigits {
		return nil, errTooLarge
	}
	n := parseDigits(whole + fraction)
	if exponent < 0 {
		return new(big.Rat).SetFrac(n, powerOfTen(-exponent)), nil
	}
	return new(big.Rat).SetInt(n.Mul(n, powerOfTen(exponent))), nil
}

func powerOfTen(k int) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(k)), nil) }

// parseDigits halves long input, which math/big would read in quadratic time.
func parseDigits(digits string) *big.Int {
	if len(digits) <= 4000 {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	half := len(digits) / 2
	n := parseDigits(digits[:half])
	return n.Add(n.Mul(n, powerOfTen(len(digits)-half)), parseDigits(digits[half:]))
}

// mantissa takes digits, and any separator that stands between two of them.
func (p *parser) mantissa() string {
	n := 0
	for isDigit(p.rest, n) || n < len(p.rest) && strings.IndexByte("_,.' ", p.rest[n]) >= 0 && isDigit(p.rest, n+1) {
		n++
	}
	text := p.rest[:n]
	p.rest = p.rest[n:]
	if !strings.Contains(text, ".") && !strings.HasPrefix(p.rest, "..") {
		p.rest = strings.TrimPrefix(p.rest, ".") // as in "61."
	}
	return text
}

// exponent takes the e15 of 1e15, if there is one.
func (p *parser) exponent() (int, error) {
	s := p.rest
	if s == "" || s[0] != 'e' && s[0] != 'E' {
		return 0, nil
	}
	n := 1
	if !p.equation && n < len(s) && (s[n] == '+' || s[n] == '-') { // in an equation, e may be an unknown
		n++
	}
	digits, rest := cutWhile(s[n:], decimalDigits)
	if digits == "" {
		return 0, nil
	}
	p.rest = rest
	exponent, err := strconv.ParseInt(s[1:n]+digits, 10, 32)
	if err != nil {
		return 0, errTooLarge
	}
	return int(exponent), nil
}

// splitGroups removes the separators from a mantissa, and splits it at its decimal mark.
// Before an exponent, a single point or comma is always that mark.
func splitGroups(text string, scientific bool) (whole, fraction string, err error) {
	whole = strings.ReplaceAll(text, "_", "")
	if last := strings.LastIndexAny(whole, ".,"); last >= 0 {
		mark, before, after := whole[last:last+1], whole[:last], whole[last+1:]
		alone := !strings.ContainsAny(before, ".,' ")
		grouping := !scientific && len(after) == 3 && len(before) <= 3 && before[0] != '0'
		switch {
		case strings.Contains(before, mark): // a mark that repeats groups thousands
		case mark == "." && alone && grouping:
			return "", "", fmt.Errorf("%s is ambiguous, since a point may mark decimals or thousands: write %s%s, or leave the decimals out",
				whole, before, after)
		case mark == "," && alone && grouping:
		case mark == "," && alone && !scientific && strings.Trim(after, "0") != "":
			return "", "", errors.New("the comma marks neither thousands nor a whole number: give each value by itself")
		default:
			whole, fraction = before, after
		}
	}
	groups := strings.FieldsFunc(whole, func(r rune) bool { return r < '0' || r > '9' })
	if !inThousands(whole, groups) || strings.ContainsAny(fraction, "' ") {
		return "", "", errors.New("the digits are not grouped in threes, so this may be several numbers: give each value by itself")
	}
	return strings.Join(groups, ""), fraction, nil
}

// inThousands reports whether text is its groups, in threes, with one kind of separator.
func inThousands(text string, groups []string) bool {
	if len(groups) == 1 {
		return true
	}
	for _, group := range groups[1:] {
		if len(group) != 3 {
			return false
		}
	}
	first := groups[0]
	return len(first) <= 3 && first[0] != '0' && strings.Join(groups, text[len(first):len(first)+1]) == text
}

// refuseRounded rejects a bare number in the notation that spreadsheets fall
// back on, such as 1.00E+15, unless every digit of it is shown. What people type
// (1e15, 2.5e9) has no sign in the exponent and no capital after decimals.
func refuseRounded(text string) error {
	whole, rest := cutWhile(strings.TrimLeft(text, "+-"), decimalDigits)
	var fraction string
	if strings.HasPrefix(rest, ".") || strings.HasPrefix(rest, ",") {
		fraction, rest = cutWhile(rest[1:], decimalDigits)
	}
	byMachine := strings.HasPrefix(strings.ToUpper(rest), "E+") || strings.HasPrefix(rest, "E") && fraction != ""
	if whole == "" || !byMachine {
		return nil
	}
	if exponent, err := strconv.Atoi(rest[1:]); err == nil && exponent > len(fraction) {
		return errors.New("a spreadsheet has rounded this value, and its last digits are lost: " +
			"format the cell as text and enter every digit")
	}
	return nil
}
