package kernel

import (
	"fmt"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/fault"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// The kinds of error, for errors.Is. The packages below kernel use them too.
var (
	// ErrInvalid reports arguments that have no answer, or options that conflict.
	ErrInvalid = fault.ErrInvalid
	// ErrSquare is the ErrInvalid of a D that is a perfect square.
	ErrSquare = fault.Invalid("a perfect square")
	// ErrLimit reports giving up at a stated limit. It says nothing about
	// whether a solution exists.
	ErrLimit = fault.ErrLimit
	// ErrSelfCheck reports a result that failed its check, and was withheld.
	ErrSelfCheck = fault.ErrSelfCheck
)

// newOrder checks d, and returns Z[√d] for sigma = 1 or the order of
// discriminant d for sigma = 2.
func newOrder(d *big.Int, sigma int64) (ring.Order, error) {
	name := "D"
	if sigma == 2 {
		name = "the discriminant"
	}
	switch {
	case d == nil:
		return ring.Order{}, fault.Invalid(name + " is nil")
	case d.Sign() <= 0:
		return ring.Order{}, fault.Invalid(fmt.Sprintf("%s must be positive, and %s is not", name, fault.Brief(d)))
	case sigma == 2 && d.Bit(1) == 1:
		return ring.Order{}, fault.Invalid(fault.Brief(d) + " is no discriminant: it must be 0 or 1 modulo 4 (that of Z[√D] is 4D)")
	}
	o, ok := ring.NewOrder(new(big.Int).Set(d), sigma)
	if !ok {
		return o, fmt.Errorf("%s = %s is %w, so there are only the trivial solutions", name, fault.Brief(d), ErrSquare)
	}
	return o, nil
}
