// Package chain holds a huge member of a quadratic order as a start and a few
// links θ′ = θ²γ, with each γ small, and evaluates it in several ways.
package chain

import (
	"math/big"
	"slices"

	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Link is the step θ′ = θ²·Gamma.
type Link struct {
	In    ring.Ideal // the ideal that θ generates, with Q < 2√D
	Sign  int        // the sign of θ's norm
	Gamma ring.Element
}

// Chain is the number that Links make of Start. It is never changed once built.
type Chain struct {
	Order ring.Order
	Start ring.Pair
	Links []Link
	Norm  *big.Int // of the whole number
}

// Square returns the square of c, which must be a unit.
func (c Chain) Square() Chain {
	c.Links = append(slices.Clip(c.Links), Link{In: c.Order.Whole(), Sign: c.Norm.Sign(), Gamma: ring.One()})
	c.Norm = big.NewInt(1)
	return c
}
