//go:build !unix

package sample

import "os/exec"

func detach(*exec.Cmd) {}

func ownPeak() int64 { return 0 }
