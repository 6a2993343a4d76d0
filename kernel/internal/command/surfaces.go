package command

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/family"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

const (
	familiesTopic = "families"
	familiesTitle = "Elliptic surfaces and high rank"
	surfaceD4     = ">>> K.<T> = FunctionField(QQ)\n>>> E = EllipticCurve([-T^2, T^2])\n>>> P, Q = E(0, T), E(T, T)\n"
	fibresOfD4    = surfaceD4 + ">>> fibres = singular_fibres(E)\n"
)

// singularFibres acts as the list of the singular fibres of a surface.
type singularFibres struct{ fibres []family.SingularFibre }

func (s *singularFibres) listed() []Value { return valuesOf(s.fibres) }

func fibrePlace(f family.SingularFibre) Value {
	if f.Place == nil {
		return eval.Infinity
	}
	return f.Place
}

func showFibrePlace(f family.SingularFibre) display.Formula {
	if f.Place == nil {
		return display.TeX("infinity", `\infty`)
	}
	return display.Math(f.Place)
}

func showSingularFibres(s *singularFibres) display.Doc {
	if len(s.fibres) == 0 {
		return display.Words("Every fibre is smooth.")
	}
	t, euler := display.Table{Header: display.Row("place", "degree", "type", "components", "Euler number"), Align: "lrlrr"}, 0
	for _, f := range s.fibres {
		t.Rows = append(t.Rows, display.Row(showFibrePlace(f), f.Degree(), showKodaira(f.Kodaira), f.Components, f.Euler))
		euler += f.Degree() * f.Euler
	}
	t.Footer = display.Row("in all", nil, nil, nil, euler)
	return t
}

// overFunctions is the When of a command for curves over k(T), or their points.
func overFunctions(v Value) bool {
	if P, ok := v.(elliptic.Point); ok {
		v = P.Curve()
	}
	E, ok := v.(*elliptic.Curve)
	return ok && family.IsSurface(E) || is[*family.Family](v)
}

func surfaceOf(ctx context.Context, E *elliptic.Curve) *family.Surface {
	return eval.Must(family.NewSurface(ctx, E))
}

