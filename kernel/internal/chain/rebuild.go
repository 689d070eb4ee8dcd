package chain

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Elements returns the start and each link's γ, which determine the chain.
func (c Chain) Elements() []ring.Element {
	elements := []ring.Element{c.Order.Member(c.Start)}
	for _, link := range c.Links {
		elements = append(elements, link.Gamma)
	}
	return elements
}

// maxLinks is twice what any order in reach needs.
const maxLinks = 128

// Rebuild is the inverse of Elements, for elements that may be damaged. It proves
// that each partial product is a positive member of the order, and that each but
// the last generates a reduced ideal.
func Rebuild(o ring.Order, elements []ring.Element) (Chain, error) {
	if len(elements) == 0 || len(elements) > maxLinks {
		return Chain{}, errors.New("it has no factors, or too many")
	}
	c := Chain{Order: o}
	link := Link{In: o.Whole()}
	for i, e := range elements {
		if link.Gamma = e; e.C.Sign() <= 0 || !o.IsPositive(e) {
			return c, fmt.Errorf("factor %d is not positive", i+1)
		}
		square := o.Square(link.In)
		ideal, content, ok := o.Scale(square.Ideal, o.Mul(e, ring.Fraction(square.Factor.C, big.NewInt(1))))
		if !ok || i < len(elements)-1 && (content.BitLen() > 1 || !o.IsReduced(ideal)) {
			return c, fmt.Errorf("factor %d does not fit the ones before it", i+1)
		}
		if i == 0 {
			c.Start = o.Coordinates(e)
		} else {
			c.Links = append(c.Links, link)
		}
		link = Link{In: ideal, Sign: o.RawNorm(e).Sign()}
		c.Norm = content.Mul(content.Mul(content, content), ideal.Q)
		c.Norm.Quo(c.Norm, big.NewInt(o.Sigma*int64(link.Sign)))
	}
	return c, nil
}
