// Package pages allocates large garbage-collected slices on huge pages.
package pages

import "unsafe"

// hugePage is the size of a transparent huge page on amd64 and arm64.
const hugePage = 2 << 20

// A 32-bit build stops here: limbs of 10¹⁸ and the word walks need 64 bits.
const _ = unsafe.Sizeof(uintptr(0)) - 8 // only 64-bit platforms are supported

// Make returns n zero words. Fresh memory is untouched when make returns it,
// so the advice reaches the system before the first fault.
func Make[W ~uint | ~uint64](n int) []W {
	s := make([]W, n)
	if 8*n >= hugePage {
		adviseHuge(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), 8*n))
	}
	return s
}
