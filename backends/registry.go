package backends

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pellbench/pellbench/backends/big"
	"github.com/pellbench/pellbench/backends/fft"
	"github.com/pellbench/pellbench/backends/gmp"
	"github.com/pellbench/pellbench/backends/ntt"
)

var (
	// ErrUnknown reports a name that no built-in backend has.
	ErrUnknown = errors.New("unknown backend")
	// ErrUnavailable reports a built-in backend that cannot run on this machine.
	ErrUnavailable = errors.New("backend unavailable")
)

// builtIn is a backend that can say what it runs on.
type builtIn interface {
	Backend
	Detail() string
}

var registry = [...]struct {
	name string
	open func() (builtIn, error)
}{
	{"big", func() (builtIn, error) { return big.Backend{}, nil }},
	{"gmp", func() (builtIn, error) { return gmp.Open() }},
	{"fft", func() (builtIn, error) { return fft.Backend{}, nil }},
	{"ntt", func() (builtIn, error) { return ntt.Open() }},
}

// Names lists the built-in backends, available or not.
func Names() []string {
	names := make([]string, len(registry))
	for i, entry := range registry {
		names[i] = entry.name
	}
	return names
}

// Open returns the built-in backend of that name, and never another in its
// place. The error wraps [ErrUnknown] or [ErrUnavailable].
func Open(name string) (Backend, error) {
	for _, entry := range registry {
		if entry.name != name {
			continue
		}
		b, err := entry.open()
		if err != nil {
			return nil, fmt.Errorf("%s %w: %w", name, ErrUnavailable, err)
		}
		return b, nil
	}
	return nil, fmt.Errorf("%w %q: choose from %s", ErrUnknown, name, strings.Join(Names(), ", "))
}

// Status describes a built-in backend on this machine.
type Status struct {
	Name      string
	Available bool
	// Detail is the version or instruction set, or why the backend is unavailable.
	Detail string
}

// List describes every built-in backend.
func List() []Status {
	list := make([]Status, len(registry))
	for i, entry := range registry {
		if b, err := entry.open(); err != nil {
			list[i] = Status{Name: entry.name, Detail: err.Error()}
		} else {
			list[i] = Status{Name: entry.name, Available: true, Detail: b.Detail()}
		}
	}
	return list
}
