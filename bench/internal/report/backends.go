package report

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/pellbench/pellbench/bench/internal/results"
)

// compareBackends answers: which backend is fastest, and which way overall?
func (d *Document) compareBackends(solves []*results.Benchmark) {
	t := table{
		title: "Backend against backend: time to compute and print", labels: 4,
		header: []string{"D", "strategy", "method", "backend", "threads", "time", "over the fastest", "test"},
	}
	for _, group := range results.Groups(solves, "backend") {
		if len(group) < 2 {
			continue
		}
		group = fastestFirst(group)
		for i, b := range group {
			ratio, test := "fastest", ""
			if i > 0 {
				c := d.compare("backend", group[0], b, results.Total)
				ratio, test = ratioCell(c), pValue(c)
			}
			t.rows = append(t.rows, []string{
				keyCell(b, "d"), keyCell(b, "strategy"), keyCell(b, "method"), keyCell(b, "backend"), strconv.Itoa(b.Threads),
				timeCell(b, results.Total), ratio, test,
			})
		}
	}
	d.addTable(t)
	ours := slices.DeleteFunc(slices.Clone(solves), isPeer)
	if workloads := results.Groups(ours, "method", "strategy", "backend"); len(workloads) > 0 {
		d.findings = append(d.findings, fastestFinding(workloads[len(workloads)-1]))
	}
}

// ratioCell is how many times as long, marked ~ if that may be chance.
func ratioCell(c results.Contrast) string {
	if !c.Significant() {
		return "~ " + times(c.Ratio)
	}
	return times(c.Ratio)
}

// fastestFinding names the best way for one workload, and the best on another backend.
func fastestFinding(group []*results.Benchmark) string {
	group = fastestFirst(group)
	best := group[0]
	text := fmt.Sprintf("For %s the fastest is %s, in %s", workload(best), way(best), duration(best.Median(results.Total)))
	for _, rival := range group {
		if rival.Key("backend") != best.Key("backend") {
			return text + "; " + lead(results.Compare(best, rival, results.Total), "the best on another backend, "+way(rival)+",")
		}
	}
	return text + "."
}

// lead words how far a rival is behind.
func lead(c results.Contrast, rival string) string {
	text := fmt.Sprintf("%s takes %s as long", rival, times(c.Ratio))
	if !c.Significant() {
		text += ", which is not significant"
	}
	return text + " (" + pValue(c) + ")."
}
