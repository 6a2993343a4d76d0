package simd

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAddWindows(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	table := make([]int16, 1000)
	for i := range table {
		table[i] = int16(rng.Uint32())
	}
	for round := range 60 {
		before, starts := make([]int32, WindowBlock*(round%4)), make([]uint32, round%19)
		for i := range starts {
			starts[i] = uint32(max(0, len(table)-len(before)-rng.IntN(700)*(i%3)))
		}
		want := slices.Clone(before)
		for i := range before {
			var sum int16
			for _, s := range starts {
				sum += table[int(s)+i]
			}
			before[i] = int32(rng.Uint32())
			want[i] = before[i] + int32(sum)
		}
		for _, level := range supported() {
			got := slices.Clone(before)
			if addWindows(level, got, table, starts); !slices.Equal(got, want) {
				t.Fatalf("%v differs on %d windows of length %d", level, len(starts), len(got))
			}
		}
	}
}
