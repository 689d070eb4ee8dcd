// Package table reads one column of values from a file as people save it: a
// list, or cells between commas, semicolons, tabs, bars or blanks, with or
// without a title and a header. It streams, and leaves the values as text.
package table

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
)

// Options says which column to read.
type Options struct {
	Header string                 // the column's usual name, in either case
	Alias  string                 // a second such name, or empty
	Column string                 // another name, or a number from 1; overrides Header
	Valid  func(cell string) bool // whether a cell is a value, which tells rows from titles
	// Skipped hears of each line that is passed over as a title or a header of
	// another name, for it could have been a mistyped value.
	Skipped func(line int, text string)
}

// Row is one value, or why a row has none.
type Row struct {
	Line  int // from 1; 0 for a fault of the whole file, which ends it
	Value string
	Err   error
	// Last is set when the next row has yet to arrive, so this one should not wait for it.
	Last bool
}

// Read yields a Row for every line that is not blank, a comment, a title or the header.
func Read(in io.Reader, opts Options) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		if err := read(in, opts, yield); err != nil {
			yield(Row{Err: err})
		}
	}
}

type reader struct {
	Options
	lines *lines
}

func read(in io.Reader, opts Options, yield func(Row) bool) error {
	l, err := newLines(in)
	if err != nil {
		return err
	}
	r := reader{opts, l}
	found, err := r.findLayout()
	if err != nil {
		return err
	}
	for first, ok := l.peek(0); ok; first, ok = l.peek(0) {
		if first.err == nil && (isBlank(first.text) || isComment(first.text)) {
			l.drop(1)
			continue
		}
		value, err := r.value(found, first)
		if !yield(Row{Line: first.number, Value: value, Err: err, Last: l.waiting()}) {
			return nil
		}
	}
	if errors.Is(l.err, io.EOF) {
		return nil
	}
	return l.err
}

// skip drops the first n lines, of which titles are worth a mention.
func (r *reader) skip(titles []line, n int) {
	for _, l := range titles {
		r.Skipped(l.number, l.text)
	}
	r.lines.drop(n)
}

func (r *reader) isValue(text string) bool {
	value, err := wholeLine(text)
	return err == nil && r.Valid(value)
}

// wholeLine returns the value of a line of a list.
func wholeLine(text string) (string, error) {
	cells, err := split(strings.TrimRight(text, " \t,;"), none)
	if err != nil {
		return "", err
	}
	return clean(cells[0]), nil
}

// maxCellLines is the most lines that a quoted cell may run over.
const maxCellLines = 50

// value takes the row that begins with the line first.
func (r *reader) value(at layout, first line) (string, error) {
	if first.err != nil || at.delimiter == none {
		r.lines.drop(1)
		value, err := wholeLine(first.text)
		if first.err == nil && at.column > 0 {
			err = fmt.Errorf("the row has no column %d", at.column+1)
		}
		return value, errors.Join(first.err, err)
	}
	cells, err := r.cells(at.delimiter, first.text)
	switch {
	case err != nil:
		return "", err
	case at.columns > 0 && len(cells) > at.columns && !strings.HasPrefix(cells[at.columns], "#"):
		return "", fmt.Errorf("the row has %d cells where %d are expected: put quotes round a value with a %q in it",
			len(cells), at.columns, at.delimiter)
	case at.column >= len(cells) || cells[at.column] == "":
		return "", fmt.Errorf("column %d is empty", at.column+1)
	case slices.ContainsFunc(cells, isTotalLabel):
		return "", errors.New("the row is labelled as a total, so it is not taken for a value")
	}
	return clean(cells[at.column]), nil
}

// cells takes a row, with the further lines of any quoted cell. A quote that
// never closes spoils its own line only.
func (r *reader) cells(delimiter byte, text string) ([]string, error) {
	for n := 1; n <= maxCellLines; n++ {
		if cells, err := split(text, delimiter); err == nil {
			if n > 1 && strings.Count(text, `"`)%2 == 1 {
				break // the quote was closed by the opening one of a later row
			}
			r.lines.drop(n)
			return filled(cells), nil
		}
		next, ok := r.lines.peek(n)
		if !ok || next.err != nil {
			break
		}
		text += "\n" + next.text
	}
	r.lines.drop(1)
	return nil, errOpenQuote
}
