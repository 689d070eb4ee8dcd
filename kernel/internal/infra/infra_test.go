package infra

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/pellbench/pellbench/kernel/internal/chain"
	"github.com/pellbench/pellbench/kernel/internal/ring"
	"github.com/pellbench/pellbench/kernel/internal/vectors"
)

func randomOrder(rng *rand.Rand, bits int) ring.Order {
	for {
		disc := vectors.Random(rng, bits)
		if rng.IntN(2) == 0 { // square factors make gcds likely
			disc.Mul(disc.Rsh(disc, 16), big.NewInt(210*210))
		}
		if o, ok := ring.NewOrder(disc, 2); ok && disc.Bit(1) == 0 && InReach(o) {
			return o
		}
	}
}

// Giant steps in words are held against Steer, which shares no arithmetic with
// them: it must find the very ideal, within a hundredth of the tolerance.
func TestGiantStepsAgainstExactArithmetic(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for bits := 20; bits <= 102; bits++ {
		o := randomOrder(rng, bits)
		f := newField(o)
		points := []point{f.origin()}
		for range 20 {
			points = append(points, f.babyStep(points[len(points)-1]))
		}
		for last := points[20]; len(points) < 3000 && last.distance < 10*f.sqrt; points = append(points, last) {
			other := points[rng.IntN(len(points))]
			if rng.IntN(8) == 0 {
				other = last
			} else if rng.IntN(4) == 0 && other.distance < last.distance/4 {
				other = f.mirror(other)
			}
			sum := last.distance + other.distance
			if last = f.compose(last, other); math.Abs(last.distance-sum) > f.drift || last.b+f.root < 2*last.a {
				t.Fatalf("discriminant %v: %+v is not reduced, or too far from %v", o.D, last, sum)
			}
		}
		last := points[len(points)-1]
		c, err := Steer(o, ring.Ideal{Q: big.NewInt(2 * last.a), P: big.NewInt(last.b)}, last.distance)
		if err != nil {
			t.Fatalf("discriminant %v: %v", o.D, err)
		}
		log, _ := chain.Product{Unit: c, Power: big.NewInt(1)}.Log().Float64()
		if exact := log - math.Log(float64(last.a))/2; math.Abs(exact-last.distance) > Tolerance(exact)/100 {
			t.Errorf("discriminant %v: distance %v, want %v", o.D, last.distance, exact)
		}
	}
}

// The proof must bring any multiple of the regulator down to the regulator.
func TestDivideOut(t *testing.T) {
	o, _ := ring.NewOrder(big.NewInt(1000000000000159), 1)
	const regulator = 90219444.224020137 // from PARI/GP
	table, err := newTable(t.Context(), newField(o), 1000)
	if err != nil {
		t.Fatal(err)
	}
	s := newSearch(table, 3)
	r, found := s.scanFar(t.Context(), s.origin().ideal, 2*s.reach, 1e9, nil)
	if !found || math.Abs(r-regulator) > Tolerance(r) {
		t.Fatalf("baby steps and giant steps found %v", r)
	}
	for _, k := range []float64{1, 2, 3, 4, 30, 49, 83} {
		for _, floor := range []float64{1e5, 0.99 * regulator} {
			if got := s.divideOut(t.Context(), k*r, floor); math.Abs(got-r) > Tolerance(k*r) {
				t.Errorf("from %v times the regulator, above %v: %v", k, floor, got)
			}
		}
	}
}
