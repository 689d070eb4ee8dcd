package main

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/cmd/pellbench/internal/expr"
)

// protectNegatives lets an argument such as -5 or -x^2+y=0 go without "--", by
// moving a command's flags in front of one. No short flag takes a value.
func protectNegatives(root *cobra.Command, args []string) []string {
	command, rest, err := root.Find(args)
	if err != nil || command == root || !command.Runnable() {
		return args
	}
	flags := strings.Fields(command.CommandPath())[1:]
	var positional []string
	for i := 0; i < len(rest); i++ {
		arg := rest[i]
		name, long := strings.CutPrefix(arg, "--")
		switch {
		case arg == "--":
			return slices.Concat(flags, []string{"--"}, positional, rest[i+1:])
		case !long && (len(arg) < 2 || arg[0] != '-' || strings.ContainsAny(arg, "0123456789=")):
			positional = append(positional, arg)
			continue
		}
		flags = append(flags, arg)
		if flag := command.Flag(name); long && flag != nil && flag.NoOptDefVal == "" {
			if i++; i == len(rest) {
				return flags // the flag parser says that the value is missing
			}
			flags = append(flags, rest[i])
		}
	}
	return slices.Concat(flags, []string{"--"}, positional)
}

// integer is a flag that takes an expression. It is nil until it is set.
type integer struct {
	value *big.Int
	least *big.Int // nil for no bound
}

func atLeast(n int64) integer { return integer{least: big.NewInt(n)} }

func (f *integer) Type() string { return "integer" }

func (f *integer) String() string {
	if f.value == nil {
		return ""
	}
	return f.value.String()
}

func (f *integer) Set(text string) error {
	n, err := expr.Integer(text)
	if err != nil {
		return err
	}
	if f.least != nil && n.Cmp(f.least) < 0 {
		return fmt.Errorf("it must be at least %s", f.least)
	}
	f.value = n
	return nil
}

// or returns the flag's value, or fallback if it is unset. A value past 2⁶²
// comes back as 2⁶², which no count ever reaches.
func (f *integer) or(fallback int64) int64 {
	switch {
	case f.value == nil:
		return fallback
	case f.value.BitLen() > 62:
		return 1 << 62
	}
	return f.value.Int64()
}

// smallInteger is a flag that takes an expression, and has a default.
type smallInteger int

func (f *smallInteger) Type() string   { return "integer" }
func (f *smallInteger) String() string { return strconv.Itoa(int(*f)) }

func (f *smallInteger) Set(text string) error {
	n := atLeast(1)
	err := n.Set(text)
	*f = smallInteger(n.or(0))
	return err
}

// integers reads each argument as one integer.
func integers(args []string) ([]*big.Int, error) {
	values := make([]*big.Int, len(args))
	for i, arg := range args {
		var err error
		if values[i], err = expr.Integer(arg); err != nil {
			return nil, badInput(err)
		}
	}
	return values, nil
}

// exactly checks the number of arguments, and shows the usage if it is wrong.
func exactly(n int) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		if len(args) != n {
			return usagef("%d arguments given, but the usage is: %s", len(args), command.UseLine())
		}
		return nil
	}
}

// runOnIntegers is run for a command whose arguments are all integers.
func (a *app) runOnIntegers(work func(ctx context.Context, out io.Writer, ns []*big.Int) error) func(*cobra.Command, []string) error {
	return a.run(func(ctx context.Context, out io.Writer, args []string) error {
		ns, err := integers(args)
		if err != nil {
			return err
		}
		return work(ctx, out, ns)
	})
}
