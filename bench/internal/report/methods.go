package report

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/pellbench/pellbench/bench/internal/results"
)

// methodPairs returns M.3 and M.1 wherever both ran under the same conditions.
func methodPairs(all []*results.Benchmark) (pairs [][2]*results.Benchmark) {
	for _, group := range results.Groups(all, "method") {
		find := func(method string) int {
			return slices.IndexFunc(group, func(b *results.Benchmark) bool { return b.Key("method") == method })
		}
		if m3, m1 := find("m3"), find("m1"); m3 >= 0 && m1 >= 0 {
			pairs = append(pairs, [2]*results.Benchmark{group[m3], group[m1]})
		}
	}
	return pairs
}

// stepRatio returns M.1's steps over M.3's, if both are known.
func stepRatio(pair [2]*results.Benchmark) (float64, bool) {
	m3, m1 := pair[0].Median(results.Steps), pair[1].Median(results.Steps)
	return m1 / m3, m3 > 0 && m1 > 0
}

// compareMethods answers: how much does M.1 save over M.3, in steps and in time?
func (d *Document) compareMethods(solves []*results.Benchmark) {
	t := table{
		title: "M.1 against M.3: steps, and time to compute", labels: 3,
		header: []string{"D", "strategy", "backend", "threads", "M.1 steps", "M.3 steps", "ratio", "M.1", "M.3", "change", "test"},
	}
	var strategies []string
	byStrategy := map[string][]results.Contrast{}
	var stepFinding string
	for _, pair := range methodPairs(solves) {
		m3, m1 := pair[0], pair[1]
		c := d.compare("method", m3, m1, results.Compute)
		ratioText := absent
		if ratio, ok := stepRatio(pair); ok {
			ratioText = fmt.Sprintf("%.4f", ratio)
			stepFinding = fmt.Sprintf("M.1 takes %.1f%% fewer steps than M.3: %s against %s for D = %s.",
				100*(1-ratio), countCell(m1, results.Steps), countCell(m3, results.Steps), keyCell(m1, "d"))
		}
		t.rows = append(t.rows, []string{
			keyCell(m1, "d"), keyCell(m1, "strategy"), keyCell(m1, "backend"), strconv.Itoa(m1.Threads),
			countCell(m1, results.Steps), countCell(m3, results.Steps), ratioText,
			timeCell(m1, results.Compute), timeCell(m3, results.Compute), changeCell(c), pValue(c),
		})
		strategy := keyCell(m1, "strategy")
		if byStrategy[strategy] = append(byStrategy[strategy], c); !slices.Contains(strategies, strategy) {
			strategies = append(strategies, strategy)
		}
	}
	if stepFinding != "" {
		d.findings = append(d.findings, stepFinding)
	}
	for _, strategy := range strategies {
		d.findings = append(d.findings, timeFinding(strategy, byStrategy[strategy]))
	}
	d.addTable(t)
}

func timeFinding(strategy string, contrasts []results.Contrast) string {
	var faster, slower []float64
	for _, c := range contrasts {
		if c.Significant() && c.Ratio < 1 {
			faster = append(faster, 100*(1-c.Ratio))
		} else if c.Significant() {
			slower = append(slower, 100*(c.Ratio-1))
		}
	}
	total := plural(len(contrasts), "comparison")
	text := "Under " + strategy + ", "
	switch {
	case len(faster)+len(slower) == 0:
		return text + "the difference in time between M.1 and M.3 is not significant in " + total + "."
	case len(slower) == 0:
		text += fmt.Sprintf("M.1 takes %s less time than M.3 in %d of %s", span(faster), len(faster), total)
	case len(faster) == 0:
		text += fmt.Sprintf("M.1 takes %s more time than M.3 in %d of %s", span(slower), len(slower), total)
	default:
		text += fmt.Sprintf("M.1 takes %s less time than M.3 in %d of %s, and %s more in %d",
			span(faster), len(faster), total, span(slower), len(slower))
	}
	if rest := len(contrasts) - len(faster) - len(slower); rest > 0 {
		text += fmt.Sprintf("; in the other %d the difference is not significant", rest)
	}
	return text + "."
}

func span(percents []float64) string {
	least, most := fmt.Sprintf("%.0f%%", slices.Min(percents)), fmt.Sprintf("%.0f%%", slices.Max(percents))
	if least == most {
		return least
	}
	return least + " to " + most
}
