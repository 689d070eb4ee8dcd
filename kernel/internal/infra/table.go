package infra

import (
	"context"
	"math"
	"math/bits"
	"sort"
)

// table holds the baby steps: every reduced principal ideal within reach of the
// origin, on either side, since an ideal and its mirror image share their a.
//
// To stay small it hashes only a, and leads to the last milestone before the
// ideal. A lookup walks on from there, so a hit is exact.
type table struct {
	field
	milestones []point
	slots      []uint64 // open addressing: the low bits of a, then 1 + the milestone's index
	reach      float64
	// period is the regulator if the steps came to the middle of the cycle, so
	// that the table holds all of it, and otherwise 0.
	period float64
}

const (
	milestoneSteps = 16 // their gains, each below 2¹⁰⁴, are multiplied in two float64
	milestoneBits  = 24
	// maxBabySteps keeps the table and its milestones under 350 MiB.
	maxBabySteps = 3 << 23
	// minDrifts is the least reach, in drifts, that leaves a giant step room to spare.
	minDrifts = 8
)

// newTable takes at least that many baby steps, unless it comes to the middle.
func newTable(ctx context.Context, f field, steps int) (*table, error) {
	t := &table{field: f}
	steps = min(steps, maxBabySteps)
	for p := f.origin(); t.period == 0 && (len(t.milestones)*milestoneSteps < steps || t.reach < minDrifts*f.drift); {
		t.milestones = append(t.milestones, p)
		t.reach = p.distance
		if p = t.stage(p); len(t.milestones)%4096 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	t.slots = make([]uint64, 1<<bits.Len(uint(len(t.milestones)*milestoneSteps*5/4)))
	for index, p := range t.milestones {
		if index%4096 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		// Walking first lets the cache misses of the insertions overlap.
		var norms [milestoneSteps]int64
		for i := range norms {
			norms[i], p.ideal = p.a, f.next(p.ideal)
		}
		for _, a := range norms {
			t.insert(a, uint64(index))
		}
	}
	return t, nil
}

// stage walks from one milestone to the next, and sets period if it passes the middle.
func (t *table) stage(p point) point {
	gains := [2]float64{1, 1}
	distance := func() float64 { return p.distance + (math.Log(gains[0])+math.Log(gains[1]))/2 }
	for i := range milestoneSteps {
		next := t.next(p.ideal)
		if next.a == p.a {
			t.period = 2*distance() + math.Log(t.gain(next))/2
			break
		}
		if next.b == p.b && p.a != 1 {
			t.period = 2 * distance()
			break
		}
		gains[i%2] *= t.gain(next)
		p.ideal = next
	}
	return point{p.ideal, distance()}
}

func (t *table) home(a int64) int {
	hi, _ := bits.Mul64(uint64(a)*0x9e37_79b9_7f4a_7c15, uint64(len(t.slots)))
	return int(hi)
}

func (t *table) insert(a int64, milestone uint64) {
	slot := t.home(a)
	for t.slots[slot] != 0 {
		slot = (slot + 1) & (len(t.slots) - 1)
	}
	t.slots[slot] = uint64(a)<<milestoneBits | (milestone + 1)
}

// lookUp returns the distance of i, if i is in the table.
func (t *table) lookUp(i ideal) (distance float64, found bool) {
	for slot := t.home(i.a); t.slots[slot] != 0; slot = (slot + 1) & (len(t.slots) - 1) {
		entry := t.slots[slot] ^ uint64(i.a)<<milestoneBits
		if entry>>milestoneBits != 0 {
			continue
		}
		p := t.milestones[entry-1]
		for range milestoneSteps {
			next := t.babyStep(p)
			if p.a == i.a && p.b == i.b {
				return p.distance, true
			}
			if p.a == i.a && next.b == i.b {
				return -p.distance, true
			}
			p = next
		}
	}
	return 0, false
}

// before returns the last point that is not past the given distance, which is within reach.
func (t *table) before(distance float64) point {
	p := t.milestones[sort.Search(len(t.milestones), func(i int) bool { return t.milestones[i].distance > distance })-1]
	for next := t.babyStep(p); next.distance <= distance; next = t.babyStep(p) {
		p = next
	}
	return p
}
