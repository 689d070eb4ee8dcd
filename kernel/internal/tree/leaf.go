package tree

import (
	"math/big"
	"math/bits"

	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// leafQuotients is the number of partial quotients in a leaf, about 40 words'
// worth. Folding is quadratic, and past this a tree node is cheaper.
const leafQuotients = 1536

// leafRoom is the length in words that a leaf's numbers seldom pass.
const leafRoom = leafQuotients / 32

// leaf is a stretch of the walk that begins at the stop (u, m).
type leaf struct {
	u, m      int64
	quotients []uint64
}

// element returns θ_end/θ_start. With θₙ₊₁ = ℓθₙ + θₙ₋₁ the end is Aθ + Bθ₋ in
// terms of the start, and θ₋ = θ(√D − u)/m, so the ratio is (Am − Bu + B√D)/m.
func (l leaf) element() ring.Element {
	aWords, bWords := fold(l.quotients, make([]big.Word, 2*(len(l.quotients)/32+2)))
	a, b := new(big.Int).SetBits(aWords), new(big.Int).SetBits(bWords)
	if l.m == 1 && l.u == 0 {
		return ring.Element{A: a, B: b, C: big.NewInt(1)}
	}
	m := big.NewInt(l.m)
	a.Sub(new(big.Int).Mul(a, m), new(big.Int).Mul(b, big.NewInt(l.u)))
	return ring.Element{A: a, B: b, C: m}
}

// fold returns the row (A, B) = (1, 0)·Π [ℓ 1; 1 0], last quotient first. A run
// of quotients is multiplied out in words, and reaches the long row as one batch.
// A and B begin in the two halves of words, and move out if they outgrow them.
func fold(quotients []uint64, words []big.Word) (a, b []big.Word) {
	room := len(words) / 2
	x, y := words[:1:room], words[room:room+1]
	x[0], y[0] = 1, 0
	batch := identity
	for i := len(quotients) - 1; i >= 0; i-- {
		l := quotients[i]
		hi, lo := bits.Mul64(batch.a, l)
		if hi|lo>>62 != 0 {
			x, y = batch.apply(x, y)
			batch, lo = identity, l
		}
		batch = matrix{a: lo + batch.b, b: batch.a, c: batch.c*l + batch.d, d: batch.c}
	}
	return batch.apply(x, y)
}

// matrix is [a b; c d]. Its largest entry is a = ℓb + b₋ with b₋ ≤ b and
// ℓb < 2⁶², so every entry is below 2⁶³.
type matrix struct{ a, b, c, d uint64 }

var identity = matrix{a: 1, d: 1}

// apply multiplies the row (x, y) by m, in place if there is room for a word more.
func (m matrix) apply(x, y []big.Word) (newX, newY []big.Word) {
	var carryX, carryY uint64
	y = y[:len(x)]
	for i := range x {
		var lowX, lowY uint64
		carryX, lowX = dot(uint64(x[i]), m.a, uint64(y[i]), m.c, carryX)
		carryY, lowY = dot(uint64(x[i]), m.b, uint64(y[i]), m.d, carryY)
		x[i], y[i] = big.Word(lowX), big.Word(lowY)
	}
	if carryX|carryY == 0 {
		return x, y
	}
	return append(x, big.Word(carryX)), append(y, big.Word(carryY))
}

// dot returns xa + yb + carry, which fits two words when a, b < 2⁶³.
func dot(x, a, y, b, carry uint64) (hi, lo uint64) {
	hi, lo = bits.Mul64(x, a)
	hi2, lo2 := bits.Mul64(y, b)
	lo, c := bits.Add64(lo, lo2, 0)
	hi, _ = bits.Add64(hi, hi2, c)
	lo, c = bits.Add64(lo, carry, 0)
	hi, _ = bits.Add64(hi, 0, c)
	return hi, lo
}
