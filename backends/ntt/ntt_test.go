package ntt_test

import (
	"testing"

	"github.com/pellbench/pellbench/backends/backendtest"
	"github.com/pellbench/pellbench/backends/ntt"
)

// The thresholds are the crossover, the pieces of a conversion, and the first
// few lengths at which a row is added or the transform doubles.
func TestConformance(t *testing.T) {
	for _, b := range ntt.EveryPath() {
		t.Run(b.Detail(), func(t *testing.T) {
			t.Parallel()
			backendtest.Run(t, b, b.Crossover(), 128, 512, 1024, 1536)
		})
	}
}
