package bench_test

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/pellbench/pellbench/bench"
	"github.com/pellbench/pellbench/kernel"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// format1 is a run saved in format 1, which must open in every release.
const format1 = "testdata/format-1.txt"

func readText(t *testing.T, label, text string) *bench.Results {
	t.Helper()
	results, err := bench.Read(label, strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func contents(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func report(t *testing.T, results *bench.Results, format string) string {
	t.Helper()
	var out strings.Builder
	if err := results.Report(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestGoldenReport(t *testing.T) {
	const golden = "testdata/format-1.golden"
	raw := contents(t, format1)
	got := report(t, readText(t, "run", raw), "text")
	if *update {
		if err := os.WriteFile(golden, []byte(got), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if got != contents(t, golden) {
		t.Errorf("the report differs from %s:\n%s", golden, got)
	}
	windows, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(raw, "\n", "\r\n"))
	if report(t, readText(t, "run", windows), "text") != got {
		t.Error("UTF-16 with CRLF gives another report")
	}
	if page := report(t, readText(t, "run", raw), "html"); strings.Count(page, "<svg") != 3 || strings.Contains(page, "src=") || strings.Contains(page, " href=") {
		t.Error("the page should have three charts, and refer to nothing outside itself")
	}
}

type record struct {
	Kind, Name, Unit, Base, Text string
	Median, Low, High, Ratio, P  float64
}

// The real benchstat, on the same file, must print our medians, intervals and p-values.
func TestAgainstBenchstat(t *testing.T) {
	ours := map[string]record{}
	for line := range strings.Lines(report(t, readText(t, "run", contents(t, format1)), "json")) {
		var r record
		if err := json.Unmarshal([]byte(line), &r); err != nil {
			t.Fatal(err)
		}
		if r.Unit == "sec/op" && (r.Kind == "result" || r.Text == "method") {
			ours[r.Kind+r.Name] = r
		}
	}
	out, err := exec.Command("go", "tool", "benchstat", "-format", "csv", "-col", "/method@(m3 m1)", "-filter", ".unit:ns/op .name:Solve", format1).Output()
	if err != nil {
		t.Fatal(err)
	}
	table := csv.NewReader(strings.NewReader(string(out)))
	table.FieldsPerRecord, table.LazyQuotes = -1, true
	rows, err := table.ReadAll()
	compared := 0
	for _, row := range rows {
		if !strings.HasPrefix(row[0], "Solve/") {
			continue
		}
		var m1 string
		for i, method := range []string{"m3", "m1"} {
			m1 = strings.Replace(row[0], "/strategy", "/method="+method+"/strategy", 1)
			r := ours["result"+m1]
			var median float64
			_, _ = fmt.Sscan(row[1+2*i], &median)
			interval := fmt.Sprintf("%.0f%%", 100*max(r.High/r.Median-1, 1-r.Low/r.Median))
			if math.Abs(r.Median/median-1) > 1e-9 || interval != row[2+2*i] {
				t.Errorf("%s: %v ± %s, and benchstat has %v", m1, r.Median, interval, row)
			}
		}
		if p := fmt.Sprintf("p=%.3f n=6", ours["comparison"+m1].P); p != row[6] {
			t.Errorf("%s: %s, and benchstat has %v", m1, p, row)
		}
		compared++
	}
	if err != nil || compared < 4 {
		t.Errorf("only %d rows compared: %v\n%s", compared, err, out)
	}
}

func TestTextStaysText(t *testing.T) {
	const hostile = "<script>alert(1)</script>[a](b)|`*\x1b[2J"
	var raw strings.Builder
	fmt.Fprintf(&raw, "cpu: =cmd|%s\n--- SKIP: Benchmark@SUM(1) %[1]s\n", hostile)
	for _, name := range []string{"Solve/d=5/method=m1/strategy=%s/backend=%[1]s", "Mul/words=4/backend=%s", "Other%s"} {
		fmt.Fprintf(&raw, "Benchmark"+name+" 1 5 ns/op 9 digits/op\n", strings.ReplaceAll(hostile, "/", ""))
	}
	results := readText(t, "+"+hostile, raw.String())
	for format, forbidden := range map[string][]string{
		"html": {"<script"}, "svg": {"<script"}, "markdown": {"<script", "[a](b)", ")|", "`*"}, "csv": {",=", ",+", ",@", `"=`, `"+`}, "text": nil, "plain": nil,
	} {
		got := report(t, results, format)
		for _, text := range append(forbidden, "\x1b") {
			if strings.Contains(got, text) || !strings.Contains(got, "alert") {
				t.Errorf("%s has %q, or has lost the text", format, text)
			}
		}
	}
}

func TestDamageIsNamedWithItsLine(t *testing.T) {
	const head = "pellbench-format: 1\nBenchmarkA 1 5 ns/op\n"
	for _, third := range []string{
		"BenchmarkA 1 five ns/op\n", "BenchmarkA 1 5\n", "BenchmarkA 1 NaN ns/op\n", "BenchmarkA 1 -5 ns/op\n", "BenchmarkA 1 5 ns/", "BenchmarkA\n",
		"enchmarkA 1 5 ns/op\n", "\x00\x00\n", "pellbench-format: 2\n", strings.Repeat("x", 1<<17),
	} {
		if _, err := bench.Read("f", strings.NewReader(head+third)); !errors.Is(err, bench.ErrDamaged) || !strings.HasPrefix(err.Error(), "f:3:") {
			t.Errorf("%.30q: %v", third, err)
		}
	}
	if _, err := bench.Read("f", strings.NewReader("a letter\n")); !errors.Is(err, bench.ErrDamaged) {
		t.Errorf("no results at all: %v", err)
	}
}

// samples is go test's output for one benchmark whose times rise from first by 1%.
func samples(name string, n int, first float64, steps int) string {
	text := "goos: linux\nsome log line\n"
	for i := range n {
		text += fmt.Sprintf("Benchmark%s-2 \t 100\t %v ns/op\t %d steps/op\n", name, first*(1+float64(i)/100), steps)
	}
	return text + "PASS\nok  \tpkg\t1s\n"
}

func TestGate(t *testing.T) {
	for name, test := range map[string]struct {
		old, current string
		want         error
	}{
		"same":            {samples("A", 6, 100, 7), samples("A", 6, 100, 7), nil},
		"faster":          {samples("A", 6, 100, 7), samples("A", 6, 50, 7), nil},
		"within the gate": {samples("A", 6, 100, 7), samples("A", 6, 108, 7), nil},
		"slower":          {samples("A", 6, 100, 7), samples("A", 6, 112, 7), bench.ErrRegression},
		"chance":          {samples("A", 3, 100, 7) + samples("A", 3, 200, 7), samples("A", 2, 90, 7) + samples("A", 4, 190, 7), nil},
		"too few to tell": {samples("A", 1, 100, 7), samples("A", 1, 200, 7), bench.ErrRegression},
		"more steps":      {samples("A", 6, 100, 7), samples("A", 6, 100, 9), bench.ErrRegression},
		"unrelated":       {samples("A", 6, 100, 7), samples("B", 6, 100, 7), kernel.ErrInvalid},
	} {
		if err := readText(t, "new", test.current).Gate(readText(t, "old", test.old), 10); !errors.Is(err, test.want) {
			t.Errorf("%s: %v, want %v", name, err, test.want)
		}
	}
}

func ExampleResults_ReportSince() {
	old, _ := bench.Read("old", strings.NewReader(samples("A", 6, 100, 7)))
	current, _ := bench.Read("new", strings.NewReader(samples("A", 6, 120, 7)))
	var out strings.Builder
	_ = current.ReportSince(old, &out, "markdown")
	fmt.Println(strings.Split(out.String(), "\n")[3])
	fmt.Println(current.Gate(old, 5))
	// Output:
	// - The worst is A-2, at +20.0% (p=0.002).
	// regression of more than 5%: A-2 +20.0% in sec/op
}

func ExamplePool() {
	first, _ := bench.Read("first", strings.NewReader("BenchmarkA 1 10 ns/op\n"))
	second, _ := bench.Read("second", strings.NewReader("BenchmarkA 1 30 ns/op\n"))
	_ = bench.Pool("both", first, second).Report(os.Stdout, "plain")
	// Output: A sec/op 2e-08
}

func FuzzRead(f *testing.F) {
	f.Add("pellbench-format: 1\ncpu: x\nBenchmarkSolve/d=61/method=m1/strategy=tree/backend=big-2 3 5 ns/op 2 print-ns/op 14 steps/op 10 digits/op\n" +
		"BenchmarkSolve/d=61/method=m3/strategy=tree/backend=big-2 3 7 ns/op 22 steps/op\nBenchmarkMul/words=4/backend=gp 1 1e300 ns/op\n--- SKIP: BenchmarkX y\n")
	f.Add("BenchmarkMul/words=1e-320 1 1 ns/op\nBenchmarkSolve 1 1e-300 ns/op 1e308 digits/op\n")
	f.Fuzz(func(t *testing.T, text string) {
		results, err := bench.Read("f", strings.NewReader(text))
		if err != nil {
			return
		}
		for _, format := range []string{"text", "json", "csv", "markdown", "html"} {
			if err := errors.Join(results.Report(io.Discard, format), results.ReportSince(results, io.Discard, format)); err != nil {
				t.Errorf("%s: %v", format, err)
			}
		}
	})
}
