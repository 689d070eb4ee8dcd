//go:build unix

package main

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

// testscript.Main has put this test binary on the path as pellbench.

// interrupt runs pellbench in a new folder, sends it Ctrl-C once its output file
// has been begun and a moment has passed, and returns the folder.
func interrupt(t *testing.T, moment time.Duration, args ...string) string {
	t.Helper()
	command := exec.Command("pellbench", args...)
	command.Dir = t.TempDir()
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	for len(files(t, command.Dir)) == 0 {
		time.Sleep(5 * time.Millisecond)
	}
	time.Sleep(moment)
	if err := command.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if exit, ok := errors.AsType[*exec.ExitError](command.Wait()); !ok || exit.ExitCode() != statusInterrupted {
		t.Errorf("%v ended with %v", args, exit)
	}
	return command.Dir
}

func files(t *testing.T, folder string) []os.DirEntry {
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	return entries
}

func TestInterruptLeavesNoFile(t *testing.T) {
	for _, args := range []string{"solve 10^18+3 --backend big", "solve 2..10^12", "steps 10^25+223", "trace 10^20+39", "factor (2^107-1)*(2^89-1)"} {
		if left := files(t, interrupt(t, 100*time.Millisecond, strings.Fields(args+" --output x")...)); len(left) > 0 {
			t.Errorf("%s left %v", args, left)
		}
	}
}

func TestInterruptedComparisonIsKept(t *testing.T) {
	folder := interrupt(t, 1500*time.Millisecond, "compare", "61", "--count", "1000", "--budget", "10h", "--save", "run.txt", "--output", "report.txt")
	for name, want := range map[string]string{"run.txt": "BenchmarkSolve/d=61", "report.txt": "D = 61"} {
		if text, err := os.ReadFile(filepath.Join(folder, name)); err != nil || !strings.Contains(string(text), want) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAnswersComeAsValuesArrive(t *testing.T) {
	command := exec.Command("pellbench", "solve", "--input", "-", "--format", "plain")
	in, _ := command.StdinPipe()
	out, _ := command.StdoutPipe()
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	answers := bufio.NewReader(out)
	for _, want := range []string{"2 3 2\n", "3 2 1\n"} {
		_, _ = io.WriteString(in, want[:1]+"\n")
		if got, err := answers.ReadString('\n'); got != want {
			t.Fatalf("%q, %v", got, err)
		}
	}
	if err := errors.Join(in.Close(), command.Wait()); err != nil {
		t.Error(err)
	}
}

func TestAtATerminal(t *testing.T) {
	if _, err := exec.LookPath("script"); err != nil || runtime.GOOS != "linux" {
		t.Skip("it needs util-linux's script, to make a terminal")
	}
	command := exec.Command("script", "-qc", "pellbench solve 10^10+19; pellbench steps 10^25+223 --timeout 1500ms", "/dev/null")
	command.Env = append(os.Environ(), "TERM=xterm")
	screen, _ := command.Output() // the timeout gives a status of 3
	for _, want := range []string{"x = 43914761649512211181", "14420348829206574410 (63,911 digits; for all of them use --output", "\x1b[Kvalue 1: D = 1000"} {
		if !strings.Contains(string(screen), want) || len(screen) > 2000 {
			t.Errorf("%q is not in %.2000q", want, screen)
		}
	}
}
