package kernel

import (
	"encoding/json"
	"fmt"
	"math/big"

	"github.com/pellbench/pellbench/kernel/internal/chain"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	"github.com/pellbench/pellbench/kernel/internal/infra"
	"github.com/pellbench/pellbench/kernel/internal/principal"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Factor is ((A + B√D)/C)^Exponent.
type Factor struct{ A, B, C, Exponent *big.Int }

// Factors returns the factors whose product is p.
func (p *PowerProduct) Factors() []Factor {
	if p.isEmpty() {
		return nil
	}
	var factors []Factor
	if p.first != nil {
		factors = factorsOf(p.first.Chain, one)
	}
	if p.power.Sign() > 0 {
		factors = append(factors, factorsOf(p.unit.Chain, p.power)...)
	}
	return factors
}

func factorsOf(c chain.Chain, power *big.Int) []Factor {
	var factors []Factor
	for i, e := range c.Elements() {
		factors = append(factors, Factor{
			A: new(big.Int).Set(e.A), B: new(big.Int).Set(e.B), C: new(big.Int).Set(e.C),
			Exponent: new(big.Int).Lsh(power, uint(len(c.Links)-i)),
		})
	}
	return factors
}

// storedVersion numbers the JSON form. Every later release must read this one.
const storedVersion = 1

// stored is the JSON form: times·factors^power.
type stored struct {
	Version int            `json:"version"`
	D       *digitString   `json:"d"`
	Halves  bool           `json:"halves,omitempty"`
	Factors []storedFactor `json:"factors"`
	Power   *digitString   `json:"power,omitempty"`
	Times   []storedFactor `json:"times,omitempty"`
}

type storedFactor struct {
	A        *digitString `json:"a"`
	B        *digitString `json:"b"`
	C        *digitString `json:"c"`
	Exponent *digitString `json:"exponent"`
}

// digitString is an integer that JSON holds as a decimal string.
type digitString big.Int

func (n *digitString) MarshalText() ([]byte, error) { return (*big.Int)(n).MarshalText() }

func (n *digitString) UnmarshalText(text []byte) error {
	if _, ok := (*big.Int)(n).SetString(string(text), 10); !ok {
		return fmt.Errorf("%.30q is not an integer", text)
	}
	return nil
}

func store(c chain.Chain) []storedFactor {
	var list []storedFactor
	for _, f := range factorsOf(c, one) {
		list = append(list, storedFactor{(*digitString)(f.A), (*digitString)(f.B), (*digitString)(f.C), (*digitString)(f.Exponent)})
	}
	return list
}

// MarshalJSON writes p in a form that every later release reads.
func (p *PowerProduct) MarshalJSON() ([]byte, error) {
	if p.isEmpty() {
		return nil, errEmpty
	}
	o := p.unit.Order
	s := stored{Version: storedVersion, D: (*digitString)(o.D), Halves: o.Sigma == 2, Factors: store(p.unit.Chain)}
	if p.power.Cmp(one) != 0 {
		s.Power = (*digitString)(p.power)
	}
	if p.first != nil {
		s.Times = store(p.first.Chain)
	}
	return json.Marshal(s)
}

// UnmarshalJSON reads what MarshalJSON wrote. It proves that the factors make a
// unit, but takes on trust that this is the least one.
func (p *PowerProduct) UnmarshalJSON(data []byte) error {
	read, err := readStored(data)
	if err != nil {
		return fault.Invalid("cannot read the power product: " + err.Error())
	}
	*p = *read
	return nil
}

func readStored(data []byte) (*PowerProduct, error) {
	s := stored{Power: (*digitString)(big.NewInt(1))}
	if err := json.Unmarshal(data, &s); err != nil {
		return nil, err
	}
	if s.Version != storedVersion {
		return nil, fmt.Errorf("it is in format %d, and this release reads format %d", s.Version, storedVersion)
	}
	o, err := ring.Checked((*big.Int)(s.D), map[bool]int64{false: 1, true: 2}[s.Halves])
	if err != nil {
		return nil, err
	}
	p := &PowerProduct{unit: &unit{jumps: infra.InReach(o)}, power: (*big.Int)(s.Power)}
	if p.unit.Chain, p.unit.log, err = restore(o, s.Factors); err != nil {
		return nil, err
	}
	if s.Times != nil {
		p.first = new(principal.Class)
		if p.first.Chain, p.first.Log, err = restore(o, s.Times); err != nil {
			return nil, err
		}
	}
	if p.unit.Norm.CmpAbs(one) != 0 || p.unit.log < 0.4 || p.power == nil || p.power.Sign() < 0 || p.power.Sign() == 0 && p.first == nil {
		return nil, fault.Invalid("it is not a power of a unit above 1")
	}
	return p, nil
}

func restore(o ring.Order, factors []storedFactor) (c chain.Chain, log float64, err error) {
	elements := make([]ring.Element, len(factors))
	for i, f := range factors {
		exponent := (*big.Int)(f.Exponent)
		if f.A == nil || f.B == nil || f.C == nil || exponent == nil || exponent.Cmp(new(big.Int).Lsh(one, uint(len(factors)-1-i))) != 0 {
			return c, 0, fmt.Errorf("factor %d is incomplete, or its exponent is not twice the next", i+1)
		}
		elements[i] = ring.Element{A: (*big.Int)(f.A), B: (*big.Int)(f.B), C: (*big.Int)(f.C)}
	}
	if c, err = chain.Rebuild(o, elements); err != nil {
		return c, 0, err
	}
	// x, y ≥ 0 is to say that the number is at least as large as its conjugate.
	log = c.RoughLog()
	if log < ring.Log(c.Norm)/2-1e-9 || len(c.Links) == 0 && min(c.Start.X.Sign(), c.Start.Y.Sign()) < 0 {
		return c, 0, fault.Invalid("its x or y is negative")
	}
	return c, log, nil
}
