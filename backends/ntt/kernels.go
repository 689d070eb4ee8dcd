package ntt

//go:generate go run -C internal/asmgen . -out ../../kernels_amd64.s -stubs ../../kernels_amd64.go -pkg ntt

// kernels is one path: the loops of the transform for one instruction set.
//
// A residue takes one word, in a form and a range that are the path's own
// business. A twiddle or other factor is what encode returns. Every length is a
// positive multiple of 32, except that a quarter, and the length for scale, may be 16.
type kernels struct {
	name string
	// encode turns an element of f into a factor.
	encode func(f *field, x uint64) uint64
	// lostBits says that multiply divides by 2^lostBits, as Montgomery's method does.
	lostBits int64
	// lastTwiddle is the index of the twiddle that the tails want at place i of
	// the last level. Nil is the natural order.
	lastTwiddle func(i int) int

	// load fills dst with the residues of rows of limbs, width from each, stride apart.
	load func(dst, src []uint64, width, stride int, m *constants)
	// gather copies width words of each row, from the given column on, into
	// strip. scatter copies them back, and stream does so past the caches, to
	// rows that are aligned to 32 bytes.
	gather, scatter, stream func(strip []uint64, rows [][]uint64, column, width int)

	// forward2 sets (x, y) to (x + wy, x − wy), and inverse2 to (x + y, w(x − y)).
	forward2, inverse2 func(x, y []uint64, w uint64, m *constants)
	// forward4 does two levels on each block j of 4·quarter words: with w1[j], and
	// then on its halves with w2[2j] and w2[2j+1]. inverse4 does them in reverse.
	forward4, inverse4 func(a []uint64, quarter int, w1, w2 []uint64, m *constants)
	// forwardTail does the last four levels of a leaf, with the leaf's table of
	// twiddles, and leaves the values in any order that inverseTail expects.
	forwardTail, inverseTail func(a, w []uint64, m *constants)

	// scale sets dst = w·x, for factors.
	scale func(dst, x []uint64, w uint64, m *constants)
	// combine sets dst = a·x + b·y, within an inverse transform.
	combine func(dst, x, y []uint64, a, b uint64, m *constants)
	// multiply sets dst = dst·x/2^lostBits, between the two transforms.
	multiply func(dst, x []uint64, m *constants)
	// garner turns three residues into plain integers, each below its prime:
	//
	//	r0 ← c₀r0,   r1 ← c₁r0 + c₂r1,   r2 ← c₃r0 + c₄r1 + c₅r2.
	garner func(r0, r1, r2 []uint64, c *[6]uint64, m *[primeCount]constants)

	emitBinary, emitDecimal emitter
}
