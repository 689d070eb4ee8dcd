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

	"github.com/pellbench/pellbench/cmd/pellbench/internal/batch"
	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/kashihara"
)

const rootColumns = "n,x,y"

// maxFurther bounds --count: the K-th solution has more than K/2 digits.
const maxFurther = 10_000

func (a *app) rootsCommand() *cobra.Command {
	ns := &values{name: "N", alias: "Z", least: 2, inRange: func(*big.Int) bool { return true }}
	var explain bool
	count := atLeast(1)
	command := &cobra.Command{
		Use:     "roots N...",
		Short:   "Find the non-trivial root solutions for z = n",
		Example: "  pellbench kashihara roots 11 --explain\n  pellbench kashihara roots 2..1000 --format plain",
		RunE: a.run(func(ctx context.Context, out io.Writer, args []string) error {
			if count.or(0) > maxFurther {
				return usagef("--count must be at most %d", maxFurther)
			}
			opts := a.options()
			single := ns.input == "" && !slices.ContainsFunc(args, func(arg string) bool { return strings.Contains(arg, "..") })
			return a.each(ctx, a.heading(out, "", rootColumns), args, rows{
				values: ns, weight: rootsWeight,
				answer: func(ctx context.Context, turn *batch.Turn, n *big.Int) error {
					opts := a.onTurn(turn, opts)
					roots, err := kashihara.Roots(ctx, n, opts)
					if err != nil {
						return err
					}
					if count.value != nil {
						roots = firstOf(kashihara.Solutions(n, roots), count.or(0))
					}
					if explain {
						return a.explainRoots(ctx, turn, n, roots, opts)
					}
					if len(roots) > 0 || a.format == formatJSON || a.format == formatText && single {
						_, err = io.WriteString(turn, a.rootLines(n, roots))
					}
					return err
				},
			})
		}),
	}
	command.Flags().BoolVar(&explain, "explain", false, "show the ideals of norm n² − 2, and the verdict on each")
	command.Flags().Var(&count, "count", "the first `K` solutions of the non-trivial classes, not only their roots")
	ns.addFlags(command.Flags())
	return command
}

func rootsWeight(n *big.Int) int {
	switch bits := n.BitLen(); {
	case bits <= 30:
		return 2000
	case bits <= 50:
		return batch.Full / 4
	}
	return batch.Alone
}

func firstOf(solutions iter.Seq[kernel.Solution], count int64) (first []kernel.Solution) {
	for s := range solutions {
		if first = append(first, s); int64(len(first)) == count {
			break
		}
	}
	return first
}

// rootLines returns the output for one n. more is further fields for JSON.
func (a *app) rootLines(n *big.Int, roots []kernel.Solution, more ...field) string {
	if a.format == formatJSON {
		return a.line(append([]field{bigField("n", n), pointsField("solutions", roots)}, more...)...)
	}
	var lines strings.Builder
	for _, root := range roots {
		lines.WriteString(a.render(" "+a.showPoint(root), append([]field{bigField("n", n)}, pointFields(root)...)...))
	}
	switch {
	case a.format != formatText:
		return lines.String()
	case len(roots) == 0:
		return "n = " + a.show(n) + ": only the trivial solutions\n"
	}
	return "n = " + a.show(n) + ": (x, y) =" + lines.String() + "\n"
}

// explainRoots puts the working in the text or the JSON, and otherwise on standard error.
func (a *app) explainRoots(ctx context.Context, turn *batch.Turn, n *big.Int, roots []kernel.Solution, opts kernel.Options) error {
	e, err := kashihara.Explain(ctx, n, opts)
	if err != nil {
		return err
	}
	omega := fmt.Sprintf("√%v", e.M)
	if e.Halves {
		omega = "(1 + " + omega + ")/2"
	}
	write := func(i kashihara.Ideal) string {
		return strings.TrimPrefix(fmt.Sprintf("%v·[%v, %v + %s]", i.Scale, i.Norm, i.R, omega), "1·")
	}
	var primes, norms, quoted, products []string
	for _, p := range e.Primes {
		primes, norms, quoted = append(primes, write(p)), append(norms, p.Norm.String()), append(quoted, jsonString(write(p)))
	}
	text := fmt.Sprintf("n = %v:  n² − 1 = %v²·%v,  n² − 2 = %s\n  prime ideals, each with a conjugate: %s\n",
		n, e.K, e.M, strings.Join(norms, "·"), strings.Join(primes, " "))
	for _, p := range e.Products {
		verdict, fields := "not principal in Z[√(n² − 1)]", []field{textField("ideal", write(p.Ideal)), boolField("principal", p.Root != nil)}
		if p.Root != nil {
			verdict = fmt.Sprintf("principal, (%v + %v√%v)", p.Root.X, new(big.Int).Mul(p.Root.Y, e.K), e.M)
			fields = append(append(fields, boolField("trivial", p.Trivial)), pointFields(*p.Root)...)
		}
		if p.Trivial {
			verdict += ", trivial"
		}
		text, products = text+"  "+write(p.Ideal)+"  "+verdict+"\n", append(products, jsonObject(fields...))
	}
	lines := a.rootLines(n, roots, bigField("k", e.K), bigField("m", e.M),
		field{name: "primes", json: jsonArray(quoted)}, field{name: "ideals", json: jsonArray(products)})
	if a.format == formatText {
		lines = text + lines
	} else if a.format != formatJSON && turn.Flush() == nil {
		a.warn(strings.TrimSpace(text))
	}
	_, err = io.WriteString(turn, lines)
	return err
}
