package report

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pellbench/pellbench/bench/internal/results"
	"github.com/pellbench/pellbench/kernel"
)

// ErrRegression reports that Gate found something slower.
var ErrRegression = errors.New("regression")

// changes is what differs between two sets.
type changes struct {
	times, steps []results.Contrast
	unmatched    [][]string // name, and which file has it
}

func changesOf(old, current *results.Set) (c changes) {
	find := func(set *results.Set, b *results.Benchmark) int {
		// The same processor if there is a choice, but a change of machine is a change too.
		if i := slices.IndexFunc(set.Benchmarks, func(o *results.Benchmark) bool { return o.Name == b.Name && o.CPU == b.CPU }); i >= 0 {
			return i
		}
		return slices.IndexFunc(set.Benchmarks, func(o *results.Benchmark) bool { return o.Name == b.Name })
	}
	for _, before := range old.Benchmarks {
		i := find(current, before)
		if i < 0 {
			c.unmatched = append(c.unmatched, []string{before.Name, old.Label})
			continue
		}
		after := current.Benchmarks[i]
		if before.Has(results.Print) && after.Has(results.Print) && before.Has(results.Total) && after.Has(results.Total) {
			c.times = append(c.times, results.Compare(before, after, results.Total))
		} else if before.Has(results.Compute) && after.Has(results.Compute) {
			c.times = append(c.times, results.Compare(before, after, results.Compute))
		}
		if was, is := before.Median(results.Steps), after.Median(results.Steps); was > 0 && is > 0 {
			c.steps = append(c.steps, results.Contrast{Base: before, Other: after, Unit: results.Steps, Ratio: is / was})
		}
	}
	for _, after := range current.Benchmarks {
		if find(old, after) < 0 {
			c.unmatched = append(c.unmatched, []string{after.Name, current.Label})
		}
	}
	return c
}

// OfChange returns the report that answers: did my change make it slower?
func OfChange(old, current *results.Set) *Document {
	d := &Document{title: "From " + old.Label + " to " + current.Label, sets: []*results.Set{old, current}}
	c := changesOf(old, current)
	d.findings = append(d.findings, timeChanges(c.times)...)
	times := table{title: "Time, with any printing", labels: 1, header: []string{"benchmark", old.Label, current.Label, "change", "test"}}
	for _, change := range c.times {
		d.contrasts = append(d.contrasts, contrast{change, "change"})
		times.rows = append(times.rows, []string{
			change.Base.Name, timeCell(change.Base, change.Unit), timeCell(change.Other, change.Unit), changeCell(change), pValue(change),
		})
	}
	steps := table{title: "Step counts that differ", labels: 1, header: times.header[:4]}
	for _, change := range c.steps {
		if change.Ratio != 1 {
			steps.rows = append(steps.rows, []string{
				change.Base.Name, countCell(change.Base, results.Steps), countCell(change.Other, results.Steps), changeCell(change),
			})
		}
	}
	if len(steps.rows) > 0 {
		d.findings = append(d.findings, "Step counts are exact, and they differ in "+plural(len(steps.rows), "benchmark")+".")
	}
	if len(c.unmatched) > 0 {
		d.findings = append(d.findings, "In one file only, and so not compared: "+plural(len(c.unmatched), "benchmark")+".")
	}
	if slices.ContainsFunc(c.times, func(t results.Contrast) bool { return t.Base.CPU != t.Other.CPU }) {
		d.findings = append(d.findings, "The two files come from different processors.")
	}
	d.addTable(times)
	d.addTable(steps)
	d.addTable(table{title: "In one file only", labels: 2, header: []string{"benchmark", "file"}, rows: c.unmatched})
	for _, set := range d.sets {
		d.noteFewSamples(set)
		d.listMachine(set)
	}
	d.addCharts(current)
	return d
}

func timeChanges(changes []results.Contrast) []string {
	if len(changes) == 0 {
		return []string{"The two files have no timed benchmark in common."}
	}
	var slower, faster int
	var logSum float64
	worst := results.Contrast{Ratio: 1}
	for _, c := range changes {
		if logSum += math.Log(c.Ratio); c.Significant() && c.Ratio > 1 {
			if slower++; c.Ratio > worst.Ratio {
				worst = c
			}
		} else if c.Significant() {
			faster++
		}
	}
	findings := []string{fmt.Sprintf("Of %s, %d got slower and %d faster; in %d the difference is not significant. The geometric mean of the times moved by %+.1f%%.",
		plural(len(changes), "benchmark"), slower, faster, len(changes)-slower-faster, 100*math.Expm1(logSum/float64(len(changes))))}
	if slower > 0 {
		findings = append(findings, fmt.Sprintf("The worst is %s, at %s (%s).", worst.Base.Name, changeCell(worst), pValue(worst)))
	}
	return findings
}

// Gate is the regression gate of package bench.
func Gate(old, current *results.Set, percent float64) error {
	c := changesOf(old, current)
	if len(c.times)+len(c.steps) == 0 {
		return fmt.Errorf("%w: %s and %s have no benchmark in common", kernel.ErrInvalid, old.Label, current.Label)
	}
	var failures []string
	for _, change := range slices.Concat(c.times, c.steps) {
		rise := 100 * (change.Ratio - 1)
		failure := fmt.Sprintf("%s %+.1f%% in %s", printable(change.Base.Name), rise, change.Unit)
		if rise > percent && change.Significant() {
			failures = append(failures, failure)
		} else if rise > percent && !change.Testable {
			failures = append(failures, failure+" (too few samples to call that chance)")
		}
	}
	if len(failures) > 0 {
		return fmt.Errorf("%w of more than %g%%: %s", ErrRegression, percent, strings.Join(failures, "; "))
	}
	return nil
}
