package expr

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	// groupMark stands for the spaces and apostrophes that only ever group digits.
	groupMark = '\''
)

var lookalikes = map[rune]rune{
	'−': '-', '–': '-', '‒': '-', '×': '*', '·': '*', '⋅': '*', '÷': '/', '’': groupMark,
}

// normalize maps what looks like ASCII to ASCII, and superscripts to powers.
func normalize(text string) string {
	var out strings.Builder
	raised := false
	for _, r := range width.Narrow.String(text) {
		digit := -1
		if r > unicode.MaxASCII {
			digit = indexRune(superscripts, r)
		}
		switch {
		case digit >= 0 && !raised:
			out.WriteString("^(")
		case digit < 0 && raised:
			out.WriteByte(')')
		}
		raised = digit >= 0
		switch {
		case raised:
			out.WriteByte(byte('0' + digit))
		case unicode.IsSpace(r):
			out.WriteByte(' ')
		case unicode.Is(unicode.Cf, r): // byte-order and direction marks, which pasting brings along
		case lookalikes[r] != 0:
			out.WriteRune(lookalikes[r])
		default:
			out.WriteRune(r)
		}
	}
	if raised {
		out.WriteByte(')')
	}
	return strings.TrimSpace(out.String())
}

// indexRune returns r's place among the runes of s, or −1.
func indexRune(s string, r rune) int {
	for i, c := range []rune(s) {
		if c == r {
			return i
		}
	}
	return -1
}
