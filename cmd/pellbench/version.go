package main

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// release is set by the linker in a release archive.
var release string

func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}

func (a *app) versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the version",
		Example: "  pellbench version",
		Args:    exactly(0),
		RunE: a.run(func(_ context.Context, out io.Writer, _ []string) error {
			platform := runtime.GOOS + "/" + runtime.GOARCH
			return a.emit(a.heading(out, "", "version,go,platform"), fmt.Sprintf("pellbench %s, %s, %s\n", version(), runtime.Version(), platform),
				textField("version", version()), textField("go", runtime.Version()).asDetail(), textField("platform", platform).asDetail())
		}),
	}
}
