package heap

import (
	"runtime"
	"runtime/debug"

	"golang.org/x/sys/unix"
)

const hugeRegionSize = 256 << 20

// UseHugePages makes the next 256 MB of heap cheap to touch. It suits a process that computes and exits,
// since huge pages swell one that idles. Call it before the work starts.
//
// Fresh memory costs a page fault for every 4 kB, which in a virtual machine can be half the time of a
// short computation. Huge pages avoid that, but many systems give them only on request, and the runtime
// never asks. The request is a property of a mapping, and the runtime keeps its mappings for good. So a
// block that is allocated, marked and freed, all without being touched, becomes heap with huge pages.
func UseHugePages() {
	for _, resource := range []int{unix.RLIMIT_AS, unix.RLIMIT_DATA} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) != nil || limit.Cur < 16*hugeRegionSize {
			return
		}
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	// The runtime clears the whole of a block that overlaps used memory, so a small block goes first.
	for _, size := range []int{runtimeMinimum, hugeRegionSize} {
		_ = unix.Madvise(make([]byte, size), unix.MADV_HUGEPAGE) // the system is free to refuse
	}
	runtime.GC()
}
