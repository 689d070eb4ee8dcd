package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/kernel/kashihara"
)

func (a *app) kashiharaCommand() *cobra.Command {
	return parent("kashihara", "Solve x² − 1 = (y² − 1)(z² − 1)",
		a.rootsCommand(), a.descendCommand(), a.treeCommand(), a.censusCommand())
}

func solutionFields(s kashihara.Solution) []field {
	return []field{bigField("x", s.X), bigField("y", s.Y), bigField("z", s.Z)}
}

func (a *app) showSolution(s kashihara.Solution) string {
	return "(" + a.show(s.X) + ", " + a.show(s.Y) + ", " + a.show(s.Z) + ")"
}

func (a *app) descendCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "descend Y Z",
		Short:   "Go down from a solution to a trivial one",
		Example: "  pellbench kashihara descend 839 33539",
		Args:    exactly(2),
		RunE: a.runOnIntegers(func(ctx context.Context, out io.Writer, ns []*big.Int) error {
			path, ok := kashihara.Descend(ns[0], ns[1])
			if !ok {
				const verdict = "(y² − 1)(z² − 1) + 1 is not a square"
				if a.format != formatText {
					a.warn("no solution has that y and z: " + verdict)
				}
				return a.noSolution(a.heading(out, "", "x,y,z"), fmt.Sprintf("For y = %s and z = %s, %s:\n", a.show(ns[0]), a.show(ns[1]), verdict))
			}
			l := newListing(ctx, a.heading(out, "(x, y, z), down to a trivial solution:\n", "x,y,z"))
			for s := range path {
				if !l.put(a.render("  "+a.showSolution(s)+"\n", solutionFields(s)...)) {
					break
				}
			}
			return l.close()
		}),
	}
}

const formatDot = "dot"

// bounded makes a subcommand that needs --bound.
func (a *app) bounded(command *cobra.Command, work func(context.Context, io.Writer, *big.Int) error, moreFormats ...string) *cobra.Command {
	bound := atLeast(1)
	command.Args = exactly(0)
	command.RunE = a.run(func(ctx context.Context, out io.Writer, _ []string) error {
		if bound.value == nil {
			return usagef("%s needs --bound B", command.Name())
		}
		return work(ctx, out, bound.value)
	}, moreFormats...)
	command.Flags().Var(&bound, "bound", "the largest z, `B`")
	return command
}

func (a *app) treeCommand() *cobra.Command {
	return a.bounded(&cobra.Command{
		Use:     "tree",
		Short:   "Grow every solution with y < z ≤ B from the trivial ones; --format dot is for Graphviz",
		Example: "  pellbench kashihara tree --bound 200 --format dot",
	}, func(ctx context.Context, out io.Writer, bound *big.Int) error {
		headed := a.heading(out, "(x, y, z), each under the one it grows from:\n", "x,y,z,depth")
		l := newListing(ctx, headed)
		name := func(s kashihara.Solution) string { return fmt.Sprintf(`"%v, %v, %v"`, s.X, s.Y, s.Z) }
		if a.format == formatDot {
			l.put("digraph kashihara {\n  rankdir=LR;\n  node [shape=box];\n")
		}
		for node := range kashihara.Tree(bound) {
			var line string
			switch {
			case a.format != formatDot:
				line = a.render(strings.Repeat("  ", node.Depth+1)+a.showSolution(node.Solution)+"\n",
					append(solutionFields(node.Solution), countField("depth", int64(node.Depth)).asDetail())...)
			case node.Parent == nil:
				line = "  " + name(node.Solution) + " [style=dashed];\n"
			default:
				line = "  " + name(*node.Parent) + " -> " + name(node.Solution) + ";\n"
			}
			if !l.put(line) {
				break
			}
		}
		if a.format == formatDot {
			l.put("}\n")
		}
		return cmp.Or(l.close(), headed.finish())
	}, formatDot)
}

func (a *app) censusCommand() *cobra.Command {
	return a.bounded(&cobra.Command{
		Use:     "census",
		Short:   "List every n ≤ B with two or more pairs of non-trivial roots",
		Example: "  pellbench kashihara census --bound 10^9",
	}, func(ctx context.Context, w io.Writer, bound *big.Int) error {
		all, err := kashihara.Census(ctx, bound, a.options())
		out := a.heading(w, "Found in the tree, and each confirmed by its ideals:\n", rootColumns)
		for i := 0; i < len(all) && err == nil; i++ {
			_, err = io.WriteString(out, a.rootLines(all[i].N, all[i].Roots))
		}
		if err != nil {
			return err
		}
		return out.finish()
	})
}
