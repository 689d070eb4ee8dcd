package bench_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pellbench/pellbench/bench"
	"github.com/pellbench/pellbench/kernel"
)

// TestMain makes the test binary a worker when it is asked to be one: an honest
// one, one that gives a new answer every time, or one that never answers.
func TestMain(m *testing.M) {
	switch os.Args[len(os.Args)-1] {
	case "honest":
		if err := bench.Serve(context.Background(), os.Stdin, os.Stdout); err != nil {
			panic(err)
		}
	case "fickle":
		fmt.Printf(`{"Iterations":1,"Compute":5,"Answer":"%d"}`, os.Getpid())
	case "stuck":
		time.Sleep(time.Hour)
	default:
		m.Run()
	}
}

func smallPlan(worker string) bench.Plan {
	return bench.Plan{
		Worker: []string{os.Args[0], worker}, Ds: []*big.Int{big.NewInt(61)},
		Strategies: []kernel.Strategy{kernel.Tree}, Backends: []string{"big"}, Count: 3, Threads: 1,
	}
}

func methodsRun(raw string) (order []string) {
	for _, match := range regexp.MustCompile(`(?m)^BenchmarkSolve/d=61/method=(m\d)`).FindAllStringSubmatch(raw, -1) {
		order = append(order, match[1])
	}
	return order
}

func TestSamplesAreInterleaved(t *testing.T) {
	var raw strings.Builder
	if err := bench.Compare(t.Context(), smallPlan("honest"), &raw); err != nil {
		t.Fatal(err)
	}
	if got := methodsRun(raw.String()); !slices.Equal(got, []string{"m1", "m3", "m3", "m1", "m1", "m3"}) {
		t.Errorf("order %v", got)
	}
	for _, line := range []string{"\ncpu: ", "\nthreads: 1\n", "\ngo: go", "\nbackend-ntt: ", " 14 steps/op 3 walked-steps/op 10 digits/op"} {
		if !strings.Contains(raw.String(), line) {
			t.Errorf("%q is missing from:\n%s", line, &raw)
		}
	}
}

func TestDisagreementIsAnError(t *testing.T) {
	if err := bench.Compare(t.Context(), smallPlan("fickle"), new(bytes.Buffer)); !errors.Is(err, kernel.ErrSelfCheck) {
		t.Errorf("got %v", err)
	}
}

func TestOverrunIsStoppedAndSkipped(t *testing.T) {
	plan := smallPlan("stuck")
	plan.Budget = 300 * time.Millisecond
	var raw strings.Builder
	if err := bench.Compare(t.Context(), plan, &raw); err != nil || strings.Count(raw.String(), "stopped after") != 2 {
		t.Errorf("%v:\n%s", err, &raw)
	}
}

func TestInterruptionKeepsTheSamples(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	plan := smallPlan("honest")
	plan.Progress = func(status string) {
		if strings.HasPrefix(status, "round 2") {
			cancel()
		}
	}
	var raw strings.Builder
	if err := bench.Compare(ctx, plan, &raw); !errors.Is(err, context.Canceled) || len(methodsRun(raw.String())) != 2 {
		t.Errorf("%v:\n%s", err, &raw)
	}
	if _, err := bench.Read("kept", strings.NewReader(raw.String())); err != nil {
		t.Error(err)
	}
}

func TestProfileRoundTrip(t *testing.T) {
	want := []kernel.Choice{{Strategy: kernel.Tree, Backend: "fft"}, {Digits: 1000, Strategy: kernel.Compact, Backend: "big"}}
	data, err := bench.MarshalProfile(want)
	if err != nil {
		t.Fatal(err)
	}
	// This is format 1, which must open in every release.
	const format1 = `{"version":1,"machine":{"cpu":"[^"]+","arch":"\w+","ntt":"\w+"},"choices":\[` +
		`{"digits":0,"strategy":"tree","backend":"fft"},{"digits":1000,"strategy":"compact","backend":"big"}\]}`
	if got, err := bench.UnmarshalProfile(data); err != nil || !slices.Equal(got, want) || !regexp.MustCompile(format1).Match(bytes.Join(bytes.Fields(data), nil)) {
		t.Errorf("%v, %v from %s", got, err, data)
	}
	for cause, change := range map[string][2]string{
		"format 2": {`"version": 1`, `"version": 2`}, "another machine": {`"cpu": "`, `"cpu": "Z`}, "damaged": {`"tree"`, `"step"`}, "damaged:": {"}", ""},
	} {
		if _, err := bench.UnmarshalProfile(bytes.Replace(data, []byte(change[0]), []byte(change[1]), 1)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("want %q: %v", cause, err)
		}
	}
}

func ExampleCompare() {
	plan := bench.Plan{
		Worker: []string{os.Args[0], "honest"}, // this program, which then calls bench.Serve
		Ds:     []*big.Int{big.NewInt(61)}, Strategies: []kernel.Strategy{kernel.Tree}, Backends: []string{"big"}, Count: 1,
	}
	var raw bytes.Buffer
	if err := bench.Compare(context.Background(), plan, &raw); err != nil {
		panic(err)
	}
	results, _ := bench.Read("run", &raw)
	var report strings.Builder
	_ = results.Report(&report, "text")
	fmt.Println(strings.Split(report.String(), "\n")[0])
	// Output: • M.1 takes 36.4% fewer steps than M.3: 14 against 22 for D = 61.
}

func ExampleCalibration_Pick() {
	choice, _ := bench.Calibration{}.Pick(context.Background(), big.NewInt(991))
	opts := kernel.Options{Profile: []kernel.Choice{choice}}
	fmt.Println(choice.Digits, opts.Validate())
	// Output: 30 <nil>
}

func ExampleStepSummary() {
	var total bench.StepSummary
	for _, d := range []int64{29, 58, 61} {
		one, _ := bench.CountSteps(context.Background(), big.NewInt(d))
		total.Merge(one)
	}
	fmt.Println(total.M1, total.M3, total.Ties, total.LeastRatio.D)
	// Output: 30 46 2 58
}

func ExampleMarshalProfile() {
	stored, _ := bench.MarshalProfile([]kernel.Choice{{Strategy: kernel.Compact, Backend: "ntt"}})
	fmt.Println(bench.UnmarshalProfile(stored))
	// Output: [{0 compact ntt}] <nil>
}

func ExampleSuites() {
	fmt.Println(bench.Suites())
	// Output: [quick standard large huge]
}
