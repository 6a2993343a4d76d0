package ideal_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// fresh returns the same ideal with nothing remembered.
func fresh(a *ideal.Ideal) *ideal.Ideal { return ideal.New(a.Ring(), a.Gens()...) }

func intersection(r *poly.Ring, ideals []*ideal.Ideal) *ideal.Ideal {
	return work.Must(ideal.New(r, r.Int(1)).Intersect(ctx, ideals...))
}

// decomposed checks a decomposition against the other commands, and returns it.
func decomposed(t *testing.T, a *ideal.Ideal) []ideal.Component {
	t.Helper()
	components, err := a.PrimaryDecomposition(ctx)
	if err != nil {
		t.Fatalf("%v in %v: %v", a, a.Ring(), err)
	}
	var primaries, minimal []*ideal.Ideal
	for _, c := range components {
		if primaries = append(primaries, c.Primary); !c.Embedded {
			minimal = append(minimal, c.Prime)
		}
		if !work.Must(fresh(c.Primary).IsPrimary(ctx)) {
			t.Errorf("%v: %v is not primary", a, c.Primary)
		}
		expectIdeal(t, work.Must(fresh(c.Primary).Radical(ctx)), c.Prime)
	}
	expectIdeal(t, intersection(a.Ring(), primaries), a)
	expectIdeal(t, intersection(a.Ring(), minimal), work.Must(fresh(a).Radical(ctx)))
	expect(t, work.Must(fresh(a).MinimalPrimes(ctx)), fmt.Sprint(minimal))
	return components
}

