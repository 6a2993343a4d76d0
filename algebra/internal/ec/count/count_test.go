package count

import (
	"math/rand/v2"
	"testing"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
)

func TestTraceIsTheSumOfSymbols(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for p := uint64(5); p < 1500; p = modp.NextPrime(p) {
		k := modp.New(p)
		for _, c := range []Curve{{k, 0, 1}, {k, p - 1, 0}, {k, p - 3, 2}, {k, 0, 0}, {k, rng.Uint64N(p), rng.Uint64N(p)}} {
			want := 0
			for x := range p {
				want -= k.Legendre(c.Cubic(x))
			}
			if got := c.Trace(t.Context()); got != int64(want) {
				t.Fatalf("%v: trace %d, want %d", c, got, want)
			}
		}
	}
}

func TestCharactersAreHomomorphisms(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	nontrivial := 0
	for p := uint64(101); p < 4000; p = modp.NextPrime(p) {
		c := Curve{modp.New(p), 0, 16}
		order := p + 1 - uint64(c.Trace(t.Context()))
		a, b := c.Random(rng), c.Random(rng)
		for _, l := range []uint64{2, 3, 5, 7, 13} {
			if order%l != 0 {
				continue
			}
			for _, row := range c.Characters(t.Context(), order, l, []Point{a, b, c.Add(a, b)}) {
				if (row[0]+row[1])%l != row[2] {
					t.Fatalf("%v modulo %d: %v", c, l, row)
				}
				nontrivial += int(min(row[0], 1))
			}
		}
	}
	if nontrivial < 300 {
		t.Errorf("only %d characters are not zero", nontrivial)
	}
}

func BenchmarkTrace(b *testing.B) {
	c := Curve{K: modp.New(500009), A: 12345}
	for b.Loop() {
		c.B = c.K.Add(c.B, 1)
		c.Trace(b.Context())
	}
}
