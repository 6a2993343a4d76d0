package command

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/curve"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// Beginnings of examples.
const (
	cuspidalCubic = xyRing + ">>> C = Curve(y^2 - x^3)\n"
	nodalCubic    = xyRing + ">>> C = Curve(y^2 - x^3 - x^2)\n"
	fermatQuartic = xyzRing + ">>> C = Curve(x^4 + y^4 - z^4)\n"
)

// A pointRecord is a point of a plane, or a record of something at one.
type pointRecord interface {
	Plane() *curve.Plane
	Coordinates(context.Context) (field.Ring, []field.Element, error)
	Closed() curve.Point
}

func showCurve(c *curve.Curve) display.Doc {
	return display.Equation(c.Poly(), 0).WithText(display.Plain(c.String()))
}

func showPlanePoint(p curve.Point) display.Formula {
	switch {
	case !p.IsWritten():
		return display.Words(p.String())
	case p.Degree() > 1:
		return showIdeal(eval.Must(p.Ideal(context.Background())))
	}
	return display.Math(p)
}

func planeCoordinates(ctx context.Context, p pointRecord) TupleOf[field.Element] {
	_, coordinates := eval.Must2(p.Coordinates(ctx))
	return coordinates
}

// pointInPlane reads coordinates, one list of them, a point or a prime ideal.
func pointInPlane(t *eval.Thread, s *curve.Plane, args ...Value) (p curve.Point) {
	var given Value = eval.Tuple(args)
	if len(args) == 1 {
		given = args[0]
	}
	ctx := t.Context()
	switch given := given.(type) {
	case pointRecord:
		return given.Closed()
	case *ideal.Ideal:
		t.Detach(func() { p = eval.Must(s.PointOf(ctx, given)) })
		return p
	}
	if !isSequence(t, given) {
		eval.Raise(eval.TypeError, "a point is given by its coordinates or by its prime ideal, not by %s", t.Describe(given))
	}
	coordinates := mustBe[[]field.Element](t, nil, given)
	t.Detach(func() { p = eval.Must(s.Point(ctx, coordinates...)) })
	return p
}

func pointOnCurve(t *eval.Thread, c *curve.Curve, args ...Value) (curve.Point, error) {
	return c.Point(t.Context(), pointInPlane(t, c.Plane(), args...))
}

func makeCurve(t *eval.Thread, equation Value, plane *curve.Plane) (*curve.Curve, error) {
	if a, ok := equation.(*ideal.Ideal); ok {
		equation = valueOf(t, gensOrZero(a))
	}
	if !is[*poly.Poly](equation) && isSequence(t, equation) {
		items := t.Items(equation)
		if len(items) != 1 {
			eval.Raise(eval.NotImplementedError, "a plane curve has one equation, not %d; for a space curve use its ideal", len(items))
		}
		equation = items[0]
	}
	if c, ok := equation.(*curve.Curve); ok {
		equation = c.Poly()
	}
	if plane != nil {
		return plane.Curve(eval.Must(polynomialIn(plane.Ring(), mustBe[field.Element](t, nil, equation))))
	}
	f, ok := equation.(*poly.Poly)
	if !ok {
		eval.Raise(eval.TypeError, "a curve is made from a polynomial, as in Curve(y^2 - x^3), not from %s", t.Describe(equation))
	}
	return curve.New(f)
}

// ambientPlane returns the command that makes a plane whose ring has so many variables.
func ambientPlane(variables int) any {
	return func(t *eval.Thread, first, second, names Value) (*curve.Plane, error) {
		if !is[field.Ring](first) {
			first, second = second, first
		}
		if r, ok := first.(*poly.Ring); ok && second == eval.None && r.NumVars() == variables {
			return curve.NewPlane(r)
		}
		if n := mustBe[int](t, nil, second); n != 2 {
			eval.Raise(eval.NotImplementedError, "curves lie in a plane, so the dimension must be 2, not %d; other varieties are given by ideals", n)
		}
		if first == eval.None {
			first = field.QQ
		}
		return curve.NewPlane(poly.Over(mustBe[field.Ring](t, nil, first), variableNames(t, eval.Int(variables), names)...))
	}
}

func tangentsAt(ctx context.Context, c *curve.Curve, p curve.Point, factor bool) ([]*poly.Poly, error) {
	if factor {
		return c.Tangents(ctx, p)
	}
	cone, err := c.TangentCone(ctx, p)
	return []*poly.Poly{cone}, err
}

