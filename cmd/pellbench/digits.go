package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"

	"github.com/spf13/pflag"

	"github.com/pellbench/pellbench/cmd/pellbench/internal/batch"
	"github.com/pellbench/pellbench/kernel"
)

// digitFlags are the flags that say what to print of a solution.
type digitFlags struct {
	base               int
	modulus, maxDigits integer
}

func newDigitFlags() *digitFlags {
	return &digitFlags{base: 10, modulus: atLeast(1), maxDigits: atLeast(1)}
}

func (f *digitFlags) addFlags(flags *pflag.FlagSet) {
	flags.Var((*smallInteger)(&f.base), "base", "write the solution in this base: 10 or 16")
	flags.Var(&f.modulus, "mod", "give the solution modulo `M`, without building it")
	flags.Var(&f.maxDigits, "max-digits", "refuse to build a solution of more than `N` digits (default 2e9)")
}

// areDecimal reports whether solutions are printed whole, in decimal.
func (f *digitFlags) areDecimal() bool { return f.base == 10 && f.modulus.value == nil }

// remark tells a person what else they are.
func (f *digitFlags) remark() (remark string) {
	if f.modulus.value != nil {
		remark = ", modulo " + f.modulus.String()
	}
	if f.base == 16 {
		remark += ", in hexadecimal"
	}
	return remark
}

// A D of more than aloneBits, or a power past alonePower, may have a solution
// long enough to keep all threads busy, and to need all the memory.
const (
	aloneBits  = 42
	alonePower = 1000
)

// weight is the weight of d's solutions up to the given power.
func (f *digitFlags) weight(d *big.Int, power int64) int {
	switch {
	case f.modulus.value != nil:
		return searchWeight(d)
	case d.BitLen() > aloneBits || power > alonePower:
		return batch.Alone
	}
	return int(power) * cycleWeight(d)
}

// advise adds to a refusal what can be had instead.
func (f *digitFlags) advise(err error) error {
	size, ok := errors.AsType[*kernel.SizeError](err)
	switch {
	case !ok:
		return err
	case f.modulus.value != nil:
		return fmt.Errorf("%w: leave out --method and --strategy, and --mod will not need to walk", err)
	case size.MaxDigits > 0:
		return fmt.Errorf("%w: `pellbench info` describes it, --mod M gives its residues, and --max-digits raises the limit", err)
	}
	return fmt.Errorf("%w: `pellbench info` describes it, and --mod M gives its residues", err)
}

// numeral is the digits of a number, as kernel.Numeral has them.
type numeral interface {
	io.WriterTo
	Len() int64
	Head(k int) string
	Tail(k int) string
}

// written is a numeral that is text already.
type written string

func (s written) Len() int64        { return int64(len(s)) }
func (s written) Head(k int) string { return string(s[:k]) }
func (s written) Tail(k int) string { return string(s[len(s)-k:]) }

func (s written) WriteTo(w io.Writer) (int64, error) {
	n, err := io.WriteString(w, string(s))
	return int64(n), err
}

// pair returns the digits of p's two coordinates.
func (f *digitFlags) pair(ctx context.Context, p *kernel.PowerProduct, opts kernel.Options) (x, y numeral, err error) {
	if f.modulus.value == nil {
		return p.Text(ctx, f.base, opts)
	}
	s, err := p.Mod(ctx, f.modulus.value)
	if err != nil {
		return nil, nil, err
	}
	return written(s.X.Text(f.base)), written(s.Y.Text(f.base)), nil
}

// printer writes text and numerals to a turn, which keeps any error.
type printer struct {
	turn    *batch.Turn
	shorten bool
	meter   *meter
}

func (p printer) text(pieces ...string) {
	for _, piece := range pieces {
		_, _ = io.WriteString(p.turn, piece)
	}
}

// pair writes x and y with the given text before, between and after them.
func (p printer) pair(before string, x numeral, between string, y numeral, after string) {
	p.text(before)
	p.numeral(x)
	p.text(between)
	p.numeral(y)
	p.text(after)
}

func (p printer) numeral(n numeral) {
	if p.shorten && n.Len() > terminalDigits {
		p.text(shortened(n.Head(endDigits), n.Tail(endDigits), n.Len()))
		return
	}
	const longDigits = 1 << 24
	if n.Len() < longDigits {
		_, _ = n.WriteTo(p.turn)
		return
	}
	_, _ = n.WriteTo(p.meter.writing(p.turn, n.Len()))
}
