package command

import (
	"context"
	"iter"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// xyRing opens most examples about polynomials.
const xyRing = ">>> R = QQ[x, y]\n"

func init() {
	register(Topic{
		Name: "polynomials", Title: "Polynomials",
		Intro: "A polynomial is called to evaluate it, as in `f(1, 2)` or `f(y=x)`. `f // g` and `f % g` are the quotient and " +
			"remainder of division. As in Sage, the parts of a polynomial in one variable are listed from the constant term " +
			"up, and those of one in several variables from the leading term down.",
		Classes: []AnyClass{Class[*poly.Poly]{
			Name: "polynomial", Compare: compareElements, Call: callPolynomial,
			Operators: []Operator{
				{"//", func(ctx context.Context, f, g field.Element) *poly.Poly { q, _ := quoRem(ctx, f, g); return q }},
				{"%", func(ctx context.Context, f, g field.Element) *poly.Poly { _, r := quoRem(ctx, f, g); return r }},
			},
		}},
		Converters: []any{
			func(f Receiver[*poly.Poly], a field.Element) (*poly.Poly, bool) { return movedInto(f.Value.Ring(), a) },
			func(r Receiver[*poly.Ring], a field.Element) (*poly.Poly, bool) { return movedInto(r.Value, a) },
		},
		Commands: []Command{{
			Name: "subs", Aliases: []string{"substitute", "specialization"}, Params: "f, values=None, **named",
			Help:    "Replaces variables, all at once, by the values that a dict or named arguments give them.",
			Example: xyRing + ">>> (x^2 + y).subs(y=2*x), (x^2 + y).subs({x: y, y: x})\n(x^2 + 2*x, y^2 + x)",
			Func:    substitute,
		}, {
			Name: "derivative", Aliases: []string{"diff", "differentiate"}, Params: "f, *variables",
			Help:    "The derivative by each variable in turn. A number after a variable repeats it.",
			Example: xyRing + ">>> derivative(x^3*y, x), diff(x^3*y, x, 2, y)\n(3*x^2*y, 6*x)",
			Func:    differentiate,
		}, {
			Name: "gradient", Params: "f",
			Help: "The list of partial derivatives.", Example: xyRing + ">>> gradient(x^2*y)\n[2*x*y, x^2]",
			Func: (*poly.Poly).Gradient,
		}, {
			Name: "integral", Aliases: []string{"integrate"}, Params: "f, variable=None",
			Help: "The antiderivative that vanishes where the variable does.", Example: xyRing + ">>> integral(x*y + 1, x)\n1/2*x^2*y + x",
			Func: func(f, v *poly.Poly) *poly.Poly { return f.Integral(chosenVariable(f, v)) },
		}, {
			Name: "quo_rem", Params: "f, g",
			Help:    "The quotient and remainder of division: no term of the remainder is a multiple of the leading term of g.",
			Example: xyRing + ">>> (x^3 + y).quo_rem(x - 1)\n(x^2 + x + 1, y + 1)",
			Func:    func(ctx context.Context, f *poly.Poly, g field.Element) (q, r *poly.Poly) { return quoRem(ctx, f, g) },
		}, {
			Name: "divides", Params: "f, g",
			Help: "Whether g is a multiple of f.", Example: xyRing + ">>> (x - y).divides(x^3 - y^3)\nTrue",
			Func: func(ctx context.Context, f, g *poly.Poly) (bool, error) {
				_, ok, err := poly.ExactQuotient(ctx, g, f)
				return ok || g.IsZero(), err
			},
		}, {
			Name: "monic", Params: "f",
			Help: "The polynomial divided by its leading coefficient.", Example: xyRing + ">>> monic(2*x + y)\nx + 1/2*y",
			Func: func(f *poly.Poly) *poly.Poly {
				if f.Ring().Base() == field.ZZ {
					f = f.Ring().WithBase(field.QQ).Import(f)
				}
				return f.Monic()
			},
		}, {
			Name: "homogenize", Params: "f, var='h'",
			Help:    "The polynomial made homogeneous by powers of a variable, which is added to the ring if it is new.",
			Example: xyRing + ">>> homogenize(y^2 - x^3 - 1), homogenize(x^2 + 1, y)\n(-x^3 + y^2*h - h^3, x^2 + y^2)",
			Func: func(t *eval.Thread, f *poly.Poly, variable Value) *poly.Poly {
				r, name := f.Ring(), t.Str(variable)
				if i, isIndex := variable.(integer.Int); isIndex {
					name = t.Str(t.Index(valueOf(t, r.Names()), i))
				}
				if !slices.Contains(r.Names(), name) {
					r = adjoinVariables(t, r.Base(), valueOf(t, append(slices.Clone(r.Names()), name)))
				}
				return r.Import(f).Homogenize(slices.Index(r.Names(), name))
			},
		}, {
			Name: "change_ring", Params: "f, base",
			Help: "The polynomial with its coefficients moved into another ring.", Example: xyRing + ">>> (5*x + y/2).change_ring(GF(5))\n-2*y",
			Func: func(f *poly.Poly, base field.Ring) (field.Element, error) {
				return poly.Convert(f.Ring().WithBase(base), f)
			},
		}, {
			Name: "map_coefficients", Params: "f, function, new_base_ring=None",
			Help: "Applies a function to each coefficient that is not zero.", Example: xyRing + ">>> (2*x - 3*y).map_coefficients(abs)\n2*x + 3*y",
			Func: func(t *eval.Thread, f *poly.Poly, function Value, base field.Ring) *poly.Poly {
				if k, isRing := function.(field.Ring); base == nil && isRing {
					base = k
				} else if base == nil {
					base = f.Ring().Base()
				}
				return f.MapCoeffs(f.Ring().WithBase(base), func(c field.Element) field.Element { return elementOf(t, base, t.Call(function, c)) })
			},
		}, {
			Name: "univariate_polynomial", Params: "f, R=None",
			Help:    "A polynomial in which one variable occurs, as an element of a ring in one variable.",
			Example: xyRing + ">>> (y^2 + 2).univariate_polynomial().list()\n[2, 0, 1]",
			Func: func(f *poly.Poly, r *poly.Ring) (field.Element, error) {
				g := f.Ring().Select(chosenVariable(f, nil)).Import(f)
				if r == nil {
					return g, nil
				}
				return poly.Convert(r, g)
			},
		}, {
			Name: "polynomial", Params: "f, variable",
			Help:    "The polynomial in one variable whose coefficients are polynomials in the others.",
			Example: xyRing + ">>> (x*y + x + y^2).polynomial(x)\n(y + 1)*x + y^2",
			Func: func(f, variable *poly.Poly) *poly.Poly {
				r, v := f.Ring(), chosenVariable(f, variable)
				if r.NumVars() == 1 {
					return f
				}
				var others []int
				for i := range r.NumVars() {
					if i != v {
						others = append(others, i)
					}
				}
				return poly.Over(r.Select(others...), r.Names()[v]).Import(f)
			},
		}},
	})
}

func movedInto(r *poly.Ring, a field.Element) (*poly.Poly, bool) {
	image, ok := r.Coerce(a)
	if !ok {
		return nil, false
	}
	return image.(*poly.Poly), true
}

// chosenVariable returns the number of a variable of the ring of f; if it is nil, of the only one in f.
func chosenVariable(f, variable *poly.Poly) int {
	if variable == nil {
		support := f.Support()
		if len(support) > 1 || f.Ring().NumVars() == 0 {
			eval.Raise(eval.ValueError, "the polynomial must be in one variable, or the variable must be given")
		}
		return append(support, 0)[0]
	}
	v, ok := variable.VarIndex()
	if !ok || !variable.Ring().Same(f.Ring()) {
		eval.Raise(eval.ValueError, "%v is not a variable of %v", variable, f.Ring())
	}
	return v
}

func quoRem(ctx context.Context, a, b field.Element) (quotient, remainder *poly.Poly) {
	_, images, err := field.Unify(a, b)
	if err != nil {
		panic(err)
	}
	f, isPoly := images[0].(*poly.Poly)
	if !isPoly {
		eval.Raise(eval.TypeError, "division with remainder needs two polynomials")
	}
	quotients, remainder, err := poly.Divide(ctx, f, images[1].(*poly.Poly))
	return eval.Must(quotients, err)[0], remainder
}

func differentiate(t *eval.Thread, f *poly.Poly, variables ...Value) *poly.Poly {
	for v := range derivativeSteps(t, f, variables) {
		if f = f.Derivative(v); f.IsZero() {
			break
		}
	}
	return f
}

// derivativeSteps yields the number of a variable of f for each derivative that the arguments ask for.
func derivativeSteps(t *eval.Thread, f *poly.Poly, variables []Value) iter.Seq[int] {
	if len(variables) == 1 && is[*eval.List](variables[0]) {
		variables = t.Items(variables[0])
	}
	if len(variables) == 0 {
		variables = []Value{integer.New(1)}
	}
	return func(yield func(int) bool) {
		v := -1
		for _, item := range variables {
			times := 1
			if _, isCount := eval.AsRational(item); !isCount {
				v = chosenVariable(f, mustBe[*poly.Poly](t, f, item))
			} else if times = mustBe[int](t, nil, item); times < 1 {
				eval.Raise(eval.ValueError, "the number of derivatives must be positive, not %d", times)
			} else if v < 0 {
				v = chosenVariable(f, nil)
			} else {
				times--
			}
			for ; times > 0; times-- {
				if t.Poll(); !yield(v) {
					return
				}
			}
		}
	}
}

func callPolynomial(t *eval.Thread, f *poly.Poly, args []Value, named []eval.Keyword) (result Value) {
	n := f.Ring().NumVars()
	if len(named) > 0 && len(args) == 0 {
		return substitute(t, f, nil, named)
	}
	if len(args) == 1 && field.RingOf(args[0]) == nil && n > 1 && isSequence(t, args[0]) || len(args) == 1 && isListOrTuple(args[0]) {
		args = t.Items(args[0])
	}
	if len(args) != n || len(named) > 0 {
		eval.Raise(eval.TypeError, "a polynomial of %v takes %s, not %d", f.Ring(), eval.Count(n, "value"), len(args)+len(named))
	}
	values, ok := as[[]field.Element](t, nil, eval.Tuple(args))
	if !ok {
		return evaluateByOperators(t, f, args)
	}
	t.Detach(func() { result = eval.Must(poly.Substitute(t.Context(), f, values)) })
	return result
}

func isListOrTuple(v Value) bool { return is[*eval.List](v) || is[eval.Tuple](v) }

// evaluateByOperators serves values that have arithmetic but belong to no ring, such as matrices.
func evaluateByOperators(t *eval.Thread, f *poly.Poly, values []Value) Value {
	one := t.Binary("^", values[0], eval.Int(0))
	sum := t.Binary("*", eval.Int(0), one)
	for c, m := range f.Terms() {
		term := t.Binary("*", c, one)
		for _, v := range m.Support() {
			term = t.Binary("*", term, t.Binary("^", values[v], eval.Int(int(m[v]))))
		}
		sum = t.Binary("+", sum, term)
	}
	return sum
}

func substitute(t *eval.Thread, f *poly.Poly, dict *eval.Dict, named []eval.Keyword) (result field.Element) {
	r := f.Ring()
	if dict != nil {
		for key, value := range dict.All() {
			named = append(named, eval.Keyword{Name: t.Str(key), Value: value})
		}
	}
	values := make([]field.Element, r.NumVars())
	for _, k := range named {
		if v := slices.Index(r.Names(), k.Name); v >= 0 {
			values[v] = mustBe[field.Element](t, nil, k.Value)
		} else if inner, ok := r.Base().(*poly.Ring); ok {
			f = f.MapCoeffs(r, func(c field.Element) field.Element {
				return elementOf(t, inner, substitute(t, c.(*poly.Poly), nil, []eval.Keyword{k}))
			})
		} else {
			eval.Raise(eval.ValueError, "%s is not a variable of %v", k.Name, r)
		}
	}
	t.Detach(func() { result = eval.Must(poly.Substitute(t.Context(), f, values)) })
	// As in Sage, a polynomial in several variables stays one.
	if r.NumVars() > 1 && r.Accepts(field.RingOf(result)) && !is[*poly.Poly](result) {
		return r.Import(result)
	}
	return result
}
