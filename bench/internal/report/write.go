package report

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pellbench/pellbench/kernel"
)

// legend explains the tables.
const legend = "Times are medians ± their 95% interval. p is from the Mann–Whitney U test, and ~ marks a difference that is not significant (p > 0.05)."

// Write writes the document in the named format.
func (d *Document) Write(w io.Writer, format string) error {
	write, ok := map[string]func(*bytes.Buffer) error{
		"text": d.text, "plain": d.plain, "csv": d.csv, "json": d.json, "markdown": d.markdown, "html": d.html, "svg": d.svg,
	}[format]
	if !ok {
		return fmt.Errorf("%w: no report has the format %q", kernel.ErrInvalid, format)
	}
	var out bytes.Buffer
	if err := write(&out); err != nil {
		return err
	}
	_, err := out.WriteTo(w)
	return err
}

// printable replaces what a terminal or a line-based format would act on.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return unicode.ReplacementChar
	}, text)
}

const textWidth = 100

func (d *Document) text(out *bytes.Buffer) error {
	for _, finding := range d.findings {
		out.WriteString(wrap("• "+printable(finding), "  "))
	}
	for _, t := range d.tables {
		fmt.Fprintf(out, "\n%s\n", printable(t.title))
		rows := append([][]string{t.header}, t.rows...)
		widths := make([]int, len(t.header))
		for _, row := range rows {
			for i, cell := range row {
				widths[i] = max(widths[i], utf8.RuneCountInString(cell))
			}
		}
		for _, row := range rows {
			var line string
			for i, cell := range row {
				width := widths[i]
				if i < t.labels {
					width = -width
				}
				line += fmt.Sprintf("  %*s", width, printable(cell))
			}
			out.WriteString(strings.TrimRight(line, " ") + "\n")
		}
	}
	out.WriteString("\n" + wrap(legend, ""))
	return nil
}

func wrap(text, indent string) string {
	var lines []string
	for _, word := range strings.Fields(text) {
		switch last := len(lines) - 1; {
		case last < 0:
			lines = append(lines, word)
		case utf8.RuneCountInString(lines[last]+word) < textWidth:
			lines[last] += " " + word
		default:
			lines = append(lines, indent+word)
		}
	}
	return strings.Join(lines, "\n") + "\n"
}
