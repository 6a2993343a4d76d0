package heap

import "testing"

func TestPercentFallsAsTheHeapGrows(t *testing.T) {
	for live, want := range map[uint64]int{0: 1600, 4 << 20: 1600, 16 << 20: 400, 64 << 20: 100, 8 << 30: 100} {
		if got := percentFor(live); got != want {
			t.Errorf("percentFor(%d) = %d, want %d", live, got, want)
		}
	}
}

func TestHugePagesLeaveNothingLive(t *testing.T) {
	percent := read("/gc/gogc:percent")
	UseHugePages()
	if live := read("/gc/heap/live:bytes"); live > headroom || read("/gc/gogc:percent") != percent {
		t.Errorf("%d bytes are live, and GOGC went from %d to %d", live, percent, read("/gc/gogc:percent"))
	}
}
