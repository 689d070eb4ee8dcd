// Package results reads and writes measurements in the Go benchmark format.
package results

import (
	"slices"
	"strings"

	"golang.org/x/perf/benchmath"
)

// The units, as benchfmt tidies them.
const (
	Compute = "sec/op"
	Print   = "print-sec/op"
	Total   = "total-sec/op" // Compute plus any Print; derived, never stored
	Steps   = "steps/op"
	Walked  = "walked-steps/op"
	Digits  = "digits/op"
	Peak    = "peak-B/op"
)

// Confidence is the level of every interval, and 1 − Confidence that of every test.
const Confidence = 0.95

// Set is the contents of one file.
type Set struct {
	Label      string
	Machine    []Setting // the configuration lines, each distinct one once
	Benchmarks []*Benchmark
	Skipped    []Skip
}

// Setting is a configuration line, such as the processor or a version.
type Setting struct{ Key, Value string }

// Skip is a contender that was not measured.
type Skip struct{ Name, Reason string }

// Benchmark is all the samples of one name on one processor.
type Benchmark struct {
	Name    string // without "Benchmark", as in "Solve/d=61/method=m1-2"
	Family  string // "Solve"
	Threads int
	CPU     string
	keys    map[string]string
	samples map[string][]float64
}

// Key returns the value of a key=value part of the name, or "".
func (b *Benchmark) Key(key string) string { return b.keys[key] }

// Has reports whether there are samples in that unit.
func (b *Benchmark) Has(unit string) bool { return len(b.samples[unit]) > 0 }

// Siblings reports whether b and c differ in the given keys at most.
func (b *Benchmark) Siblings(c *Benchmark, keys ...string) bool {
	if b.Family != c.Family || b.Threads != c.Threads || b.CPU != c.CPU {
		return false
	}
	for _, side := range [...]*Benchmark{b, c} {
		for key := range side.keys {
			if b.keys[key] != c.keys[key] && !slices.Contains(keys, key) {
				return false
			}
		}
	}
	return true
}

// Summary is a median with its interval, which is infinite under six samples.
type Summary struct {
	benchmath.Summary
	N int
}

func (b *Benchmark) sample(unit string) *benchmath.Sample {
	return benchmath.NewSample(slices.Clone(b.samples[unit]), &benchmath.DefaultThresholds) // it sorts
}

// Summary summarises the samples in a unit that b has, as benchstat does.
func (b *Benchmark) Summary(unit string) Summary {
	return Summary{benchmath.AssumeNothing.Summary(b.sample(unit), Confidence), len(b.samples[unit])}
}

// Median returns the median in that unit, or 0 without samples.
func (b *Benchmark) Median(unit string) float64 {
	if !b.Has(unit) {
		return 0
	}
	return b.Summary(unit).Center
}

// Contrast is one benchmark set against another in one unit.
type Contrast struct {
	Base, Other *Benchmark
	Unit        string
	Ratio       float64 // Other's median over Base's
	P           float64 // by the Mann–Whitney U test, as in benchstat
	// Testable is whether there are samples enough for any difference to be significant.
	Testable bool
}

// Significant reports whether the difference is unlikely to be chance.
func (c Contrast) Significant() bool { return c.P <= benchmath.DefaultThresholds.CompareAlpha }

// Compare sets other against base, in a unit that both have.
func Compare(base, other *Benchmark, unit string) Contrast {
	test := benchmath.AssumeNothing.Compare(base.sample(unit), other.sample(unit))
	// The least possible p is 2 over the number of ways to interleave the samples.
	ways := 1.0
	for i := 1; i <= min(test.N1, test.N2); i++ {
		ways *= float64(max(test.N1, test.N2)+i) / float64(i)
	}
	return Contrast{
		Base: base, Other: other, Unit: unit, Ratio: other.Median(unit) / base.Median(unit),
		P: test.P, Testable: 2/ways <= test.Alpha,
	}
}

// Family returns the benchmarks of one family that have samples in that unit.
func (s *Set) Family(family, unit string) []*Benchmark {
	var found []*Benchmark
	for _, b := range s.Benchmarks {
		if b.Family == family && b.Has(unit) {
			found = append(found, b)
		}
	}
	return found
}

// Groups gathers the benchmarks that differ in the given keys at most.
func Groups(all []*Benchmark, keys ...string) [][]*Benchmark {
	var groups [][]*Benchmark
	for _, b := range all {
		i := slices.IndexFunc(groups, func(group []*Benchmark) bool { return b.Siblings(group[0], keys...) })
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], b)
	}
	return groups
}

// oneLine keeps text from starting a line of its own in a results file.
func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// Add adds the contents of t to s.
func (s *Set) Add(t *Set) {
	for _, setting := range t.Machine {
		if !slices.Contains(s.Machine, setting) {
			s.Machine = append(s.Machine, setting)
		}
	}
	s.Skipped = append(s.Skipped, t.Skipped...)
	for _, b := range t.Benchmarks {
		i := slices.IndexFunc(s.Benchmarks, func(c *Benchmark) bool { return c.Name == b.Name && c.CPU == b.CPU })
		if i < 0 {
			empty := *b
			empty.samples = map[string][]float64{}
			i, s.Benchmarks = len(s.Benchmarks), append(s.Benchmarks, &empty)
		}
		for unit, values := range b.samples {
			s.Benchmarks[i].samples[unit] = append(s.Benchmarks[i].samples[unit], values...)
		}
	}
}
