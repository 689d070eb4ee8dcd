// Package word is number theory in one and two machine words.
package word

import (
	"math/big"
	"math/bits"
)

// Wide is a signed integer of 128 bits, in two's complement.
type Wide struct {
	Hi int64
	Lo uint64
}

// WideOf returns 0 ≤ n < 2¹²⁷.
func WideOf(n *big.Int) Wide {
	var words [2]big.Word
	copy(words[:], n.Bits())
	return Wide{Hi: int64(words[1]), Lo: uint64(words[0])}
}

// Mul returns a·b.
func Mul(a, b int64) Wide {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	return Wide{Hi: int64(hi) - a>>63&b - b>>63&a, Lo: lo}
}

// Add returns x + y.
func (x Wide) Add(y Wide) Wide {
	lo, carry := bits.Add64(x.Lo, y.Lo, 0)
	return Wide{Hi: x.Hi + y.Hi + int64(carry), Lo: lo}
}

// abs returns |x|, and all ones if x < 0.
func (x Wide) abs() (hi, lo uint64, negative int64) {
	negative = x.Hi >> 63
	lo, borrow := bits.Sub64(x.Lo^uint64(negative), uint64(negative), 0)
	return uint64(x.Hi^negative) - uint64(negative) - borrow, lo, negative
}

// Quo returns x/d rounded towards zero, for d > 0. The quotient must fit an int64.
func (x Wide) Quo(d int64) int64 {
	hi, lo, negative := x.abs()
	q, _ := bits.Div64(hi, lo, uint64(d))
	return int64(q) ^ negative - negative
}

// Mod returns x modulo m > 0, from 0 to m − 1.
func (x Wide) Mod(m int64) int64 {
	hi, lo, negative := x.abs()
	if hi >= uint64(m) {
		hi %= uint64(m)
	}
	_, rest := bits.Div64(hi, lo, uint64(m))
	r := int64(rest) ^ negative - negative
	return r + r>>63&m
}

// Mod returns a modulo m > 0, from 0 to m − 1.
func Mod(a, m int64) int64 {
	r := a % m
	return r + r>>63&m
}

// Sub returns x − y.
func (x Wide) Sub(y Wide) Wide {
	lo, borrow := bits.Sub64(x.Lo, y.Lo, 0)
	return Wide{Hi: x.Hi - y.Hi - int64(borrow), Lo: lo}
}

// Times returns k·x, modulo 2¹²⁸.
func (x Wide) Times(k uint64) Wide {
	hi, lo := bits.Mul64(x.Lo, k)
	return Wide{Hi: int64(hi) + x.Hi*int64(k), Lo: lo}
}

// Big returns x ≥ 0.
func (x Wide) Big() *big.Int { return new(big.Int).SetBits([]big.Word{big.Word(x.Lo), big.Word(x.Hi)}) }
