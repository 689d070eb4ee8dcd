package forms

import (
	"context"
	"iter"
	"math/big"

	z "github.com/pellbench/pellbench/kernel/internal/integer"
)

// isReduced reports whether a definite form has |b| ≤ |a| ≤ |c|, with b of the
// sign of a in case of equality, or an indefinite one |√Δ − 2|a|| < b < √Δ.
func (d discriminant) isReduced(f Form) bool {
	if d.definite() {
		inner, outer := f.B.CmpAbs(f.A), f.A.CmpAbs(f.C)
		return inner <= 0 && outer <= 0 && (inner < 0 && outer < 0 || f.B.Sign()*f.A.Sign() >= 0)
	}
	twice := z.Mul(z.Of(2), z.Abs(f.A))
	return f.B.Cmp(d.root) <= 0 && z.Sum(twice, f.B).Cmp(d.root) > 0 && z.Sub(twice, f.B).Cmp(d.root) <= 0
}

// next returns the contiguous form (c, b′, c′) with b + b′ = 2ch, and h. It takes
// the b′ nearest to 0 while |c| > √Δ, and then the one just below √Δ.
func (d discriminant) next(f Form) (Form, *big.Int) {
	twice, top, sign := z.Mul(z.Of(2), f.C), z.Abs(f.C), z.Of(1)
	if d.definite() {
		sign.SetInt64(int64(f.C.Sign())) // so that −f goes the way of f
	} else if top.Cmp(d.root) <= 0 {
		top = d.root
	}
	b := z.Mul(sign, z.Sub(top, z.Mod(z.Sum(top, z.Mul(sign, f.B)), twice)))
	h := z.Quo(z.Sum(f.B, b), twice)
	return Form{z.Copy(f.C), b, z.Sum(f.A, z.Mul(h, z.Sub(z.Mul(f.C, h), f.B)))}, h
}

func (d discriminant) reduce(ctx context.Context, f Form) (Form, Matrix, error) {
	var hs []*big.Int
	for f = f.over(z.Of(1)); !d.isReduced(f); {
		if err := ctx.Err(); err != nil {
			return Form{}, Matrix{}, err
		}
		var h *big.Int
		f, h = d.next(f)
		hs = append(hs, h)
	}
	return f, substitution(hs), nil
}

// Reduce returns a reduced form, and the substitution that takes f to it.
//
// A definite form is reduced when |b| ≤ |a| ≤ |c|, and b does not have the sign
// opposite to a's if either is an equality. Each class has one such form. An
// indefinite form is reduced when |√Δ − 2|a|| < b < √Δ. Each class has a cycle of them.
func Reduce(ctx context.Context, f Form) (Form, Matrix, error) {
	d, err := f.check()
	if err != nil {
		return Form{}, Matrix{}, err
	}
	return d.reduce(ctx, f)
}

// cycle yields each form of the cycle from the reduced f on, with the h that leads to the next.
func (d discriminant) cycle(f Form) iter.Seq2[Form, *big.Int] {
	return func(yield func(Form, *big.Int) bool) {
		for g := f; ; {
			next, h := d.next(g)
			if !yield(g.over(z.Of(1)), h) || d.definite() || next.equal(f) {
				return
			}
			g = next
		}
	}
}

// Cycle yields the reduced forms that are properly equivalent to f, in their
// order, from the one that [Reduce] gives. There may be a few times √Δ of them.
func Cycle(ctx context.Context, f Form) (iter.Seq[Form], error) {
	d, err := f.check()
	if err == nil {
		f, _, err = d.reduce(ctx, f)
	}
	if err != nil {
		return nil, err
	}
	return func(yield func(Form) bool) {
		for g := range d.cycle(f) {
			if !yield(g) {
				return
			}
		}
	}, nil
}
