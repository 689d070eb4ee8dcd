// Package memory tells how much memory the process may still use.
package memory

import (
	"io/fs"
	"math"
	"os"
	"path"
	"strconv"
	"strings"
)

// Available returns the bytes that can be had without swapping or being killed:
// the least of what the machine, each enclosing control group, and the limit on
// the address space leave. Where the system does not tell, as outside Linux, it
// returns math.MaxInt64.
func Available() int64 { return available(os.DirFS("/")) }

func available(root fs.FS) int64 {
	read := func(name string) string {
		data, _ := fs.ReadFile(root, name) // a missing file sets no limit
		return string(data)
	}
	least := int64(math.MaxInt64)
	if free, ok := numberAfter(read("proc/meminfo"), "MemAvailable:"); ok {
		least = free << 10
	}
	if limit, ok := numberAfter(read("proc/self/limits"), "Max address space"); ok {
		used, _ := numberAfter(read("proc/self/status"), "VmSize:")
		least = min(least, limit-used<<10)
	}
	for line := range strings.Lines(read("proc/self/cgroup")) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 {
			continue
		}
		files, ok := controlFiles[fields[1]]
		// In a container the group's own folder may be mounted as the root, so every parent counts.
		for group := path.Clean("/" + fields[2]); ok; group, ok = path.Dir(group), group != "/" {
			folder := path.Join(files.mount, group) + "/"
			if limit, limited := numberAfter(read(folder+files.limit), ""); limited {
				used, _ := numberAfter(read(folder+files.usage), "")
				for _, key := range files.cache {
					reclaimable, _ := numberAfter(read(folder+"memory.stat"), key)
					used -= reclaimable
				}
				least = min(least, limit-max(used, 0))
			}
		}
	}
	return max(least, 0)
}

// controlFiles is keyed by controller: none for cgroup v2, and "memory" for v1.
var controlFiles = map[string]struct {
	mount, limit, usage string
	cache               [2]string
}{
	"":       {"sys/fs/cgroup", "memory.max", "memory.current", [2]string{"inactive_file ", "active_file "}},
	"memory": {"sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", [2]string{"total_inactive_file ", "total_active_file "}},
}

// numberAfter returns the number that follows key at the start of a line.
func numberAfter(text, key string) (int64, bool) {
	for line := range strings.Lines(text) {
		if rest, ok := strings.CutPrefix(line, key); ok {
			number, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
			n, err := strconv.ParseInt(number, 10, 64)
			return n, err == nil
		}
	}
	return 0, false
}
