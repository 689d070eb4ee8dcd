package classic_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/classic"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
	"github.com/pellbench/pellbench/kernel/internal/vectors"
)

var methods = []kernel.Method{kernel.M1, kernel.M2, kernel.M3, kernel.CF, kernel.Gauss}

func trace(d *big.Int, opts classic.TraceOptions) []classic.Row {
	rows, err := classic.Trace(d, opts)
	if err != nil {
		panic(err)
	}
	return slices.Collect(rows)
}

// sequence returns 1, u₁, m₁, u₂, m₂, ….
func sequence(rows []classic.Row) []int64 {
	s := []int64{1}
	for _, r := range rows {
		s = append(s, r.U.Int64(), r.M.Int64())
	}
	return s
}

func TestPaperSequences(t *testing.T) {
	for _, test := range []struct {
		d       int64
		high    bool
		want    []int64
		triples string
	}{
		{61, false, []int64{1, 8, 3, 7, -4, 9, -5, 6, 5, 9, 4, 7, -3, 8, -1, 8, -3, 7, 4, 9, 5, 6, -5, 9, -4, 7, 3, 8, 1},
			"1,8 5,39 21,164 58,453 195,1523 722,5639 3805,29718 60158,469849 296985,2319527 1248098,9747957 3447309,26924344 " +
				"11590025,90520989 42912791,335159612 226153980,1766319049 "},
		{29, true, []int64{1, 5, -4, 7, -5, 3, 4, 5, -1, 5, 4, 7, 5, 3, -4, 5, 1}, "1,5 3,16 5,27 13,70 135,727 418,2251 701,3775 1820,9801 "},
		{29, false, []int64{1, 5, -4, 3, 5, 7, 4, 5, -1, 5, 4, 3, -5, 7, -4, 5, 1}, "1,5 2,11 5,27 13,70 135,727 283,1524 701,3775 1820,9801 "},
	} {
		rows, triples := trace(z.Of(test.d), classic.TraceOptions{TieHigh: test.high}), ""
		for _, r := range rows {
			triples += fmt.Sprintf("%v,%v ", r.P, r.Q)
		}
		if !slices.Equal(sequence(rows), test.want) || triples != test.triples {
			t.Errorf("D = %d: %v, %s", test.d, sequence(rows), triples)
		}
	}
	for u, high := range map[int64]bool{4: false, 10: true} {
		rows := trace(z.Of(58), classic.TraceOptions{TieHigh: high})
		if !rows[1].Tie || !z.Is(rows[1].U, u) || !z.Is(rows[len(rows)-1].Q, 19603) {
			t.Errorf("D = 58 through u = %d: %v", u, rows)
		}
	}
}

// isBest reports whether no positive number that is u modulo m has a square nearer to d.
func isBest(d, u, m int64) bool {
	m = max(m, -m)
	gap := func(v int64) int64 { return max(v*v-d, d-v*v) }
	return gap(u) <= gap(u+m) && (u <= m || gap(u) <= gap(u-m))
}

func TestTheoremsOfM1(t *testing.T) {
	vectors.Check(t, func(t *rapid.T) {
		d := vectors.NonSquare(t, 20)
		high := rapid.Bool().Draw(t, "high")
		rows := trace(d, classic.TraceOptions{TieHigh: high})
		s, tie := sequence(rows), false
		for i, r := range rows {
			m, u, next := s[2*i], s[2*i+1], s[2*i+2]
			if next*next >= d.Int64() || !isBest(d.Int64(), u, m) || !isBest(d.Int64(), u, next) {
				t.Fatalf("(%d, %d, %d) is no reduced triple", m, u, next)
			}
			if classic.NewTriple(d, r.P, r.Q).M.Cmp(r.M) != 0 {
				t.Fatalf("row %d is no solution", r.N)
			}
			tie = tie || r.Tie
		}
		if tie && s[len(s)/2] != -1 {
			t.Fatalf("a tie did not lead to m = −1")
		}
		// Backwards, a tie's low branch is its high one. Without a tie the two are the same.
		other := sequence(trace(d, classic.TraceOptions{TieHigh: !high}))
		if slices.Reverse(other); !slices.Equal(s, other) {
			t.Fatalf("%v is no palindrome", s)
		}
	})
}

func TestThreeMethodsWalkOneCycle(t *testing.T) {
	vectors.Check(t, func(t *rapid.T) {
		d := vectors.NonSquare(t, 20)
		m3 := trace(d, classic.TraceOptions{Method: kernel.M3})
		for _, method := range []kernel.Method{kernel.CF, kernel.Gauss} {
			if !slices.EqualFunc(m3, trace(d, classic.TraceOptions{Method: method}), func(a, b classic.Row) bool {
				return fmt.Sprint(a.Triple, a.U, a.Quotient) == fmt.Sprint(b.Triple, b.U, z.Abs(b.Quotient))
			}) {
				t.Fatalf("%s differs from M.3", method)
			}
		}
		f, _ := classic.NewFraction(d)
		terms := slices.Collect(f.Period())
		length, err := f.PeriodLength(context.Background())
		if err != nil || length != int64(len(terms)) || terms[length-1].Cmp(z.Sum(f.A0(), f.A0())) != 0 ||
			!slices.EqualFunc(terms[:length-1], m3[1:length], func(a *big.Int, r classic.Row) bool { return a.Cmp(r.Quotient) == 0 }) {
			t.Fatalf("the period %v, of length %d, is wrong: %v", terms, length, err)
		}
	})
}

