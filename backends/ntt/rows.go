package ntt

// operation says what happens to the rows x and y of two operands.
type operation uint8

const (
	transformOnly  operation = iota // x is transformed, to be used again and again
	square                          // x becomes x²
	product                         // x becomes x·y
	productByKept                   // x becomes x·y, where y is transformed already, and is kept
	squareAndCross                  // x becomes x², and y becomes x·y
)

// inputs is the number of operands that need a forward transform.
func (op operation) inputs() int {
	if op == product || op == squareAndCross {
		return 2
	}
	return 1
}

// outputs is the number that need an inverse one.
func (op operation) outputs() int {
	switch op {
	case transformOnly:
		return 0
	case squareAndCross:
		return 2
	}
	return 1
}

// rowWork does an operation on one pair of rows, depth first: each leaf is
// transformed, multiplied and transformed back while it is in the cache.
type rowWork struct {
	*lane
	op    operation
	rows  [2][]uint64
	table []uint64 // a leaf's twiddles: the 2ᵏ of level k from word 2ᵏ on
}

// block does the n words from start on, which are block j of their level.
func (r *rowWork) block(start, n, j int) {
	if n == leafWords {
		r.leaf(start, j)
		return
	}
	parts := 4
	if (log2(n)-leafLog)%2 == 1 {
		parts = 2
	}
	r.split(forward, r.rows[:r.op.inputs()], start, n, j, parts)
	for i := range parts {
		r.block(start+i*n/parts, n/parts, parts*j+i)
	}
	r.split(inverse, r.rows[:r.op.outputs()], start, n, j, parts)
}

// split does the one or two levels between a block and its parts.
func (r *rowWork) split(d direction, rows [][]uint64, start, n, j, parts int) {
	w := r.table[:3]
	w[0], w[1], w[2] = r.twiddle(d, j), r.twiddle(d, 2*j), r.twiddle(d, 2*j+1)
	radix2, radix4 := r.forward2, r.forward4
	if d == inverse {
		radix2, radix4 = r.inverse2, r.inverse4
	}
	for _, row := range rows {
		if a := row[start:][:n]; parts == 2 {
			radix2(a[:n/2], a[n/2:], w[0], r.constants)
		} else {
			radix4(a, n/4, w, w[1:], r.constants)
		}
	}
}

func (r *rowWork) leaf(start, j int) {
	w, m := r.table, r.constants
	r.fillTable(forward, j)
	for _, row := range r.rows[:r.op.inputs()] {
		a := row[start:][:leafWords]
		for quarter, level := leafWords/4, 1; quarter >= 16; quarter, level = quarter/4, 4*level {
			r.forward4(a, quarter, w[level:], w[2*level:], m)
		}
		r.forwardTail(a, w, m)
	}
	switch x := r.rows[0][start:][:leafWords]; r.op {
	case transformOnly:
		return
	case square:
		r.multiply(x, x, m)
	case product, productByKept:
		r.multiply(x, r.rows[1][start:], m)
	case squareAndCross:
		r.multiply(r.rows[1][start:][:leafWords], x, m)
		r.multiply(x, x, m)
	}
	r.fillTable(inverse, j)
	for _, row := range r.rows[:r.op.outputs()] {
		a := row[start:][:leafWords]
		r.inverseTail(a, w, m)
		for quarter, level := 16, leafWords/64; quarter < leafWords; quarter, level = 4*quarter, level/4 {
			r.inverse4(a, quarter, w[level:], w[2*level:], m)
		}
	}
}

// fillTable makes the twiddles of leaf j, w[j·2ᵏ + i] = w[j·2ᵏ]·w[i]. A table for
// the whole transform would be as long as an operand, and slower to read.
func (r *rowWork) fillTable(d direction, j int) {
	const vectorWords = 16
	first := r.root(d, j*leafWords/2)
	for n, source := leafWords/2, r.lastLevel[d][:]; n >= 1; n, source = n/2, r.twiddles[d][:] {
		w := r.factor(first)
		if first = r.mul(first, first); n >= vectorWords {
			r.scale(r.table[n:2*n], source, w, r.constants)
		} else {
			short := r.table[leafWords:][:vectorWords]
			r.scale(short, source, w, r.constants)
			copy(r.table[n:2*n], short)
		}
	}
}

// tableWords is the room that fillTable needs.
const tableWords = leafWords + 16
