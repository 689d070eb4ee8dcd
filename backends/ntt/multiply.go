package ntt

import "github.com/pellbench/pellbench/backends/internal/pages"

// lopsided is the ratio of lengths from which the longer operand is cut in
// pieces, which share one transform of the shorter.
const lopsided = 8

func same(x, y []uint64) bool { return len(x) == len(y) && &x[0] == &y[0] }

// mul sets z = x·y in the given radix.
func (e *engine) mul(r *radix, z, x, y []uint64, threads int) {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch {
	case len(y) == 0:
		clear(z)
	case len(y) > r.maxTerms && r == binary:
		e.narrowly(z, nil, x, y, threads)
	case len(y) > r.maxTerms:
		e.mulHalves(r, z, x, y, 1, threads)
	case len(x) >= lopsided*max(len(y), leafWords) && threads > 1 && len(y) < threads*wordsPerThread:
		e.mulHalves(r, z, x, y, threads, 1)
	case len(x) >= lopsided*max(len(y), leafWords):
		e.mulPieces(r, z, x, y, threads)
	case same(x, y):
		e.once(r, square, [2][]uint64{x}, [2][]uint64{z}, threads)
	default:
		e.once(r, product, [2][]uint64{x, y}, [2][]uint64{z}, threads)
	}
}

// sqrMul sets xx = x² and xy = x·y, in four transforms where they are alike in length.
func (e *engine) sqrMul(r *radix, xx, xy, x, y []uint64, threads int) {
	switch {
	case len(x) > r.maxTerms && r == binary:
		e.narrowly(xy, xx, x, y, threads)
	case len(x) > r.maxTerms || len(x) == 0 || 2*len(y) < len(x) || 2*len(x) < len(y):
		e.mul(r, xx, x, x, threads)
		e.mul(r, xy, x, y, threads)
	default:
		e.once(r, squareAndCross, [2][]uint64{x, y}, [2][]uint64{xx, xy}, threads)
	}
}

func (e *engine) once(r *radix, op operation, operands, results [2][]uint64, threads int) {
	c := e.newConvolution(r, newShape(max(len(results[0]), len(results[1]))), op.inputs(), threads)
	defer c.release()
	c.run(op, operands, results)
}

// mulHalves multiplies the halves of x by y. They divide apart threads between
// them, and each has times as many for itself.
func (e *engine) mulHalves(r *radix, z, x, y []uint64, apart, times int) {
	half := len(x) / 2
	low := pages.Make[uint64](half + len(y))
	halves(apart,
		func(threads int) { e.mul(r, low, x[:half], y, threads*times) },
		func(threads int) { e.mul(r, z[half:], x[half:], y, threads*times) })
	copy(z, low[:half])
	r.add(z[half:], low[half:])
}

// kept is a transformed operand, ready to multiply any number of others.
type kept struct{ *convolution }

// keep transforms y for products of at most that many limbs. The caller releases it.
func (e *engine) keep(r *radix, y []uint64, limbs, threads int) kept {
	c := e.newConvolution(r, newShape(limbs), 1, threads)
	c.run(transformOnly, [2][]uint64{y}, [2][]uint64{})
	return kept{c}
}

// user returns a convolution that multiplies by k. The caller releases it.
func (k kept) user(threads int) *convolution {
	c := k.newConvolution(k.radix, k.shape, 1, threads)
	c.spectra[1] = k.spectra[0]
	return c
}

func (e *engine) mulPieces(r *radix, z, x, y []uint64, threads int) {
	limbs := 1 << log2(3*max(len(y), leafWords))
	k := e.keep(r, y, limbs, threads)
	defer k.release()
	c := k.user(threads)
	defer c.release()
	overlap := make([]uint64, 0, len(y))
	for step := limbs - len(y); len(x) > 0; x, z = x[step:], z[step:] {
		step = min(step, len(x))
		c.run(productByKept, [2][]uint64{x[:step]}, [2][]uint64{z[:step+len(y)]})
		r.add(z, overlap)
		overlap = append(overlap[:0], z[step:step+len(y)]...)
	}
}

// narrowly does a binary product, and the square of x too if xx is not nil, in
// limbs of 62 bits. That lengthens it by 3%, where a fourth prime would cost a third.
func (e *engine) narrowly(xy, xx, x, y []uint64, threads int) {
	room := func(words int) []uint64 { return pages.Make[uint64]((64*words + narrowBits - 1) / narrowBits) }
	a := repack(room(len(x)), x, 64, narrowBits, threads)
	b := a
	if !same(x, y) {
		b = repack(room(len(y)), y, 64, narrowBits, threads)
	}
	ab := pages.Make[uint64](len(a) + len(b))
	if xx == nil {
		e.mul(narrow, ab, a, b, threads)
	} else {
		aa := pages.Make[uint64](2 * len(a))
		e.sqrMul(narrow, aa, ab, a, b, threads)
		repack(xx, aa, narrowBits, 64, threads)
	}
	repack(xy, ab, narrowBits, 64, threads)
}
