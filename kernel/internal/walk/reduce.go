package walk

import "github.com/pellbench/pellbench/kernel/internal/word"

// ReduceWord is ring's Reduce and Normal for d, q and |p| below 2⁶¹, without the
// factor. root is ⌊√d⌋.
func ReduceWord(d, root, q, p int64) (reducedQ, reducedP int64) {
	for {
		if q > 2*root {
			p = q/2 - word.Mod(q/2+p, q)
		} else if normal := root - word.Mod(root-p, q); normal+root >= q {
			return q, normal
		} else {
			p = root - word.Mod(root+p, q)
		}
		q = word.Mul(p, p).Sub(word.Wide{Lo: uint64(d)}).Quo(q)
		q = max(q, -q)
	}
}
