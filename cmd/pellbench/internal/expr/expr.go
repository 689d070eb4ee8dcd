// Package expr reads integers and quadratic equations as people type them.
//
//	sum     = product { ("+" | "-") product }
//	product = signed { ("*" | "/") signed | power }    bare powers in equations only
//	signed  = ("+" | "-") signed | power
//	power   = atom [ ("^" | "**") signed ]
//	atom    = literal | unknown | "(" sum ")"
//
// Arithmetic is exact and rational; an integer must come out whole.
package expr

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// Limits on what is read, far above real use.
const (
	MaxLength  = 4 << 20   // bytes in an expression
	MaxDigits  = 1_000_000 // in any value along the way
	MaxNesting = 200       // brackets, signs and exponents inside each other
)

// Integer reads one whole number. The error quotes the text and names the cause.
func Integer(text string) (*big.Int, error) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return big.NewInt(n), nil
	}
	n, err := integer(text)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", Quote(text), err)
	}
	return n, nil
}

func integer(text string) (*big.Int, error) {
	p, err := newParser(text, false)
	if err != nil {
		return nil, err
	}
	if err := refuseRounded(p.rest); err != nil {
		return nil, err
	}
	value, err := p.whole()
	if err != nil {
		return nil, err
	}
	constant := value.coefficient(0, 0)
	if !constant.IsInt() {
		return nil, errors.New("it is not a whole number")
	}
	return constant.Num(), nil
}

// Integers reads n whole numbers with commas between them, in optional brackets.
func Integers(text string, n int) ([]*big.Int, error) {
	list := normalize(text)
	for _, pair := range []string{"[]", "()"} {
		if inner, ok := strings.CutPrefix(list, pair[:1]); ok && strings.HasSuffix(inner, pair[1:]) && enclosed(list) {
			list = inner[:len(inner)-1]
		}
	}
	parts := strings.Split(list, ",")
	if len(parts) != n {
		return nil, fmt.Errorf("cannot read %s: it must be %d numbers with commas between them (and none inside them), not %d",
			Quote(text), n, len(parts))
	}
	values := make([]*big.Int, n)
	for i, part := range parts {
		var err error
		if values[i], err = Integer(part); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// enclosed reports whether the first bracket of a list closes after its first comma.
func enclosed(list string) bool {
	first, _, _ := strings.Cut(list, ",")
	return list[0] == '[' || strings.Count(first, "(") > strings.Count(first, ")")
}

// Quote returns text in quotes, shortened and escaped to suit a one-line message.
func Quote(text string) string {
	if len(text) > 60 {
		text = strings.ToValidUTF8(text[:40], "") + "…" + strings.ToValidUTF8(text[len(text)-12:], "")
	}
	return strconv.Quote(text)
}
