package report

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/pellbench/pellbench/bench/internal/results"
)

// record is one line of json or csv. Kind says which fields it has.
type record struct {
	Kind    string   `json:"kind"` // finding, setting, result, comparison or skipped
	File    string   `json:"file,omitempty"`
	Name    string   `json:"name,omitempty"`
	Unit    string   `json:"unit,omitempty"`
	Median  *float64 `json:"median,omitempty"`
	Low     *float64 `json:"low,omitempty"`
	High    *float64 `json:"high,omitempty"`
	Samples int      `json:"samples,omitempty"`
	Base    string   `json:"base,omitempty"`
	Ratio   *float64 `json:"ratio,omitempty"`
	P       *float64 `json:"p,omitempty"`
	// Significant is nil except in a comparison.
	Significant *bool  `json:"significant,omitempty"`
	Text        string `json:"text,omitempty"`
}

// finite returns nil for the end of an interval that has none.
func finite(v float64) *float64 {
	if math.IsInf(v, 0) || math.IsNaN(v) {
		return nil
	}
	return &v
}

func (d *Document) records() []record {
	var records []record
	for _, finding := range d.findings {
		records = append(records, record{Kind: "finding", Text: finding})
	}
	for _, set := range d.sets {
		for _, setting := range set.Machine {
			records = append(records, record{Kind: "setting", File: set.Label, Name: setting.Key, Text: setting.Value})
		}
		for _, b := range set.Benchmarks {
			for _, unit := range []string{results.Compute, results.Print, results.Steps, results.Walked, results.Digits, results.Peak} {
				if b.Has(unit) {
					s := b.Summary(unit)
					records = append(records, record{
						Kind: "result", File: set.Label, Name: b.Name, Unit: unit,
						Median: finite(s.Center), Low: finite(s.Lo), High: finite(s.Hi), Samples: s.N,
					})
				}
			}
		}
		for _, skip := range set.Skipped {
			records = append(records, record{Kind: "skipped", File: set.Label, Name: skip.Name, Text: skip.Reason})
		}
	}
	for _, c := range d.contrasts {
		records = append(records, record{
			Kind: "comparison", Name: c.Other.Name, Unit: c.Unit, Base: c.Base.Name,
			Ratio: finite(c.Ratio), P: finite(c.P), Significant: new(c.Significant()), Text: c.question,
		})
	}
	return records
}

func (d *Document) json(out *bytes.Buffer) error {
	encoder := json.NewEncoder(out)
	for _, r := range d.records() {
		if err := encoder.Encode(r); err != nil {
			return err
		}
	}
	return nil
}

func decimalCell(v *float64) string {
	if v == nil {
		return ""
	}
	return strconv.FormatFloat(*v, 'g', 12, 64)
}

// textCell keeps a spreadsheet from running text as a formula.
func textCell(text string) string {
	text = printable(text)
	if strings.IndexAny(strings.TrimSpace(text), "=+-@") == 0 {
		return "'" + text
	}
	return text
}

func (d *Document) csv(out *bytes.Buffer) error {
	rows := [][]string{{"kind", "file", "name", "unit", "median", "low", "high", "samples", "base", "ratio", "p", "significant", "text"}}
	for _, r := range d.records() {
		var samples, significant string
		if r.Samples > 0 {
			samples = strconv.Itoa(r.Samples)
		}
		if r.Significant != nil {
			significant = strconv.FormatBool(*r.Significant)
		}
		rows = append(rows, []string{
			r.Kind, textCell(r.File), textCell(r.Name), r.Unit, decimalCell(r.Median), decimalCell(r.Low), decimalCell(r.High),
			samples, textCell(r.Base), decimalCell(r.Ratio), decimalCell(r.P), significant, textCell(r.Text),
		})
	}
	return csv.NewWriter(out).WriteAll(rows)
}

// plain writes "name unit median" for each result.
func (d *Document) plain(out *bytes.Buffer) error {
	for _, r := range d.records() {
		if r.Kind == "result" {
			fmt.Fprintln(out, printable(r.Name), r.Unit, decimalCell(r.Median))
		}
	}
	return nil
}
