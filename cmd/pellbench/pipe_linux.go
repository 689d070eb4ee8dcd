package main

import (
	"os"

	"golang.org/x/sys/unix"
)

// widenPipe makes a pipe hold a megabyte, which halves the time to pass a huge
// answer through it. On any other file the call fails, harmlessly.
func widenPipe(f *os.File) {
	if connection, err := f.SyscallConn(); err == nil {
		_ = connection.Control(func(fd uintptr) { _, _ = unix.FcntlInt(fd, unix.F_SETPIPE_SZ, 1<<20) })
	}
}
