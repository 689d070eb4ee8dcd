package main

import (
	"context"
	"fmt"
	"io"
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/cmd/pellbench/internal/expr"
	"github.com/pellbench/pellbench/kernel/forms"
)

// parent returns a command that only holds others.
func parent(use, short string, children ...*cobra.Command) *cobra.Command {
	var names, examples []string
	for _, child := range children {
		names, examples = append(names, child.Name()), append(examples, child.Example)
	}
	command := &cobra.Command{
		Use: use, Short: short, Example: strings.Join(examples, "\n"),
		RunE: func(*cobra.Command, []string) error {
			return usagef("%s takes one of: %s", use, strings.Join(names, ", "))
		},
	}
	command.AddCommand(children...)
	return command
}

func (a *app) formCommand() *cobra.Command {
	// sub makes a subcommand whose first count arguments are forms, and any other an integer.
	sub := func(use, short, example string, count int, work func(context.Context, io.Writer, []forms.Form, []*big.Int) error) *cobra.Command {
		return &cobra.Command{
			Use: use, Short: short, Example: "  pellbench form " + example, Args: exactly(strings.Count(use, " ")),
			RunE: a.run(func(ctx context.Context, out io.Writer, args []string) error {
				fs := make([]forms.Form, count)
				for i := range fs {
					c, err := expr.Integers(args[i], 3)
					if err != nil {
						return badInput(err)
					}
					fs[i] = forms.Form{A: c[0], B: c[1], C: c[2]}
				}
				ns, err := integers(args[count:])
				if err != nil {
					return err
				}
				return work(ctx, out, fs, ns)
			}),
		}
	}
	return parent("form", "Work with binary quadratic forms; a,b,c stands for ax² + bxy + cy²",
		sub("reduce F", "Reduce a form, and give the substitution", "reduce 23,76,63", 1, a.reduceForm),
		sub("cycle F", "List the reduced forms equivalent to a form", "cycle 1,0,-61", 1, a.listCycle),
		sub("cycles DISC", "List every cycle of primitive forms of a discriminant", "cycles 316", 0, a.listCycles),
		sub("equiv F G", "Decide proper equivalence, and give the substitution", "equiv 23,76,63 15,40,27", 2, a.compareForms),
		sub("compose F G", "Compose two forms, and reduce the product", "compose 2,1,3 2,1,3", 2, a.composeForms),
		sub("solve F N", "Find the representations of N by a form", "solve 1,1,-1 11", 1, a.represent))
}

func (a *app) showForm(f forms.Form) string {
	return a.showSum([]*big.Int{f.A, f.B, f.C}, "x²", "xy", "y²")
}

func (a *app) showMatrix(m forms.Matrix) string {
	return "x → " + a.showSum([]*big.Int{m.P, m.Q}, "x", "y") + ",  y → " + a.showSum([]*big.Int{m.R, m.S}, "x", "y")
}

func (a *app) showChange(from, to forms.Form, m forms.Matrix) string {
	return fmt.Sprintf("%s becomes %s\n  under %s\n", a.showForm(from), a.showForm(to), a.showMatrix(m))
}

func formFields(f forms.Form) []field {
	return []field{bigField("a", f.A), bigField("b", f.B), bigField("c", f.C)}
}

// matrixField is null for no matrix.
func matrixField(name string, m *forms.Matrix) field {
	if m == nil {
		return field{name: name, json: "null", detail: true}
	}
	top, bottom := listField("", m.P, m.Q), listField("", m.R, m.S)
	return field{name: name, value: top.value + " " + bottom.value, json: jsonArray([]string{top.json, bottom.json})}
}

func (a *app) reduceForm(ctx context.Context, out io.Writer, fs []forms.Form, _ []*big.Int) error {
	g, m, err := forms.Reduce(ctx, fs[0])
	if err != nil {
		return err
	}
	return a.emit(a.heading(out, "", "a,b,c,matrix"), a.showChange(fs[0], g, m),
		append(formFields(g), matrixField("matrix", &m))...)
}

