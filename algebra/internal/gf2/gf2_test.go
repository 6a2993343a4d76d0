package gf2

import (
	"math/rand/v2"
	"testing"
)

func TestKernel(t *testing.T) {
	rng, rows := rand.New(rand.NewPCG(1, 2)), make([]Vector, 100)
	for i := range rows {
		rows[i] = Vector{rng.Uint64(), rng.Uint64() & 63}
	}
	var span Span
	for _, v := range Kernel(rows) {
		if v.Combine(rows).Top() >= 0 || !span.Add(v) {
			t.Fatalf("%v is not a new relation", v)
		}
	}
	if span.Rank() != 30 {
		t.Errorf("the kernel has dimension %d, want 30", span.Rank())
	}
}
