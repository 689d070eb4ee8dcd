package bench

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"strconv"
	"time"

	"github.com/pellbench/pellbench/bench/internal/sample"
	"github.com/pellbench/pellbench/kernel"
)

// contender is one line of a comparison.
type contender struct {
	sample.Task
	steps int64 // of the whole cycle, for a method that walks it
}

// name is the benchmark's name, in the form that go test gives it.
func (c *contender) name() string {
	name := c.workload()
	for _, part := range [][2]string{{"method", c.Method}, {"strategy", c.Strategy}, {"backend", c.Backend}} {
		if part[1] != "" {
			name += "/" + part[0] + "=" + part[1]
		}
	}
	return name + threadSuffix(c.Threads)
}

func threadSuffix(threads int) string {
	if threads == 1 {
		return ""
	}
	return "-" + strconv.Itoa(threads)
}

// workload names the question, to which all of its contenders must give one answer.
func (c *contender) workload() string {
	if c.D == nil {
		return "Mul/words=" + strconv.Itoa(c.Words)
	}
	return "Solve/d=" + c.D.String()
}

// heat is contenders that differ in method alone. They run or are skipped
// together, so that no method goes without its rival.
type heat []*contender

// solveHeats returns every combination for one D.
func (p Plan) solveHeats(d *big.Int, digits float64) []heat {
	var heats []heat
	for _, strategy := range p.Strategies {
		methods := p.Methods
		if strategy == kernel.Compact {
			methods = []kernel.Method{""}
		}
		for _, backend := range p.Backends {
			var h heat
			for _, method := range methods {
				h = append(h, &contender{Task: sample.Task{
					D: d, Digits: digits, Method: string(method), Strategy: string(strategy), Backend: backend, Threads: p.Threads,
				}})
			}
			heats = append(heats, h)
		}
	}
	return heats
}

// processTime is what a sample costs however small its task.
const processTime = 40 * time.Millisecond

// guess is a rough time for one run on a recent processor, from the size of the
// task and how its cost grows. It only orders the contenders and rules out the
// hopeless: a measured time replaces it as soon as there is one.
func (c *contender) guess() float64 {
	millions := c.Digits / 1e6
	perMillion, growth := 0.25, 1.15
	switch {
	case c.D == nil && c.Backend == "big":
		millions, perMillion, growth = float64(c.Words)/52000, 0.08, 1.585
	case c.D == nil:
		millions, perMillion = float64(c.Words)/52000, 0.015
	case c.Strategy == string(kernel.Step):
		perMillion, growth = 300, 2
	case c.Backend == "big":
		perMillion, growth = 0.6, 1.585
	case c.Backend == "fft":
		perMillion = 0.6
	}
	return perMillion * math.Pow(millions, growth)
}

// kind is what a contender shares with those whose time says most about its own.
func (c *contender) kind() string {
	return c.Strategy + "/" + c.Backend + strconv.FormatBool(c.D == nil)
}

func cheapestFirst(heats []heat) {
	slices.SortStableFunc(heats, func(a, b heat) int { return cmp.Compare(a[0].guess(), b[0].guess()) })
}
