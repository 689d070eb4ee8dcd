//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

// In the docs, a console block is commands with their exact output, and an sh block
// is commands that must succeed. Some of those take minutes, so unless slow tests
// are wanted, each gets a short timeout and may end on it. The go tool and the
// scripts of .ci run this test, or are run beside it, so here they do nothing.
const prelude = `set -eo pipefail
pellbench() {
	if [[ -n $PELLBENCH_TEST_SLOW || -n $EXACT ]]; then command pellbench "$@"; return; fi
	command pellbench "$@" --timeout 1s 2>stderr || { cat stderr >&2; grep -q 'timeout of' stderr; }
}
go() { if [[ $1 == run && $2 == ./cmd/pellbench ]]; then pellbench "${@:3}"; fi; }
`

func shell(t *testing.T, folder, script string, env ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "bash", "-c", prelude+script)
	command.Dir = folder
	command.Env = append(os.Environ(), append(env, "HOME="+folder, "XDG_CONFIG_HOME=", "SLURM_ARRAY_TASK_ID=1")...)
	out, err := command.CombinedOutput()
	if err != nil {
		t.Errorf("%s\n%v: %.500s", script, err, out)
	}
	return string(out)
}

// workspace returns a folder with the files that the examples read.
func workspace(t *testing.T) string {
	folder := t.TempDir()
	shell(t, folder, `mkdir results; for name in run old new; do cp "$RUN" $name.txt; done
for i in 1 2; do pellbench steps 2..99 --summary --format json --shard $i/2 --output shard-$i.json; done`,
		"RUN="+filepath.Join(must(filepath.Abs("../..")), "bench/testdata/format-1.txt"))
	return folder
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var (
	codeBlock = regexp.MustCompile("(?ms)^```(sh|console)\n(.*?)^```")
	link      = regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)
)

func TestDocs(t *testing.T) {
	for _, page := range append(must(filepath.Glob("../../docs/*.md")), "../../README.md", "../../results/README.md") {
		t.Run(strings.TrimPrefix(page, "../../"), func(t *testing.T) {
			t.Parallel()
			text, folder := string(must(os.ReadFile(page))), workspace(t)
			for _, block := range codeBlock.FindAllStringSubmatch(text, -1) {
				if ok := hasPeersOf(t, block[2]); ok && block[1] == "sh" {
					shell(t, folder, regexp.MustCompile(`(?m)^\.ci/.*`).ReplaceAllString(block[2], ""))
				} else if ok {
					runConsole(t, folder, block[2])
				}
			}
			for _, target := range link.FindAllStringSubmatch(text, -1) {
				if _, err := os.Stat(filepath.Join(filepath.Dir(page), target[1])); err != nil {
					t.Error(err)
				}
			}
		})
	}
}

func hasPeersOf(t *testing.T, script string) bool {
	for name, sign := range map[string]string{"gp": "--peer gp", "parallel": "parallel ", "gmp": "gmp"} {
		if !strings.Contains(script, sign) {
			continue
		}
		if has, err := hasPeer("peer:" + name); !has {
			if err != nil {
				t.Error(err)
			}
			return false
		}
	}
	return true
}

func runConsole(t *testing.T, folder, session string) {
	for _, exchange := range strings.Split("\n"+session, "\n$ ")[1:] {
		command, want, _ := strings.Cut(exchange, "\n")
		if got := shell(t, folder, command, "EXACT=1"); strings.TrimRight(got, "\n") != strings.TrimRight(want, "\n") {
			t.Errorf("%s prints:\n%s", command, got)
		}
	}
}

func TestEveryCommandHasAWorkingExample(t *testing.T) {
	var visit func(*cobra.Command)
	visit = func(command *cobra.Command) {
		for _, child := range command.Commands() {
			visit(child)
		}
		if command.Hidden || command.HasSubCommands() {
			return
		}
		t.Run(command.CommandPath(), func(t *testing.T) {
			t.Parallel()
			if !strings.Contains(command.Example, command.CommandPath()) {
				t.Fatal("it has no example")
			}
			if hasPeersOf(t, command.Example) {
				shell(t, workspace(t), command.Example)
			}
		})
	}
	visit(newApp().root())
}
