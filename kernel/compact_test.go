package kernel_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/internal/vectors"
)

var (
	compact = kernel.Options{Strategy: kernel.Compact}
	tree    = kernel.Options{Strategy: kernel.Tree}
)

func power(base, exponent int64) *big.Int {
	return new(big.Int).Exp(big.NewInt(base), big.NewInt(exponent), nil)
}

func TestCompactAgainstTheWalk(t *testing.T) {
	for d := int64(2); d <= 20_000; d++ {
		if want, err := kernel.Solve(t.Context(), big.NewInt(d), tree); err == nil {
			expectSolution(t, big.NewInt(d), compact, want)
		}
	}
	vectors.Check(t, func(t *rapid.T) {
		d := vectors.NonSquare(t, 30)
		d.Mul(d, power(rapid.Int64Range(1, 30).Draw(t, "f"), 2))
		if !equal(must(kernel.Solve(background, d, compact)), must(kernel.Solve(background, d, tree))) {
			t.Fatalf("D = %v", d)
		}
	})
}

func TestGiantVectors(t *testing.T) {
	for _, row := range vectors.Load(t, "giant") {
		info := must(kernel.Info(t.Context(), row.Int("d"), kernel.Options{}))
		s := must(info.Solution.Mod(t.Context(), big.NewInt(1000000007)))
		got := fmt.Sprintln(info.Log.Text('f', 6), info.XDigits, s.X, s.Y)
		if want := fmt.Sprintln(row["ln_solution"], row["x_digits"], row["x_mod_1000000007"], row["y_mod_1000000007"]); got != want {
			t.Errorf("D = %s: %s, want %s", row["d"], got, want)
		}
	}
}

func TestInfoOnHugeVectors(t *testing.T) {
	for _, row := range vectors.Load(t, "huge") {
		info := must(kernel.Info(t.Context(), row.Int("d"), kernel.Options{}))
		got := fmt.Sprintln(info.XDigits, info.YDigits, info.XHead, info.XTail)
		if want := fmt.Sprintln(row["x_digits"], row["y_digits"], row["x_head"], row["x_tail"]); got != want {
			t.Errorf("D = %s: %s, want %s", row["d"], got, want)
		}
	}
}

func TestCattleOfTheSun(t *testing.T) {
	y := must(kernel.Solve(t.Context(), big.NewInt(410286423278424), compact)).Y
	herd := y.Mul(y.Mul(y, y), big.NewInt(224571490814418)).String()
	if len(herd) != 206_545 || !strings.HasPrefix(herd, "77602714064868182695") || !strings.HasSuffix(herd, "23406626719455081800") {
		t.Errorf("the herd has %d digits: %.20s…%s", len(herd), herd, herd[len(herd)-20:])
	}
}

// expectDescription holds everything that p says of itself against its value.
func expectDescription(t failer, p *kernel.PowerProduct, want kernel.Solution, m *big.Int) {
	t.Helper()
	xText, yText := want.X.String(), want.Y.String()
	if x, y, err := p.Digits(background); err != nil || x != int64(len(xText)) || y != int64(len(yText)) {
		t.Fatalf("Digits = %d, %d, %v", x, y, err)
	}
	if x, y, err := p.Head(background, 30); err != nil || x != xText[:min(30, len(xText))] || y != yText[:min(30, len(yText))] {
		t.Fatalf("Head = %s, %s, %v", x, y, err)
	}
	if !equal(must(p.Mod(background, m)), kernel.Solution{X: new(big.Int).Mod(want.X, m), Y: new(big.Int).Mod(want.Y, m)}) {
		t.Fatalf("wrong modulo %v", m)
	}
	var stored kernel.PowerProduct
	if err := json.Unmarshal(must(json.Marshal(p)), &stored); err != nil {
		t.Fatalf("reading back %s: %v", must(json.Marshal(p)), err)
	}
	for _, q := range []*kernel.PowerProduct{p, &stored} {
		x, y, err := q.Text(background, 10, kernel.Options{})
		if err != nil || x.String() != xText || y.String() != yText || !equal(must(q.Expand(background, kernel.Options{})), want) {
			t.Fatalf("wrong value: %v", err)
		}
	}
}

