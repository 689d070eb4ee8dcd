package chain

import (
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Mod returns x and y of the whole number modulo m > 0. The links' forms have no
// denominators, so m may share factors with D and with the links.
func (c Chain) Mod(m *big.Int) ring.Pair {
	theta := c.coordinates(0, c.Order.Member(c.Start))
	s, t := new(big.Int).Mod(theta.X, m), new(big.Int).Mod(theta.Y, m)
	for i := range c.Links {
		forms := c.forms(i)
		s, t = forms[0].at(s, t, m), forms[1].at(s, t, m)
	}
	return ring.Pair{X: s, Y: t}
}

func (f quadratic) at(s, t, m *big.Int) *big.Int {
	z, term := new(big.Int).Mul(f.ss, s), new(big.Int).Mul(f.st, t)
	z.Mul(z.Add(z, term), s)
	z.Add(z, term.Mul(term.Mul(f.tt, t), t))
	return z.Mod(z, m)
}
