package walk

// In the loops below, lo and hi are the two candidates for u′, and mLo and mHi
// are their |m′|. As hi = lo + m,
//
//	mHi = (hi² − D)/m = 2·lo + m − mLo,   and   hi − mHi = mLo − lo.
//
// Both outcomes are stored and the choice only moves the index, because the
// choice is a coin toss that no branch predictor can learn.

// m1 takes the candidate with the smaller |m′|. Its path is a palindrome whose
// middle shows in one of three ways: u repeats, |m| repeats, or the candidates
// tie. After a tie either branch retraces the path with the signs of m
// reversed, to end on m = −1, so the low one serves.
func (w *Word) m1(buf []uint64) int {
	u, m, prev, root := w.U, w.M, w.prev, w.root
	n, steps := 0, w.Steps
	for ; n < len(buf)-spare; steps++ {
		l, lo := low(u, m, root)
		mLo := prev + l*(u-lo)
		mHi := 2*lo + m - mLo
		if lo == u || min(mLo, mHi) == m || mLo == mHi {
			w.U, w.M, w.prev = u, m, prev
			n += w.finish(buf[n:], steps)
			w.Period = 2 * steps
			if w.Tie = mLo == mHi; w.Tie {
				w.Period += 2
			} else if min(mLo, mHi) == m {
				w.Period++
			}
			return n
		}
		buf[n], buf[n+1] = uint64(l), 1
		high := (mHi - mLo) >> 63 // all ones for a high step
		u, m, prev = lo+(mLo-2*lo)&high, min(mLo, mHi), m+(mLo-m)&high
		n += 1 - int(high)
	}
	w.U, w.M, w.prev, w.Steps = u, m, prev, steps
	return n
}

// m2 takes the candidate nearer to √D: the high one when lo + hi < 2√D. Its path
// is not quite a palindrome, so it watches both candidates for the middle.
func (w *Word) m2(buf []uint64) int {
	u, m, prev, root := w.U, w.M, w.prev, w.root
	n, steps := 0, w.Steps
	for ; n < len(buf)-spare; steps++ {
		l, lo := low(u, m, root)
		mLo := prev + l*(u-lo)
		mHi := 2*lo + m - mLo
		high := (2*lo + m - w.twiceRoot - 1) >> 63
		if lo == u || mLo == m || (mHi == m || mHi == mLo) && high != 0 {
			w.U, w.M, w.prev = u, m, prev
			n += w.finish(buf[n:], steps)
			w.Period = 0
			return n
		}
		buf[n], buf[n+1] = uint64(l), 1
		u, m, prev = lo+(mLo-2*lo)&high, mLo+(mHi-mLo)&high, m+(mLo-m)&high
		n += 1 - int(high)
	}
	w.U, w.M, w.prev, w.Steps = u, m, prev, steps
	return n
}

// finish ends a walk of M.1 or M.2 whose middle is at this stop or the next low one.
func (w *Word) finish(buf []uint64, steps int64) int {
	w.Steps = steps
	return w.m3(buf)
}

// m3 always takes the low candidate. At the middle u repeats or |m| repeats.
func (w *Word) m3(buf []uint64) int {
	u, m, prev, root := w.U, w.M, w.prev, w.root
	n := 0
	for ; n < len(buf); n++ {
		l, lo := low(u, m, root)
		mLo := prev + l*(u-lo)
		if mLo == m {
			w.mirror(Odd, lo, n)
			break
		}
		if lo == u {
			w.mirror(Even, lo, n)
			break
		}
		buf[n] = uint64(l)
		u, m, prev = lo, mLo, m
	}
	w.U, w.M, w.prev, w.Steps = u, m, prev, w.Steps+int64(n)
	return n
}

// m2Whole takes up to limit steps of M.2 with no regard to the middle, and
// reports whether it has come to |m| = 1.
func (w *Word) m2Whole(limit int) bool {
	u, m, prev, root := w.U, w.M, w.prev, w.root
	steps, highs := 0, int64(0)
	for steps < limit {
		l, lo := low(u, m, root)
		mLo := prev + l*(u-lo)
		high := (2*lo + m - w.twiceRoot - 1) >> 63
		u, m, prev = lo+(mLo-2*lo)&high, mLo+(2*lo+m-2*mLo)&high, m+(mLo-m)&high
		steps, highs = steps+1, highs-high
		if m == 1 {
			break
		}
	}
	w.U, w.M, w.prev = u, m, prev
	w.Steps += int64(steps)
	w.Quotients += int64(steps) + highs
	return m == 1
}