func TestPowerProduct(t *testing.T) {
	vectors.Check(t, func(t *rapid.T) {
		d, k := vectors.NonSquare(t, 28), rapid.Int64Range(1, 7).Draw(t, "k")
		first := must(kernel.Solve(background, d, tree))
		want := first
		for range k - 1 {
			want = compose(d, want, first)
		}
		m := rapid.SampledFrom([]*big.Int{big.NewInt(1), big.NewInt(2), d, power(10, 20), power(720720, 30)}).Draw(t, "m")
		for _, opts := range []kernel.Options{compact, tree} {
			expectDescription(t, must(must(kernel.Least(background, d, opts)).Pow(big.NewInt(k))), want, m)
		}
	})
}

// The powers of 10ⁿ + √(10²ⁿ ± 1) begin with long runs of nines and zeros.
func TestLeadingDigitsOnTheBrink(t *testing.T) {
	for _, d := range []*big.Int{new(big.Int).Sub(power(10, 28), big.NewInt(1)), new(big.Int).Sub(power(10, 400), big.NewInt(1)), new(big.Int).Add(power(10, 400), big.NewInt(1))} {
		first, least := plainSolve(d), must(kernel.Least(t.Context(), d, kernel.Options{}))
		for k, want := int64(1), first; k <= 40; k, want = k+1, compose(d, want, first) {
			expectDescription(t, must(least.Pow(big.NewInt(k))), want, power(10, 20))
		}
	}
}

func TestHugePowerModulo(t *testing.T) {
	// Modulo a prime p, the order of a unit of norm 1 divides p² − 1.
	p := big.NewInt(1000000007)
	k := new(big.Int).Mul(p, p)
	k.Add(k.Mul(k.Sub(k, big.NewInt(1)), power(10, 100)), big.NewInt(1))
	least := must(kernel.Least(t.Context(), vectors.Int("100000000000000000039"), kernel.Options{}))
	if got := must(must(least.Pow(k)).Mod(t.Context(), p)); got.X.Int64() != 473569116 || got.Y.Int64() != 887253349 {
		t.Errorf("got %v", got)
	}
	if _, err := must(least.Pow(k)).Expand(t.Context(), kernel.Options{}); !errors.Is(err, kernel.ErrLimit) {
		t.Errorf("expanding it: %v", err)
	}
}

func TestUnit(t *testing.T) {
	discs := append(vectors.NearSquares(64), vectors.NearSquares(130)...)
	for disc := range int64(1500) {
		discs = append(discs, big.NewInt(disc+2))
	}
	for _, disc := range discs {
		if disc.Bit(1) == 1 || vectors.IsSquare(disc) {
			if _, err := kernel.Unit(t.Context(), disc, kernel.Options{}); !errors.Is(err, kernel.ErrInvalid) {
				t.Fatalf("discriminant %v: %v", disc, err)
			}
			continue
		}
		var norm int
		want := byConvergents(disc, 2, func(n *big.Int) bool { norm = n.Sign(); return n.CmpAbs(big.NewInt(2)) == 0 })
		for _, opts := range everyWay() {
			p := must(kernel.Unit(t.Context(), disc, opts))
			if !equal(must(p.Expand(t.Context(), opts)), want) || p.Norm().Int64() != int64(norm) {
				t.Fatalf("discriminant %v with %s is wrong", disc, label(opts))
			}
		}
		cube := compose(disc, want, compose(disc, want, want))
		cube.X.Rsh(cube.X, 2)
		cube.Y.Rsh(cube.Y, 2)
		expectDescription(t, must(must(kernel.Unit(t.Context(), disc, compact)).Pow(big.NewInt(3))), cube, big.NewInt(1024))
	}
}

// These units are long enough for their links to be done as levels, in both radices.
func TestLongUnits(t *testing.T) {
	for disc := int64(40_000_000_000); disc < 40_000_000_100; disc++ {
		if disc%4 > 1 || disc == 40_000_000_000 {
			continue
		}
		walked := must(kernel.Unit(t.Context(), big.NewInt(disc), tree))
		want := must(walked.Expand(t.Context(), kernel.Options{Verify: true}))
		expectDescription(t, must(kernel.Unit(t.Context(), big.NewInt(disc), compact)), want, power(10, 20))
	}
}

