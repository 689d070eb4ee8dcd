package main

import (
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/pellbench/pellbench/kernel"
)

// meter keeps one line of progress on a terminal. A nil meter does nothing.
type meter struct {
	terminal io.Writer

	mu      sync.Mutex
	status  string
	drawn   bool // the line is on the screen
	midLine bool // other output has left the cursor inside a line
	stopped bool
}

const (
	meterDelay    = time.Second
	meterInterval = 200 * time.Millisecond
)

// start shows progress once the work has run for meterDelay, until stop is called.
func (m *meter) start() (stop func()) {
	if m == nil {
		return func() {}
	}
	began := time.Now()
	go func() {
		for time.Sleep(meterDelay); m.draw(time.Since(began)); {
			time.Sleep(meterInterval)
		}
	}()
	return func() {
		m.mu.Lock()
		defer m.mu.Unlock()
		m.stopped = true
		m.erase()
	}
}

func (m *meter) draw(elapsed time.Duration) (again bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if !m.stopped && !m.midLine && m.status != "" {
		_, _ = fmt.Fprintf(m.terminal, "\r\x1b[K%.66s (%s)", m.status, elapsed.Round(time.Second))
		m.drawn = true
	}
	return !m.stopped
}

func (m *meter) erase() {
	if m.drawn {
		_, _ = io.WriteString(m.terminal, "\r\x1b[K")
		m.drawn = false
	}
}

// set says what is being done.
func (m *meter) set(status string) {
	if m == nil {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.status = status
}

// listener returns a callback for the kernel's progress, or nil.
func (m *meter) listener() func(kernel.Progress) {
	if m == nil {
		return nil
	}
	return func(p kernel.Progress) { m.set(fmt.Sprintf("%s: %.0f%%", p.Phase, 100*p.Fraction)) }
}

// sharing returns a writer to the same terminal that keeps clear of the meter's line.
func (m *meter) sharing(w io.Writer) io.Writer { return sharedTerminal{m, w} }

type sharedTerminal struct {
	meter *meter
	w     io.Writer
}

func (s sharedTerminal) Write(p []byte) (int, error) {
	s.meter.mu.Lock()
	s.meter.erase()
	s.meter.midLine = true
	s.meter.mu.Unlock()
	n, err := s.w.Write(p) // without the lock, for a terminal can be paused
	s.meter.mu.Lock()
	s.meter.midLine = n > 0 && p[n-1] != '\n'
	s.meter.mu.Unlock()
	return n, err
}

// writing returns a writer to w that shows how much of that many digits has gone through it.
func (m *meter) writing(w io.Writer, digits int64) io.Writer {
	if m == nil {
		return w
	}
	return &countingWriter{meter: m, w: w, total: digits}
}

type countingWriter struct {
	meter       *meter
	w           io.Writer
	done, total int64
}

func (c *countingWriter) Write(p []byte) (int, error) {
	c.done += int64(len(p))
	c.meter.set(fmt.Sprintf("writing %s digits: %d%%", grouped(c.total), 100*c.done/c.total))
	return c.w.Write(p)
}
