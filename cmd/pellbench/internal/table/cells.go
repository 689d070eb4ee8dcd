package table

import (
	"errors"
	"slices"
	"strings"
)

// A delimiter of none makes each line one cell, and a space stands for any run of blanks.
const none = 0

// delimiters are tried in this order. A comma or a space may also group digits.
var delimiters = []byte{'\t', ';', '|', ',', ' '}

var errOpenQuote = errors.New("a quote is not closed")

// split cuts text into trimmed cells. As in CSV, a cell that begins with a quote
// runs to the closing one, and a doubled quote inside it stands for one. Unlike
// encoding/csv, it takes blanks around the quotes and runs of spaces.
func split(text string, delimiter byte) ([]string, error) {
	var cells []string
	if delimiter == ' ' {
		text = strings.TrimSpace(strings.ReplaceAll(text, "\t", " "))
	}
	for {
		var quoted string
		if rest, ok := strings.CutPrefix(strings.TrimLeft(text, " ="), `"`); ok { // ="61" is text to a spreadsheet
			end := closingQuote(rest)
			if end < 0 {
				return nil, errOpenQuote
			}
			quoted, text = strings.ReplaceAll(rest[:end], `""`, `"`), rest[end+1:]
		}
		cell, rest, more := text, "", false
		if delimiter != none {
			cell, rest, more = strings.Cut(text, string(delimiter))
		}
		cells = append(cells, strings.TrimSpace(quoted+cell))
		if !more {
			return cells, nil
		}
		if text = rest; delimiter == ' ' {
			text = strings.TrimLeft(text, " ")
		}
	}
}

func closingQuote(s string) int {
	for i := 0; i < len(s); i++ {
		if s[i] == '"' {
			if i+1 == len(s) || s[i+1] != '"' {
				return i
			}
			i++
		}
	}
	return -1
}

// filled returns cells without the empty ones at the end.
func filled(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// clean removes from a value a comment after it, and the marks that keep it text.
func clean(cell string) string {
	if before, _, _ := strings.Cut(cell, "#"); before != "" { // a spreadsheet's error is named as it stands
		cell = before
	}
	return strings.TrimSpace(strings.Trim(strings.TrimSpace(cell), "'“”"))
}

// isBlank reports whether a line has nothing but empty cells.
func isBlank(text string) bool { return strings.Trim(text, " \t,;|\"\u00a0\u3000") == "" }

// isComment reports whether a line's first cell begins with #, or is a Markdown fence.
// The errors that a spreadsheet shows in a cell (#REF!, #N/A) are values, and bad ones.
func isComment(text string) bool {
	text = strings.TrimLeft(text, " \t\"")
	first := text[:strings.IndexAny(text+",", "\t;|,\"")]
	cellError := first == "#N/A" || strings.ToUpper(first) == first && !strings.Contains(first, " ") &&
		(strings.HasSuffix(first, "!") || strings.HasSuffix(first, "?"))
	return strings.HasPrefix(first, "#") && !cellError || strings.HasPrefix(first, "```")
}

// isTotalLabel reports whether a cell marks its row as the sum of the others.
func isTotalLabel(cell string) bool {
	return slices.Contains([]string{"total", "totals", "grand total", "subtotal", "sum"}, strings.ToLower(strings.TrimSuffix(cell, ":")))
}
