package main

import (
	"context"
	"io"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/cmd/pellbench/internal/batch"
	"github.com/pellbench/pellbench/kernel"
)

func (a *app) unitCommand() *cobra.Command {
	var engine engineFlags
	digits := newDigitFlags()
	discs := &values{name: "DISC", alias: "D", inRange: func(n *big.Int) bool { return n.Bit(1) == 0 && !isSquare(n) }}
	command := &cobra.Command{
		Use:     "unit DISC...",
		Short:   "Find the fundamental unit (t + u√DISC)/2 of a discriminant",
		Example: "  pellbench unit 61\n  pellbench unit 4e20+156 --mod 10^9+7",
		RunE: a.run(func(ctx context.Context, out io.Writer, args []string) error {
			opts, err := engine.options(a, digits)
			if err != nil {
				return err
			}
			shorten := a.toTerminal()
			return a.each(ctx, a.heading(out, "", "disc,t,u,norm"), args, rows{
				values: discs, weight: func(disc *big.Int) int { return digits.weight(disc, 1) },
				answer: func(ctx context.Context, turn *batch.Turn, disc *big.Int) error {
					opts := a.onTurn(turn, opts)
					p, err := kernel.Unit(ctx, disc, opts)
					if err != nil {
						return digits.advise(err)
					}
					t, u, err := digits.pair(ctx, p, opts)
					if err != nil {
						return digits.advise(err)
					}
					before, between, after := unitLayout(a.format, disc.String(), p.Norm().String(), digits.remark())
					printer{turn, shorten, a.meter}.pair(before, t, between, u, after)
					return turn.Err()
				},
			})
		}),
	}
	engine.addFlags(command.Flags())
	digits.addFlags(command.Flags())
	discs.addFlags(command.Flags())
	return command
}

// unitLayout returns the text round t and u.
func unitLayout(format, disc, norm, remark string) (before, between, after string) {
	switch format {
	case formatPlain:
		return disc + " ", " ", " " + norm + "\n"
	case formatCSV:
		return disc + ",", ",", "," + norm + "\n"
	case formatJSON:
		return `{"disc":"` + disc + `","t":"`, `","u":"`, `","norm":` + norm + "}\n"
	}
	return "(t + u√" + disc + ")/2, of norm " + norm + remark + "\n  t = ", "\n  u = ", "\n"
}
