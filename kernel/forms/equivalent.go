package forms

import (
	"context"
	"fmt"
	"math/big"

	"github.com/pellbench/pellbench/kernel"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	"github.com/pellbench/pellbench/kernel/internal/infra"
	z "github.com/pellbench/pellbench/kernel/internal/integer"
	"github.com/pellbench/pellbench/kernel/internal/ring"
)

// Equivalent reports whether f and g are properly equivalent, and if so returns a
// substitution m with f.Transform(m) = g.
//
// Both forms are reduced. Definite ones must then be equal (Disquisitiones art.
// 178), and indefinite ones on one cycle. A long cycle is searched by jumps, within
// the limits of kernel.Solutions, and opts serve for that.
func Equivalent(ctx context.Context, f, g Form, opts kernel.Options) (Matrix, bool, error) {
	d, err := f.check()
	if err != nil {
		return Matrix{}, false, err
	}
	e, err := g.check()
	if err != nil || d.value.Cmp(e.value) != 0 || f.content().Cmp(g.content()) != 0 {
		return Matrix{}, false, err
	}
	c, err := newClass(ctx, f.over(f.content()), opts)
	if err != nil {
		return Matrix{}, false, err
	}
	m, ok, err := c.to(ctx, g.over(g.content()))
	if !ok {
		return Matrix{}, false, err
	}
	if !f.Transform(m).equal(g) {
		return Matrix{}, false, fault.New(fault.ErrSelfCheck, "self-check failed: the substitution does not take one form to the other")
	}
	return m.signed(), true, nil
}

// class finds the substitutions from one primitive form to others.
type class struct {
	discriminant
	opts    kernel.Options
	reduced Form
	down    Matrix // from the form to reduced

	// The first forms of the cycle, by their place, and the h of each.
	place map[string]int
	hs    []*big.Int
	whole bool
}

// So many forms of a cycle are walked: few where jumps can take over, and
// otherwise, for a discriminant of a few words, about a second's worth.
const (
	walkBeforeJumps = 2000
	walkWords       = 1 << 20
)

// pell returns the D whose norm equations serve the discriminant, and √(Δ/D).
func (d discriminant) pell() (value, scale *big.Int) {
	scale = z.Of(2 - int64(d.value.Bit(0)))
	return z.Quo(d.value, z.Mul(scale, scale)), scale
}

func (d discriminant) jumps() bool {
	value, _ := d.pell()
	return infra.InReach(ring.Order{D: value, Sigma: 1})
}

func (f Form) key() string { return f.A.Text(32) + "," + f.B.Text(32) }

func newClass(ctx context.Context, f Form, opts kernel.Options) (c *class, err error) {
	c = &class{opts: opts, place: map[string]int{}, whole: true}
	c.discriminant, _ = f.check()
	if c.reduced, c.down, err = c.reduce(ctx, f); err != nil {
		return nil, err
	}
	budget := 64 + walkWords/len(c.value.Bits())
	if c.jumps() {
		budget = walkBeforeJumps
	}
	for g, h := range c.cycle(c.reduced) {
		if c.whole = len(c.hs) < budget; !c.whole || ctx.Err() != nil {
			break
		}
		c.place[g.key()], c.hs = len(c.hs), append(c.hs, h)
	}
	return c, ctx.Err()
}

// to returns a substitution from the class's form to g, which is primitive and has its discriminant.
func (c *class) to(ctx context.Context, g Form) (Matrix, bool, error) {
	g, down, err := c.reduce(ctx, g)
	if err != nil {
		return Matrix{}, false, err
	}
	var along Matrix
	place, found := c.place[g.key()]
	switch {
	case found:
		along = substitution(c.hs[:place])
	case c.whole:
	case c.jumps():
		along, found, err = c.jump(ctx, g)
	default:
		err = fault.Limit("gave up: the discriminant is past 10^30, and the cycle is not short")
	}
	if !found {
		return Matrix{}, false, err
	}
	return c.down.Mul(along).Mul(down.Inverse()), true, nil
}

// jump finds a substitution between two reduced forms by a norm equation. Its first
// column has f(p, r) = a′, that is (2ap + br)² − Δr² = 4aa′, and fixes the second.
// Residues show which class of solutions gives a whole matrix, so only that one is built.
func (c *class) jump(ctx context.Context, g Form) (Matrix, bool, error) {
	f, two := c.reduced, z.Of(2)
	value, scale := c.pell()
	modulus := z.Mul(z.Of(4), f.A, g.A)
	family, err := kernel.Solutions(ctx, kernel.Equation{D: value, N: z.Quo(modulus, z.Mul(scale, scale)), Factors: []*big.Int{f.A, g.A}}, c.opts)
	if err != nil {
		return Matrix{}, false, err
	}
	matrix := func(s kernel.Solution) (Matrix, bool) {
		p, pWhole := z.Exactly(z.Cross(scale, s.X, f.B, s.Y), z.Mul(two, f.A))
		q, qWhole := z.Exactly(z.Cross(z.Sub(g.B, f.B), p, z.Mul(two, f.C), s.Y), z.Mul(two, g.A))
		last, lastWhole := z.Exactly(z.Dot(z.Mul(two, f.A), p, z.Sum(f.B, g.B), s.Y), z.Mul(two, g.A))
		return Matrix{p, q, s.Y, last}, pWhole && qWhole && lastWhole
	}
	for _, first := range family.Classes() {
		s, err := first.Mod(ctx, z.Abs(modulus))
		if err != nil {
			return Matrix{}, false, err
		}
		if _, whole := matrix(s); !whole {
			continue
		}
		if s, err = first.Expand(ctx, c.opts); err != nil {
			return Matrix{}, false, fmt.Errorf("a substitution exists, but was not built: %w", err)
		}
		m, _ := matrix(s)
		return m, true, nil
	}
	return Matrix{}, false, nil
}
