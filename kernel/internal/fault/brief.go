package fault

import (
	"fmt"
	"math/big"
)

// Brief writes n for a message, which stays one short line whatever n is.
func Brief(n *big.Int) string {
	if n.BitLen() > 1<<16 {
		return fmt.Sprintf("a number of %d bits", n.BitLen())
	}
	text := n.String()
	if len(text) <= 60 {
		return text
	}
	return text[:20] + "…" + text[len(text)-20:]
}
