// Package walk goes round the principal cycle of a real quadratic order by each
// of five methods. A walk needs only the small numbers (u, m), never the big
// ones that they stand for.
//
// After n steps of the chakravāla, θₙ = qₙ + pₙ√D has norm mₙ, and
//
//	uₙ₊₁ ≡ −uₙ (mod mₙ),   mₙ₊₁ = (uₙ₊₁² − D)/mₙ,   θₙ₊₁ = θₙ(uₙ₊₁ + √D)/|mₙ|.
//
// Two values of uₙ₊₁ are worth taking: the low one just under √D, and the high
// one just over it. M.3 always goes low, and so do the continued fraction and
// Gauss's reduction, in other letters. A high step lands where two low steps
// would, the second with partial quotient 1, so M.1 and M.2 go round the same
// cycle and skip some of its stops.
//
// [Textbook] walks with big.Int, by the rules as they are printed. [Word] is its
// tuned twin for D < 2¹²⁰.
package walk

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pellbench/pellbench/kernel/internal/fault"
)

// Method names a hot loop.
type Method uint8

// The five methods.
const (
	M1    Method = iota // the chakravāla, with the least |u² − D|
	M2                  // the chakravāla, with the least |u − √D|
	M3                  // the chakravāla, with the greatest u < √D
	CF                  // the continued fraction of √D
	Gauss               // reduction of contiguous forms
)

// Middle says what a walk found half way round. The cycle is a palindrome, so
// the generator θ of the ideal [m, u + √D] where it stopped gives the
// fundamental unit.
type Middle uint8

const (
	// NotYet means that the walk has further to go.
	NotYet Middle = iota
	// Even is a stop that is its own mirror image. The unit is σθ²/m, of norm 1.
	Even
	// Odd is a stop whose mirror image is one low step on, at u′. The unit is
	// σθ²(u′ + √D)/m², of norm −1.
	Odd
)

var names = [...]string{M1: "m1", M2: "m2", M3: "m3", CF: "cf", Gauss: "gauss"}

// Named returns the method of that name, and M1 for none.
func Named(name string) (Method, error) {
	i := slices.Index(names[:], cmp.Or(name, names[M1]))
	if i < 0 {
		return 0, fault.Invalid(fmt.Sprintf("unknown method %q: choose from %s", name, strings.Join(names[:], ", ")))
	}
	return Method(i), nil
}

// Levy is Lévy's constant: the mean of ln(θₙ₊₁/θₙ) over the steps of a continued fraction.
const Levy = math.Pi * math.Pi / (12 * math.Ln2)
