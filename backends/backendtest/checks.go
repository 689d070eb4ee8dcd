package backendtest

import (
	"errors"
	"math/big"

	"github.com/pellbench/pellbench/backends"
)

var errOperandChanged = errors.New("an operand was changed")

// checks holds one function for each interface of package backends.
var checks = []func(b backends.Backend, x, y []big.Word) error{
	checkBackend, checkDivider, checkFormatter, checkParallel,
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