func TestNormMinusOne(t *testing.T) {
	for _, row := range vectors.Load(t, "small") {
		d, least := row.Int("d"), kernel.Solution{X: row.Int("x"), Y: row.Int("y")}
		for _, opts := range everyWay()[:4] {
			family := must(kernel.Solutions(t.Context(), kernel.Equation{D: d, N: big.NewInt(-1)}, opts))
			if solvable := len(family.Classes()) == 1; solvable != (row["unit_norm"] == "-1") {
				t.Fatalf("D = %v with %s: solvable is %v", d, label(opts), solvable)
			} else if solvable {
				first := must(family.Classes()[0].Expand(t.Context(), opts))
				if second := must(must(family.Nth(big.NewInt(2))).Expand(t.Context(), opts)); !equal(compose(d, first, first), least) ||
					!equal(second, compose(d, first, least)) {
					t.Fatalf("D = %v with %s is wrong", d, label(opts))
				}
			}
		}
	}
}

func TestLimits(t *testing.T) {
	for _, test := range []struct {
		d      string
		opts   kernel.Options
		digits int64
	}{
		{"100000000000000000039", kernel.Options{}, 8535185319},
		{"100000000000000000039", kernel.Options{Method: kernel.M1}, 8535185319},
		{"1000000000000159", kernel.Options{MaxMemory: 1 << 20}, 39181807},
		{"1000000000000159", kernel.Options{MaxMemory: 1 << 20, Strategy: kernel.Step}, 39181807},
		{"1000000007", kernel.Options{MaxDigits: 6381}, 6382},
		{"61", kernel.Options{MaxDigits: 9}, 10},
	} {
		var text strings.Builder
		err := kernel.Write(t.Context(), &text, vectors.Int(test.d), test.opts)
		if size, ok := errors.AsType[*kernel.SizeError](err); !ok || size.Digits.Int64() != test.digits || !errors.Is(err, kernel.ErrLimit) {
			t.Errorf("D = %s with %+v: %v", test.d, test.opts, err)
		}
	}
	if _, err := kernel.Solve(t.Context(), big.NewInt(1000000007), kernel.Options{MaxDigits: 6382}); err != nil {
		t.Errorf("exactly at the limit: %v", err)
	}
	for _, d := range []*big.Int{power(10, 31), power(10, 301)} {
		if _, err := kernel.Solve(t.Context(), d.Add(d, big.NewInt(57)), kernel.Options{}); !errors.Is(err, kernel.ErrLimit) {
			t.Errorf("past 10^30: %v", err)
		}
	}
}

// testdata/stored-1.json is in format 1, and must open unchanged in every release.
func TestStoredFormat(t *testing.T) {
	data := must(os.ReadFile("testdata/stored-1.json"))
	var p kernel.PowerProduct
	if err := json.Unmarshal(data, &p); err != nil || !equal(must(p.Expand(t.Context(), kernel.Options{})), plainSolve(big.NewInt(1000000007))) {
		t.Fatalf("wrong value: %v", err)
	}
	negative := `{"version":1,"d":"2","factors":[{"a":"3","b":"2","c":"1","exponent":"1"}],"power":"0","times":[{"a":"3","b":"-1","c":"1","exponent":"1"}]}`
	if err := json.Unmarshal([]byte(negative), &p); !errors.Is(err, kernel.ErrInvalid) {
		t.Errorf("a negative y: %v", err)
	}
	for i, c := range data {
		if damaged := []byte(string(data)); c >= '0' && c < '9' {
			if damaged[i]++; !errors.Is(json.Unmarshal(damaged, &p), kernel.ErrInvalid) {
				t.Errorf("a changed digit at byte %d went unnoticed", i)
			}
		}
	}
}

func TestRegulatorsAgainstPARI(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	var discs []*big.Int
	var program strings.Builder
	for count := map[bool]int{false: 150, true: 3000}[vectors.Slow()]; len(discs) < count; {
		disc := vectors.Random(rng, 30+rng.IntN(map[bool]int{false: 36, true: 55}[vectors.Slow()]))
		if len(discs)%3 == 0 {
			disc.Mul(disc.Rsh(disc, 20), power(2+rng.Int64N(1000), 2))
		}
		if disc.Bit(1) == 0 && !vectors.IsSquare(disc) {
			discs = append(discs, disc)
			fmt.Fprintf(&program, "print(floor((quadclassunit(%d).reg+log(1+10^-9))/log(10))+1)\n", disc)
		}
	}
	for i, want := range vectors.GP(t, program.String()) {
		if digits, _, err := must(kernel.Unit(t.Context(), discs[i], kernel.Options{})).Digits(t.Context()); err != nil || fmt.Sprint(digits) != want {
			t.Errorf("discriminant %v: t has %d digits, want %s: %v", discs[i], digits, want, err)
		}
	}
}
