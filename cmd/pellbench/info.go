package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/cmd/pellbench/internal/batch"
	"github.com/pellbench/pellbench/kernel"
)

func (a *app) infoCommand() *cobra.Command {
	ds := valuesOfD()
	var compact bool
	command := &cobra.Command{
		Use:     "info D...",
		Short:   "Describe the least solution without building it",
		Example: "  pellbench info 10^25+223\n  pellbench info 10^15+159 --compact --format json",
		RunE: a.run(func(ctx context.Context, out io.Writer, args []string) error {
			columns, opts := "d,ln_solution,x_digits,y_digits,x_head,x_tail,unit_norm,regulator", kernel.Options{}
			if compact {
				columns, opts.Strategy = columns+",compact", kernel.Compact
			}
			return a.each(ctx, a.heading(out, "", columns), args, rows{
				values: ds, weight: searchWeight,
				answer: func(ctx context.Context, turn *batch.Turn, d *big.Int) error {
					info, err := kernel.Info(ctx, d, a.onTurn(turn, opts))
					if err != nil {
						return err
					}
					return a.describe(turn, d, info, compact)
				},
			})
		}),
	}
	command.Flags().BoolVar(&compact, "compact", false, "add the solution as a product of powers of small numbers")
	ds.addFlags(command.Flags())
	return command
}

// searchWeight is the weight of a D whose solution is not built.
func searchWeight(d *big.Int) int {
	if d.BitLen() > 80 {
		return batch.Alone
	}
	return 20_000 + cycleWeight(d)/4
}

// logDecimals is how many decimals of a logarithm are printed. Three more are right.
const logDecimals = 12

func (a *app) describe(out io.Writer, d *big.Int, info kernel.Description, compact bool) error {
	log, regulator := info.Log.Text('f', logDecimals), info.Regulator.Text('f', logDecimals)
	fields := []field{
		bigField("d", d), textField("ln_solution", log), countField("x_digits", info.XDigits), countField("y_digits", info.YDigits),
		textField("x_head", info.XHead), textField("x_tail", info.XTail),
		countField("unit_norm", int64(info.UnitNorm)), textField("regulator", regulator),
	}
	x := info.XHead + "…" + info.XTail
	if hidden := int(min(info.XDigits, 100)) - len(info.XHead); hidden <= len(info.XTail) {
		x = info.XHead + info.XTail[len(info.XTail)-hidden:]
	}
	negative := map[int]string{1: "no solution", -1: "solutions"}[info.UnitNorm]
	text := fmt.Sprintf("x² − %sy² = 1\n  x            %s\n  digits       %s in x, %s in y\n  ln(x + y√D)  %s\n"+
		"  regulator    %s\n  unit norm    %d, so x² − Dy² = −1 has %s\n",
		a.show(d), x, grouped(info.XDigits), grouped(info.YDigits), log, regulator, info.UnitNorm, negative)
	if compact {
		stored, err := json.Marshal(info.Solution)
		if err != nil {
			return err
		}
		var terms []string
		for _, f := range info.Solution.Factors() {
			terms = append(terms, fmt.Sprintf("((%d%+d*w)/%d)^%d", f.A, f.B, f.C, f.Exponent))
		}
		text += "  x + y·w, for w = √D, is the product of\n    " + strings.Join(terms, "\n    ") + "\n"
		fields = append(fields, field{name: "compact", value: strings.Join(terms, "*"), json: string(stored)})
	}
	return a.emit(out, text, fields...)
}
