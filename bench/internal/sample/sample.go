// Package sample takes one measurement of one contender, in a process of its
// own. That way no contender warms another's heap, the peak memory is its own
// and includes GMP's, and one that overruns can be killed.
package sample

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/pellbench/pellbench/kernel"
)

// Task is a solution to find and print, or a product when D is nil.
type Task struct {
	D                         *big.Int
	Digits                    float64 // about how many the solution has
	Words                     int     // in each operand of a product
	Method, Strategy, Backend string
	Profile                   []kernel.Choice
	Threads                   int
}

// Sample is the mean of some runs of a task.
type Sample struct {
	Iterations     int
	Compute, Print time.Duration
	Walked, Digits int64
	Peak           int64  // resident bytes; 0 where the system does not tell
	Answer         string // a digest
}

// minTime is how long a quick task is repeated for.
const minTime = 25 * time.Millisecond

// Take runs task in a new process. worker is a command that calls [Serve].
func Take(ctx context.Context, worker []string, task Task) (Sample, error) {
	if task.Backend == PeerBackend {
		return takeFromGP(ctx, task)
	}
	request, err := json.Marshal(task)
	if err != nil {
		return Sample{}, err
	}
	var reply bytes.Buffer
	command := exec.CommandContext(ctx, worker[0], worker[1:]...)
	command.Env = append(os.Environ(), "GOMAXPROCS="+strconv.Itoa(task.Threads))
	if err := run(ctx, command, request, &reply); err != nil {
		return Sample{}, err
	}
	var s Sample
	return s, json.Unmarshal(reply.Bytes(), &s)
}

func run(ctx context.Context, command *exec.Cmd, input []byte, output io.Writer) error {
	var complaint strings.Builder
	command.Stdin, command.Stdout, command.Stderr = bytes.NewReader(input), output, &complaint
	command.WaitDelay = 100 * time.Millisecond
	detach(command)
	err := command.Run()
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil || complaint.Len() > 0 && command.Args[0] == PeerBackend: // gp exits with 0 after an error
		return fmt.Errorf("%s: %.300s", command.ProcessState, strings.Join(strings.Fields(fmt.Sprint(complaint.String(), " ", err)), " "))
	}
	return nil
}

// Serve reads a task, measures it in this process, and writes the sample.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	var task Task
	if err := json.NewDecoder(in).Decode(&task); err != nil {
		return err
	}
	s, err := Measure(ctx, task)
	if err != nil {
		return err
	}
	s.Peak = ownPeak()
	return json.NewEncoder(out).Encode(s)
}

// peakInStatus finds the high-water mark in the text of Linux's /proc/self/status.
// The figure from wait4 will not do there, since it starts at the parent's size.
func peakInStatus(status string) int64 {
	_, rest, _ := strings.Cut(status, "VmHWM:")
	var kilobytes int64
	_, _ = fmt.Sscan(rest, &kilobytes) // stays 0 if there is no such line
	return kilobytes << 10
}
