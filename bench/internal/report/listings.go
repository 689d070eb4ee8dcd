package report

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/pellbench/pellbench/bench/internal/results"
)

func (d *Document) listSolves(solves []*results.Benchmark) {
	for _, group := range results.Groups(solves, "method", "strategy", "backend") {
		t := table{
			title: workload(group[0]) + ", " + plural(group[0].Threads, "thread"), labels: 1,
			header: []string{"contender", "steps", "walked", "compute", "print", "peak memory", "samples"},
		}
		for _, b := range fastestFirst(group) {
			t.rows = append(t.rows, []string{
				way(b), countCell(b, results.Steps), countCell(b, results.Walked), timeCell(b, results.Compute),
				timeCell(b, results.Print), memoryCell(b), strconv.Itoa(b.Summary(results.Compute).N),
			})
		}
		d.addTable(t)
	}
}

// listOthers shows benchmarks that are not pellbench's own.
func (d *Document) listOthers(set *results.Set) {
	t := table{title: "Other benchmarks", labels: 1, header: []string{"name", "time", "samples"}}
	for _, b := range set.Benchmarks {
		if b.Family != "Solve" && b.Family != "Mul" && b.Has(results.Compute) {
			t.rows = append(t.rows, []string{b.Name, timeCell(b, results.Compute), strconv.Itoa(b.Summary(results.Compute).N)})
		}
	}
	if len(d.findings) == 0 {
		d.findings = append(d.findings, "The file holds "+plural(len(set.Benchmarks), "benchmark")+", with no rivals to set against each other.")
	}
	d.addTable(t)
}

func (d *Document) listSkips(set *results.Set) {
	t := table{title: "Skipped", labels: 2, header: []string{"contender", "reason"}}
	for _, skip := range set.Skipped {
		t.rows = append(t.rows, []string{skip.Name, skip.Reason})
	}
	if len(t.rows) > 0 {
		d.findings = append(d.findings, "Skipped, with the reasons below: "+plural(len(t.rows), "contender")+".")
	}
	d.addTable(t)
}

// intervalSamples is the least number of samples that gives a 95% interval.
const intervalSamples = 6

func (d *Document) noteFewSamples(set *results.Set) {
	few := func(b *results.Benchmark) bool {
		return b.Has(results.Compute) && b.Summary(results.Compute).N < intervalSamples
	}
	if slices.ContainsFunc(set.Benchmarks, few) {
		d.findings = append(d.findings, fmt.Sprintf(
			"Some times in %s have fewer than %d samples, too few for an interval (±∞); under 4, no difference can be significant.",
			set.Label, intervalSamples))
	}
}

func (d *Document) listMachine(set *results.Set) {
	t := table{title: "Machine and versions: " + set.Label, labels: 2, header: []string{"setting", "value"}}
	for _, setting := range set.Machine {
		t.rows = append(t.rows, []string{setting.Key, setting.Value})
	}
	d.addTable(t)
}