func init() {
	register(Topic{
		Name: "curves", Title: "Plane curves",
		Intro: "Affine and projective plane curves over QQ, number fields and finite fields. `C(0, 0)` is a point of the curve. " +
			"Where a command takes a point, its coordinates will do, and so will the prime ideal of a set of conjugate points. " +
			"Singular points, intersections, the genus and divisors are those of the projective closure.",
		Classes: []AnyClass{Class[*curve.Plane]{
			Name:  "plane",
			Show:  func(s *curve.Plane) display.Doc { return display.Code(s.String()) },
			Equal: func(a, b *curve.Plane) bool { return a.Ring().Same(b.Ring()) },
			Call:  pointInPlane,
		}, Class[*curve.Curve]{
			Name:  "plane curve",
			Show:  showCurve,
			Equal: (*curve.Curve).Equal,
			Hash:  func(c *curve.Curve) string { return c.Poly().Monic().String() },
			Call:  pointOnCurve,
			Contains: func(t *eval.Thread, c *curve.Curve, p Value) (bool, error) {
				return c.Contains(t.Context(), pointInPlane(t, c.Plane(), p))
			},
			Operators: []Operator{{"+", uniteCurves}},
		}, Class[curve.Point]{
			Name:  "point of the plane",
			Show:  func(p curve.Point) display.Doc { return showPlanePoint(p) },
			Items: func(ctx context.Context, p curve.Point) []field.Element { return planeCoordinates(ctx, p) },
			Equal: func(t *eval.Thread, p curve.Point, other Value) (equal bool) {
				_ = t.Catch(func() { equal = eval.Must(p.Compare(t.Context(), pointInPlane(t, p.Plane(), other))) == 0 })
				t.Poll()
				return equal
			},
			Compare: func(ctx context.Context, p, q curve.Point) (int, error) { return p.Compare(ctx, q) },
		}},
		Converters: []any{
			func(p pointRecord) curve.Point { return p.Closed() },
			func(ctx context.Context, c Receiver[*curve.Curve], coordinates []field.Element) (curve.Point, error) {
				return c.Value.Plane().Point(ctx, coordinates...)
			},
			func(ctx context.Context, c Receiver[*curve.Curve], prime *ideal.Ideal) (curve.Point, error) {
				return c.Value.Plane().PointOf(ctx, prime)
			},
			func(c Receiver[*curve.Curve], f *poly.Poly) (*curve.Curve, error) { return c.Value.Plane().Curve(f) },
		},
		Commands: slices.Concat(curveCommands(), planePointCommands()),
	})
}

func uniteCurves(c, d *curve.Curve) (*curve.Curve, error) {
	r := c.Plane().Ring()
	return c.Plane().Curve(c.Poly().Mul(eval.Must(polynomialIn(r, d.Poly()))))
}

