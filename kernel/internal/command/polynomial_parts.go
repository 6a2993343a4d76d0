package command

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	register(Topic{
		Name: "polynomials", Title: "Polynomials",
		Classes: []AnyClass{Class[*poly.Poly]{Items: polynomialItems, Index: coefficientAt}},
		Commands: []Command{{
			Name: "degree", Params: "f, variable=None, std_grading=False",
			Help: "The total degree, by the weights of the order if it has some and std_grading is false, or the degree in " +
				"one variable. The zero polynomial has degree -1.",
			Example: xyRing + ">>> degree(x^2*y + y), degree(x^2*y + y, y)\n(3, 1)",
			Func: func(f, v *poly.Poly, standard bool) int {
				switch {
				case v != nil:
					return f.DegreeIn(chosenVariable(f, v))
				case standard:
					return f.Degree()
				}
				return f.WeightedDegree(f.Ring().Order().Weights())
			},
		}, {
			Name: "total_degree", Params: "f",
			Help: "The largest sum of the exponents of a term.", Example: xyRing + ">>> total_degree(x^2*y + y)\n3",
			Func: (*poly.Poly).Degree,
		}, {
			Name: "degrees", Params: "f",
			Help: "The degree in each variable.", Example: xyRing + ">>> (x^2*y + y^3).degrees()\n(2, 3)",
			Func: func(f *poly.Poly) TupleOf[int32] { return TupleOf[int32](f.Degrees()) },
		}, {
			Name: "lm", Aliases: []string{"leading_monomial"}, Params: "f",
			Help: "The leading monomial.", Example: xyRing + ">>> lm(2*x*y + x)\nx*y",
			Func: func(f *poly.Poly) *poly.Poly { return f.LeadingTerm().Monic() },
		}, {
			Name: "lc", Aliases: []string{"leading_coefficient"}, Params: "f",
			Help: "The leading coefficient.", Example: xyRing + ">>> lc(2*x*y + x)\n2",
			Func: (*poly.Poly).LeadingCoeff,
		}, {
			Name: "lt", Aliases: []string{"leading_term"}, Params: "f",
			Help: "The leading term.", Example: xyRing + ">>> lt(2*x*y + x)\n2*x*y",
			Func: (*poly.Poly).LeadingTerm,
		}, {
			Name: "constant_coefficient", Params: "f",
			Help: "The coefficient of 1.", Example: xyRing + ">>> constant_coefficient((x + 2)^2)\n4",
			Func: (*poly.Poly).ConstantCoeff,
		}, {
			Name: "monomial_coefficient", Params: "f, m",
			Help: "The coefficient of a monomial, in the base ring.", Example: xyRing + ">>> ((x + y)^2).monomial_coefficient(x*y)\n2",
			Func: func(f, m *poly.Poly) field.Element { return f.CoeffOf(singleMonomial(f, m)) },
		}, {
			Name: "coefficient", Params: "f, degrees",
			Help: "The polynomial in the other variables that multiplies a monomial. In place of the monomial, a dict or a " +
				"list may give degrees, 0 included; None in the list leaves a variable free.",
			Example: xyRing + ">>> f = (x + y + 1)^2\n>>> f.coefficient(x), f.coefficient({x: 0})\n(2*y + 2, y^2 + 2*y + 1)",
			Func:    partialCoefficient,
		}, {
			Name: "coefficients", Params: "f, sparse=True",
			Help:    "The coefficients that are not zero; in one variable and with sparse=False, all of them.",
			Example: xyRing + ">>> coefficients(3*x^2 - y)\n[3, -1]",
			Func: func(f *poly.Poly, sparse bool) []field.Element {
				if !sparse {
					return f.Dense(chosenVariable(f, nil))
				}
				return listTerms(f, func(c field.Element, _ monomial.Monomial) field.Element { return c })
			},
		}, {
			Name: "monomials", Params: "f",
			Help: "The monomials, largest first.", Example: xyRing + ">>> monomials(3*x^2 - y)\n[x^2, y]",
			Func: func(f *poly.Poly) (monomials []*poly.Poly) {
				for _, m := range f.Terms() {
					monomials = append(monomials, f.Ring().Monomial(m))
				}
				return monomials
			},
		}, {
			Name: "exponents", Params: "f",
			Help: "The exponents of the terms.", Example: xyRing + ">>> exponents(3*x^2 - y)\n[(2, 0), (0, 1)]",
			Func: func(f *poly.Poly) []Value {
				return listTerms(f, func(_ field.Element, m monomial.Monomial) Value { return exponentsValue(m) })
			},
		}, {
			Name: "dict", Aliases: []string{"monomial_coefficients"}, Params: "f", MethodOnly: true,
			Help: "The coefficients by their exponents.", Example: xyRing + ">>> (3*x^2 - y).dict()\n{(2, 0): 3, (0, 1): -1}",
			Func: func(t *eval.Thread, f *poly.Poly) *eval.Dict {
				terms := &eval.Dict{}
				for _, term := range listTerms(f, func(c field.Element, m monomial.Monomial) [2]Value { return [2]Value{exponentsValue(m), c} }) {
					terms.Set(t, term[0], term[1])
				}
				return terms
			},
		}, {
			Name: "list", Params: "f", MethodOnly: true,
			Help:    "All the coefficients of a polynomial in one variable, from the constant one up.",
			Example: ">>> R = QQ[t]\n>>> (t^3 + 2).list()\n[2, 0, 0, 1]",
			Func:    func(f *poly.Poly) []field.Element { return f.Dense(chosenVariable(f, nil)) },
		}, {
			Name: "number_of_terms", Aliases: []string{"hamming_weight"}, Params: "f",
			Help: "The number of terms.", Example: xyRing + ">>> number_of_terms((x + y + 1)^10)\n66",
			Func: (*poly.Poly).Len,
		}, {
			Name: "variables", Params: "f",
			Help: "The variables that occur.", Example: xyRing + ">>> variables(y^2 + 1)\n(y,)",
			Func: func(f *poly.Poly) (variables TupleOf[*poly.Poly]) {
				for _, v := range f.Support() {
					variables = append(variables, f.Ring().Var(v))
				}
				return variables
			},
		}, {
			Name: "nvariables", Params: "f",
			Help: "The number of variables that occur.", Example: xyRing + ">>> nvariables(y^2 + 1)\n1",
			Func: func(f *poly.Poly) int { return len(f.Support()) },
		}, {
			Name: "is_univariate", Params: "f",
			Help: "Whether at most one variable occurs.", Example: xyRing + ">>> is_univariate(y^2 + 1)\nTrue",
			Func: func(f *poly.Poly) bool { return len(f.Support()) <= 1 },
		}, {
			Name: "is_constant", Params: "f",
			Help: "Whether no variable occurs.", Example: xyRing + ">>> is_constant(x - x + 2)\nTrue",
			Func: (*poly.Poly).IsConstant,
		}, {
			Name: "is_term", Params: "f",
			Help: "Whether there is exactly one term.", Example: xyRing + ">>> is_term(2*x*y)\nTrue",
			Func: func(f *poly.Poly) bool { return f.Len() == 1 },
		}, {
			Name: "is_monomial", Params: "f",
			Help: "Whether there is exactly one term, with coefficient 1.", Example: xyRing + ">>> is_monomial(2*x*y)\nFalse",
			Func: func(f *poly.Poly) bool { return f.Len() == 1 && isMonic(f) },
		}, {
			Name: "is_monic", Params: "f",
			Help: "Whether the leading coefficient is 1.", Example: xyRing + ">>> is_monic(x^2 + 2*y)\nTrue",
			Func: isMonic,
		}, {
			Name: "is_homogeneous", Params: "f",
			Help: "Whether all terms have the same degree, by the weights of the order.", Example: xyRing + ">>> is_homogeneous(x^2 + x*y)\nTrue",
			Func: func(f *poly.Poly) bool { return f.IsHomogeneous(f.Ring().Order().Weights()) },
		}, {
			Name: "homogeneous_components", Params: "f",
			Help: "The homogeneous parts by their total degrees.", Example: xyRing + ">>> homogeneous_components(x*y + y^2 + x)\n{1: x, 2: x*y + y^2}",
			Func: func(t *eval.Thread, f *poly.Poly) *eval.Dict {
				parts := &eval.Dict{}
				for !f.IsZero() {
					t.Poll()
					part := f.HomogeneousPart(f.LowDegree())
					parts.Set(t, eval.Int(part.Degree()), part)
					f = f.Sub(part)
				}
				return parts
			},
		}, {
			Name: "weighted_degree", Params: "f, weights",
			Help: "The degree when the variables have the given degrees.", Example: xyRing + ">>> weighted_degree(x^2*y + y, [1, 3])\n5",
			Func: func(f *poly.Poly, weights []int) (int, error) {
				if len(weights) != f.Ring().NumVars() {
					return 0, eval.Errorf(eval.ValueError, "%v needs %s, not %d", f.Ring(), eval.Count(f.Ring().NumVars(), "weight"), len(weights))
				}
				return f.WeightedDegree(weights), nil
			},
		}, {
			Name: "monomial_divides", Params: "R, m, n", Help: "Whether the leading monomial of m divides that of n.",
			Example: xyRing + ">>> R.monomial_divides(x, x*y)\nTrue",
			Func:    func(r *poly.Ring, m, n field.Element) bool { return leadingIn(r, m).Divides(leadingIn(r, n)) },
		}, {
			Name: "monomial_lcm", Params: "R, m, n", Help: "The least common multiple of two leading monomials.",
			Example: xyRing + ">>> R.monomial_lcm(3*x^2, x*y)\nx^2*y",
			Func: func(r *poly.Ring, m, n field.Element) *poly.Poly {
				return r.Monomial(leadingIn(r, m).LCM(leadingIn(r, n)))
			},
		}, {
			Name: "monomial_pairwise_prime", Params: "R, m, n", Help: "Whether two leading monomials share no variable.",
			Example: xyRing + ">>> R.monomial_pairwise_prime(x^2, y)\nTrue",
			Func:    func(r *poly.Ring, m, n field.Element) bool { return leadingIn(r, m).IsCoprime(leadingIn(r, n)) },
		}, {
			Name: "monomial_quotient", Params: "R, m, n, coeff=False",
			Help:    "The quotient of the leading monomials of m and n, or with `coeff` of their leading terms.",
			Example: xyRing + ">>> R.monomial_quotient(3*x^2*y, 2*x, coeff=True)\n3/2*x*y",
			Func: func(r *poly.Ring, m, n field.Element, withCoefficient bool) *poly.Poly {
				a, b, c := leadingIn(r, m), leadingIn(r, n), r.Base().One()
				if !b.Divides(a) {
					eval.Raise(eval.ValueError, "%v does not divide %v", r.Monomial(b), r.Monomial(a))
				}
				if withCoefficient {
					c = field.Div(r.Base(), r.Import(m).LeadingCoeff(), r.Import(n).LeadingCoeff())
				}
				return r.Term(c, a.Div(b))
			},
		}, {
			Name: "truncate", Params: "f, n",
			Help: "The terms of total degree below n.", Example: xyRing + ">>> truncate((x + 1)^5, 2)\n5*x + 1",
			Func: func(f *poly.Poly, n int) *poly.Poly {
				return f.Filter(func(m monomial.Monomial) bool { return m.Degree() < n })
			},
		}, {
			Name: "reverse", Params: "f", MethodOnly: true,
			Help: "A polynomial in one variable with its coefficients in reverse.", Example: xyRing + ">>> (x^3 + 2*x).reverse()\n2*x^2 + 1",
			Func: func(f *poly.Poly) *poly.Poly {
				v := chosenVariable(f, nil)
				coeffs := f.Dense(v)
				slices.Reverse(coeffs)
				return f.Ring().FromDense(v, coeffs)
			},
		}},
	})
}

