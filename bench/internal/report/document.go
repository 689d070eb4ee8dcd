// Package report turns benchmark results into findings and tables, and writes them.
package report

import (
	"github.com/pellbench/pellbench/bench/internal/chart"
	"github.com/pellbench/pellbench/bench/internal/results"
)

// Document is a report before it is given a format. All of its strings are
// plain text, much of it from a results file, and each format escapes them.
type Document struct {
	title    string
	findings []string
	tables   []table
	charts   []chart.Chart

	// What the tables were made from, for the formats that programs read.
	sets      []*results.Set
	contrasts []contrast
}

type table struct {
	title  string
	header []string
	// labels is the number of leading columns that hold words. The others hold figures.
	labels int
	rows   [][]string
}

// contrast is a comparison, with the question that it answers.
type contrast struct {
	results.Contrast
	question string
}

func (d *Document) addTable(t table) {
	if len(t.rows) > 0 {
		d.tables = append(d.tables, t)
	}
}

func (d *Document) compare(question string, base, other *results.Benchmark, unit string) results.Contrast {
	c := results.Compare(base, other, unit)
	d.contrasts = append(d.contrasts, contrast{c, question})
	return c
}

// Of returns the report on one set of results.
func Of(set *results.Set) *Document {
	d := &Document{title: "Pell's equation: methods, strategies and backends", sets: []*results.Set{set}}
	solves := bySize(set.Family("Solve", results.Compute))
	d.compareMethods(solves)
	d.compareBackends(solves)
	d.comparePeer(solves)
	d.compareProducts(bySize(set.Family("Mul", results.Compute)))
	d.listSolves(solves)
	d.listOthers(set)
	d.listSkips(set)
	d.noteFewSamples(set)
	d.listMachine(set)
	d.addCharts(set)
	return d
}
