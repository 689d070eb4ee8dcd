package bench

import (
	"os"
	"runtime"
	"strconv"
	"strings"

	"github.com/pellbench/pellbench/backends"
	"github.com/pellbench/pellbench/bench/internal/results"
)

// processor names the CPU, as well as the system tells it.
func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // absent outside Linux
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(value)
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
