package command

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// functionsOfT opens most examples about rational functions.
const functionsOfT = ">>> F.<t> = FunctionField(QQ)\n"

func init() {
	register(Topic{
		Name: "fields", Title: "Fields",
		Classes: []AnyClass{
			Class[*poly.Fractions]{Name: "field of rational functions", Show: func(k *poly.Fractions) display.Doc {
				return display.Join(showRing(k.Base()), display.Tuple(display.Each(k.Ring().Vars()))).WithText(display.Plain(k.String()))
			}},
			Class[*poly.Fraction]{Name: "rational function", Call: callFraction, Compare: compareElements},
			Class[*poly.Poly]{Operators: []Operator{{"/", poly.Ratio}}},
		},
		Converters: []any{func(a *poly.Fraction) (*poly.Poly, bool) { return a.Num(), a.Den().IsOne() }},
		Commands: []Command{{
			Name: "fraction_field", Aliases: []string{"Frac", "FractionField"}, Params: "R, names=None",
			Help:    "The field of fractions of a ring. A polynomial divided by another lies there.",
			Example: xyRing + ">>> (x^2 - y^2)/(2*x*y + 2*y^2)\n(x - y)/(2*y)\n>>> Frac(R), Frac(ZZ)\n(Frac(QQ[x, y]), QQ)",
			Func:    func(k field.Ring, _ Value) field.Ring { return fractionField(k) },
		}, {
			Name: "FunctionField", Params: "k, names", FunctionOnly: true,
			Help: "The field of rational functions in the named variables.", Example: functionsOfT + ">>> 1/t + t\n(t^2 + 1)/t",
			Func: func(t *eval.Thread, k field.Ring, names Value) *poly.Fractions {
				return poly.FractionsOf(adjoinVariables(t, k, names))
			},
		}, {
			Name: "gens", Params: "F",
			Help: "The variables of a field of rational functions.", Example: ">>> Frac(QQ['s, t']).gens()\n(s, t)",
			Func: func(k *poly.Fractions) (variables TupleOf[*poly.Fraction]) {
				for v := range k.Names() {
					variables = append(variables, k.Var(v))
				}
				return variables
			},
		}, {
			Name: "ngens", Params: "F",
			Help: "The number of generators of a field.", Example: ">>> Frac(QQ['s, t']).ngens()\n2",
			Func: func(t *eval.Thread, k field.Ring) int { return len(t.Generators(k)) },
		}, {
			Name: "inject_variables", Params: "F, verbose=False",
			Help: "Binds the name of each generator of a field to that generator.", Example: ">>> Frac(QQ['s, t']).inject_variables()\n>>> s/t\ns/t",
			Func: func(t *eval.Thread, k field.Ring, _ bool) {
				for _, g := range t.Generators(k) {
					t.SetGlobal(t.Str(g), g)
				}
			},
		}, {
			Name: "ring", Aliases: []string{"base"}, Params: "F", MethodOnly: true,
			Help: "The polynomial ring whose fractions a field consists of.", Example: functionsOfT + ">>> F.ring()\nQQ[t]",
			Func: (*poly.Fractions).Ring,
		}, {
			Name: "numerator", Aliases: []string{"numer"}, Params: "f",
			Help: "The numerator of a rational function in lowest terms, as it is shown.", Example: functionsOfT + ">>> (1/t + t).numerator()\nt^2 + 1",
			Func: func(a *poly.Fraction) *poly.Poly { num, _ := a.Written(); return num },
		}, {
			Name: "denominator", Aliases: []string{"denom"}, Params: "f",
			Help: "The denominator of a rational function in lowest terms, as it is shown.", Example: functionsOfT + ">>> (1/t + t).denominator()\nt",
			Func: func(a *poly.Fraction) *poly.Poly { _, den := a.Written(); return den },
		}, {
			Name: "degree", Params: "f",
			Help: "The larger of the degrees of the numerator and the denominator.", Example: functionsOfT + ">>> (t/(t^3 + 1)).degree()\n3",
			Func: func(a *poly.Fraction) int { return max(a.Num().Degree(), a.Den().Degree()) },
		}, {
			Name: "variables", Params: "f",
			Help: "The variables that occur in a rational function.", Example: xyRing + ">>> (1/y).variables()\n(y,)",
			Func: func(a *poly.Fraction) (variables TupleOf[*poly.Poly]) {
				for _, v := range variablesOfFraction(a).Support() {
					variables = append(variables, a.Num().Ring().Var(v))
				}
				return variables
			},
		}, {
			Name: "variable_names", Params: "F",
			Help: "The names of the generators of a field.", Example: ">>> Frac(QQ['s, t']).variable_names()\n('s', 't')",
			Func: func(t *eval.Thread, k field.Ring) (names TupleOf[string]) {
				for _, g := range t.Generators(k) {
					names = append(names, t.Str(g))
				}
				return names
			},
		}, {
			Name: "is_constant", Params: "f",
			Help: "Whether no variable occurs in a rational function.", Example: functionsOfT + ">>> (t/t).is_constant()\nTrue",
			Func: (*poly.Fraction).IsConstant,
		}, {
			Name: "subs", Aliases: []string{"substitute"}, Params: "f, values=None, **named",
			Help: "Replaces variables of a rational function, all at once.", Example: functionsOfT + ">>> (1/(t + 1)).subs(t=1/t)\nt/(t + 1)",
			Func: substituteInFraction,
		}, {
			Name: "derivative", Aliases: []string{"diff", "differentiate"}, Params: "f, *variables",
			Help: "The derivative of a rational function, with variables as for a polynomial.", Example: functionsOfT + ">>> diff(1/t, t, 2)\n2/t^3",
			Func: func(t *eval.Thread, a *poly.Fraction, variables ...Value) *poly.Fraction {
				for v := range derivativeSteps(t, variablesOfFraction(a), variables) {
					if t.Detach(func() { a = a.Derivative(v) }); a.IsZero() {
						break
					}
				}
				return a
			},
		}, {
			Name: "factor", Params: "f",
			Help: "The factors of a rational function, those of the denominator with negative exponents.", Example: functionsOfT + ">>> factor((t^2 - 1)/t^2)\nt^-2 * (t - 1) * (t + 1)",
			Func: func(ctx context.Context, a *poly.Fraction) *factorization {
				return polynomialFactorization(eval.Must(factor.OfFraction(ctx, a)))
			},
		}, {
			Name: "valuation", Params: "f, p=None",
			Help:    "The order of a rational function at an irreducible polynomial, by default its variable, or at Infinity.",
			Example: functionsOfT + ">>> f = (t - 1)^2/t^5\n>>> f.valuation(), f.valuation(t - 1), f.valuation(Infinity)\n(-5, 2, 3)",
			Func:    fractionValuation,
		}, {
			Name: "partial_fraction_decomposition", Params: "f",
			Help:    "A polynomial and a list of fractions, with powers of irreducible denominators, that add up to a rational function.",
			Example: functionsOfT + ">>> (t^3/(t^2 - 1)).partial_fraction_decomposition()\n(t, [1/2/(t - 1), 1/2/(t + 1)])",
			Func:    factor.PartialFractions,
		}},
	})
}

