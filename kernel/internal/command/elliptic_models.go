package command

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

// A weierstrassMap is a transformation to Weierstrass form, or its inverse.
type weierstrassMap struct {
	*elliptic.Transformation
	inverse bool
}

func init() {
	register(Topic{
		Name: ellipticTopic, Title: ellipticTitle,
		Classes: []AnyClass{Class[*elliptic.Isomorphism]{
			Name: "isomorphism of elliptic curves", Show: showWeierstrassIsomorphism,
			Call: func(t *eval.Thread, f *elliptic.Isomorphism, args ...Value) elliptic.Point {
				return f.Apply(pointOfDomain(t, f.Domain, args))
			},
			Operators: []Operator{
				{syntax.Mul, func(g, f *elliptic.Isomorphism) (*elliptic.Isomorphism, error) { return f.Then(g) }},
				{"~", (*elliptic.Isomorphism).Inverse},
			},
		}, Class[weierstrassMap]{
			Name: "transformation to Weierstrass form", Show: showWeierstrassMap, Call: applyWeierstrassMap,
			Operators: []Operator{{"~", weierstrassMap.inverted}},
		}, Class[*elliptic.Cubic]{
			Name: "group of a cubic",
			Show: func(C *elliptic.Cubic) display.Doc {
				return display.Join("the smooth points of ", display.Equation(C.Form(), 0), ", with origin ", C.Origin())
			},
			Call: func(t *eval.Thread, C *elliptic.Cubic, args ...Value) (elliptic.CubicPoint, error) {
				if len(args) == 1 && isIntegerZero(args[0]) {
					return C.Origin(), nil
				}
				return C.Point(coordinatesIn(t, C.Form().Ring().Base(), args)...)
			},
		}, Class[elliptic.CubicPoint]{
			Name: "point of a cubic", Negate: negateCubicPoint,
			Items: func(P elliptic.CubicPoint) []field.Element { c := P.Projective(); return c[:] },
			Operators: []Operator{
				{syntax.Add, elliptic.CubicPoint.Add},
				{syntax.Sub, func(ctx context.Context, P, Q elliptic.CubicPoint) (elliptic.CubicPoint, error) {
					return P.Add(negateCubicPoint(ctx, Q))
				}},
				{syntax.Mul, withContextAnd(elliptic.CubicPoint.Mul)},
				{syntax.Mul, func(ctx context.Context, n integer.Int, P elliptic.CubicPoint) (elliptic.CubicPoint, error) {
					return P.Mul(ctx, n)
				}},
			},
		}},
		Commands: slices.Concat(weierstrassIsomorphismCommands(), genusOneCommands()),
	})
}

