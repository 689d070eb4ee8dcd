// Package infra jumps round the principal cycle instead of walking it, by
// Shanks's infrastructure.
//
// Each reduced principal ideal has a generator θ, and so a distance ½·ln|θ/θ̄|,
// which is defined modulo the regulator R. A baby step goes to the next ideal.
// A giant step multiplies two ideals and reduces the product, which adds their
// distances, give or take a small amount that is known. The mirror image of an
// ideal lies at minus its distance.
//
// Ideals are exact, and distances are float64. docs/compact.md gives the proof
// that the unit found is the fundamental one, and the error that it tolerates.
package infra

import (
	"math"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/word"
)

// maxDiscriminant is that of D = 10³⁰. It is below 2¹⁰², so the coefficients of
// a reduced ideal are below 2⁵¹, and exact in an int64 or a float64.
var maxDiscriminant = new(big.Int).Lsh(new(big.Int).Exp(big.NewInt(10), big.NewInt(30), nil), 2)

// InReach reports whether the order is small enough to jump in.
func InReach(o ring.Order) bool { return o.Discriminant().Cmp(maxDiscriminant) <= 0 }

// ideal is [a, (b + √Δ)/2], with b² + 4ac = Δ and √Δ − 2a < b < √Δ.
type ideal struct{ a, b, c int64 }

// point is a reduced ideal, and its distance from where some journey began.
type point struct {
	ideal
	distance float64
}

// field is the discriminant Δ in the forms that the hot loops want.
type field struct {
	delta word.Wide
	root  int64   // ⌊√Δ⌋
	sqrt  float64 // √Δ
	// drift bounds how far a giant step lands from the sum of its distances. The
	// number μ in compose has conjugates below 2Δ and a whole norm, which gives
	// ln 2Δ, and at most three steps of reduction give ½·ln 16Δ each.
	drift float64
}

func newField(o ring.Order) field {
	delta := o.Discriminant()
	root, _ := ring.Sqrt(delta)
	size, _ := delta.Float64()
	return field{delta: word.WideOf(delta), root: root.Int64(), sqrt: math.Sqrt(size), drift: 3*math.Log(size) + 5}
}

// ideal returns [a, (b + √Δ)/2] in normal form.
func (f *field) ideal(a, b int64) ideal {
	b = f.root - word.Mod(f.root-b, 2*a)
	return ideal{a, b, f.delta.Add(word.Mul(-b, b)).Quo(4 * a)}
}

// origin is the order itself.
func (f *field) origin() point { return point{ideal: f.ideal(1, int64(f.delta.Lo&1))} }

// next returns the ideal after a reduced one: a step of the continued fraction.
// Its b is also that of i's mirror image.
func (f *field) next(i ideal) ideal {
	q := int64(uint64(i.b+f.root) / uint64(2*i.a))
	b := 2*i.a*q - i.b
	return ideal{a: i.c + q*((i.b-b)>>1), b: b, c: i.a}
}

// gain returns e^(2·distance) for the step that ends on [a, (b + √Δ)/2] from an
// ideal of norm c. That is |√Δ + b|/|√Δ − b|, written so that nothing cancels.
func (f *field) gain(i ideal) float64 {
	sum := f.sqrt + math.Abs(float64(i.b))
	gain := sum * sum / (4 * math.Abs(float64(i.a)*float64(i.c)))
	if i.b < 0 {
		return 1 / gain
	}
	return gain
}

func (f *field) babyStep(p point) point {
	next := f.next(p.ideal)
	return point{next, p.distance + math.Log(f.gain(next))/2}
}

func (f *field) mirror(p point) point { return point{f.ideal(p.a, -p.b), -p.distance} }
