package kashihara

import (
	"iter"
	"math/big"

	z "github.com/pellbench/pellbench/kernel/internal/integer"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Solution is x² − 1 = (y² − 1)(z² − 1).
type Solution struct{ X, Y, Z *big.Int }

func (s Solution) swapped() Solution { return Solution{s.X, s.Z, s.Y} }

// raiseY keeps z, and multiplies x + y√(z² − 1) by the unit z + √(z² − 1).
func (s Solution) raiseY() Solution {
	y := z.Sum(z.Mul(s.Y, s.Z), s.X)
	return Solution{z.Sub(z.Mul(y, s.Z), s.Y), y, s.Z}
}

// lowerY divides by the unit, and takes x positive.
func (s Solution) lowerY() Solution {
	s = Solution{z.Neg(s.X), s.Y, s.Z}.raiseY()
	s.X.Abs(s.X)
	return s
}

// Descend yields the solution with the given |y| and |z|, and each one below it,
// down to a trivial one with x = 1. It returns false if there is no such solution.
//
// A step keeps the smaller of y and z, and replaces the larger by yz − x, which is less.
func Descend(y, zValue *big.Int) (iter.Seq[Solution], bool) {
	if y == nil || zValue == nil {
		return nil, false
	}
	less := func(n *big.Int) *big.Int { return z.Sub(z.Mul(n, n), z.Of(1)) }
	square := z.Sum(z.Mul(less(y), less(zValue)), z.Of(1))
	if square.Sign() < 0 {
		return nil, false
	}
	x, whole := ring.Sqrt(square)
	if !whole {
		return nil, false
	}
	top := Solution{x, z.Abs(y), z.Abs(zValue)}
	return func(yield func(Solution) bool) {
		for s := top; yield(s.clone()) && !z.Is(s.X, 1); {
			if s.Y.Cmp(s.Z) > 0 {
				s = s.lowerY()
			} else {
				s = s.swapped().lowerY().swapped()
			}
		}
	}, true
}

func (s Solution) clone() Solution { return Solution{z.Copy(s.X), z.Copy(s.Y), z.Copy(s.Z)} }

// Node is a solution with y < z, and its place in the tree.
type Node struct {
	Solution
	Depth  int       // 0 for a trivial solution (1, 1, n)
	Parent *Solution // nil for a trivial solution
}

// Tree yields every solution with 0 < y < z ≤ bound, once, each before those that grow from it.
//
// A solution has two children, with the new value w = yz + x beside the old y or
// the old z. A trivial one has only (n, n + 1).
func Tree(bound *big.Int) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for n := z.Of(2); bound != nil && n.Cmp(bound) <= 0 && grow(trivial(n), bound, yield); {
			n = z.Sum(n, z.Of(1))
		}
	}
}

func trivial(n *big.Int) Node { return Node{Solution: Solution{z.Of(1), z.Of(1), n}} }

// grow yields the node and all above it, and reports whether to go on.
func grow(node Node, bound *big.Int, yield func(Node) bool) bool {
	if node.Z.Cmp(bound) > 0 {
		return true
	}
	s := node.clone()
	if !yield(node) {
		return false
	}
	for _, kept := range [...]Solution{s.swapped(), s} {
		if !z.Is(kept.Z, 1) && !grow(Node{kept.raiseY().swapped().clone(), node.Depth + 1, new(s.clone())}, bound, yield) {
			return false
		}
	}
	return true
}
