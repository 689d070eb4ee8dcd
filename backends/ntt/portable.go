package ntt

import "math/bits"

// portable is the path in plain Go. Its factors are in Montgomery's form, and its
// residues are unsigned words, in which a prime leaves 14 bits of room.
//
// A forward level adds at most 2p to a residue, so the 30 levels of the longest
// transform need no reduction at all. An inverse transform keeps residues below
// 2p, by folding its sums at every second level.
var portable = kernels{
	name: "portable", lostBits: 64,
	encode: func(_ *field, x uint64) uint64 { return x },
	load:   loadGo, gather: gatherGo, scatter: scatterGo, stream: scatterGo,
	forward2: forward2Go, inverse2: inverse2Go, forward4: forward4Go, inverse4: inverse4Go,
	forwardTail: forwardTailGo, inverseTail: inverseTailGo,
	scale: scaleGo, combine: combineGo, multiply: multiplyGo, garner: garnerGo,
	emitBinary: emitBinary, emitDecimal: emitDecimal,
}

// fold returns a residue of x below 3·2⁵⁰, and below 2p if x < 2⁶⁰.
func fold(x, excess uint64) uint64 { return x&(1<<50-1) + x>>50*excess }

// times returns xw/2⁶⁴ modulo p, in (−p, p) as a signed word, given wq = w/p modulo 2⁶⁴.
func times(x, w, wq, p uint64) uint64 {
	hi, _ := bits.Mul64(x, w)
	drop, _ := bits.Mul64(x*wq, p)
	return hi - drop
}

func loadGo(dst, src []uint64, width, stride int, m *constants) {
	excess := m[wordExcess]
	for row := 0; row*width < len(dst); row++ {
		out := dst[row*width:][:width]
		for i, limb := range src[row*stride:][:width] {
			out[i] = fold(limb, excess)
		}
	}
}

func gatherGo(strip []uint64, rows [][]uint64, column, width int) {
	for i, row := range rows {
		copy(strip[i*width:], row[column:column+width])
	}
}

func scatterGo(strip []uint64, rows [][]uint64, column, width int) {
	for i, row := range rows {
		copy(row[column:column+width], strip[i*width:])
	}
}

func forward2Go(x, y []uint64, w uint64, m *constants) {
	p, wq := m[wordP], w*m[wordInverse]
	y = y[:len(x)]
	for i := range x {
		a, t := x[i]+p, times(y[i], w, wq, p)
		x[i], y[i] = a+t, a-t
	}
}

func inverse2Go(x, y []uint64, w uint64, m *constants) {
	p, wq, excess := m[wordP], w*m[wordInverse], m[wordExcess]
	y = y[:len(x)]
	for i := range x {
		x[i], y[i] = fold(x[i]+y[i], excess), times(x[i]-y[i]+4*p, w, wq, p)+p
	}
}

// forward4Go is radix 2 twice over. Registers are too few for three twiddles and
// four residues, and the products, not the memory, set the pace.
func forward4Go(a []uint64, quarter int, w1, w2 []uint64, m *constants) {
	for j := 0; len(a) > 0; j, a = j+1, a[4*quarter:] {
		forward2Go(a[:2*quarter], a[2*quarter:], w1[j], m)
		forward2Go(a[:quarter], a[quarter:], w2[2*j], m)
		forward2Go(a[2*quarter:3*quarter], a[3*quarter:], w2[2*j+1], m)
	}
}

func inverse4Go(a []uint64, quarter int, w1, w2 []uint64, m *constants) {
	for j := 0; len(a) > 0; j, a = j+1, a[4*quarter:] {
		inverseLazyGo(a[:quarter], a[quarter:], w2[2*j], m)
		inverseLazyGo(a[2*quarter:3*quarter], a[3*quarter:], w2[2*j+1], m)
		inverse2Go(a[:2*quarter], a[2*quarter:], w1[j], m)
	}
}

// inverseLazyGo is inverse2Go without the fold: it takes residues below 2p to below 4p.
func inverseLazyGo(x, y []uint64, w uint64, m *constants) {
	p, wq := m[wordP], w*m[wordInverse]
	y = y[:len(x)]
	for i := range x {
		x[i], y[i] = x[i]+y[i], times(x[i]-y[i]+2*p, w, wq, p)+p
	}
}

func forwardTailGo(a, w []uint64, m *constants) {
	forward4Go(a, 4, w[leafWords/16:], w[leafWords/8:], m)
	p := m[wordP]
	for j, w1 := range w[leafWords/4 : leafWords/2] {
		x, w2 := (*[4]uint64)(a[4*j:]), (*[2]uint64)(w[leafWords/2+2*j:])
		t2, t3 := montgomery(x[2], w1, m), montgomery(x[3], w1, m)
		x0, x1 := x[0]+2*p, x[1]+p
		left, right := montgomery(x1+t3, w2[0], m), montgomery(x1-t3, w2[1], m)
		x[0], x[1], x[2], x[3] = x0+t2+left, x0+t2-left, x0-t2+right, x0-t2-right
	}
}

func inverseTailGo(a, w []uint64, m *constants) {
	p, excess := m[wordP], m[wordExcess]
	for j, w1 := range w[leafWords/4 : leafWords/2] {
		x, w2 := (*[4]uint64)(a[4*j:]), (*[2]uint64)(w[leafWords/2+2*j:])
		left, right := montgomery(x[0]-x[1]+2*p, w2[0], m), montgomery(x[2]-x[3]+2*p, w2[1], m)
		low, high := x[0]+x[1], x[2]+x[3]
		x[0], x[2] = fold(low+high, excess), montgomery(low-high+4*p, w1, m)+p
		x[1], x[3] = fold(left+right+2*p, excess), montgomery(left-right+2*p, w1, m)+p
	}
	inverse4Go(a, 4, w[leafWords/16:], w[leafWords/8:], m)
}

func scaleGo(dst, x []uint64, w uint64, m *constants) {
	p, wq := m[wordP], w*m[wordInverse]
	for i, v := range x[:len(dst)] {
		t := times(v, w, wq, p)
		dst[i] = min(t, t+p)
	}
}

func combineGo(dst, x, y []uint64, a, b uint64, m *constants) {
	p, excess := m[wordP], m[wordExcess]
	x, y = x[:len(dst)], y[:len(dst)]
	for i := range dst {
		dst[i] = fold(montgomery(x[i], a, m)+montgomery(y[i], b, m)+2*p, excess)
	}
}

// multiplyGo needs no reduced operand: both are below 2⁵⁶, so the high word of their product is below p.
func multiplyGo(dst, x []uint64, m *constants) {
	p := m[wordP]
	for i, v := range x[:len(dst)] {
		dst[i] = montgomery(dst[i], v, m) + p
	}
}

func garnerGo(r0, r1, r2 []uint64, c *[6]uint64, m *[primeCount]constants) {
	canonical := func(sum, p uint64) uint64 {
		t := fold(sum+3*p, 1<<50-p)
		return min(t, t-p)
	}
	r1, r2 = r1[:len(r0)], r2[:len(r0)]
	for i := range r0 {
		t0 := canonical(montgomery(r0[i], c[0], &m[0]), p0)
		t1 := canonical(montgomery(t0, c[1], &m[1])+montgomery(r1[i], c[2], &m[1]), p1)
		r0[i], r1[i] = t0, t1
		r2[i] = canonical(montgomery(t0, c[3], &m[2])+montgomery(t1, c[4], &m[2])+montgomery(r2[i], c[5], &m[2]), p2)
	}
}