// shape lists dimension:degree for each prime, with ^multiplicity if isolated and a star if embedded.
func shape(components []ideal.Component) string {
	var words []string
	for _, c := range components {
		word := fmt.Sprint(c.Dimension, ":", c.Degree)
		if c.Embedded {
			word += "*"
		} else if !c.Multiplicity.IsOne() {
			word += "^" + c.Multiplicity.String()
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func TestKnownDecompositions(t *testing.T) {
	gf2, gf3 := polytest.GF(2), polytest.GF(3)
	huge := work.Must(field.NewPrime(integer.New(2).Pow(89).AddInt(-1)))
	gaussian := polytest.NumberField("x^2 + 1")
	functions := func(k field.Ring) field.Ring { return poly.FractionsOf(polytest.Ring(k, "s,t")) }
	for _, c := range []struct {
		k                 field.Ring
		names, gens, want string
	}{
		{field.QQ, "x,y", "0", "2:1"},
		{field.QQ, "x,y", "x, x + 1", ""},
		{field.QQ, "x,y", "x^2*(x^2 - y^2)", "1:1 1:1 1:1^2"},
		{field.QQ, "x,y,z", "x^2, y^2, x*y*z", "1:1^3 0:1*"},
		{field.QQ, "x,y", "x^2 - y^7, y - x^2", "0:1 0:1 0:1^2 0:2 0:2 0:2 0:4"},
		{field.QQ, "x,y", "x^2 - 2, y^2 - 2", "0:2 0:2"},
		{field.QQ, "x,y,z", "x^2 - 2, y^2 - 3, z^2 - 5", "0:8"},
		{field.QQ, "x,y", "(x^2 - 2)^2, (y^2 - 2)^3", "0:2^6 0:2^6"},
		{field.QQ, "x,y", "x^40 - y - 1, y^2 - y", "0:1 0:1 0:2 0:4 0:4 0:4 0:8 0:16 0:40"},
		{field.QQ, "x,y,z", "x^2 - z, y^2 - z", "1:2 1:2"},
		{field.QQ, "x,y,z,w", "x^2 - z, y^2 - w^2*z", "2:3 2:3"},
		{field.QQ, "a,b,c,d", "a + b + c + d, a*b + b*c + c*d + d*a, a*b*c + b*c*d + c*d*a + d*a*b, a*b*c*d - 1",
			"1:2 1:2 0:1* 0:1* 0:1* 0:1* 0:2* 0:2*"},
		{field.QQ, "w,x,y,z", "x*z - y^2, z*(y*w - z^2) - w*(x*w - y*z)", "2:3^2"},
		{gf2, "x,y", "x^4 - x, y^4 - y", "0:1 0:1 0:1 0:1 0:2 0:2 0:2 0:2 0:2 0:2"},
		{gf2, "x,y,z", "x^2 - z, y^2 - z", "1:2^2"},
		{gf2, "x,y,s,t", "x^2 - s, y^2 - t", "2:4"},
		{gf2, "x,y,z,s,t", "x^2 - s*t^2 - s^3, y^2 - t^3 - t, z^2 - s*t^2 - s^3 - t^3 - t", "2:9^2"},
		{gf2, "x,y,t", "x^2 + x + t^3, y^2 + y + t^3", "1:3 1:3"},
		{gf3, "x,y,t", "x^9 - t^2, y^3 - t^2", "1:9^3"},
		{huge, "x,y", "(x^2 - 4)^2, y^2 - x^2", "0:1^2 0:1^2 0:1^2 0:1^2"},
		{gaussian, "x,y,z", "(x^2 + y^2)*z, z^2*x", "2:1 1:1* 1:1* 1:1^2"},
		{gaussian, "x,y", "x^4 + 1, y^2 + x^2", "0:2 0:2 0:2 0:2"},
		{polytest.Galois(2, 2), "x,y", "x^2 + x + 1, y^3 - 1", "0:1 0:1 0:1 0:1 0:1 0:1"},
		{functions(field.QQ), "x,y", "x^2 - s, y^2 - s*t^2", "0:2 0:2"},
		{functions(field.QQ), "x,y", "s*x*(x - t), x*y", "1:1 0:1"},
		{functions(gf2), "x,y", "x^2 - s, y^2 - t", "0:4"},
		{functions(gf3), "x,y", "x^3 - s, y^3 - s", "0:3^3"},
	} {
		var constants []field.Element
		if k, ok := c.k.(*poly.Fractions); ok {
			constants = []field.Element{k.Var(0), k.Var(1)}
		}
		if got := shape(decomposed(t, parse(polytest.Ring(c.k, c.names), c.gens, constants...))); got != c.want {
			t.Errorf("%s over %v: got %s, want %s", c.gens, c.k, got, c.want)
		}
	}
}

// randomPrimary returns a primary ideal and its prime: powers of the equations of a graph, on which the
// first variable may be algebraic.
func randomPrimary(rng *rand.Rand, r *poly.Ring) (primary, prime *ideal.Ideal) {
	order, codimension := rng.Perm(r.NumVars()), 1+rng.IntN(r.NumVars())
	free := r.Select(order[codimension:]...)
	primary, prime = ideal.New(r), ideal.New(r)
	for i, v := range order[:codimension] {
		f := r.Var(v).Sub(r.Int(rng.IntN(2)))
		switch {
		case free.NumVars() == 0:
		case i == 0 && rng.IntN(3) == 0:
			f = f.Pow(2).Sub(r.Var(order[codimension]))
		default:
			f = f.Sub(r.Import(polytest.Random(rng, free, 2, 1+rng.IntN(2), 2)))
		}
		primary, prime = primary.With(f.Pow(1+rng.IntN(3)/2)), prime.With(f)
	}
	return primary, prime
}

func TestIntersectionsOfKnownPrimaries(t *testing.T) {
	for _, k := range []field.Ring{field.QQ, polytest.GF(2), polytest.GF(3), polytest.GF(1<<31 - 1)} {
		r, rng := polytest.Ring(k, "x,y,z"), work.Rand(k.String())
		for range 25 {
			var primaries, primes []*ideal.Ideal
			for range 2 + rng.IntN(2) {
				q, p := randomPrimary(rng, r)
				if !slices.ContainsFunc(primes, func(o *ideal.Ideal) bool { return work.Must(o.Equal(ctx, p)) }) {
					primaries, primes = append(primaries, q), append(primes, p)
				}
			}
			a := intersection(r, primaries)
			for i := len(primes) - 1; i >= 0; i-- {
				if rest := slices.Delete(slices.Clone(primaries), i, i+1); work.Must(intersection(r, rest).Equal(ctx, a)) {
					primaries, primes = rest, slices.Delete(primes, i, i+1)
				}
			}
			components := decomposed(t, a)
			if len(components) != len(primes) || slices.ContainsFunc(components, func(c ideal.Component) bool {
				return !slices.ContainsFunc(primes, func(p *ideal.Ideal) bool { return work.Must(p.Equal(ctx, c.Prime)) })
			}) {
				t.Errorf("over %v: got %v, want the primes %v", k, components, primes)
			}
		}
	}
}

func TestManyPoints(t *testing.T) {
	r := polytest.Ring(field.QQ, "a,b,c,d,e,f")
	expect(t, shape(decomposed(t, work.Must(ideal.Katsura(r, 6)))), "0:1 0:1 0:30")
	expect(t, len(work.Must(work.Must(ideal.Cyclic(r, 6)).PrimaryDecomposition(ctx))), "36")
}

func TestDecompositionStops(t *testing.T) {
	stopped, cancel := context.WithCancel(ctx)
	cancel()
	a := parse(polytest.Ring(field.QQ, "x,y,z"), "x^2 - z, y^2 - z")
	if _, err := a.PrimaryDecomposition(stopped); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	expect(t, shape(decomposed(t, a)), "1:2 1:2")
}

func BenchmarkDecomposeCyclic6(b *testing.B) {
	for b.Loop() {
		work.Must(work.Must(ideal.Cyclic(polytest.Ring(field.QQ, "a,b,c,d,e,f"), 6)).PrimaryDecomposition(ctx))
	}
}
