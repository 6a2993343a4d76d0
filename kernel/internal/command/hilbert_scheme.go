package command

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/hilbert"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/graphic"
)

// threePoints opens the examples about the Hilbert scheme.
const threePoints = xyRing + ">>> I = ideal_of_points(R, [(0, 0), (1, 1), (2, 4)])\n"

func init() {
	register(Topic{
		Name: "hilbert-scheme", Title: "The Hilbert scheme of points",
		Intro: "Part j of a partition counts the monomials `x^i*y^j` of its staircase. The chart of a partition holds the " +
			"ideals for which that staircase is a basis of the quotient ring.",
		Classes: []AnyClass{Class[*chartList]{Name: "list of charts", Show: (*chartList).show}},
		Commands: []Command{{
			Name: "hilbert_charts", Params: "I",
			Help: "The partitions, in decreasing order, of all charts that hold an ideal of dimension zero in two variables. " +
				"They show as Young diagrams, filled in if they come from a monomial order.",
			Example: threePoints + ">>> hilbert_charts(I)\n[(3,), (2, 1), (1, 1, 1)]",
			Func: func(ctx context.Context, a *ideal.Ideal) (*chartList, error) {
				charts, err := hilbert.Charts(ctx, a)
				return newChartList(charts), err
			},
		}, {
			Name: "from_orders", Params: "charts",
			Help:    "The partitions among the charts that are the staircase of an initial ideal.",
			Example: xyRing + ">>> hilbert_charts(ideal(x^2 - y^2, x*y - y^2, y^3)).from_orders()\n[(3, 1), (2, 1, 1)]",
			Func: func(l *chartList) (partitions []Value) {
				for i, chart := range l.charts {
					if chart.FromOrder {
						partitions = append(partitions, l.partitions[i])
					}
				}
				return partitions
			},
		}, {
			Name: "border_basis", Params: "I, partition",
			Help: "For each monomial on the border of the staircase, from the x-axis round to the y-axis, the element of " +
				"the ideal that is that monomial less a combination of the staircase.",
			Example: threePoints + ">>> border_basis(I, (2, 1))\n[x^2 - y, x*y + 2*x - 3*y, y^2 + 6*x - 7*y]",
			Func:    hilbert.BorderBasis,
		}, {
			Name: "chart_coordinates", Params: "I, partition",
			Help: "The coordinates of an ideal in a chart. Row i writes border monomial i on the staircase, whose " +
				"monomials come row by row: 1, x, …, y, x*y, ….",
			Example: threePoints + ">>> chart_coordinates(I, (2, 1)).list()\n[0, 0, 1, 0, -2, 3, 0, -6, 7]",
			Func:    hilbert.Coordinates,
		}, {
			Name: "multiplication_matrices", Params: "I, partition",
			Help:    "The matrices of multiplication by x and by y on the quotient ring. Column j is the image of staircase monomial j.",
			Example: threePoints + ">>> X, Y = multiplication_matrices(I, (2, 1))\n>>> X*Y == Y*X, X^2 == Y\n(True, True)",
			Func: func(ctx context.Context, a *ideal.Ideal, p hilbert.Partition) (byX, byY *matrix.Matrix, err error) {
				return hilbert.MultiplicationMatrices(ctx, a, p)
			},
		}, {
			Name: "chart_equations", Params: "partition, base=None", FunctionOnly: true,
			Help: "The ideal of a chart, over QQ unless a field is given. Its variables `c_i_j` are the entries of " +
				"`chart_coordinates`, and its generators say that the multiplication matrices commute.",
			Example: ">>> chart_equations((2, 1)).dimension()\n6",
			Func: func(ctx context.Context, p hilbert.Partition, k field.Ring) (*ideal.Ideal, error) {
				if k == nil {
					k = field.QQ
				}
				return hilbert.Equations(ctx, k, p)
			},
		}, {
			Name: "ideal_of_points", Params: "R, points",
			Help:    "The ideal of all polynomials that vanish at the given affine points, in any number of variables.",
			Example: threePoints + ">>> I\nideal(x^2 - y, x*y + 2*x - 3*y, y^2 + 6*x - 7*y)",
			Func:    hilbert.IdealOfPoints,
		}, {
			Name: "staircase", Params: "I, **options",
			Help: "A picture of the monomials that lie under the leading ideal, in two or three variables. The generators " +
				"of the leading ideal are marked.",
			Example: threePoints + ">>> staircase(I)\nThe staircase of ideal(x^2, x*y, y^2)",
			Func: func(t *eval.Thread, a *ideal.Ideal, options []eval.Keyword) (f graphic.Figure) {
				t.Detach(func() { f = staircaseFigure(eval.Must(a.Initial(t.Context()))) })
				return withOptions(t, f, options)
			},
		}},
	})
}

type chartList struct {
	charts     []hilbert.Chart
	partitions []Value
}

func newChartList(charts []hilbert.Chart) *chartList {
	l := &chartList{charts: charts}
	for _, chart := range charts {
		parts := make(eval.Tuple, len(chart.Partition))
		for j, part := range chart.Partition {
			parts[j] = eval.Int(part)
		}
		l.partitions = append(l.partitions, parts)
	}
	return l
}

func (l *chartList) listed() []Value { return l.partitions }

func (l *chartList) String() string { return display.Text(l.formula()) }

func (l *chartList) formula() display.Formula {
	items := make([]display.Formula, len(l.charts))
	for i, chart := range l.charts {
		items[i] = display.Math(chart.Partition)
	}
	return display.List(items)
}

func (l *chartList) show() display.Doc {
	const mostShown = 40
	shown, fromOrders := l.charts, 0
	for _, chart := range l.charts {
		if chart.FromOrder {
			fromOrders++
		}
	}
	caption := fmt.Sprintf("%s, %d from a monomial order (filled in)", display.Count(len(shown), "chart"), fromOrders)
	if len(shown) > mostShown {
		caption += fmt.Sprintf("; the middle %d are left out", len(shown)-mostShown)
		shown = append(shown[:mostShown/2:mostShown/2], shown[len(shown)-mostShown/2:]...)
	}
	diagrams := make([]graphic.YoungDiagram, len(shown))
	for i, chart := range shown {
		diagrams[i] = graphic.YoungDiagram{Rows: chart.Partition, Label: chart.Partition.String(), Filled: chart.FromOrder}
	}
	f := graphic.YoungDiagrams(diagrams)
	f.Title, f.Description = caption, display.Bundle(l.formula())["text/plain"]
	return f.Picture()
}

func staircaseFigure(initial *ideal.Ideal) graphic.Figure {
	const mostSteps = 200
	r := initial.Ring()
	if n := r.NumVars(); n != 2 && n != 3 {
		eval.Raise(eval.ValueError, "a staircase is drawn for 2 or 3 variables, but %v has %d", r, n)
	}
	var corners []monomial.Monomial
	for _, g := range initial.Gens() {
		if corners = append(corners, g.LeadingMonomial()); g.Degree() > mostSteps/(r.NumVars()*r.NumVars()-3) {
			eval.Raise(eval.ValueError, "the leading monomial %v has too high a degree to draw", g)
		}
	}
	f := graphic.Staircase(r.Names(), corners)
	f.Description = "The staircase of " + initial.String()
	return f
}
