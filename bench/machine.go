package bench

import (
	"bufio"
	"os"
	"runtime"
	"strconv"
	"strings"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/bench/internal/results"
)

// processor names the CPU, as well as the system tells it.
func processor() string {
	if info, err := os.Open("/proc/cpuinfo"); err == nil {
		defer func() { _ = info.Close() }()
		for lines := bufio.NewScanner(info); lines.Scan(); { // not all at once: with many cores that is slow
			if key, value, _ := strings.Cut(lines.Text(), ":"); strings.TrimSpace(key) == "model name" {
				return strings.TrimSpace(value)
			}
		}
	}
	if name := os.Getenv("PROCESSOR_IDENTIFIER"); name != "" { // Windows
		return name
	}
	return runtime.GOARCH
}

func (p Plan) machine() []results.Setting {
	settings := []results.Setting{
		{Key: "goos", Value: runtime.GOOS}, {Key: "goarch", Value: runtime.GOARCH},
		{Key: "pkg", Value: "github.com/pellbench/pellbench/bench"}, {Key: "cpu", Value: processor()},
		{Key: "threads", Value: strconv.Itoa(p.Threads)}, {Key: "go", Value: runtime.Version()},
	}
	if p.Version != "" {
		settings = append(settings, results.Setting{Key: "pellbench", Value: p.Version})
	}
	for _, status := range backends.List() {
		if status.Available {
			settings = append(settings, results.Setting{Key: "backend-" + status.Name, Value: status.Detail})
		}
	}
	return settings
}
