package batch

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestOrderIsKept(t *testing.T) {
	line := func(i int) string { return fmt.Sprintln(i, strings.Repeat("x", i%97/96*bufferBytes+i%7)) }
	failure := errors.New("item 400")
	items := make([]int, 600)
	var want strings.Builder
	for i := range items {
		if items[i] = i; i < 400 {
			want.WriteString(line(i))
		}
	}
	for _, threads := range []int{1, 2, 9} {
		var got strings.Builder
		err := Job[int]{
			Threads: threads,
			Weight:  func(i int) int { return []int{Full / 5, Full, 1, Alone}[i%53%4] },
			Answer: func(_ context.Context, turn *Turn, i int) error {
				if i%53%4 == 3 && turn.Threads != threads {
					t.Errorf("item %d is alone, and has %d threads", i, turn.Threads)
				}
				if i == 400 {
					return failure
				}
				_, err := turn.WriteString(line(i))
				return err
			},
		}.Run(t.Context(), &got, slices.Values(items))
		if !errors.Is(err, failure) || got.String() != want.String() {
			t.Errorf("%d threads: wrong output, or %v", threads, err)
		}
	}
}
