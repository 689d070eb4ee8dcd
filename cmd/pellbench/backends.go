package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/backends"
)

func (a *app) backendsCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "backends",
		Short:   "List the backends, and what each runs on here",
		Example: "  pellbench backends",
		Args:    exactly(0),
		RunE: a.run(func(_ context.Context, out io.Writer, _ []string) error {
			out = a.heading(out, "", "name,available,detail")
			for _, status := range backends.List() {
				state := "available"
				if !status.Available {
					state = "unavailable"
				}
				err := a.emit(out, fmt.Sprintf("%-4s %-12s %s\n", status.Name, state, status.Detail),
					textField("name", status.Name), boolField("available", status.Available), textField("detail", status.Detail))
				if err != nil {
					return err
				}
			}
			return nil
		}),
	}
}
