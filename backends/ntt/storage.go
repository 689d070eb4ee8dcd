package ntt

import (
	"sync"

	"github.com/pellbench/pellbench/backends/internal/pages"
)

// Rows are cut from slabs of one size. So the memory of one product serves the
// next whatever its length, and each link of a chain reuses all that the links
// before it touched.
const (
	// rowGap follows each row, so that the rows of a strip fall in different cache sets.
	rowGap    = 72
	slabWords = 1024 * (leafWords + rowGap)
)

type slab struct {
	words   []uint64
	touched int // how many words have been in use
}

var slabs = sync.Pool{New: func() any { return &slab{words: pages.Make[uint64](slabWords)} }}

// arena hands out pieces of slabs, aligned to cache lines, until it is released.
type arena struct {
	held []*slab
	used int        // of the last slab
	cold [][]uint64 // pieces that have never been written
}

// take returns n words that hold anything. n is a multiple of 8.
func (a *arena) take(n int) []uint64 {
	if n > slabWords/4 {
		piece := pages.Make[uint64](n)
		a.cold = append(a.cold, piece)
		return piece
	}
	if len(a.held) == 0 || a.used+n > slabWords {
		a.held, a.used = append(a.held, slabs.Get().(*slab)), 0
	}
	s := a.held[len(a.held)-1]
	piece := s.words[a.used:][:n:n]
	if a.used += n + rowGap; a.used > s.touched {
		s.touched, a.cold = a.used, append(a.cold, piece)
	}
	return piece
}

func (a *arena) release() {
	for _, s := range a.held {
		slabs.Put(s)
	}
}

// spectrum is the rows of an operand, for each prime.
type spectrum [primeCount][][]uint64

func (a *arena) spectrum(s shape) (rows spectrum) {
	all := make([][]uint64, primeCount*s.rows)
	for i := range all {
		all[i] = a.take(s.columns)
	}
	for i := range rows {
		rows[i] = all[i*s.rows:][:s.rows]
	}
	return rows
}
