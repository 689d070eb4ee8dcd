package big_test

import (
	"testing"

	"github.com/pellbench/pellbench/backends/backendtest"
	"github.com/pellbench/pellbench/backends/big"
)

// The thresholds are math/big's: basic squaring, Karatsuba, Karatsuba squaring.
func TestConformance(t *testing.T) { backendtest.Run(t, big.Backend{}, 12, 40, 80) }