func init() {
	register(Topic{
		Name: familiesTopic, Title: familiesTitle,
		Intro: "A curve over the rational functions in one variable is a surface over the line, and its points are sections. " +
			"Fibres and heights are exact, in any characteristic but 2 and 3. A family stands for its curve in these commands.",
		Classes: []AnyClass{
			Class[*singularFibres]{Name: "table of singular fibres", Show: showSingularFibres},
			Class[family.SingularFibre]{Name: "singular fibre", Show: func(f family.SingularFibre) display.Doc {
				return display.Join(showKodaira(f.Kodaira), " at ", showFibrePlace(f))
			}},
		},
		Converters: []any{
			func(F *family.Family) *family.Surface { return F.Surface },
			func(F *family.Family) *elliptic.Curve { return F.Curve() },
			func(ctx context.Context, E *elliptic.Curve) (*family.Surface, error) {
				return family.NewSurface(ctx, E)
			},
		},
		Commands: []Command{{
			Name: "minimal_model", Params: "E", When: overFunctions,
			Help:    "The model y^2 = x^3 + a*x + b of a curve over k(T) in which a and b are polynomials of the least degrees.",
			Example: ">>> K.<T> = FunctionField(QQ)\n>>> EllipticCurve([1/T, T^6]).minimal_model().a_invariants()\n(0, 0, 0, T^3, T^12)",
			Func:    func(ctx context.Context, E *elliptic.Curve) *elliptic.Curve { return surfaceOf(ctx, E).MinimalModel() },
		}, {
			Name: "singular_fibres", Aliases: []string{"singular_fibers"}, Params: "E",
			Help:    "A record for each set of conjugate singular fibres of a curve over k(T), with that at infinity last.",
			Example: fibresOfD4 + ">>> list(fibres)\n[IV at T, I1 at T^2 - 27/4, I0* at infinity]",
			Func: func(ctx context.Context, s *family.Surface) *singularFibres {
				return &singularFibres{eval.Must(s.SingularFibres(ctx))}
			},
		}, {
			Name: "place", Params: "fibre", Help: "The irreducible polynomial at which a singular fibre lies, or `Infinity`.",
			Example: fibresOfD4 + ">>> [f.place() for f in fibres]\n[T, T^2 - 27/4, +Infinity]", Func: fibrePlace,
		}, {
			Name: "degree", Params: "fibre", Help: "The number of conjugates of a singular fibre.",
			Example: fibresOfD4 + ">>> fibres[1].degree()\n2", Func: family.SingularFibre.Degree,
		}, {
			Name: "kodaira_symbol", Params: "fibre", Help: "The type of a singular fibre.",
			Example: fibresOfD4 + ">>> fibres[2].kodaira_symbol()\nI0*", Func: func(f family.SingularFibre) kodairaSymbol { return kodairaSymbol{f.Kodaira} },
		}, {
			Name: "number_of_components", Params: "fibre", Help: "The number of components of a singular fibre over an algebraic closure.",
			Example: fibresOfD4 + ">>> fibres[2].number_of_components()\n5", Func: func(f family.SingularFibre) int { return f.Components },
		}, {
			Name: "euler_characteristic", Params: "E",
			Help:    "The Euler characteristic of the structure sheaf of an elliptic surface: 1 if it is rational, and 2 if it is a K3 surface.",
			Example: surfaceD4 + ">>> euler_characteristic(E)\n1", Func: (*family.Surface).Chi,
		}, {
			Name: "shioda_tate_bound", Params: "E",
			Help:    "An upper bound for the rank over k(T), even with k algebraically closed. For a rational surface it is that rank.",
			Example: surfaceD4 + ">>> shioda_tate_bound(E)\n2", Func: withContext((*family.Surface).ShiodaTateBound),
		}, {
			Name: "height", Aliases: []string{"canonical_height"}, Params: "P", When: overFunctions,
			Help:    "The exact height of a section by Shioda's formula: the limit of deg x(2^n*P)/4^n.",
			Example: surfaceD4 + ">>> P.height()\n1/3",
			Func: func(ctx context.Context, P elliptic.Point) (integer.Rat, error) {
				return surfaceOf(ctx, P.Curve()).Height(ctx, P)
			},
		}, {
			Name: "height_pairing_matrix", Params: "E, points", When: overFunctions,
			Help:    "The exact matrix of the height pairing on sections.",
			Example: surfaceD4 + ">>> E.height_pairing_matrix([P, Q]).rows()\n[(1/3, -1/6), (-1/6, 1/3)]",
			Func: func(ctx context.Context, E *elliptic.Curve, points []elliptic.Point) (*matrix.Matrix, error) {
				return surfaceOf(ctx, E).HeightPairing(ctx, points)
			},
		}, {
			Name: "regulator_of_points", Params: "E, points", When: overFunctions,
			Help:    "The exact determinant of the height pairing on sections.",
			Example: surfaceD4 + ">>> E.regulator_of_points([P, Q])\n1/12",
			Func: func(ctx context.Context, E *elliptic.Curve, points []elliptic.Point) (field.Element, error) {
				return eval.Must(surfaceOf(ctx, E).HeightPairing(ctx, points)).Det(ctx)
			},
		}, {
			Name: "independent_points", Params: "E, points", When: overFunctions,
			Help:    "Those of the sections that are independent, modulo torsion, of the ones before them.",
			Example: surfaceD4 + ">>> independent_points(E, [P, 2*P, Q])\n[(0 : T : 1), (T : T : 1)]",
			Func: func(ctx context.Context, E *elliptic.Curve, points []elliptic.Point) ([]elliptic.Point, error) {
				return surfaceOf(ctx, E).Independent(ctx, points)
			},
		}, {
			Name: "specialize", Params: "E, t, points=[]",
			Help:    "The fibre of a curve over k(T) at T = t, as a minimal model if k is QQ, and the points where the given sections meet it.",
			Example: surfaceD4 + ">>> E.specialize(2, [P, Q])\n(EllipticCurve([0, 0, 0, -4, 4]), [(0 : 2 : 1), (2 : 2 : 1)])",
			Func: func(ctx context.Context, E *elliptic.Curve, t field.Element, points []elliptic.Point) (*elliptic.Curve, []elliptic.Point, error) {
				return surfaceOf(ctx, E).Specialize(ctx, t, points)
			},
		}},
	})
}
