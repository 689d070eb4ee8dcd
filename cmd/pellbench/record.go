package main

import (
	"encoding/json"
	"io"
	"math/big"
	"strconv"
	"strings"

	"github.com/pellbench/pellbench/kernel"
)

// field is one named value of a result.
type field struct {
	name  string
	value string // for plain and csv
	json  string
	// detail marks a field that plain leaves out.
	detail bool
}

func textField(name, value string) field {
	return field{name: name, value: value, json: jsonString(value)}
}

func jsonString(s string) string {
	var quoted strings.Builder
	encoder := json.NewEncoder(&quoted)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(s) // a string always encodes
	return strings.TrimSuffix(quoted.String(), "\n")
}

// bigField is a string in JSON, since the value may exceed 2⁵³.
func bigField(name string, n *big.Int) field {
	digits := decimal(n)
	return field{name: name, value: digits, json: `"` + digits + `"`}
}

func countField(name string, n int64) field {
	digits := strconv.FormatInt(n, 10)
	return field{name: name, value: digits, json: digits}
}

func boolField(name string, b bool) field {
	return field{name: name, value: strconv.FormatBool(b), json: strconv.FormatBool(b)}
}

// listField is numbers with spaces between them, or in JSON an array of strings.
func listField(name string, ns ...*big.Int) field {
	values, members := make([]string, len(ns)), make([]string, len(ns))
	for i, n := range ns {
		f := bigField("", n)
		values[i], members[i] = f.value, f.json
	}
	return field{name: name, value: strings.Join(values, " "), json: jsonArray(members)}
}

// pointsField is for JSON only.
func pointsField(name string, points []kernel.Solution) field {
	members := make([]string, len(points))
	for i, p := range points {
		members[i] = jsonObject(pointFields(p)...)
	}
	return field{name: name, json: jsonArray(members)}
}

func jsonArray(members []string) string { return "[" + strings.Join(members, ",") + "]" }

// asDetail returns f for json and csv only.
func (f field) asDetail() field {
	f.detail = true
	return f
}

func jsonObject(fields ...field) string {
	members := make([]string, len(fields))
	for i, f := range fields {
		members[i] = `"` + f.name + `":` + f.json
	}
	return "{" + strings.Join(members, ",") + "}"
}

// line returns the fields as one line of plain, json or csv.
func (a *app) line(fields ...field) string {
	if a.format == formatJSON {
		return jsonObject(fields...) + "\n"
	}
	var values []string
	separator := " "
	for _, f := range fields {
		switch {
		case a.format == formatCSV:
			values, separator = append(values, csvCell(f.value)), ","
		case !f.detail:
			values = append(values, f.value)
		}
	}
	return strings.Join(values, separator) + "\n"
}

func csvCell(value string) string {
	if strings.ContainsAny(value, ",\"\r\n") {
		return `"` + strings.ReplaceAll(value, `"`, `""`) + `"`
	}
	return value
}

// render returns one result: the text for a person, or else the fields.
func (a *app) render(text string, fields ...field) string {
	if a.format == formatText {
		return text
	}
	return a.line(fields...)
}

// emit writes what render returns.
func (a *app) emit(w io.Writer, text string, fields ...field) error {
	_, err := io.WriteString(w, a.render(text, fields...))
	return err
}

// headed puts a heading before the first output, so that a refusal prints none.
type headed struct {
	w       io.Writer
	heading string
}

// heading returns w with the heading that the format has: text for a person, or
// the names of the columns in CSV.
func (a *app) heading(w io.Writer, text, columns string) *headed {
	return &headed{w, map[string]string{formatText: text, formatCSV: columns + "\n"}[a.format]}
}

func (h *headed) Write(p []byte) (int, error) {
	if err := h.finish(); err != nil {
		return 0, err
	}
	return h.w.Write(p)
}

// finish writes the heading if nothing else has.
func (h *headed) finish() (err error) {
	if h.heading != "" {
		_, err = io.WriteString(h.w, h.heading)
		h.heading = ""
	}
	return err
}
