//go:build !cgo || !unix

package gmp

import (
	"errors"
	"math/big"
)

// library is never loaded in this build, so its functions stay nil.
type library struct {
	version string
	mul     func(z, x, y []big.Word)
	sqr     func(z, x []big.Word)
	quoRem  func(q, r, x, y []big.Word)
	digits  func(dst []byte, x []big.Word) int
}

func load() (*library, error) {
	return nil, errors.New("this build cannot load GMP: on Linux or macOS, install a C compiler and GMP " +
		"(`apt install gcc libgmp10`), and build again with CGO_ENABLED=1")
}