func curveCommands() []Command {
	return []Command{{
		Name: "Curve", Params: "f, A=None", FunctionOnly: true, Instance: is[*curve.Curve],
		Help:    "The curve f = 0: affine for a polynomial in a ring of two variables, projective for a form in three. A is its plane.",
		Example: xyRing + ">>> Curve(y^2 - x^3)\nCurve(-x^3 + y^2)", Func: makeCurve,
	}, {
		Name: "AffineSpace", Params: "field, n=None, names='x'", FunctionOnly: true,
		Help:    "The affine plane, as the home of curves and points. The field and the dimension, which is 2, come in either order.",
		Example: ">>> A.<x, y> = AffineSpace(QQ, 2)\n>>> A(1, 1) in Curve(y - x^2, A)\nTrue", Func: ambientPlane(2),
	}, {
		Name: "ProjectiveSpace", Params: "field, n=None, names='x'", FunctionOnly: true,
		Help:    "The projective plane, as the home of curves and points. The field and the dimension, which is 2, come in either order.",
		Example: ">>> P.<x, y, z> = ProjectiveSpace(QQ, 2)\n>>> P(2, 4, 2)\n(1 : 2 : 1)", Func: ambientPlane(3),
	}, {
		Name: "curve", Params: "A, f", MethodOnly: true,
		Help: "The curve f = 0 in a plane.", Example: ">>> A.<x, y> = AffineSpace(QQ, 2)\n>>> A.curve([x*y - 1])\nCurve(x*y - 1)",
		Func: func(t *eval.Thread, s *curve.Plane, f Value) (*curve.Curve, error) { return makeCurve(t, f, s) },
	}, {
		Name: "gens", Params: "A", Help: "The coordinates of a plane.", Example: ">>> AffineSpace(2, QQ).gens()\n(x0, x1)",
		Func: func(s *curve.Plane) TupleOf[*poly.Poly] { return s.Ring().Vars() },
	}, {
		Name: "coordinate_ring", Params: "A", Help: "The polynomial ring of a plane.",
		Example: ">>> ProjectiveSpace(GF(5), 2, 'x, y, z').coordinate_ring()\nGF(5)[x, y, z]", Func: (*curve.Plane).Ring,
	}, {
		Name: "coordinate_ring", Params: "C", Help: "The polynomial ring modulo the equation of a curve.",
		Example: cuspidalCubic + ">>> C.coordinate_ring()(x^3)\nybar^2",
		Func: func(ctx context.Context, c *curve.Curve) (*ideal.QuotientRing, error) {
			return ideal.NewQuotientRing(ctx, ideal.New(c.Poly().Ring(), c.Poly()))
		},
	}, {
		Name: "base_ring", Params: "A", Help: "The ground field of a plane.", Example: ">>> AffineSpace(QQ, 2).base_ring()\nQQ",
		Func: (*curve.Plane).Field,
	}, {
		Name: "base_ring", Aliases: []string{"base_field"}, Params: "C", Help: "The ground field of a curve.",
		Example: cuspidalCubic + ">>> C.base_ring()\nQQ", Func: (*curve.Curve).Field,
	}, {
		Name: "ambient_space", Params: "C", Help: "The plane in which a curve lies.",
		Example: cuspidalCubic + ">>> C.ambient_space()\nAffineSpace(QQ, 2, 'x, y')", Func: (*curve.Curve).Plane,
	}, {
		Name: "defining_polynomial", Params: "C", Help: "The equation of a curve.",
		Example: cuspidalCubic + ">>> C.defining_polynomial()\n-x^3 + y^2", Func: (*curve.Curve).Poly,
	}, {
		Name: "defining_polynomials", Params: "C", Help: "The equation of a curve, in a tuple.",
		Example: cuspidalCubic + ">>> C.defining_polynomials()\n(-x^3 + y^2,)",
		Func:    func(c *curve.Curve) TupleOf[*poly.Poly] { return []*poly.Poly{c.Poly()} },
	}, {
		Name: "defining_ideal", Params: "C", Help: "The ideal of the equation of a curve.",
		Example: cuspidalCubic + ">>> C.defining_ideal()\nideal(-x^3 + y^2)",
		Func:    func(c *curve.Curve) *ideal.Ideal { return ideal.New(c.Poly().Ring(), c.Poly()) },
	}, {
		Name: "degree", Params: "C", Help: "The degree of a curve.", Example: cuspidalCubic + ">>> degree(C)\n3", Func: (*curve.Curve).Degree,
	}, {
		Name: "dimension", Params: "C", Help: "The dimension of a curve.", Example: cuspidalCubic + ">>> C.dimension()\n1",
		Func: func(*curve.Curve) int { return 1 },
	}, {
		Name: "projective_closure", Params: "C", Help: "The closure of a curve in the projective plane, whose third coordinate is z.",
		Example: cuspidalCubic + ">>> projective_closure(C)\nCurve(-x^3 + y^2*z)", Func: (*curve.Curve).Closure,
	}, {
		Name: "affine_patch", Params: "C, i", Help: "The affine curve on which projective coordinate number i is 1.",
		Example: fermatQuartic + ">>> C.affine_patch(0)\nCurve(y^4 - z^4 + 1)", Func: (*curve.Curve).Patch,
	}, {
		Name: "change_ring", Aliases: []string{"base_extend"}, Params: "C, field", Help: "The curve over another field.",
		Example: cuspidalCubic + ">>> C.change_ring(GF(2))\nCurve(x^3 + y^2)", Func: (*curve.Curve).Over,
	}, {
		Name: "union", Params: "C, D", Help: "The curve of the product of two equations. `C + D` is the same.",
		Example: xyRing + ">>> Curve(x).union(Curve(y))\nCurve(x*y)", Func: uniteCurves,
	}, {
		Name: "irreducible_components", Aliases: []string{"components"}, Params: "C",
		Help:    "The irreducible components of a curve over its ground field.",
		Example: xyRing + ">>> Curve(x^4 - y^4).irreducible_components()\n[Curve(x - y), Curve(x + y), Curve(x^2 + y^2)]",
		Func:    func(ctx context.Context, c *curve.Curve) ([]*curve.Curve, error) { return c.Components(ctx) },
	}, {
		Name: "is_irreducible", Params: "C", Help: "Whether a curve has only one component over its ground field.",
		Example: xyRing + ">>> Curve(x^2 + y^2).is_irreducible()\nTrue",
		Func:    func(ctx context.Context, c *curve.Curve) bool { return len(eval.Must(c.Components(ctx))) == 1 },
	}, {
		Name: "hessian", Params: "f", Help: "The determinant of the second derivatives of a polynomial.",
		Example: xyzRing + ">>> hessian(x^3 + y^3 + z^3)\n216*x*y*z", Func: curve.Hessian,
	}, {
		Name: "hessian", Aliases: []string{"hessian_curve"}, Params: "C", Help: "The projective curve of the Hessian of a curve.",
		Example: cuspidalCubic + ">>> hessian(C)\nCurve(24*x*y^2)",
		Func: func(ctx context.Context, c *curve.Curve) (*curve.Curve, error) {
			return curve.New(eval.Must(curve.Hessian(ctx, c.Closure().Poly())))
		},
	}}
}

