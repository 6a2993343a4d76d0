package command

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/vectorfield"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

const (
	predatorPrey = xyRing + ">>> D = VectorField(x*(1 - y), y*(x - 1))\n"
	linearNode   = xyRing + ">>> s = singularities(VectorField(2*x, 3*y))\n"
)

func init() {
	register(Topic{
		Name: "vector-fields", Title: "Vector fields",
		Classes: []AnyClass{
			Class[*vectorfield.Field]{Name: "vector field", Show: showVectorField, Call: applyVectorField},
			Class[*vectorfield.DarbouxFunction]{Name: "Darboux function"},
			Class[fieldSingularities]{Name: "list of singular points", Show: fieldSingularities.show},
			Class[vectorfield.Singularity]{Name: "singular point", Show: func(s vectorfield.Singularity) display.Doc {
				return fieldSingularities{s}.table()
			}},
		},
		Converters: []any{
			func(d Receiver[*vectorfield.Field], f field.Element) (*poly.Poly, error) {
				return polynomialIn(d.Value.Ring(), f)
			},
		},
		Commands: []Command{{
			Name: "VectorField", Params: "a, b", FunctionOnly: true, Instance: is[*vectorfield.Field],
			Help: "The derivation a·∂/∂x + b·∂/∂y, for polynomials in two variables in characteristic 0. " +
				"`D(f)` applies it to a polynomial or a rational function.",
			Example: xyRing + ">>> D = VectorField(-y, x)\n>>> D(x), D(x^2 + y^2)\n(-y, 0)",
			Func: func(t *eval.Thread, a, b field.Element) (*vectorfield.Field, error) {
				r, ok := ringOfGenerators(t, []Value{a, b}).(*poly.Ring)
				if variables := t.RingVariables(); !ok && len(variables) > 0 {
					r, ok = field.RingOf(variables[0].Value).(*poly.Ring)
				}
				if !ok {
					return nil, eval.Errorf(eval.TypeError, "the components of a vector field are polynomials in two variables")
				}
				return vectorfield.New(eval.Must(polynomialIn(r, a)), eval.Must(polynomialIn(r, b)))
			},
		}, {
			Name: "components", Params: "D",
			Help: "The polynomials a and b.", Example: predatorPrey + ">>> D.components()\n(-x*y + x, x*y - y)",
			Func: (*vectorfield.Field).Components,
		}, {
			Name: "degree", Params: "D",
			Help: "The larger of the degrees of the components.", Example: predatorPrey + ">>> degree(D)\n2",
			Func: (*vectorfield.Field).Degree,
		}, {
			Name: "foliation_degree", Params: "D",
			Help: "The degree of the foliation of the projective plane: that of the field without common factors, less one " +
				"if the line at infinity is not invariant.",
			Example: xyRing + ">>> foliation_degree(VectorField(x, y))\n0",
			Func:    func(ctx context.Context, d *vectorfield.Field) (int, error) { return d.FoliationDegree(ctx) },
		}, {
			Name: "is_line_at_infinity_invariant", Aliases: []string{"line_at_infinity_is_invariant"}, Params: "D",
			Help: "Whether the line at infinity is invariant.", Example: predatorPrey + ">>> D.is_line_at_infinity_invariant()\nTrue",
			Func: (*vectorfield.Field).FixesInfinity,
		}, {
			Name: "divergence", Params: "D",
			Help: "The divergence of a vector field.", Example: predatorPrey + ">>> divergence(D)\nx - y",
			Func: (*vectorfield.Field).Divergence,
		}, {
			Name: "is_invariant", Params: "D, f",
			Help: "Whether the curve f = 0 is invariant: whether f divides D(f).", Example: predatorPrey + ">>> D.is_invariant(x + y)\nFalse",
			Func: func(ctx context.Context, d *vectorfield.Field, f *poly.Poly) (bool, error) {
				return d.IsInvariant(ctx, f)
			},
		}, {
			Name: "cofactor", Params: "D, f",
			Help: "The polynomial D(f)/f of an invariant curve.", Example: predatorPrey + ">>> cofactor(D, x*y)\nx - y",
			Func: func(ctx context.Context, d *vectorfield.Field, f *poly.Poly) (*poly.Poly, error) {
				return d.Cofactor(ctx, f)
			},
		}, {
			Name: "largest_invariant_factor", Params: "D, h",
			Help:    "The monic factor of h of highest degree that is invariant, found by gcds alone.",
			Example: predatorPrey + ">>> largest_invariant_factor(D, 3*x^2*(x + y))\nx^2",
			Func: func(ctx context.Context, d *vectorfield.Field, h *poly.Poly) (*poly.Poly, error) {
				return d.LargestInvariantFactor(ctx, h)
			},
		}, {
			Name: "darboux_polynomials", Params: "D, d, proof=False",
			Help: "The monic invariant curves of degree at most d that are irreducible over the base field, by degree. If there " +
				"are infinitely many, the error names the first integral. Each curve is verified; one could be missed only " +
				"if two random primes of 61 bits were both unlucky, a chance below 2^-64. `proof=True` rules that out, slowly.",
			Example: xyRing + ">>> darboux_polynomials(VectorField(-y + x*(1 - x^2 - y^2), x + y*(1 - x^2 - y^2)), 2)\n[x^2 + y^2 - 1, x^2 + y^2]",
			Func: func(ctx context.Context, d *vectorfield.Field, degree int, proof bool) (curves []*poly.Poly) {
				for _, f := range eval.Must(d.DarbouxPolynomials(ctx, degree, proof)) {
					curves = append(curves, f.Curve)
				}
				return curves
			},
		}, {
			Name: "darboux_pairs", Params: "D, d, proof=False",
			Help:    "The curves of `darboux_polynomials`, each with its cofactor.",
			Example: predatorPrey + ">>> darboux_pairs(D, 2)\n[(x, -y + 1), (y, x - 1)]",
			Func: func(ctx context.Context, d *vectorfield.Field, degree int, proof bool) (pairs [][2]*poly.Poly) {
				for _, f := range eval.Must(d.DarbouxPolynomials(ctx, degree, proof)) {
					pairs = append(pairs, [2]*poly.Poly{f.Curve, f.Cofactor})
				}
				return pairs
			},
		}, {
			Name: "rational_first_integral", Params: "D, d",
			Help:    "A rational function of least degree that is constant on trajectories, or None if there is none of degree at most d. Both answers are proved.",
			Example: xyRing + ">>> rational_first_integral(VectorField(2*x, 3*y), 3)\nx^3/y^2",
			Func: func(ctx context.Context, d *vectorfield.Field, degree int) (*poly.Fraction, error) {
				return d.RationalFirstIntegral(ctx, degree)
			},
		}, {
			Name: "darboux_first_integral", Params: "D, d",
			Help: "A first integral that is a product of powers of invariant curves of degree at most d and of exp(g/h), or None. " +
				"Curves and exponents are over the base field. No curve divides h more than twice, and deg g ≤ deg h + d.",
			Example: predatorPrey + ">>> darboux_first_integral(D, 1)\nx*y*exp(-x - y)",
			Func: func(ctx context.Context, d *vectorfield.Field, degree int) (*vectorfield.DarbouxFunction, error) {
				return d.DarbouxFirstIntegral(ctx, degree)
			},
		}, {
			Name: "darboux_integrating_factor", Params: "D, d",
			Help:    "A function M, of the form that `darboux_first_integral` looks for, such that M·D has no divergence; or None.",
			Example: predatorPrey + ">>> darboux_integrating_factor(D, 1)\nx^(-1)*y^(-1)",
			Func: func(ctx context.Context, d *vectorfield.Field, degree int) (*vectorfield.DarbouxFunction, error) {
				return d.DarbouxIntegratingFactor(ctx, degree)
			},
		}, {
			Name: "factors", Params: "H", MethodOnly: true,
			Help: "The curves of a Darboux function, each with its exponent.", Example: predatorPrey + ">>> darboux_first_integral(D, 1).factors()\n[(x, 1), (y, 1)]",
			Func: func(h *vectorfield.DarbouxFunction) (powers [][2]field.Element) {
				for i, f := range h.Curves {
					powers = append(powers, [2]field.Element{f, h.Exponents[i]})
				}
				return powers
			},
		}, {
			Name: "exponential", Params: "H", MethodOnly: true,
			Help: "The rational function whose exponential is a factor of a Darboux function.", Example: predatorPrey + ">>> darboux_first_integral(D, 1).exponential()\n-x - y",
			Func: func(h *vectorfield.DarbouxFunction) *poly.Fraction { return h.Exponential },
		}, {
			Name: "singularities", Aliases: []string{"singular_points"}, Params: "D",
			Help: "The singular points of a vector field in the projective plane, a record for each set of conjugate points, the " +
				"finite ones first. The indices of Baum–Bott, and of Camacho–Sad along the line at infinity, are summed over each set.",
			Example: linearNode + ">>> [p.baum_bott() for p in s]\n[25/6, -1/2, 16/3]",
			Func: func(ctx context.Context, d *vectorfield.Field) (fieldSingularities, error) {
				return d.Singularities(ctx)
			},
		}, {
			Name: "ideal", Params: "s", MethodOnly: true,
			Help:    "The prime ideal of a singular point of a vector field; at infinity, a homogeneous one in three variables.",
			Example: linearNode + ">>> s[0].ideal(), s[1].ideal()\n(ideal(x, y), ideal(y, z))",
			Func:    func(s vectorfield.Singularity) *ideal.Ideal { return s.Ideal },
		}, {
			Name: "degree", Params: "s",
			Help: "The number of conjugate singular points in the set.", Example: linearNode + ">>> s[0].degree()\n1",
			Func: func(s vectorfield.Singularity) int { return s.Degree },
		}, {
			Name: "multiplicity", Aliases: []string{"milnor_number"}, Params: "s",
			Help: "The multiplicity of each singular point in the set.", Example: linearNode + ">>> s[0].multiplicity()\n1",
			Func: func(s vectorfield.Singularity) int { return s.Multiplicity },
		}, {
			Name: "is_at_infinity", Params: "s",
			Help: "Whether a singular point of a vector field lies at infinity.", Example: linearNode + ">>> s[0].is_at_infinity()\nFalse",
			Func: func(s vectorfield.Singularity) bool { return s.AtInfinity },
		}, {
			Name: "baum_bott", Aliases: []string{"baum_bott_index"}, Params: "s",
			Help: "The sum of the Baum–Bott indices of the points in the set.", Example: linearNode + ">>> sum(p.baum_bott() for p in s)\n9",
			Func: func(s vectorfield.Singularity) field.Element { return s.BaumBott },
		}, {
			Name: "camacho_sad", Aliases: []string{"camacho_sad_index"}, Params: "s",
			Help:    "The sum over the set of the Camacho–Sad indices of the line at infinity; None if that is not invariant or misses the set.",
			Example: linearNode + ">>> [p.camacho_sad() for p in s]\n[None, -2, 3]",
			Func:    func(s vectorfield.Singularity) field.Element { return s.CamachoSad },
		}},
	})
}

