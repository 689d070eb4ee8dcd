// Package sink writes a file whole or not at all.
package sink

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

// File gathers output under a temporary name beside its destination.
type File struct {
	file        *os.File
	name        string // as the user gave it
	destination string // empty for a device or a pipe, which is written in place
	end         sync.Once
}

// Create starts a file that will replace name. An old file keeps its
// permissions, and a symbolic link keeps pointing to it.
func Create(name string) (*File, error) {
	f := &File{name: name, destination: followLinks(name)}
	old, err := os.Stat(name)
	if err == nil {
		// Opening it shows now, not after the work, whether it may be written.
		if f.file, err = os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0); err != nil {
			return nil, f.explain(err)
		}
		if !old.Mode().IsRegular() || isDescriptor(name) {
			f.destination = ""
			return f, nil
		}
		_ = f.file.Close() // nothing was written
	} else if !errors.Is(err, fs.ErrNotExist) {
		return nil, f.explain(err)
	}
	temporary := filepath.Join(filepath.Dir(f.destination), fmt.Sprintf(".pellbench-%016x.part", rand.Uint64()))
	if f.file, err = os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
		return nil, f.explain(err)
	}
	if old != nil {
		_ = f.file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	return f, nil
}

// isDescriptor reports whether name stands for a file that the shell has open.
func isDescriptor(name string) bool {
	return name == "/dev/stdout" || name == "/dev/stderr" || strings.HasPrefix(name, "/dev/fd/") || strings.HasPrefix(name, "/proc/")
}

// followLinks returns what name points to, which need not exist yet.
func followLinks(name string) string {
	const maxLinks = 40
	for range maxLinks {
		target, err := os.Readlink(name)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.EvalSymlinks(filepath.Dir(name)) // it exists, since the link does
			target = filepath.Join(folder, target)
		}
		name = target
	}
	return name
}

// explain words err with the user's name for the file, not the temporary one.
func (f *File) explain(err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", f.name, err)
}

// Write adds p to the file.
func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, f.explain(err)
}

// Commit puts the file in place. Of Commit and Discard, only the first call counts.
func (f *File) Commit() (err error) {
	f.end.Do(func() {
		if err = f.file.Close(); f.destination == "" {
			return
		}
		if err == nil {
			err = os.Rename(f.file.Name(), f.destination)
		}
		if err != nil {
			_ = os.Remove(f.file.Name())
		}
	})
	return f.explain(err)
}

// Discard removes what was written. Another goroutine may still be writing.
func (f *File) Discard() {
	f.end.Do(func() {
		_ = f.file.Close()
		if f.destination != "" {
			_ = os.Remove(f.file.Name())
		}
	})
}

// WriteFile replaces name with data.
func WriteFile(name string, data []byte) error {
	f, err := Create(name)
	if err != nil {
		return err
	}
	defer f.Discard()
	if _, err := f.Write(data); err != nil {
		return err
	}
	return f.Commit()
}
