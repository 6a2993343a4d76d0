package work

import (
	"errors"
	"runtime"
	"sync/atomic"
	"testing"
)

func TestNestedJobsRunOnceOnWorkersOfTheirOwn(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(5))
	for round := range 300 {
		var counts [7][11]int
		Parallel(t.Context(), len(counts), func(_, i int) {
			inUse := make([]atomic.Bool, Workers())
			Parallel(t.Context(), len(counts[i]), func(worker, j int) {
				if inUse[worker].Swap(true) {
					t.Error("two jobs share a worker")
				}
				runtime.Gosched()
				counts[i][j]++
				inUse[worker].Store(false)
			})
		})
		for _, row := range counts {
			if row != [11]int{1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1} {
				t.Fatalf("round %d ran the jobs %v times", round, row)
			}
		}
	}
}

func TestTheFirstFailureGoesOn(t *testing.T) {
	first, later := errors.New("first"), errors.New("later")
	err := func() (err error) {
		defer Catch(&err)
		Parallel(t.Context(), 100, func(_, i int) {
			if i == 40 {
				Fail(first)
			} else if i > 40 {
				Fail(later)
			}
		})
		return nil
	}()
	if !errors.Is(err, first) {
		t.Errorf("the error is %v", err)
	}
}
