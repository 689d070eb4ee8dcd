package results

import (
	"fmt"
	"io"
	"strconv"
	"strings"
)

// The format is Go's, with a version line and lines for skipped contenders,
// both of which other tools pass over.
const (
	formatKey     = "pellbench-format"
	formatVersion = 1
	skipPrefix    = "--- SKIP: Benchmark"
)

// Value is one measurement in a unit as it is stored, such as "ns/op".
type Value struct {
	Value float64
	Unit  string
}

// WriteHeader starts a file.
func WriteHeader(w io.Writer, machine []Setting) error {
	var text strings.Builder
	fmt.Fprintf(&text, "%s: %d\n", formatKey, formatVersion)
	for _, setting := range machine {
		fmt.Fprintf(&text, "%s: %s\n", setting.Key, oneLine(setting.Value))
	}
	for _, unit := range []string{Steps, Walked, Digits} {
		fmt.Fprintf(&text, "Unit %s assume=exact\n", unit)
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// WriteSample writes one line, in one call of w.Write.
func WriteSample(w io.Writer, name string, iterations int, values []Value) error {
	line := fmt.Appendf(nil, "Benchmark%s %d", name, iterations)
	for _, v := range values {
		line = fmt.Appendf(line, " %s %s", strconv.FormatFloat(v.Value, 'f', -1, 64), v.Unit)
	}
	_, err := w.Write(append(line, '\n'))
	return err
}

// WriteSkip records a contender that was not measured.
func WriteSkip(w io.Writer, s Skip) error {
	_, err := fmt.Fprintf(w, "%s%s %s\n", skipPrefix, s.Name, oneLine(s.Reason))
	return err
}
