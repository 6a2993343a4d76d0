package command

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
	"github.com/bezout-cas/bezout/kernel/internal/syntax"
)

func init() {
	register(Topic{
		Name: ellipticTopic, Title: ellipticTitle,
		Classes: []AnyClass{Class[elliptic.Point]{
			Name: "point of an elliptic curve", Negate: elliptic.Point.Neg, Compare: elliptic.Compare,
			Equal: func(P elliptic.Point, other Value) bool {
				Q, ok := other.(elliptic.Point)
				return ok && P.Equal(Q) || isIntegerZero(other) && P.IsIdentity()
			},
			Hash:  elliptic.Point.String,
			Truth: func(P elliptic.Point) bool { return !P.IsIdentity() },
			Items: func(P elliptic.Point) []field.Element { c := P.Projective(); return c[:] },
			Operators: []Operator{
				{syntax.Add, func(a, b Value) Value { return combineEllipticPoints(a, b, elliptic.Point.Add) }},
				{syntax.Sub, func(a, b Value) Value { return combineEllipticPoints(a, b, elliptic.Point.Sub) }},
				{syntax.Mul, withContextAnd(elliptic.Point.Mul)},
				{syntax.Mul, func(ctx context.Context, n integer.Int, P elliptic.Point) (elliptic.Point, error) {
					return P.Mul(ctx, n)
				}},
			},
		}, Class[*elliptic.Group]{
			Name: "finite group of points", Show: showPointGroup, Items: withContext((*elliptic.Group).Points),
			Len: (*elliptic.Group).Order, Truth: func(*elliptic.Group) bool { return true },
			Contains: func(ctx context.Context, G *elliptic.Group, P elliptic.Point) bool {
				return P.Curve().Equal(G.Curve) && !eval.Must(P.Order(ctx)).IsZero()
			},
		}},
		Converters: []any{
			func(E Receiver[*elliptic.Curve], coordinates []field.Element) (elliptic.Point, error) {
				return E.Value.Point(coordinates...)
			},
		},
		Commands: slices.Concat(ellipticPointCommands(), ellipticGroupCommands()),
	})
}

func ellipticPointCommands() []Command {
	const point = ">>> P = EllipticCurve([-1, 1])(1, 1)\n"
	return []Command{{
		Name: "point", Params: "E, coordinates", MethodOnly: true, Help: "The same as E(coordinates).",
		Example: ">>> EllipticCurve([-1, 1]).point([1, 1])\n(1 : 1 : 1)",
		Func:    func(t *eval.Thread, E *elliptic.Curve, v Value) elliptic.Point { return ellipticPoint(t, E, v) },
	}, {
		Name: "zero", Params: "E", MethodOnly: true, Help: "The point at infinity.",
		Example: ">>> EllipticCurve([-1, 1]).zero()\n(0 : 1 : 0)", Func: (*elliptic.Curve).Zero,
	}, {
		Name: "xy", Params: "P", MethodOnly: true, Help: "The affine coordinates of a point.",
		Example: point + ">>> (8*P).xy()\n(19/25, -103/125)", Func: affineCoordinates,
	}, {
		Name: "x", Params: "P", MethodOnly: true, Help: "The first affine coordinate of a point.",
		Example: point + ">>> (8*P).x()\n19/25", Func: func(P elliptic.Point) field.Element { return affineCoordinates(P)[0] },
	}, {
		Name: "y", Params: "P", MethodOnly: true, Help: "The second affine coordinate of a point.",
		Example: point + ">>> (8*P).y()\n-103/125", Func: func(P elliptic.Point) field.Element { return affineCoordinates(P)[1] },
	}, {
		Name: "curve", Aliases: []string{"scheme"}, Params: "P", MethodOnly: true, Help: "The curve that a point lies on.",
		Example: point + ">>> P.curve()\nEllipticCurve([0, 0, 0, -1, 1])", Func: elliptic.Point.Curve,
	}, {
		Name: "is_zero", Params: "P", Help: "Whether a point is the point at infinity.",
		Example: point + ">>> (P - P).is_zero()\nTrue", Func: elliptic.Point.IsIdentity,
	}, {
		Name: "is_on_curve", Params: "E, x, y", Help: "Whether (x, y) satisfies the equation.",
		Example: ">>> EllipticCurve([-1, 1]).is_on_curve(3, 5)\nTrue",
		Func:    func(E *elliptic.Curve, x, y field.Element) bool { _, err := E.Point(x, y); return err == nil },
	}, {
		Name: "lift_x", Params: "E, x, all=False",
		Help:    "A point with the given x: over QQ the one with the larger y. With all=True, the list of them, which may be empty.",
		Example: ">>> EllipticCurve([-1, 1]).lift_x(3, all=True)\n[(3 : 5 : 1), (3 : -5 : 1)]", Func: liftAbscissa,
	}, {
		Name: "is_x_coord", Params: "E, x", Help: "Whether some point has the given x.",
		Example: ">>> EllipticCurve([-1, 1]).is_x_coord(2)\nFalse",
		Func: func(ctx context.Context, E *elliptic.Curve, x field.Element) bool {
			return len(eval.Must(E.Lift(ctx, x))) > 0
		},
	}, {
		Name: "order", Aliases: []string{"additive_order"}, Params: "P", Help: "The order of a point, which may be Infinity.",
		Example: ">>> EllipticCurve([-43, 166])(3, 8).order()\n7",
		Func: func(ctx context.Context, P elliptic.Point) Value {
			if order := eval.Must(P.Order(ctx)); !order.IsZero() {
				return order
			}
			return eval.Infinity
		},
	}, {
		Name: "has_finite_order", Aliases: []string{"is_finite_order"}, Params: "P", Help: "Whether a point is a torsion point.",
		Example: point + ">>> P.has_finite_order()\nFalse",
		Func:    func(ctx context.Context, P elliptic.Point) bool { return !eval.Must(P.Order(ctx)).IsZero() },
	}, {
		Name: "has_infinite_order", Params: "P", Help: "Whether no multiple of a point is zero.",
		Example: point + ">>> P.has_infinite_order()\nTrue",
		Func:    func(ctx context.Context, P elliptic.Point) bool { return eval.Must(P.Order(ctx)).IsZero() },
	}, {
		Name: "division_points", Params: "P, m", Help: "The points Q with m*Q = P, sorted.",
		Example: point + ">>> (6*P).division_points(3)\n[(-1 : 1 : 1)]", Func: withContextAnd(elliptic.Point.Divide),
	}, {
		Name: "is_divisible_by", Params: "P, m", Help: "Whether P is m times a point.",
		Example: point + ">>> (6*P).is_divisible_by(4)\nFalse",
		Func: func(ctx context.Context, P elliptic.Point, m integer.Int) bool {
			return len(eval.Must(P.Divide(ctx, m))) > 0
		},
	}, {
		Name: "weil_pairing", Params: "P, Q, n", Help: "The Weil pairing of two points killed by n: an n-th root of unity.",
		Example: ">>> E = EllipticCurve(GF(7), [0, 2])\n>>> E(0, 3).weil_pairing(E(3, 1), 3)\n4",
		Func: func(ctx context.Context, P, Q elliptic.Point, n integer.Int) (field.Element, error) {
			return P.WeilPairing(ctx, Q, n)
		},
	}}
}

