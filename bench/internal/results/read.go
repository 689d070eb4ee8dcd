package results

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/perf/benchfmt"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// ErrDamaged reports a file that is not wholly benchmark results.
var ErrDamaged = errors.New("not readable as benchmark results")

// maxLine is benchfmt's limit on a line.
const maxLine = 64<<10 - 1

// Read reads the output of pellbench compare or of go test -bench.
func Read(label string, in io.Reader) (*Set, error) {
	// PowerShell's > saves UTF-16.
	data, err := io.ReadAll(transform.NewReader(in, unicode.BOMOverride(unicode.UTF8.NewDecoder())))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", label, err)
	}
	data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	r := reader{set: &Set{Label: label}, index: map[[2]string]*Benchmark{}}
	if err := r.scanLines(string(data)); err != nil {
		return nil, err
	}
	records := benchfmt.NewReader(bytes.NewReader(data), label)
	for records.Scan() {
		switch record := records.Result().(type) {
		case *benchfmt.SyntaxError:
			return nil, r.damaged(record.Line, record.Msg)
		case *benchfmt.Result:
			if err := r.add(record); err != nil {
				return nil, err
			}
		}
	}
	if len(r.set.Benchmarks)+len(r.set.Skipped) == 0 {
		return nil, fmt.Errorf("%s is %w: no line in it begins with Benchmark", label, ErrDamaged)
	}
	return r.set, records.Err()
}

type reader struct {
	set   *Set
	index map[[2]string]*Benchmark
	ours  bool // the file was written by pellbench, so each of its lines must be known
}

func (r *reader) damaged(line int, why string) error {
	return fmt.Errorf("%s:%d: line %[2]d is %w: %s", r.set.Label, line, ErrDamaged, why)
}

// knownLine matches what pellbench and go test write.
var knownLine = regexp.MustCompile(`^(Benchmark\S+ |Unit |[a-z][^\s:]*:( |$)|\s*$|#|PASS$|ok\s)`)

// scanLines finds the skips, and the damage that benchfmt would pass over.
func (r *reader) scanLines(text string) error {
	number := 0
	for line := range strings.Lines(text) {
		number++
		line, whole := strings.CutSuffix(line, "\n")
		version, isVersion := strings.CutPrefix(line, formatKey+":")
		skip, isSkip := strings.CutPrefix(line, skipPrefix)
		switch {
		case len(line) >= maxLine:
			return r.damaged(number, "it is far too long")
		case strings.ContainsRune(line, 0):
			return r.damaged(number, "it holds binary data")
		case isVersion:
			if n, err := strconv.Atoi(strings.TrimSpace(version)); err != nil || n < 1 || n > formatVersion {
				return r.damaged(number, fmt.Sprintf("this pellbench reads format %d and earlier", formatVersion))
			}
			r.ours = true
		case isSkip:
			name, reason, _ := strings.Cut(skip, " ")
			r.set.Skipped = append(r.set.Skipped, Skip{name, reason})
		case r.ours && !knownLine.MatchString(line):
			return r.damaged(number, "it is neither a measurement nor a setting")
		case r.ours && !whole && strings.HasPrefix(line, "Benchmark") && !strings.HasSuffix(strings.TrimSpace(line), "/op"):
			return r.damaged(number, "it is cut short")
		}
	}
	return nil
}

func (r *reader) add(result *benchfmt.Result) error {
	_, line := result.Pos()
	for _, config := range result.Config {
		setting := Setting{config.Key, string(config.Value)}
		if config.Key != formatKey && !slices.Contains(r.set.Machine, setting) {
			r.set.Machine = append(r.set.Machine, setting)
		}
	}
	key := [2]string{result.Name.String(), result.GetConfig("cpu")}
	b := r.index[key]
	if b == nil {
		b = newBenchmark(result.Name, key[1])
		r.index[key], r.set.Benchmarks = b, append(r.set.Benchmarks, b)
	}
	for _, v := range result.Values {
		if math.IsNaN(v.Value) || math.IsInf(v.Value, 0) || v.Value <= 0 && v.Unit == Compute || v.Value < 0 && v.Unit == Print {
			return r.damaged(line, fmt.Sprintf("%v is no measurement of %s", v.Value, v.Unit))
		}
		b.samples[v.Unit] = append(b.samples[v.Unit], v.Value)
	}
	if compute, ok := result.Value(Compute); ok {
		printing, _ := result.Value(Print)
		b.samples[Total] = append(b.samples[Total], compute+printing)
	}
	return nil
}

func newBenchmark(name benchfmt.Name, cpu string) *Benchmark {
	family, parts := name.Parts()
	b := &Benchmark{
		Name: name.String(), Family: string(family), Threads: 1, CPU: cpu,
		keys: map[string]string{}, samples: map[string][]float64{},
	}
	for _, part := range parts {
		if part[0] == '-' {
			b.Threads, _ = strconv.Atoi(string(part[1:])) // benchfmt has seen that it is digits
		} else {
			key, value, _ := strings.Cut(string(part[1:]), "=")
			b.keys[key] = value
		}
	}
	return b
}
