package kernel_test

import (
	"context"
	"fmt"
	"math/big"
	"os"

	"github.com/pellbench/pellbench/kernel"
)

func ExampleSolve() {
	s, err := kernel.Solve(context.Background(), big.NewInt(61), kernel.Options{})
	fmt.Println(s.X, s.Y, err)
	// Output: 1766319049 226153980 <nil>
}

func ExampleWrite() {
	if err := kernel.Write(context.Background(), os.Stdout, big.NewInt(92), kernel.Options{}); err != nil {
		panic(err)
	}
	// Output: 1151 120
}

func ExampleSteps() {
	for _, method := range []kernel.Method{kernel.M1, kernel.M3} {
		cycle, _ := kernel.Steps(context.Background(), big.NewInt(61), method)
		fmt.Println(method, cycle.Steps)
	}
	// Output:
	// m1 14
	// m3 22
}

func ExampleLeast() {
	ctx := context.Background()
	least, _ := kernel.Least(ctx, big.NewInt(83), kernel.Options{})
	for _, k := range []int64{1, 2, 4, 6, 7} {
		power, _ := least.Pow(big.NewInt(k))
		s, _ := power.Expand(ctx, kernel.Options{})
		fmt.Println(k, s.X, s.Y)
	}
	// Output:
	// 1 82 9
	// 2 13447 1476
	// 4 361643617 39695544
	// 6 9726043422151 1067571958860
	// 7 1595011813884802 175075291425879
}

func ExamplePowerProduct_Text() {
	ctx := context.Background()
	least, _ := kernel.Least(ctx, big.NewInt(1000000007), kernel.Options{})
	x, _, _ := least.Text(ctx, 10, kernel.Options{})
	fmt.Println(x.Len(), x.Head(10), x.Tail(10))
	// Output: 6382 1142512504 6512364808
}

func ExampleInfo() {
	info, _ := kernel.Info(context.Background(), big.NewInt(1_000_000_000_000_159), kernel.Options{})
	fmt.Printf("%d digits: %s…%s\n", info.XDigits, info.XHead, info.XTail)
	// Output: 39181807 digits: 30608366667264889930…65844478172412099600
}

func ExampleUnit() {
	ctx := context.Background()
	unit, _ := kernel.Unit(ctx, big.NewInt(61), kernel.Options{})
	s, _ := unit.Expand(ctx, kernel.Options{})
	fmt.Printf("(%v + %v√61)/2 has norm %v\n", s.X, s.Y, unit.Norm())
	// Output: (39 + 5√61)/2 has norm -1
}

func ExamplePowerProduct_Mod() {
	ctx := context.Background()
	d, _ := new(big.Int).SetString("100000000000000000039", 10)
	least, _ := kernel.Least(ctx, d, kernel.Options{})
	digits, _, _ := least.Digits(ctx)
	s, _ := least.Mod(ctx, big.NewInt(1_000_000_007))
	fmt.Println(digits, s.X, s.Y)
	// Output: 8535185319 473569116 887253349
}

func ExamplePowerProduct_Factors() {
	least, _ := kernel.Least(context.Background(), big.NewInt(94), kernel.Options{Strategy: kernel.Compact})
	for _, f := range least.Factors() {
		fmt.Printf("((%v + %v√94)/%v)^%v\n", f.A, f.B, f.C, f.Exponent)
	}
	// Output:
	// ((1464 + 151√94)/1)^2
	// ((1 + 0√94)/2)^1
}

func ExampleFamily_Nth() {
	ctx := context.Background()
	family, _ := kernel.Solutions(ctx, kernel.Equation{D: big.NewInt(2), N: big.NewInt(7)}, kernel.Options{})
	p, _ := family.Nth(big.NewInt(1_000_000))
	digits, _, _ := p.Digits(ctx)
	head, _, _ := p.Head(ctx, 10)
	text, _, _ := p.Text(ctx, 10, kernel.Options{})
	fmt.Println(p.Norm(), digits == text.Len(), head == text.Head(10))
	// Output: 7 true true
}
