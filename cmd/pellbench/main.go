// Pellbench solves Pell's equation x² − Dy² = N, and compares the ways of doing so.
//
// Run "pellbench --help" for the commands, or read docs/commands.md.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
)

func main() {
	// With SIGPIPE caught, a closed pipe is an error that ends the run in good order.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	ctx, _ := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	a := newApp()
	root := a.root()
	root.SetArgs(protectNegatives(root, os.Args[1:]))
	os.Exit(a.finish(root.ExecuteContext(ctx)))
}

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "pellbench",
		Short: "Solve Pell's equation x² − Dy² = N, and compare the ways of doing so",
		Long: `Solve Pell's equation x² − Dy² = N, and compare the ways of doing so.

An integer may be an expression: 10^15+159, 2**64-59, 1e15+159, 0x3D, 1_000_003.
Exit status: 0 answered, 1 failed, 2 bad input, 3 gave up at a limit, 130 interrupted.`,
		Example:       "  pellbench solve 61\n  pellbench solve 10^14+31 --output x.txt\n  pellbench compare",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(a.workerCommand(), a.versionCommand())
	a.addFlags(root.PersistentFlags())
	for _, group := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{"Solving", []*cobra.Command{a.solveCommand(), a.infoCommand(), a.unitCommand()}},
		{"Other equations", []*cobra.Command{a.conicCommand(), a.formCommand(), a.cornacchiaCommand(), a.kuttakaCommand()}},
		{"Showing the steps", []*cobra.Command{a.traceCommand(), a.cfCommand(), a.bhavanaCommand()}},
		{"Applications", []*cobra.Command{a.kashiharaCommand(), a.factorCommand()}},
		{"Comparing", []*cobra.Command{a.stepsCommand(), a.compareCommand(), a.reportCommand(), a.pickCommand(), a.backendsCommand()}},
	} {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title + ":"})
		for _, command := range group.commands {
			command.GroupID = group.title
			root.AddCommand(command)
		}
	}
	return root
}
