package command

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/curve"
	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

const kleinOverTwo = ">>> R = GF(2)[x, y, z]\n>>> C = Curve(x^3*y + y^3*z + z^3*x)\n"

// parametrizationCommand gives a plain tuple. A cell that ends in the call says why the field has grown.
func parametrizationCommand(command string) any {
	return func(t *eval.Thread, c *curve.Curve, name string) Value {
		var p curve.Parametrization
		var coordinates eval.Tuple
		ctx, name := t.Context(), variableNames(t, eval.Int(1), name)[0]
		t.Detach(func() {
			p = eval.Must(c.Parametrize(ctx, name))
			x, y, z := p.Coordinates[0], p.Coordinates[1], p.Coordinates[2]
			if coordinates = (eval.Tuple{x, y, z}); !c.Plane().IsProjective() {
				k := poly.FractionsOf(z.Ring())
				coordinates = eval.Tuple{eval.Must(k.Quotient(ctx, x, z)), eval.Must(k.Quotient(ctx, y, z))}
			}
		})
		if k := p.Coordinates[0].Ring().Base(); p.Unsettled {
			t.Out.Warn("No rational point was found, so the parametrization lies over a quadratic extension. One over the ground field may exist.")
		} else if p.Obstruction != nil {
			t.Derive(command, func() Value {
				completion := display.Join("the ", *p.Obstruction, "-adic numbers")
				if p.Obstruction.IsZero() {
					completion = display.Words("the real numbers")
				}
				return display.Stack{document(t, coordinates),
					display.Note("The smooth model has no point over ", completion, ", so the coefficients lie in ", showRing(k), ".")}
			})
		}
		return coordinates
	}
}

func genusOneMap(t *eval.Thread, c *curve.Curve, p Value) (e *elliptic.Curve, functions [2]*poly.Fraction) {
	var origin *curve.Place
	if p != eval.None {
		origin = placeOn(t, c, p)
	}
	ctx := t.Context()
	t.Detach(func() { e, functions = eval.Must2(c.Weierstrass(ctx, origin)) })
	return e, functions
}

func weierstrassModel(t *eval.Thread, c *curve.Curve, p Value) *elliptic.Curve {
	e, _ := genusOneMap(t, c, p)
	return e
}

func pluckerNumbers(t *eval.Thread, c *curve.Curve) *eval.Dict {
	p, numbers := eval.Must(c.Plucker(t.Context())), &eval.Dict{}
	for i, n := range []int{p.Degree, p.Class, p.Genus, p.Nodes, p.Cusps, p.Bitangents, p.Flexes} {
		numbers.Set(t, []string{"degree", "class", "genus", "nodes", "cusps", "bitangents", "flexes"}[i], eval.Int(n))
	}
	return numbers
}

// curvePointMethod makes a command on a curve and a point into a method of the points of curves.
func curvePointMethod(name, example string) Command {
	return Command{
		Name: name, Params: "p", MethodOnly: true, Help: "`C." + name + "(p)`, for a point p of the curve C.", Example: nodalCubic + example,
		Func: func(t *eval.Thread, p curve.Point) Value { return t.Call(t.Attribute(curveOfPoint(p), name), p) },
	}
}

func init() {
	register(Topic{Name: "curves", Title: "Plane curves", Commands: slices.Concat(curveModelCommands(), zetaCommands(), []Command{
		curvePointMethod("multiplicity", ">>> C(0, 0).multiplicity()\n2"),
		curvePointMethod("tangents", ">>> C(-1, 0).tangents()\n[x + 1]"),
		curvePointMethod("is_singular", ">>> C(0, 0).is_singular()\nTrue"),
		curvePointMethod("is_ordinary_singularity", ">>> C(0, 0).is_ordinary_singularity()\nTrue"),
	})})
}

