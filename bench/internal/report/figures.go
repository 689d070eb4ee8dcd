package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pellbench/pellbench/bench/internal/results"
)

// absent fills a cell that has no value.
const absent = "–"

// threeFigures writes v with three significant digits, or all of its whole ones.
func threeFigures(v float64) string {
	switch {
	case v >= 99.95:
		return fmt.Sprintf("%.0f", v)
	case v >= 9.995:
		return fmt.Sprintf("%.1f", v)
	}
	return fmt.Sprintf("%.2f", v)
}

func duration(seconds float64) string {
	for _, unit := range []string{"s", "ms", "µs"} {
		if seconds >= 0.9995 {
			return threeFigures(seconds) + " " + unit
		}
		seconds *= 1000
	}
	return threeFigures(seconds) + " ns"
}

// timeCell is a median, and the half-width of its interval.
func timeCell(b *results.Benchmark, unit string) string {
	if !b.Has(unit) {
		return absent
	}
	s := b.Summary(unit)
	return duration(s.Center) + " ±" + s.PctRangeString()
}

func countCell(b *results.Benchmark, unit string) string {
	if !b.Has(unit) {
		return absent
	}
	return grouped(b.Median(unit))
}

func memoryCell(b *results.Benchmark) string {
	if !b.Has(results.Peak) {
		return absent
	}
	return threeFigures(b.Median(results.Peak)/(1<<20)) + " MiB"
}

func grouped(n float64) string {
	digits := strconv.FormatFloat(n, 'f', 0, 64)
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

func pValue(c results.Contrast) string { return fmt.Sprintf("p=%.3f", c.P) }

// changeCell is the difference in percent, or ~ if it may be chance.
func changeCell(c results.Contrast) string {
	if !c.Significant() {
		return "~"
	}
	return fmt.Sprintf("%+.1f%%", 100*(c.Ratio-1))
}

func times(ratio float64) string { return threeFigures(ratio) + "×" }

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// way names how b solves, as in "tree m1 gmp".
func way(b *results.Benchmark) string {
	if isPeer(b) {
		return "PARI/GP"
	}
	parts := []string{b.Key("strategy"), strings.TrimPrefix(b.Key("method"), "auto"), b.Key("backend")}
	return cmp.Or(strings.Join(strings.Fields(strings.Join(parts, " ")), " "), b.Name)
}

func keyCell(b *results.Benchmark, key string) string { return cmp.Or(b.Key(key), absent) }

// number reads a key of the name as a size, or 0.
func number(b *results.Benchmark, key string) float64 {
	v, err := strconv.ParseFloat(b.Key(key), 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return 0
	}
	return v
}

// size orders the workloads of one family.
func size(b *results.Benchmark) float64 {
	return cmp.Or(b.Median(results.Digits), number(b, "words"), number(b, "d"))
}

func bySize(all []*results.Benchmark) []*results.Benchmark {
	slices.SortStableFunc(all, func(a, b *results.Benchmark) int {
		return cmp.Or(cmp.Compare(size(a), size(b)), cmp.Compare(a.Key("d"), b.Key("d")), cmp.Compare(a.Threads, b.Threads),
			-cmp.Compare(a.Key("strategy"), b.Key("strategy")), cmp.Compare(a.Key("backend"), b.Key("backend")),
			cmp.Compare(a.Key("method"), b.Key("method")))
	})
	return all
}

func fastestFirst(group []*results.Benchmark) []*results.Benchmark {
	return slices.SortedStableFunc(slices.Values(group), func(a, b *results.Benchmark) int {
		return cmp.Compare(a.Median(results.Total), b.Median(results.Total))
	})
}

// workload names b's D, with its size.
func workload(b *results.Benchmark) string {
	name := "D = " + keyCell(b, "d")
	if b.Has(results.Digits) {
		name += " (" + countCell(b, results.Digits) + " digits)"
	}
	return name
}
