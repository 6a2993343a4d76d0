package curve

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

var ctx = context.Background()

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func parse(k field.Ring, text string) *Curve {
	return must(New(polytest.Parse(polytest.Ring(k, "x,y"), text)))
}

func origin(c *Curve) Point { return must(c.plane.Point(ctx, c.Field().Zero(), c.Field().Zero())) }

// randomCurve returns an absolutely irreducible curve with few terms, which is most often singular.
func randomCurve(rng *rand.Rand, k field.Ring, degree int) *Curve {
	for r := polytest.Ring(k, "x,y"); ; {
		if f := polytest.Generic(rng, r, 3+rng.IntN(4), degree); f.Degree() > 0 && must(factor.IsAbsolutelyIrreducible(ctx, f)) {
			return must(New(f))
		}
	}
}

// generic returns the closure of a curve in random coordinates.
func generic(rng *rand.Rand, c *Curve) *Curve {
	for {
		vertices := make([][]field.Element, 3)
		for i := range 9 {
			vertices[i/3] = append(vertices[i/3], polytest.Element(rng, c.Field()))
		}
		if form := moved(ctx, c.form, vertices); form != nil {
			return must(New(form))
		}
	}
}

// forRandomCurves runs a check on random curves over fields of each kind.
func forRandomCurves(t *testing.T, count, degree int, check func(t *testing.T, rng *rand.Rand, c *Curve)) {
	for _, k := range []field.Ring{field.QQ, polytest.NumberField("x^2 + 1"), polytest.GF(2), polytest.GF(3), polytest.GF(5), polytest.Galois(2, 2), polytest.GF(101)} {
		rng := work.Rand(t.Name(), k.String())
		for range count {
			c := randomCurve(rng, k, degree)
			t.Run(fmt.Sprint(k, c), func(t *testing.T) { check(t, rng, c) })
		}
	}
}

func TestKnownSingularities(t *testing.T) {
	for _, c := range []struct {
		k          field.Ring
		text, want string // multiplicity, δ, branches, μ, τ and type at the origin
	}{
		{field.QQ, "y^2 - x^101", "2 50 1 100 100 A100"},
		{field.QQ, "x^2*y + y^6", "3 4 2 7 7 D7"},
		{field.QQ, "y^3 + x^3*y", "3 4 2 7 7 E7"},
		{field.QQ, "x^5 + y^5 + x^2*y^2", "4 6 2 11 10 "},
		{field.QQ, "y^4 - 2*x^3*y^2 - 4*x^5*y + x^6 - x^7", "4 8 1 16 14 "},
		{field.QQ, "((y^2 - 2*x^2)^2 - 3*x^6)^2 - x^15", "8 44 4 85 72 "},
		{polytest.GF(2), "y^2 + x^3", "2 1 1 infinite 4 A2"},
		{polytest.GF(3), "y^3 + x^4 + y^4", "3 3 1 9 9 E6"},
	} {
		curve := parse(c.k, c.text)
		s := must(curve.SingularityAt(ctx, origin(curve)))
		var milnor any = "infinite"
		if n, finite, err := s.Milnor(ctx); must(finite, err) {
			milnor = n
		}
		if got := fmt.Sprint(s.Multiplicity, s.Delta, s.Branches, " ", milnor, " ", must(s.Tjurina(ctx)), " ", s.Type()); got != c.want {
			t.Errorf("%s over %v: got %q, want %q", c.text, c.k, got, c.want)
		}
	}
}

func TestGenusIsABirationalInvariant(t *testing.T) {
	forRandomCurves(t, 8, 5, func(t *testing.T, rng *rand.Rand, c *Curve) {
		g, images := must(c.Genus(ctx)), []*Curve{generic(rng, c)}
		if c.Degree() > 1 {
			images = append(images, must(c.Cremona(ctx)), must(images[0].Cremona(ctx)))
		}
		for _, image := range images {
			if h := must(image.Genus(ctx)); h != g {
				t.Errorf("the genus %d became %d in %v", g, h, image)
			}
		}
	})
}

// The shortcuts through the orders of resultants must agree with blow-ups.
func TestIntersectionsAddUpToBezout(t *testing.T) {
	forRandomCurves(t, 8, 5, func(t *testing.T, rng *rand.Rand, c *Curve) {
		d, total := randomCurve(rng, c.Field(), 4), 0
		if c.Equal(d) {
			return
		}
		for _, p := range must(c.Intersections(ctx, d)) {
			n, _, err := c.IntersectionMultiplicity(ctx, d, p.Point)
			if total += p.Degree() * must(n, err); n != p.Multiplicity {
				t.Errorf("with %v at %v: %d by blow-ups, %d in the list", d, p.Point, n, p.Multiplicity)
			}
		}
		if total != c.Degree()*d.Degree() {
			t.Errorf("with %v the total is %d", d, total)
		}
	})
}

