package radix

import (
	"encoding/binary"

	"github.com/pellbench/pellbench/kernel/internal/decimal"
)

const limbDigits = decimal.Digits

// putDecimal writes the limbDigits digits of a decimal limb.
func putDecimal(dst []byte, limb uint64) {
	_ = dst[limbDigits-1]
	upper := limb / 1e8
	top := limb / 1e16
	tens := top * 103 >> 10
	dst[0], dst[1] = byte('0'+tens), byte('0'+top-10*tens)
	binary.LittleEndian.PutUint64(dst[2:], eightDigits(upper-top*1e8))
	binary.LittleEndian.PutUint64(dst[10:], eightDigits(limb-upper*1e8))
}

// eightDigits returns the digits of n < 10⁸ as characters, the first in the low
// byte. It splits n into two lanes, four, then eight, each time dividing all
// lanes by one multiplication.
func eightDigits(n uint64) uint64 {
	q := n * 109951163 >> 40 // n/10⁴
	n = q | (n-q*1e4)<<32
	q = n * 10486 >> 20 & 0x7f_0000_007f // each lane/100
	n = q | (n-q*100)<<16
	q = n * 103 >> 10 & 0x000f_000f_000f_000f // each lane/10
	return q | (n-q*10)<<8 | 0x3030_3030_3030_3030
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
