package command

import (
	"cmp"
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/solve"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// xRing opens most examples about polynomials in one variable.
const xRing = ">>> R = QQ[x]\n"

func init() {
	register(Topic{
		Name: "factoring", Title: "Factors, common divisors and resultants",
		Intro: "These work in any number of variables over ZZ, QQ, finite fields, number fields, and polynomials or rational " +
			"functions over those. Results are proved: random choices affect only the time.",
		Commands: []Command{{
			Name: "factor", Params: "f, proof=True",
			Help: "The irreducible factors of a polynomial. It lists as pairs (g, e), by degree and then by multiplicity; unit() is the constant in front. " +
				"Over AA, QQbar, RR and CC it must be in one variable.",
			Example: xyRing + ">>> factor(2*x^3*y - 2*x*y^3)\n(2) * y * x * (x - y) * (x + y)",
			Func: func(ctx context.Context, f *poly.Poly, _ bool) *factorization {
				return polynomialFactorization(eval.Must(solve.Factor(ctx, f)))
			},
		}, {
			Name: "squarefree_decomposition", Params: "f",
			Help:    "A polynomial as a product of powers of coprime squarefree polynomials, one for each multiplicity.",
			Example: xRing + ">>> squarefree_decomposition(x^5 - x^3)\n(x^2 - 1) * x^3",
			Func: func(ctx context.Context, f *poly.Poly) *factorization {
				return polynomialFactorization(eval.Must(factor.Squarefree(ctx, f)))
			},
		}, {
			Name: "is_squarefree", Params: "f",
			Help: "Whether no factor of a polynomial is repeated.", Example: xyRing + ">>> is_squarefree(x^2*y - y^3)\nTrue",
			Func: factor.IsSquarefree,
		}, {
			Name: "radical", Params: "f",
			Help: "The product of the distinct irreducible factors of a polynomial that are not constant.", Example: xRing + ">>> radical(x^5 - x^3)\nx^3 - x",
			Func: factor.Radical,
		}, {
			Name: "is_irreducible", Aliases: []string{"is_prime"}, Params: "f",
			Help: "Whether a polynomial is irreducible over its coefficients.", Example: xyRing + ">>> is_irreducible(x^2 + y^2)\nTrue",
			Func: factor.IsIrreducible,
		}, {
			Name: "is_absolutely_irreducible", Params: "f",
			Help: "Whether a polynomial is irreducible over an algebraic closure.", Example: xyRing + ">>> is_absolutely_irreducible(x^2 + y^2)\nFalse",
			Func: factor.IsAbsolutelyIrreducible,
		}, {
			Name: "absolute_factorization", Aliases: []string{"absolute_factor"}, Params: "f, name='a'",
			Help: "The factors over an algebraic closure, as triples (g, e, n): a factor over the least field that holds it, its " +
				"multiplicity, and the number of its conjugates, itself included. `g.base_ring()` is that field.",
			Example: xyRing + ">>> [(g, e, n)] = absolute_factorization(x^2 - 2*y^2)\n>>> g.degree(), e, n\n(1, 1, 2)",
			Func: func(ctx context.Context, f *poly.Poly, name string) (triples []eval.Tuple) {
				for _, g := range eval.Must(factor.Absolute(ctx, f, checkGeneratorName(name))) {
					triples = append(triples, eval.Tuple{g.Poly, eval.Int(g.Exponent), eval.Int(g.Conjugates)})
				}
				return triples
			},
		}, {
			Name: "roots", Params: "f, ring=None, multiplicities=True",
			Help: "The roots of a polynomial in one variable, in its ring of coefficients or in the given ring, each with its multiplicity. " +
				"In `AA`, `QQbar`, `RR` and `CC` they are isolated with proof, and the real ones come first.",
			Example: xRing + ">>> (x^3 - x^2).roots(), (x^2 + 1).roots(GF(5), multiplicities=False)\n([(1, 1), (0, 2)], [3, 2])",
			Func:    polynomialRoots,
		}, {
			Name: "any_root", Params: "f, ring=None",
			Help: "The first of the roots of a polynomial.", Example: xRing + ">>> (x^2 + 1).any_root(GF(5))\n3",
			Func: func(ctx context.Context, f *poly.Poly, k field.Ring) field.Element {
				roots := rootsIn(ctx, f, k)
				if len(roots) == 0 {
					eval.Raise(eval.ValueError, "the polynomial has no root in %v", cmp.Or(k, f.Ring().Base()))
				}
				return roots[0].Value
			},
		}, {
			Name: "gcd", Aliases: []string{"GCD"}, Params: "f, g, *others",
			Help:    "The greatest common divisor of polynomials. It is monic over a field, except that in several variables over QQ it has coprime integer coefficients.",
			Example: xyRing + ">>> gcd(x^2 - y^2, x^3 - y^3)\nx - y",
			Func: func(ctx context.Context, f, g field.Element, others []field.Element) field.Element {
				return foldPolynomials(ctx, poly.GCD, append(others, f, g))
			},
		}, {
			Name: "gcd", Aliases: []string{"GCD"}, Params: "polynomials", FunctionOnly: true,
			Help: "The greatest common divisor of a list of polynomials.", Example: xyRing + ">>> gcd([x^2*y, x*y^2, x^3])\nx",
			Func: func(ctx context.Context, all []field.Element) field.Element {
				return foldPolynomials(ctx, poly.GCD, all)
			},
		}, {
			Name: "lcm", Aliases: []string{"LCM"}, Params: "f, g, *others",
			Help: "The least common multiple of polynomials, scaled as their gcd is.", Example: xyRing + ">>> lcm(x*y, x^2 + x)\nx^2*y + x*y",
			Func: func(ctx context.Context, f, g field.Element, others []field.Element) field.Element {
				return foldPolynomials(ctx, poly.LCM, append(others, f, g))
			},
		}, {
			Name: "lcm", Aliases: []string{"LCM"}, Params: "polynomials", FunctionOnly: true,
			Help: "The least common multiple of a list of polynomials.", Example: xyRing + ">>> lcm([x, y, x*y])\nx*y",
			Func: func(ctx context.Context, all []field.Element) field.Element {
				return foldPolynomials(ctx, poly.LCM, all)
			},
		}, {
			Name: "xgcd", Aliases: []string{"XGCD"}, Params: "f, g",
			Help:    "The triple (d, s, t) with d = s*f + t*g, for polynomials in one variable. d is their gcd, over ZZ times an integer.",
			Example: xRing + ">>> xgcd(x^2 + 1, x)\n(1, 1, -x)",
			Func: func(ctx context.Context, a, b field.Element) (d, s, t *poly.Poly, err error) {
				f, g := polynomialPair(a, b)
				return poly.XGCD(ctx, f, g)
			},
		}, {
			Name: "inverse_mod", Params: "f, m",
			Help: "The inverse of a polynomial in one variable modulo another.", Example: xRing + ">>> x.inverse_mod(x^2 + 1)\n-x",
			Func: func(ctx context.Context, a field.Element, m *poly.Poly) (*poly.Poly, error) {
				f, m := polynomialPair(a, m)
				return poly.PowMod(ctx, f, integer.New(-1), m)
			},
		}, {
			Name: "power_mod", Aliases: []string{"powermod"}, Params: "f, n, m",
			Help: "A power of a polynomial in one variable modulo another.", Example: xRing + ">>> power_mod(x, 10^20 + 1, x^2 + 1)\nx",
			Func: poly.PowMod,
		}, {
			Name: "valuation", Aliases: []string{"ord"}, Params: "f, p=None",
			Help: "How many times p divides a polynomial. By default p is the variable.", Example: xRing + ">>> (x^5 - x^3).valuation()\n3",
			Func: func(t *eval.Thread, f *poly.Poly, at Value) Value {
				k := poly.FractionsOf(f.Ring())
				return fractionValuation(t, k.New(f, f.Ring().Int(1)), at)
			},
		}, {
			Name: "content", Params: "f",
			Help: "The greatest common divisor of the coefficients of a polynomial.", Example: xyRing + ">>> content(6*x - 9/2*y)\n3/2",
			Func: polynomialContent,
		}, {
			Name: "primitive_part", Params: "f",
			Help: "A polynomial divided by its content.", Example: xyRing + ">>> primitive_part(6*x - 9/2*y)\n4*x - 3*y",
			Func: func(ctx context.Context, f *poly.Poly) *poly.Poly {
				if f.IsZero() {
					return f
				}
				return f.Quo(f.Ring().Constant(polynomialContent(ctx, f)))
			},
		}, {
			Name: "denominator", Aliases: []string{"denom"}, Params: "f",
			Help: "The least common denominator of the coefficients of a polynomial.", Example: xyRing + ">>> (x/2 + y/3).denominator()\n6",
			Func: poly.Denominator,
		}, {
			Name: "numerator", Aliases: []string{"numer"}, Params: "f",
			Help: "A polynomial times its denominator.", Example: xyRing + ">>> (x/2 + y/3).numerator()\n3*x + 2*y",
			Func: func(ctx context.Context, f *poly.Poly) *poly.Poly {
				return f.Mul(f.Ring().Import(eval.Must(poly.Denominator(ctx, f))))
			},
		}, {
			Name: "pseudo_quo_rem", Params: "f, g, variable=None",
			Help:    "The pair (q, r) with c^e*f = q*g + r, where c is the leading coefficient of g and e = deg f - deg g + 1.",
			Example: ">>> R = ZZ[x]\n>>> (x^2).pseudo_quo_rem(2*x + 1)\n(2*x - 1, 1)",
			Func: func(ctx context.Context, a, b field.Element, variable *poly.Poly) (q, r *poly.Poly, err error) {
				f, g := polynomialPair(a, b)
				return poly.PseudoDivide(ctx, f, g, eliminatedVariable(f, variable))
			},
		}, {
			Name: "resultant", Params: "f, g, variable=None",
			Help:    "The resultant with respect to a variable, by default the first. In a ring of one variable it is a constant.",
			Example: xyRing + ">>> (x^2 + y^2 - 1).resultant(x - y, x)\n2*y^2 - 1",
			Func: func(ctx context.Context, a, b field.Element, variable *poly.Poly) field.Element {
				f, g := polynomialPair(a, b)
				return constantIfUnivariate(eval.Must(poly.Resultant(ctx, f, g, eliminatedVariable(f, variable))))
			},
		}, {
			Name: "discriminant", Params: "f, variable=None",
			Help:    "The discriminant with respect to a variable. In a ring of one variable it is a constant.",
			Example: ">>> R = QQ[x, a, b]\n>>> (x^3 + a*x + b).discriminant(x)\n-4*a^3 - 27*b^2",
			Func: func(ctx context.Context, f, variable *poly.Poly) field.Element {
				return constantIfUnivariate(eval.Must(poly.Discriminant(ctx, f, chosenVariable(f, variable))))
			},
		}, {
			Name: "subresultants", Params: "f, g, variable=None",
			Help:    "The subresultants that are not zero, by increasing index, with respect to a variable, by default the first.",
			Example: xyRing + ">>> (x^3 + y).subresultants(x^2 - y, x)\n[-y^3 + y^2, x*y + y]",
			Func: func(ctx context.Context, a, b field.Element, variable *poly.Poly) ([]*poly.Poly, error) {
				f, g := polynomialPair(a, b)
				return poly.Subresultants(ctx, f, g, eliminatedVariable(f, variable))
			},
		}, {
			Name: "sylvester_matrix", Params: "f, g, variable=None",
			Help:    "The matrix whose determinant is the resultant.",
			Example: xRing + ">>> (x^2 - 2).sylvester_matrix(x - 3).det()\n7",
			Func:    sylvesterMatrix,
		}, {
			Name: "cyclotomic_polynomial", Params: "n, var='x'",
			Help: "The minimal polynomial over ZZ of the primitive n-th roots of unity.", Example: ">>> cyclotomic_polynomial(12)\nx^4 - x^2 + 1",
			Func: func(t *eval.Thread, n int, name Value) (f *poly.Poly) {
				r := adjoinVariables(t, field.ZZ, name)
				t.Detach(func() { f = eval.Must(poly.Cyclotomic(t.Context(), r, onlyVariable(r), n)) })
				return f
			},
		}, {
			Name: "cyclotomic_polynomial", Params: "R, n",
			Help: "The n-th cyclotomic polynomial in a ring of one variable.", Example: ">>> GF(2)['t'].cyclotomic_polynomial(6)\nt^2 + t + 1",
			Func: func(ctx context.Context, r *poly.Ring, n int) (*poly.Poly, error) {
				return poly.Cyclotomic(ctx, r, onlyVariable(r), n)
			},
		}, {
			Name: "lagrange_polynomial", Params: "R, points",
			Help: "The polynomial of least degree whose graph passes through the points.", Example: xRing + ">>> R.lagrange_polynomial([(0, 1), (1, 2), (2, 5)])\nx^2 + 1",
			Func: func(ctx context.Context, r *poly.Ring, pairs [][2]field.Element) (*poly.Poly, error) {
				var columns [2][]field.Element
				for _, pair := range pairs {
					for i, a := range pair {
						columns[i] = append(columns[i], eval.Must(field.Into(r.Base(), a)))
					}
				}
				return poly.Interpolate(ctx, r, onlyVariable(r), columns[0], columns[1])
			},
		}},
	})
}

func onlyVariable(r *poly.Ring) int {
	if r.NumVars() != 1 {
		eval.Raise(eval.TypeError, "%v is not a ring in one variable", r)
	}
	return 0
}

func polynomialFactorization(f factor.Factorization) *factorization {
	result := &factorization{unit: f.Unit}
	for _, power := range f.Factors {
		result.factors = append(result.factors, factorPower{power.Poly, power.Exponent})
	}
	return result
}

// rootsIn lists roots as Sage does, in the order of the linear factors.
func rootsIn(ctx context.Context, f *poly.Poly, k field.Ring) []factor.Root {
	if k == field.ZZ && f.Ring().Base() == field.QQ {
		_, f = f.Primitive()
	}
	k = cmp.Or(k, f.Ring().Base())
	if numeric, _ := algebraic.IsNumeric(k); numeric {
		var roots []factor.Root
		for _, r := range numericRoots(ctx, f, k) {
			roots = append(roots, factor.Root(r))
		}
		return roots
	}
	roots := eval.Must(factor.Roots(ctx, f.MapCoeffs(f.Ring().WithBase(k), func(c field.Element) field.Element { return eval.Must(field.Into(k, c)) })))
	slices.SortFunc(roots, func(a, b factor.Root) int {
		return cmp.Or(a.Multiplicity-b.Multiplicity, field.Compare(k, k.Neg(a.Value), k.Neg(b.Value)))
	})
	return roots
}

func polynomialRoots(ctx context.Context, f *poly.Poly, k field.Ring, multiplicities bool) Value {
	return rootList(rootsIn(ctx, f, k), multiplicities)
}

func rootList(roots []factor.Root, multiplicities bool) []Value {
	list := make([]Value, len(roots))
	for i, root := range roots {
		if list[i] = root.Value; multiplicities {
			list[i] = eval.Tuple{root.Value, eval.Int(root.Multiplicity)}
		}
	}
	return list
}

// asPolynomials moves elements into one polynomial ring. Rational functions count if they are polynomials.
func asPolynomials(elements ...field.Element) []*poly.Poly {
	k, images := eval.Must2(field.Unify(elements...))
	if fractions, ok := k.(*poly.Fractions); ok {
		k = fractions.Ring()
	}
	r, ok := k.(*poly.Ring)
	if !ok {
		eval.Raise(eval.TypeError, "polynomials are needed here, not elements of %v", k)
	}
	polys := make([]*poly.Poly, len(images))
	for i, a := range images {
		polys[i] = r.Import(a)
	}
	return polys
}

func polynomialPair(a, b field.Element) (f, g *poly.Poly) {
	polys := asPolynomials(a, b)
	return polys[0], polys[1]
}

func foldPolynomials(ctx context.Context, fold func(context.Context, *poly.Poly, ...*poly.Poly) (*poly.Poly, error), elements []field.Element) field.Element {
	polys := asPolynomials(elements...)
	f := eval.Must(fold(ctx, polys[0], polys[1:]...))
	if f.Ring().Base() == field.QQ && f.Ring().NumVars() > 1 {
		_, f = f.Primitive()
	}
	return f
}

func polynomialContent(ctx context.Context, f *poly.Poly) field.Element {
	k := f.Ring().Base()
	if _, coeffs := f.Packed(); is[*poly.Ring](k) {
		return foldPolynomials(ctx, poly.GCD, append([]field.Element{k.Zero()}, coeffs...))
	}
	content, _ := f.Primitive()
	if k != field.ZZ && k != field.QQ && !f.IsZero() {
		return k.One()
	}
	if field.Compare(k, content, k.Zero()) < 0 {
		return k.Neg(content)
	}
	return content
}

// eliminatedVariable is chosenVariable with the first variable as the default.
func eliminatedVariable(f, variable *poly.Poly) int {
	if variable == nil && f.Ring().NumVars() > 0 {
		return 0
	}
	if variable != nil {
		variable = f.Ring().Import(variable)
	}
	return chosenVariable(f, variable)
}

func constantIfUnivariate(f *poly.Poly) field.Element {
	if f.Ring().NumVars() == 1 {
		return f.LeadingCoeff()
	}
	return f
}

func sylvesterMatrix(a, b field.Element, variable *poly.Poly) (*matrix.Matrix, error) {
	f, g := polynomialPair(a, b)
	if f.IsZero() || g.IsZero() {
		eval.Raise(eval.ValueError, "the zero polynomial has no Sylvester matrix")
	}
	v, k := eliminatedVariable(f, variable), field.Ring(f.Ring())
	if size := f.DegreeIn(v) + g.DegreeIn(v); size > matrix.MaxEntries/max(size, 1) {
		eval.Raise(eval.ValueError, "a Sylvester matrix with %d rows is too large", size)
	}
	if f.Ring().NumVars() == 1 {
		k = f.Ring().Base()
	}
	rows := poly.SylvesterRows(f, g, v)
	return matrix.Build(k, len(rows), len(rows), func(i, j int) field.Element { return constantIfUnivariate(rows[i][j]) }), nil
}
