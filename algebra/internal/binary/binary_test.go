package binary

import (
	"math/rand/v2"
	"testing"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

func TestQuarticComesBack(t *testing.T) {
	rng, g := rand.New(rand.NewPCG(5, 6)), Form(zpoly.New(-7, 3, 11, -2, 5))
	want, _ := g.Invariants()
	for range 50 {
		m := Identity()
		for i := range 12 {
			m = m.Mul(Root{integer.New(rng.IntN(1000)), one}.Lattice(integer.New(1 + i%3))).Mul(Turn())
		}
		q := NewQuartic(g.Apply(m)).Minimize(t.Context(), integer.New(2)).Minimize(t.Context(), integer.New(3)).Reduce(t.Context())
		if i, _ := q.G.Invariants(); !i.Equal(want) || q.G.Poly().BitLen() > 6 {
			t.Fatalf("%v became %v", g, q.G)
		}
	}
}

func TestRealRoots(t *testing.T) {
	roots := Form(zpoly.New(-2, 0, 1)).Mul(Form(zpoly.New(-1_000_001, 1))).RealRoots(t.Context(), 20)
	for i, want := range []int{-1482910, 1482910, 1_000_001 << 20} {
		if len(roots) != 3 || roots[i].AddInt(-want).BitLen() > 1 {
			t.Fatalf("got %v", roots)
		}
	}
}

func TestLocalPoints(t *testing.T) {
	// Lind and Reichardt's curve has points over every completion, and 3x⁴ + 2z⁴ has none at 3.
	has := func(g Form, p int) bool {
		for range g.Squares(t.Context(), integer.New(p), 64) {
			return true
		}
		return false
	}
	for _, p := range []int{0, 2, 3, 5, 17} {
		if !has(Form(zpoly.New(-34, 0, 0, 0, 2)), p) {
			t.Errorf("no point at %d", p)
		}
	}
	if has(Form(zpoly.New(2, 0, 0, 0, 3)), 3) {
		t.Error("a point at 3")
	}
}
