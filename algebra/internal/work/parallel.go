package work

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// Workers returns the number of goroutines that [Parallel] uses at most.
func Workers() int { return runtime.GOMAXPROCS(0) }

// linger is how long a goroutine looks for more work before it sleeps. Waking a core can take longer than a
// short job, above all in a virtual machine.
const linger = time.Millisecond

var (
	latest    atomic.Pointer[task] // for the helpers that linger
	lingering atomic.Int32
)

// task is one call of [Parallel].
type task struct {
	ctx        context.Context
	job        func(worker, i int)
	n, workers int
	next       atomic.Int64 // the first job that has not been started
	joined     atomic.Int32 // helpers so far
	busy       sync.RWMutex // read-locked by each of them

	mutex    sync.Mutex
	failure  any
	failedAt int
}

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
	t := &task{ctx: ctx, job: job, n: n, workers: workers, failedAt: n}
	latest.Store(t)
	for range workers - 1 - int(lingering.Load()) {
		go help(t)
	}
	t.run(0)
	latest.CompareAndSwap(t, nil)
	if !spin(t.busy.TryLock) {
		t.busy.Lock()
	}
	t.busy.Unlock()
	if t.failure != nil {
		panic(t.failure)
	}
}

// spin reports whether done comes true while it is worth lingering.
func spin(done func() bool) bool {
	for start, i := time.Now(), 1; !done(); i++ {
		if i%1024 == 0 {
			if runtime.Gosched(); time.Since(start) > linger {
				return false
			}
		}
	}
	return true
}

func help(t *task) {
	for {
		if worker := int(t.joined.Add(1)); worker < t.workers {
			t.busy.RLock()
			t.run(worker)
			t.busy.RUnlock()
		}
		finished := t
		found := func() bool { t = latest.Load(); return t != nil && t != finished && int(t.joined.Load())+1 < t.workers }
		more := int(lingering.Add(1)) < Workers() && spin(found)
		// A call that counted on this helper has published its task by now.
		if lingering.Add(-1); !more && !found() {
			return
		}
	}
}

func (t *task) run(worker int) {
	var i int
	defer func() {
		if r := recover(); r != nil {
			t.next.Store(int64(t.n))
			t.mutex.Lock()
			defer t.mutex.Unlock()
			if i < t.failedAt {
				t.failure, t.failedAt = r, i
			}
		}
	}()
	for i = int(t.next.Add(1)) - 1; i < t.n; i = int(t.next.Add(1)) - 1 {
		Check(t.ctx)
		t.job(worker, i)
	}
}