func fractionField(k field.Ring) field.Ring {
	if r, ok := k.(*poly.Ring); ok {
		return poly.FractionsOf(r)
	}
	if k == field.ZZ {
		return field.QQ
	}
	if !k.IsField() {
		eval.Raise(eval.NotImplementedError, "there is no field of fractions for %v", k)
	}
	return k
}

// variablesOfFraction returns a monomial in which the variables of a occur.
func variablesOfFraction(a *poly.Fraction) *poly.Poly {
	return a.Num().Ring().Monomial(a.Num().Degrees().LCM(a.Den().Degrees()))
}

func callFraction(t *eval.Thread, a *poly.Fraction, args []Value, named []eval.Keyword) (result Value) {
	if len(named) > 0 && len(args) == 0 {
		return substituteInFraction(t, a, nil, named)
	}
	num, den := a.Written()
	return ratioOfValues(t, den, callPolynomial(t, num, args, named), callPolynomial(t, den, args, named))
}

func substituteInFraction(t *eval.Thread, a *poly.Fraction, dict *eval.Dict, named []eval.Keyword) Value {
	return ratioOfValues(t, a.Den(), substitute(t, a.Num(), dict, slices.Clone(named)), substitute(t, a.Den(), dict, named))
}

func ratioOfValues(t *eval.Thread, denominator *poly.Poly, num, den Value) Value {
	if field.RingOf(den) != nil && den.(field.Element).IsZero() {
		eval.Raise(eval.ZeroDivisionError, "the denominator %s is zero there", t.Brief(denominator))
	}
	return t.Binary("/", num, den)
}

func fractionValuation(t *eval.Thread, a *poly.Fraction, at Value) (order Value) {
	r := a.Num().Ring()
	switch {
	case a.IsZero():
		return eval.Infinity
	case at == eval.Infinity:
		return a.Den().Degree() - a.Num().Degree()
	case at == eval.None:
		at = r.Var(chosenVariable(variablesOfFraction(a), nil))
	}
	p := elementOf(t, r, at).(*poly.Poly)
	t.Detach(func() {
		order = eval.Must(poly.Valuation(t.Context(), a.Num(), p)) - eval.Must(poly.Valuation(t.Context(), a.Den(), p))
	})
	return order
}
