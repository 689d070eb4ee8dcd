package gmp_test

import (
	"os"
	"testing"

	"github.com/pellbench/pellbench/backends/backendtest"
	"github.com/pellbench/pellbench/backends/gmp"
)

func TestConformance(t *testing.T) {
	b, err := gmp.Open()
	if err != nil && os.Getenv("PELLBENCH_TEST_NEED_PEERS") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(err)
	}
	// GMP tunes its thresholds to each processor. These lengths fall in the
	// ranges of its Toom variants and of its FFT.
	backendtest.Run(t, b, 24, 80, 200, 400, 4736)
}