func weierstrassIsomorphismCommands() []Command {
	const change = ">>> E = EllipticCurve([0, 16])\n>>> f = E.isomorphism_to(E.minimal_model())\n"
	type isomorphism = *elliptic.Isomorphism
	return []Command{{
		Name: "isomorphism_to", Params: "E, F", Help: "An isomorphism between two Weierstrass curves. It is applied to points as a function.",
		Example: change + ">>> f(E(0, 4))\n(0 : 0 : 1)",
		Func: func(ctx context.Context, E, F *elliptic.Curve) (isomorphism, error) {
			if maps := eval.Must(E.Isomorphisms(ctx, F)); len(maps) > 0 {
				return maps[0], nil
			}
			return nil, eval.Errorf(eval.ValueError, "the curves are not isomorphic over %v", E.Field())
		},
	}, {
		Name: "is_isomorphic", Params: "E, F, field=None", Help: "Whether two elliptic curves are isomorphic over their field, or over a larger one.",
		Example: ">>> EllipticCurve([0, 16]).is_isomorphic(EllipticCurve([0, 0, 1, 0, 0]))\nTrue",
		Func: func(ctx context.Context, E, F *elliptic.Curve, k field.Ring) bool {
			if k != nil {
				E, F = eval.Must(E.BaseChange(k)), eval.Must(F.BaseChange(k))
			}
			return E.Field().Same(F.Field()) && len(eval.Must(E.Isomorphisms(ctx, F))) > 0
		},
	}, {
		Name: "automorphisms", Params: "E", Help: "The isomorphisms from an elliptic curve to itself.",
		Example: ">>> len(EllipticCurve(GF(13), [0, 1]).automorphisms())\n6",
		Func:    func(ctx context.Context, E *elliptic.Curve) ([]isomorphism, error) { return E.Isomorphisms(ctx, E) },
	}, {
		Name: "change_weierstrass_model", Params: "E, *urst",
		Help:    "The equation in x' and y', where x = u^2*x' + r and y = u^3*y' + s*u^2*x' + t. The constants may come as one list.",
		Example: ">>> EllipticCurve([0, 16]).change_weierstrass_model(2, 0, 0, 4)\nEllipticCurve([0, 0, 1, 0, 0])",
		Func: func(t *eval.Thread, E *elliptic.Curve, args ...Value) *elliptic.Curve {
			k := E.Field()
			c := coordinatesIn(t, k, args)
			if len(c) == 0 || len(c) > 4 {
				panic(eval.Errorf(eval.TypeError, "a change of coordinates has the constants u, r, s and t"))
			}
			c = append(c, k.Zero(), k.Zero(), k.Zero())
			return eval.Must(E.Change(c[0], c[1], c[2], c[3])).Codomain
		},
	}, {
		Name: "rst_transform", Params: "E, r, s, t", Help: "The change of coordinates with u = 1.",
		Example: ">>> EllipticCurve([0, 16]).rst_transform(1, 0, 0)\nEllipticCurve([0, 3, 0, 3, 17])",
		Func: func(E *elliptic.Curve, r, s, t field.Element) *elliptic.Curve {
			return eval.Must(E.Change(E.Field().One(), r, s, t)).Codomain
		},
	}, {
		Name: "scale_curve", Params: "E, u", Help: "The equation with each a_i multiplied by u^i.",
		Example: ">>> EllipticCurve([1, 1]).scale_curve(2)\nEllipticCurve([0, 0, 0, 16, 64])",
		Func: func(E *elliptic.Curve, u field.Element) *elliptic.Curve {
			k := E.Field()
			return eval.Must(E.Change(field.Inv(k, eval.Must(field.Into(k, u))), k.Zero(), k.Zero(), k.Zero())).Codomain
		},
	}, {
		Name: "tuple", Params: "f", MethodOnly: true, Help: "The constants (u, r, s, t) of an isomorphism.", Example: change + ">>> f.tuple()\n(2, 0, 0, 4)",
		Func: func(f isomorphism) [4]field.Element { return [4]field.Element{f.U, f.R, f.S, f.T} },
	}, {
		Name: "inverse", Params: "f", Help: "The inverse of an isomorphism of elliptic curves.",
		Example: change + ">>> f.inverse().tuple()\n(1/2, 0, 0, -1/2)", Func: isomorphism.Inverse,
	}, {
		Name: "domain", Params: "f", Help: "The curve that an isomorphism starts from.", Example: change + ">>> f.domain()\nEllipticCurve([0, 0, 0, 0, 16])",
		Func: func(f isomorphism) *elliptic.Curve { return f.Domain },
	}, {
		Name: "codomain", Params: "f", Help: "The curve that an isomorphism leads to.", Example: change + ">>> f.codomain()\nEllipticCurve([0, 0, 1, 0, 0])",
		Func: func(f isomorphism) *elliptic.Curve { return f.Codomain },
	}}
}

func genusOneCommands() []Command {
	const fermat = ">>> R.<x, y, z> = QQ[]\n>>> f = EllipticCurve_from_cubic(x^3 + y^3 - 9*z^3, [1, 2, 1])\n"
	const cusp = ">>> R.<x, y> = QQ[]\n>>> C = cubic_group(y^2 - x^3, [0, 1, 0])\n"
	return []Command{{
		Name: "EllipticCurve_from_cubic", Params: "F, P, morphism=True", FunctionOnly: true,
		Help: "An isomorphism from a smooth plane cubic to a Weierstrass curve that takes the point P to zero, " +
			"or with morphism=False that curve alone.",
		Example: fermat + ">>> f.codomain().minimal_model(), f.inverse()(2*f([2, 1, 1]))\n(EllipticCurve([0, 0, 1, 0, -1]), (919/438, -271/438, 1))",
		Func: func(t *eval.Thread, F *poly.Poly, P Value, morphism bool) Value {
			return weierstrassResult(eval.Must(planeCubic(t, F, P).Weierstrass(t.Context())), morphism)
		},
	}, {
		Name: "EllipticCurve_from_quartic", Params: "q, P=None, morphism=True", FunctionOnly: true,
		Help: "The same for the curve y^2 = q(x), with q of degree 3 or 4. Its points at infinity are (1, y, 0), where y^2 is the " +
			"coefficient of x^4. P may be left out if there is a point at infinity, at x = 0 or at y = 0.",
		Example: ">>> R.<x> = QQ[]\n>>> EllipticCurve_from_quartic(2*x^4 - 1, [1, 1], morphism=False).minimal_model()\nEllipticCurve([0, 0, 0, 8, 0])",
		Func: func(t *eval.Thread, q *poly.Poly, P Value, morphism bool) Value {
			return weierstrassResult(quarticTransformation(t, q, P), morphism)
		},
	}, {
		Name: "inverse", Params: "f", Help: "The inverse of a transformation to Weierstrass form.",
		Example: fermat + ">>> f.inverse()(f.codomain()(0))\n(1, 2, 1)", Func: weierstrassMap.inverted,
	}, {
		Name: "codomain", Params: "f", Help: "The Weierstrass curve that a transformation leads to; for its inverse, the equation of the other curve.",
		Example: fermat + ">>> f.codomain().conductor()\n243", Func: weierstrassMap.codomain,
	}, {
		Name: "domain", Params: "f", Help: "The equation that a transformation starts from; for its inverse, the Weierstrass curve.",
		Example: fermat + ">>> f.domain()\nx^3 + y^3 - 9*z^3", Func: func(f weierstrassMap) Value { return f.inverted().codomain() },
	}, {
		Name: "defining_polynomials", Params: "f", Help: "The projective coordinates of a transformation, as polynomials.",
		Example: fermat + ">>> [g.degree() for g in f.defining_polynomials()]\n[2, 2, 2]",
		Func:    func(f weierstrassMap) TupleOf[*poly.Poly] { return f.forms() },
	}, {
		Name: "cubic_group", Params: "F, O",
		Help:    "The group of smooth points of a plane cubic, which may be singular, with origin O. Calling it makes a point.",
		Example: cusp + ">>> C(1, 1) + C(4, 8), 3*C(1, 1)\n((4/9 : 8/27 : 1), (1/9 : 1/27 : 1))", Func: planeCubic,
	}, {
		Name: "third_point", Params: "P, Q", Help: "The third point of a cubic on the line through P and Q, or on the tangent if they are equal.",
		Example: cusp + ">>> third_point(C(1, 1), C(1, 1))\n(1/4 : -1/8 : 1)", Func: elliptic.CubicPoint.Third,
	}}
}

