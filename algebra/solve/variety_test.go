package solve

import (
	"fmt"
	"testing"

	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/real"
)

func system(family func(*poly.Ring, int) (*ideal.Ideal, error), n int) *ideal.Ideal {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint("x", i)
	}
	return work.Must(family(poly.Over(field.QQ, names...), n))
}

func TestSolutionsSatisfyTheEquations(t *testing.T) {
	for _, c := range []struct {
		ideal *ideal.Ideal
		ring  field.Ring
		count int
	}{
		{system(ideal.Katsura, 4), algebraic.QQbar, 8}, {system(ideal.Katsura, 6), real.CC, 32},
		{system(ideal.Katsura, 6), real.RR, 16}, {system(ideal.Katsura, 6), field.QQ, 2},
		{system(ideal.Cyclic, 5), real.CC, 70}, {system(ideal.Cyclic, 5), algebraic.AA, 10},
		{system(ideal.Cyclic, 5), work.Must(field.NewPrime(integer.New(11))), 70},
	} {
		solutions := work.Must(Variety(t.Context(), c.ideal, c.ring))
		if len(solutions) != c.count {
			t.Errorf("%v has %d solutions in %v, want %d", c.ideal, len(solutions), c.ring, c.count)
		}
		for _, s := range solutions {
			for _, f := range c.ideal.Gens() {
				if value := work.Must(poly.Evaluate(t.Context(), f, c.ring, s.Point)); !value.IsZero() {
					t.Errorf("%v is %v at %v", f, value, s.Point)
				}
			}
		}
	}
}

func TestMultiplicities(t *testing.T) {
	r := poly.Over(field.QQ, "x", "y")
	x, y := r.Var(0), r.Var(1)
	// A fat point that no linear form generates, and a conjugate pair of tangencies.
	a := work.Must(ideal.New(r, x.Pow(2), y.Pow(2)).Intersect(t.Context(), ideal.New(r, x.Pow(2).Sub(r.Int(2)).Pow(2), y.Sub(x))))
	const want = "[{[-sqrt(2) -sqrt(2)] 2} {[0 0] 4} {[sqrt(2) sqrt(2)] 2}]"
	if got := fmt.Sprint(work.Must(Variety(t.Context(), a, algebraic.AA))); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if _, err := Variety(t.Context(), ideal.New(r, x), field.QQ); err == nil {
		t.Error("the points of a line were listed")
	}
}

func BenchmarkKatsura(b *testing.B) {
	for b.Loop() {
		work.Must(Variety(b.Context(), system(ideal.Katsura, 9), real.CC))
	}
}

func BenchmarkCyclic(b *testing.B) {
	for b.Loop() {
		_ = fmt.Sprint(work.Must(Variety(b.Context(), system(ideal.Cyclic, 6), algebraic.QQbar)))
	}
}