func (a *app) composeForms(ctx context.Context, out io.Writer, fs []forms.Form, _ []*big.Int) error {
	g, err := forms.Compose(ctx, fs[0], fs[1])
	if err != nil {
		return err
	}
	return a.emit(a.heading(out, "", "a,b,c"), a.showForm(g)+"\n", formFields(g)...)
}

func (a *app) compareForms(ctx context.Context, out io.Writer, fs []forms.Form, _ []*big.Int) error {
	m, equivalent, err := forms.Equivalent(ctx, fs[0], fs[1], a.options())
	if err != nil {
		return err
	}
	text, matrix := "not properly equivalent\n", matrixField("matrix", nil)
	if equivalent {
		text, matrix = a.showChange(fs[0], fs[1], m), matrixField("matrix", &m)
	}
	return a.emit(a.heading(out, "", "equivalent,matrix"), text, boolField("equivalent", equivalent), matrix)
}

// putCycle writes a line for each form, after the given fields, and reports whether to go on.
func (a *app) putCycle(l listing, cycle iter.Seq[forms.Form], before ...field) bool {
	for f := range cycle {
		if !l.put(a.render("  "+a.showForm(f)+"\n", slices.Concat(before, formFields(f))...)) {
			return false
		}
	}
	return true
}

func (a *app) listCycle(ctx context.Context, out io.Writer, fs []forms.Form, _ []*big.Int) error {
	cycle, err := forms.Cycle(ctx, fs[0])
	if err != nil {
		return err
	}
	l := newListing(ctx, a.heading(out, "The cycle of "+a.showForm(fs[0])+":\n", "a,b,c"))
	a.putCycle(l, cycle)
	return l.close()
}

func (a *app) listCycles(ctx context.Context, out io.Writer, _ []forms.Form, ns []*big.Int) error {
	classes, err := forms.Classes(ctx, ns[0])
	if err != nil {
		return err
	}
	l := newListing(ctx, a.heading(out, "", "cycle,a,b,c"))
	for i, f := range classes {
		cycle, err := forms.Cycle(ctx, f)
		if err != nil {
			return err
		}
		if a.format == formatText {
			l.put(fmt.Sprintf("Cycle %d of %d:\n", i+1, len(classes)))
		}
		if !a.putCycle(l, cycle, countField("cycle", int64(i+1))) {
			break
		}
	}
	return l.close()
}

func (a *app) represent(ctx context.Context, out io.Writer, fs []forms.Form, ns []*big.Int) error {
	f, n := fs[0], ns[0]
	r, err := forms.Represent(ctx, f, n, a.options())
	if err != nil {
		return err
	}
	if a.format == formatJSON {
		return a.emit(out, "", listField("form", f.A, f.B, f.C), bigField("n", n), pointsField("solutions", r.Points), matrixField("automorph", r.Automorph))
	}
	err = a.listPoints(ctx, out, a.showForm(f)+" = "+a.show(n)+"\n", "no solution", slices.Values(r.Points))
	if err == nil && r.Automorph != nil && a.format == formatText {
		_, err = fmt.Fprintf(out, "and their images under every power of %s\n", a.showMatrix(*r.Automorph))
	}
	return err
}

func (a *app) cornacchiaCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "cornacchia D N",
		Short:   "Solve x² + Dy² = N, with x, y ≥ 0",
		Example: "  pellbench cornacchia 6 103",
		Args:    exactly(2),
		RunE: a.runOnIntegers(func(ctx context.Context, out io.Writer, ns []*big.Int) error {
			points, err := forms.Cornacchia(ctx, ns[0], ns[1], a.options())
			if err != nil {
				return err
			}
			if a.format == formatJSON {
				return a.emit(out, "", bigField("d", ns[0]), bigField("n", ns[1]), pointsField("solutions", points))
			}
			title := a.showSum([]*big.Int{big.NewInt(1), ns[0]}, "x²", "y²") + " = " + a.show(ns[1]) + "\n"
			return a.listPoints(ctx, out, title, "no solution", slices.Values(points))
		}),
	}
}
