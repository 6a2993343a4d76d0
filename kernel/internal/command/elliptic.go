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
)

const ellipticTopic, ellipticTitle = "elliptic", "Elliptic curves"

func init() {
	register(Topic{
		Name: ellipticTopic, Title: ellipticTitle,
		Intro: "A curve is a Weierstrass equation over a field. `E(x, y)` is a point and `E(0)` is the point at infinity. " +
			"Points are added with `+` and multiplied by integers with `*`.",
		Classes: []AnyClass{Class[*elliptic.Curve]{
			Name: "elliptic curve", Show: func(E *elliptic.Curve) display.Doc { return showEllipticCurve(E) },
			Equal: (*elliptic.Curve).Equal, Hash: (*elliptic.Curve).String,
			Call: ellipticPoint, Contains: onEllipticCurve, Items: allEllipticPoints,
			Truth: func(*elliptic.Curve) bool { return true },
		}},
		Commands: slices.Concat(ellipticConstructors(), ellipticInvariants(), ellipticPolynomials()),
	})
}

func ellipticConstructors() []Command {
	return []Command{{
		Name: "EllipticCurve", Params: "x=None, y=None, j=None", FunctionOnly: true,
		Help: "The curve y^2 + a1*x*y + a3*y = x^3 + a2*x^2 + a4*x + a6, from the list [a1, a2, a3, a4, a6] or [a4, a6], " +
			"which a field may precede; from a Weierstrass polynomial; from a plane cubic and a point on it; or from j. " +
			"Integers give a curve over QQ, and polynomials one over their field of fractions.",
		Example: ">>> EllipticCurve([0, 0, 1, -1, 0]).discriminant(), EllipticCurve(GF(7), [-1, 1]), EllipticCurve(j=1728)\n(37, EllipticCurve(GF(7), [0, 0, 0, 6, 1]), EllipticCurve([0, 0, 0, -1, 0]))",
		Func:    newEllipticCurve, Instance: func(v Value) bool { _, ok := v.(*elliptic.Curve); return ok },
	}, {
		Name: "EllipticCurve_from_j", Params: "j", FunctionOnly: true,
		Help:    "A curve with the given j-invariant. Over QQ it is the minimal model of least conductor.",
		Example: ">>> EllipticCurve_from_j(110592/37)\nEllipticCurve([0, 0, 1, -1, 0])", Func: ellipticFromJ,
	}, {
		Name: "EllipticCurve_from_c4c6", Params: "c4, c6", FunctionOnly: true,
		Help:    "The curve y^2 = x^3 - c4/48*x - c6/864, which has the given invariants.",
		Example: ">>> EllipticCurve_from_c4c6(48, -216).minimal_model()\nEllipticCurve([0, 0, 1, -1, 0])",
		Func: func(c4, c6 field.Element) *elliptic.Curve {
			k, c := ellipticField(c4, c6)
			return eval.Must(elliptic.New(k, field.Div(k, c[0], field.Int(k, -48)), field.Div(k, c[1], field.Int(k, -864))))
		},
	}, {
		Name: "change_ring", Aliases: []string{"base_extend"}, Params: "E, K",
		Help:    "The same equation over another field.",
		Example: ">>> EllipticCurve([-1, 1]).change_ring(GF(5))\nEllipticCurve(GF(5), [0, 0, 0, 4, 1])",
		Func: func(E *elliptic.Curve, k field.Ring) (*elliptic.Curve, error) {
			return E.BaseChange(fractionFieldOf(k))
		},
	}, {
		Name: "quadratic_twist", Params: "E, d=None",
		Help:    "The twist by the square root of d; over QQ, its minimal model. Over a finite field d may be left out.",
		Example: ">>> EllipticCurve([0, -1, 1, -10, -20]).quadratic_twist(-7)\nEllipticCurve([0, 1, 1, -506, 7774])",
		Func: func(ctx context.Context, E *elliptic.Curve, d field.Element) (*elliptic.Curve, error) {
			twist, err := E.QuadraticTwist(ctx, d)
			if err != nil || !E.IsRational() {
				return twist, err
			}
			return twist.MinimalModel(ctx)
		},
	}, {
		Name: "quartic_twist", Params: "E, d", Help: "The quartic twist by d of a curve with j = 1728.",
		Example: ">>> EllipticCurve([1, 0]).quartic_twist(3)\nEllipticCurve([0, 0, 0, 3, 0])",
		Func:    func(E *elliptic.Curve, d field.Element) (*elliptic.Curve, error) { return E.HigherTwist(4, d) },
	}, {
		Name: "sextic_twist", Params: "E, d", Help: "The sextic twist by d of a curve with j = 0.",
		Example: ">>> EllipticCurve([0, 1]).sextic_twist(3)\nEllipticCurve([0, 0, 0, 0, 3])",
		Func:    func(E *elliptic.Curve, d field.Element) (*elliptic.Curve, error) { return E.HigherTwist(6, d) },
	}, {
		Name: "short_weierstrass_model", Params: "E, complete_cube=True",
		Help:    "An isomorphic curve y^2 = x^3 + a4*x + a6. With complete_cube=False a term in x^2 may stay.",
		Example: ">>> EllipticCurve([0, -1, 1, -10, -20]).short_weierstrass_model()\nEllipticCurve([0, 0, 0, -13392, -1080432])", Func: (*elliptic.Curve).ShortModel,
	}, {
		Name: "minimal_model", Aliases: []string{"global_minimal_model"}, Params: "E",
		Help:    "The reduced minimal model over QQ. It factors gcd(c4, c6), and not the discriminant.",
		Example: ">>> EllipticCurve([-13392, -1080432]).minimal_model()\nEllipticCurve([0, -1, 1, -10, -20])", Func: withContext((*elliptic.Curve).MinimalModel),
	}, {
		Name: "integral_model", Aliases: []string{"global_integral_model"}, Params: "E",
		Help:    "A model over QQ scaled to have integer coefficients.",
		Example: ">>> EllipticCurve([1/2, 1/3]).integral_model()\nEllipticCurve([0, 0, 0, 648, 15552])", Func: withContext((*elliptic.Curve).IntegralModel),
	}, {
		Name: "minimal_quadratic_twist", Params: "E",
		Help:    "The quadratic twist of least conductor, and the squarefree d that leads to it.",
		Example: ">>> EllipticCurve([-25, 0]).minimal_quadratic_twist()\n(EllipticCurve([0, 0, 0, -1, 0]), 5)",
		Func: func(ctx context.Context, E *elliptic.Curve) (*elliptic.Curve, integer.Int, error) {
			return E.MinimalTwist(ctx)
		},
	}, {
		Name: "is_minimal", Params: "E", Help: "Whether an equation over QQ is integral with the least discriminant.",
		Example: ">>> EllipticCurve([0, 16]).is_minimal()\nFalse", Func: withContext((*elliptic.Curve).IsMinimal),
	}, {
		Name: "is_integral", Params: "E", Help: "Whether an equation over QQ has integer coefficients.",
		Example: ">>> EllipticCurve([1/2, 1]).is_integral()\nFalse", Func: (*elliptic.Curve).IsIntegral,
	}}
}

