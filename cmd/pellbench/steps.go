package main

import (
	"context"
	"fmt"
	"io"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/cmd/pellbench/internal/batch"
	"github.com/pellbench/pellbench/kernel"
)

func (a *app) stepsCommand() *cobra.Command {
	ds := valuesOfD()
	command := &cobra.Command{
		Use:     "steps D...",
		Short:   "Count the steps of rules M.1, M.2 and M.3",
		Example: "  pellbench steps 61",
		RunE: a.run(func(ctx context.Context, out io.Writer, args []string) error {
			const layout = "%20v %12v %12v %12v\n"
			return a.each(ctx, a.heading(out, fmt.Sprintf(layout, "D", "M.1", "M.2", "M.3"), "d,m1,m2,m3"), args, rows{
				values: ds, weight: cycleWeight,
				answer: func(ctx context.Context, turn *batch.Turn, d *big.Int) error {
					var n [3]int64
					for i, method := range []kernel.Method{kernel.M1, kernel.M2, kernel.M3} {
						cycle, err := kernel.Steps(ctx, d, method)
						if err != nil {
							return err
						}
						n[i] = cycle.Steps
					}
					return a.emit(turn, fmt.Sprintf(layout, d, n[0], n[1], n[2]),
						bigField("d", d), countField("m1", n[0]), countField("m2", n[1]), countField("m3", n[2]))
				},
			})
		}),
	}
	ds.addFlags(command.Flags())
	return command
}
