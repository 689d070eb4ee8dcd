package kernel_test

import (
	"math/big"
	"testing"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/internal/vectors"
)

func TestStepVectors(t *testing.T) {
	columns := map[kernel.Method]string{
		kernel.M1: "steps_m1", kernel.M2: "steps_m2", kernel.M3: "steps_m3", kernel.CF: "steps_m3", kernel.Gauss: "steps_m3",
	}
	for _, row := range append(vectors.Load(t, "small"), vectors.Load(t, "steps")...) {
		for method, column := range columns {
			got := must(kernel.Steps(t.Context(), row.Int("d"), method))
			if got.Steps != row.Int(column).Int64() || row["unit_norm"] != "" && got.MinusOne != (row["unit_norm"] == "-1") {
				t.Errorf("D = %s under %s: %+v, want %s steps and norm %s", row["d"], method, got, row[column], row["unit_norm"])
			}
		}
	}
}

func TestStepTotals(t *testing.T) {
	for method, want := range map[kernel.Method]int64{kernel.M1: 6_173_094, kernel.M2: 6_173_094, kernel.M3: 8_892_668} {
		var total int64
		for d := int64(2); d <= 100_000; d++ {
			cycle, _ := kernel.Steps(t.Context(), big.NewInt(d), method) // a square adds nothing
			total += cycle.Steps
		}
		if total != want {
			t.Errorf("%s takes %d steps up to 100000, want %d", method, total, want)
		}
	}
}

func TestStepsWalked(t *testing.T) {
	for strategy, want := range map[kernel.Strategy]int64{kernel.Step: 14, kernel.Tree: 3} {
		p := must(kernel.Least(t.Context(), big.NewInt(61), kernel.Options{Method: kernel.M1, Strategy: strategy}))
		if p.StepsWalked() != want {
			t.Errorf("%s walks %d steps for D = 61, want %d", strategy, p.StepsWalked(), want)
		}
	}
}