func ellipticInvariants() []Command {
	commands := []Command{{
		Name: "a_invariants", Aliases: []string{"ainvs"}, Params: "E", Help: "The coefficients (a1, a2, a3, a4, a6).",
		Example: ">>> EllipticCurve([-1, 1]).a_invariants()\n(0, 0, 0, -1, 1)", Func: (*elliptic.Curve).A,
	}, {
		Name: "b_invariants", Params: "E", Help: "The invariants (b2, b4, b6, b8).",
		Example: ">>> EllipticCurve([-1, 1]).b_invariants()\n(0, -2, 4, -1)", Func: (*elliptic.Curve).B,
	}, {
		Name: "c_invariants", Params: "E", Help: "The invariants (c4, c6).",
		Example: ">>> EllipticCurve([-1, 1]).c_invariants()\n(48, -864)", Func: (*elliptic.Curve).C,
	}, {
		Name: "discriminant", Params: "E", Help: "The discriminant of the equation of an elliptic curve.",
		Example: ">>> EllipticCurve([-1, 1]).discriminant()\n-368", Func: (*elliptic.Curve).Discriminant,
	}, {
		Name: "j_invariant", Params: "E", Help: "The j-invariant.",
		Example: ">>> EllipticCurve([-1, 1]).j_invariant()\n-6912/23", Func: (*elliptic.Curve).J,
	}, {
		Name: "base_ring", Aliases: []string{"base_field"}, Params: "E", Help: "The field of definition of an elliptic curve.",
		Example: ">>> EllipticCurve([-1, 1]).base_ring()\nQQ", Func: (*elliptic.Curve).Field,
	}, {
		Name: "genus", Params: "E", Help: "The genus of an elliptic curve, which is 1.",
		Example: ">>> EllipticCurve([-1, 1]).genus()\n1", Func: func(*elliptic.Curve) int { return 1 },
	}}
	for i, single := range [][2]string{
		{"a1", "1"}, {"a2", "2"}, {"a3", "3"}, {"a4", "4"}, {"a6", "5"},
		{"b2", "9"}, {"b4", "11"}, {"b6", "29"}, {"b8", "35"}, {"c4", "-183"}, {"c6", "-3429"},
	} {
		commands = append(commands, Command{
			Name: single[0], Params: "E", MethodOnly: true, Help: "The invariant " + single[0] + " of a Weierstrass equation.",
			Example: ">>> EllipticCurve([1, 2, 3, 4, 5])." + single[0] + "()\n" + single[1],
			Func: func(E *elliptic.Curve) field.Element {
				a, b, c := E.A(), E.B(), E.C()
				return slices.Concat(a[:], b[:], c[:])[i]
			},
		})
	}
	return commands
}

