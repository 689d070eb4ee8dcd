package kernel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/pellbench/pellbench/kernel/factor"
	"github.com/pellbench/pellbench/kernel/internal/congruence"
	"github.com/pellbench/pellbench/kernel/internal/fault"
	"github.com/pellbench/pellbench/kernel/internal/infra"
	"github.com/pellbench/pellbench/kernel/internal/principal"
)

// Equation is x² − Dy² = N, for N ≠ 0.
type Equation struct {
	D, N *big.Int
	// Primitive leaves out the solutions in which x and y have a common factor.
	Primitive bool
	// Factors are any known divisors of N, which need not be prime, nor be all of it.
	Factors []*big.Int
}

// Validate returns the ErrInvalid that N and Factors would cause.
func (q Equation) Validate() error {
	if q.N == nil || q.N.Sign() == 0 {
		return fault.Invalid("N must not be 0, for which only x = y = 0 is a solution")
	}
	for _, f := range q.Factors {
		if f == nil {
			return fault.Invalid("a factor is nil")
		} else if f.Sign() == 0 || new(big.Int).Rem(q.N, f).Sign() != 0 {
			return fault.Invalid(fmt.Sprintf("%s is not a factor of N = %s", fault.Brief(f), fault.Brief(q.N)))
		}
	}
	return nil
}

// walkBits bounds the D whose cycle is walked for a norm equation, and not searched.
const walkBits = 16

// Solutions finds every class of solutions. Beside the limits of [Least], it gives
// up with [ErrLimit] if N cannot be factored (see [Factorise]), or has more than a
// million square roots of D, or on a long cycle more than 65,536 classes.
//
// The method and strategy in opts are those for the unit and its powers. The
// classes are always found by the continued fraction, or by jumps along it.
func Solutions(ctx context.Context, q Equation, opts Options) (*Family, error) {
	if err := q.Validate(); err != nil {
		return nil, err
	}
	u, err := findUnit(ctx, q.D, 1, opts)
	switch {
	case err != nil:
		return nil, err
	case q.N.Cmp(one) == 0:
		return &Family{[]*PowerProduct{u.power(one)}}, nil
	case q.N.CmpAbs(one) == 0 && !u.minusOne:
		return &Family{}, nil
	case q.N.CmpAbs(one) == 0:
		return u.family([]principal.Class{u.squareRoot()}), nil
	}
	classes, err := u.classes(ctx, q, opts)
	if err != nil {
		return nil, err
	}
	return u.family(classes), nil
}

func (u *unit) classes(ctx context.Context, q Equation, opts Options) ([]principal.Class, error) {
	o := u.Order
	problem := principal.Problem{
		Engine: opts.engine(u.log/math.Ln10, "for the classes"), Unit: u.Chain, Log: u.log, MinusOne: u.minusOne, Norm: new(big.Int).Set(q.N),
	}
	walks := !infra.InReach(o) || o.D.BitLen() <= walkBits && opts.Strategy != Compact
	if walks && q.N.CmpAbs(o.Root) <= 0 {
		return problem.Lagrange(ctx, q.Primitive)
	}
	primes, err := Factorise(ctx, q.N, q.Factors, opts)
	if err != nil {
		return nil, err
	}
	roots, err := congruence.Square(o.D).Roots(ctx, congruence.Collect(primes), q.Primitive)
	if err != nil {
		return nil, err
	}
	if problem.Progress = opts.phase(Locating); walks {
		return problem.Walk(ctx, roots)
	}
	return problem.Jump(ctx, roots)
}

// factorTime is how long Factorise tries when the context sets no deadline.
const factorTime = time.Minute

// Factorise returns the prime factors of |n| > 0 in order, as the equations need
// them: with the help of any known divisors, and giving up with [ErrLimit] after a
// minute unless the context has a deadline of its own. Package factor says which
// primes are proven.
func Factorise(ctx context.Context, n *big.Int, known []*big.Int, opts Options) ([]*big.Int, error) {
	if err := (Equation{N: n, Factors: known}).Validate(); err != nil {
		return nil, err
	}
	limited := ctx
	if _, has := ctx.Deadline(); !has && n.BitLen() > 64 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, factorTime)
		defer cancel()
	}
	settings := factor.Options{Threads: opts.Threads}
	if progress := opts.phase(Factoring); progress != nil {
		settings.Progress = func(_ int, fraction float64) { progress(fraction) }
	}
	var primes []*big.Int
	rest := new(big.Int).Abs(n)
	// The smallest first, since they may account for much of the others.
	for _, part := range append(slices.SortedFunc(slices.Values(known), (*big.Int).CmpAbs), n) {
		result, err := factor.Factor(limited, new(big.Int).GCD(nil, nil, part, rest), settings)
		if errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
			err = fault.Limit(fmt.Sprintf("gave up: could not factor %s in %s", fault.Brief(n), factorTime))
		}
		if err != nil {
			return nil, cmp.Or(ctx.Err(), err)
		}
		for _, power := range congruence.Collect(result.Primes) {
			primes = append(primes, slices.Repeat([]*big.Int{power.Prime}, congruence.Remove(rest, power.Prime))...)
		}
	}
	slices.SortFunc(primes, (*big.Int).Cmp)
	return primes, nil
}