func showVectorField(d *vectorfield.Field) display.Doc {
	a, b := d.Components()
	var parts []any
	for v, f := range []*poly.Poly{a, b} {
		if f.IsZero() {
			continue
		}
		if parts != nil {
			parts = append(parts, display.Operator("+", "+"))
		}
		partial := display.Subscript(display.TeX("d", `\,\partial`), display.Math(d.Ring().Var(v)))
		parts = append(parts, display.Tuple(display.Row(f)), partial)
	}
	return display.Join(parts...).WithText(display.Plain(d.String()))
}

func applyVectorField(ctx context.Context, d *vectorfield.Field, f field.Element) (field.Element, error) {
	if h, ok := f.(*poly.Fraction); ok && !d.Ring().Accepts(h.Parent()) {
		return d.ApplyToFraction(ctx, h)
	}
	return d.Apply(ctx, eval.Must(polynomialIn(d.Ring(), f)))
}

type fieldSingularities []vectorfield.Singularity

func (points fieldSingularities) listed() []Value { return valuesOf(points) }

func (points fieldSingularities) table() display.Table {
	table := display.Table{Header: display.Row("ideal", "where", "points", "multiplicity", "Baum–Bott", "Camacho–Sad"), Align: "llrrrr"}
	for _, s := range points {
		where := map[bool]string{false: "finite", true: "at infinity"}[s.AtInfinity]
		table.Rows = append(table.Rows, display.Row(display.Generated(display.Each(s.Ideal.Gens())), where, s.Degree, s.Multiplicity, s.BaumBott, s.CamachoSad))
	}
	return table
}

func (points fieldSingularities) show() display.Doc {
	k, table := field.RingOf(points[0].BaumBott), points.table()
	count, baumBott, camachoSad := 0, k.Zero(), field.Element(nil)
	for _, s := range points {
		if count, baumBott = count+s.Degree*s.Multiplicity, k.Add(baumBott, s.BaumBott); s.CamachoSad != nil {
			camachoSad = k.One() // the theorem, which Singularities has checked
		}
	}
	table.Footer = display.Row("total", nil, nil, count, baumBott, camachoSad)
	return display.Stack{table, display.Note("Each index is summed over the conjugate points. Camacho–Sad is along the line at infinity.")}
}
