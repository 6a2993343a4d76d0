package command

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra/curve"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// A singularityList shows as a table.
type singularityList struct{ points []*curve.Singularity }

func (l *singularityList) listed() []Value { return valuesOf(l.points) }

func (l *singularityList) String() string { return listText(l.points, singularityText) }

func listText[T any](items []T, text func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

func singularityText(s *curve.Singularity) string {
	kind := s.Type()
	if kind == "" {
		kind = fmt.Sprint("multiplicity ", s.Multiplicity)
	}
	return kind + " at " + s.String()
}

func singularityType(s *curve.Singularity) display.Formula {
	if name := s.Type(); name != "" {
		return display.TeX(name, name[:1]+"_{"+name[1:]+"}")
	}
	return display.Formula{}
}

func milnorOfSingularity(ctx context.Context, s *curve.Singularity) Value {
	if n, finite := eval.Must2(s.Milnor(ctx)); finite {
		return eval.Int(n)
	}
	return eval.Infinity
}

// singularityTable computes the Milnor and Tjurina numbers, which only the display of the list needs.
func singularityTable(ctx context.Context, points []*curve.Singularity) display.Doc {
	if len(points) == 0 {
		return display.Words("The projective curve is smooth.")
	}
	table := display.Table{
		Header: display.Row("point", "degree", "multiplicity", "ordinary", "tangents", display.TeX("delta", `\delta`), "branches",
			display.TeX("mu", `\mu`), display.TeX("tau", `\tau`), "type"),
		Align: "lrrlrrrrrl",
	}
	for _, s := range points {
		milnor := display.TeX("oo", `\infty`)
		if n, finite := eval.Must2(s.Milnor(ctx)); finite {
			milnor = display.Int(n)
		}
		table.Rows = append(table.Rows, display.Row(showPlanePoint(s.Point), s.Degree(), s.Multiplicity, s.IsOrdinary(),
			s.NumTangents, s.Delta, s.Branches, milnor, eval.Must(s.Tjurina(ctx)), singularityType(s)))
	}
	return table
}

// showGenus returns the arithmetic genus less each delta.
func showGenus(c *curve.Curve, points []*curve.Singularity, genus int) display.Doc {
	d := c.Degree()
	sum := []any{display.Expr("g"), display.Operator(" = ", "="),
		display.TeX(fmt.Sprintf("(%d - 1)(%d - 2)/2", d, d), fmt.Sprintf(`\frac{(%d-1)(%d-2)}{2}`, d, d))}
	table := display.Table{Header: display.Row("singular point", "degree", "multiplicity", "type", display.TeX("delta", `\delta`)), Align: "lrrlr"}
	for _, s := range points {
		table.Rows = append(table.Rows, display.Row(showPlanePoint(s.Point), s.Degree(), s.Multiplicity, singularityType(s), s.Delta))
		if sum = append(sum, display.Operator(" - ", "-")); s.Degree() > 1 {
			sum = append(sum, s.Degree(), display.TeX("*", `\cdot `))
		}
		sum = append(sum, s.Delta)
	}
	formula := display.Join(append(sum, display.Operator(" = ", "="), genus)...)
	if len(points) == 0 {
		return display.Stack{formula, display.Note("The projective curve is smooth.")}
	}
	return display.Stack{formula, table}
}

// genusCommand gives a plain integer, which a cell that ends in the call shows with its derivation.
func genusCommand(name string, compute func(*curve.Curve, context.Context) (int, error)) any {
	return func(t *eval.Thread, c *curve.Curve) (genus int) {
		ctx := t.Context()
		t.Detach(func() { genus = eval.Must(compute(c, ctx)) })
		t.Derive(name, func() Value { return showGenus(c, eval.Must(c.Singularities(ctx)), genus) })
		return genus
	}
}

// An intersectionList shows as a table whose last row has the total.
type intersectionList struct {
	points  []curve.Intersection
	degrees []int // of the two curves, if Bézout's theorem gives the total
}

func (l *intersectionList) listed() []Value { return valuesOf(l.points) }

func (l *intersectionList) String() string { return listText(l.points, intersectionText) }

func intersectionText(p curve.Intersection) string {
	return fmt.Sprintf("%v with multiplicity %d", p.Point, p.Multiplicity)
}

func showIntersections(l *intersectionList) display.Doc {
	table, total := display.Table{Header: display.Row("point", "degree", "multiplicity", "count"), Align: "lrrr"}, 0
	for _, p := range l.points {
		table.Rows = append(table.Rows, display.Row(showPlanePoint(p.Point), p.Degree(), p.Multiplicity, p.Degree()*p.Multiplicity))
		total += p.Degree() * p.Multiplicity
	}
	if table.Footer = display.Row("total", nil, nil, total); l.degrees != nil {
		table.Footer = display.Row("Bézout", nil, nil, display.Equation(display.Join(l.degrees[0], display.TeX("*", `\cdot `), l.degrees[1]), total))
	}
	return table
}

// ownPoints returns the rational points that lie in the plane of c, which may be affine.
func ownPoints[P pointRecord](c *curve.Curve, records []P) (points []curve.Point) {
	for _, record := range records {
		if p := record.Closed(); p.Degree() == 1 && (c.Plane().IsProjective() || p.IsAffine()) {
			points = append(points, p)
		}
	}
	return points
}

func isSingularCurve(ctx context.Context, c *curve.Curve, p Optional[curve.Point]) (bool, error) {
	if p.OK {
		m, err := c.Multiplicity(ctx, p.Value)
		return m > 1, err
	}
	smooth, err := c.IsSmooth(ctx)
	return !smooth, err
}

func init() {
	register(Topic{
		Name: "curves", Title: "Plane curves",
		Classes: []AnyClass{
			Class[*singularityList]{Name: "list of singular points", Draw: func(ctx context.Context, l *singularityList) display.Doc {
				return singularityTable(ctx, l.points)
			}},
			Class[*curve.Singularity]{Name: "singular point", Text: singularityText, Show: func(s *curve.Singularity) display.Doc {
				if s.Type() == "" {
					return display.Join("multiplicity ", s.Multiplicity, " at ", showPlanePoint(s.Point))
				}
				return display.Join(singularityType(s), " at ", showPlanePoint(s.Point))
			}},
			Class[*intersectionList]{Name: "list of intersection points", Show: showIntersections},
			Class[curve.Intersection]{Name: "intersection point", Text: intersectionText, Show: func(p curve.Intersection) display.Doc {
				return display.Join(showPlanePoint(p.Point), " with multiplicity ", p.Multiplicity)
			}},
		},
		Commands: slices.Concat(singularityCommands(), singularityParts(), intersectionCommands()),
	})
}

func singularityCommands() []Command {
	return []Command{{
		Name: "singularities", Params: "C",
		Help: "The singular points of the projective closure of a reduced curve, a record for each set of conjugates. It acts as a " +
			"list, by degree and with points at infinity last, and is shown as a table. The numbers belong to each single point, " +
			"over an algebraic closure.",
		Example: cuspidalCubic + ">>> list(singularities(C))\n[A2 at (0, 0)]",
		Func: func(ctx context.Context, c *curve.Curve) *singularityList {
			return &singularityList{eval.Must(c.Singularities(ctx))}
		},
	}, {
		Name: "singularity", Params: "C, p", Help: "The record of one point of a curve, as in `singularities`.",
		Example: nodalCubic + ">>> singularity(C, (0, 0)).branches()\n2",
		Func: func(ctx context.Context, c *curve.Curve, p curve.Point) (*curve.Singularity, error) {
			return c.SingularityAt(ctx, p)
		},
	}, {
		Name: "singular_points", Params: "C, F=None",
		Help:    "The singular points with coordinates in the ground field, or in F. Those of an affine curve are affine.",
		Example: cuspidalCubic + ">>> C.singular_points()\n[(0, 0)]",
		Func: func(ctx context.Context, c *curve.Curve, k field.Ring) []curve.Point {
			if k != nil {
				c = eval.Must(c.Over(k))
			}
			return ownPoints(c, eval.Must(c.Singularities(ctx)))
		},
	}, {
		Name: "singular_closed_points", Params: "C", Help: "The sets of conjugate singular points. Those of an affine curve are affine.",
		Example: cuspidalCubic + ">>> C.singular_closed_points()\n[(0, 0)]",
		Func: func(ctx context.Context, c *curve.Curve) (points []curve.Point) {
			for _, s := range eval.Must(c.Singularities(ctx)) {
				if c.Plane().IsProjective() || s.IsAffine() {
					points = append(points, s.Closed())
				}
			}
			return points
		},
	}, {
		Name: "is_singular", Params: "C, p=None",
		Help:    "Whether a curve is singular at a point, or anywhere over an algebraic closure. For an affine curve only affine points count.",
		Example: cuspidalCubic + ">>> C.is_singular(), C.is_singular((1, 1))\n(True, False)", Func: isSingularCurve,
	}, {
		Name: "is_smooth", Params: "C, p=None", Help: "The opposite of `is_singular`.", Example: fermatQuartic + ">>> C.is_smooth()\nTrue",
		Func: func(ctx context.Context, c *curve.Curve, p Optional[curve.Point]) bool {
			return !eval.Must(isSingularCurve(ctx, c, p))
		},
	}, {
		Name: "is_ordinary_singularity", Params: "C, p", Help: "Whether a singular point has as many distinct tangents as its multiplicity.",
		Example: nodalCubic + ">>> C.is_ordinary_singularity((0, 0))\nTrue",
		Func: func(ctx context.Context, c *curve.Curve, p curve.Point) (bool, error) {
			s := eval.Must(c.SingularityAt(ctx, p))
			if s.Multiplicity == 1 {
				return false, eval.Errorf(eval.ValueError, "the curve is smooth at %v", p)
			}
			return s.IsOrdinary(), nil
		},
	}, {
		Name: "genus", Params: "C",
		Help: "The geometric genus of an absolutely irreducible curve: the arithmetic genus less the delta of each singular point. " +
			"It is an integer, which a cell that ends in the call shows with that derivation.",
		Example: nodalCubic + ">>> genus(C) == 0\nTrue", Func: genusCommand("genus", (*curve.Curve).Genus),
	}, {
		Name: "geometric_genus", Params: "C", Help: "The same as `genus`, always shown as a bare number.",
		Example: fermatQuartic + ">>> C.geometric_genus()\n3",
		Func:    func(ctx context.Context, c *curve.Curve) (int, error) { return c.Genus(ctx) },
	}, {
		Name: "virtual_genus", Params: "C", Help: "The arithmetic genus less all deltas, for any reduced curve. It is shown as `genus` is.",
		Example: xyRing + ">>> print(virtual_genus(Curve(x*y)))\n-1", Func: genusCommand("virtual_genus", (*curve.Curve).VirtualGenus),
	}, {
		Name: "arithmetic_genus", Params: "C", Help: "(d - 1)(d - 2)/2, for a curve of degree d.",
		Example: nodalCubic + ">>> arithmetic_genus(C)\n1", Func: (*curve.Curve).ArithmeticGenus,
	}}
}

func singularityParts() []Command {
	const cusp = cuspidalCubic + ">>> s = singularities(C)[0]\n"
	return []Command{{
		Name: "multiplicity", Params: "s", Help: "The multiplicity of a singular point.", Example: cusp + ">>> s.multiplicity()\n2",
		Func: func(s *curve.Singularity) int { return s.Multiplicity },
	}, {
		Name: "is_ordinary", Params: "s", Help: "Whether a singular point has as many distinct tangents as its multiplicity.",
		Example: cusp + ">>> s.is_ordinary()\nFalse", Func: (*curve.Singularity).IsOrdinary,
	}, {
		Name: "tangents", Params: "s, factor=True", Help: "The tangent lines at a singular point, over its residue field.",
		Example: cusp + ">>> s.tangents()\n[y]",
		Func: func(ctx context.Context, s *curve.Singularity, factor bool) ([]*poly.Poly, error) {
			return tangentsAt(ctx, s.Curve(), s.Point, factor)
		},
	}, {
		Name: "delta", Params: "s", Help: "The delta invariant: what one of the conjugate points takes from the genus.",
		Example: cusp + ">>> s.delta()\n1", Func: func(s *curve.Singularity) int { return s.Delta },
	}, {
		Name: "branches", Params: "s", Help: "The number of branches through a singular point, over an algebraic closure.",
		Example: cusp + ">>> s.branches()\n1", Func: func(s *curve.Singularity) int { return s.Branches },
	}, {
		Name: "milnor_number", Params: "s",
		Help:    "The Milnor number of the equation at a singular point. In positive characteristic it can be `Infinity`.",
		Example: cusp + ">>> s.milnor_number()\n2", Func: milnorOfSingularity,
	}, {
		Name: "tjurina_number", Params: "s", Help: "The Tjurina number of a singular point.", Example: cusp + ">>> s.tjurina_number()\n2",
		Func: func(ctx context.Context, s *curve.Singularity) (int, error) { return s.Tjurina(ctx) },
	}, {
		Name: "type", Params: "s", MethodOnly: true,
		Help:    "The name of a simple singularity, such as `'A1'`, `'D4'` or `'E6'`, and `None` for any other. It is read from the resolution.",
		Example: cusp + ">>> s.type()\n'A2'",
		Func:    func(s *curve.Singularity) Optional[string] { return Optional[string]{s.Type(), s.Type() != ""} },
	}}
}

func intersectionCommands() []Command {
	return []Command{{
		Name: "intersections", Params: "C, D",
		Help: "The points in which the projective closures of two curves meet, a record for each set of conjugates. It acts as " +
			"a list, and is shown as a table that ends in Bézout's count.",
		Example: cuspidalCubic + ">>> list(intersections(C, Curve(y - x)))\n[(0, 0) with multiplicity 2, (1, 1) with multiplicity 1]",
		Func: func(ctx context.Context, c, d *curve.Curve) *intersectionList {
			return &intersectionList{eval.Must(c.Intersections(ctx, d)), []int{c.Degree(), d.Degree()}}
		},
	}, {
		Name: "multiplicity", Params: "p", Help: "The multiplicity of each conjugate of a point in an intersection.",
		Example: cuspidalCubic + ">>> intersections(C, Curve(y))[0].multiplicity()\n3", Func: func(p curve.Intersection) int { return p.Multiplicity },
	}, {
		Name: "intersection_points", Params: "C, D, F=None",
		Help:    "The common points of two curves with coordinates in the ground field, or in F. Those of affine curves are affine.",
		Example: cuspidalCubic + ">>> C.intersection_points(Curve(x - 1))\n[(1, -1), (1, 1)]",
		Func: func(ctx context.Context, c, d *curve.Curve, k field.Ring) []curve.Point {
			if k != nil {
				c = eval.Must(c.Over(k))
			}
			return ownPoints(c, eval.Must(c.Intersections(ctx, d)))
		},
	}, {
		Name: "intersection_multiplicity", Params: "C, D, p", Help: "The intersection multiplicity of two curves at a point on both.",
		Example: cuspidalCubic + ">>> C.intersection_multiplicity(Curve(2*y^2 - x^3), C(0, 0))\n6",
		Func: func(ctx context.Context, c, d *curve.Curve, p curve.Point) (int, error) {
			n, _, err := c.IntersectionMultiplicity(ctx, d, p)
			return n, err
		},
	}, {
		Name: "intersects_at", Params: "C, D, p", Help: "Whether a point lies on both curves.",
		Example: cuspidalCubic + ">>> C.intersects_at(Curve(x), (1, 1))\nFalse",
		Func: func(ctx context.Context, c, d *curve.Curve, p curve.Point) bool {
			return eval.Must(c.Contains(ctx, p)) && eval.Must(d.Contains(ctx, p))
		},
	}, {
		Name: "is_transverse", Params: "C, D, p", Help: "Whether two curves are smooth at a common point, with different tangents.",
		Example: cuspidalCubic + ">>> C.is_transverse(Curve(x - 1), (1, 1))\nTrue",
		Func: func(ctx context.Context, c, d *curve.Curve, p curve.Point) bool {
			n, _ := eval.Must2(c.IntersectionMultiplicity(ctx, d, p))
			return n == 1
		},
	}, {
		Name: "flexes", Aliases: []string{"inflection_points"}, Params: "C",
		Help: "The smooth points at which the tangent meets the curve at least three times, listed as by `intersections`. " +
			"The multiplicity is that of the intersection with the Hessian.",
		Example: nodalCubic + ">>> [p.degree() for p in flexes(C)]\n[1, 2]",
		Func: func(ctx context.Context, c *curve.Curve) *intersectionList {
			return &intersectionList{points: eval.Must(c.Flexes(ctx))}
		},
	}}
}