func curveModelCommands() []Command {
	return []Command{{
		Name: "dual_curve", Aliases: []string{"dual"}, Params: "C",
		Help:    "The projective curve of the tangent lines. The point (a : b : c) stands for the line a*x + b*y + c*z = 0.",
		Example: cuspidalCubic + ">>> dual_curve(C)\nCurve(4*x^3 + 27*y^2*z)",
		Func:    func(ctx context.Context, c *curve.Curve) (*curve.Curve, error) { return c.Dual(ctx) },
	}, {
		Name: "plucker_numbers", Params: "C",
		Help: "The numbers in Plücker's formulas, as a dict. A singular point counts as multiplicity less branches cusps, and the " +
			"rest of its delta as nodes. Flexes and bitangents are counted so on the dual curve.",
		Example: nodalCubic + ">>> plucker_numbers(C)\n{'degree': 3, 'class': 4, 'genus': 0, 'nodes': 1, 'cusps': 0, 'bitangents': 0, 'flexes': 3}",
		Func:    pluckerNumbers,
	}, {
		Name: "cremona", Aliases: []string{"quadratic_transform", "quadratic_transformation"}, Params: "C, triangle=[]",
		Help: "The strict transform of the projective closure under (x : y : z) -> (y*z : x*z : x*y). A list of three rational " +
			"points is first moved to the vertices of the coordinate triangle. `ordinary_model` repeats this.",
		Example: xyzRing + ">>> cremona(Curve(x + y + z))\nCurve(x*y + x*z + y*z)",
		Func: func(ctx context.Context, c *curve.Curve, triangle []curve.Point) (*curve.Curve, error) {
			return c.Cremona(ctx, triangle...)
		},
	}, {
		Name: "cremona_resolution", Params: "C",
		Help: "The projective closure and a chain of its quadratic transforms, of which the last has only ordinary singular " +
			"points. The ground field grows if a point to be blown up is not rational, or a finite field is too small.",
		Example: cuspidalCubic + ">>> [degree(D) for D in cremona_resolution(C)]\n[3, 3]",
		Func:    func(ctx context.Context, c *curve.Curve) ([]*curve.Curve, error) { return c.OrdinaryModels(ctx) },
	}, {
		Name: "ordinary_model", Params: "C", Help: "A birational curve with only ordinary singular points: the end of `cremona_resolution`.",
		Example: cuspidalCubic + ">>> all(s.is_ordinary() for s in singularities(ordinary_model(C)))\nTrue",
		Func: func(ctx context.Context, c *curve.Curve) *curve.Curve {
			models := eval.Must(c.OrdinaryModels(ctx))
			return models[len(models)-1]
		},
	}, {
		Name: "parametrization", Params: "C, name='t'",
		Help: "A birational parametrization of a curve of genus 0: two rational functions, or three polynomials for a projective " +
			"curve. Over QQ and finite fields it lies over the ground field if any does. Otherwise it lies over a quadratic " +
			"extension, and a cell that ends in the call names a completion of QQ without a point. Over a number field a warning " +
			"says when the extension may not be needed.",
		Example: nodalCubic + ">>> parametrization(C)\n(t^2 - 1, t^3 - t)", Func: parametrizationCommand("parametrization"),
	}, {
		Name: "rational_parameterization", Params: "C, name='t'", Help: "Sage's name for `parametrization`.",
		Example: cuspidalCubic + ">>> C.rational_parameterization()\n(t^2, t^3)", Func: parametrizationCommand("rational_parameterization"),
	}, {
		Name: "weierstrass_model", Aliases: []string{"weierstrass_form"}, Params: "C, p=None",
		Help:    "An elliptic curve birational to a curve of genus 1, whose zero is the rational point or place p. Without p a short search finds one.",
		Example: xyRing + ">>> weierstrass_model(Curve(y^2 - x^4 - 1), (0, 1))\nEllipticCurve([0, 0, 0, -4, 0])", Func: weierstrassModel,
	}, {
		Name: "EllipticCurve", Params: "C, p=None", FunctionOnly: true, Help: "The `weierstrass_model` of a plane curve of genus 1.",
		Example: xyRing + ">>> EllipticCurve(Curve(x^3 + y^3 - 1), (1, 0)).conductor()\n27", Func: weierstrassModel,
	}, {
		Name: "weierstrass_map", Params: "C, p=None", Help: "The `weierstrass_model`, and its two coordinates as functions on the curve.",
		Example: xyRing + ">>> weierstrass_map(Curve(y^2 - x^3 - 64))\n(EllipticCurve([0, 0, 0, 0, 1]), (1/4*x, 1/8*y))", Func: genusOneMap,
	}}
}

func zetaCommands() []Command {
	return []Command{{
		Name: "count_points", Params: "C, n=1",
		Help:    "The numbers of points of the plane curve itself, affine or projective, over the extensions of degree 1 to n of a finite field.",
		Example: kleinOverTwo + ">>> C.count_points(3)\n[3, 5, 24]",
		Func: func(ctx context.Context, c *curve.Curve, n int) []int {
			counts := []int{eval.Must(c.CountPoints(ctx, n))} // first, since it may be out of reach
			for i := n - 1; i > 0; i-- {
				counts = append(counts, eval.Must(c.CountPoints(ctx, i)))
			}
			slices.Reverse(counts)
			return counts
		},
	}, {
		Name: "number_of_rational_points", Params: "C, r=1", Help: "The number of points of the smooth model over the extension of degree r of a finite field.",
		Example: kleinOverTwo + ">>> C.number_of_rational_points(30)\n1073711558",
		Func:    func(ctx context.Context, c *curve.Curve, r int) (integer.Int, error) { return c.CountPlaces(ctx, r) },
	}, {
		Name: "L_polynomial", Params: "C, name='t'",
		Help:    "The numerator of the zeta function of the smooth model. It counts points, so q^g must be at most 2^24.",
		Example: kleinOverTwo + ">>> L_polynomial(C)\n8*t^6 + 5*t^3 + 1",
		Func: func(t *eval.Thread, c *curve.Curve, name string) (*poly.Poly, error) {
			return c.LPolynomial(t.Context(), variableNames(t, eval.Int(1), name)[0])
		},
	}, {
		Name: "zeta_function", Params: "C, name='t'", Help: "The zeta function of the smooth model of a curve over a finite field.",
		Example: kleinOverTwo + ">>> zeta_function(C)\n(4*t^6 + 5/2*t^3 + 1/2)/(t^2 - 3/2*t + 1/2)",
		Func: func(t *eval.Thread, c *curve.Curve, name string) (field.Element, error) {
			return c.Zeta(t.Context(), variableNames(t, eval.Int(1), name)[0])
		},
	}, {
		Name: "hasse_weil_bounds", Aliases: []string{"hasse_weil_bound"}, Params: "C, r=1",
		Help:    "The least and greatest number of points that the Hasse-Weil bound allows the smooth model over the extension of degree r.",
		Example: kleinOverTwo + ">>> hasse_weil_bounds(C, 3)\n(0, 25)",
		Func: func(ctx context.Context, c *curve.Curve, r int) (low, high integer.Int, err error) {
			return c.HasseWeil(ctx, r)
		},
	}}
}
