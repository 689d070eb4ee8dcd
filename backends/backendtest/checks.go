package backendtest

import (
	"context"
	"errors"
	"math/big"
	"math/bits"
	"slices"

	"github.com/pellbench/pellbench/backends"
)

var errOperandChanged = errors.New("an operand was changed")

// checks holds one function for each interface of package backends.
var checks = []func(b backends.Backend, x, y []big.Word) error{
	checkBackend, checkDivider, checkFormatter, checkParallel, checkDecimal,
}

func checkBackend(b backends.Backend, x, y []big.Word) error {
	xy, xx, aliased := newResult(len(x)+len(y)), newResult(2*len(x)), newResult(2*len(x))
	b.Mul(xy, x, y)
	b.Sqr(xx, x)
	b.Mul(aliased, x, x)
	square := product(x, x)
	return errors.Join(xy.expect("Mul", product(x, y)), xx.expect("Sqr", square), aliased.expect("Mul(x, x)", square))
}

func checkDivider(b backends.Backend, x, y []big.Word) error {
	divider, ok := b.(backends.Divider)
	if len(x) < len(y) {
		x, y = y, x
	}
	y = value(y).Bits()
	if !ok || len(y) == 0 {
		return nil
	}
	q, r := newResult(len(x)-len(y)+1), newResult(len(y))
	divider.QuoRem(q, r, x, y)
	wantQ, wantR := new(big.Int).QuoRem(value(x), value(y), new(big.Int))
	return errors.Join(q.expect("QuoRem's quotient", wantQ), r.expect("QuoRem's remainder", wantR))
}

func checkFormatter(b backends.Backend, x, _ []big.Word) error {
	formatter, ok := b.(backends.Formatter)
	if ok && string(formatter.AppendDecimal([]byte("x="), x)) != "x="+value(x).String() {
		return errors.New("AppendDecimal is wrong")
	}
	return nil
}

func checkParallel(b backends.Backend, x, y []big.Word) error {
	parallel, ok := b.(backends.Parallel)
	if !ok {
		return nil
	}
	wantXX, wantXY := product(x, x), product(x, y)
	for _, threads := range []int{1, 5} {
		z, square := newResult(len(x)+len(y)), newResult(2*len(x))
		xy, xx := newResult(len(x)+len(y)), newResult(2*len(x))
		parallel.MulParallel(z, x, y, threads)
		parallel.MulParallel(square, x, x, threads)
		parallel.SqrMul(xx, xy, x, y, threads)
		err := errors.Join(z.expect("MulParallel", wantXY), square.expect("MulParallel(x, x)", wantXX),
			xx.expect("SqrMul's square", wantXX), xy.expect("SqrMul's product", wantXY))
		if err != nil {
			return err
		}
	}
	return nil
}

const decimalBase = 1_000_000_000_000_000_000

// fromDecimal returns the value of decimal limbs, or −1 if one is too large.
func fromDecimal(x []big.Word) *big.Int {
	if len(x) > 0 && slices.Max(x) >= decimalBase {
		return big.NewInt(-1)
	}
	if len(x) <= 1 {
		return value(slices.Clone(x))
	}
	half := len(x) / 2
	n := new(big.Int).Exp(big.NewInt(decimalBase), big.NewInt(int64(half)), nil)
	return n.Add(n.Mul(n, fromDecimal(x[half:])), fromDecimal(x[:half]))
}

func checkDecimal(b backends.Backend, x, y []big.Word) error {
	decimal, ok := b.(backends.Decimal)
	if !ok {
		return nil
	}
	threads := 1 + len(x)%3
	converted, err := decimal.ToDecimal(context.Background(), x, threads)
	if err != nil || fromDecimal(converted).Cmp(value(x)) != 0 || len(converted) > 0 && converted[len(converted)-1] == 0 {
		return errors.Join(errors.New("ToDecimal is wrong"), err)
	}
	// All-ones words become all nines.
	asLimbs := func(words []big.Word) []big.Word {
		limbs := make([]big.Word, len(words))
		for i, word := range words {
			limb, _ := bits.Mul(uint(word), decimalBase)
			limbs[i] = big.Word(limb)
		}
		return limbs
	}
	x, y = asLimbs(x), asLimbs(y)
	z, xy, xx := newResult(len(x)+len(y)), newResult(len(x)+len(y)), newResult(2*len(x))
	decimal.MulDecimal(z, x, y, threads)
	decimal.SqrMulDecimal(xx, xy, x, y, threads)
	a, c := fromDecimal(x), fromDecimal(y)
	if fromDecimal(z).Cmp(c.Mul(a, c)) != 0 || fromDecimal(xx).Cmp(a.Mul(a, a)) != 0 {
		return errors.New("MulDecimal, or SqrMulDecimal's square, is wrong")
	}
	return errors.Join(xy.expect("SqrMulDecimal's product", value(z)), z.expect("MulDecimal", value(xy)), xx.expect("SqrMulDecimal", value(xx)))
}
