package command

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	register(Topic{
		Name: ellipticTopic, Title: ellipticTitle,
		Classes: []AnyClass{Class[*elliptic.NagellLutz]{
			Name: "Nagell–Lutz table", Show: showNagellLutz,
			Items: func(table *elliptic.NagellLutz) (points []elliptic.Point) {
				for _, c := range table.Candidates {
					points = append(points, c.Point)
				}
				return points
			},
		}},
		Commands: []Command{{
			Name: "integral_points", Params: "E, mw_base='auto', both_signs=False",
			Help: "All points with integer coordinates, by increasing x; of P and -P the one with the larger y, unless both_signs=True. " +
				"The list is proved complete, by elliptic logarithms, if mw_base is a basis of the rational points, as the default is.",
			Example: ">>> E = EllipticCurve([0, 17])\n>>> [P[0] for P in E.integral_points(mw_base=[E(-2, 3), E(2, 5)])]\n[-2, -1, 2, 4, 8, 43, 52, 5234]", Func: integralPoints,
		}, {
			Name: "nagell_lutz", Params: "E",
			Help: "The table of the integer points of y^2 = f(x) where y is 0 or y^2 divides the discriminant of f, with their orders. " +
				"It lists as those points with y >= 0. An equation of another form is first brought to this one.",
			Example: ">>> nagell_lutz(EllipticCurve([0, 8]))\ncurve                      y^2 = x^3 + 8\ndiscriminant of the cubic  -1728\npossible y, up to sign     {0, 1, 2, 3, 4, 6, 8, 12, 24}\n x    y     order  first multiple that is no candidate\n------------------------------------------------------\n-2    0         2\n 1  +-3  infinite  2P = (-7/4, -13/8)\n 2  +-4  infinite  2P = (-7/4, 13/8)", Func: withContext((*elliptic.Curve).NagellLutz),
		}},
	})
}

func integralPoints(t *eval.Thread, E *elliptic.Curve, base Value, bothSigns bool) []elliptic.Point {
	var basis []elliptic.Point
	if name, isText := base.(string); !isText || name != "auto" {
		basis = mustBe[[]elliptic.Point](t, E, base)
	} else if rationalCurve(E).IsIntegral() {
		basis = ellipticGens(t, E)
	}
	points := eval.Must(E.IntegralPoints(t.Context(), basis))
	return slices.DeleteFunc(points, func(P elliptic.Point) bool { return !bothSigns && elliptic.Compare(P, P.Neg()) < 0 })
}

func showNagellLutz(table *elliptic.NagellLutz) display.Doc {
	t := display.Table{Header: display.Row(display.Expr("x"), display.Expr("y"), "order", "first multiple that is no candidate"), Align: "rrrl"}
	for _, c := range table.Candidates {
		x, y := c.Point.XY()
		ordinate := display.Of(y)
		if !y.IsZero() {
			ordinate = display.Join(display.TeX("+-", `\pm`), y)
		}
		if c.Order > 0 {
			t.Rows = append(t.Rows, display.Row(x, ordinate, c.Order))
			continue
		}
		wx, wy := c.Witness.XY()
		witness := display.Equation(display.Join(c.Multiple, display.Expr("P")), display.Tuple(display.Row(wx, wy)))
		t.Rows = append(t.Rows, display.Row(x, ordinate, display.TeX("infinite", `\infty`), witness))
	}
	page := display.Stack{display.Facts(
		display.Fact{Label: "curve", Value: table.Curve.Equation()},
		display.Fact{Label: "discriminant of the cubic", Value: table.Discriminant},
		display.Fact{Label: "possible y, up to sign", Value: display.Set(display.Each(table.Ordinates))},
	)}
	if len(t.Rows) == 0 {
		return append(page, display.Note("None of these gives a point, so the torsion is trivial."))
	}
	return append(page, t)
}
