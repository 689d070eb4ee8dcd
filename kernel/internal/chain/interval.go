package chain

import (
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// interval encloses a positive number: lo·2^exp ≤ it ≤ hi·2^exp. The exponent is
// kept apart because a big.Float's has only 32 bits.
type interval struct {
	lo, hi *big.Float
	exp    int64
}

// precision makes intervals whose ends have that many bits, rounded outwards.
type precision uint

func (p precision) down() *big.Float { return new(big.Float).SetPrec(uint(p)).SetMode(big.ToZero) }
func (p precision) up() *big.Float   { return new(big.Float).SetPrec(uint(p)).SetMode(big.AwayFromZero) }

func normalised(lo, hi *big.Float, exp int64) interval {
	shift := lo.MantExp(lo)
	return interval{lo, hi.SetMantExp(hi, -shift), exp + int64(shift)}
}

// integer encloses |n| > 0.
func (p precision) integer(n *big.Int) interval {
	shift := max(n.BitLen()-2*int(p), 0)
	top := new(big.Int).Rsh(new(big.Int).SetBits(n.Bits()), uint(shift))
	lo := p.down().SetInt(top)
	if shift > 0 {
		top.Add(top, big.NewInt(1))
	}
	return normalised(lo, p.up().SetInt(top), int64(shift))
}

func (p precision) mul(x, y interval) interval {
	return normalised(p.down().Mul(x.lo, y.lo), p.up().Mul(x.hi, y.hi), x.exp+y.exp)
}

func (p precision) quo(x, y interval) interval {
	return normalised(p.down().Quo(x.lo, y.hi), p.up().Quo(x.hi, y.lo), x.exp-y.exp)
}

func (p precision) add(x, y interval) interval {
	if x.exp < y.exp {
		x, y = y, x
	}
	if x.exp-y.exp > int64(p)+8 {
		return p.widen(x)
	}
	shift := int(y.exp - x.exp)
	return normalised(p.down().Add(x.lo, p.down().SetMantExp(y.lo, shift)), p.up().Add(x.hi, p.up().SetMantExp(y.hi, shift)), x.exp)
}

// widen allows for a term, of either sign, below 2⁻ᵖ of x.
func (p precision) widen(x interval) interval {
	margin := new(big.Float).SetMantExp(x.hi, -int(p))
	return normalised(p.down().Sub(x.lo, margin), p.up().Add(x.hi, margin), x.exp)
}

func (p precision) pow(x interval, k *big.Int) interval {
	power := p.integer(big.NewInt(1))
	for i := k.BitLen() - 1; i >= 0; i-- {
		if power = p.mul(power, power); k.Bit(i) == 1 {
			power = p.mul(power, x)
		}
	}
	return power
}

// sqrt encloses √d between whole square roots of d·4ᵏ.
func (p precision) sqrt(d *big.Int) interval {
	k := int(p) - d.BitLen()/2
	scaled := new(big.Int).Lsh(d, uint(max(2*k, 0)))
	root := scaled.Sqrt(scaled.Rsh(scaled, uint(max(-2*k, 0))))
	lo := p.down().SetInt(root)
	return normalised(lo, p.up().SetInt(root.Add(root, big.NewInt(1))), int64(-k))
}

// element encloses |e|. Where A and B√D would cancel, it divides the norm by the conjugate.
func (p precision) element(o ring.Order, root interval, e ring.Element) (x interval) {
	switch {
	case e.B.Sign() == 0:
		x = p.integer(e.A)
	case e.A.Sign() == 0:
		x = p.mul(p.integer(e.B), root)
	default:
		x = p.add(p.integer(e.A), p.mul(p.integer(e.B), root))
	}
	if e.A.Sign()*e.B.Sign() < 0 {
		x = p.quo(p.integer(o.RawNorm(e)), x)
	}
	return p.quo(x, p.integer(e.C))
}

func (p precision) chain(c Chain) interval {
	root := p.sqrt(c.Order.D)
	x := p.element(c.Order, root, c.Order.Member(c.Start))
	for _, link := range c.Links {
		x = p.mul(p.mul(x, x), p.element(c.Order, root, link.Gamma))
	}
	return x
}

// floors returns the whole parts of the ends of x, which must not be huge.
func (x interval) floors() (lo, hi *big.Int) {
	lo, _ = new(big.Float).SetMantExp(x.lo, int(x.exp)).Int(nil)
	hi, _ = new(big.Float).SetMantExp(x.hi, int(x.exp)).Int(nil)
	return lo, hi
}