func planePointCommands() []Command {
	return []Command{{
		Name: "point", Params: "C, coordinates", MethodOnly: true, Help: "A point of a curve, as `C(x, y)` gives it.",
		Example: cuspidalCubic + ">>> C.point([4, 8])\n(4, 8)",
		Func:    func(ctx context.Context, c *curve.Curve, p curve.Point) (curve.Point, error) { return c.Point(ctx, p) },
	}, {
		Name: "rational_points", Aliases: []string{"points"}, Params: "C, bound=0, F=None",
		Help: "The points of a curve over its ground field, or over F: all of them over a finite field, and over QQ those of " +
			"height at most `bound`. An affine curve has only affine points.",
		Example: cuspidalCubic + ">>> C.rational_points(bound=8)\n[(0, 0), (1/4, -1/8), (1/4, 1/8), (1, -1), (1, 1), (4, -8), (4, 8)]",
		Func: func(ctx context.Context, c *curve.Curve, bound int, k field.Ring) ([]curve.Point, error) {
			if k != nil {
				c = eval.Must(c.Over(k))
			}
			return c.RationalPoints(ctx, bound)
		},
	}, {
		Name: "multiplicity", Params: "C, p", Help: "The multiplicity of a curve at a point on it.",
		Example: cuspidalCubic + ">>> C.multiplicity((0, 0))\n2",
		Func:    func(ctx context.Context, c *curve.Curve, p curve.Point) (int, error) { return c.Multiplicity(ctx, p) },
	}, {
		Name: "tangents", Params: "C, p, factor=True",
		Help: "The tangent lines at a point of a curve, each once. Conjugate lines stay together in one polynomial. With " +
			"`factor=False` the list holds only the tangent cone.",
		Example: nodalCubic + ">>> C.tangents((0, 0))\n[x - y, x + y]", Func: tangentsAt,
	}, {
		Name: "tangent_line", Params: "C, p", Help: "The tangent at a smooth point, as a curve.",
		Example: cuspidalCubic + ">>> C.tangent_line((1, 1))\nCurve(3*x - 2*y - 1)",
		Func: func(ctx context.Context, c *curve.Curve, p curve.Point) (*curve.Curve, error) {
			if eval.Must(c.Multiplicity(ctx, p)) > 1 {
				return nil, eval.Errorf(eval.ValueError, "the curve is singular at %v; tangents gives all the lines there", p)
			}
			return curve.New(eval.Must(c.Tangents(ctx, p))[0])
		},
	}, {
		Name: "ideal", Params: "p", MethodOnly: true,
		Help:    "The prime ideal of a point and its conjugates. It is homogeneous for a projective point or one at infinity.",
		Example: cuspidalCubic + ">>> C(1, 1).ideal()\nideal(x - 1, y - 1)",
		Func:    func(ctx context.Context, p pointRecord) (*ideal.Ideal, error) { return p.Closed().Ideal(ctx) },
	}, {
		Name: "degree", Params: "p", Help: "The number of conjugates of a point.",
		Example: cuspidalCubic + ">>> C(ideal(x - 2, y^2 - 8)).degree()\n2", Func: func(p pointRecord) int { return p.Closed().Degree() },
	}, {
		Name: "coordinates", Params: "p", Help: "The coordinates of a point, or of one of its conjugates, in its residue field.",
		Example: cuspidalCubic + ">>> C(ideal(x - 2, y^2 - 8)).coordinates()\n(2, a)", Func: planeCoordinates,
	}, {
		Name: "residue_field", Params: "p", Help: "The field that the coordinates of a point generate.",
		Example: cuspidalCubic + ">>> C(1, 1).residue_field()\nQQ",
		Func: func(ctx context.Context, p pointRecord) (field.Ring, error) {
			k, _, err := p.Coordinates(ctx)
			return k, err
		},
	}, {
		Name: "point", Params: "record", MethodOnly: true, Help: "The point of a singularity, an intersection or a place.",
		Example: cuspidalCubic + ">>> singularities(C)[0].point()\n(0, 0)", Func: pointRecord.Closed,
	}, {
		Name: "is_at_infinity", Params: "p", Help: "Whether the third projective coordinate of a point is 0.",
		Example: cuspidalCubic + ">>> C(0, 1, 0).is_at_infinity()\nTrue", Func: func(p pointRecord) bool { return p.Closed().IsAtInfinity() },
	}}
}
