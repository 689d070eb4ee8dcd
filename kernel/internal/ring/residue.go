package ring

import "math/big"

// Residues is the order modulo M. Its numbers are pairs (x, y) for (x + y√D)/σ,
// which Mul takes modulo σM. That is enough to fix a number modulo M.
type Residues struct {
	Order
	M *big.Int
}

// Modulus returns σM.
func (r Residues) Modulus() *big.Int { return new(big.Int).Lsh(r.M, uint(r.Sigma-1)) }

// Mul returns p·q. Reducing x and y by σM changes a number by M times a member
// of the order, so it stays a member, and the division by σ stays exact.
func (r Residues) Mul(p, q Pair) Pair {
	x, y, t := new(big.Int).Mul(p.X, q.X), new(big.Int).Mul(p.X, q.Y), new(big.Int).Mul(p.Y, q.Y)
	x.Rsh(x.Add(x, t.Mul(t, r.D)), uint(r.Sigma-1))
	y.Rsh(y.Add(y, t.Mul(p.Y, q.X)), uint(r.Sigma-1))
	modulus := r.Modulus()
	return Pair{X: x.Mod(x, modulus), Y: y.Mod(y, modulus)}
}
