package integer

import (
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra/internal/work"
)

func TestFactor(t *testing.T) {
	ctx, rng := t.Context(), work.Rand("factor")
	for range 400 {
		n, largest := New(1), 2+rng.IntN(30)
		for range rng.IntN(6) {
			n = n.Mul(randomBits(rng, 1+rng.IntN(largest)).Pow(1 + rng.IntN(4)/2))
		}
		f := work.Must(Factor(ctx, n.Neg()))
		composite := func(p Int) bool { return !p.Big().ProbablyPrime(1) }
		if primes := f.Primes(); !f.Value().Equal(n) || slices.ContainsFunc(primes, composite) ||
			len(slices.CompactFunc(primes, Int.Equal)) != len(f) {
			t.Fatalf("%s = %v", n, f)
		}
	}
}

func TestPartialFactor(t *testing.T) {
	hard := New(2).Pow(521).AddInt(-1).Mul(New(2).Pow(127).AddInt(-1))
	f, rest, err := PartialFactor(t.Context(), hard.MulInt(12*1000003), 10)
	if err != nil || !rest.Equal(hard) || len(f) != 3 {
		t.Errorf("got %v and %s, %v", f, rest, err)
	}
}

func BenchmarkFactorRandom(b *testing.B) {
	rng := work.Rand()
	for b.Loop() {
		work.Must(Factor(b.Context(), randomBits(rng, 33+rng.IntN(70))))
	}
}
