package pointsearch

import (
	"math/rand/v2"
	"testing"

	"github.com/bezout-cas/bezout/algebra/integer"
)

func TestSearchFindsWhatTrialFinds(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	total := 0
	for trial := range 200 {
		var plain search
		for i := range 4 + trial%2 {
			plain.f[i] = integer.New(rng.IntN(41) - 20)
		}
		inner, outer := Box{rng.Int64N(20), rng.Int64N(9)}, Box{20 + rng.Int64N(300), 9 + rng.Int64N(30)}
		if trial%20 == 0 {
			outer = Box{20000, 9}
		}
		want := map[[2]int64]bool{}
		for b := int64(1); b <= outer.Den; b++ {
			for a := -outer.Num; a <= outer.Num; a++ {
				if _, ok := plain.test(a, b); ok && (b > inner.Den || max(a, -a) > inner.Num) {
					want[[2]int64{a, b}] = true
				}
			}
		}
		for _, p := range Search(t.Context(), plain.f[:], inner, outer) {
			if p.B != 0 && !want[[2]int64{p.A, p.B}] {
				t.Fatalf("%v: %v is extra", plain.f, p)
			}
			delete(want, [2]int64{p.A, p.B})
			total++
		}
		if len(want) > 0 {
			t.Fatalf("%v: missed %v", plain.f, want)
		}
	}
	if total < 100 {
		t.Errorf("only %d points", total)
	}
}

func BenchmarkQuartic(b *testing.B) {
	f := []integer.Int{integer.New(1201), integer.New(-37), integer.New(411), integer.New(19), integer.New(73)}
	for b.Loop() {
		Search(b.Context(), f, Box{}, Height(30000))
	}
}
