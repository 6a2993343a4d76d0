package cubic

import (
	"math/rand/v2"
	"testing"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/binary"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

func ringOf(t *testing.T, coefficients ...int) *Ring {
	f := zpoly.New(coefficients...)
	return New(t.Context(), binary.Form(f), work.Must(integer.Factor(t.Context(), zpoly.Discriminant(t.Context(), f))).Primes())
}

func TestKnownFields(t *testing.T) {
	// The dimension of K(∅, 2) is r1 + r2 plus the 2-rank of the class group.
	for _, c := range []struct {
		f               []int
		disc, dimension int
	}{
		{[]int{-1, -1, 0, 1}, -23, 2},
		{[]int{-8, -2, -1, 1}, -503, 2}, // Dedekind's field, where 2 divides every index
		{[]int{-1, 4, 0, 1}, -283, 3},
		{[]int{-11 * 27 * 64, 0, 0, 1}, -3267, 3},
		{[]int{-1, -14, -11, 1}, 163 * 163, 5},
	} {
		r := ringOf(t, c.f...)
		u := r.Units(t.Context(), nil, Limits{Proof: 1e4, Work: 1 << 30})
		if !r.Disc.Equal(integer.New(c.disc)) || len(u.Basis) != c.dimension {
			t.Errorf("%v has discriminant %v and dimension %d", c.f, r.Disc, len(u.Basis))
		}
		for _, v := range u.Basis {
			if n := r.Norm(u.Product(t.Context(), v)).Abs(); !n.IsSquare() || n.BitLen() > 40 {
				t.Errorf("in %v a product has norm %v", c.f, n)
			}
		}
	}
}

func TestLocalClassesMultiply(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	small := func() int { return rng.IntN(200) - 100 }
	element := func() Element { return Element{integer.New(small()), integer.New(small()), integer.New(small())} }
	for range 200 {
		r, x, y := ringOf(t, 8*small()+4, 4*small(), small(), 1), element(), element()
		if r.Norm(r.Mul(x, y)).IsZero() {
			continue
		}
		for _, p := range []int{2, 3, 5} {
			if c := r.Complete(t.Context(), integer.New(p)); c.Class(r.Mul(x, y)) != c.Class(x)^c.Class(y) {
				t.Errorf("in %v at %d, the classes of %v and %v do not add", r.Form, p, x, y)
			}
		}
	}
}
