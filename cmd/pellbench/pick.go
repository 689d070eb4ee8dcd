package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/big"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/bench"
	"github.com/pellbench/pellbench/cmd/pellbench/internal/sink"
	"github.com/pellbench/pellbench/kernel"
)

func (a *app) pickCommand() *cobra.Command {
	var save bool
	command := &cobra.Command{
		Use:     "pick [D]",
		Short:   "Find the fastest strategy and backend here, by size or for one D",
		Example: "  pellbench pick --save\n  pellbench pick 10^12+91",
		Args:    cobra.MaximumNArgs(1),
		RunE: a.runOnIntegers(func(ctx context.Context, out io.Writer, ds []*big.Int) error {
			calibration := bench.Calibration{Threads: a.threads, Progress: a.meter.set}
			if len(ds) == 1 {
				if err := a.pickFor(ctx, out, calibration, ds[0]); err != nil || !save {
					return err
				}
				out = io.Discard
			}
			profile, err := calibration.Profile(ctx)
			if err == nil {
				err = a.printProfile(out, profile)
			}
			if err != nil || !save {
				return err
			}
			return a.saveProfile(profile)
		}),
	}
	command.Flags().BoolVar(&save, "save", false, "keep the ranking in your configuration folder, for auto to follow")
	return command
}

func (a *app) pickFor(ctx context.Context, out io.Writer, calibration bench.Calibration, d *big.Int) error {
	choice, err := calibration.Pick(ctx, d)
	if err != nil {
		return err
	}
	return a.emit(a.heading(out, "", "d,digits,strategy,backend"),
		fmt.Sprintf("For D = %s (%s digits) the fastest is --strategy %s --backend %s\n", a.show(d), grouped(choice.Digits), choice.Strategy, choice.Backend),
		bigField("d", d), countField("digits", choice.Digits), textField("strategy", string(choice.Strategy)), textField("backend", choice.Backend))
}

func (a *app) printProfile(out io.Writer, profile []kernel.Choice) error {
	const layout = "%-28s %-9s %s\n"
	out = a.heading(out, fmt.Sprintf(layout, "digits of x", "strategy", "backend"), "from_digits,strategy,backend")
	for i, choice := range profile {
		sizes := grouped(choice.Digits) + " and more"
		if i+1 < len(profile) {
			sizes = grouped(choice.Digits) + " to " + grouped(profile[i+1].Digits)
		}
		err := a.emit(out, fmt.Sprintf(layout, sizes, choice.Strategy, choice.Backend),
			countField("from_digits", choice.Digits), textField("strategy", string(choice.Strategy)), textField("backend", choice.Backend))
		if err != nil {
			return err
		}
	}
	return nil
}

func profilePath() (string, error) {
	folder, err := os.UserConfigDir()
	return filepath.Join(folder, "pellbench", "profile.json"), err
}

func (a *app) saveProfile(profile []kernel.Choice) error {
	path, err := profilePath()
	if err != nil {
		return err
	}
	data, err := bench.MarshalProfile(profile)
	if err == nil {
		err = os.MkdirAll(filepath.Dir(path), 0o777)
	}
	if err == nil {
		err = sink.WriteFile(path, data)
	}
	if err == nil {
		a.warn("saved the profile as " + path)
	}
	return err
}

// loadProfile returns the saved profile, or nil, and a sentence that says which and why.
func loadProfile() ([]kernel.Choice, string) {
	path, err := profilePath()
	if err != nil {
		return nil, "no saved profile: " + err.Error()
	}
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, "no saved profile: `pellbench pick --save` makes one"
	}
	var profile []kernel.Choice
	if err == nil {
		profile, err = bench.UnmarshalProfile(data)
	}
	if err != nil {
		return nil, fmt.Sprintf("ignoring the profile %s: %v", path, err)
	}
	return profile, "following the profile " + path
}
