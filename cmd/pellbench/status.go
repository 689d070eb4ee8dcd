package main

import (
	"context"
	"errors"
	"fmt"
	"syscall"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/kernel"
)

// The exit statuses.
const (
	statusAnswered    = 0
	statusFailed      = 1
	statusBadInput    = 2
	statusGaveUp      = 3
	statusInterrupted = 130
)

// inputError marks an error as the fault of the input or the usage.
type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

func badInput(err error) error { return inputError{err} }

func usagef(format string, args ...any) error { return badInput(fmt.Errorf(format, args...)) }

func statusOf(err error) int {
	switch {
	case err == nil, errors.Is(err, syscall.EPIPE): // the reader has all that it wants
		return statusAnswered
	case errors.Is(err, context.Canceled):
		return statusInterrupted
	case errors.Is(err, context.DeadlineExceeded), errors.Is(err, kernel.ErrLimit):
		return statusGaveUp
	case errors.As(err, new(inputError)), errors.Is(err, kernel.ErrInvalid), errors.Is(err, backends.ErrUnknown):
		return statusBadInput
	}
	return statusFailed
}

// finish reports how the command ended, and returns the exit status.
func (a *app) finish(err error) int {
	if err != nil && !a.started {
		err = badInput(err) // it comes from the parsing of flags and arguments
	}
	status := statusOf(err)
	switch {
	case status == statusAnswered:
		return int(a.rowStatus.Load())
	case status == statusInterrupted:
		a.warn("interrupted")
	case errors.Is(err, context.DeadlineExceeded):
		a.warn(fmt.Sprintf("gave up after the timeout of %s", a.timeout))
	default:
		a.warn(err.Error())
	}
	return status
}

// warn writes one line to standard error.
func (a *app) warn(message string) {
	_, _ = fmt.Fprintln(a.stderr, "pellbench:", message) // there is nowhere left to complain
}