func isMonic(f *poly.Poly) bool { return field.IsOne(f.Ring().Base(), f.LeadingCoeff()) }

// listTerms lists the terms in Sage's order.
func listTerms[T any](f *poly.Poly, item func(field.Element, monomial.Monomial) T) (items []T) {
	for c, m := range f.Terms() {
		items = append(items, item(c, m))
	}
	if f.Ring().NumVars() == 1 {
		slices.Reverse(items)
	}
	return items
}

func exponentsValue(m monomial.Monomial) Value {
	exponents := make(eval.Tuple, len(m))
	for i, e := range m {
		exponents[i] = eval.Int(int(e))
	}
	if len(m) == 1 {
		return exponents[0]
	}
	return exponents
}

func polynomialItems(f *poly.Poly) []Value {
	if f.Ring().NumVars() > 1 {
		return listTerms(f, func(c field.Element, m monomial.Monomial) Value { return eval.Tuple{c, f.Ring().Monomial(m)} })
	}
	var items []Value
	for _, c := range f.Dense(chosenVariable(f, nil)) {
		items = append(items, c)
	}
	return items
}

func singleMonomial(f, m *poly.Poly) monomial.Monomial {
	if m.Len() != 1 || !m.Ring().Same(f.Ring()) {
		eval.Raise(eval.ValueError, "%v is not a monomial of %v", m, f.Ring())
	}
	return m.Monomial(0)
}