func TestConjugateDoublePoints(t *testing.T) {
	c := generic(work.Rand("double points"), parse(field.QQ, "y^2 - (x^3 - 2)^3*(x^3 - x - 1)^2"))
	var types []string
	for _, s := range must(c.Singularities(ctx))[1:] {
		if plain := must(c.SingularityAt(ctx, s.Point)); plain.Type() != s.Type() || plain.NumTangents != s.NumTangents {
			t.Errorf("%s by the discriminant, %s by blow-ups", s.Type(), plain.Type())
		}
		types = append(types, s.Type())
	}
	if slices.Sort(types); !slices.Equal(types, []string{"A1", "A2"}) {
		t.Errorf("got %v", types)
	}
}

func TestOrdinaryModels(t *testing.T) {
	forRandomCurves(t, 3, 4, func(t *testing.T, _ *rand.Rand, c *Curve) {
		models := must(c.OrdinaryModels(ctx))
		last := models[len(models)-1]
		if must(last.Genus(ctx)) != must(c.Genus(ctx)) || slices.ContainsFunc(last.singular(ctx), func(s *Singularity) bool { return !s.IsOrdinary() }) {
			t.Errorf("got %v", last)
		}
	})
}

func TestErrorsNameTheCause(t *testing.T) {
	genus := func(text string) error { _, err := parse(field.QQ, text).Genus(ctx); return err }
	c := parse(field.QQ, "(x - 1)*(y^2 - x - 1)")
	_, common := c.Intersections(ctx, parse(field.QQ, "x*y - y"))
	_, off := c.Multiplicity(ctx, origin(c))
	for want, err := range map[string]error{
		"factor x + y": genus("(x + y)^2*x"), "component x - 1": genus("(x - 1)*(y - x^2)"), "not absolutely": genus("x^2 + y^2"),
		"common component x - 1": common, "point (0, 0)": off,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q in it", err, want)
		}
	}
}

func TestCancellation(t *testing.T) {
	stopped, cancel := context.WithCancel(ctx)
	cancel()
	c := parse(field.QQ, "y^3 - x^7 + x^2")
	if _, err := c.Genus(stopped); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if g := must(c.Genus(ctx)); g != 5 {
		t.Errorf("afterwards the genus is %d", g)
	}
}

func BenchmarkDenseGenus(b *testing.B) {
	rng, r := work.Rand("dense"), polytest.Ring(field.QQ, "x,y")
	nodal := polytest.Random(rng, r, 200, 6, 1000).Pow(2).Add(polytest.Random(rng, r, 200, 5, 1000).Pow(2).Mul(polytest.Random(rng, r, 20, 2, 1000)))
	for name, f := range map[string]*poly.Poly{"smooth": polytest.Random(rng, r, 500, 12, 1<<33), "nodal": nodal} {
		form := generic(rng, must(New(f))).form
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(must(New(form)).Genus(ctx))
			}
		})
	}
}

// The record and the standard basis in the local ring reach these numbers by different routes.
func TestTjurinaNumbersAgreeWithStandardBases(t *testing.T) {
	ctx := t.Context()
	for _, p := range []int{2, 3, 5, 101} {
		r := poly.Over(work.Must(field.NewPrime(integer.New(p))), "x", "y")
		x, y := r.Var(0), r.Var(1)
		for i := 2; i <= 4; i++ {
			for j := i; j <= 9; j++ {
				f := r.Sum(y.Pow(i), x.Pow(j), x.Pow(j-1).Mul(y.Pow(i-1)), x.Mul(y.Pow(i)))
				c := work.Must(New(f))
				all, err := c.Singularities(ctx)
				if err != nil {
					continue // it is not reduced
				}
				want, _ := work.Must2(ideal.TjurinaNumber(ctx, f, nil))
				for _, s := range all {
					if got := work.Must(s.Tjurina(ctx)); s.String() == "(0, 0)" && !want.Equal(integer.New(got)) {
						t.Errorf("%v modulo %d: τ is %d, not %v", f, p, got, want)
					}
				}
			}
		}
	}
}
