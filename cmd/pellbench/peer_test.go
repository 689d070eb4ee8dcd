package main

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// race is one piece of work, as a pellbench command and as a PARI/GP program.
type race struct {
	name, command, gp string
	stack             string // enough for PARI/GP but not far more, which would slow it
	samePrinting      bool
}

func quadunit(d string) string {
	return fmt.Sprintf("d=%s;u=quadunit(4*d);if(norm(u)<0,u=u^2);", d)
}

const printUnit = `print(d," ",real(u)," ",imag(u))`

func races() []race {
	var all []race
	for _, d := range []string{"10^14+31", "10^14+99"} {
		tree := "solve " + d + " --format plain --method m1 --strategy tree --backend gmp"
		all = append(all,
			race{"tree-hex/d=" + d, tree + " --base 16", quadunit(d), "64M", false},
			race{"tree-decimal/d=" + d, tree, quadunit(d) + printUnit, "64M", true})
	}
	for _, d := range []struct{ d, stack string }{{"10^14+189", "160M"}, {"10^15+159", "640M"}} {
		all = append(all, race{"headline/d=" + d.d, "solve " + d.d + " --format plain", quadunit(d.d) + printUnit, d.stack, true})
	}
	return append(all,
		race{"compact-hex", "solve 10^15+159 --format plain --backend gmp --base 16", quadunit("10^15+159"), "640M", false},
		race{"info/d=10^15+159", "info 10^15+159", "quadregulator(4*(10^15+159));", "8M", false},
		race{"info/d=10^30-999917", "info 10^30-999917", "quadclassunit(4*(10^30-999917));", "32M", false},
		race{"info/d=10^30-11", "info 10^30-11", "quadclassunit(4*(10^30-11));", "32M", false},
		race{"norm", "solve 10^12+91 --norm 100049 --format plain", "print(qfbsolve(Qfb(1,0,-(10^12+91)),100049,3))", "16M", false},
		race{"kashihara", "kashihara roots 2..131071 --format plain", "for(n=2,131071,qfbsolve(Qfb(1,0,1-n^2),2-n^2,3))", "8M", false},
		race{"range", "solve 2..1000000 --format plain", "for(n=2,10^6,if(!issquare(n)," + quadunit("n") + printUnit + "))", "8M", true},
	)
}

// BenchmarkPeer times whole processes beside PARI/GP, each writing to a new
// file. An iteration is one run of gp between six of pellbench, whose median counts.
//
//	go test -run '^$' -bench Peer -benchtime 1x -timeout 1h ./cmd/pellbench
func BenchmarkPeer(b *testing.B) {
	if _, err := exec.LookPath("gp"); err != nil {
		b.Skip("PARI/GP is not installed")
	}
	program := filepath.Join(b.TempDir(), "pellbench")
	if out, err := exec.Command("go", "build", "-o", program, ".").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	for _, r := range races() {
		b.Run(r.name, func(b *testing.B) {
			var ours, theirs []time.Duration
			for range b.N {
				var digests [7]string
				for i := range digests {
					command, times := exec.Command(program, strings.Fields(r.command)...), &ours
					if i == len(digests)/2 {
						command, times = exec.Command("gp", "-q", "-f", "-s", r.stack), &theirs
						command.Stdin = strings.NewReader(r.gp + "\n")
					}
					elapsed, digest := timeProcess(b, command)
					*times, digests[i] = append(*times, elapsed), digest
				}
				if r.samePrinting && len(slices.Compact(digests[:])) != 1 {
					b.Fatal("pellbench and PARI/GP print different answers")
				}
			}
			b.ReportMetric(median(ours), "ns/op")
			b.ReportMetric(median(theirs), "gp-ns/op")
			b.ReportMetric(median(theirs)/median(ours), "times-faster")
		})
	}
}

func timeProcess(b *testing.B, command *exec.Cmd) (elapsed time.Duration, digest string) {
	out, err := os.CreateTemp("", "pellbench-peer")
	if err != nil {
		b.Fatal(err)
	}
	defer func() { _, _ = out.Close(), os.Remove(out.Name()) }()
	var complaint strings.Builder
	command.Stdout, command.Stderr = out, &complaint
	start := time.Now()
	err = command.Run()
	elapsed = time.Since(start)
	if err != nil || complaint.Len() > 0 { // gp exits with 0 after an error
		b.Fatalf("%v: %v: %s", command, err, &complaint)
	}
	hash := sha256.New()
	if _, err := io.Copy(hash, io.NewSectionReader(out, 0, 1<<62)); err != nil {
		b.Fatal(err)
	}
	return elapsed, string(hash.Sum(nil))
}

func median(times []time.Duration) float64 {
	slices.Sort(times)
	return float64(times[(len(times)-1)/2]+times[len(times)/2]) / 2
}
