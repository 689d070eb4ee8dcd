package ntt

import (
	"math/bits"
	"sync"

	"github.com/pellbench/pellbench/backends/internal/pages"
)

// A binary number becomes decimal with no division: as x = high·2ᵏ + low, where
// high, low and 2ᵏ are decimal already. Level by level, all products share the
// transform of one power of two.

// pieceWords is the longest piece that is converted from the table.
const pieceWords = 128

// decimalLimbs returns a number of limbs that holds any number of that many words,
// and 2⁶⁴ to that power too.
func decimalLimbs(words int) int { return words*107033/100000 + 1 } // 64/log₂10¹⁸ = 1.070329

// powerTable[j][i] is limb j of 2^(64i).
var powerTable = sync.OnceValue(func() [][pieceWords + 1]uint64 {
	table := make([][pieceWords + 1]uint64, decimalLimbs(pieceWords))
	table[0][0] = 1
	for i := 1; i <= pieceWords; i++ {
		var k uint64
		for j := range decimalLimbs(i) {
			k, table[j][i] = bits.Div64(table[j][i-1], k, decimalBase)
		}
	}
	return table
})

// convertPiece sets z to x, of at most pieceWords + 1 words.
func convertPiece(z, x []uint64) {
	table := powerTable()
	var top, hi, lo uint64
	for j := range z {
		first := min(j*934/1000, len(x)) // the smaller powers have no limb j
		powers := table[j][first:len(x)]
		for i, word := range x[first:] {
			h, l := bits.Mul64(word, powers[i])
			var k uint64
			lo, k = bits.Add64(lo, l, 0)
			hi, k = bits.Add64(hi, h, k)
			top, _ = bits.Add64(top, 0, k)
		}
		var rest uint64
		hi, rest = bits.Div64(top, hi, decimalBase)
		lo, z[j] = bits.Div64(rest, lo, decimalBase)
		top = 0
	}
}

func trim(x []uint64) []uint64 {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

// toDecimal returns x in decimal limbs. It gives up, with nil, once stop returns true.
func (e *engine) toDecimal(x []uint64, threads int, stop func() bool) []uint64 {
	if x = trim(x); len(x) == 0 {
		return nil
	}
	levels := log2((len(x) + pieceWords - 1) / pieceWords)
	words := (len(x)-1)>>levels + 1
	// At each level the numbers lie side by side, in slots of one length.
	slot := decimalLimbs(words)
	numbers := pages.Make[uint64](slot << levels)
	const batch = 64
	share(threads, (1<<levels+batch-1)/batch, func(_, task int) {
		for i := task * batch; i < (task+1)*batch && i*words < len(x); i++ {
			convertPiece(numbers[i*slot:][:slot], x[i*words:min(len(x), (i+1)*words)])
		}
	})
	power := make([]uint64, slot)
	convertPiece(power, append(make([]uint64, words), 1))
	for level := range levels {
		if stop() {
			return nil
		}
		if level > 0 {
			squared := pages.Make[uint64](2 * len(power))
			e.mul(decimal, squared, power, power, threads)
			power = squared
		}
		power = trim(power)
		e.joinPairs(numbers, slot<<level, power, threads)
	}
	return trim(numbers)
}

// joinPairs turns each two slots, low and high, into one that holds high·power + low.
func (e *engine) joinPairs(numbers []uint64, slot int, power []uint64, threads int) {
	pairs, n := len(numbers)/(2*slot), len(power) // no number is longer than power
	members := 1
	if pairs >= threads {
		members = threads
	}
	multiply := make([]func(z, x []uint64), members)
	if pairs == 1 || n > decimal.maxTerms {
		members, multiply[0] = 1, func(z, x []uint64) { e.mul(decimal, z, x, power, threads) }
	} else {
		k := e.keep(decimal, power, 2*n, threads)
		defer k.release()
		for i := range multiply {
			c := k.user(threads / members)
			defer c.release()
			multiply[i] = func(z, x []uint64) { c.run(productByKept, [2][]uint64{x}, [2][]uint64{z}) }
		}
	}
	sums := pages.Make[uint64](members * 2 * n)
	share(members, pairs, func(member, i int) {
		pair, sum := numbers[2*i*slot:][:2*slot], sums[member*2*n:][:2*n]
		multiply[member](sum, pair[slot:][:n])
		decimal.add(sum, pair[:n])
		clear(pair[copy(pair, sum):])
	})
}
