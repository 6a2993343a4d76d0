// Package heap sets the garbage collector for a process that computes in bursts and idles between them.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

const (
	// headroom is the garbage allowed between two collections while little is live. With Go's default of
	// 4 MB, arithmetic on big numbers would spend much of its time collecting.
	headroom = 64 << 20
	// runtimeMinimum is the heap that the runtime scales by the percentage when less than that is live.
	runtimeMinimum = 4 << 20

	idleDelay = time.Second
)

// Tune makes the collector wait for 64 MB of garbage, or for as much as is live if that is more. It does
// nothing if the user has set GOGC.
func Tune() {
	if os.Getenv("GOGC") == "" {
		adjust(0)
	}
}

// adjust sets the percentage for the present live heap, and arranges to run after the next collection.
func adjust(current int) {
	live := uint64(0)
	if current != 0 { // reading metrics would slow the start
		live = read("/gc/heap/live:bytes")
	}
	percent := percentFor(live)
	if percent != current {
		debug.SetGCPercent(percent)
	}
	runtime.AddCleanup(new(*byte), adjust, percent)
}

func percentFor(live uint64) int { return int(max(100, 100*headroom/max(live, runtimeMinimum))) }

func read(metric string) uint64 {
	sample := []metrics.Sample{{Name: metric}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// ReleaseSoon gives unused memory back to the system after a second, unless cancel is called first.
func ReleaseSoon() (cancel func() bool) { return time.AfterFunc(idleDelay, debug.FreeOSMemory).Stop }
