package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestGeneratedFilesAreCurrent(t *testing.T) {
	folder := t.TempDir()
	generate := exec.Command("go", "run", ".", "-pkg", "ntt",
		"-out", filepath.Join(folder, "kernels_amd64.s"), "-stubs", filepath.Join(folder, "kernels_amd64.go"))
	if out, err := generate.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	for _, name := range []string{"kernels_amd64.s", "kernels_amd64.go"} {
		var bodies [2][]byte
		for i, from := range []string{folder, "../.."} {
			text, err := os.ReadFile(filepath.Join(from, name))
			if err != nil {
				t.Fatal(err)
			}
			_, bodies[i], _ = bytes.Cut(text, []byte("\n")) // the first line quotes the command
		}
		if !bytes.Equal(bodies[0], bodies[1]) {
			t.Errorf("%s is stale: run go generate ./backends/ntt", name)
		}
	}
}
