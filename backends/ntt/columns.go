package ntt

// The functions here transform a strip: rows of width words, one after another.
// A run of rows is block j of its level, and ends up with its rows as blocks.

// cachedWords is the length of block that is done level by level. A longer one
// is split first, so that its parts stay in the first-level cache.
const cachedWords = 4096

func (l *lane) forwardColumns(a []uint64, width, j int) {
	w := &l.twiddles[forward]
	if log2(len(a)/width)%2 == 1 {
		half := len(a) / 2
		l.forward2(a[:half], a[half:], w[j], l.constants)
		l.forwardColumns(a[:half], width, 2*j)
		l.forwardColumns(a[half:], width, 2*j+1)
		return
	}
	for quarter := len(a) / 4; quarter >= width; quarter, j = quarter/4, 4*j {
		l.forward4(a, quarter, w[j:], w[2*j:], l.constants)
		if len(a) > cachedWords {
			for i := range 4 {
				l.forwardColumns(a[i*quarter:][:quarter], width, 4*j+i)
			}
			return
		}
	}
}

// inverseColumns undoes forwardColumns, and multiplies by the number of rows.
func (l *lane) inverseColumns(a []uint64, width, j int) {
	w := &l.twiddles[inverse]
	switch half, quarter := len(a)/2, len(a)/4; {
	case len(a) == width:
	case log2(len(a)/width)%2 == 1:
		l.inverseColumns(a[:half], width, 2*j)
		l.inverseColumns(a[half:], width, 2*j+1)
		l.inverse2(a[:half], a[half:], w[j], l.constants)
	case len(a) > cachedWords:
		for i := range 4 {
			l.inverseColumns(a[i*quarter:][:quarter], width, 4*j+i)
		}
		l.inverse4(a, quarter, w[j:], w[2*j:], l.constants)
	default:
		for q := width; q <= quarter; q *= 4 {
			first := j * (quarter / q)
			l.inverse4(a, q, w[first:], w[2*first:], l.constants)
		}
	}
}

// forwardTruncated is forwardColumns for a block whose words from filled on are
// zero, though not stored so, and of which only the first wanted are needed.
func (l *lane) forwardTruncated(a []uint64, width, j, filled, wanted int) {
	if filled == len(a) && wanted == len(a) {
		l.forwardColumns(a, width, j)
		return
	}
	half := len(a) / 2
	left, right := a[:half], a[half:]
	paired := max(filled-half, 0)
	if filled = min(filled, half); paired > 0 {
		l.forward2(left[:paired], right, l.twiddles[forward][j], l.constants)
	}
	if wanted > half {
		copy(right[paired:filled], left[paired:]) // x ± w·0
		l.forwardTruncated(right, width, 2*j+1, filled, wanted-half)
	}
	l.forwardTruncated(left, width, 2*j, filled, min(wanted, half))
}

// inverseTruncated is van der Hoeven's inverse of the truncated transform. The
// first known words of a are transformed values. The others are coefficients,
// times the number n of rows, or else all zero and not stored. It finds the
// first known coefficients, times n.
//
// The halves of a block's coefficients, lo and hi, give its children's as
// L = lo + w·hi and R = lo − w·hi, which the children hold times n/2.
func (l *lane) inverseTruncated(a []uint64, width, j, known int, restZero bool) {
	if known == len(a) {
		l.inverseColumns(a, width, j)
		return
	}
	half := len(a) / 2
	left, right := a[:half], a[half:]
	w, one, m := l.root(forward, j), l.factor(l.one), l.constants
	two := l.factor(l.add(l.one, l.one))
	if known < half { // L is the child to solve, and hi gives the rest of it
		l.combine(left[known:], left[known:], right[known:], l.factor(l.half), l.factor(l.mul(w, l.half)), m)
		l.inverseTruncated(left, width, 2*j, known, false)
		l.combine(left[:known], left, right, two, l.factor(l.neg(w)), m)
		return
	}
	l.inverseColumns(left, width, 2*j)
	known -= half
	switch lo, hi := left[known:], right[known:]; { // where hi is known, L gives R and lo
	case restZero:
		copy(hi, lo)
		l.scale(lo, lo, two, m)
	case known == 0:
		l.combine(lo, lo, hi, two, l.factor(l.neg(w)), m)
	default:
		l.combine(hi, lo, hi, one, l.factor(l.neg(w)), m)
		l.combine(lo, lo, hi, one, one, m)
	}
	if known > 0 {
		l.inverseTruncated(right, width, 2*j+1, known, false)
		l.inverse2(left[:known], right, l.twiddles[inverse][j], m)
	}
}
