// Package fault holds the kinds of error that all of the kernel's packages
// share. Package kernel exports them.
package fault

import "errors"

// The kinds, which errors.Is tells apart.
var (
	ErrInvalid   = errors.New("invalid input")
	ErrSquare    = Invalid("a perfect square")
	ErrLimit     = errors.New("limit reached")
	ErrSelfCheck = errors.New("self-check failed")
)

type fault struct {
	kind    error
	message string
}

func (f fault) Error() string { return f.message }
func (f fault) Unwrap() error { return f.kind }

// New returns an error of the given kind that reads as the message alone.
func New(kind error, message string) error { return fault{kind, message} }

// Invalid reports input that has no answer.
func Invalid(message string) error { return New(ErrInvalid, message) }

// Limit reports giving up at a stated limit.
func Limit(message string) error { return New(ErrLimit, message) }
