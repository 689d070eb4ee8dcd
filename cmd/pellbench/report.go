package main

import (
	"context"
	"errors"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/bench"
	"github.com/pellbench/pellbench/cmd/pellbench/internal/expr"
)

// reportFormats are the formats that compare and report have beyond the usual four.
var reportFormats = []string{"markdown", "html", "svg"}

func (a *app) reportCommand() *cobra.Command {
	var failOver string
	var merge bool
	command := &cobra.Command{
		Use:   "report FILE...",
		Short: "Report on saved results, or on the change from an old file to a new one",
		Long: `Report on results saved by compare --save or by go test -bench.
Given two files, report what changed from the first to the second.
The formats are text, plain, csv, json, markdown, html, and svg for the first chart alone.`,
		Example: `  pellbench report run.txt --format html --output report.html
  pellbench report old.txt new.txt --fail-over 5`,
		RunE: a.run(func(_ context.Context, out io.Writer, args []string) error {
			percent, err := strconv.ParseFloat(strings.TrimSuffix(failOver, "%"), 64)
			switch {
			case len(args) == 0:
				return usagef("no file given: save one with compare --save FILE")
			case failOver != "" && (err != nil || !(percent >= 0)):
				return usagef("--fail-over %s must be a percentage, such as 5", expr.Quote(failOver))
			case failOver != "" && (len(args) != 2 || merge):
				return usagef("--fail-over needs two files, the old and the new")
			case len(args) > 2 && !merge:
				return usagef("%d files given: give an old and a new one to compare, or --merge to pool them", len(args))
			}
			sets, err := readResults(args)
			if err != nil {
				return badInput(err)
			}
			if merge || len(sets) == 1 {
				return bench.Pool(strings.Join(args, ", "), sets...).Report(out, a.format)
			}
			if failOver != "" {
				if err = sets[1].Gate(sets[0], percent); errors.Is(err, bench.ErrRegression) {
					// The report is still wanted, also in an --output file.
					defer a.warn(err.Error())
					a.rowStatus.Store(statusFailed)
					a.answered.Store(true)
				} else if err != nil {
					return err
				}
			}
			return sets[1].ReportSince(sets[0], out, a.format)
		}, reportFormats...),
	}
	command.Flags().StringVar(&failOver, "fail-over", "", "exit with status 1 if anything is slower by more than `PERCENT`")
	command.Flags().BoolVar(&merge, "merge", false, "pool the files as one run, such as the shards of compare")
	return command
}

func readResults(names []string) ([]*bench.Results, error) {
	sets := make([]*bench.Results, len(names))
	for i, name := range names {
		err := withInput(name, func(in io.Reader) (err error) {
			sets[i], err = bench.Read(name, in)
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return sets, nil
}

// withInput calls read on the named file, or on standard input for "-".
func withInput(name string, read func(io.Reader) error) error {
	if name == "-" {
		return read(os.Stdin)
	}
	file, err := openInput(name)
	if err != nil {
		return err
	}
	return errors.Join(read(file), file.Close())
}
