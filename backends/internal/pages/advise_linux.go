package pages

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

func adviseHuge(b []byte) {
	skip := -uintptr(unsafe.Pointer(&b[0])) & uintptr(os.Getpagesize()-1)
	// Advice only: a system without huge pages refuses it and nothing is lost.
	_ = unix.Madvise(b[skip:], unix.MADV_HUGEPAGE)
}