// coordinatesIn reads coordinates that are given one by one or as a single sequence.
func coordinatesIn(t *eval.Thread, k field.Ring, args []Value) []field.Element {
	if len(args) == 1 {
		if _, single := args[0].(field.Element); !single {
			return elementsOf(t, k, args[0])
		}
	}
	return elementsOf(t, k, eval.Tuple(args))
}

// pointOfDomain reads the argument of a map from E. A point of another curve stays as it is, to be refused.
func pointOfDomain(t *eval.Thread, E *elliptic.Curve, args []Value) elliptic.Point {
	if len(args) == 1 {
		if P, ok := args[0].(elliptic.Point); ok {
			return P
		}
	}
	return ellipticPoint(t, E, args...)
}

func negateCubicPoint(ctx context.Context, P elliptic.CubicPoint) elliptic.CubicPoint {
	return eval.Must(P.Mul(ctx, integer.New(-1)))
}

func planeCubic(t *eval.Thread, F *poly.Poly, origin Value) *elliptic.Cubic {
	k := fractionFieldOf(F.Ring().Base())
	return eval.Must(elliptic.NewCubic(k, F, elementsOf(t, k, origin)...))
}

func quarticTransformation(t *eval.Thread, q *poly.Poly, P Value) *elliptic.Transformation {
	k, support := fractionFieldOf(q.Ring().Base()), q.Support()
	if len(support) != 1 || q.Degree() > 4 {
		panic(eval.Errorf(eval.ValueError, "q in y^2 = q(x) is a polynomial of degree 3 or 4 in one variable"))
	}
	var point []field.Element
	if P != eval.None {
		point = elementsOf(t, k, P)
	}
	return eval.Must(elliptic.FromQuartic(t.Context(), k, q.Dense(support[0]), point...))
}

func weierstrassResult(f *elliptic.Transformation, morphism bool) Value {
	if morphism {
		return weierstrassMap{Transformation: f}
	}
	return f.Curve
}

func (f weierstrassMap) inverted() weierstrassMap {
	return weierstrassMap{f.Transformation, !f.inverse}
}

func (f weierstrassMap) codomain() Value {
	if f.inverse {
		return f.Source()
	}
	return f.Curve
}

func (f weierstrassMap) forms() []*poly.Poly {
	if f.inverse {
		return f.Backward
	}
	return f.Forward
}

func applyWeierstrassMap(t *eval.Thread, f weierstrassMap, args ...Value) Value {
	if f.inverse {
		return valueOf(t, eval.Must(f.Preimage(pointOfDomain(t, f.Curve, args))))
	}
	return eval.Must(f.Apply(coordinatesIn(t, f.Curve.Field(), args)...))
}

func showWeierstrassMap(f weierstrassMap) display.Doc {
	ends := []any{display.Equation(f.Source(), 0), f.Curve.Equation()}
	if f.inverse {
		slices.Reverse(ends)
	}
	facts := []display.Fact{{Label: "from", Value: ends[0]}, {Label: "to", Value: ends[1]}}
	for i, name := range []string{"x", "y", "z"} {
		facts = append(facts, display.Fact{Label: display.Expr(name), Value: f.forms()[i]})
	}
	return display.Facts(facts...)
}

func showWeierstrassIsomorphism(f *elliptic.Isomorphism) display.Doc {
	return display.Facts(
		display.Fact{Label: "from", Value: f.Domain.Equation()}, display.Fact{Label: "to", Value: f.Codomain.Equation()},
		display.Fact{Label: display.Expr("(u, r, s, t)"), Value: display.Tuple(display.Row(f.U, f.R, f.S, f.T))},
	)
}
