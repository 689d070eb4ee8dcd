package walk

// continuedFraction expands the complete quotient (P + √D)/Q. In the middle of
// an odd period Q repeats, and in the middle of an even one P does.
func (w *Word) continuedFraction(buf []uint64) int {
	p, q, qPrev, a0 := w.U, w.M, w.prev, w.root
	n := 0
	for ; n < len(buf); n++ {
		a := int64(uint64(a0+p) / uint64(q))
		pNext := a*q - p
		qNext := qPrev + a*(p-pNext)
		if qNext == q {
			w.mirror(Odd, pNext, n)
			break
		}
		if pNext == p {
			w.mirror(Even, pNext, n)
			break
		}
		buf[n] = uint64(a)
		p, q, qPrev = pNext, qNext, q
	}
	w.U, w.M, w.prev, w.Steps = p, q, qPrev, w.Steps+int64(n)
	return n
}

// gauss passes from the form (a, b, a′), of determinant b² − aa′ = D, to the
// contiguous reduced form (a′, b′, a″), with b + b′ = ha′ and √D − |a′| < b′ < √D.
// Half way round the period stands a form (a′, b′, −a′), or an ambiguous one.
func (w *Word) gauss(buf []uint64) int {
	sign := 1 - 2*(w.Quotients&1)
	a, b, a1, root := -sign*w.prev, w.U, sign*w.M, w.root
	n := 0
	for ; n < len(buf); n++ {
		h := (root + b) / a1
		b1 := h*a1 - b
		a2 := a + h*(b1-b)
		if a2 == -a1 {
			w.mirror(Odd, b1, n)
			break
		}
		if b1 == b {
			w.mirror(Even, b1, n)
			break
		}
		buf[n] = uint64(sign * h)
		a, b, a1, sign = a1, b1, a2, -sign
	}
	w.U, w.M, w.prev, w.Steps = b, sign*a1, -sign*a, w.Steps+int64(n)
	return n
}
