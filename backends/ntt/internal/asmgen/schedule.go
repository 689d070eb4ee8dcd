package main

import (
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/reg"
)

// A modular product is a chain of five dependent instructions. Written one
// product after another, the chains fill the processor's queue with instructions
// that are not ready, and half of its arithmetic units stand idle. So each loop is
// unrolled, and its body is reordered here, as far as the registers allow.

// latency is that of recent AMD and Intel cores, near enough.
func latency(opcode string) float64 {
	switch {
	case strings.HasPrefix(opcode, "VF"), strings.HasPrefix(opcode, "VPMADD"):
		return 4
	case strings.HasSuffix(opcode, "PD") && !strings.HasPrefix(opcode, "VMOV"), strings.HasPrefix(opcode, "VPERM"):
		return 3
	}
	return 1
}

// issueTime is the share of a cycle that an instruction takes in a full pipeline.
const issueTime = 0.2

// task is an instruction with the earlier ones that it must follow.
type task struct {
	*ir.Instruction
	reads, writes []reg.ID // vector registers only
	needs         []int    // for their results
	follows       []int    // because it overwrites what they read
}

func vectorIDs(registers []reg.Register) (ids []reg.ID) {
	for _, r := range registers {
		if r.Kind() == reg.KindVector {
			ids = append(ids, r.ID())
		}
	}
	return ids
}

func overlap(a, b []reg.ID) bool {
	return slices.ContainsFunc(a, func(id reg.ID) bool { return slices.Contains(b, id) })
}

// scheduled emits body, which must change no address and read nothing that it
// has stored, and then reorders it to run within that many vector registers.
func scheduled(registers int, body func()) {
	file, _ := asm.Result() // errors come again at the end
	functions := file.Functions()
	f := functions[len(functions)-1]
	start := len(f.Nodes)
	body()
	var tasks []task
	for _, node := range f.Nodes[start:] {
		instruction := node.(*ir.Instruction)
		t := task{Instruction: instruction, reads: vectorIDs(instruction.InputRegisters()), writes: vectorIDs(instruction.OutputRegisters())}
		for j, earlier := range tasks {
			if overlap(earlier.writes, t.reads) {
				t.needs = append(t.needs, j)
			} else if overlap(earlier.reads, t.writes) || overlap(earlier.writes, t.writes) || loadsWhatIsStored(earlier, t) {
				t.follows = append(t.follows, j)
			}
		}
		tasks = append(tasks, t)
	}
	for i, k := range order(tasks, registers) {
		f.Nodes[start+i] = tasks[k].Instruction
	}
}

func loadsWhatIsStored(load, store task) bool {
	return len(store.writes) == 0 && len(store.Outputs) > 0 && slices.Contains(load.Inputs, store.Outputs[0])
}

// order is list scheduling. It takes the first instruction whose operands are
// ready, or else the one that is ready soonest, but only if the remaining ones
// would still fit the registers in their original order.
func order(tasks []task, registers int) (chosen []int) {
	finish := make([]float64, len(tasks))
	var remaining []int
	for i := range tasks {
		remaining = append(remaining, i)
	}
	for now := 0.0; len(remaining) > 0; now += issueTime {
		best, bestReady := -1, 0.0
		for at, i := range remaining {
			ready, blocked := now, false
			for _, j := range tasks[i].needs {
				ready, blocked = max(ready, finish[j]), blocked || finish[j] == 0
			}
			blocked = blocked || slices.ContainsFunc(tasks[i].follows, func(j int) bool { return finish[j] == 0 })
			if blocked || best >= 0 && ready >= bestReady {
				continue
			}
			if at == 0 || pressure(tasks, slices.Concat(chosen, []int{i}, remaining[:at], remaining[at+1:])) <= registers {
				best, bestReady = at, ready
			}
		}
		i := remaining[best]
		finish[i] = bestReady + latency(tasks[i].Opcode)
		chosen, remaining = append(chosen, i), slices.Delete(remaining, best, best+1)
	}
	return chosen
}

// pressure returns the most registers that are in use at once, in that order.
// Those that the body only reads are in use throughout.
func pressure(tasks []task, sequence []int) int {
	live, most, temporaries := map[reg.ID]bool{}, 0, map[reg.ID]bool{}
	for _, t := range tasks {
		for _, id := range t.writes {
			temporaries[id] = true
		}
	}
	constants := map[reg.ID]bool{}
	for _, i := range slices.Backward(sequence) {
		for _, id := range tasks[i].writes {
			delete(live, id)
		}
		for _, id := range tasks[i].reads {
			if temporaries[id] {
				live[id] = true
			} else {
				constants[id] = true
			}
		}
		most = max(most, len(live))
	}
	return most + len(constants)
}