func coefficientAt(t *eval.Thread, f *poly.Poly, key Value) field.Element {
	if m, ok := key.(*poly.Poly); ok {
		return f.CoeffOf(singleMonomial(f, f.Ring().Import(m)))
	}
	if e, ok := eval.AsInteger(key); ok && e.Sign() < 0 {
		return f.Ring().Base().Zero()
	}
	return f.CoeffOf(exponentVector(t, f.Ring(), key))
}

func partialCoefficient(t *eval.Thread, f *poly.Poly, degrees Value) field.Element {
	r := f.Ring()
	wanted := make([]Optional[int32], r.NumVars())
	switch d := degrees.(type) {
	case *eval.Dict:
		for variable, e := range d.All() {
			wanted[chosenVariable(f, mustBe[*poly.Poly](t, f, variable))] = mustBe[Optional[int32]](t, nil, e)
		}
	case *poly.Poly:
		for v, e := range singleMonomial(f, r.Import(d)) {
			wanted[v] = Optional[int32]{e, e > 0}
		}
	case *eval.List, eval.Tuple:
		if wanted = mustBe[[]Optional[int32]](t, nil, d); len(wanted) != r.NumVars() {
			eval.Raise(eval.ValueError, "give a degree, or None, for each variable of %v", r)
		}
	default:
		return coefficientAt(t, f, degrees)
	}
	divisor := monomial.One(r.NumVars())
	for v, e := range wanted {
		divisor[v] = e.Value
	}
	return f.Filter(func(m monomial.Monomial) bool {
		for v, e := range wanted {
			if e.OK && m[v] != e.Value {
				return false
			}
		}
		return true
	}).DivMonomial(divisor)
}

func leadingIn(r *poly.Ring, a field.Element) monomial.Monomial {
	if a.IsZero() {
		eval.Raise(eval.ValueError, "0 has no leading monomial")
	}
	return r.Import(a).LeadingMonomial()
}
