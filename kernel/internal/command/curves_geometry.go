package command

import (
	"context"
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra/curve"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

const genusTwoCurve = xyRing + ">>> C = Curve(y^2 - x^5 + x)\n"

// A weightedPlace is a Weierstrass point, or a place at which a map ramifies.
type weightedPlace struct {
	*curve.Place
	weight int
	index  int // of ramification; 0 for a Weierstrass point
}

func (p weightedPlace) String() string {
	if p.index > 0 {
		return fmt.Sprintf("%v with index %d", p.Place, p.index)
	}
	return fmt.Sprintf("%v with weight %d", p.Place, p.weight)
}

// A placeList shows as a table. It has a covering if it lists ramified places.
type placeList struct {
	places   []weightedPlace
	divisor  curve.Divisor
	covering *curve.Ramification
}

func (l *placeList) listed() []Value { return valuesOf(l.places) }

func (l *placeList) String() string { return listText(l.places, weightedPlace.String) }

func showPlaceList(l *placeList) display.Doc {
	table := display.Table{Header: display.Row("place", "degree", "weight", "count"), Align: "lrrrr"}
	for _, p := range l.places {
		row := display.Row(showPlace(p.Place), p.Degree(), p.weight, p.Degree()*p.weight)
		if l.covering != nil {
			row = slices.Insert(row, 2, display.Int(p.index))
		}
		table.Rows = append(table.Rows, row)
	}
	total := l.divisor.Degree()
	if table.Footer = display.Row("total", nil, nil, total); l.covering == nil {
		return table
	}
	table.Header, table.Footer = display.Row("place", "degree", "index", "different", "count"), display.Row("total", nil, nil, nil, total)
	g, n := l.covering.Genus, l.covering.Degree
	return display.Stack{table, display.Join(fmt.Sprintf("Hurwitz's formula for genus %d and degree %d: ", g, n),
		display.TeX(fmt.Sprintf("2*%d - 2 = -2*%d + %d", g, n, total), fmt.Sprintf(`2\cdot %d-2=-2\cdot %d+%d`, g, n, total)))}
}

func ramificationOf(ctx context.Context, c *curve.Curve, f field.Element) *placeList {
	r := eval.Must(c.Ramification(ctx, f))
	l := &placeList{divisor: r.Divisor, covering: &r}
	for _, p := range r.Places {
		l.places = append(l.places, weightedPlace{p.Place, p.Different, p.Index})
	}
	return l
}

func differentialText(w curve.Differential) string {
	return fmt.Sprintf("(%v) d%s", w.Coefficient, w.Coefficient.Num().Ring().Names()[w.Variable])
}

func showDifferential(w curve.Differential) display.Doc {
	f := display.Join(w.Coefficient, display.TeX("", `\,\mathrm{d}`), w.Coefficient.Num().Ring().Var(w.Variable))
	return f.WithText(display.Plain(differentialText(w)))
}

// linearSystem takes the ring or the plane first.
func linearSystem(t *eval.Thread, home Value, degree int, points []Value) (basis []*poly.Poly) {
	plane, ok := home.(*curve.Plane)
	if !ok {
		plane = eval.Must(curve.NewPlane(mustBe[*poly.Ring](t, nil, home)))
	}
	var conditions []curve.Intersection
	for _, item := range points {
		p, m := weightedPoint(t, item)
		conditions = append(conditions, curve.Intersection{Point: pointInPlane(t, plane, p), Multiplicity: m})
	}
	ctx := t.Context()
	t.Detach(func() { basis = eval.Must(plane.LinearSystem(ctx, degree, conditions)) })
	return basis
}

func init() {
	register(Topic{
		Name: "divisors", Title: "Divisors on curves",
		Classes: []AnyClass{
			Class[*placeList]{Name: "list of places", Show: showPlaceList},
			Class[weightedPlace]{Name: "weighted place", Show: func(p weightedPlace) display.Doc {
				if p.index > 0 {
					return display.Join(showPlace(p.Place), " with index ", p.index)
				}
				return display.Join(showPlace(p.Place), " with weight ", p.weight)
			}},
			Class[curve.Differential]{Name: "differential", Show: showDifferential, Text: differentialText},
		},
		Converters: []any{func(p weightedPlace) *curve.Place { return p.Place }},
		Commands:   slices.Concat(adjointCommands(), weightedPlaceCommands()),
	})
}

func adjointCommands() []Command {
	return []Command{{
		Name: "linear_system", Params: "R, d, points=[]",
		Help: "A basis of the forms of degree d with at least multiplicity m at p, for each pair `(p, m)`. The prime ideal of a " +
			"point, or coordinates in an extension, bring in its conjugates. In two variables d bounds the degree.",
		Example: xyzRing + ">>> linear_system(R, 2, [((0, 0, 1), 2), (ideal(x^2 + y^2, z), 1)])\n[x^2 + y^2]", Func: linearSystem,
	}, {
		Name: "adjoint_ideal", Params: "C", Help: "The homogeneous ideal of the curves adjoint to the projective closure of a reduced curve.",
		Example: xyRing + ">>> adjoint_ideal(Curve(y^2 - x^5 - y^5))\nideal(y, x^2)",
		Func:    func(ctx context.Context, c *curve.Curve) (*ideal.Ideal, error) { return c.AdjointIdeal(ctx) },
	}, {
		Name: "adjoints", Params: "C, degree", Help: "A basis of the forms of a given degree in the adjoint ideal.",
		Example: nodalCubic + ">>> adjoints(C, 1)\n[x, y]",
		Func: func(ctx context.Context, c *curve.Curve, degree int) ([]*poly.Poly, error) {
			return c.Adjoints(ctx, degree)
		},
	}, {
		Name: "regular_differentials", Aliases: []string{"holomorphic_differentials", "basis_of_holomorphic_differentials", "differentials"},
		Params: "C", Help: "A basis of the regular differentials of the smooth model, in the coordinates at z = 1.",
		Example: genusTwoCurve + ">>> regular_differentials(C)\n[(1/(2*y)) dx, (x/(2*y)) dx]",
		Func:    func(ctx context.Context, c *curve.Curve) ([]curve.Differential, error) { return c.Differentials(ctx) },
	}, {
		Name: "coefficient", Params: "differential", Help: "The function that multiplies dx or dy in a differential.",
		Example: genusTwoCurve + ">>> regular_differentials(C)[1].coefficient()\nx/(2*y)",
		Func:    func(w curve.Differential) *poly.Fraction { return w.Coefficient },
	}, {
		Name: "canonical_ideal", Params: "C",
		Help: "The ideal of the canonical image of a curve of genus at least 2, by minimal generators. The variables w0, w1 and " +
			"so on stand for `adjoints(C, d - 3)`. For a hyperelliptic curve the image is a rational normal curve.",
		Example: xyRing + ">>> canonical_ideal(Curve(y^2 - x^7 - 1))\nideal(w1^2 - w0*w2)",
		Func:    func(ctx context.Context, c *curve.Curve) (*ideal.Ideal, error) { return c.CanonicalIdeal(ctx) },
	}, {
		Name: "is_hyperelliptic", Params: "C", Help: "Whether a curve has genus at least 2 and, over an algebraic closure, is a double cover of the line.",
		Example: xyRing + ">>> is_hyperelliptic(Curve(y^2 - x^7 - 1)), is_hyperelliptic(Curve(y^3 - x^5 - 1))\n(True, False)",
		Func:    func(ctx context.Context, c *curve.Curve) (bool, error) { return c.IsHyperelliptic(ctx) },
	}}
}

func weightedPlaceCommands() []Command {
	return []Command{{
		Name: "weierstrass_points", Aliases: []string{"weierstrass_places"}, Params: "C",
		Help: "The places whose gaps are not those of a general point, with their weights. It acts as a list and is shown as a " +
			"table. In small characteristic the weights are those of Stöhr and Voloch.",
		Example: genusTwoCurve + ">>> sum(p.degree()*p.weight() for p in weierstrass_points(C))\n6",
		Func: func(ctx context.Context, c *curve.Curve) *placeList {
			l := &placeList{divisor: eval.Must(c.WeierstrassDivisor(ctx))}
			for _, term := range l.divisor.Terms() {
				l.places = append(l.places, weightedPlace{Place: term.Place, weight: term.Multiplicity})
			}
			return l
		},
	}, {
		Name: "ramification", Aliases: []string{"hurwitz"}, Params: "C, f",
		Help: "The places at which the map to the line given by a function ramifies, with the index and the exponent of the " +
			"different. It acts as a list, and is shown as a table with Hurwitz's formula.",
		Example: cuspidalCubic + ">>> list(ramification(C, y))\n[[(0, 0)] with index 3, [(0 : 1 : 0)] with index 3]", Func: ramificationOf,
	}, {
		Name: "ramification_divisor", Params: "C, f", Help: "The different of the map to the line given by a function.",
		Example: cuspidalCubic + ">>> ramification_divisor(C, y)\n2*[(0, 0)] + 2*[(0 : 1 : 0)]",
		Func: func(ctx context.Context, c *curve.Curve, f field.Element) curve.Divisor {
			return ramificationOf(ctx, c, f).divisor
		},
	}, {
		Name: "divisor", Params: "places", Help: "The divisor of Weierstrass points or of ramification.",
		Example: fermatQuartic + ">>> weierstrass_points(C).divisor().degree()\n24", Func: func(l *placeList) curve.Divisor { return l.divisor },
	}, {
		Name: "weight", Aliases: []string{"multiplicity", "different"}, Params: "p",
		Help:    "The weight of a Weierstrass point, or the exponent of the different at a ramified place.",
		Example: fermatQuartic + ">>> weierstrass_points(C)[0].weight()\n2", Func: func(p weightedPlace) int { return p.weight },
	}, {
		Name: "ramification_index", Aliases: []string{"index"}, Params: "p", MethodOnly: true, Help: "The index of a ramified place.",
		Example: cuspidalCubic + ">>> ramification(C, x)[0].ramification_index()\n2",
		Func:    func(p weightedPlace) Optional[int] { return Optional[int]{p.index, p.index > 0} },
	}, {
		Name: "degree", Params: "p", Help: "The degree of a Weierstrass or ramified place.",
		Example: cuspidalCubic + ">>> ramification(C, x)[0].degree()\n1", Func: weightedPlace.Degree,
	}, {
		Name: "place", Params: "p", MethodOnly: true, Help: "The place of a record of ramification or of a Weierstrass point.",
		Example: cuspidalCubic + ">>> ramification(C, x)[0].place()\n[(0, 0)]", Func: func(p weightedPlace) *curve.Place { return p.Place },
	}}
}
