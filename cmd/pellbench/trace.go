package main

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/cmd/pellbench/internal/expr"
	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/classic"
)

func (a *app) traceCommand() *cobra.Command {
	var method, tie string
	var opts classic.TraceOptions
	command := &cobra.Command{
		Use:     "trace D",
		Short:   "Show each step (p, q; m), where Dp² + m = q²",
		Example: "  pellbench trace 61\n  pellbench trace 29 --tie high --shortcut",
		Args:    exactly(1),
		RunE: a.runOnIntegers(func(ctx context.Context, out io.Writer, ns []*big.Int) error {
			if tie != "low" && tie != "high" {
				return usagef("--tie must be low or high")
			}
			opts.Method, opts.TieHigh = kernel.Method(named(method)), tie == "high"
			rows, err := classic.Trace(ns[0], opts)
			if err != nil {
				return err
			}
			table := a.newTraceTable(ctx, ns[0], opts.Method)
			l := newListing(ctx, a.heading(out, table.heading(), "n,p,q,m,u,quotient,tie,middle,shortcut"))
			for r := range rows {
				if !l.put(a.render(table.row(r),
					countField("n", r.N), bigField("p", r.P), bigField("q", r.Q), bigField("m", r.M), bigField("u", r.U),
					bigField("quotient", r.Quotient).asDetail(), boolField("tie", r.Tie).asDetail(),
					boolField("middle", r.Middle).asDetail(), boolField("shortcut", r.Shortcut).asDetail())) {
					break
				}
			}
			return l.close()
		}),
	}
	command.Flags().StringVar(&method, "method", "m1", "m1, m2, m3, cf or gauss")
	command.Flags().StringVar(&tie, "tie", "low", "which u to take at a tie of m1: low or high")
	command.Flags().BoolVar(&opts.Shortcut, "shortcut", false, "end by bhāvanā at the first m = −1, ±2 or ±4")
	return command
}

// traceTable lays out the text format.
type traceTable struct {
	*app
	d           *big.Int
	quotient    string // the letter for it under this method
	long, short int    // the widths of p and q, and of m and u
}

func (a *app) newTraceTable(ctx context.Context, d *big.Int, method kernel.Method) traceTable {
	const widest = 30
	t := traceTable{app: a, d: d, quotient: "ℓ", long: widest, short: min(d.BitLen()/6+3, widest)}
	if letter, ok := map[kernel.Method]string{kernel.CF: "a", kernel.Gauss: "h"}[method]; ok {
		t.quotient = letter
	}
	if d.BitLen() <= briefBits {
		if info, err := kernel.Info(ctx, d, kernel.Options{}); err == nil {
			t.long = int(min(info.XDigits, widest))
		}
	}
	return t
}

func (t traceTable) line(n, p, q, m, u, quotient, note string) string {
	return strings.TrimRight(fmt.Sprintf("%4s  %*s  %*s  %*s  %*s  %*s  %s", n, t.long, p, t.long, q, t.short, m, t.short, u, t.short, quotient, note), " ") + "\n"
}

func (t traceTable) heading() string {
	return t.show(t.d) + "p² + m = q², so p is y and q is x\n" + t.line("n", "p", "q", "m", "u", t.quotient, "")
}

func (t traceTable) row(r classic.Row) string {
	u, quotient, note := t.show(r.U), t.show(r.Quotient), ""
	switch {
	case r.Shortcut:
		u, quotient, note = "", "", "by bhāvanā"
	case r.Tie:
		note = "tie, middle"
	case r.Middle:
		note = "middle"
	}
	return t.line(fmt.Sprint(r.N), t.show(r.P), t.show(r.Q), t.show(r.M), u, quotient, note)
}

func (a *app) bhavanaCommand() *cobra.Command {
	var difference bool
	command := &cobra.Command{
		Use:   "bhavana D P,Q [P,Q]",
		Short: "Compose two triples (p, q; m), or take one by a shortcut to the least solution",
		Example: `  pellbench bhavana 2 12,17 12,17
  pellbench bhavana 61 5,39`,
		Args: cobra.RangeArgs(2, 3),
		RunE: a.run(func(ctx context.Context, out io.Writer, args []string) error {
			ds, err := integers(args[:1])
			if err != nil {
				return err
			}
			var triples []classic.Triple
			for _, arg := range args[1:] {
				pq, err := expr.Integers(arg, 2)
				if err != nil {
					return badInput(err)
				}
				triples = append(triples, classic.NewTriple(ds[0], pq[0], pq[1]))
			}
			result, text, err := a.bhavana(ctx, ds[0], triples, difference)
			if err != nil {
				return err
			}
			return a.emit(a.heading(out, "", "p,q,m"), text+"\n", bigField("p", result.P), bigField("q", result.Q), bigField("m", result.M))
		}),
	}
	command.Flags().BoolVar(&difference, "difference", false, "compose by difference, not by sum")
	return command
}

func (a *app) bhavana(ctx context.Context, d *big.Int, triples []classic.Triple, difference bool) (classic.Triple, string, error) {
	show := func(t classic.Triple) string {
		return "(" + a.show(t.P) + ", " + a.show(t.Q) + "; " + a.show(t.M) + ")"
	}
	if len(triples) == 2 {
		compose, sign := classic.Sum, " ⊞ "
		if difference {
			compose, sign = classic.Difference, " ⊟ "
		}
		result := compose(d, triples[0], triples[1])
		return result, show(triples[0]) + sign + show(triples[1]) + " = " + show(result), nil
	}
	if difference {
		return classic.Triple{}, "", usagef("--difference needs two triples")
	}
	landing, least, err := classic.Shortcut(ctx, d, triples[0].P, triples[0].Q)
	if err != nil {
		return least, "", err
	}
	text := show(triples[0]) + " leads to " + show(landing)
	if landing.P.Cmp(least.P) != 0 {
		text += ", a power of " + show(least)
	}
	return least, text + ", the least solution", nil
}
