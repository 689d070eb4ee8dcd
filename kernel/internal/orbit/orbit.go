// Package orbit chooses a point from an orbit on a hyperbola.
package orbit

import (
	"math/big"

	"github.com/pellbench/pellbench/kernel"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
)

// Size returns x² + y².
func Size(p kernel.Solution) *big.Int { return z.Dot(p.X, p.X, p.Y, p.Y) }

// Nearest goes along an orbit, both ways, for as long as that brings p nearer to the origin.
func Nearest(p kernel.Solution, forward, backward func(kernel.Solution) kernel.Solution) kernel.Solution {
	for _, step := range []func(kernel.Solution) kernel.Solution{forward, backward} {
		for next := step(p); Size(next).Cmp(Size(p)) < 0; next = step(p) {
			p = next
		}
	}
	return p
}
