package groebner_test

import (
	"context"
	"slices"
	"testing"

	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/polytest"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

var ctx = context.Background()

// compare checks the tuned path against the plain one on random ideals over k.
func compare(t *testing.T, k field.Ring, names string, constants ...field.Element) {
	rng := work.Rand(k.String())
	for _, order := range []string{"degrevlex", "lex", "deglex"} {
		r := polytest.Ring(k, names, order)
		for range 10 {
			var gens []*poly.Poly
			for range 2 + rng.IntN(2) {
				f := polytest.Random(rng, r, 3, 2, 5)
				for _, c := range constants {
					f = f.Add(polytest.Random(rng, r, 1, 2, 2).Scale(c))
				}
				gens = append(gens, f)
			}
			want := groebner.Buchberger(ctx, r, gens)
			if got := groebner.Compute(ctx, r, gens, groebner.Options{}); !slices.EqualFunc(got, want, (*poly.Poly).Equal) {
				t.Fatalf("%v in %v: got %v, want %v", gens, r, got, want)
			}
			a, f := groebner.New(r, gens...), polytest.Random(rng, r, 4, 3, 5)
			_, rest := work.Must2(poly.Divide(ctx, f, want...))
			if got := a.Basis(ctx).Reduce(ctx, f)[0]; !got.Equal(rest) || !a.Contains(ctx, f.Sub(rest)) || a.Contains(ctx, f) != rest.IsZero() {
				t.Fatalf("%v modulo %v: got %v, want %v", f, want, got, rest)
			}
		}
	}
}

func TestPrimeFields(t *testing.T) {
	for _, k := range []field.Ring{field.QQ, polytest.GF(2), polytest.GF(32003), polytest.GF(1<<61 - 1)} {
		compare(t, k, "x,y,z")
	}
}

func TestFieldsWithGenerators(t *testing.T) {
	functions := poly.FractionsOf(polytest.Ring(field.QQ, "t"))
	compare(t, functions, "x,y", functions.Var(0))
	for _, k := range []extension.Field{polytest.NumberField("x^3 - 2"), polytest.Galois(3, 2)} {
		compare(t, k, "x,y", k.Gen())
	}
}

func TestTheTwoSaturationsAgree(t *testing.T) {
	for _, k := range []field.Ring{field.QQ, polytest.GF(3)} {
		r, rng := polytest.Ring(k, "x,y,z"), work.Rand(k.String())
		for range 20 {
			random := func() *poly.Poly { return polytest.Random(rng, r, 3, 2, 3) }
			f := random()
			a := groebner.New(r, f.Mul(random()), f.Pow(2).Mul(random()).Add(f.Mul(random())), random().Mul(random()))
			if got, want := a.Trim(ctx, f), a.SaturateBy(ctx, f); !got.Equal(ctx, want) {
				t.Errorf("%v by %v: got %v, want %v", a.Gens(), f, got.Gens(), want.Gens())
			}
			principal := groebner.New(r, f)
			if !a.QuotientBy(ctx, f).Product(ctx, principal).Equal(ctx, groebner.Intersect(ctx, r, a, principal)) {
				t.Errorf("%v : %v is wrong", a.Gens(), f)
			}
		}
	}
}
