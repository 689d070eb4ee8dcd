package backendtest

import (
	"math/big"
	"math/rand/v2"
	"testing"

	mathbig "github.com/pellbench/pellbench/backends/big"
)

// faulty multiplies rightly and then does some damage.
type faulty struct {
	mathbig.Backend
	damage func(z, x []big.Word)
}

func (f faulty) Mul(z, x, y []big.Word) {
	f.Backend.Mul(z, x, y)
	f.damage(z, x)
}

func TestSuiteCatchesFaults(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for name, damage := range map[string]func(z, x []big.Word){
		"wrong bit":       func(z, _ []big.Word) { z[3] ^= 4 },
		"overrun":         func(z, _ []big.Word) { z[:len(z)+1][len(z)] = 0 },
		"changed operand": func(_, x []big.Word) { x[0]++ },
	} {
		if checkAll(faulty{damage: damage}, random(rng, 5), random(rng, 4)) == nil {
			t.Errorf("%s went unnoticed", name)
		}
	}
}
