// Package big is the backend on Go's math/big. It is always available, and its
// products stop at Karatsuba's method.
package big

import (
	"math/big"
	"runtime"
)

// Backend multiplies with math/big. The zero value is ready to use.
type Backend struct{}

// Name returns "big".
func (Backend) Name() string { return "big" }

// Detail names the Go release whose math/big is in use.
func (Backend) Detail() string { return "math/big, " + runtime.Version() }

// Mul sets z = x·y.
func (Backend) Mul(z, x, y []big.Word) {
	var a, b, c big.Int
	c.SetBits(z[:0:len(z)]).Mul(a.SetBits(x), b.SetBits(y))
	settle(z, c.Bits())
}

// Sqr sets z = x².
func (Backend) Sqr(z, x []big.Word) {
	var a, c big.Int
	a.SetBits(x)
	c.SetBits(z[:0:len(z)]).Mul(&a, &a) // math/big squares when the pointers are equal
	settle(z, c.Bits())
}

// QuoRem sets q and r to the quotient and remainder of x by y.
func (Backend) QuoRem(q, r, x, y []big.Word) {
	var a, b, quo, rem big.Int
	quo.SetBits(q[:0:len(q)]).QuoRem(a.SetBits(x), b.SetBits(y), &rem)
	settle(q, quo.Bits())
	settle(r, rem.Bits())
}

// settle leaves v in z, padded with zeros. math/big has usually built it there.
func settle(z, v []big.Word) {
	if len(v) > 0 && &v[0] != &z[0] {
		copy(z, v)
	}
	clear(z[len(v):])
}
