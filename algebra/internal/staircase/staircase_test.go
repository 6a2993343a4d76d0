package staircase

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

func randomIdeal(rng *rand.Rand, n, count int) (gens []monomial.Monomial) {
	for range count {
		m := monomial.One(n)
		for i := range m {
			m[i] = rng.Int32N(4) * rng.Int32N(2)
		}
		gens = append(gens, m)
	}
	return gens
}

func TestNumeratorIsInclusionExclusion(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		n := 1 + rng.IntN(5)
		gens, weights := randomIdeal(rng, n, rng.IntN(8)), []int{1, 2, 1, 3, 1}[:n]
		difference := Numerator(t.Context(), gens, weights)
		for subset := range 1 << len(gens) {
			lcm, sign := monomial.One(n), -1
			for i, m := range gens {
				if subset>>i&1 == 1 {
					lcm, sign = lcm.LCM(m), -sign
				}
			}
			difference = difference.AddShifted(Series{{0, integer.New(1)}}, sign, lcm.Weight(weights))
		}
		if len(difference) != 0 {
			t.Fatalf("%v: off by %v", gens, difference)
		}
	}
}

func TestStandard(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		gens := append(randomIdeal(rng, 3, 3), monomial.Power(3, 0, 4), monomial.Power(3, 1, 4), monomial.Power(3, 2, 4))
		var want []monomial.Monomial
		for i := range int32(64) {
			m := monomial.Monomial{i / 16, i / 4 % 4, i % 4}
			if !slices.ContainsFunc(gens, func(g monomial.Monomial) bool { return g.Divides(m) }) {
				want = append(want, m)
			}
		}
		if got, ok := Standard(t.Context(), gens, 3, 64); !ok || !slices.EqualFunc(got, want, monomial.Monomial.Equal) {
			t.Fatalf("%v: got %v, want %v", gens, got, want)
		}
		if _, ok := Standard(t.Context(), gens, 3, len(want)-1); ok && len(want) > 0 {
			t.Fatalf("%v: the limit is ignored", gens)
		}
	}
	if _, ok := Standard(t.Context(), []monomial.Monomial{{1, 1}, {2, 0}}, 2, 100); ok {
		t.Error("an infinite staircase is listed")
	}
}

func BenchmarkNumerator(b *testing.B) {
	gens := slices.Collect(func(yield func(monomial.Monomial) bool) {
		for m := range monomial.OfDegree(8, 5) {
			yield(slices.Clone(m))
		}
	})
	for b.Loop() {
		Numerator(b.Context(), gens, nil)
	}
}
