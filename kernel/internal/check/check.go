// Package check holds an answer against its equation before anyone sees it.
package check

import (
	"math/big"
	"math/bits"

	"github.com/pellbench/pellbench/kernel/internal/arith"
	"github.com/pellbench/pellbench/kernel/internal/decimal"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// ErrFailed says that an answer does not satisfy its equation.
var ErrFailed = fault.New(fault.ErrSelfCheck,
	"self-check failed: the result does not satisfy the equation, so the backend, the hardware or pellbench is at fault")

// Equation is x² − Dy² = Value.
type Equation struct{ D, Value *big.Int }

// Exactly checks p with full-size products.
func (q Equation) Exactly(e arith.Engine, p ring.Pair) error {
	squares := e.Products([2]*big.Int{p.X, p.X}, [2]*big.Int{p.Y, p.Y})
	left := squares[0].Sub(squares[0], e.Mul(new(big.Int), squares[1], q.D))
	if left.Cmp(q.Value) != 0 {
		return ErrFailed
	}
	return nil
}

// ExactlyInDecimal is Exactly on decimal limbs.
func (q Equation) ExactlyInDecimal(e arith.Engine, x, y decimal.Natural) error {
	excess := decimal.Sum(e.Threads, decimal.Term{Factor: big.NewInt(1), Of: decimal.Sqr(e, x)},
		decimal.Term{Factor: new(big.Int).Neg(q.D), Of: decimal.Sqr(e, y)}, new(big.Int).Neg(q.Value), true)
	if len(excess) > 0 { // a negative excess wraps round, and is not zero either
		return ErrFailed
	}
	return nil
}

// Conversion checks that binary words and decimal limbs are the same number.
func Conversion(words []big.Word, limbs decimal.Natural) error {
	if Binary.residues(words) != Decimal.residues(limbs) {
		return ErrFailed
	}
	return nil
}

// Modulus returns the product of the primes that Cheaply uses.
func Modulus() *big.Int {
	m := big.NewInt(1)
	for _, p := range primes {
		m.Mul(m, big.NewInt(int64(p)))
	}
	return m
}

// Modulo checks residues modulo m.
func (q Equation) Modulo(m *big.Int, p ring.Pair) error {
	excess := ring.Order{D: q.D}.RawNorm(ring.Element{A: p.X, B: p.Y})
	if excess.Mod(excess.Sub(excess, q.Value), m).Sign() != 0 {
		return ErrFailed
	}
	return nil
}

// Cheaply checks the limbs of x and y modulo three primes of 58 bits, in linear
// time and without the backend. Damage that is not built to fit those primes
// passes with a chance near 2⁻¹⁷⁰.
func (q Equation) Cheaply(radix *Radix, x, y []big.Word, threads int) error {
	var rx, ry residues
	if threads == 1 || len(x) < parallelLimbs {
		rx, ry = radix.residues(x), radix.residues(y)
	} else {
		rx, ry = radix.residuesOn(threads, x), radix.residuesOn(threads, y)
	}
	d, value := Binary.residues(q.D.Bits()), Binary.residues(q.Value.Bits())
	for i, p := range primes {
		if q.Value.Sign() < 0 {
			value[i] = uint64(p) - value[i]
		}
		if p.mulAdd(rx[i], rx[i], 0) != p.mulAdd(p.mulAdd(ry[i], ry[i], 0), d[i], value[i]) {
			return ErrFailed
		}
	}
	return nil
}

// prime is 2⁵⁸ − c for a small c, so that 2⁵⁸ ≡ c folds a number down.
type prime uint64

const (
	primeBits = 58
	lowBits   = 1<<primeBits - 1
)

var primes = [...]prime{1<<primeBits - 27, 1<<primeBits - 57, 1<<primeBits - 63}

type residues [len(primes)]uint64

// reduce returns hi·2⁶⁴ + lo modulo p.
func (p prime) reduce(hi, lo uint64) uint64 {
	c := 1<<primeBits - uint64(p)
	hi, low := bits.Mul64(hi, c<<(64-primeBits))
	lo, carry := bits.Add64(lo, low, 0)
	r := ((hi+carry)<<(64-primeBits)|lo>>primeBits)*c + lo&lowBits // below 2⁵⁸ + 2²⁵
	return min(r, r-uint64(p))
}

func (p prime) mulAdd(x, y, z uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	lo, carry := bits.Add64(lo, z, 0)
	return p.reduce(hi+carry, lo)
}
