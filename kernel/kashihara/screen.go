package kashihara

import (
	"github.com/pellbench/pellbench/kernel/internal/walk"
	"github.com/pellbench/pellbench/kernel/internal/word"
)

// wordBits bounds the n for which hasRoots works in machine words.
const wordBits = 30

// hasRoots is the ideal method in machine words, with no generators. It clears
// nearly every n of a range, and leaves the others to the general code.
func hasRoots(n int64) bool {
	var room [64]uint64
	return screen{n: n, primes: word.Factor(room[:0], uint64(n*n-2))}.anyPrincipal(0, 1, 0)
}

type screen struct {
	n      int64
	primes []uint64 // of n² − 2
}

// anyPrincipal tries every way to go on from [q, t + √D] with the primes from i on.
// A prime power gives a power of one prime ideal or of its conjugate, but may
// first lose pairs of them to a whole factor, which does not change the class.
func (s screen) anyPrincipal(i int, q, t int64) bool {
	n := s.n
	if i == len(s.primes) {
		if q == n*n-2 && (t == 1 || t == q-1) {
			return false // the trivial classes
		}
		// The principal cycle of n² − 1 is [1, √D] and [2n − 2, n − 1 + √D].
		q, t = walk.ReduceWord(n*n-1, n-1, q, t)
		return q == 1 || q == 2*n-2 && t == n-1
	}
	p, power, next := int64(s.primes[i]), int64(1), i
	for ; next < len(s.primes) && s.primes[next] == s.primes[i]; next++ {
		power *= p
	}
	for ; power >= p; power = power / p / p {
		_, inverse := word.GCD(q%power, power)
		for _, root := range [...]int64{1, -1} {
			// Until an odd prime has been chosen, −1 would only give the conjugates.
			if (root == 1 || q > 2) && s.anyPrincipal(next, q*power, t+q*word.Mul(root-t, inverse).Mod(power)) {
				return true
			}
		}
	}
	return power == 1 && s.anyPrincipal(next, q, t)
}
