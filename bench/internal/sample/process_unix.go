//go:build unix

package sample

import (
	"os"
	"os/exec"
	"runtime"
	"syscall"
)

// detach keeps the terminal's Ctrl-C from the child, which its parent will stop.
func detach(command *exec.Cmd) { command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }

func ownPeak() int64 {
	if status, err := os.ReadFile("/proc/self/status"); err == nil {
		return peakInStatus(string(status))
	}
	var usage syscall.Rusage
	if runtime.GOOS != "darwin" || syscall.Getrusage(syscall.RUSAGE_SELF, &usage) != nil {
		return 0
	}
	return usage.Maxrss // in bytes there
}
