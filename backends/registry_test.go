package backends_test

import (
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/pellbench/pellbench/backends"
)

func TestOpenAgreesWithList(t *testing.T) {
	for _, status := range backends.List() {
		b, err := backends.Open(status.Name)
		switch {
		case status.Detail == "":
			t.Errorf("%s has no detail", status.Name)
		case status.Available && (err != nil || b.Name() != status.Name):
			t.Errorf("Open(%q) = %v, %v", status.Name, b, err)
		case !status.Available && !errors.Is(err, backends.ErrUnavailable):
			t.Errorf("Open(%q): %v, want ErrUnavailable", status.Name, err)
		}
	}
	if _, err := backends.Open("abacus"); !errors.Is(err, backends.ErrUnknown) {
		t.Errorf("Open(abacus): %v, want ErrUnknown", err)
	}
}

func ExampleOpen() {
	b, err := backends.Open("fft")
	if err != nil {
		panic(err)
	}
	z := backends.NewWords(2)
	b.Mul(z, []big.Word{1 << 63}, []big.Word{6})
	fmt.Println(z)
	// Output: [0 3]
}

func ExampleList() {
	for _, status := range backends.List()[:1] {
		fmt.Println(status.Name, status.Available)
	}
	// Output: big true
}

func ExampleNames() {
	fmt.Println(backends.Names())
	// Output: [big gmp fft ntt]
}