func ellipticGroupCommands() []Command {
	const group = ">>> T = EllipticCurve([0, 5, 0, 4, 0]).torsion_subgroup()\n"
	return []Command{{
		Name: "torsion_subgroup", Params: "E", Help: "The group of points of finite order, over QQ or a number field.",
		Example: group + ">>> T.invariants()\n(2, 4)", Func: withContext((*elliptic.Curve).Torsion),
	}, {
		Name: "torsion_points", Params: "E", Help: "The points of finite order, sorted.",
		Example: ">>> EllipticCurve([0, 4]).torsion_points()\n[(0 : -2 : 1), (0 : 1 : 0), (0 : 2 : 1)]",
		Func: func(ctx context.Context, E *elliptic.Curve) ([]elliptic.Point, error) {
			return eval.Must(E.Torsion(ctx)).Points(ctx)
		},
	}, {
		Name: "torsion_order", Params: "E", Help: "The number of points of finite order.",
		Example: ">>> EllipticCurve([0, 1]).torsion_order()\n6",
		Func: func(ctx context.Context, E *elliptic.Curve) integer.Int {
			return eval.Must(E.Torsion(ctx)).Order()
		},
	}, {
		Name: "two_torsion_rank", Params: "E", Help: "The dimension over GF(2) of the points killed by 2.",
		Example: ">>> EllipticCurve([-1, 0]).two_torsion_rank()\n2",
		Func: func(ctx context.Context, E *elliptic.Curve) int {
			return len(eval.Must(E.Zero().Divide(ctx, integer.New(2)))) / 2
		},
	}, {
		Name: "invariants", Params: "G", Help: "The orders of the cyclic factors of a finite group of points, each dividing the next.",
		Example: group + ">>> T.invariants()\n(2, 4)", Func: func(G *elliptic.Group) TupleOf[integer.Int] { return G.Invariants() },
	}, {
		Name: "order", Aliases: []string{"cardinality"}, Params: "G", Help: "The number of points in a finite group of points.",
		Example: group + ">>> T.order()\n8", Func: (*elliptic.Group).Order,
	}, {
		Name: "gens", Params: "G", Help: "Independent generators of a finite group of points, the one of larger order first.",
		Example: group + ">>> T.gens()\n((-2 : 2 : 1), (-4 : 0 : 1))", Func: func(G *elliptic.Group) TupleOf[elliptic.Point] { return G.Gens },
	}, {
		Name: "gen", Params: "G, i=0", Help: "One generator of a finite group of points.", Example: group + ">>> T.gen(0)\n(-2 : 2 : 1)",
		Func: func(G *elliptic.Group, i int) elliptic.Point { return ellipticGenerator(G.Gens, i) },
	}, {
		Name: "ngens", Params: "G", Help: "The number of generators of a finite group of points.", Example: group + ">>> T.ngens()\n2",
		Func: func(G *elliptic.Group) int { return len(G.Gens) },
	}, {
		Name: "generator_orders", Params: "G", Help: "The orders of the generators of a finite group of points.",
		Example: group + ">>> T.generator_orders()\n(4, 2)", Func: func(G *elliptic.Group) TupleOf[integer.Int] { return G.Orders },
	}, {
		Name: "is_cyclic", Params: "G", Help: "Whether one point generates a finite group of points.", Example: group + ">>> T.is_cyclic()\nFalse",
		Func: func(G *elliptic.Group) bool { return len(G.Gens) < 2 },
	}, {
		Name: "points", Params: "G", Help: "All points of a finite group of points, sorted.",
		Example: group + ">>> len(T.points())\n8", Func: withContext((*elliptic.Group).Points),
	}, {
		Name: "element", Params: "P", MethodOnly: true, Help: "The point itself: the elements of a group of points are points.",
		Example: group + ">>> T.gen(0).element()\n(-2 : 2 : 1)", Func: func(P elliptic.Point) elliptic.Point { return P },
	}}
}

