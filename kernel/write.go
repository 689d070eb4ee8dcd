package kernel

import (
	"context"
	"io"
	"math/big"
	"sync"

	"github.com/pellbench/pellbench/kernel/internal/check"
	"github.com/pellbench/pellbench/kernel/internal/radix"
	"github.com/pellbench/pellbench/kernel/internal/tree"
)

// Write writes the least solution of x² − Dy² = 1 to w in decimal, as the line
// "x y". Nothing is written until the digits have passed their check.
//
// It is the fastest way to many small solutions, as well as to one huge one.
func Write(ctx context.Context, w io.Writer, d *big.Int, opts Options) error {
	if done, err := writeShort(ctx, w, d, opts); done {
		return err
	}
	p, err := Least(ctx, d, opts)
	if err != nil {
		return err
	}
	x, y, err := p.Text(ctx, 10, opts)
	if err != nil {
		return err
	}
	w = cancellableWriter{ctx, w}
	for i, n := range [...]Numeral{x, y} {
		if _, err := n.WriteTo(w); err != nil {
			return err
		}
		if _, err := w.Write([]byte{" \n"[i]}); err != nil {
			return err
		}
	}
	return nil
}

type cancellableWriter struct {
	ctx context.Context
	w   io.Writer
}

func (c cancellableWriter) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.w.Write(p)
}

// shortBits bounds the D for which a short cycle is likely enough to try for.
const shortBits = 32

// shortDigits is more than writeShort ever writes.
const shortDigits = 2000

type shortSpace struct {
	tree.Short
	line []byte
}

var shortSpaces = sync.Pool{New: func() any { return new(shortSpace) }}

// writeShort is Write without allocation, for a solution of up to about 1200
// digits. It leaves everything else, bad input included, to the general path.
func writeShort(ctx context.Context, w io.Writer, d *big.Int, opts Options) (done bool, err error) {
	if d == nil || d.Sign() <= 0 || d.BitLen() > shortBits || opts.Strategy != "" && opts.Strategy != Tree ||
		opts.Verify || opts.Explain != nil || opts.MaxMemory > 0 || opts.maxDigits() < shortDigits || opts.Validate() != nil || ctx.Err() != nil {
		return false, nil
	}
	space := shortSpaces.Get().(*shortSpace)
	defer shortSpaces.Put(space)
	method, _ := opts.Method.loop()
	e := opts.engine(typicalDigits(d), "")
	pair, ok := space.Solve(e, d, method)
	if ok {
		space.line, ok = radix.AppendShort(space.line[:0], pair.X)
	}
	if !ok {
		return false, nil
	}
	if err := (check.Equation{D: d, Value: one}).Cheaply(check.Binary, pair.X.Bits(), pair.Y.Bits(), 1); err != nil {
		return true, err
	}
	space.line, _ = radix.AppendShort(append(space.line, ' '), pair.Y) // y < x
	space.line = append(space.line, '\n')
	_, err = w.Write(space.line)
	return true, err
}
