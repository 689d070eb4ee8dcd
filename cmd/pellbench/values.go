package main

import (
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"math/big"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/pellbench/pellbench/cmd/pellbench/internal/expr"
	"github.com/pellbench/pellbench/cmd/pellbench/internal/table"
)

// values is the arguments "D..." of a command, with the flags that go with them.
type values struct {
	name, alias string // of the argument, and of its column in a file; alias may be empty
	// least is the least value that a range may hold, and inRange says which of
	// its values count. A value that is given by itself always does.
	least   int64
	inRange func(n *big.Int) bool

	input, column, shard string
}

// valuesOfD takes any D, and leaves the squares out of a range.
func valuesOfD() *values {
	return &values{name: "D", inRange: func(n *big.Int) bool { return !isSquare(n) }}
}

func isSquare(n *big.Int) bool {
	const squaresModulo64 uint64 = 0x0202_0212_0203_0213 // bit r is set if r is a square modulo 64
	if n.Sign() > 0 && squaresModulo64>>(n.Bits()[0]%64)&1 == 0 {
		return false
	}
	root := new(big.Int).Sqrt(n)
	return root.Mul(root, root).Cmp(n) == 0
}

func (v *values) addFlags(flags *pflag.FlagSet) {
	flags.StringVar(&v.input, "input", "", "also read values from `FILE`: a list, CSV or TSV (- is standard input)")
	flags.StringVar(&v.column, "column", "", "the `NAME` or number of the column to read (default: the one headed "+v.name+")")
	flags.StringVar(&v.shard, "shard", "", "keep only share `I/N` of the values: the I-th, and every N-th after it")
}

// item is one value, or what is wrong with it.
type item struct {
	value  *big.Int
	err    error
	line   int  // in the input file, or 0
	urgent bool // the next item may be long in coming
}

// origin returns the words that place a message about it.
func (v *values) origin(it item) string {
	if it.line == 0 {
		return ""
	}
	return fmt.Sprintf("%s, line %d: ", v.inputName(), it.line)
}

func (v *values) inputName() string {
	if v.input == "-" {
		return "standard input"
	}
	return v.input
}

// items checks the flags, and returns the values of this shard in order.
func (v *values) items(a *app, args []string) (iter.Seq[item], error) {
	switch {
	case len(args) == 0 && v.input == "":
		return nil, usagef("no %s given: give values, a range such as 2..1000, or --input FILE", v.name)
	case v.column != "" && v.input == "":
		return nil, usagef("--column goes with --input")
	}
	index, shards, err := v.readShard()
	if err != nil {
		return nil, err
	}
	file := os.Stdin
	if v.input != "" && v.input != "-" {
		if file, err = openInput(v.input); err != nil {
			return nil, err
		}
	}
	return func(yield func(item) bool) {
		var position int64
		keep := func(it item) bool {
			position++
			return (position-1)%shards != index-1 && it.err == nil || yield(it)
		}
		for _, arg := range args {
			if !v.expand(arg, item{}, keep) {
				return
			}
		}
		if v.input != "" {
			v.readFile(a, file, keep)
		}
	}, nil
}

func openInput(name string) (*os.File, error) {
	file, err := os.Open(name)
	if pathErr := new(fs.PathError); errors.As(err, &pathErr) {
		return nil, usagef("cannot read %s: %w", name, pathErr.Err)
	}
	return file, err
}

func (v *values) readShard() (index, shards int64, err error) {
	if v.shard == "" {
		return 1, 1, nil
	}
	if parts, err := integers(strings.Split(v.shard, "/")); err == nil && len(parts) == 2 &&
		parts[0].Sign() > 0 && parts[0].Cmp(parts[1]) <= 0 && parts[1].IsInt64() {
		return parts[0].Int64(), parts[1].Int64(), nil
	}
	return 0, 0, usagef("--shard %s must be I/N, with I from 1 to N", expr.Quote(v.shard))
}

func (v *values) readFile(a *app, file *os.File, yield func(item) bool) {
	rows := 0
	for row := range table.Read(file, table.Options{
		Header: v.name, Alias: v.alias, Column: v.column,
		Valid: func(cell string) bool { _, _, err := readRange(cell); return err == nil },
		Skipped: func(line int, text string) {
			a.warn(v.origin(item{line: line}) + "taken for a title or header, and skipped: " + expr.Quote(text))
		},
	}) {
		rows++
		it := item{line: row.Line, urgent: row.Last, err: row.Err}
		if row.Line == 0 {
			it.err = fmt.Errorf("%s: %w", v.inputName(), row.Err)
		}
		if it.err != nil && !yield(it) || it.err == nil && !v.expand(row.Value, it, yield) {
			return
		}
	}
	if rows == 0 {
		yield(item{err: fmt.Errorf("%s has no values in it", v.inputName())})
	}
}

// readRange reads "first..last", or one value, for which last is nil.
func readRange(text string) (first, last *big.Int, err error) {
	from, to, isRange := strings.Cut(text, "..")
	if first, err = expr.Integer(from); err != nil || !isRange {
		return first, nil, err
	}
	if last, err = expr.Integer(to); err == nil && first.Cmp(last) > 0 {
		err = fmt.Errorf("the range %s runs backwards", expr.Quote(text))
	}
	return first, last, err
}

// expand yields the values of text, placed as it is, and reports whether to go on.
func (v *values) expand(text string, it item, yield func(item) bool) bool {
	first, last, err := readRange(text)
	if it.value, it.err = first, err; err != nil || last == nil {
		return yield(it)
	}
	if least := big.NewInt(v.least); first.Cmp(least) < 0 {
		if !yield(item{line: it.line, err: fmt.Errorf("the range %s holds values of %s below %s", expr.Quote(text), v.name, least)}) {
			return false
		}
		first = least
	}
	step := big.NewInt(1)
	for n := first; n.Cmp(last) <= 0; n = new(big.Int).Add(n, step) {
		if v.inRange(n) && !yield(item{value: n, line: it.line}) {
			return false
		}
	}
	return true
}
