package factor

import (
	"math/big"
	"math/bits"

	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/walk"
)

// expansion is a continued fraction of (P + √D)/Q, where n divides D. It keeps an x with
//
//	x² ≡ ±Q·Π inherited (mod n),
//
// which is its generator θ with √D taken as 0. The sign alternates. As x follows
// the recurrence of the convergents, steps are batched in words until x is wanted.
type expansion struct {
	walk.Double
	start     walk.Double
	negative  bool
	inherited []int32 // factors, as the base numbers them

	n          *big.Int
	x, xPrev   *big.Int // replaced, never changed, so an expansion can be copied
	a, b, c, d uint64   // the steps since: x is ax + b·xPrev, and xPrev is cx + d·xPrev
	ended      bool     // it has come round to its start, or met a quotient too large
}

// newExpansion starts at a reduced ideal whose generator has the image x.
// It returns nil if Q has no inverse modulo n.
func newExpansion(o ring.Order, n *big.Int, from ring.Ideal, x *big.Int) *expansion {
	from = o.Normal(from)
	// The generator before θ is θ(√D − P)/Q.
	xPrev := new(big.Int).ModInverse(from.Q, n)
	if xPrev == nil {
		return nil
	}
	xPrev.Mod(xPrev.Neg(xPrev.Mul(xPrev.Mul(xPrev, x), from.P)), n)
	w := walk.NewDouble(o, from)
	return &expansion{Double: w, start: w, n: n, x: x, xPrev: xPrev, a: 1, d: 1}
}

func (e *expansion) step() {
	q, ok := e.Next()
	if e.ended = !ok || q >= 1<<62 || e.Q == e.start.Q && e.P == e.start.P; e.ended {
		return
	}
	if hi, lo := bits.Mul64(e.a, q); hi|lo>>62 != 0 {
		e.image()
	}
	e.a, e.b, e.c, e.d = q*e.a+e.c, q*e.b+e.d, e.a, e.b
	e.negative = !e.negative
}

// image brings x up to date, and returns it.
func (e *expansion) image() *big.Int {
	var factor, term big.Int
	combine := func(u, v uint64) *big.Int {
		z := new(big.Int).Mul(e.x, factor.SetUint64(u))
		z.Add(z, term.Mul(e.xPrev, factor.SetUint64(v)))
		term.QuoRem(z, e.n, z)
		return z
	}
	e.x, e.xPrev = combine(e.a, e.b), combine(e.c, e.d)
	e.a, e.b, e.c, e.d = 1, 0, 0, 1
	return e.x
}
