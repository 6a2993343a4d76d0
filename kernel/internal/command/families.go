package command

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/family"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

const (
	mestre12 = ">>> F = mestre_family([-17, -16, 10, 11, 14, 17])\n"
	nagao13  = ">>> F = mestre_family([148, 116, 104, 57, 25, 0])\n"
	familyD4 = surfaceD4 + ">>> F = elliptic_family(E, [P, Q])\n"
)

func showFamily(F *family.Family) display.Doc {
	equation := display.Math(F.Curve().Equation())
	if q := F.Quartic(); q != nil {
		equation = display.Equation(display.Expr("y^2"), byPowers(q, 1))
	} else if c := F.Cubic(); c != nil {
		equation = display.Equation(byPowers(c, 2), 0)
	}
	return display.Stack{
		display.Heading("A family over ", display.Math(F.Curve().Field()), " with "+display.Count(len(F.Sections()), "section")),
		equation,
	}
}

// byPowers collects the terms of f by its first n variables.
func byPowers(f *poly.Poly, n int) *poly.Poly {
	names := f.Ring().Names()
	return poly.Over(poly.Over(f.Ring().Base(), names[n:]...), names[:n]...).Import(f)
}

// modelOf makes the command that returns a plane model which a family may lack.
func modelOf(kind string, model func(*family.Family) *poly.Poly) any {
	return func(F *family.Family) (*poly.Poly, error) {
		if f := model(F); f != nil {
			return f, nil
		}
		return nil, eval.Errorf(eval.TypeError, "this family does not come from a %s; curve() gives its equation", kind)
	}
}

