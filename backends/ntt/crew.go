package ntt

import (
	"sync"
	"sync/atomic"
)

// share deals the tasks 0 to n − 1 to a crew, whose first member is the caller.
func share(members, n int, do func(member, task int)) {
	if members == 1 {
		for task := range n {
			do(0, task)
		}
		return
	}
	var dealt atomic.Int64
	var crew sync.WaitGroup
	work := func(member int) {
		for task := int(dealt.Add(1)); task <= n; task = int(dealt.Add(1)) {
			do(member, task-1)
		}
	}
	for member := 1; member < min(members, n); member++ {
		crew.Go(func() { work(member) })
	}
	work(0)
	crew.Wait()
}

// halves runs f and g with the threads split between them, or in turn on one.
func halves(threads int, f, g func(threads int)) {
	share(min(threads, 2), 2, func(_, task int) {
		if task == 0 {
			f(threads - threads/2)
		} else {
			g(max(threads/2, 1))
		}
	})
}

// pageWords is the smallest page of memory.
const pageWords = 512

// touch has each thread take the page faults of its own part of pieces. Left to
// the strips, all threads would fault on, and clear, the same huge pages at once.
func touch(threads int, pieces [][]uint64) {
	share(threads, threads, func(_, part int) {
		for _, piece := range pieces[part*len(pieces)/threads : (part+1)*len(pieces)/threads] {
			for i := 0; i < len(piece); i += pageWords {
				piece[i] = 0
			}
		}
	})
}
