package main

import (
	"context"
	"fmt"
	"io"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/kernel/classic"
)

func (a *app) kuttakaCommand() *cobra.Command {
	var explain, remainders bool
	command := &cobra.Command{
		Use:   "kuttaka A B C",
		Short: "Solve Ax + By = C by the pulveriser",
		Example: `  pellbench kuttaka 257 -53 -3 --explain
  pellbench kuttaka --remainders 257 3 53 0`,
		RunE: a.runOnIntegers(func(_ context.Context, out io.Writer, ns []*big.Int) error {
			switch {
			case remainders && len(ns) == 4:
				return a.twoRemainders(out, ns, explain)
			case !remainders && len(ns) == 3:
				return a.pulverise(out, ns, explain)
			}
			return usagef("%d numbers given, but the usage is: kuttaka A B C, or kuttaka --remainders A R B S", len(ns))
		}),
	}
	command.Flags().BoolVar(&explain, "explain", false, "show the column of quotients, and its folding")
	command.Flags().BoolVar(&remainders, "remainders", false, "take A R B S, and find N that leaves R on division by A, and S by B")
	return command
}

// noSolution answers a question that has none: plain and csv have no line for it.
func (a *app) noSolution(out *headed, text string) error {
	if a.format == formatPlain || a.format == formatCSV {
		return out.finish()
	}
	return a.emit(out, text+"  no solution\n", boolField("solvable", false))
}

func (a *app) pulverise(w io.Writer, ns []*big.Int, explain bool) error {
	line, ok, err := classic.Kuttaka(ns[0], ns[1], ns[2])
	if err != nil {
		return err
	}
	out, text := a.heading(w, "", "x,y,dx,dy"), a.showSum(ns[:2], "x", "y")+" = "+a.show(ns[2])+"\n"
	if !ok {
		return a.noSolution(out, text)
	}
	fields := []field{bigField("x", line.X), bigField("y", line.Y), bigField("dx", line.DX), bigField("dy", line.DY)}
	if a.format == formatJSON {
		fields = append(fields, boolField("solvable", true))
	}
	text += fmt.Sprintf("  x = %s\n  y = %s\n", a.showSum([]*big.Int{line.X, line.DX}, "", "t"), a.showSum([]*big.Int{line.Y, line.DY}, "", "t"))
	if explain {
		text, fields = a.withColumn(line, text, fields)
	}
	return a.emit(out, text, fields...)
}

func (a *app) twoRemainders(w io.Writer, ns []*big.Int, explain bool) error {
	n, step, ok, err := classic.Remainders(ns[0], ns[1], ns[2], ns[3])
	if err != nil {
		return err
	}
	out := a.heading(w, "", "n,step")
	text := fmt.Sprintf("N ≡ %s (mod %s) and N ≡ %s (mod %s)\n", a.show(ns[1]), a.show(ns[0]), a.show(ns[3]), a.show(ns[2]))
	if !ok {
		return a.noSolution(out, text)
	}
	text, fields := text+"  N = "+a.showSum([]*big.Int{n, step}, "", "t")+"\n", []field{bigField("n", n), bigField("step", step)}
	if a.format == formatJSON {
		fields = append(fields, boolField("solvable", true))
	}
	if explain {
		line, _, _ := classic.Kuttaka(ns[0], new(big.Int).Neg(ns[2]), new(big.Int).Sub(ns[3], ns[1])) // it has just been solved
		text, fields = a.withColumn(line, text, fields)
	}
	return a.emit(out, text, fields...)
}

// withColumn adds the working to the text, and to JSON.
func (a *app) withColumn(line classic.Line, text string, fields []field) (string, []field) {
	if a.format == formatJSON {
		return text, append(fields, listField("column", line.Column...), listField("folded", line.Folded...))
	}
	if len(line.Column) == 0 {
		return text, fields
	}
	const layout = "  %12s %12s%s\n"
	text += "\n" + fmt.Sprintf(layout, "column", "folded", "")
	notes := map[int]string{len(line.Column) - 2: "   the number assumed", len(line.Column) - 1: "   the addend"}
	for i, entry := range line.Column {
		text += fmt.Sprintf(layout, a.show(entry), a.show(line.Folded[i]), notes[i])
	}
	return text + fmt.Sprintf("  The top, %s, leaves x = %s on division by %s.\n", a.show(line.Folded[0]), a.show(line.X), a.show(line.DX)), fields
}
