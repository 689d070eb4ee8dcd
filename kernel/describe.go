package kernel

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/chain"
	"github.com/pellbench/pellbench/kernel/internal/fault"
)

// Description is the least solution of x² − Dy² = 1, described and not built.
type Description struct {
	Solution *PowerProduct
	// Log is ln(x + y√D), and Regulator is the logarithm of the fundamental unit
	// of Z[√D]: the same, or half of it. Their errors are below 10⁻¹⁵.
	Log, Regulator *big.Float
	// UnitNorm is −1 if x² − Dy² = −1 has a solution, and otherwise 1.
	UnitNorm         int
	XDigits, YDigits int64
	// XHead and XTail are the first and last 20 digits of x, or all if it has fewer.
	XHead, XTail string
}

const endDigits = 20

// Info describes the least solution, for any D that [Least] serves.
func Info(ctx context.Context, d *big.Int, opts Options) (Description, error) {
	p, err := Least(ctx, d, opts)
	if err != nil {
		return Description{}, err
	}
	x, y, err := p.ends(ctx, endDigits)
	if err != nil {
		return Description{}, err
	}
	tail, err := p.Mod(ctx, new(big.Int).Exp(big.NewInt(10), big.NewInt(endDigits), nil))
	if err != nil {
		return Description{}, err
	}
	log := p.product().Log()
	info := Description{
		Solution: p, Log: log, Regulator: new(big.Float).Set(log), UnitNorm: 1,
		XDigits: x.Digits, YDigits: y.Digits, XHead: x.Head, XTail: fmt.Sprintf("%0*d", len(x.Head), tail.X),
	}
	if p.unit.minusOne {
		info.UnitNorm = -1
		info.Regulator.SetMantExp(log, -1)
	}
	return info, nil
}

// Digits returns the exact lengths of x and y in decimal, without building them.
func (p *PowerProduct) Digits(ctx context.Context) (x, y int64, err error) {
	xEnd, yEnd, err := p.ends(ctx, 1)
	return xEnd.Digits, yEnd.Digits, err
}

// maxHead bounds the digits of Head; for more, Text is the quicker way.
const maxHead = 1_000_000

// Head returns the first k decimal digits of x and of y, for k from 1 to a
// million, without building the rest.
func (p *PowerProduct) Head(ctx context.Context, k int) (x, y string, err error) {
	if k < 1 || k > maxHead {
		return "", "", fault.Invalid(fmt.Sprintf("the number of leading digits must be from 1 to %d", maxHead))
	}
	xEnd, yEnd, err := p.ends(ctx, k)
	return xEnd.Head, yEnd.Head, err
}

func (p *PowerProduct) ends(ctx context.Context, k int) (x, y chain.End, err error) {
	switch {
	case p.isEmpty():
		return x, y, errEmpty
	case p.log() >= chain.MaxLog:
		return x, y, fault.Limit("the solution has more than 10^17 digits")
	}
	if x, y, ok := p.product().Ends(k); ok {
		return x, y, nil
	}
	xText, yText, err := p.Text(ctx, 10, Options{MaxDigits: math.MaxInt64, MaxMemory: math.MaxInt64}) // it is short
	return chain.End{Digits: xText.Len(), Head: xText.Head(k)}, chain.End{Digits: yText.Len(), Head: yText.Head(k)}, err
}
