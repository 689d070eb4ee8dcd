// Package fft is the backend on github.com/remyoudompheng/bigfft, a
// Schönhage–Strassen multiplier in Go. That library has no squaring path and no
// threads, and hands short operands to math/big.
package fft

import (
	"math/big"

	"github.com/remyoudompheng/bigfft"

	mathbig "github.com/pellbench/pellbench/backends/big"
)

// crossover is the length in words up to which bigfft calls math/big. Doing so
// here saves the copy of the result, and keeps math/big's squaring.
const crossover = 1800

// Backend multiplies with bigfft. The zero value is ready to use.
type Backend struct{}

// Name returns "fft".
func (Backend) Name() string { return "fft" }

// Detail names the library.
func (Backend) Detail() string { return "github.com/remyoudompheng/bigfft" }

// Mul sets z = x·y.
func (Backend) Mul(z, x, y []big.Word) {
	if min(len(x), len(y)) <= crossover {
		mathbig.Backend{}.Mul(z, x, y)
		return
	}
	var a, b big.Int
	n := copy(z, bigfft.Mul(a.SetBits(x), b.SetBits(y)).Bits())
	clear(z[n:])
}

// Sqr sets z = x².
func (b Backend) Sqr(z, x []big.Word) {
	if len(x) <= crossover {
		mathbig.Backend{}.Sqr(z, x)
		return
	}
	b.Mul(z, x, x)
}
