package main

import (
	"errors"
	"os"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/pellbench/pellbench/backends"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"pellbench": main}) }

// TestScripts runs testdata/script. Beside testscript's own commands, "status N
// program ..." runs a program that must exit with N, and [peer:NAME] asks for a
// program or backend that a machine may lack, and [slow] for the long tests.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:       "testdata/script",
		Setup:     isolate,
		Cmds:      map[string]func(*testscript.TestScript, bool, []string){"status": expectStatus},
		Condition: hasPeer,
	})
}

// isolate gives a script a home of its own, so that it meets no saved profile.
func isolate(env *testscript.Env) error {
	env.Setenv("HOME", env.WorkDir)
	env.Setenv("AppData", env.WorkDir)
	return nil
}

func expectStatus(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	if exit := new(exec.ExitError); errors.As(ts.Exec(args[1], args[2:]...), &exit) {
		status = exit.ExitCode()
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

func hasPeer(condition string) (bool, error) {
	if condition == "slow" {
		return os.Getenv("PELLBENCH_TEST_SLOW") != "", nil
	}
	name := condition[len("peer:"):]
	_, err := exec.LookPath(name)
	if name == "gmp" {
		_, err = backends.Open(name)
	}
	if err != nil && os.Getenv("PELLBENCH_TEST_NEED_PEERS") != "" {
		return false, err
	}
	return err == nil, nil
}