func ellipticPolynomials() []Command {
	return []Command{{
		Name: "defining_polynomial", Params: "E", Help: "The homogeneous equation of an elliptic curve, in x, y and z.",
		Example: ">>> EllipticCurve([-1, 1]).defining_polynomial()\n-x^3 + y^2*z + x*z^2 - z^3",
		Func:    func(E *elliptic.Curve) *poly.Poly { return E.Polynomial(poly.Over(E.Field(), "x", "y", "z")) },
	}, {
		Name: "division_polynomial", Params: "E, m, x=None, two_torsion_multiplicity=2",
		Help: "The polynomial in x whose roots belong to the points killed by m, or its value at a given x. For even m, " +
			"two_torsion_multiplicity=0 leaves out the points of order 2, and 1 gives the polynomial in x and y.",
		Example: ">>> EllipticCurve([-1, 1]).division_polynomial(3)\n3*x^4 - 6*x^2 + 12*x - 1", Func: ellipticDivisionPolynomial,
	}, {
		Name: "two_division_polynomial", Params: "E, x=None", Help: "The cubic 4*x^3 + b2*x^2 + 2*b4*x + b6.",
		Example: ">>> EllipticCurve([0, 0, 1, -1, 0]).two_division_polynomial()\n4*x^3 - 4*x + 1",
		Func: func(ctx context.Context, E *elliptic.Curve, x field.Element) field.Element {
			return ellipticDivisionPolynomial(ctx, E, 2, x, 2)
		},
	}, {
		Name: "multiplication_by_m", Params: "E, m, x_only=False",
		Help:    "The coordinates of m*(x, y) as rational functions, or the first alone.",
		Example: ">>> EllipticCurve([0, 1]).multiplication_by_m(2, x_only=True)\n(1/4*x^4 - 2*x)/(x^3 + 1)",
		Func: func(ctx context.Context, E *elliptic.Curve, m int, xOnly bool) Value {
			maps := eval.Must(E.Multiplication(ctx, m))
			if xOnly {
				return eval.Must(field.Into(poly.FractionsOf(poly.Over(E.Field(), "x")), maps[0]))
			}
			return eval.Tuple{maps[0], maps[1]}
		},
	}}
}

// withContext turns a method that takes only a context into a command.
func withContext[R, T any](method func(R, context.Context) (T, error)) func(context.Context, R) (T, error) {
	return func(ctx context.Context, receiver R) (T, error) { return method(receiver, ctx) }
}

