package ntt

import "slices"

// wordsPerThread is the least share of a transform that pays for waking a thread.
const wordsPerThread = 1 << 13

// streamLimbs is the length from which rows leave the caches before they are read again.
const streamLimbs = 1 << 19

// convolution is the working state of one product, or of several with one shape.
type convolution struct {
	*engine
	shape
	arena
	radix   *radix
	members []member
	spectra [2]spectrum
}

// member is one thread's scratch space.
type member struct {
	strips [primeCount][]uint64
	table  []uint64
}

// newConvolution makes room for that many operands. The caller releases it.
func (e *engine) newConvolution(r *radix, s shape, operands, threads int) *convolution {
	c := &convolution{engine: e, shape: s, radix: r, members: make([]member, max(1, min(threads, s.limbs()/wordsPerThread)))}
	for i := range c.members {
		m := &c.members[i]
		m.table = c.take(tableWords)
		for p := range m.strips {
			m.strips[p] = c.take(s.height * s.width)
		}
	}
	for i := range operands {
		c.spectra[i] = c.spectrum(s)
	}
	return c
}

// run does the operation on operands that are not empty, and writes the results.
func (c *convolution) run(op operation, operands, results [2][]uint64) {
	threads, strips := len(c.members), c.strips()
	var faults [2]stage
	if threads > 1 && c.limbs() >= slabWords/4 {
		faults[0], c.cold = touch(threads, c.cold), nil
		faults[1] = touch(threads, slices.AppendSeq(slices.Collect(slices.Chunk(results[0], c.columns)), slices.Chunk(results[1], c.columns)))
	}
	columns := stage{op.inputs() * strips, func(member, task int) {
		i := task / strips
		c.forwardStrip(&c.members[member], &c.spectra[i], operands[i], task%strips*c.width)
	}}
	rows := stage{primeCount * c.rows, func(member, task int) {
		p, row := task/c.rows, task%c.rows
		work := rowWork{lane: &c.lanes[p], op: op, table: c.members[member].table}
		for i := range c.spectra {
			if lane := c.spectra[i][p]; lane != nil {
				work.rows[i] = lane[row]
			}
		}
		work.block(0, c.columns, row)
	}}
	limbs, addCarries := c.finish(results[:op.outputs()])
	inStages(threads, faults[0], faults[1], columns, rows, limbs)
	addCarries()
}

// forwardStrip transforms the columns of x from the given one on, for all primes.
func (c *convolution) forwardStrip(m *member, s *spectrum, x []uint64, column int) {
	whole := max(len(x)-column-c.width+c.columns, 0) / c.columns // rows in which x fills the strip
	ragged := x[min(whole*c.columns+column, len(x)):]
	filled := whole * c.width
	if len(ragged) > 0 || whole == 0 {
		filled += c.width
	}
	strip, store := m.strips[0], c.scatter
	if c.limbs() >= streamLimbs {
		store = c.stream
	}
	for p := range c.lanes {
		l := &c.lanes[p]
		if whole > 0 {
			c.load(strip[:whole*c.width], x[column:], c.width, c.columns, l.constants)
		}
		if last := strip[whole*c.width : filled]; len(last) > 0 {
			clear(last[copy(last, ragged):])
			c.load(last, last, c.width, c.width, l.constants)
		}
		l.forwardTruncated(strip, c.width, 0, filled, c.rows*c.width)
		store(strip, s[p], column, c.width)
	}
}

// bandsPerThread is how finely the strips of the last pass are dealt out.
const bandsPerThread = 8

// finish transforms the columns back, and turns coefficients into limbs. A thread
// takes a band of neighbouring strips, and carries along each row from one to
// the next. What carries out of the bands is added at the end.
func (c *convolution) finish(results [][]uint64) (limbs stage, addCarries func()) {
	bands := 1
	if threads := len(c.members); threads > 1 {
		bands = min(c.strips(), 1<<log2(bandsPerThread*threads))
	}
	bandColumns := c.columns / bands
	carries := make([]carry, len(results)*bands*c.rows)
	limbs = stage{len(results) * bands, func(member, task int) {
		i, first := task/bands, task%bands*bandColumns
		for column := first; column < first+bandColumns; column += c.width {
			c.inverseStrip(&c.members[member], &c.spectra[i], results[i], column, carries[task*c.rows:][:c.rows])
		}
	}}
	return limbs, func() {
		for k, out := range carries {
			task, row := k/c.rows, k%c.rows
			if z, next := results[task/bands], row*c.columns+(task%bands+1)*bandColumns; next < len(z) {
				c.radix.addCarry(z[next:], out)
			}
		}
	}
}

func (c *convolution) inverseStrip(m *member, s *spectrum, z []uint64, column int, carries []carry) {
	for p, strip := range m.strips {
		c.gather(strip, s[p], column, c.width)
		c.lanes[p].inverseTruncated(strip, c.width, 0, c.rows*c.width, true)
	}
	emit := c.radix.emitter(c.kernels)
	factors := &c.garnerFactors[log2(c.height*c.columns)]
	for row := 0; row < c.rows && row*c.columns+column < len(z); row++ {
		t0, t1, t2 := m.strips[0][row*c.width:][:c.width], m.strips[1][row*c.width:], m.strips[2][row*c.width:]
		c.garner(t0, t1, t2, factors, &c.constants)
		limbs := z[row*c.columns+column:]
		carries[row] = emit(limbs[:min(c.width, len(limbs))], t0, t1, t2, carries[row])
	}
}
