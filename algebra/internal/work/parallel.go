package work

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Workers returns the number of goroutines that [Parallel] uses at most.
func Workers() int { return runtime.GOMAXPROCS(0) }

// Parallel calls job(worker, i) for every i in [0, n), starting them in order. Two jobs with the same
// worker, a number below [Workers], never overlap, so it can index scratch space. If jobs panic or
// unwind, no more are started, and the one with the least i goes on in the caller.
func Parallel(ctx context.Context, n int, job func(worker, i int)) {
	workers := min(Workers(), n)
	if workers <= 1 {
		for i := range n {
			Check(ctx)
			job(0, i)
		}
		return
	}
	var (
		next     atomic.Int64
		group    sync.WaitGroup
		mu       sync.Mutex
		failure  any
		failedAt = n
	)
	run := func(worker int) {
		var i int
		defer func() {
			if r := recover(); r != nil {
				next.Store(int64(n))
				mu.Lock()
				defer mu.Unlock()
				if i < failedAt {
					failure, failedAt = r, i
				}
			}
		}()
		for i = int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			Check(ctx)
			job(worker, i)
		}
	}
	for worker := 1; worker < workers; worker++ {
		group.Go(func() { run(worker) })
	}
	run(0)
	group.Wait()
	if failure != nil {
		panic(failure)
	}
}
