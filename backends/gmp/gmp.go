// Package gmp is the backend on the system's GNU MP library.
//
// The binding is pellbench's own. It loads the shared library at run time and
// calls a few mpn functions straight on Go's slices, so a build needs no GMP
// headers, no number is copied, and a program that does not ask for this
// backend runs without the library. The variable PELLBENCH_GMP_LIBRARY names
// the library file when the loader would not find it.
//
// GMP aborts the process when its scratch space cannot be allocated. The kernel
// therefore checks the size of an answer against the free memory first.
package gmp

import (
	"math/big"
	"slices"
	"sync"
)

// Backend multiplies with GMP. Get one from [Open].
type Backend struct{ lib *library }

var loadOnce = sync.OnceValues(load)

// Open loads libgmp. The error says what to install.
func Open() (*Backend, error) {
	lib, err := loadOnce()
	if err != nil {
		return nil, err
	}
	return &Backend{lib}, nil
}

// Name returns "gmp".
func (*Backend) Name() string { return "gmp" }

// Detail gives the version of the loaded library.
func (b *Backend) Detail() string { return "GMP " + b.lib.version }

// Mul sets z = x·y.
func (b *Backend) Mul(z, x, y []big.Word) {
	if len(x) < len(y) {
		x, y = y, x // mpn_mul wants the longer operand first
	}
	if len(y) == 0 {
		clear(z)
		return
	}
	b.lib.mul(z[:len(x)+len(y)], x, y)
}

// Sqr sets z = x².
func (b *Backend) Sqr(z, x []big.Word) {
	if len(x) > 0 {
		b.lib.sqr(z[:2*len(x)], x)
	}
}

// QuoRem sets q and r to the quotient and remainder of x by y.
func (b *Backend) QuoRem(q, r, x, y []big.Word) {
	if y[len(y)-1] == 0 {
		panic("gmp: the divisor's top word is zero") // GMP would raise SIGFPE
	}
	b.lib.quoRem(q[:len(x)-len(y)+1], r[:len(y)], x, y)
}

// AppendDecimal appends the decimal digits of x.
func (b *Backend) AppendDecimal(dst []byte, x []big.Word) []byte {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	if len(x) == 0 {
		return append(dst, '0')
	}
	// mpn_get_str destroys its operand, and may touch one word and one digit
	// more than it needs. A word holds fewer than 20 digits.
	scratch := append(make([]big.Word, 0, len(x)+1), x...)
	room := 20*len(x) + 1
	dst = slices.Grow(dst, room)
	digits := dst[len(dst) : len(dst)+room]
	digits = digits[:b.lib.digits(digits, scratch)]
	for digits[0] == 0 {
		digits = digits[1:]
	}
	for _, digit := range digits {
		dst = append(dst, '0'+digit)
	}
	return dst
}
