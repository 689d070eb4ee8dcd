// Asmgen writes the ntt backend's amd64 assembly. It is a module of its own, so
// that nothing else depends on avo. Run it with "go generate ./backends/ntt".
//
// Each routine has a twin in portable.go, and kernels.go says what it must do.
package main

import (
	"github.com/mmcloughlin/avo/build"
)

func main() {
	build.ConstraintExpr("!purego")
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
	moveRows("gatherAVX2", true)
	moveRows("scatterAVX2", false)
	build.Generate()
}
