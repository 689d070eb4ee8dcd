package main

import (
	"bytes"
	"context"
	"io"
	"iter"
	"math/big"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/pellbench/pellbench/cmd/pellbench/internal/batch"
	"github.com/pellbench/pellbench/kernel"
)

type solver struct {
	*app
	engine           engineFlags
	digits           *digitFlags
	norm, count, nth integer

	factors   []string
	equation  kernel.Equation
	opts      kernel.Options
	layout    solutionLayout
	shorten   bool
	leastOnly bool // all that is wanted is the least solution for N = 1, whole and in decimal
}

func (a *app) solveCommand() *cobra.Command {
	s := &solver{app: a, digits: newDigitFlags(), norm: integer{value: big.NewInt(1)}, count: atLeast(1), nth: atLeast(1)}
	ds := valuesOfD()
	command := &cobra.Command{
		Use:   "solve D...",
		Short: "Solve x² − Dy² = 1, or x² − Dy² = N",
		Example: `  pellbench solve 61
  pellbench solve 2..100 --format plain
  pellbench solve 2 --count 5
  pellbench solve 13 --norm 27
  pellbench solve 10^20+39 --mod 10^9+7`,
		RunE: a.run(func(ctx context.Context, out io.Writer, args []string) error {
			if err := s.prepare(); err != nil {
				return err
			}
			return a.each(ctx, a.heading(out, "", "d,norm,x,y"), args, rows{values: ds, weight: s.weight, answer: s.answer})
		}),
	}
	flags := command.Flags()
	s.engine.addFlags(flags)
	s.digits.addFlags(flags)
	ds.addFlags(flags)
	flags.Var(&s.norm, "norm", "solve x² − Dy² = `N`, giving the least solution of each class")
	flags.BoolVar(&s.equation.Primitive, "primitive", false, "leave out the solutions in which x and y have a common factor")
	flags.StringSliceVar(&s.factors, "factors", nil, "known factors of N, such as 3,7^2,11 or 3*7^2*11")
	flags.Var(&s.count, "count", "the first `K` solutions")
	flags.Var(&s.nth, "nth", "only the `K`-th solution")
	return command
}

func (s *solver) prepare() (err error) {
	if s.count.value != nil && s.nth.value != nil {
		return usagef("--count and --nth cannot go together")
	}
	s.equation.N = s.norm.value
	if s.equation.Factors, err = readFactors(s.factors); err != nil {
		return err
	}
	if err := s.equation.Validate(); err != nil {
		return err
	}
	s.layout, s.shorten = newSolutionLayout(s.format, s.norm.value, s.digits.remark()), s.toTerminal()
	s.leastOnly = s.norm.String() == "1" && s.count.value == nil && s.nth.value == nil && s.digits.areDecimal() && !s.shorten
	s.opts, err = s.engine.options(s.app, s.digits)
	return err
}

// readFactors takes a product apart, and any other expression whole.
func readFactors(list []string) ([]*big.Int, error) {
	factors, err := integers(list)
	for i := 0; err == nil && i < len(list); i++ {
		parts, unreadable := integers(strings.Split(strings.ReplaceAll(list[i], "**", "^"), "*"))
		product := big.NewInt(1)
		for _, part := range parts {
			product.Mul(product, part)
		}
		if unreadable == nil && product.Cmp(factors[i]) == 0 {
			factors = append(factors, parts...)
		}
	}
	return factors, err
}

func (s *solver) weight(d *big.Int) int {
	if s.engine.explain {
		return batch.Alone // so that each explanation stands beside its answer
	}
	return s.digits.weight(d, max(s.count.or(1), s.nth.or(1)))
}

// briefBits bounds the D whose least solution is surely short enough to hold as text.
const briefBits = 32

func (s *solver) answer(ctx context.Context, turn *batch.Turn, d *big.Int) error {
	opts := s.onTurn(turn, s.opts)
	if s.leastOnly && d.BitLen() <= briefBits {
		return s.digits.advise(s.answerBriefly(ctx, turn, d, opts))
	}
	equation := s.equation
	equation.D = d
	family, err := kernel.Solutions(ctx, equation, opts)
	if err == nil {
		err = s.checkLast(ctx, family, opts)
	}
	if err == nil {
		err = s.print(ctx, turn, d, opts, s.chosen(family))
	}
	return s.digits.advise(err)
}

// checkLast refuses a --count whose last solution is too long, before the first is built.
func (s *solver) checkLast(ctx context.Context, family *kernel.Family, opts kernel.Options) error {
	if s.count.value == nil || s.digits.modulus.value != nil {
		return nil
	}
	last, err := family.Nth(s.count.value)
	if last == nil {
		return err
	}
	return last.Fits(ctx, s.digits.base, opts)
}

// chosen yields the solutions that the flags ask for.
func (s *solver) chosen(family *kernel.Family) iter.Seq[*kernel.PowerProduct] {
	return func(yield func(*kernel.PowerProduct) bool) {
		first, count := big.NewInt(1), s.count.or(int64(len(family.Classes())))
		if s.nth.value != nil {
			first, count = s.nth.value, 1
		}
		for i := range count {
			if p, _ := family.Nth(new(big.Int).Add(first, big.NewInt(i))); p == nil || !yield(p) {
				return
			}
		}
	}
}

// briefSpace is the reused storage of answerBriefly.
type briefSpace struct {
	pair    bytes.Buffer
	d, line []byte
}

var briefSpaces = sync.Pool{New: func() any { return new(briefSpace) }}

// answerBriefly is the path that a range of a million small D takes.
func (s *solver) answerBriefly(ctx context.Context, turn *batch.Turn, d *big.Int, opts kernel.Options) error {
	space := briefSpaces.Get().(*briefSpace)
	defer briefSpaces.Put(space)
	space.pair.Reset()
	if err := kernel.Write(ctx, &space.pair, d, opts); err != nil {
		return err
	}
	x, y, _ := bytes.Cut(space.pair.Bytes()[:space.pair.Len()-1], []byte{' '})
	space.d = appendInt(space.d[:0], d)
	l := &s.layout
	line := append(l.before.append(l.open.append(space.line[:0], space.d), space.d), x...)
	space.line = append(append(append(append(line, l.between...), y...), l.after...), l.close...)
	_, err := turn.Write(space.line)
	return err
}
