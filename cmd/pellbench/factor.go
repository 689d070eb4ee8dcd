package main

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/kernel/factor"
)

func (a *app) factorCommand() *cobra.Command {
	var method string
	command := &cobra.Command{
		Use:     "factor N",
		Short:   "Find the prime factors of N",
		Example: "  pellbench factor 2^128+1\n  pellbench factor 2^101-1 --method mcfrac",
		Args:    exactly(1),
		RunE: a.runOnIntegers(func(ctx context.Context, out io.Writer, ns []*big.Int) error {
			opts := factor.Options{Method: factor.Method(named(method)), Threads: a.threads}
			if a.meter != nil {
				opts.Progress = func(digits int, fraction float64) {
					a.meter.set(fmt.Sprintf("splitting a number of about %d digits: %.0f%%", digits, 100*fraction))
				}
			}
			result, err := factor.Factor(ctx, ns[0], opts)
			if err != nil {
				return err
			}
			proven := !slices.ContainsFunc(result.Primes, func(p *big.Int) bool { return !factor.Proven(p) })
			return a.emit(a.heading(out, "", "n,factors,proven,terms"), a.show(ns[0])+" = "+a.showProduct(result.Primes)+"\n",
				bigField("n", ns[0]).asDetail(), listField("factors", result.Primes...),
				boolField("proven", proven).asDetail(), countField("terms", result.Terms).asDetail())
		}),
	}
	command.Flags().StringVar(&method, "method", auto, "auto, cfrac or mcfrac")
	return command
}

// showProduct writes primes that are in order as a product of powers.
func (a *app) showProduct(primes []*big.Int) string {
	var powers []string
	for len(primes) > 0 {
		p, k := primes[0], 1
		for k < len(primes) && primes[k].Cmp(p) == 0 {
			k++
		}
		power := a.show(p)
		if primes = primes[k:]; k > 1 {
			power += fmt.Sprint("^", k)
		}
		if !factor.Proven(p) {
			power += " (probable prime)"
		}
		powers = append(powers, power)
	}
	if len(powers) == 0 {
		return "1"
	}
	return strings.Join(powers, " × ")
}
