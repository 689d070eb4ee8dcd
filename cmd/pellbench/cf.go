package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/classic"
)

func (a *app) cfCommand() *cobra.Command {
	convergents := atLeast(1)
	command := &cobra.Command{
		Use:     "cf D",
		Short:   "Give the continued fraction of √D, and its convergents",
		Example: "  pellbench cf 61\n  pellbench cf 2 --convergents 8",
		Args:    exactly(1),
		RunE: a.runOnIntegers(func(ctx context.Context, out io.Writer, ns []*big.Int) error {
			f, err := classic.NewFraction(ns[0])
			if err != nil {
				return err
			}
			l, count := newListing(ctx, out), convergents.or(0)
			if a.format == formatJSON {
				l.put(`{"d":"`, decimal(ns[0]), `","a0":"`, decimal(f.A0()), `"`)
			}
			// A line of plain or CSV is the period or a convergent, never one after the other.
			if count == 0 || a.format == formatJSON || a.format == formatText {
				length, err := f.PeriodLength(ctx)
				switch {
				case err == nil:
					a.putPeriod(l, ns[0], f, length)
				case errors.Is(err, kernel.ErrLimit) && count > 0:
					a.warn("leaving out the period: " + err.Error())
				case errors.Is(err, kernel.ErrLimit):
					return fmt.Errorf("%w: --convergents K gives the first K approximations", err)
				default:
					return err
				}
			}
			if count > 0 {
				a.putConvergents(l, f, count)
			}
			if a.format == formatJSON {
				l.put("}\n")
			}
			return l.close()
		}),
	}
	command.Flags().Var(&convergents, "convergents", "give the first `K` convergents, with their errors")
	return command
}

// terminalTerms is how many terms of a period are shown at a terminal.
const terminalTerms = 1000

func (a *app) putPeriod(l listing, d *big.Int, f classic.Fraction, length int64) {
	open, between, closing := fmt.Sprintf("%s %s %d ", decimal(d), decimal(f.A0()), length), " ", "\n"
	switch a.format {
	case formatCSV:
		open = fmt.Sprintf("d,a0,period_length,terms\n%s,%s,%d,", decimal(d), decimal(f.A0()), length)
	case formatJSON:
		open, between, closing = fmt.Sprintf(`,"period_length":%d,"terms":["`, length), `","`, `"]`
	case formatText:
		open, between, closing = fmt.Sprintf("√%s = [%s; (", a.show(d), a.show(f.A0())), ", ", ")], with a period of "+grouped(length)+"\n"
	}
	count, shorten := 0, a.toTerminal()
	for term := range f.Period() {
		if count++; shorten && count > terminalTerms {
			l.put(", … for all the terms use --output FILE, a pipe or --format plain")
			break
		}
		if !l.put(open, decimal(term)) {
			break
		}
		open = between
	}
	l.put(closing)
}

func (a *app) putConvergents(l listing, f classic.Fraction, count int64) {
	l.put(map[string]string{formatJSON: `,"convergents":[`, formatCSV: "n,x,y,norm,error\n"}[a.format])
	for c := range f.Convergents() {
		excess := c.Error.Text('e', 6)
		fields := []field{countField("n", c.N), bigField("x", c.X), bigField("y", c.Y), bigField("norm", c.Norm), textField("error", excess)}
		line := a.render(fmt.Sprintf("%4d  %s/%s  error %s\n", c.N, a.show(c.X), a.show(c.Y), excess), fields...)
		if a.format == formatJSON {
			line = jsonObject(fields...) + map[bool]string{false: ",", true: "]"}[c.N+1 == count]
		}
		if !l.put(line) || c.N+1 == count {
			return
		}
	}
}
