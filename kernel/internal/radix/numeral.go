// Package radix writes big numbers in decimal and hexadecimal.
package radix

import (
	"io"
	"math/big"
	"runtime"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/pellbench/pellbench/kernel/internal/decimal"
)

// Numeral is the digits of a natural number, ready to be written in linear time.
// Those of the top limb are text already. The other limbs stay as they are, in
// less than half the room.
type Numeral struct {
	head  []byte
	limbs []big.Word // little-endian
	width int        // digits in a limb
}

// Hex returns x ≥ 0 in base 16. It shares x's words.
func Hex(x *big.Int) Numeral { return fromLimbs(x.Bits(), 16, 16) }

// Decimal returns x, which has no high zero limb. It shares x's limbs.
func Decimal(x decimal.Natural) Numeral { return fromLimbs(x, 10, limbDigits) }

func fromLimbs(limbs []big.Word, base, width int) Numeral {
	if len(limbs) == 0 {
		return Numeral{head: []byte{'0'}}
	}
	top := len(limbs) - 1
	return Numeral{head: strconv.AppendUint(nil, uint64(limbs[top]), base), limbs: limbs[:top], width: width}
}

// Len returns the number of digits.
func (n Numeral) Len() int64 { return int64(len(n.head) + n.width*len(n.limbs)) }

// Append appends all the digits to dst.
func (n Numeral) Append(dst []byte) []byte { return n.appendLimbs(append(dst, n.head...), n.limbs) }

// Slice returns the digits from index i up to j, for 0 ≤ i ≤ j ≤ Len().
func (n Numeral) Slice(i, j int64) string {
	head := int64(len(n.head))
	text := string(n.head[min(i, head):min(j, head)])
	if j <= head {
		return text
	}
	from, to := int(max(i, head)-head), int(j-head)
	skipped := from / n.width * n.width
	digits := n.appendLimbs(nil, n.limbs[len(n.limbs)-(to+n.width-1)/n.width:len(n.limbs)-from/n.width])
	return text + string(digits[from-skipped:to-skipped])
}

func (n Numeral) appendLimbs(dst []byte, limbs []big.Word) []byte {
	start := len(dst)
	dst = slices.Grow(dst, n.width*len(limbs))[:start+n.width*len(limbs)]
	rest := dst[start:]
	if n.width == limbDigits {
		putDecimal(rest, limbs)
		return dst
	}
	for i := len(limbs) - 1; i >= 0; i, rest = i-1, rest[16:] {
		putHex(rest, uint64(limbs[i]))
	}
	return dst
}

// pieceLimbs makes a piece of text that stays in the second-level cache
// between being formatted and being written.
const pieceLimbs = 1 << 14

// Write streams the digits to w. The threads take the pieces in rotation: each
// formats its piece, and writes it when the thread before it has written.
func (n Numeral) Write(w io.Writer, threads int) (int64, error) {
	count, err := w.Write(n.head)
	written := int64(count)
	pieces := (len(n.limbs) + pieceLimbs - 1) / pieceLimbs
	if err != nil || pieces == 0 {
		return written, err
	}
	threads = min(threads, pieces)
	turns := make([]chan struct{}, threads) // holding the turn guards w, written and err
	for i := range turns {
		turns[i] = make(chan struct{}, 1)
	}
	turns[0] <- struct{}{}
	var group sync.WaitGroup
	for thread := range threads {
		group.Go(func() {
			var text []byte
			for piece, failed := thread, false; piece < pieces && !failed; piece += threads {
				end := len(n.limbs) - piece*pieceLimbs
				text = n.appendLimbs(text[:0], n.limbs[max(0, end-pieceLimbs):end])
				await(turns[thread])
				if err == nil {
					count, err = w.Write(text)
					written += int64(count)
				}
				failed = err != nil
				turns[(thread+1)%threads] <- struct{}{}
			}
		})
	}
	group.Wait()
	return written, err
}

// await takes the turn. It stays awake for as long as a piece takes to reach a
// file, because the file stands idle while a sleeping thread is woken.
func await(turn <-chan struct{}) {
	for start := time.Now(); len(turn) == 0 && time.Since(start) < 500*time.Microsecond; {
		runtime.Gosched()
	}
	<-turn
}
