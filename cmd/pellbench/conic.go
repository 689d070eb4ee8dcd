package main

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/cmd/pellbench/internal/expr"
	"github.com/pellbench/pellbench/kernel/conic"
)

func (a *app) conicCommand() *cobra.Command {
	bound := atLeast(0)
	command := &cobra.Command{
		Use:   "conic EQUATION",
		Short: "Find all integer solutions of Ax² + Bxy + Cy² + Dx + Ey + F = 0",
		Example: `  pellbench conic "2x^2 + 3x + 5 = k^2"
  pellbench conic 1,-1,-1,0,0,-1 --bound 1000`,
		Args: cobra.MinimumNArgs(1),
		RunE: a.run(func(ctx context.Context, out io.Writer, args []string) error {
			q, err := expr.Quadratic(strings.Join(args, " "))
			if err != nil {
				return badInput(err)
			}
			c := q.Coefficients
			s, err := conic.Solve(ctx, conic.Equation{A: c[0], B: c[1], C: c[2], D: c[3], E: c[4], F: c[5]}, a.options())
			if err != nil {
				return err
			}
			title := fmt.Sprintf("%s = 0 (%s)\n", a.showSum(c[:], q.X+"²", q.X+q.Y, q.Y+"²", q.X, q.Y, ""), s.Kind)
			if bound.value != nil {
				title += fmt.Sprintf("(%s, %s) with |%[1]s|, |%[2]s| ≤ %s:\n", q.X, q.Y, a.show(bound.value))
				return a.listPoints(ctx, out, title, "none", s.Within(bound.value))
			}
			l := newListing(ctx, out)
			switch a.format {
			case formatText:
				l.put(title, a.conicText(q, s))
			case formatJSON:
				l.put(conicJSON(q, s), "\n")
			default:
				a.conicRows(l, s)
			}
			return l.close()
		}),
	}
	command.Flags().Var(&bound, "bound", "list the solutions with |x|, |y| ≤ `H`, in order")
	return command
}

func (a *app) conicText(q expr.Equation, s *conic.Solutions) string {
	var text strings.Builder
	pair := "(" + q.X + ", " + q.Y + ")"
	switch {
	case s.Kind == conic.Plane:
		return "  every " + pair + " is a solution\n"
	case len(s.Points)+len(s.Curves)+len(s.Orbits) == 0:
		return "  no solution\n"
	case len(s.Curves) > 0:
		t := strings.Trim("tsr", q.X+q.Y)[:1] // a letter that is not taken
		fmt.Fprintf(&text, "The solutions, for every integer %s:\n", t)
		for _, c := range s.Curves {
			fmt.Fprintf(&text, "  %s = %s,  %s = %s\n", q.X, a.showSum(c.X[:], "", t, t+"²"), q.Y, a.showSum(c.Y[:], "", t, t+"²"))
		}
	case len(s.Points) > 0:
		text.WriteString("The solutions " + pair + ":\n")
	default:
		text.WriteString("The base points " + pair + ":\n")
	}
	for _, p := range append(s.Points, s.Orbits...) {
		text.WriteString("  " + a.showPoint(p) + "\n")
	}
	if len(s.Orbits) > 0 {
		text.WriteString("Every solution comes from one of them, by repeating either of:\n")
		for _, r := range []conic.Recurrence{s.Step, s.Back} {
			fmt.Fprintf(&text, "  %s′ = %s,  %s′ = %s\n", q.X, a.showSum(r.X[:], q.X, q.Y, ""), q.Y, a.showSum(r.Y[:], q.X, q.Y, ""))
		}
	}
	return text.String()
}

func conicJSON(q expr.Equation, s *conic.Solutions) string {
	triples := func(x, y [3]*big.Int) string { return jsonObject(listField("x", x[:]...), listField("y", y[:]...)) }
	curves := make([]string, len(s.Curves))
	for i, c := range s.Curves {
		curves[i] = triples(c.X, c.Y)
	}
	fields := []field{
		listField("coefficients", q.Coefficients[:]...), textField("x", q.X), textField("y", q.Y), textField("kind", string(s.Kind)),
		pointsField("points", s.Points), {name: "curves", json: jsonArray(curves)}, pointsField("orbits", s.Orbits),
	}
	if len(s.Orbits) > 0 {
		fields = append(fields, field{name: "step", json: triples(s.Step.X, s.Step.Y)}, field{name: "back", json: triples(s.Back.X, s.Back.Y)})
	}
	return jsonObject(fields...)
}

// conicRows writes a line for each point, family and recurrence, led by what it is.
func (a *app) conicRows(l listing, s *conic.Solutions) {
	row := func(kind string, x, y []*big.Int) {
		l.put(a.line(textField("kind", kind), listField("x", x...), listField("y", y...)))
	}
	if a.format == formatCSV {
		l.put("kind,x,y\n")
	}
	if s.Kind == conic.Plane {
		l.put(map[string]string{formatPlain: "plane\n", formatCSV: "plane,,\n"}[a.format])
	}
	for _, p := range s.Points {
		row("point", []*big.Int{p.X}, []*big.Int{p.Y})
	}
	for _, c := range s.Curves {
		row("curve", c.X[:], c.Y[:])
	}
	for _, p := range s.Orbits {
		row("orbit", []*big.Int{p.X}, []*big.Int{p.Y})
	}
	if len(s.Orbits) > 0 {
		row("step", s.Step.X[:], s.Step.Y[:])
		row("back", s.Back.X[:], s.Back.Y[:])
	}
}
