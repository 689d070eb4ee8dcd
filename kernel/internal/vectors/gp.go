package vectors

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// GP returns the lines that PARI/GP prints for a program with one print on each
// of its lines. Without PARI/GP the test is skipped, unless peers are required.
func GP(t *testing.T, program string) []string {
	t.Helper()
	if _, err := exec.LookPath("gp"); err != nil && os.Getenv("PELLBENCH_TEST_NEED_PEERS") == "" {
		t.Skip("PARI/GP is not installed")
	}
	command := exec.CommandContext(t.Context(), "gp", "-q", "-f", "-s", "256M")
	command.Stdin = strings.NewReader(program)
	out, err := command.CombinedOutput()
	if err != nil || strings.Count(string(out), "\n") != strings.Count(program, "\n") {
		t.Fatalf("gp: %v: %.500s", err, out)
	}
	return strings.Split(strings.TrimSuffix(string(out), "\n"), "\n")
}
