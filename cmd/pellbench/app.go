package main

import (
	"context"
	"errors"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/term"

	"github.com/pellbench/pellbench/cmd/pellbench/internal/sink"
)

// app is one run of the command: its streams, and the flags that every subcommand takes.
type app struct {
	stdout, stderr io.Writer
	meter          *meter // nil unless standard error is a terminal

	format  string
	output  string
	threads int
	timeout time.Duration

	started    bool         // the flags and arguments were accepted
	answered   atomic.Bool  // some row of a batch got its answer
	keepOutput atomic.Bool  // the output is whole even though the work was stopped
	rowStatus  atomic.Int32 // the worst status among the rows
}

func newApp() *app {
	a := &app{stdout: os.Stdout, stderr: os.Stderr}
	widenPipe(os.Stdout)
	if isTerminal(os.Stderr) && os.Getenv("TERM") != "dumb" {
		a.meter = &meter{terminal: os.Stderr}
		a.stderr = a.meter.sharing(os.Stderr)
		if isTerminal(os.Stdout) {
			a.stdout = a.meter.sharing(os.Stdout)
		}
	}
	return a
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// The output formats that every command has.
const (
	formatText  = "text"
	formatPlain = "plain"
	formatJSON  = "json"
	formatCSV   = "csv"
)

// maxThreads is far above any machine, and keeps a slip from exhausting memory.
const maxThreads = 4096

func (a *app) addFlags(flags *pflag.FlagSet) {
	flags.StringVar(&a.format, "format", formatText, "text, plain, json or csv")
	flags.StringVar(&a.output, "output", "", "write the results to `FILE`, whole or not at all")
	a.threads = runtime.GOMAXPROCS(0)
	flags.Var((*smallInteger)(&a.threads), "threads", "use at most `T` threads")
	flags.DurationVar(&a.timeout, "timeout", 0, "give up after this `DURATION`, such as 90s or 2h")
}

// toTerminal reports whether a person is reading the results as they come.
func (a *app) toTerminal() bool {
	return a.format == formatText && (a.output == "" || a.output == "-") && isTerminal(os.Stdout)
}

// action is the work of a command. It writes its results to out.
type action func(ctx context.Context, out io.Writer, args []string) error

// grace is how long cancelled work gets to return. A product in GMP cannot be
// interrupted, so after that the process leaves without it.
const grace = 700 * time.Millisecond

// run gives an action the behaviour of the shared flags. It may have more
// formats than the usual four.
func (a *app) run(work action, moreFormats ...string) func(*cobra.Command, []string) error {
	return func(command *cobra.Command, args []string) error {
		formats := append([]string{formatText, formatPlain, formatJSON, formatCSV}, moreFormats...)
		switch {
		case !slices.Contains(formats, a.format):
			return usagef("unknown format %q: choose from %s", a.format, strings.Join(formats, ", "))
		case a.threads > maxThreads:
			return usagef("--threads must be from 1 to %d", maxThreads)
		case a.timeout < 0:
			return usagef("--timeout cannot be negative")
		}
		a.started = true
		if a.threads < runtime.GOMAXPROCS(0) {
			runtime.GOMAXPROCS(a.threads)
		}
		ctx := command.Context()
		if a.timeout > 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeout(ctx, a.timeout)
			defer cancel()
		}
		defer a.meter.start()()
		if a.output == "" || a.output == "-" {
			return await(ctx, func() error { return work(ctx, a.stdout, args) })
		}
		file, err := sink.Create(a.output)
		if err != nil {
			return err
		}
		defer file.Discard()
		if err := await(ctx, func() error { return work(ctx, file, args) }); err != nil {
			if a.keepOutput.Load() {
				return errors.Join(err, file.Commit())
			}
			return err
		}
		if a.rowStatus.Load() != statusAnswered && !a.answered.Load() {
			return nil // every row was refused, so an old file stays
		}
		return file.Commit()
	}
}

func await(ctx context.Context, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- work() }()
	select {
	case err := <-done:
		if err != nil && ctx.Err() != nil {
			return ctx.Err() // not its cause, which names a signal
		}
		return err
	case <-ctx.Done():
	}
	select {
	case <-done: //nolint:errcheck // whatever the work says now, it was cancelled
	case <-time.After(grace):
	}
	return ctx.Err()
}
