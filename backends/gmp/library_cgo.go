//go:build cgo && unix

package gmp

/*
#cgo linux LDFLAGS: -ldl
#cgo noescape call_mul
#cgo nocallback call_mul
#cgo noescape call_sqr
#cgo nocallback call_sqr
#cgo noescape call_tdiv_qr
#cgo nocallback call_tdiv_qr
#cgo noescape call_get_str
#cgo nocallback call_get_str

#include <dlfcn.h>
#include <stdlib.h>

typedef unsigned long limb;

static void call_mul(void *f, limb *z, limb *x, long nx, limb *y, long ny) {
	((limb (*)(limb *, limb *, long, limb *, long))f)(z, x, nx, y, ny);
}

static void call_sqr(void *f, limb *z, limb *x, long n) {
	((void (*)(limb *, limb *, long))f)(z, x, n);
}

static void call_tdiv_qr(void *f, limb *q, limb *r, limb *x, long nx, limb *y, long ny) {
	((void (*)(limb *, limb *, long, limb *, long, limb *, long))f)(q, r, 0, x, nx, y, ny);
}

static size_t call_get_str(void *f, unsigned char *digits, limb *x, long n) {
	return ((size_t (*)(unsigned char *, int, limb *, long))f)(digits, 10, x, n);
}
*/
import "C"

import (
	"fmt"
	"math/big"
	"os"
	"strings"
	"unsafe"
)

// library holds the addresses of the GMP functions in use.
type library struct {
	version                                 string
	mpnMul, mpnSqr, mpnTdivQR, mpnGetString unsafe.Pointer
}

const installHint = "install it with `apt install libgmp10`, `dnf install gmp` or `brew install gmp`, " +
	"or set PELLBENCH_GMP_LIBRARY to its file"

func load() (*library, error) {
	files := []string{"libgmp.so.10", "libgmp.so", "libgmp.10.dylib", "/opt/homebrew/lib/libgmp.10.dylib"}
	if file := os.Getenv("PELLBENCH_GMP_LIBRARY"); file != "" {
		files = []string{file}
	}
	for _, file := range files {
		name := C.CString(file)
		handle := C.dlopen(name, C.RTLD_LAZY|C.RTLD_LOCAL)
		C.free(unsafe.Pointer(name))
		if handle != nil {
			return bind(handle, file)
		}
	}
	return nil, fmt.Errorf("cannot load the GMP library %s: %s", files[0], installHint)
}

func bind(handle unsafe.Pointer, file string) (*library, error) {
	var missing []string
	find := func(symbol string) unsafe.Pointer {
		name := C.CString(symbol)
		defer C.free(unsafe.Pointer(name))
		address := C.dlsym(handle, name)
		if address == nil {
			missing = append(missing, symbol)
		}
		return address
	}
	lib := &library{
		mpnMul:       find("__gmpn_mul"),
		mpnSqr:       find("__gmpn_sqr"),
		mpnTdivQR:    find("__gmpn_tdiv_qr"),
		mpnGetString: find("__gmpn_get_str"),
	}
	version, limbBits := find("__gmp_version"), find("__gmp_bits_per_limb")
	if len(missing) > 0 {
		return nil, fmt.Errorf("%s is not the GMP library (it lacks %s): %s", file, strings.Join(missing, ", "), installHint)
	}
	if bits := *(*C.int)(limbBits); bits != 64 {
		return nil, fmt.Errorf("%s has limbs of %d bits, and 64 are needed: %s", file, bits, installHint)
	}
	lib.version = C.GoString(*(**C.char)(version))
	return lib, nil
}

func limbs(x []big.Word) *C.limb { return (*C.limb)(unsafe.Pointer(&x[0])) }

func (l *library) mul(z, x, y []big.Word) {
	C.call_mul(l.mpnMul, limbs(z), limbs(x), C.long(len(x)), limbs(y), C.long(len(y)))
}

func (l *library) sqr(z, x []big.Word) {
	C.call_sqr(l.mpnSqr, limbs(z), limbs(x), C.long(len(x)))
}

func (l *library) quoRem(q, r, x, y []big.Word) {
	C.call_tdiv_qr(l.mpnTdivQR, limbs(q), limbs(r), limbs(x), C.long(len(x)), limbs(y), C.long(len(y)))
}

// digits writes the values 0 to 9 of x's decimal digits and returns their count.
func (l *library) digits(dst []byte, x []big.Word) int {
	return int(C.call_get_str(l.mpnGetString, (*C.uchar)(&dst[0]), limbs(x), C.long(len(x))))
}
