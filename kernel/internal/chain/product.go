package chain

import (
	"context"
	"math"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Product is First·Unit^Power, where First may be missing.
type Product struct {
	First *Chain
	Unit  Chain
	Power *big.Int // not negative
}

// Norm returns the norm of p.
func (p Product) Norm() *big.Int {
	norm := big.NewInt(1)
	if p.First != nil {
		norm.Set(p.First.Norm)
	}
	if p.Unit.Norm.Sign() < 0 && p.Power.Bit(0) == 1 {
		norm.Neg(norm)
	}
	return norm
}

// RoughLog returns ln c, to the precision of a float64.
func (c Chain) RoughLog() float64 {
	log := c.Order.Log(c.Order.Member(c.Start))
	for _, link := range c.Links {
		log = 2*log + c.Order.Log(link.Gamma)
	}
	return log
}

// precision returns a precision that leaves that many bits after p's squarings
// have each doubled the relative error.
func (p Product) precision(bits int) precision {
	links := len(p.Unit.Links) + p.Power.BitLen()
	if p.First != nil {
		links = max(links, len(p.First.Links))
	}
	return precision(bits + links + 16)
}

func (p Product) enclose(prec precision) interval {
	x := prec.pow(prec.chain(p.Unit), p.Power)
	if p.First != nil {
		x = prec.mul(x, prec.chain(*p.First))
	}
	return x
}

// MaxLog bounds the logarithm of a product that Log and Ends can describe, so
// that its binary exponent fits an int64.
const MaxLog = 0x1p60

const ln2 = "0.693147180559945309417232121458176568075500134360255"

// Log returns ln p, with an error below 10⁻¹⁵.
func (p Product) Log() *big.Float {
	x := p.enclose(p.precision(64))
	mantissa, _ := x.lo.Float64()
	log, _ := new(big.Float).SetPrec(160).SetString(ln2)
	return log.Add(log.Mul(log, new(big.Float).SetInt64(x.exp)), big.NewFloat(math.Log(mantissa)))
}

// End is the length and the first digits of a number.
type End struct {
	Digits int64
	Head   string
}

// Ends returns the ends of x and y with k digits each, for p above 1. Interval
// arithmetic proves them, and its precision doubles until both bounds agree. It
// returns false once that would be no cheaper than to expand p.
func (p Product) Ends(k int) (x, y End, ok bool) {
	o := p.Unit.Order
	for bits := 4*k + 128; ; bits *= 2 {
		prec := p.precision(bits)
		theta := p.enclose(prec)
		// 2x/σ = θ + θ̄ and 2y√D/σ = θ − θ̄, and here θ̄ = N/θ is lost in the margin.
		if theta.exp < 2*int64(prec)+int64(p.Norm().BitLen()+o.D.BitLen()) {
			return x, y, false
		}
		half := prec.widen(theta)
		half.exp -= 2 - o.Sigma
		var xKnown, yKnown bool
		x, xKnown = prec.end(half, k)
		if y, yKnown = prec.end(prec.quo(half, prec.sqrt(o.D)), k); xKnown && yKnown {
			return x, y, true
		}
	}
}

// end divides by a power of ten that leaves some more than k digits.
func (p precision) end(x interval, k int) (End, bool) {
	const spare = 4 // digits, more than the estimate is ever out by
	log2, _ := new(big.Float).SetPrec(128).SetString("0.30102999566398119521373889472449302677")
	estimate, _ := log2.Mul(log2, new(big.Float).SetInt64(x.exp)).Int64()
	dropped := estimate - int64(k) - spare
	lo, hi := p.quo(x, (p+64).pow(p.integer(big.NewInt(10)), big.NewInt(dropped))).floors()
	low, high := lo.String(), hi.String()
	return End{Digits: dropped + int64(len(low)), Head: low[:k]}, len(low) == len(high) && low[:k] == high[:k]
}

// Mod returns x and y of p modulo r.Modulus(), given those of its unit.
func (p Product) Mod(ctx context.Context, r ring.Residues, unit ring.Pair) (ring.Pair, error) {
	power := ring.Pair{X: big.NewInt(r.Sigma), Y: new(big.Int)}
	for i := p.Power.BitLen() - 1; i >= 0 && ctx.Err() == nil; i-- {
		if power = r.Mul(power, power); p.Power.Bit(i) == 1 {
			power = r.Mul(power, unit)
		}
	}
	if p.First != nil {
		power = r.Mul(power, p.First.Mod(r.Modulus()))
	}
	return power, ctx.Err()
}

// Compare orders two chains by size. They must not be equal.
func Compare(c, d Chain) int {
	for prec := precision(128 + max(len(c.Links), len(d.Links))); ; prec *= 2 {
		ratio := prec.quo(prec.chain(c), prec.chain(d))
		if ratio.exp > 0 { // a mantissa is at least ½
			return 1
		}
		if ratio.exp < 0 || ratio.hi.Cmp(big.NewFloat(1)) < 0 {
			return -1
		}
	}
}
