package main

import (
	"bufio"
	"context"
	"io"
	"iter"

	"github.com/pellbench/pellbench/kernel"
)

// listing is buffered output for a command that may print without end. Once a
// write has failed or the context is done, put returns false, and close says why.
type listing struct {
	*bufio.Writer
	ctx context.Context
}

func newListing(ctx context.Context, out io.Writer) listing {
	return listing{bufio.NewWriter(out), ctx}
}

// put writes text, and reports whether to go on.
func (l listing) put(text ...string) bool {
	var err error
	for _, piece := range text {
		_, err = l.WriteString(piece) // a bufio.Writer keeps its first error
	}
	return err == nil && l.ctx.Err() == nil
}

func (l listing) close() error {
	if err := l.ctx.Err(); err != nil {
		return err
	}
	return l.Flush()
}

func pointFields(p kernel.Solution) []field { return []field{bigField("x", p.X), bigField("y", p.Y)} }

// listPoints writes a line for each point. heading and none are for the text format.
func (a *app) listPoints(ctx context.Context, out io.Writer, heading, none string, points iter.Seq[kernel.Solution]) error {
	headed := a.heading(out, heading, "x,y")
	l, empty := newListing(ctx, headed), true
	for p := range points {
		if empty = false; !l.put(a.render("  "+a.showPoint(p)+"\n", pointFields(p)...)) {
			break
		}
	}
	if empty && a.format == formatText {
		l.put("  ", none, "\n")
	}
	if err := l.close(); err != nil {
		return err
	}
	return headed.finish()
}
