package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/pellbench/pellbench/bench"
)

// summaryVersion numbers the JSON summary, which users keep to merge later.
const summaryVersion = 1

type savedSummary struct {
	Version int `json:"version"`
	bench.StepSummary
	Ratio float64 `json:"ratio,omitempty"` // of the totals of M.1 and M.3
	Shard *shard  `json:"shard,omitempty"`
}

// shard says which part of which sweep a summary is.
type shard struct {
	Index  int64  `json:"index"`
	Of     int64  `json:"of"`
	Values string `json:"values"`
}

func (v *values) shardOf(args []string) *shard {
	index, of, err := v.readShard()
	if err != nil || v.shard == "" { // items reports the error
		return nil
	}
	return &shard{index, of, strings.TrimSpace(strings.Join(args, " ") + " " + v.input)}
}

func (a *app) printSummary(out io.Writer, s savedSummary) error {
	if s.Version = summaryVersion; s.Values > 0 {
		s.Ratio = float64(s.M1) / float64(s.M3)
	}
	if a.format == formatJSON {
		return json.NewEncoder(out).Encode(s)
	}
	out = a.heading(out, "", "values,m1,m2,m3,ratio,ties,minus_one,m1_m2_differ,longest_d,least_ratio_d,greatest_ratio_d")
	return a.emit(out, summaryText(s),
		countField("values", s.Values), countField("m1", s.M1), countField("m2", s.M2), countField("m3", s.M3),
		textField("ratio", strconv.FormatFloat(s.Ratio, 'f', 6, 64)),
		countField("ties", s.Ties), countField("minus_one", s.MinusOne), countField("m1_m2_differ", s.Differing),
		textField("longest_d", s.Longest.D).asDetail(), textField("least_ratio_d", s.LeastRatio.D).asDetail(),
		textField("greatest_ratio_d", s.GreatestRatio.D).asDetail())
}

func summaryText(s savedSummary) string {
	if s.Values == 0 {
		return "no values of D\n"
	}
	share := func(n int64) string {
		return fmt.Sprintf("%s values (%.2f%%)", grouped(n), 100*float64(n)/float64(s.Values))
	}
	at := func(n bench.StepCount) string {
		return fmt.Sprintf("D = %s: %s, %s and %s steps", n.D, grouped(n.M1), grouped(n.M2), grouped(n.M3))
	}
	differing := "never differ in length"
	if s.Differing > 0 {
		differing = "differ in length for " + share(s.Differing) + ", first for " + at(s.FirstDiffering)
	}
	var text strings.Builder
	for _, line := range [][2]string{
		{"values of D", grouped(s.Values)},
		{"steps of M.1", grouped(s.M1)}, {"steps of M.2", grouped(s.M2)}, {"steps of M.3", grouped(s.M3)},
		{"M.1 / M.3", fmt.Sprintf("%.5f, beside log₂φ = %.5f", s.Ratio, math.Log2(math.Phi))},
		{"least ratio", fmt.Sprintf("%.5f, for %s", s.LeastRatio.Ratio(), at(s.LeastRatio))},
		{"greatest ratio", fmt.Sprintf("%.5f, for %s", s.GreatestRatio.Ratio(), at(s.GreatestRatio))},
		{"longest cycle", at(s.Longest)},
		{"ties in M.1", share(s.Ties)}, {"m = −1 occurs", share(s.MinusOne)}, {"M.1 and M.2", differing},
	} {
		fmt.Fprintf(&text, "%-15s %s\n", line[0], line[1])
	}
	return text.String()
}

// mergeSummaries refuses a sweep of which a shard is missing or given twice.
func (a *app) mergeSummaries(out io.Writer, names []string) error {
	var total savedSummary
	seen := map[shard]bool{}
	for _, name := range names {
		err := withInput(name, func(in io.Reader) error {
			return readSummaries(in, func(s savedSummary) error {
				if s.Shard != nil && seen[*s.Shard] {
					return fmt.Errorf("shard %d/%d is given twice", s.Shard.Index, s.Shard.Of)
				} else if s.Shard != nil {
					seen[*s.Shard] = true
				}
				total.Merge(s.StepSummary)
				return nil
			})
		})
		if err != nil {
			return usagef("%s: %w", name, err)
		}
	}
	for _, s := range slices.SortedFunc(maps.Keys(seen), func(a, b shard) int { return int(a.Index - b.Index) }) {
		if s.Index = s.Index%s.Of + 1; !seen[s] {
			return usagef("shard %d/%d of %s is missing", s.Index, s.Of, s.Values)
		}
	}
	return a.printSummary(out, total)
}

func readSummaries(in io.Reader, use func(savedSummary) error) error {
	lines, found := bufio.NewScanner(decoded(in)), false
	for number := 1; lines.Scan(); number++ {
		if strings.TrimSpace(lines.Text()) == "" {
			continue
		}
		var s savedSummary
		err := json.Unmarshal(lines.Bytes(), &s)
		if err != nil || s.Version != summaryVersion || s.Shard != nil && (s.Shard.Index < 1 || s.Shard.Index > s.Shard.Of) {
			return fmt.Errorf("line %d is not from steps --summary --format json, in format %d", number, summaryVersion)
		}
		if err = s.Validate(); err == nil {
			err = use(s)
		}
		if found = true; err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
	}
	if !found && lines.Err() == nil {
		return errors.New("it holds no summary")
	}
	return lines.Err()
}

// decoded reads UTF-8, or the UTF-16 that PowerShell's > saves.
func decoded(in io.Reader) io.Reader {
	return transform.NewReader(in, unicode.BOMOverride(unicode.UTF8.NewDecoder()))
}
