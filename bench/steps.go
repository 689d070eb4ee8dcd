package bench

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"github.com/pellbench/pellbench/kernel"
)

// StepSummary sums up the step counts of many D. The zero value is empty. Merging
// gives the same result in any order, so a sweep can be split up at will.
type StepSummary struct {
	Values int64 `json:"values,string"`
	// M1, M2 and M3 are the total steps under each rule.
	M1 int64 `json:"m1,string"`
	M2 int64 `json:"m2,string"`
	M3 int64 `json:"m3,string"`
	// Ties counts the D at which M.1 meets a tie, MinusOne those for which
	// x² − Dy² = −1 has a solution, and Differing those for which M.1 and M.2
	// take different numbers of steps.
	Ties      int64 `json:"ties,string"`
	MinusOne  int64 `json:"minus_one,string"`
	Differing int64 `json:"m1_m2_differ,string"`

	// The extremes: the most steps of M.1, the least and the greatest ratio of M.1
	// to M.3, and any D counted in Differing. Of equals, the least D stands.
	Longest        StepCount `json:"longest,omitzero"`
	LeastRatio     StepCount `json:"least_ratio,omitzero"`
	GreatestRatio  StepCount `json:"greatest_ratio,omitzero"`
	FirstDiffering StepCount `json:"first_differing,omitzero"`
}

// StepCount is the steps of one D, which is in decimal.
type StepCount struct {
	D  string `json:"d"`
	M1 int64  `json:"m1"`
	M2 int64  `json:"m2"`
	M3 int64  `json:"m3"`
}

// CountSteps returns the summary of one D. Its Longest has the three counts.
func CountSteps(ctx context.Context, d *big.Int) (StepSummary, error) {
	var cycles [3]kernel.Cycle
	for i, method := range [...]kernel.Method{kernel.M1, kernel.M2, kernel.M3} {
		var err error
		if cycles[i], err = kernel.Steps(ctx, d, method); err != nil {
			return StepSummary{}, err
		}
	}
	n := StepCount{d.String(), cycles[0].Steps, cycles[1].Steps, cycles[2].Steps}
	s := StepSummary{Values: 1, M1: n.M1, M2: n.M2, M3: n.M3, Longest: n, LeastRatio: n, GreatestRatio: n}
	if cycles[0].Tie {
		s.Ties = 1
	}
	if cycles[0].MinusOne {
		s.MinusOne = 1
	}
	if n.M1 != n.M2 {
		s.Differing, s.FirstDiffering = 1, n
	}
	return s, nil
}

// Validate returns an error if s, which has been read from somewhere, cannot be a summary.
func (s *StepSummary) Validate() error {
	sane := min(s.Ties, s.MinusOne, s.Differing) >= 0 && max(s.Ties, s.MinusOne, s.Differing) <= s.Values &&
		s.Values <= min(s.M1, s.M2) && s.M1 <= s.M3
	for _, n := range [...]StepCount{s.Longest, s.LeastRatio, s.GreatestRatio} {
		_, whole := new(big.Int).SetString(n.D, 10)
		sane = sane && (s.Values == 0 || whole && 0 < n.M1 && n.M1 <= n.M3)
	}
	if !sane {
		return errors.New("its figures contradict each other")
	}
	return nil
}

// Merge adds the values of t to s.
func (s *StepSummary) Merge(t StepSummary) {
	s.Values, s.M1, s.M2, s.M3 = s.Values+t.Values, s.M1+t.M1, s.M2+t.M2, s.M3+t.M3
	s.Ties, s.MinusOne, s.Differing = s.Ties+t.Ties, s.MinusOne+t.MinusOne, s.Differing+t.Differing
	s.Longest.keep(t.Longest, cmp.Compare(t.Longest.M1, s.Longest.M1))
	s.LeastRatio.keep(t.LeastRatio, cmp.Compare(s.LeastRatio.Ratio(), t.LeastRatio.Ratio()))
	s.GreatestRatio.keep(t.GreatestRatio, cmp.Compare(t.GreatestRatio.Ratio(), s.GreatestRatio.Ratio()))
	s.FirstDiffering.keep(t.FirstDiffering, 0)
}

// Ratio returns M1/M3.
func (n StepCount) Ratio() float64 { return float64(n.M1) / float64(n.M3) }

// keep replaces n by rival if that is better, or as good with a smaller D.
func (n *StepCount) keep(rival StepCount, better int) {
	if rival.D != "" && (n.D == "" || cmp.Or(better, cmp.Compare(len(n.D), len(rival.D)), cmp.Compare(n.D, rival.D)) > 0) {
		*n = rival
	}
}
