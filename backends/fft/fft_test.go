package fft_test

import (
	"testing"

	"github.com/pellbench/pellbench/backends/backendtest"
	"github.com/pellbench/pellbench/backends/fft"
)

// bigfft starts at 1800 words, and doubles its transform at 2048, 4096 and 8192.
func TestConformance(t *testing.T) { backendtest.Run(t, fft.Backend{}, 1800, 2048, 4096, 8192) }