func init() {
	register(Topic{
		Name: familiesTopic, Title: familiesTitle,
		Classes: []AnyClass{Class[*family.Family]{
			Name: "family of elliptic curves", Show: showFamily,
			Equal: func(F, G *family.Family) bool {
				return F.Curve().Equal(G.Curve()) && slices.EqualFunc(F.Sections(), G.Sections(), elliptic.Point.Equal)
			},
		}},
		Commands: []Command{{
			Name: "elliptic_family", Params: "E, sections=[]",
			Help: "A curve over QQ(T) with known points.", Example: familyD4 + ">>> F\nA family over Frac(QQ[T]) with 2 sections\ny^2 = x^3 - T^2*x + T^2",
			Func: family.New,
		}, {
			Name: "mestre_family", Params: "A", FunctionOnly: true,
			Help: "Mestre's family y^2 = (g^2 - p)/T^2 for six numbers, where p has the roots a + T and a - T for each a, and g " +
				"is the polynomial part of its square root. The tuple is admissible if that is a quartic in x. The last " +
				"of the twelve points above the roots is the origin, and the others are the sections.",
			Example: mestre12 + ">>> F.rank_bounds()\n(11, 15)", Func: family.Mestre,
		}, {
			Name: "mestre_cubic_family", Params: "A", FunctionOnly: true,
			Help: "Mestre's family of plane cubics for four numbers, through twelve points with abscissas a + b*T. " +
				"The last is the origin, and the others are the sections.",
			Example: ">>> factor(mestre_cubic_family([-1, 0, 2, 11]).height_pairing_matrix().det())\n2^16 * 3^4", Func: family.MestreCubic,
		}, {
			Name: "mestre_tuple", Params: "u, v", FunctionOnly: true,
			Help: "An admissible tuple for `mestre_family` whose quartic has a further linear section, from Mestre's family " +
				"with two parameters. It is moved and scaled to coprime integers that fall to 0.",
			Example: ">>> mestre_tuple(2, 5)\n[148, 116, 104, 57, 25, 0]", Func: family.MestreTuple,
		}, {
			Name: "quartic", Params: "F", Help: "The polynomial in x and T of a family y^2 = q(x, T).",
			Example: mestre12 + ">>> F.quartic().degrees()\n(4, 6)", Func: modelOf("quartic", (*family.Family).Quartic),
		}, {
			Name: "cubic", Params: "F", Help: "The polynomial in x, y and T of a family of plane cubics.",
			Example: ">>> mestre_cubic_family([-1, 0, 2, 11]).cubic().degrees()\n(3, 3, 6)", Func: modelOf("cubic", (*family.Family).Cubic),
		}, {
			Name: "curve", Params: "F", MethodOnly: true, Help: "The elliptic curve over QQ(T) of a family. For Mestre's families it is a minimal model.",
			Example: mestre12 + ">>> F.curve().a6().numerator().degree()\n12", Func: func(F *family.Family) *elliptic.Curve { return F.Curve() },
		}, {
			Name: "sections", Params: "F", Help: "The known points of the curve of a family.",
			Example: familyD4 + ">>> F.sections()\n[(0 : T : 1), (T : T : 1)]", Func: (*family.Family).Sections,
		}, {
			Name: "height_pairing_matrix", Params: "F", Help: "The exact height pairing on the sections of a family.",
			Example: familyD4 + ">>> F.height_pairing_matrix().det()\n1/12",
			Func: func(ctx context.Context, F *family.Family) (*matrix.Matrix, error) {
				return F.HeightPairing(ctx, F.Sections())
			},
		}, {
			Name: "rank_bounds", Params: "F",
			Help:    "Proved bounds for the rank over QQ(T): that of the height pairing on the sections, and `shioda_tate_bound`.",
			Example: familyD4 + ">>> F.rank_bounds()\n(2, 2)",
			Func: func(ctx context.Context, F *family.Family) (int, int) {
				return len(eval.Must(F.Independent(ctx, F.Sections()))), eval.Must(F.ShiodaTateBound(ctx))
			},
		}, {
			Name: "linear_sections", Params: "F",
			Help: "The abscissas a + b*T of further points on the quartic of a family. All are found but those at which " +
				"its total degree drops, as it does for b = 1 and b = -1 in Mestre's families.",
			Example: nagao13 + ">>> F.linear_sections()[:2]\n[-1/15*T + 703/15, 1/15*T + 703/15]", Func: withContext((*family.Family).LinearSections),
		}, {
			Name: "with_sections", Params: "F, abscissas",
			Help:    "The family with a further section for each of the abscissas of points on its quartic.",
			Example: nagao13 + ">>> F.with_sections(F.linear_sections()).rank_bounds()[0]\n12", Func: withContextAnd((*family.Family).WithSections),
		}, {
			Name: "conic_parametrization", Params: "F",
			Help:    "A rational function at which the leading coefficient of the quartic of a family is a square.",
			Example: nagao13 + ">>> F.conic_parametrization().degree()\n2", Func: withContext((*family.Family).ConicParametrization),
		}, {
			Name: "base_change", Params: "F, phi=None",
			Help: "The family with T replaced by a rational function, by default `conic_parametrization`. If the points at infinity " +
				"of the quartic become rational, one of them is a new section.",
			Example: mestre12 + ">>> F.base_change().rank_bounds()[0]\n12", Func: changeBase,
		}, {
			Name: "specialize", Params: "F, t",
			Help: "The minimal model of the fibre at T = t and its known points: one for each section, and a point at " +
				"infinity of the quartic if that is rational there.",
			Example: mestre12 + ">>> len(independent_points(*F.specialize(-406/107)))\n12",
			Func: func(ctx context.Context, F *family.Family, t integer.Rat) (*elliptic.Curve, []elliptic.Point, error) {
				return F.Fibre(ctx, t)
			},
		}, {
			Name: "search_fibre", Aliases: []string{"search_fiber"}, Params: "F, t, effort=1",
			Help: "The minimal model of the fibre at T = t and a reduced basis of independent points. It starts from the " +
				"sections, searches the quartic, and goes on as `more_points` does.",
			Example: familyD4 + ">>> len(F.search_fibre(9/7)[1])\n3",
			Func: func(ctx context.Context, F *family.Family, t integer.Rat, effort int) (*elliptic.Curve, []elliptic.Point, error) {
				return F.Search(ctx, t, effort)
			},
		}, {
			Name: "more_points", Params: "E, points=[], effort=1",
			Help: "A reduced basis for the given points over QQ and those that a search finds on the 2-coverings through their " +
				"sums. The points are proved independent. It needs no factor of the discriminant, and gives no upper bound.",
			Example: ">>> E = EllipticCurve([0, 0, 1, -7, 6])\n>>> len(more_points(E, [E(1, 0)]))\n3",
			Func: func(ctx context.Context, E *elliptic.Curve, points []elliptic.Point, effort int) ([]elliptic.Point, error) {
				return E.MorePoints(ctx, points, effort)
			},
		}},
	})
}

func changeBase(ctx context.Context, F *family.Family, phi field.Element) (*family.Family, error) {
	switch f := phi.(type) {
	case nil:
		return F.BaseChange(ctx, eval.Must(F.ConicParametrization(ctx)))
	case *poly.Poly:
		return F.BaseChange(ctx, poly.FractionsOf(f.Ring()).New(f, f.Ring().Int(1)))
	case *poly.Fraction:
		return F.BaseChange(ctx, f)
	}
	return nil, eval.Errorf(eval.TypeError, "a base change is a rational function, not the constant %v; specialize() gives a fibre", phi)
}
