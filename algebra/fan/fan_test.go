package fan_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra/fan"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

func TestKnownNumbersOfCones(t *testing.T) {
	for _, c := range []struct {
		names, gens string
		cones       int
	}{
		{"x,y", "0", 1}, {"x,y", "1", 1}, {"x", "x^2 - 1", 1},
		{"x,y,z", "x + y + z", 3},
		{"a,b,c,d", "a*c - b^2, a*d - b*c, b*d - c^2", 8},                                     // the twisted cubic
		{"a,b,c,d,e", "a*c - b^2, a*d - b*c, a*e - c^2, b*d - c^2, b*e - c*d, c*e - d^2", 42}, // the rational normal quartic
		{"a,b,c", "a^2*b - c, b^2*c - a, c^2*a - b", 33},
		{"a,b,c", "a^5 + b^3 + c^2 - 1, a^2 + b^2 + c - 1, a^6 + b^5 + c^3 - 1", 360}, // Sturmfels, example 3.9
	} {
		r := polytest.Ring(polytest.GF(32003), c.names)
		if got := len(work.Must(fan.Of(t.Context(), ideal.New(r, polytest.ParseAll(r, c.gens)...))).Cones); got != c.cones {
			t.Errorf("%s has %d cones, want %d", c.gens, got, c.cones)
		}
	}
}

func TestRandomOrdersLandInTheFan(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for _, k := range []field.Ring{field.QQ, polytest.GF(2), polytest.GF(101)} {
		r := polytest.Ring(k, "x,y,z")
		a := ideal.New(r, polytest.Random(rng, r, 5, 3, 3), polytest.Random(rng, r, 5, 2, 3))
		f := work.Must(fan.Of(t.Context(), a))
		leading := func(weights []int) (leading []monomial.Monomial) {
			for _, g := range work.Must(a.BasisUnder(t.Context(), r.Order().Refining(weights))) {
				leading = append(leading, g.LeadingMonomial())
			}
			slices.SortFunc(leading, func(m, n monomial.Monomial) int { return slices.Compare(n, m) })
			return leading
		}
		for _, c := range f.Cones {
			if fmt.Sprint(leading(c.Weights)) != fmt.Sprint(c.Leading) {
				t.Errorf("%v: the weights %v do not give their cone", a, c.Weights)
			}
		}
		for range 30 {
			weights := []int{1 + rng.IntN(30), 1 + rng.IntN(30), 1 + rng.IntN(30)}
			want := fmt.Sprint(leading(weights))
			if !slices.ContainsFunc(f.Cones, func(c *fan.Cone) bool { return fmt.Sprint(c.Leading) == want }) {
				t.Errorf("%v: no cone for the weights %v", a, weights)
			}
			ordered := r.WithOrder(r.Order().Refining(weights))
			if !work.Must(ideal.New(ordered, f.UniversalBasis()...).GensAreBasis(t.Context())) {
				t.Errorf("%v: the universal basis fails for the weights %v", a, weights)
			}
		}
	}
}

func ExampleOf() {
	r := poly.Over(field.QQ, "x", "y")
	x, y := r.Var(0), r.Var(1)
	f, _ := fan.Of(context.Background(), ideal.New(r, y.Pow(2).Sub(x.Pow(3))))
	for i, initial := range f.InitialIdeals() {
		fmt.Println(initial, f.Cones[i].Rays)
	}
	// Output:
	// ideal(x^3) [[2 3] [1 0]]
	// ideal(y^2) [[2 3] [0 1]]
}
