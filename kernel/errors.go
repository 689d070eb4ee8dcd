package kernel

import "github.com/pellbench/pellbench/kernel/internal/fault"

// The kinds of error, for errors.Is. The packages below kernel use them too.
var (
	// ErrInvalid reports arguments that have no answer, or options that conflict.
	ErrInvalid = fault.ErrInvalid
	// ErrSquare is the ErrInvalid of a D that is a perfect square.
	ErrSquare = fault.ErrSquare
	// ErrLimit reports giving up at a stated limit. It says nothing about
	// whether a solution exists.
	ErrLimit = fault.ErrLimit
	// ErrSelfCheck reports a result that failed its check, and was withheld.
	ErrSelfCheck = fault.ErrSelfCheck
)
