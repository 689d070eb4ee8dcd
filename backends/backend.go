// Package backends defines who multiplies, and chooses among the
// implementations that ship with pellbench.
//
// Go owns every number. A natural number is a little-endian []big.Word, as
// [big.Int.Bits] returns it, and a backend is a few operations on such slices,
// so changing backend copies nothing. [Backend] is all that the kernel needs.
// It uses each of the other interfaces when a backend has it.
//
// For every method: operands may be empty or have high zero words, and are not
// changed; results overlap neither an operand nor each other, hold anything on
// entry, and are written in full. All methods are safe for concurrent use.
// Package backendtest checks these rules.
package backends

import (
	"context"
	"math/big"
)

// Backend multiplies natural numbers.
type Backend interface {
	// Name identifies the backend in reports and messages.
	Name() string
	// Mul sets z = x·y, where len(z) = len(x) + len(y).
	Mul(z, x, y []big.Word)
	// Sqr sets z = x², where len(z) = 2·len(x).
	Sqr(z, x []big.Word)
}

// Divider is a backend with a division of its own. Without one, the kernel
// divides by way of Mul.
type Divider interface {
	// QuoRem sets q and r to the quotient and remainder of x by y. The top word
	// of y is not zero, len(x) ≥ len(y) = len(r), and len(q) = len(x) − len(y) + 1.
	QuoRem(q, r, x, y []big.Word)
}

// Formatter is a backend with a conversion to text of its own.
type Formatter interface {
	// AppendDecimal appends the decimal digits of x, with no leading zero.
	AppendDecimal(dst []byte, x []big.Word) []byte
}

// Parallel is a backend that spreads one product over several threads.
type Parallel interface {
	// MulParallel is Mul on at most the given number of threads. When x and y
	// are the same slice it squares.
	MulParallel(z, x, y []big.Word, threads int)
	// SqrMul sets xx = x² and xy = x·y, sharing the work that both do on x.
	SqrMul(xx, xy, x, y []big.Word, threads int)
}

// Decimal is a backend that also multiplies numbers whose words are limbs below
// 10¹⁸. An answer that is computed in those needs no conversion to be written.
type Decimal interface {
	// MulDecimal and SqrMulDecimal are the methods of [Parallel], in decimal limbs.
	MulDecimal(z, x, y []big.Word, threads int)
	SqrMulDecimal(xx, xy, x, y []big.Word, threads int)
	// ToDecimal returns the binary number x in decimal limbs, with no high zero
	// limb, or else the context's error.
	ToDecimal(ctx context.Context, x []big.Word, threads int) ([]big.Word, error)
}