func TestShortcutsAndMiddles(t *testing.T) {
	for _, row := range vectors.Load(t, "small") {
		for i, method := range append(methods, kernel.M1) {
			opts := classic.TraceOptions{Method: method, TieHigh: i == len(methods)}
			whole, middles := trace(row.Int("d"), opts), 0
			for _, r := range whole {
				if r.Middle {
					middles++
				}
			}
			if want := map[string]int{"1": 1, "-1": 3}[row["unit_norm"]]; len(whole) > 2 && middles != want {
				t.Errorf("D = %s under %s has %d middles, want %d", row["d"], method, middles, want)
			}
			opts.Shortcut = true
			rows := trace(row.Int("d"), opts)
			if last := rows[len(rows)-1]; last.Q.String() != row["x"] || last.P.String() != row["y"] || !z.Is(last.M, 1) {
				t.Errorf("D = %s under %s ends on %v", row["d"], method, last.Triple)
			}
		}
	}
}

func TestKuttakaAgainstSearch(t *testing.T) {
	const size = 13
	for n := range int64(8 * size * size * size) {
		a, b, c := n%(2*size)-size, n/(2*size)%(2*size)-size, n/(4*size*size)-size
		if b == 0 {
			continue
		}
		var xs []int64
		for x := int64(0); x <= 2*size && len(xs) < 2; x++ {
			if (c-a*x)%b == 0 {
				xs = append(xs, x)
			}
		}
		want := "none"
		if len(xs) > 0 {
			want = fmt.Sprint(xs[0], (c-a*xs[0])/b, xs[1]-xs[0], -a*(xs[1]-xs[0])/b)
		}
		if line, ok, err := classic.Kuttaka(z.Of(a), z.Of(b), z.Of(c)); err != nil || ok != (len(xs) > 0) || ok && fmt.Sprint(line.X, line.Y, line.DX, line.DY) != want {
			t.Fatalf("%dx + %dy = %d: %v, want %s", a, b, c, line, want)
		}
	}
}

func TestZeroValuesAreHarmless(t *testing.T) {
	var f classic.Fraction
	if _, err := f.PeriodLength(t.Context()); err == nil || len(slices.Collect(f.Period()))+len(slices.Collect(f.Convergents())) > 0 || f.A0().Sign() != 0 {
		t.Error("the zero Fraction should have no terms")
	}
	if got := fmt.Sprint(classic.Difference(nil, classic.Triple{}, classic.NewTriple(nil, nil, nil))); got != "{0 0 0}" {
		t.Errorf("got %s", got)
	}
}

// 53y = 257x + 3.
func ExampleKuttaka() {
	line, _, _ := classic.Kuttaka(big.NewInt(257), big.NewInt(-53), big.NewInt(-3))
	fmt.Println(line.X, line.Y, line.DX, line.DY)
	fmt.Println(line.Column, line.Folded)
	// Output:
	// 7 34 53 257
	// [1 5 1 1 1 2 0 3] [60 51 9 6 3 3 0 3]
}

func ExampleRemainders() {
	fmt.Println(classic.Remainders(big.NewInt(257), big.NewInt(3), big.NewInt(53), big.NewInt(0)))
	// Output: 1802 13621 true <nil>
}

// From 17/12 to 577/408, for √2.
func ExampleSum() {
	two := big.NewInt(2)
	t := classic.NewTriple(two, big.NewInt(12), big.NewInt(17))
	fmt.Println(classic.Sum(two, t, t))
	// Output: {408 577 1}
}

func ExampleDifference() {
	two := big.NewInt(2)
	fmt.Println(classic.Difference(two, classic.NewTriple(two, big.NewInt(12), big.NewInt(17)), classic.NewTriple(two, big.NewInt(1), big.NewInt(1))))
	// Output: {5 7 -1}
}

// Brahmagupta's (1, 10; 8) for D = 92, composed with itself and divided by 4, is (5, 48; 4).
func ExampleShortcut() {
	d := big.NewInt(92)
	t := classic.NewTriple(d, big.NewInt(1), big.NewInt(10))
	fmt.Println(classic.Sum(d, t, t))
	fmt.Println(classic.Shortcut(context.Background(), d, big.NewInt(5), big.NewInt(48)))
	fmt.Println(classic.Shortcut(context.Background(), big.NewInt(12), big.NewInt(1), big.NewInt(4)))
	// Output:
	// {20 192 64}
	// {120 1151 1} {120 1151 1} <nil>
	// {2 7 1} {2 7 1} <nil>
}

func ExampleTrace() {
	rows, _ := classic.Trace(big.NewInt(61), classic.TraceOptions{Shortcut: true})
	for r := range rows {
		fmt.Println(r.N, r.P, r.Q, r.M, r.Shortcut)
	}
	// Output:
	// 1 1 8 3 false
	// 2 5 39 -4 false
	// 3 226153980 1766319049 1 true
}

func ExampleFraction() {
	f, _ := classic.NewFraction(big.NewInt(7))
	fmt.Println(f.A0(), slices.Collect(f.Period()))
	for c := range f.Convergents() {
		if fmt.Printf("%v/%v %.4f\n", c.X, c.Y, c.Error); c.N == 3 {
			break
		}
	}
	// Output:
	// 2 [1 1 1 4]
	// 2/1 -0.6458
	// 3/1 0.3542
	// 5/2 -0.1458
	// 8/3 0.0209
}
