package report

import (
	"fmt"
	"slices"

	"github.com/pellbench/pellbench/bench/internal/results"
)

func isPeer(b *results.Benchmark) bool { return b.Key("backend") == "gp" }

// comparePeer sets PARI/GP against pellbench's fastest way, for each D.
func (d *Document) comparePeer(solves []*results.Benchmark) {
	t := table{
		title: "Against PARI/GP: time to compute and print, within the process", labels: 2,
		header: []string{"D", "fastest", "digits", "pellbench", "PARI/GP", "ratio", "test"},
	}
	var finding string
	for _, group := range results.Groups(solves, "method", "strategy", "backend") {
		group = fastestFirst(group)
		peer, ours := slices.IndexFunc(group, isPeer), slices.IndexFunc(group, func(b *results.Benchmark) bool { return !isPeer(b) })
		if peer < 0 || ours < 0 {
			continue
		}
		c := d.compare("peer", group[ours], group[peer], results.Total)
		t.rows = append(t.rows, []string{
			keyCell(c.Base, "d"), way(c.Base), countCell(c.Base, results.Digits),
			timeCell(c.Base, results.Total), timeCell(c.Other, results.Total), ratioCell(c), pValue(c),
		})
		finding = fmt.Sprintf("For %s, %s", workload(c.Base), lead(c, "PARI/GP"))
	}
	if finding != "" {
		d.findings = append(d.findings, finding)
	}
	d.addTable(t)
}
