// Package vectors gives the kernel's tests their reference values.
package vectors

import (
	"embed"
	"math/big"
	"strings"
	"testing"
)

//go:embed testdata/*.tsv
var files embed.FS

// Row is one row of a table, by the names of its columns.
type Row map[string]string

// Int returns a column as an integer.
func (r Row) Int(column string) *big.Int { return Int(r[column]) }

// Int reads a decimal integer that a test spells out.
func Int(digits string) *big.Int {
	n, ok := new(big.Int).SetString(digits, 10)
	if !ok {
		panic("vectors: not an integer: " + digits)
	}
	return n
}

// Load returns the rows of a table, such as "small".
func Load(t testing.TB, name string) []Row {
	t.Helper()
	data, err := files.ReadFile("testdata/" + name + ".tsv")
	lines := strings.Split(strings.TrimSpace(strings.ReplaceAll(string(data), "\r", "")), "\n")
	if err != nil || len(lines) < 2 {
		t.Fatalf("table %s is missing or empty: %v", name, err)
	}
	columns := strings.Split(lines[0], "\t")
	rows := make([]Row, len(lines)-1)
	for i, line := range lines[1:] {
		rows[i] = Row{}
		for j, cell := range strings.Split(line, "\t") {
			rows[i][columns[j]] = cell
		}
	}
	return rows
}
