package radix

import (
	"encoding/binary"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/decimal"
)

const limbDigits = decimal.Digits

// threeDigits[n] is the characters of n < 1000, the first in the low byte.
var threeDigits = func() (table [1024]uint32) {
	for n := range uint32(1000) {
		table[n] = 0x303030 | n/100 | n/10%10<<8 | n%10<<16
	}
	return table
}()

// putDecimal writes the digits of each limb, from the top one down.
func putDecimal(dst []byte, limbs []big.Word) {
	for i := len(limbs) - 1; i >= 0; i, dst = i-1, dst[limbDigits:] {
		out, limb := (*[limbDigits]byte)(dst), uint64(limbs[i])
		upper := limb / 1e9
		a, b, c := thousands(upper)
		d, e, f := thousands(limb - upper*1e9)
		// Each store's fourth byte is overwritten by the next, and the last is shifted back.
		binary.LittleEndian.PutUint32(out[0:], threeDigits[a])
		binary.LittleEndian.PutUint32(out[3:], threeDigits[b])
		binary.LittleEndian.PutUint32(out[6:], threeDigits[c])
		binary.LittleEndian.PutUint32(out[9:], threeDigits[d])
		binary.LittleEndian.PutUint32(out[12:], threeDigits[e])
		binary.LittleEndian.PutUint32(out[14:], threeDigits[f]<<8|threeDigits[e]>>16)
	}
}

// thousands splits n < 10⁹ into three groups of digits. It makes n/10⁶ a fraction
// of 54 bits, rounded up by less than 10⁻⁶, and takes whole parts off the top.
func thousands(n uint64) (a, b, c uint64) {
	const point = 54
	first := n * (1<<point/1_000_000 + 1)
	second := first & (1<<point - 1) * 1000
	return first >> point, second >> point, second & (1<<point - 1) * 1000 >> point
}

// putHex writes the 16 digits of word.
func putHex(dst []byte, word uint64) {
	binary.BigEndian.PutUint64(dst, eightHexDigits(word>>32))
	binary.BigEndian.PutUint64(dst[8:], eightHexDigits(word&(1<<32-1)))
}

// eightHexDigits spreads the nibbles of n < 2³² over bytes, and makes them characters.
func eightHexDigits(n uint64) uint64 {
	const ones = 0x0101_0101_0101_0101
	n = (n | n<<16) & 0x0000_ffff_0000_ffff
	n = (n | n<<8) & 0x00ff_00ff_00ff_00ff
	n = (n | n<<4) & (0x0f * ones)
	letters := (n + 6*ones) >> 4 & ones
	return n + '0'*ones + letters*('a'-'0'-10)
}
