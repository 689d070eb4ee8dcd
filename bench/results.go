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

// Report writes the findings and tables, in the format text, plain, csv or json.
func (r *Results) Report(w io.Writer, format string) error { return report.Of(r.set).Write(w, format) }
