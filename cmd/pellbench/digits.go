package main

import (
	"context"
	"io"

	"github.com/spf13/pflag"

	"github.com/pellbench/pellbench/cmd/pellbench/internal/batch"
	"github.com/pellbench/pellbench/kernel"
)

// digitFlags are the flags that say what to print of a solution.
type digitFlags struct {
	base int
}

func (f *digitFlags) addFlags(flags *pflag.FlagSet) {
	flags.IntVar(&f.base, "base", 10, "write the solution in this base: 10 or 16")
}

func (f *digitFlags) check() error {
	if f.base != 10 && f.base != 16 {
		return usagef("--base must be 10 or 16")
	}
	return nil
}

// areDecimal reports whether solutions are printed whole, in decimal.
func (f *digitFlags) areDecimal() bool { return f.base == 10 }

// remark tells a person what else they are.
func (f *digitFlags) remark() string {
	if f.base == 16 {
		return ", in hexadecimal"
	}
	return ""
}

// numeral is the digits of a number, as kernel.Numeral has them.
type numeral interface {
	io.WriterTo
	Len() int64
	Head(k int) string
	Tail(k int) string
}

// pair returns the digits of p's two coordinates.
func (f *digitFlags) pair(ctx context.Context, p *kernel.PowerProduct, opts kernel.Options) (x, y numeral, err error) {
	return p.Text(ctx, f.base, opts)
}

// printer writes text and numerals to a turn, which keeps any error.
type printer struct {
	turn    *batch.Turn
	shorten bool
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
	_, _ = n.WriteTo(p.turn)
}
