package kernel

import (
	"context"
	"fmt"
	"os"
	"path"
	"runtime"
	"runtime/metrics"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/pbnjay/memory"

	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// memoryLimit returns the size of heap, in bytes, past which a cell is stopped. Half of what there is
// leaves room for garbage and for what is allocated between two looks.
func memoryLimit() int64 {
	if size, ok := parseSize(os.Getenv("BEZOUT_MEMORY")); ok {
		return size
	}
	return availableMemory() / 2
}

// parseSize reads a size such as "500M", "1.5 GB" or "2GiB". A bare number is bytes.
func parseSize(text string) (int64, bool) {
	text = strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(strings.TrimSpace(text)), "B"), "I")
	unit := 1.0
	if i := strings.IndexAny(text, "KMGT"); i >= 0 && i == len(text)-1 {
		unit, text = float64(int64(1024)<<(10*strings.IndexByte("KMGT", text[i]))), text[:i]
	}
	n, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return int64(n * unit), err == nil && n*unit >= 1 && n*unit < 1<<62
}

// availableMemory is the least of the machine's memory and the limits of the process's control groups.
var availableMemory = sync.OnceValue(func() int64 {
	const assumed = 8 << 30
	least := int64(memory.TotalMemory())
	if least <= 0 {
		least = assumed
	}
	groups, _ := os.ReadFile("/proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		root, file := "/sys/fs/cgroup", "memory.max"
		if len(fields) < 3 || fields[1] != "" && fields[1] != "memory" {
			continue
		} else if fields[1] == "memory" { // version 1
			root, file = "/sys/fs/cgroup/memory", "memory.limit_in_bytes"
		}
		for group := path.Join(root, fields[2]); strings.HasPrefix(group, root); group = path.Dir(group) {
			text, _ := os.ReadFile(path.Join(group, file))
			if limit, ok := parseSize(string(text)); ok {
				least = min(least, limit)
			}
		}
	}
	return least
})

func heapMetric(name string) int64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// watchMemory cancels ctx if the live heap passes the limit while ctx lasts. If it is past the limit
// already, it may grow a little more, so that the user can look at the variables and delete some.
func watchMemory(ctx context.Context, cancel context.CancelCauseFunc, limit int64) {
	const (
		interval = 20 * time.Millisecond
		live     = "/gc/heap/live:bytes"
		inUse    = "/memory/classes/heap/objects:bytes"
	)
	start := time.AfterFunc(interval, func() {
		allowed := max(limit, heapMetric(live)+limit/16)
		for collectAt := allowed; ctx.Err() == nil; time.Sleep(interval) {
			if heapMetric(inUse) <= collectAt {
				continue
			}
			runtime.GC()
			if heapMetric(live) > allowed {
				cancel(fmt.Errorf("%w: the limit is %d MB, and the environment variable BEZOUT_MEMORY changes it", eval.ErrMemory, limit>>20))
			}
			collectAt = max(allowed, heapMetric(live)+limit/8)
		}
	})
	context.AfterFunc(ctx, func() { start.Stop() })
}
