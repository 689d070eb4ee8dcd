package sample

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// PeerBackend is the Backend of a task for PARI/GP.
const PeerBackend = "gp"

// gpProgram times quadunit and the conversion to text apart. gp's clock counts
// milliseconds, so each is repeated until minTime has passed.
const gpProgram = `d=%v; span=%d;
n=0; t=getwalltime(); until(getwalltime()-t>=span, u=0; u=quadunit(4*d); if(norm(u)<0, u=u^2); n++); compute=(getwalltime()-t)*10^6\n;
k=0; t=getwalltime(); until(getwalltime()-t>=span, x=y=0; x=Str(real(u)); y=Str(imag(u)); k++); printing=(getwalltime()-t)*10^6\k;
print(n, " ", compute, " ", printing, " ", #x, " ", iferr(strjoin(readstr("/proc/self/status"), " "), e, ""));
print(x, " ", y);
`

// gpStack is enough stack for that many digits: it needs 13 or 14 bytes for each. Much more would slow PARI/GP,
// which collects its garbage only as the stack fills, and so leaves the cache.
func gpStack(digits float64) string { return strconv.Itoa(8<<20 + int(16*digits)) }

func takeFromGP(ctx context.Context, task Task) (s Sample, err error) {
	command := exec.CommandContext(ctx, "gp", "-q", "-f", "-s", gpStack(task.Digits))
	// The answer is hashed as it arrives, for it may be hundreds of megabytes.
	reader, writer := io.Pipe()
	finished := make(chan error, 1)
	go func() {
		finished <- run(ctx, command, fmt.Appendf(nil, gpProgram, task.D, 2*minTime.Milliseconds()), writer)
		_ = writer.Close() // it cannot fail
	}()
	output, digest := bufio.NewReader(reader), sha256.New()
	figures, _ := output.ReadString('\n') // if it is short, Sscan says so
	_, _ = io.Copy(digest, output)
	if err := <-finished; err != nil {
		return s, err
	}
	var compute, printing int64
	if _, err := fmt.Sscan(figures, &s.Iterations, &compute, &printing, &s.Digits); err != nil {
		return s, fmt.Errorf("gp printed %.100q: %w", figures, err)
	}
	s.Compute, s.Print = time.Duration(compute), time.Duration(printing)
	s.Peak, s.Answer = peakInStatus(figures), hex.EncodeToString(digest.Sum(nil))
	return s, nil
}

// GPVersion returns the version of the installed PARI/GP.
func GPVersion(ctx context.Context) (string, error) {
	out, err := exec.CommandContext(ctx, "gp", "--version-short").Output()
	if err != nil {
		return "", fmt.Errorf("cannot run gp: install PARI/GP, as with `apt install pari-gp`: %w", err)
	}
	return "PARI/GP " + strings.TrimSpace(string(out)), nil
}
