package ntt

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// stage is a number of tasks that may run side by side.
type stage struct {
	tasks int
	do    func(member, task int)
}

// inStages deals out the tasks of each stage in turn, to a crew whose first member
// is the caller. Between stages a member yields and does not sleep: the wait is a
// task long at most, and waking a thread can take longer than that.
func inStages(members int, stages ...stage) {
	var dealt, done atomic.Int64
	work := func(member int) {
		first, ticket := 0, int(dealt.Add(1))-1
		for _, s := range stages {
			for ; ticket < first+s.tasks; ticket = int(dealt.Add(1)) - 1 {
				for int(done.Load()) < first {
					runtime.Gosched()
				}
				s.do(member, ticket-first)
				done.Add(1)
			}
			first += s.tasks
		}
	}
	var crew sync.WaitGroup
	for member := 1; member < members; member++ {
		crew.Go(func() { work(member) })
	}
	work(0)
	crew.Wait()
}

// share is inStages for one stage.
func share(members, tasks int, do func(member, task int)) {
	inStages(min(members, tasks), stage{tasks, do})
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
func touch(threads int, pieces [][]uint64) stage {
	return stage{threads, func(_, part int) {
		for _, piece := range pieces[part*len(pieces)/threads : (part+1)*len(pieces)/threads] {
			for i := 0; i < len(piece); i += pageWords {
				piece[i] = 0
			}
		}
	}}
}