// withContextAnd is withContext for a method with one more parameter.
func withContextAnd[R, A, T any](method func(R, context.Context, A) (T, error)) func(context.Context, R, A) (T, error) {
	return func(ctx context.Context, receiver R, a A) (T, error) { return method(receiver, ctx, a) }
}

func showEllipticCurve(E *elliptic.Curve) display.Formula {
	return display.Join(display.Math(E.Equation()), " over ", showRing(E.Field())).WithText(display.Plain(E.String()))
}

// fractionFieldOf is fractionField with QQ in place of ZZ as the constants.
func fractionFieldOf(k field.Ring) field.Ring {
	if r, ok := k.(*poly.Ring); ok {
		return poly.FractionsOf(r.WithBase(fractionFieldOf(r.Base())))
	}
	return fractionField(k)
}

// ellipticField returns the least field that holds the elements, and their images.
func ellipticField(elements ...field.Element) (field.Ring, []field.Element) {
	k, images, err := field.Unify(elements...)
	k = fractionFieldOf(eval.Must(k, err))
	for i, a := range images {
		images[i] = eval.Must(field.Into(k, a))
	}
	return k, images
}

func ellipticFromJ(ctx context.Context, j field.Element) (*elliptic.Curve, error) {
	k, images := ellipticField(j)
	if q, ok := images[0].(integer.Rat); ok {
		return elliptic.FromRationalJ(ctx, q)
	}
	return elliptic.FromJ(k, images[0])
}

func newEllipticCurve(t *eval.Thread, x, y Value, j field.Element) (*elliptic.Curve, error) {
	k, hasRing := x.(field.Ring)
	switch f, isPolynomial := x.(*poly.Poly); {
	case j != nil && hasRing && y == eval.None:
		return ellipticFromJ(t.Context(), elementOf(t, fractionFieldOf(k), j))
	case j != nil && x == eval.None:
		return ellipticFromJ(t.Context(), j)
	case j != nil || x == eval.None:
		return nil, eval.Errorf(eval.TypeError, "EllipticCurve takes a list of coefficients, a field and such a list, a polynomial, or j=...")
	case isPolynomial && y == eval.None:
		return elliptic.FromPolynomial(fractionFieldOf(f.Ring().Base()), f)
	case isPolynomial:
		return eval.Must(planeCubic(t, f, y).Weierstrass(t.Context())).Curve, nil
	case hasRing && y != eval.None:
		k = fractionFieldOf(k)
		return elliptic.New(k, elementsOf(t, k, y)...)
	}
	if label, ok := x.(string); ok {
		return nil, eval.Errorf(eval.ValueError, "there is no table of curves to look up %q in: give its coefficients, as in EllipticCurve([0, 0, 1, -1, 0])", label)
	}
	coefficients, ok := as[[]field.Element](t, nil, x)
	if !ok || y != eval.None {
		return nil, eval.Errorf(eval.TypeError, "EllipticCurve takes its coefficients as one list: [a4, a6] or [a1, a2, a3, a4, a6]")
	}
	k, coefficients = ellipticField(coefficients...)
	return elliptic.New(k, coefficients...)
}

func ellipticDivisionPolynomial(ctx context.Context, E *elliptic.Curve, m int, x field.Element, multiplicity int) field.Element {
	if multiplicity < 0 || multiplicity > 2 {
		panic(eval.Errorf(eval.ValueError, "two_torsion_multiplicity is 0, 1 or 2"))
	}
	if multiplicity == 1 && m%2 == 0 {
		if x != nil {
			panic(eval.Errorf(eval.ValueError, "with two_torsion_multiplicity=1 the polynomial depends on y too: evaluate it afterwards"))
		}
		r := poly.Over(E.Field(), "x", "y")
		return r.Mul(eval.Must(E.DivisionPolynomial(ctx, m, r, r.Var(0), false)), E.Polynomial(r).Derivative(1))
	}
	if x == nil {
		x = poly.Over(E.Field(), "x").Var(0)
	}
	r, images, err := field.Unify(E.Field().One(), x)
	return eval.Must(E.DivisionPolynomial(ctx, m, eval.Must(r, err), images[1], multiplicity == 2))
}
