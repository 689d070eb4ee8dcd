package backends

import (
	"math/big"

	"github.com/pellbench/pellbench/backends/internal/pages"
)

// NewWords returns n zero words for a product to be written to. It differs from
// make in asking the system for huge pages when n is large: with small pages,
// the faults of a first write cost about as much as a fast product.
func NewWords(n int) []big.Word { return pages.Make[big.Word](n) }
