package main

import (
	"context"
	"iter"
	"math/big"
	"strconv"

	"github.com/pellbench/pellbench/cmd/pellbench/internal/batch"
	"github.com/pellbench/pellbench/kernel"
)

// solutionLayout is the text round the solutions of one D. They are streamed,
// never built as one string, for one may have a billion digits.
//
//	open  before x between y after  separator  before x between y after  close
type solutionLayout struct {
	open, before                           template
	between, after, separator, none, close string
}

// template is pieces of text with D between each two.
type template []string

func (t template) append(dst, d []byte) []byte {
	for i, piece := range t {
		if i > 0 {
			dst = append(dst, d...)
		}
		dst = append(dst, piece...)
	}
	return dst
}

func appendInt(dst []byte, n *big.Int) []byte {
	if n.IsInt64() {
		return strconv.AppendInt(dst, n.Int64(), 10)
	}
	return n.Append(dst, 10)
}

func newSolutionLayout(format string, norm *big.Int, remark string) solutionLayout {
	n := norm.String()
	switch format {
	case formatPlain:
		return solutionLayout{before: template{"", " "}, between: " ", after: "\n"}
	case formatCSV:
		return solutionLayout{before: template{"", "," + n + ","}, between: ",", after: "\n"}
	case formatJSON:
		return solutionLayout{
			open:   template{`{"d":"`, `","norm":"` + n + `","solutions":[`},
			before: template{`{"x":"`}, between: `","y":"`, after: `"}`, separator: ",", close: "]}\n",
		}
	}
	return solutionLayout{
		open:   template{"x² − ", "y² = " + n + remark + "\n"},
		before: template{"  x = "}, between: "\n  y = ", after: "\n", separator: "\n", none: "  no solution\n",
	}
}

// print writes the solutions of one D. If the first cannot be had it writes
// nothing, and if a later one cannot, it still closes what it has begun.
func (s *solver) print(ctx context.Context, turn *batch.Turn, d *big.Int, opts kernel.Options, solutions iter.Seq[*kernel.PowerProduct]) error {
	out, l, dText := printer{turn, s.shorten, s.meter}, &s.layout, appendInt(nil, d)
	open, before := string(l.open.append(nil, dText)), string(l.before.append(nil, dText))
	printed := false
	for p := range solutions {
		x, y, err := s.digits.pair(ctx, p, opts)
		if err != nil {
			if printed {
				out.text(l.close)
			}
			return err
		}
		out.pair(open+before, x, l.between, y, l.after)
		if open, printed = l.separator, true; turn.Err() != nil {
			return turn.Err()
		}
	}
	if !printed {
		out.text(open, l.none)
	}
	out.text(l.close)
	return turn.Err()
}
