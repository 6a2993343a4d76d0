package command

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra/fan"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/graphic"
)

const cuspFan = xyRing + ">>> F = ideal(y^2 - x^3).groebner_fan()\n"

func init() {
	register(Topic{
		Name: "groebner-fan", Title: "The Gröbner fan",
		Intro: "The fan covers the positive weights, which give all global orders. Its cones come in decreasing " +
			"lexicographic order of their leading monomials, and every list below follows that order.",
		Classes: []AnyClass{Class[*fan.Fan]{Name: "Gröbner fan", Show: showFan, Items: fanBases}},
		Commands: []Command{{
			Name: "groebner_fan", Params: "I",
			Help: "The Gröbner fan of an ideal: a cone of weights for each of its reduced Gröbner bases.",
			Example: cuspFan + `>>> F
				   weights  initial ideal  reduced basis
				----------------------------------------
				1  (1, 1)   (x^3)          [x^3 - y^2]
				2  (1, 2)   (y^2)          [-x^3 + y^2]`,
			Func: fan.Of,
		}, {
			Name: "reduced_groebner_bases", Params: "F",
			Help: "The reduced basis of each cone.", Example: cuspFan + ">>> F.reduced_groebner_bases()\n[[x^3 - y^2], [-x^3 + y^2]]",
			Func: fanBases,
		}, {
			Name: "number_of_reduced_groebner_bases", Params: "F",
			Help: "The number of cones.", Example: cuspFan + ">>> F.number_of_reduced_groebner_bases()\n2",
			Func: func(f *fan.Fan) int { return len(f.Cones) },
		}, {
			Name: "weight_vectors", Params: "F",
			Help: "A point inside each cone.", Example: cuspFan + ">>> F.weight_vectors()\n[(1, 1), (1, 2)]",
			Func: func(f *fan.Fan) []TupleOf[int] {
				return eachCone(f, func(c *fan.Cone) TupleOf[int] { return c.Weights })
			},
		}, {
			Name: "cones", Params: "F",
			Help: "The rays that span each cone.", Example: cuspFan + ">>> F.cones()\n[[(2, 3), (1, 0)], [(2, 3), (0, 1)]]",
			Func: func(f *fan.Fan) [][]TupleOf[int] {
				return eachCone(f, func(c *fan.Cone) []TupleOf[int] { return integerTuples(c.Rays) })
			},
		}, {
			Name: "walls", Params: "F",
			Help:    "For each cone, the inward normals of the facets that it shares with other cones.",
			Example: cuspFan + ">>> F.walls()\n[[(3, -2)], [(-3, 2)]]",
			Func: func(f *fan.Fan) [][]TupleOf[int] {
				return eachCone(f, func(c *fan.Cone) []TupleOf[int] { return integerTuples(c.Walls) })
			},
		}, {
			Name: "initial_ideals", Params: "F",
			Help: "The initial ideal of each cone.", Example: cuspFan + ">>> F.initial_ideals()\n[ideal(x^3), ideal(y^2)]",
			Func: (*fan.Fan).InitialIdeals,
		}, {
			Name: "initial_ideals", Params: "I",
			Help: "The initial ideals under all global orders.", Example: xyRing + ">>> initial_ideals(ideal(x + y))\n[ideal(x), ideal(y)]",
			Func: func(ctx context.Context, a *ideal.Ideal) []*ideal.Ideal {
				return eval.Must(fan.Of(ctx, a)).InitialIdeals()
			},
		}, {
			Name: "universal_groebner_basis", Params: "F",
			Help: "The union of the reduced bases, made monic.", Example: cuspFan + ">>> F.universal_groebner_basis()\n[x^3 - y^2]",
			Func: (*fan.Fan).UniversalBasis,
		}, {
			Name: "universal_groebner_basis", Params: "I",
			Help:    "A Gröbner basis for every global order: the union of all reduced bases, made monic.",
			Example: xyRing + ">>> universal_groebner_basis(ideal(x - y, y^2))\n[x^2, y^2, x - y]",
			Func: func(ctx context.Context, a *ideal.Ideal) []*poly.Poly {
				return eval.Must(fan.Of(ctx, a)).UniversalBasis()
			},
		}, {
			Name: "plot", Aliases: []string{"render"}, Params: "F, **options",
			Help: "A picture of the fan in two variables, or of its section by a triangle in three. The cones are " +
				"numbered as in the table.",
			Example: cuspFan + ">>> plot(F)\nA Gröbner fan of 2 cones",
			Func: func(t *eval.Thread, f *fan.Fan, options []eval.Keyword) graphic.Figure {
				if n := f.Ring.NumVars(); n != 2 && n != 3 {
					eval.Raise(eval.ValueError, "a fan is drawn for 2 or 3 variables, but %v has %d", f.Ring, n)
				}
				figure := graphic.Fan(f.Ring.Names(), eachCone(f, func(c *fan.Cone) [][]int { return c.Rays }))
				figure.Description = "A Gröbner fan of " + display.Count(len(f.Cones), "cone")
				return withOptions(t, figure, options)
			},
		}},
	})
}

func eachCone[T any](f *fan.Fan, part func(*fan.Cone) T) []T {
	parts := make([]T, len(f.Cones))
	for i, c := range f.Cones {
		parts[i] = part(c)
	}
	return parts
}

func fanBases(f *fan.Fan) [][]*poly.Poly {
	return eachCone(f, func(c *fan.Cone) []*poly.Poly { return c.Basis })
}

func integerTuples(vectors [][]int) (tuples []TupleOf[int]) {
	for _, v := range vectors {
		tuples = append(tuples, v)
	}
	return tuples
}

func showFan(f *fan.Fan) display.Doc {
	table := display.Table{Header: display.Row(nil, "weights", "initial ideal", "reduced basis"), Align: "r"}
	for i, initial := range f.InitialIdeals() {
		c := f.Cones[i]
		table.Rows = append(table.Rows, display.Row(fmt.Sprint(i+1), display.Tuple(display.Each(c.Weights)),
			display.Generated(display.Each(initial.Gens())), display.List(display.Each(c.Basis))))
	}
	return table
}
