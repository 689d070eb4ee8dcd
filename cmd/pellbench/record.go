package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"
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
	digits := n.String()
	return field{name: name, value: digits, json: `"` + digits + `"`}
}

func countField(name string, n int64) field {
	digits := strconv.FormatInt(n, 10)
	return field{name: name, value: digits, json: digits}
}

func boolField(name string, b bool) field {
	return field{name: name, value: strconv.FormatBool(b), json: strconv.FormatBool(b)}
}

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

// emit writes one result: the text for a person, or else the fields.
func (a *app) emit(w io.Writer, text string, fields ...field) error {
	if a.format != formatText {
		text = a.line(fields...)
	}
	_, err := io.WriteString(w, text)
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

// A number longer than terminalDigits is shown at a terminal by its ends.
const (
	terminalDigits = 1000
	endDigits      = 30
)

func shortened(head, tail string, digits int64) string {
	return fmt.Sprintf("%s…%s (%s digits; for all of them use --output FILE, a pipe or --format plain)", head, tail, grouped(digits))
}

// show writes n for the text format.
func (a *app) show(n *big.Int) string {
	digits := n.String()
	if len(digits) <= terminalDigits || !a.toTerminal() {
		return digits
	}
	return shortened(digits[:endDigits], digits[len(digits)-endDigits:], int64(len(strings.TrimPrefix(digits, "-"))))
}

// grouped writes n ≥ 0 with commas between thousands.
func grouped(n int64) string {
	if n < 1000 {
		return strconv.FormatInt(n, 10)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}
