//go:build !amd64 || purego

package ntt

func vectorPaths() []*kernels { return nil }
