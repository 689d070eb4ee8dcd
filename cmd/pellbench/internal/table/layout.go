package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// searchLines is how many lines that are not blank are searched for the header.
const searchLines = 100

// layout says where the values are.
type layout struct {
	delimiter byte
	column    int
	columns   int // in the header; 0 without one
}

// findLayout reads past any title and header.
func (r *reader) findLayout() (layout, error) {
	var sample []line
	candidates := delimiters
	for i := 0; len(sample) < searchLines; i++ {
		l, ok := r.lines.peek(i)
		if !ok {
			break
		}
		if sep, ok := strings.CutPrefix(strings.Trim(l.text, `"`), "sep="); ok && len(sep) == 1 { // Excel's hint
			candidates, r.lines.ahead[i].text = []byte{sep[0]}, ""
			continue
		}
		if isBlank(l.text) && l.err == nil {
			continue
		}
		found, err := r.asHeader(l.text, candidates)
		if err != nil {
			return layout{}, fmt.Errorf("line %d: %w", l.number, err)
		}
		if found.columns > 0 {
			r.skip(sample, i+1)
			return found, nil
		}
		if isComment(l.text) {
			continue
		}
		sample = append(sample, l)
		if r.Column == "" && r.isValue(l.text) && !strings.ContainsAny(strings.TrimSpace(l.text), string(delimiters)) {
			break // a list; looking further would stall a pipe or a terminal
		}
	}
	return r.withoutHeader(sample, candidates)
}

// asHeader returns the layout if text heads the wanted column, or else the zero layout.
func (r *reader) asHeader(text string, candidates []byte) (layout, error) {
	name := r.Header
	if r.Column != "" {
		name = r.Column
	}
	if _, numbered := r.columnNumber(); numbered {
		return layout{}, nil
	}
	for _, delimiter := range candidates {
		cells, _ := split(text, delimiter)
		if isComment(text) && (len(cells) < 2 || cells[0] != "#" || delimiter == ' ') { // a column may be headed #
			continue
		}
		var exact, loose []int
		for i, cell := range cells {
			if cell = width.Narrow.String(cell); cell == name {
				exact = append(exact, i)
			}
			if strings.EqualFold(cell, name) || r.Column == "" && r.Alias != "" && strings.EqualFold(cell, r.Alias) {
				loose = append(loose, i)
			}
		}
		if len(exact) > 0 {
			loose = exact
		}
		switch {
		case len(loose) == 0, delimiter == ' ' && !r.alignsWithNextRow(text, len(cells)):
		case len(loose) > 1:
			return layout{}, fmt.Errorf("several columns are headed %s: give the number of one with --column", name)
		case len(cells) == 1:
			return layout{delimiter: none, columns: 1}, nil
		default:
			return layout{delimiter: delimiter, column: loose[0], columns: len(filled(cells))}, nil
		}
	}
	return layout{}, nil
}

// alignsWithNextRow tells a header of blank-separated columns from a title such
// as "Values of D": the next row has as many cells, and one is a value.
func (r *reader) alignsWithNextRow(header string, columns int) bool {
	i := slices.IndexFunc(r.lines.ahead, func(l line) bool { return l.text == header })
	for next, ok := r.lines.peek(i + 1); ok; next, ok = r.lines.peek(i + 1) {
		if i++; !isBlank(next.text) && !isComment(next.text) {
			cells, _ := split(next.text, ' ')
			return len(cells) == columns && slices.ContainsFunc(cells, r.Valid) && !r.isValue(next.text)
		}
	}
	return false
}

func (r *reader) columnNumber() (int, bool) {
	n, err := strconv.Atoi(r.Column)
	return n, err == nil
}

// withoutHeader decides from the first rows, when no header names the column.
func (r *reader) withoutHeader(sample []line, candidates []byte) (layout, error) {
	number, numbered := r.columnNumber()
	switch {
	case numbered && number < 1:
		return layout{}, errors.New("--column counts from 1")
	case r.Column != "" && !numbered:
		return layout{}, fmt.Errorf("no column is headed %q", r.Column)
	}
	// Leading lines of words are a title or a header. Any other line is a row.
	titles := 0
	for titles < len(sample)-1 && r.isWords(sample[titles], candidates) {
		titles++
	}
	rows := sample[titles:]
	if titles > 0 {
		r.skip(sample[:titles], rows[0].number-1)
	}
	delimiter := commonDelimiter(rows, candidates)
	if numbered {
		return layout{delimiter: delimiter, column: number - 1}, nil
	}
	if delimiter == none || r.isList(rows, delimiter) {
		return layout{delimiter: none}, nil
	}
	if column, ok := onlyColumn(rows, delimiter); ok {
		return layout{delimiter: delimiter, column: column, columns: column + 1}, nil
	}
	return layout{}, fmt.Errorf("line %d may be several values, and no column is headed %s: "+
		"add that header, choose a column with --column, or put one value on each line", rows[0].number, r.Header)
}

// isWords reports whether l begins with a letter and has no value in it.
func (r *reader) isWords(l line, candidates []byte) bool {
	for _, delimiter := range candidates {
		if cells, _ := split(l.text, delimiter); delimiter != ' ' && slices.ContainsFunc(cells, r.Valid) {
			return false
		}
	}
	text := []rune(strings.TrimLeft(l.text, " \t,;|\""))
	return len(text) > 0 && unicode.IsLetter(text[0])
}

// commonDelimiter returns the first delimiter that every row has, or none.
func commonDelimiter(rows []line, candidates []byte) byte {
	for _, delimiter := range candidates {
		lacks := func(l line) bool {
			text, _, _ := strings.Cut(l.text, " #")
			cells, err := split(text, delimiter)
			return err == nil && l.err == nil && len(cells) == 1
		}
		if len(rows) > 0 && !slices.ContainsFunc(rows, lacks) {
			return delimiter
		}
	}
	return none
}

// isList reports whether rows that all have the delimiter are single values all
// the same. "1,021" and "10^15 + 159" can only be that; "61,109" may be two.
func (r *reader) isList(rows []line, delimiter byte) bool {
	return slices.ContainsFunc(rows, func(l line) bool {
		cells, _ := split(clean(l.text), delimiter)
		cannotStandAlone := func(cell string) bool { return len(cell) > 1 && cell[0] == '0' || cell != "" && !r.Valid(cell) }
		return r.isValue(l.text) && slices.ContainsFunc(cells, cannotStandAlone)
	})
}

// onlyColumn returns the one column in which the rows have anything.
func onlyColumn(rows []line, delimiter byte) (int, bool) {
	column := -1
	for _, l := range rows {
		cells, _ := split(l.text, delimiter)
		for i, cell := range cells {
			if cell == "" || cell[0] == '#' {
				continue
			}
			if column >= 0 && column != i {
				return 0, false
			}
			column = i
		}
	}
	return max(column, 0), true
}
