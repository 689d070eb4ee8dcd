package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pellbench/pellbench/bench/internal/results"
)

// compareProducts answers: at which lengths does one backend overtake another?
func (d *Document) compareProducts(products []*results.Benchmark) {
	backends, threads := distinctKeys(products, "backend"), mostThreads(products)
	t := table{title: "Multiplication", header: slices.Concat([]string{"words", "threads"}, backends, []string{"fastest", "lead", "test"})}
	var leaders []string
	var last results.Contrast
	for _, group := range results.Groups(products, "backend") {
		row := []string{keyCell(group[0], "words"), strconv.Itoa(group[0].Threads)}
		for _, backend := range backends {
			cell := absent
			if i := slices.IndexFunc(group, func(b *results.Benchmark) bool { return keyCell(b, "backend") == backend }); i >= 0 {
				cell = timeCell(group[i], results.Compute)
			}
			row = append(row, cell)
		}
		group = fastestFirst(group)
		winner := keyCell(group[0], "backend")
		if len(group) == 1 {
			t.rows = append(t.rows, append(row, winner, absent, absent))
			continue
		}
		c := d.compare("product", group[0], group[1], results.Compute)
		t.rows = append(t.rows, append(row, winner, ratioCell(c), pValue(c)))
		if group[0].Threads == threads {
			if last.Base == nil || keyCell(last.Base, "backend") != winner {
				leaders = append(leaders, winner+" from "+row[0])
			}
			last = c
		}
	}
	if last.Base != nil {
		d.findings = append(d.findings, fmt.Sprintf("The fastest to multiply is %s words; at %s words, %s",
			strings.Join(leaders, " words, then "), keyCell(last.Base, "words"), lead(last, keyCell(last.Other, "backend"))))
	}
	d.addTable(t)
}

func distinctKeys(all []*results.Benchmark, key string) []string {
	var values []string
	for _, b := range all {
		values = append(values, keyCell(b, key))
	}
	slices.Sort(values)
	return slices.Compact(values)
}

func mostThreads(all []*results.Benchmark) (threads int) {
	for _, b := range all {
		threads = max(threads, b.Threads)
	}
	return threads
}
