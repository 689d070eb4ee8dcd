package arith

import (
	"sync"
	"sync/atomic"
)

// MaxThreads is far above any machine, and keeps a slip from exhausting memory.
const MaxThreads = 4096

// Each calls task(0), …, task(n−1) on at most the given number of threads, one
// of which is the caller's, and returns when all have finished.
func Each(n, threads int, task func(i int)) {
	var next atomic.Int64
	work := func() {
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			task(i)
		}
	}
	var group sync.WaitGroup
	for range min(n, threads) - 1 {
		group.Go(work)
	}
	work()
	group.Wait()
}
