// Package chart draws line and dot charts, with a logarithmic x axis, as SVG.
package chart

import (
	"bytes"
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Chart is what to draw. Its strings are plain text.
type Chart struct {
	Title, XLabel, YLabel string
	LogY                  bool
	Legend                Corner
	Series                []Series
	// Level is drawn as a horizontal line, if it has a name. It is for a linear y axis.
	Level     float64
	LevelName string
}

// Corner is a place for the legend.
type Corner int

// The corners.
const (
	BottomRight Corner = iota
	TopLeft
	TopRight
)

// Series is a line or some dots. Series that share the name of a colour or a
// dash share its look, and the legend lists each name once.
type Series struct {
	Colour, Dash string
	Joined       bool
	points       plotter.XYs
}

// Add adds a point, with x > 0, unless there is one at that x.
func (s *Series) Add(x, y float64) {
	i, found := slices.BinarySearchFunc(s.points, x, func(p plotter.XY, x float64) int { return cmp.Compare(p.X, x) })
	if !found && !math.IsInf(y, 0) {
		s.points = slices.Insert(s.points, i, plotter.XY{X: x, Y: y})
	}
}

// Len returns the number of points.
func (s *Series) Len() int { return len(s.points) }

// The colours are Okabe and Ito's, which colour-blind readers can tell apart.
var (
	colours = []color.RGBA{{0, 114, 178, 255}, {230, 159, 0, 255}, {0, 158, 115, 255}, {213, 94, 0, 255}, {204, 121, 167, 255}, {0, 0, 0, 255}}
	dashes  = [][]vg.Length{nil, {1.5, 2}, {5, 2.5}, {6, 2, 1.5, 2}}
	grey    = color.Gray{Y: 90}
)

// looks gives each name its place in a palette. A backend has the same one in every chart.
type looks struct{ known, seen []string }

func (l *looks) of(name string) (index int, first bool) {
	if first = !slices.Contains(l.seen, name); first {
		l.seen = append(l.seen, name)
	}
	if !slices.Contains(l.known, name) {
		l.known = append(l.known, name)
	}
	return slices.Index(l.known, name), first
}

const width, height = 330, 300

// SVG returns the chart as one svg element.
func (c Chart) SVG() ([]byte, error) {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = c.Title, c.XLabel, c.YLabel
	for size, styles := range map[font.Length][]*draw.TextStyle{
		13: {&p.Title.TextStyle}, 11: {&p.X.Label.TextStyle, &p.Y.Label.TextStyle}, 10: {&p.X.Tick.Label, &p.Y.Tick.Label, &p.Legend.TextStyle},
	} {
		for _, style := range styles {
			style.Font = font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
		}
	}
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = color.Gray{Y: 225}, color.Gray{Y: 225}
	p.Add(grid)
	if err := c.addSeries(p); err != nil {
		return nil, err
	}
	logarithmic(&p.X)
	if c.LogY {
		logarithmic(&p.Y)
	}
	if c.LevelName != "" {
		level := &plotter.Line{XYs: plotter.XYs{{X: p.X.Min, Y: c.Level}, {X: p.X.Max, Y: c.Level}}, LineStyle: draw.LineStyle{Color: grey, Width: 1}}
		p.Add(level)
		p.Legend.Add(c.LevelName, level)
	}
	p.Title.Padding, p.Legend.ThumbnailWidth, p.Legend.Padding = 6, 20, 1.5
	p.Legend.Top, p.Legend.Left = c.Legend != BottomRight, c.Legend == TopLeft
	return render(p)
}

func (c Chart) addSeries(p *plot.Plot) error {
	colourOf := looks{known: []string{"ntt", "big", "gmp", "fft", "auto", "PARI/GP"}}
	dashOf := looks{known: []string{"compact", "step", "tree"}}
	var dashKeys []func()
	for _, s := range c.Series {
		line, dots, err := plotter.NewLinePoints(c.placed(s.points))
		if err != nil {
			return err
		}
		colour, firstOfColour := colourOf.of(s.Colour)
		line.Color, line.Width = colours[colour%len(colours)], 1.3
		dots.Color, dots.Shape, dots.Radius = line.Color, draw.CircleGlyph{}, 2
		if p.Add(dots); firstOfColour {
			p.Legend.Add(s.Colour, dots)
		}
		if s.Dash != "" {
			dash, first := dashOf.of(s.Dash)
			if line.Dashes = dashes[dash%len(dashes)]; first {
				key := &plotter.Line{LineStyle: draw.LineStyle{Color: grey, Width: line.Width, Dashes: line.Dashes}}
				dashKeys = append(dashKeys, func() { p.Legend.Add(s.Dash, key) })
			}
		}
		if s.Joined {
			p.Add(line)
		}
	}
	for _, add := range dashKeys {
		add()
	}
	return nil
}

// placed returns points with logarithms taken as the axes need, less those that
// have none. On plot.LogScale, the room for an axis's label would be set aside
// around its arithmetic middle, and a quarter of the chart left blank.
func (c Chart) placed(points plotter.XYs) (placed plotter.XYs) {
	for _, p := range points {
		if p.X = math.Log10(p.X); c.LogY {
			p.Y = math.Log10(p.Y)
		}
		if plotter.CheckFloats(p.X, p.Y) == nil {
			placed = append(placed, p)
		}
	}
	return placed
}

// logarithmic widens an axis of logarithms a little, and marks its powers of ten.
func logarithmic(a *plot.Axis) {
	if a.Min > a.Max { // it has no points
		a.Min, a.Max = 0, 0
	}
	margin := max(0.18, (1.2-(a.Max-a.Min))/2)
	a.Min, a.Max = a.Min-margin, a.Max+margin
	a.Tick.Marker = plot.TickerFunc(func(least, most float64) (ticks []plot.Tick) {
		first, last := int(math.Ceil(least)), int(math.Floor(most))
		for k := first; k <= last; k += 1 + (last-first)/8 {
			label := fmt.Sprintf("1e%d", k)
			if -3 <= k && k <= 3 {
				label = fmt.Sprint(math.Pow10(k))
			}
			ticks = append(ticks, plot.Tick{Value: float64(k), Label: label})
		}
		return ticks
	})
}

func render(p *plot.Plot) ([]byte, error) {
	canvas := vgsvg.New(width, height)
	p.Draw(draw.New(canvas))
	var file bytes.Buffer
	if _, err := canvas.WriteTo(&file); err != nil {
		return nil, err
	}
	_, svg, _ := bytes.Cut(file.Bytes(), []byte("<svg")) // after the XML prologue
	svg = append([]byte("<svg"), svg...)
	// The text is laid out in Liberation Sans, whose widths are Arial's.
	return bytes.ReplaceAll(svg, []byte("font-family:Liberation Sans"), []byte("font-family:Liberation Sans,Arial,Helvetica,sans-serif")), nil
}
