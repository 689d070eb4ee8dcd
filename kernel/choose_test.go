package kernel_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/pellbench/pellbench/kernel"
)

func TestProfileIsFollowed(t *testing.T) {
	profile := []kernel.Choice{
		{Strategy: kernel.Compact, Backend: "fft"}, {Digits: 10_000, Strategy: kernel.Tree, Backend: "big"},
		{Digits: 20_000, Strategy: kernel.Compact, Backend: "of a later release"},
	}
	for d, want := range map[int64][]string{1e9 + 7: {"strategy compact", "backend fft"}, 1e10 + 19: {"strategy tree", "backend big"}} {
		var said []string
		must(kernel.Solve(t.Context(), big.NewInt(d), kernel.Options{Profile: profile, Explain: func(s string) { said = append(said, s) }}))
		if !strings.HasPrefix(said[0], want[0]) || !strings.HasPrefix(said[len(said)-1], want[1]) {
			t.Errorf("D = %d: %q", d, said)
		}
	}
}
