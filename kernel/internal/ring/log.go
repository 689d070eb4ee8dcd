package ring

import (
	"math"
	"math/big"
)

// Log returns ln|n|, for n of any length.
func Log(n *big.Int) float64 {
	shift := 0
	if n.BitLen() > 1000 {
		shift = n.BitLen() - 64
		n = new(big.Int).Rsh(n, uint(shift))
	}
	f, _ := n.Float64()
	return math.Log(math.Abs(f)) + float64(shift)*math.Ln2
}

// logLarger returns ln(|A| + |B|√D), in which nothing cancels.
func (o Order) logLarger(e Element) float64 {
	a, b := Log(e.A), Log(e.B)+Log(o.D)/2
	return max(a, b) + math.Log1p(math.Exp(-math.Abs(a-b)))
}

// RawNorm returns A² − B²D, the norm of e·C.
func (o Order) RawNorm(e Element) *big.Int {
	n, t := new(big.Int).Mul(e.A, e.A), new(big.Int).Mul(e.B, e.B)
	return n.Sub(n, t.Mul(t, o.D))
}

// Log returns ln|e|, for e ≠ 0.
func (o Order) Log(e Element) float64 {
	if e.A.Sign()*e.B.Sign() >= 0 {
		return o.logLarger(e) - Log(e.C)
	}
	return Log(o.RawNorm(e)) - o.logLarger(e) - Log(e.C)
}

// Distance returns ½·ln|e/ē|, where ē is the conjugate. It adds under
// multiplication, is 0 for a rational number, and is ln e for a unit.
func (o Order) Distance(e Element) float64 {
	return float64(e.A.Sign()*e.B.Sign()) * (o.logLarger(e) - Log(o.RawNorm(e))/2)
}
