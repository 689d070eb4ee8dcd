package bench

import (
	"io"

	"github.com/pellbench/pellbench/bench/internal/report"
	"github.com/pellbench/pellbench/bench/internal/results"
)

// ErrDamaged reports a file that is not wholly benchmark results. The message names the line.
var ErrDamaged = results.ErrDamaged

// Results is the samples of one file.
type Results struct{ set *results.Set }

// Read reads what [Compare] or go test -bench wrote. label names it in reports and errors.
func Read(label string, in io.Reader) (*Results, error) {
	set, err := results.Read(label, in)
	if err != nil {
		return nil, err
	}
	return &Results{set}, nil
}

// Report writes the findings and tables, in the format text, plain, csv, json,
// markdown or html. The format svg is the first chart alone.
func (r *Results) Report(w io.Writer, format string) error { return report.Of(r.set).Write(w, format) }

// ErrRegression reports that [Results.Gate] found something slower.
var ErrRegression = report.ErrRegression

// ReportSince is Report for what has changed from old to r.
func (r *Results) ReportSince(old *Results, w io.Writer, format string) error {
	return report.OfChange(old.set, r.set).Write(w, format)
}

// Gate returns an error that wraps ErrRegression if, from old to r, a step count
// has risen by more than percent, or a time has and chance does not explain it.
// With too few samples to tell, such a rise counts. It is kernel.ErrInvalid if
// the two have no benchmark in common.
func (r *Results) Gate(old *Results, percent float64) error {
	return report.Gate(old.set, r.set, percent)
}

// Pool returns the samples of several runs as those of one, such as a run in shards.
func Pool(label string, parts ...*Results) *Results {
	pooled := &results.Set{Label: label}
	for _, part := range parts {
		pooled.Add(part.set)
	}
	return &Results{pooled}
}