func isIntegerZero(v Value) bool {
	n, ok := v.(integer.Int)
	return ok && n.IsZero()
}

// combineEllipticPoints lets the integer 0 stand for the point at infinity, so that sum works.
func combineEllipticPoints(a, b Value, op func(P, Q elliptic.Point) elliptic.Point) Value {
	P, left := a.(elliptic.Point)
	Q, right := b.(elliptic.Point)
	switch {
	case left && right:
		return op(P, Q)
	case left && isIntegerZero(b):
		return P
	case right && isIntegerZero(a):
		return op(Q.Curve().Zero(), Q)
	}
	return nil
}

func ellipticPoint(t *eval.Thread, E *elliptic.Curve, args ...Value) elliptic.Point {
	if len(args) == 1 {
		if P, ok := args[0].(elliptic.Point); ok {
			return eval.Must(E.Import(P))
		}
		if isIntegerZero(args[0]) {
			return E.Zero()
		}
	}
	return eval.Must(E.Point(coordinatesIn(t, E.Field(), args)...))
}

func onEllipticCurve(t *eval.Thread, E *elliptic.Curve, v Value) bool {
	coordinates, ok := as[[]field.Element](t, nil, v)
	_, err := E.Point(coordinates...)
	return ok && err == nil || isIntegerZero(v)
}

func affineCoordinates(P elliptic.Point) [2]field.Element {
	if P.IsIdentity() {
		panic(eval.Errorf(eval.ZeroDivisionError, "the point at infinity has no affine coordinates"))
	}
	x, y := P.XY()
	return [2]field.Element{x, y}
}

func liftAbscissa(t *eval.Thread, E *elliptic.Curve, x Value, all bool) Value {
	abscissa := elementOf(t, E.Field(), x)
	points := eval.Must(E.Lift(t.Context(), abscissa))
	if E.IsRational() {
		slices.Reverse(points)
	}
	if all {
		return valueOf(t, points)
	}
	if len(points) == 0 {
		panic(eval.Errorf(eval.ValueError, "no point of the curve over %v has x = %v", E.Field(), abscissa))
	}
	return points[0]
}

func ellipticGenerator(gens []elliptic.Point, i int) elliptic.Point {
	if i < 0 || i >= len(gens) {
		panic(eval.Errorf(eval.IndexError, "the group has %s, numbered from 0", display.Count(len(gens), "generator")))
	}
	return gens[i]
}

// groupStructure typesets ℤ^rank with cyclic factors.
func groupStructure(rank int, orders []integer.Int) display.Formula {
	z := display.TeX("Z", `\mathbb{Z}`)
	var parts []any
	add := func(f display.Formula) {
		if len(parts) > 0 {
			parts = append(parts, display.Operator(" + ", ` \oplus `))
		}
		parts = append(parts, f)
	}
	if rank == 1 {
		add(z)
	} else if rank > 1 {
		add(display.Power(z, display.Int(rank)))
	}
	for _, n := range orders {
		add(display.Join(z, display.TeX("/", "/"), display.Math(n), display.TeX("", `\mathbb{Z}`)))
	}
	if len(parts) == 0 {
		return display.Int(0)
	}
	return display.Join(parts...)
}

func showPointGroup(G *elliptic.Group) display.Doc {
	if len(G.Gens) == 0 {
		return display.Words("the trivial group")
	}
	parts := []any{groupStructure(0, G.Orders), ", generated by ", G.Gens[0]}
	if len(G.Gens) > 1 {
		parts = append(parts, " and ", G.Gens[1])
	}
	return display.Join(parts...)
}
