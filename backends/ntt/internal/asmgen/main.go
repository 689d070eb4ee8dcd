// Asmgen writes the ntt backend's amd64 assembly. It is a module of its own, so
// that nothing else depends on avo. Run it with "go generate ./backends/ntt".
//
// Each routine has a twin in portable.go, and kernels.go says what it must do.
package main

import (
	"flag"
	"os"

	"github.com/mmcloughlin/avo/build"
)

// asm gathers the routines.
var asm = build.NewContext()

func main() {
	arguments := flag.NewFlagSet("asmgen", flag.ExitOnError)
	flags := build.NewFlags(arguments)
	_ = arguments.Parse(os.Args[1:]) // it exits on an error
	asm.ConstraintExpr("!purego")
	for _, set := range []instructionSet{&avx2{}, &ifma{}} {
		load(set)
		radix4(set, "forward4", set.forward4)
		radix4(set, "inverse4", set.inverse4)
		radix2(set, "forward2", set.forward2)
		radix2(set, "inverse2", set.inverse2)
		set.tails()
		scale(set)
		combine(set)
		multiply(set)
		garner(set)
	}
	carryBinary()
	carryDecimal()
	moveRows("gatherAVX2", true, false)
	moveRows("scatterAVX2", false, false)
	moveRows("streamAVX2", false, true)
	os.Exit(build.Main(flags.Config(), asm))
}
