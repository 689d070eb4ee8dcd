package batch

import (
	"context"
	"io"
)

// A Turn holds at most bufferBytes before it waits for the chunks ahead of it,
// and writes a piece of directBytes or more without copying it.
const (
	bufferBytes = 1 << 20
	directBytes = 1 << 17
)

// Turn is the output of one chunk of items. After an error it writes nothing
// more, and keeps returning that error.
type Turn struct {
	// Threads is how many threads the item in hand may use.
	Threads int

	ctx    context.Context
	out    io.Writer
	before <-chan struct{} // closed when the chunks ahead are written; nil for the first
	buffer []byte
	err    error
}

// Write writes p after the output of all earlier items.
func (t *Turn) Write(p []byte) (int, error) {
	if len(p) < directBytes && len(t.buffer) < bufferBytes && t.err == nil {
		t.buffer = append(t.buffer, p...)
		return len(p), nil
	}
	if t.Flush() != nil {
		return 0, t.err
	}
	var n int
	n, t.err = t.out.Write(p)
	return n, t.err
}

// WriteString is Write for a string.
func (t *Turn) WriteString(s string) (int, error) { return t.Write([]byte(s)) }

// Err returns the first error in writing.
func (t *Turn) Err() error { return t.err }

// Flush waits for the earlier items, and writes what is held. After it, and
// until Answer returns, no other item writes anything.
func (t *Turn) Flush() error {
	if t.before != nil {
		<-t.before
	}
	if t.err == nil {
		t.err = t.ctx.Err()
	}
	if t.err == nil && len(t.buffer) > 0 {
		_, t.err = t.out.Write(t.buffer)
	}
	t.buffer = t.buffer[:0]
	return t.err
}
