package table

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"github.com/pellbench/pellbench/cmd/pellbench/internal/expr"
)

// outcome returns each value, "line!" for a bad row, "line?" for a skipped one,
// and the message of a fault of the whole file.
func outcome(in io.Reader, column string) string {
	var got []string
	valid := func(cell string) bool { _, err := expr.Integer(cell); return err == nil }
	for row := range Read(in, Options{Header: "D", Column: column, Valid: valid, Skipped: func(line int, _ string) { got = append(got, fmt.Sprint(line, "?")) }}) {
		n, err := expr.Integer(row.Value)
		switch {
		case row.Line == 0:
			got = append(got, row.Err.Error())
		case row.Err != nil || err != nil:
			got = append(got, fmt.Sprint(row.Line, "!"))
		default:
			got = append(got, n.String())
		}
	}
	return strings.Join(got, " ")
}

func utf16(order unicode.Endianness, bom unicode.BOMPolicy, text string) string {
	encoded, _ := unicode.UTF16(order, bom).NewEncoder().String(text)
	return encoded
}

var files = []struct{ text, column, want string }{
	{"61\n1021\n", "", "61 1021"},
	{"\ufeffD\r\n61\r\n\r\n1021", "", "61 1021"},
	{"d\r61\r1021\r\x1a", "", "61 1021"},
	{utf16(unicode.LittleEndian, unicode.UseBOM, "id\tD\r\n1\t61\r\n2\t1021\r\n"), "", "61 1021"},
	{utf16(unicode.BigEndian, unicode.IgnoreBOM, "61\n1021\n"), "", "61 1021"},
	{"name;D\nBh\xe2skara;61\nx;1\xa0021\n", "", "61 1021"},
	{"# my values\n61 # famous\n\n  # more\n1021\n", "", "61 1021"},
	{"Values of D\n61\n1021\n", "", "1? 61 1021"},
	{"Exported,2026\n,,\nid,D,note\n1,61,\"a, b\"\n,,\n2,\"1,021\",\"two\nlines\"\n", "", "1? 61 1021"},
	{"sep=;\n\"D\";\"n\"\n=\"61\";1\n'1021,0;2;;\n", "", "61 1021"},
	{"#,D\n1,61\n2,1021\n", "", "61 1021"},
	{"id   D\n1    61\n2  1021\n", "", "61 1021"},
	{"D,\n61,\n1021,\n", "", "61 1021"},
	{",61,\n,1021,\n", "", "61 1021"},
	{"D\n61\n1,021\n", "", "61 1021"},
	{"1,021\n61,109\n", "", "1021 61109"},
	{"10^2 + 1\n", "", "101"},
	{"a,value\n1,61\n2,1021\n", "VALUE", "61 1021"},
	{"a,value\n1,61\n2,1021\n", "2", "1? 61 1021"},
	{"61 7 8\n1021 9 10\n", "1", "61 1021"},

	{"61\nsixty\n1.00E+15\n1021\n", "", "61 2! 3! 1021"},
	{"id,D\n1,61\nTotal,61\n", "", "61 3!"},
	{"```\nD\n#N/A\n61\n```\n", "", "3! 61"},
	{"6l\n1021\n", "", "1! 1021"},
	{"D,name\n1,021,x\n61,y\n,z\n#REF!,w\n", "", "2! 61 4! 5!"},
	{"name,D\n\"open,5\nb,61\n\"c\",1021\n", "", "2! 61 1021"},
	{"61\n" + strings.Repeat("1", MaxLine+1) + "\n1021\n", "", "61 2! 1021"},

	{"1,61\n2,13\n", "", "--column"},
	{"61 109\n", "", "--column"},
	{"a,b\n1,61\n", "c", "no column is headed"},
	{"D,D\n1,61\n", "", "several columns"},
	{"PK\x03\x04", "", "workbook"},
}

func TestFiles(t *testing.T) {
	for _, file := range files {
		got := outcome(strings.NewReader(file.text), file.column)
		if isMessage := file.want[0] > '9' || file.want[0] == '-'; got != file.want && (!isMessage || !strings.Contains(got, file.want)) {
			t.Errorf("%.70q: %s, want %s", file.text, got, file.want)
		}
	}
}

func TestReadErrorIsNotTheEnd(t *testing.T) {
	if got := outcome(io.MultiReader(strings.NewReader("61\n10"), iotest.ErrReader(io.ErrClosedPipe)), ""); got != "61 "+io.ErrClosedPipe.Error() {
		t.Errorf("got %s", got)
	}
}

func FuzzRead(f *testing.F) {
	for _, file := range files {
		f.Add(file.text[:min(len(file.text), 200)], file.column)
	}
	f.Fuzz(func(t *testing.T, text, column string) {
		last := 0
		for row := range Read(strings.NewReader(text), Options{
			Header: "D", Column: column, Skipped: func(int, string) {}, Valid: func(cell string) bool { return strings.Trim(cell, "0123456789") == "" },
		}) {
			if row.Line == 0 && row.Err == nil || row.Line != 0 && row.Line <= last {
				t.Fatalf("line %d after line %d", row.Line, last)
			}
			last = row.Line
		}
	})
}
