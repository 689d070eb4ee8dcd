package report

import (
	"cmp"
	"math"
	"slices"

	"github.com/pellbench/pellbench/bench/internal/chart"
	"github.com/pellbench/pellbench/bench/internal/results"
)

// addCharts describes the charts for which there is data. They are drawn only
// for the formats that show them.
func (d *Document) addCharts(set *results.Set) {
	solves, products := set.Family("Solve", results.Compute), set.Family("Mul", results.Compute)
	all := []chart.Chart{{
		Title: "Time against digits", XLabel: "digits of x", YLabel: "seconds to compute and print", LogY: true,
		Series: lines(solves, func(b *results.Benchmark) (x, y float64) { return b.Median(results.Digits), b.Median(results.Total) }),
	}, {
		Title: "Multiplication crossovers", XLabel: "words in each operand", YLabel: "nanoseconds for each word", LogY: true, Legend: chart.TopLeft,
		Series: lines(products, func(b *results.Benchmark) (x, y float64) {
			return number(b, "words"), 1e9 * b.Median(results.Compute) / number(b, "words")
		}),
	}, {
		Title: "Steps of M.1 over steps of M.3", XLabel: "D", YLabel: "ratio", Legend: chart.TopRight,
		Series: stepRatios(set), Level: math.Log2(math.Phi), LevelName: "log₂φ = 0.6942",
	}}
	d.charts = slices.DeleteFunc(all, func(c chart.Chart) bool { return len(c.Series) == 0 })
}

// lines returns a series for each backend and strategy. Where several methods
// were measured, it has the fastest.
func lines(all []*results.Benchmark, point func(*results.Benchmark) (x, y float64)) []chart.Series {
	var series []chart.Series
	threads := mostThreads(all)
	for _, b := range fastestFirst(all) {
		x, y := point(b)
		if !(x > 0 && y > 0) || b.Threads != threads {
			continue
		}
		line := chart.Series{Colour: printable(b.Key("backend")), Dash: printable(b.Key("strategy")), Joined: true}
		if isPeer(b) {
			line.Colour, line.Dash = "PARI/GP", ""
		}
		i := slices.IndexFunc(series, func(s chart.Series) bool { return s.Colour == line.Colour && s.Dash == line.Dash })
		if i < 0 {
			i, series = len(series), append(series, line)
		}
		series[i].Add(x, y)
	}
	slices.SortFunc(series, func(a, b chart.Series) int {
		return cmp.Or(cmp.Compare(a.Colour, b.Colour), cmp.Compare(a.Dash, b.Dash))
	})
	return series
}

func stepRatios(set *results.Set) []chart.Series {
	dots := chart.Series{Colour: "one D"}
	for _, pair := range methodPairs(append(set.Family("Steps", results.Steps), set.Family("Solve", results.Steps)...)) {
		if ratio, ok := stepRatio(pair); ok && number(pair[0], "d") > 0 {
			dots.Add(number(pair[0], "d"), ratio)
		}
	}
	if dots.Len() == 0 {
		return nil
	}
	return []chart.Series{dots}
}
