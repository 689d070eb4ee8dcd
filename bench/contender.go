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
	if c.D != nil {
		name += "/method=" + cmp.Or(c.Method, "auto") + "/strategy=" + cmp.Or(c.Strategy, "auto")
	}
	return name + "/backend=" + cmp.Or(c.Backend, "auto") + threadSuffix(c.Threads)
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
		if strategy == kernel.Compact || strategy == "" && len(methods) == 0 {
			methods = []kernel.Method{""}
		} else if len(methods) == 0 {
			methods = []kernel.Method{kernel.M1, kernel.M3}
		}
		for _, backend := range p.Backends {
			var h heat
			for _, method := range methods {
				h = append(h, &contender{Task: sample.Task{
					D: d, Digits: digits, Method: string(method), Strategy: string(strategy), Backend: backend, Threads: p.Threads, Profile: p.Profile,
				}})
			}
			heats = append(heats, h)
		}
	}
	if p.Peer != "" {
		heats = append(heats, heat{{Task: sample.Task{D: d, Digits: digits, Strategy: "quadunit", Backend: p.Peer, Threads: p.Threads}}})
	}
	return heats
}

// productHeats returns each named backend's product of that length.
func (p Plan) productHeats(words int) (heats []heat) {
	for _, backend := range p.Backends {
		if backend != "" {
			heats = append(heats, heat{{Task: sample.Task{Words: words, Backend: backend, Threads: p.Threads}}})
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
	const wordsPerMillionDigits = 52_000
	millions, seconds, growth := c.Digits/1e6, 0.2, 1.15 // of the tree on gmp, for a million digits
	switch {
	case c.Strategy == string(kernel.Step):
		return 300 * millions * millions
	case c.D == nil:
		millions, seconds = float64(c.Words)/wordsPerMillionDigits, 0.02
	case c.Method == "" && c.Backend != sample.PeerBackend && c.Strategy != string(kernel.Tree):
		seconds = 0.07
	}
	switch c.Backend {
	case "big":
		seconds, growth = 3*seconds, 1.585
	case "fft", sample.PeerBackend:
		seconds *= 2.5
	case "ntt", "":
		seconds /= 4
	}
	return seconds * math.Pow(millions, growth)
}

// kind is what a contender shares with those whose time says most about its own.
func (c *contender) kind() string {
	return c.Strategy + "/" + c.Backend + strconv.FormatBool(c.D == nil)
}

func cheapestFirst(heats []heat) {
	slices.SortStableFunc(heats, func(a, b heat) int { return cmp.Compare(a[0].guess(), b[0].guess()) })
}
