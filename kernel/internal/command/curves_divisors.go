package command

import (
	"context"
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra/curve"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

const ellipticCubic = xyRing + ">>> C = Curve(y^2 - x^3 - 1)\n>>> P, O = C(2, 3), C(0, 1, 0)\n"

func showPlace(p *curve.Place) display.Formula {
	parts := []any{display.TeX("[", "["), showPlanePoint(p.Point)}
	if p.Branch > 0 {
		parts = append(parts, fmt.Sprint(", branch ", p.Branch))
	}
	return display.Join(append(parts, display.TeX("]", "]"))...)
}

func showDivisor(d curve.Divisor) display.Formula {
	var parts []any
	for _, term := range d.Terms() {
		if term.Multiplicity < 0 && len(parts) == 0 {
			parts = append(parts, display.TeX("-", "-"))
		} else if term.Multiplicity < 0 {
			parts = append(parts, display.Operator(" - ", "-"))
		} else if len(parts) > 0 {
			parts = append(parts, display.Operator(" + ", "+"))
		}
		if size := max(term.Multiplicity, -term.Multiplicity); size > 1 {
			parts = append(parts, size, display.TeX("*", `\,`))
		}
		parts = append(parts, showPlace(term.Place))
	}
	if parts == nil {
		return display.Int(0)
	}
	return display.Join(parts...)
}

// placeOfPoint returns the place at a point that was found on a curve.
func placeOfPoint(ctx context.Context, p curve.Point) (*curve.Place, error) {
	return curveOfPoint(p).Place(ctx, p)
}

func curveOfPoint(p curve.Point) *curve.Curve {
	if p.Curve() == nil {
		eval.Raise(eval.ValueError, "the point %v was made in the plane; C(p) makes it a point of the curve C", p)
	}
	return p.Curve()
}

func divisorOfPlace(ctx context.Context, p *curve.Place, multiplicity int) (curve.Divisor, error) {
	return p.Curve().Divisor(ctx, curve.Term{Place: p, Multiplicity: multiplicity})
}

func placeOn(t *eval.Thread, c *curve.Curve, v Value) (place *curve.Place) {
	if p, ok := v.(*curve.Place); ok {
		return p
	}
	ctx, p := t.Context(), pointInPlane(t, c.Plane(), v)
	t.Detach(func() { place = eval.Must(c.Place(ctx, p)) })
	return place
}

// divisorOn reads a divisor, a place, a point, a function, another curve, or a list of places and of
// pairs of a multiplicity and a place.
func divisorOn(t *eval.Thread, c *curve.Curve, v Value) (d curve.Divisor) {
	ctx := t.Context()
	var terms []curve.Term
	if n, isNumber := eval.AsInteger(v); isNumber && n.IsZero() {
		v = eval.Tuple{}
	}
	switch v := v.(type) {
	case curve.Divisor:
		terms = v.Terms()
	case pointRecord:
		terms = []curve.Term{{Place: placeOn(t, c, v), Multiplicity: 1}}
	case *curve.Curve:
		t.Detach(func() { d = eval.Must(c.Section(ctx, v)) })
		return d
	case *eval.Dict:
		for p, m := range v.All() {
			terms = append(terms, curve.Term{Place: placeOn(t, c, p), Multiplicity: mustBe[int](t, nil, m)})
		}
	default:
		if field.RingOf(v) != nil {
			t.Detach(func() { d = eval.Must(c.PrincipalDivisor(ctx, v.(field.Element))) })
			return d
		}
		for item := range t.Each(v) {
			p, m := weightedPoint(t, item)
			terms = append(terms, curve.Term{Place: placeOn(t, c, p), Multiplicity: m})
		}
	}
	t.Detach(func() { d = eval.Must(c.Divisor(ctx, terms...)) })
	return d
}

// weightedPoint reads a point, or a pair of a point and a multiplicity in either order.
func weightedPoint(t *eval.Thread, item Value) (point Value, multiplicity int) {
	if is[eval.Tuple](item) || is[*eval.List](item) {
		if pair := t.Items(item); len(pair) == 2 {
			for i, v := range pair {
				if field.RingOf(v) == nil {
					return v, mustBe[int](t, nil, pair[1-i])
				}
			}
		}
	}
	return item, 1
}

func addDivisors(sign int) any {
	return func(ctx context.Context, d, e curve.Divisor) (curve.Divisor, error) { return d.Add(ctx, sign, e) }
}

func scaleDivisor(ctx context.Context, n int, d curve.Divisor) (curve.Divisor, error) {
	return eval.Must(d.Curve().Divisor(ctx)).Add(ctx, n, d)
}

func negateDivisor(ctx context.Context, d curve.Divisor) (curve.Divisor, error) {
	return scaleDivisor(ctx, -1, d)
}

// divisorOperators serve divisors, places and points of curves alike.
func divisorOperators() []Operator {
	return []Operator{
		{"+", addDivisors(1)}, {"-", addDivisors(-1)}, {"*", scaleDivisor},
		{"*", func(ctx context.Context, d curve.Divisor, n int) (curve.Divisor, error) {
			return scaleDivisor(ctx, n, d)
		}},
		{"+", func(start int, d curve.Divisor) Value { // for sum
			if start != 0 {
				return nil
			}
			return d
		}},
	}
}

func equalDivisors(t *eval.Thread, d curve.Divisor, other Value) bool {
	if n, ok := eval.AsInteger(other); ok {
		return n.IsZero() && len(d.Terms()) == 0
	}
	if !is[curve.Divisor](other) && !is[*curve.Place](other) {
		return false
	}
	difference, err := d.Add(t.Context(), -1, mustBe[curve.Divisor](t, nil, other))
	t.Poll()
	return err == nil && len(difference.Terms()) == 0
}

func init() {
	register(Topic{
		Name: "divisors", Title: "Divisors on curves",
		Intro: "A place is a branch of a plane curve, with its conjugates. It is written as its centre in square brackets. Divisors " +
			"add and subtract, `D <= E` compares them, and a place or a point such as `C(0, 0)` counts as one, as in `3*P - Q`. " +
			"A function on a projective curve is a quotient of forms of the same degree.",
		Classes: []AnyClass{Class[*curve.Place]{
			Name: "place", Show: func(p *curve.Place) display.Doc { return showPlace(p) },
			Equal: func(t *eval.Thread, p *curve.Place, other Value) bool {
				return equalDivisors(t, eval.Must(divisorOfPlace(t.Context(), p, 1)), other)
			},
			Hash:   func(p *curve.Place) string { return p.String() },
			Negate: negateDivisor, Operators: divisorOperators(),
		}, Class[curve.Point]{
			Negate: negateDivisor, Operators: divisorOperators(),
		}, Class[curve.Divisor]{
			Name: "divisor", Show: func(d curve.Divisor) display.Doc { return showDivisor(d) },
			Equal: equalDivisors, Truth: func(d curve.Divisor) bool { return len(d.Terms()) > 0 },
			Items: divisorPairs, Negate: negateDivisor,
			Operators: append(divisorOperators(), Operator{"<=", func(t *eval.Thread, small, large Value) bool {
				d, ok := small.(curve.Divisor)
				if !ok {
					d = large.(curve.Divisor)
				}
				return eval.Must(divisorOn(t, d.Curve(), large).Add(t.Context(), -1, divisorOn(t, d.Curve(), small))).IsEffective()
			}}),
		}},
		Converters: []any{
			placeOfPoint,
			func(ctx context.Context, p *curve.Place) (curve.Divisor, error) { return divisorOfPlace(ctx, p, 1) },
			func(ctx context.Context, p curve.Point) (curve.Divisor, error) {
				place, err := placeOfPoint(ctx, p)
				if err != nil {
					return curve.Divisor{}, err
				}
				return divisorOfPlace(ctx, place, 1)
			},
		},
		Commands: slices.Concat(placeCommands(), curveDivisorCommands(), riemannRochCommands()),
	})
}

func divisorPairs(d curve.Divisor) (pairs []Pair[*curve.Place, int]) {
	for _, term := range d.Terms() {
		pairs = append(pairs, Pair[*curve.Place, int]{term.Place, term.Multiplicity})
	}
	return pairs
}

func placeCommands() []Command {
	return []Command{{
		Name: "places_on", Aliases: []string{"places_at"}, Params: "C, p", Help: "The places of a curve whose centre is a given point.",
		Example: nodalCubic + ">>> C.places_on((0, 0))\n[[(0, 0), branch 1], [(0, 0), branch 2]]",
		Func: func(ctx context.Context, c *curve.Curve, p curve.Point) ([]*curve.Place, error) {
			return c.PlacesOn(ctx, p)
		},
	}, {
		Name: "places", Params: "p", MethodOnly: true, Help: "The places whose centre is a given point of a curve.",
		Example: nodalCubic + ">>> len(C(0, 0).places())\n2",
		Func: func(ctx context.Context, p pointRecord) ([]*curve.Place, error) {
			return curveOfPoint(p.Closed()).PlacesOn(ctx, p.Closed())
		},
	}, {
		Name: "place", Params: "p", MethodOnly: true, Help: "The place at a point of a curve that has only one.",
		Example: cuspidalCubic + ">>> C(0, 0).place()\n[(0, 0)]",
		Func:    func(ctx context.Context, p curve.Point) (*curve.Place, error) { return placeOfPoint(ctx, p) },
	}, {
		Name: "place", Params: "C, p", Help: "The place of a curve at a point that has only one.",
		Example: cuspidalCubic + ">>> place(C, (1, 1))\n[(1, 1)]", Func: placeOn,
	}, {
		Name: "places", Params: "C, degree=1", Help: "All places of a given degree of a curve over a finite field.",
		Example: ">>> R = GF(2)[x, y]\n>>> Curve(y^2 + y - x^3).places()\n[[(0, 0)], [(0, 1)], [(0 : 1 : 0)]]",
		Func: func(ctx context.Context, c *curve.Curve, degree int) ([]*curve.Place, error) {
			return c.Places(ctx, degree)
		},
	}, {
		Name: "places_at_infinity", Params: "C", Help: "The places of a curve on the line z = 0.",
		Example: nodalCubic + ">>> C.places_at_infinity()\n[[(0 : 1 : 0)]]",
		Func:    func(ctx context.Context, c *curve.Curve) ([]*curve.Place, error) { return c.PlacesAtInfinity(ctx) },
	}, {
		Name: "degree", Params: "place", Help: "The degree of the residue field of a place.",
		Example: xyRing + ">>> Curve(y^2 + x^2 - x^3).place((0, 0)).degree()\n2", Func: (*curve.Place).Degree,
	}, {
		Name: "residue_field", Params: "place", Help: "The field over which one of the conjugate branches of a place is defined.",
		Example: cuspidalCubic + ">>> C.place((0, 0)).residue_field()\nQQ",
		Func:    func(ctx context.Context, p *curve.Place) (field.Ring, error) { return p.Field(ctx) },
	}, {
		Name: "valuation", Params: "place, f", Help: "The order of a rational function at a place.",
		Example: cuspidalCubic + ">>> C.place((0, 0)).valuation(y/x^2)\n-1",
		Func:    func(ctx context.Context, p *curve.Place, f field.Element) (int, error) { return p.Valuation(ctx, f) },
	}, {
		Name: "puiseux", Params: "C, p=None, terms=5",
		Help: "For each place at a point, by default the origin, the pair of series x(t), y(t) over its residue field. Here x is its " +
			"value at the point plus c*t^e, with c = 1 if the field allows it, and y has the given number of terms unless it ends " +
			"before. The characteristic must not divide e; see `local_expansion`.",
		Example: nodalCubic + ">>> puiseux(C, (0, 0), 3)\n[(t, -1/8*t^3 + 1/2*t^2 + t), (t, 1/8*t^3 - 1/2*t^2 - t)]",
		Func: func(ctx context.Context, c *curve.Curve, p Optional[curve.Point], terms int) (branches [][2]*poly.Poly) {
			for _, place := range eval.Must(c.PlacesOn(ctx, pointOrOrigin(ctx, c, p))) {
				branches = append(branches, eval.Must(place.Puiseux(ctx, terms)))
			}
			return branches
		},
	}, {
		Name: "local_expansion", Params: "place, precision=10",
		Help:    "The coordinates at a place as series in a local parameter t, modulo t^precision, in any characteristic.",
		Example: cuspidalCubic + ">>> C.place((0, 0)).local_expansion(5)\n(t^2, t^3)",
		Func:    func(ctx context.Context, p *curve.Place, n int) ([2]*poly.Poly, error) { return p.Expansion(ctx, n) },
	}}
}

func curveDivisorCommands() []Command {
	return []Command{{
		Name: "divisor", Params: "C, terms",
		Help: "The divisor of a list of pairs `(multiplicity, point)`, in which a place may stand for a point and must do so at a " +
			"point with several; or that of a rational function; or the one that another curve cuts out.",
		Example: ellipticCubic + ">>> C.divisor([(2, (0, 1)), (-1, P)])\n2*[(0, 1)] - [(2, 3)]", Func: divisorOn,
	}, {
		Name: "divisor", Params: "place, multiplicity=1", Help: "A multiple of a place.",
		Example: ellipticCubic + ">>> P.place().divisor(2)\n2*[(2, 3)]", Func: divisorOfPlace,
	}, {
		Name: "principal_divisor", Aliases: []string{"divisor_of_function"}, Params: "C, f", Help: "The zeros less the poles of a rational function.",
		Example: ellipticCubic + ">>> principal_divisor(C, y - 1)\n3*[(0, 1)] - 3*[(0 : 1 : 0)]",
		Func: func(ctx context.Context, c *curve.Curve, f field.Element) (curve.Divisor, error) {
			return c.PrincipalDivisor(ctx, f)
		},
	}, {
		Name: "canonical_divisor", Params: "C", Help: "The divisor of dx/f_y, where f is the equation of the curve at z = 1.",
		Example: nodalCubic + ">>> canonical_divisor(C)\n-[(0, 0), branch 1] - [(0, 0), branch 2]",
		Func:    func(ctx context.Context, c *curve.Curve) (curve.Divisor, error) { return c.CanonicalDivisor(ctx) },
	}, {
		Name: "degree", Params: "D", Help: "The degree of a divisor.", Example: ellipticCubic + ">>> degree(3*P - O)\n2", Func: curve.Divisor.Degree,
	}, {
		Name: "support", Params: "D", Help: "The places that occur in a divisor.",
		Example: ellipticCubic + ">>> (3*P - O).support()\n[[(2, 3)], [(0 : 1 : 0)]]", Func: curve.Divisor.Support,
	}, {
		Name: "list", Params: "D", MethodOnly: true, Help: "The pairs of a place and its multiplicity in a divisor.",
		Example: ellipticCubic + ">>> (3*P).list()\n[([(2, 3)], 3)]", Func: divisorPairs,
	}, {
		Name: "multiplicity", Aliases: []string{"coefficient", "valuation"}, Params: "D, place", Help: "The multiplicity of a place in a divisor.",
		Example: ellipticCubic + ">>> (3*P - O).multiplicity(O)\n-1",
		Func: func(t *eval.Thread, d curve.Divisor, p Value) (int, error) {
			return d.Multiplicity(t.Context(), placeOn(t, d.Curve(), p))
		},
	}, {
		Name: "is_effective", Params: "D", Help: "Whether no multiplicity of a divisor is negative.",
		Example: ellipticCubic + ">>> (P - O).is_effective()\nFalse", Func: curve.Divisor.IsEffective,
	}, {
		Name: "numerator", Params: "D", Help: "The positive part of a divisor.",
		Example: ellipticCubic + ">>> (P - O).numerator()\n[(2, 3)]", Func: curve.Divisor.Zeros,
	}, {
		Name: "denominator", Params: "D", Help: "The negative part of a divisor, with its sign changed.",
		Example: ellipticCubic + ">>> (P - O).denominator()\n[(0 : 1 : 0)]", Func: curve.Divisor.Poles,
	}}
}

func riemannRochCommands() []Command {
	return []Command{{
		Name: "riemann_roch_basis", Params: "C, D",
		Help:    "A basis of L(D), the functions f with div(f) + D >= 0, on an absolutely irreducible curve. D is read as by `divisor`.",
		Example: ellipticCubic + ">>> riemann_roch_basis(C, [(4, O)])\n[1, x, x^2, y]",
		Func: func(t *eval.Thread, c *curve.Curve, given Value) (basis []*poly.Fraction) {
			ctx, d := t.Context(), divisorOn(t, c, given)
			t.Detach(func() { basis = eval.Must(d.Basis(ctx)) })
			return basis
		},
	}, {
		Name: "basis_function_space", Aliases: []string{"riemann_roch_basis"}, Params: "D", Help: "A basis of L(D).",
		Example: ellipticCubic + ">>> (P + O).basis_function_space()\n[1, (y + 3)/(x - 2)]",
		Func:    func(ctx context.Context, d curve.Divisor) ([]*poly.Fraction, error) { return d.Basis(ctx) },
	}, {
		Name: "dimension", Params: "D", Help: "The dimension of L(D).", Example: ellipticCubic + ">>> dimension(P - O)\n0",
		Func: func(ctx context.Context, d curve.Divisor) (int, error) { return d.Dimension(ctx) },
	}, {
		Name: "is_principal", Params: "D", Help: "Whether a divisor is that of a function.",
		Example: ellipticCubic + ">>> [n for n in [1..6] if (n*(P - O)).is_principal()]\n[6]",
		Func:    func(ctx context.Context, d curve.Divisor) bool { return eval.Must(d.Function(ctx)) != nil },
	}, {
		Name: "is_linearly_equivalent", Params: "D, E", Help: "Whether the difference of two divisors is principal.",
		Example: ellipticCubic + ">>> is_linearly_equivalent(2*P, C(0, 1) + O)\nTrue",
		Func: func(ctx context.Context, d, e curve.Divisor) bool {
			return eval.Must(eval.Must(d.Add(ctx, -1, e)).Function(ctx)) != nil
		},
	}, {
		Name: "gaps", Aliases: []string{"gap_sequence"}, Params: "C, p=None",
		Help:    "The Weierstrass gaps at a point or place, or at a general point: the pole orders that no function with its only pole there has.",
		Example: fermatQuartic + ">>> gaps(C), gaps(C, (0, 1, 1))\n([1, 2, 3], [1, 2, 5])",
		Func: func(t *eval.Thread, c *curve.Curve, p Value) ([]int, error) {
			if p == eval.None {
				return c.Gaps(t.Context())
			}
			return placeOn(t, c, p).Gaps(t.Context())
		},
	}, {
		Name: "gaps", Aliases: []string{"gap_sequence"}, Params: "place", Help: "The Weierstrass gaps at a place.",
		Example: fermatQuartic + ">>> C(0, 1, 1).place().gaps()\n[1, 2, 5]",
		Func:    func(ctx context.Context, p *curve.Place) ([]int, error) { return p.Gaps(ctx) },
	}}
}
