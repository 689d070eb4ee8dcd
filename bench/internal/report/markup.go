package report

import (
	"bytes"
	_ "embed"
	"fmt"
	"html"
	"strings"

	"github.com/pellbench/pellbench/kernel"
)

// markdownText escapes all that could begin a link, emphasis, HTML, a formula or a new cell.
var markdownText = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "|", `\|`, "#", `\#`, "~", `\~`, "$", `\$`, "!", `\!`,
	"<", "&lt;", ">", "&gt;", "&", "&amp;", "://", `\://`, "www.", `www\.`, "@", `\@`,
)

func (d *Document) markdown(out *bytes.Buffer) error {
	text := func(s string) string { return markdownText.Replace(printable(s)) }
	fmt.Fprintf(out, "# %s\n\n", text(d.title))
	for _, finding := range d.findings {
		fmt.Fprintf(out, "- %s\n", text(finding))
	}
	for _, t := range d.tables {
		fmt.Fprintf(out, "\n## %s\n\n", text(t.title))
		for i, row := range append([][]string{t.header}, t.rows...) {
			for _, cell := range row {
				fmt.Fprintf(out, "| %s ", text(cell))
			}
			if out.WriteString("|\n"); i == 0 {
				out.WriteString(strings.Repeat("|---", t.labels) + strings.Repeat("|--:", len(row)-t.labels) + "|\n")
			}
		}
	}
	fmt.Fprintf(out, "\n%s\n", text(legend))
	return nil
}

//go:embed page.css
var style string

// html writes one page that needs no other file, and may load none. Every string
// of the document goes through text, and only ever between tags.
func (d *Document) html(out *bytes.Buffer) error {
	text := func(s string) string { return html.EscapeString(printable(s)) }
	fmt.Fprintf(out, `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>%[1]s</title>
<style>
%[2]s</style>
</head>
<body>
<h1>%[1]s</h1>
<ul>
`, text(d.title), style)
	for _, finding := range d.findings {
		fmt.Fprintf(out, "<li>%s</li>\n", text(finding))
	}
	out.WriteString("</ul>\n<div class=\"charts\">\n")
	for _, c := range d.charts {
		svg, err := c.SVG()
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "<figure>\n%s</figure>\n", svg)
	}
	fmt.Fprintf(out, "</div>\n<p class=\"legend\">%s</p>\n", text(legend))
	for _, t := range d.tables {
		fmt.Fprintf(out, "<h2>%s</h2>\n<div class=\"scroll\" tabindex=\"0\"><table>\n", text(t.title))
		for i, row := range append([][]string{t.header}, t.rows...) {
			out.WriteString("<tr>")
			for column, cell := range row {
				tag, class := "td", ""
				if i == 0 {
					tag = "th"
				}
				if column < t.labels {
					class = ` class="label"`
				}
				fmt.Fprintf(out, "<%s%s>%s</%[1]s>", tag, class, text(cell))
			}
			out.WriteString("</tr>\n")
		}
		out.WriteString("</table></div>\n")
	}
	out.WriteString("</body>\n</html>\n")
	return nil
}

// svg writes the first chart by itself.
func (d *Document) svg(out *bytes.Buffer) error {
	if len(d.charts) == 0 {
		return fmt.Errorf("%w: these results have nothing to chart", kernel.ErrInvalid)
	}
	svg, err := d.charts[0].SVG()
	out.Write(svg)
	return err
}
