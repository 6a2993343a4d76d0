package command

import (
	"context"
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

const cuspMap = xyRing + ">>> S = QQ[t]\n>>> phi = R.hom([t^2, t^3])\n"

func init() {
	register(Topic{
		Name: "maps", Title: "Quotient rings and ring maps",
		Classes: []AnyClass{Class[*ideal.Map]{
			Name: "ring map", Show: showRingMap, Call: applyRingMap,
			Operators: []Operator{
				{"*", func(ctx context.Context, m, first *ideal.Map) (*ideal.Map, error) { return m.After(ctx, first) }},
				{"^", func(ctx context.Context, m *ideal.Map, n int) (*ideal.Map, error) { return m.Pow(ctx, n) }},
			},
		}},
		Commands: []Command{{
			Name: "hom", Params: "R, im_gens, codomain=None, check=True",
			Help: "The map from a polynomial ring, or a quotient of one, that takes the generators to the given images. " +
				"Call it on an element or an ideal; `f*g` applies g and then f. Relations that do not go to zero are an error.",
			Example: cuspMap + ">>> phi(x*y + 1), phi(ideal(x, y))\n(t^5 + 1, ideal(t^2, t^3))",
			Func: func(t *eval.Thread, source field.Ring, images Value, target field.Ring, _ bool) (m *ideal.Map, err error) {
				elements := mustBe[[]field.Element](t, nil, eval.Tuple(generatorValues(t, []Value{images})))
				if target == nil {
					if target, _, err = field.Unify(append(slices.Clip(elements), baseRing(source).One())...); err != nil {
						return nil, err
					}
				}
				t.Detach(func() { m, err = ideal.NewMap(t.Context(), source, target, elements) })
				return m, err
			},
		}, {
			Name: "cover", Params: "Q",
			Help: "The map onto a quotient ring from its polynomial ring.", Example: circleRing + ">>> Q.cover()(x*y)\nc*s",
			Func: func(t *eval.Thread, q *ideal.QuotientRing) (*ideal.Map, error) {
				return ideal.NewMap(t.Context(), q.Cover(), q, elementsOf(t, q, valueOf(t, q.Gens())))
			},
		}, {
			Name: "domain", Params: "phi",
			Help: "The ring that a map starts from.", Example: cuspMap + ">>> phi.domain()\nQQ[x, y]",
			Func: (*ideal.Map).Source,
		}, {
			Name: "codomain", Params: "phi",
			Help: "The ring that a map goes to.", Example: cuspMap + ">>> phi.codomain()\nQQ[t]",
			Func: (*ideal.Map).Target,
		}, {
			Name: "im_gens", Params: "phi",
			Help: "The images of the generators.", Example: cuspMap + ">>> phi.im_gens()\n[t^2, t^3]",
			Func: (*ideal.Map).Images,
		}, {
			Name: "kernel", Params: "phi",
			Help: "The ideal of what a ring map takes to zero.", Example: cuspMap + ">>> phi.kernel()\nideal(x^3 - y^2)",
			Func: func(ctx context.Context, m *ideal.Map) Value {
				return imageOfIdeal(m.Source(), eval.Must(m.Kernel(ctx)))
			},
		}, {
			Name: "inverse_image", Aliases: []string{"preimage"}, Params: "phi, J",
			Help: "The preimage of an ideal.", Example: cuspMap + ">>> phi.inverse_image(ideal(t - 2))\nideal(x - 4, y - 8)",
			Func: func(ctx context.Context, m *ideal.Map, a *ideal.Ideal) Value {
				return imageOfIdeal(m.Source(), eval.Must(m.Contract(ctx, a)))
			},
		}, {
			Name: "inverse_image", Aliases: []string{"preimage"}, Params: "phi, f",
			Help:    "An element that the map takes to f. It is a `ValueError` if there is none.",
			Example: cuspMap + ">>> phi.inverse_image(t^5)\nx*y",
			Func: func(ctx context.Context, m *ideal.Map, f field.Element) (field.Element, error) {
				preimage, ok, err := m.Preimage(ctx, f)
				if err == nil && !ok {
					err = eval.Errorf(eval.ValueError, "the element is not in the image of the map")
				}
				return preimage, err
			},
		}, {
			Name: "apply_morphism", Params: "I, phi",
			Help: "The ideal that the image of I generates.", Example: cuspMap + ">>> ideal(y).apply_morphism(phi)\nideal(t^3)",
			Func: func(t *eval.Thread, a *ideal.Ideal, m *ideal.Map) Value { return applyRingMap(t, m, a) },
		}, {
			Name: "is_injective", Params: "phi",
			Help: "Whether the kernel of a ring map is zero.", Example: cuspMap + ">>> phi.is_injective()\nFalse",
			Func: func(ctx context.Context, m *ideal.Map) (bool, error) { return m.IsInjective(ctx) },
		}, {
			Name: "is_surjective", Params: "phi",
			Help: "Whether every element of the target is an image.", Example: cuspMap + ">>> phi.is_surjective()\nFalse",
			Func: func(ctx context.Context, m *ideal.Map) (bool, error) { return m.IsSurjective(ctx) },
		}, {
			Name: "is_invertible", Aliases: []string{"is_bijective"}, Params: "phi",
			Help: "Whether a ring map is an isomorphism.", Example: xyRing + ">>> R.hom([x + y^2, y]).is_invertible()\nTrue",
			Func: func(ctx context.Context, m *ideal.Map) bool {
				return eval.Must(m.IsSurjective(ctx)) && eval.Must(m.IsInjective(ctx))
			},
		}, {
			Name: "inverse", Params: "phi",
			Help: "The inverse of an isomorphism of rings.", Example: xyRing + ">>> R.hom([x + y^2, y]).inverse().im_gens()\n[-y^2 + x, y]",
			Func: func(ctx context.Context, m *ideal.Map) (*ideal.Map, error) { return m.Inverse(ctx) },
		}, {
			Name: "in_subalgebra", Params: "f, generators",
			Help:    "Whether f is a polynomial in the generators. `inverse_image` finds that polynomial.",
			Example: xyRing + ">>> (x^2 + y^2).in_subalgebra([x + y, x*y]), x.in_subalgebra([x + y, x*y])\n(True, False)",
			Func: func(ctx context.Context, f *poly.Poly, gens []field.Element) (bool, error) {
				m := eval.Must(ideal.NewMap(ctx, coordinateRing(f.Ring().Base(), len(gens)), f.Ring(), gens))
				_, ok, err := m.Preimage(ctx, f)
				return ok, err
			},
		}, {
			Name: "implicitize", Aliases: []string{"algebraic_dependence"}, Params: "functions, S=None",
			Help: "The ideal in S of the closure of the image of a map given by polynomials or rational functions: all " +
				"relations among them. Without S the variables are T0, T1 and so on.",
			Example: xyRing + ">>> S = QQ[t]\n>>> implicitize([2*t/(t^2 + 1), (t^2 - 1)/(t^2 + 1)], R)\nideal(x^2 + y^2 - 1)",
			Func: func(ctx context.Context, functions []field.Element, s *poly.Ring) (*ideal.Ideal, error) {
				if s == nil {
					k, _, err := field.Unify(functions...)
					s = coordinateRing(coefficientField(eval.Must(k, err)), len(functions))
				}
				return eval.Must(ideal.MapOnto(ctx, s, functions)).Kernel(ctx)
			},
		}},
	})
}

// coefficientField returns the field over which the elements of k are functions.
func coefficientField(k field.Ring) field.Ring {
	if is[*poly.Fractions](k) || ideal.Relations(k) != nil {
		k = baseRing(k)
	}
	if k == field.ZZ {
		return field.QQ
	}
	return k
}

func coordinateRing(k field.Ring, n int) *poly.Ring {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint("T", i)
	}
	return poly.Over(k, names...)
}

func showRingMap(m *ideal.Map) display.Doc {
	names, rules := m.Source().(interface{ Names() []string }).Names(), []display.Formula{}
	for i, image := range m.Images() {
		rules = append(rules, display.Join(display.Expr(names[i]), display.Operator(" |-> ", `\mapsto`), image))
	}
	return display.Join(showRing(m.Source()), display.Operator(" -> ", `\to`), showRing(m.Target()), display.TeX(", ", `,\quad`),
		display.Sequence(display.Formula{}, display.Formula{}, rules)).WithText(display.Plain(m.String()))
}

func applyRingMap(t *eval.Thread, m *ideal.Map, v Value) (image Value) {
	if a, ok := as[*ideal.Ideal](t, nil, v); ok {
		t.Detach(func() { image = imageOfIdeal(m.Target(), eval.Must(m.Extend(t.Context(), a))) })
		return image
	}
	a := elementOf(t, m.Source(), v)
	t.Detach(func() { image = eval.Must(m.Apply(t.Context(), a)) })
	return image
}
