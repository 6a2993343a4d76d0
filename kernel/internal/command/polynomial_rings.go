package command

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	register(Topic{
		Name: "rings", Title: "Rings",
		Classes: []AnyClass{
			Class[*poly.Ring]{Name: "polynomial ring", Show: func(r *poly.Ring) display.Doc { return showPolynomialRing(r) }},
			Class[monomial.Order]{
				Name:      "monomial order",
				Show:      func(o monomial.Order) display.Doc { return display.Plain(o.String()) },
				Equal:     func(o monomial.Order, other Value) bool { return o.String() == fmt.Sprint(other) },
				Operators: []Operator{{"+", monomial.Order.Then}},
			},
		},
		Commands: []Command{{
			Name: "PolynomialRing", Params: "base, *naming, names=None, order='degrevlex', n=None, name=None", FunctionOnly: true,
			Instance: is[*poly.Ring],
			Help: "The polynomial ring over a base ring. Give the names of the variables, as `'x, y'` or as a list, or one name " +
				"and a number for x0, x1, …. The order is `'degrevlex'`, `'deglex'`, `'lex'` or `'invlex'`; the local " +
				"`'negdegrevlex'`, `'negdeglex'` or `'neglex'`; a weighted one such as `'wdegrevlex(2,3)'`; blocks such as " +
				"`'lex(1),degrevlex(2)'`; or a `TermOrder`.",
			Example: ">>> R.<x, y> = PolynomialRing(QQ, order='lex')\n>>> y^5 + x\nx + y^5\n>>> PolynomialRing(GF(7), 'v', 3)\nGF(7)[v0, v1, v2]",
			Func: func(t *eval.Thread, base field.Ring, naming []Value, names, order, n, name Value) *poly.Ring {
				return polynomialRing(t, base, variableNames(t, append(naming, names, name, n)...), order)
			},
		}, {
			Name: "TermOrder", Params: "name='lex', n=None", FunctionOnly: true,
			Help: "A monomial order on n variables, or with the weights n. The sum of two is their block order. " +
				"With no n it is the name alone, which fits any ring.",
			Example: ">>> order = TermOrder('lex', 1) + TermOrder('wdegrevlex', (2, 3))\n>>> R.<t, x, y> = PolynomialRing(QQ, order=order)\n>>> x^4 + y^3 + t\nt + y^3 + x^4",
			Func:    termOrder,
		}, {
			Name: "polygen", Params: "base, name='x'", FunctionOnly: true,
			Help: "The variable of a new polynomial ring in one variable.", Example: ">>> t = polygen(QQ, 't')\n>>> (t + 1)^2\nt^2 + 2*t + 1",
			Func: func(t *eval.Thread, base field.Ring, name string) *poly.Poly {
				return adjoinVariables(t, base, name).Var(0)
			},
		}, {
			Name: "polygens", Params: "base, names='x'", FunctionOnly: true,
			Help: "The variables of a new polynomial ring.", Example: ">>> polygens(QQ, 'u, v')\n(u, v)",
			Func: func(t *eval.Thread, base field.Ring, names Value) TupleOf[*poly.Poly] {
				return adjoinVariables(t, base, names).Vars()
			},
		}, {
			Name: "var", Params: "*names", FunctionOnly: true,
			Help:    "Binds the names to the variables of a new polynomial ring over QQ, and returns them. There is no symbolic ring.",
			Example: ">>> var('a b')\n(a, b)\n>>> parent(a + b)\nQQ[a, b]",
			Func: func(t *eval.Thread, names ...Value) Value {
				r := adjoinVariables(t, field.QQ, eval.Tuple(names))
				if injectVariables(t, r); r.NumVars() == 1 {
					return r.Var(0)
				}
				return TupleOf[*poly.Poly](r.Vars())
			},
		}, {
			Name: "gens", Params: "R",
			Help: "The variables of a polynomial ring.", Example: ">>> QQ['x, y'].gens()\n(x, y)",
			Func: func(r *poly.Ring) TupleOf[*poly.Poly] { return r.Vars() },
		}, {
			Name: "gen", Params: "R, i=0",
			Help: "Variable number i, counting from 0.", Example: ">>> QQ['x, y'].gen(1)\ny",
			Func: func(r *poly.Ring, i int) (*poly.Poly, error) {
				if i < 0 || i >= r.NumVars() {
					return nil, eval.Errorf(eval.IndexError, "%v has no variable number %d", r, i)
				}
				return r.Var(i), nil
			},
		}, {
			Name: "ngens", Params: "R",
			Help: "The number of variables.", Example: ">>> QQ['x, y'].ngens()\n2",
			Func: (*poly.Ring).NumVars,
		}, {
			Name: "objgens", Params: "R",
			Help: "The ring and its variables.", Example: ">>> R, (x, y) = QQ['x, y'].objgens()\n>>> x*y in R\nTrue",
			Func: func(r *poly.Ring) (*poly.Ring, TupleOf[*poly.Poly]) { return r, r.Vars() },
		}, {
			Name: "variable_names", Params: "R",
			Help: "The names of the variables.", Example: ">>> QQ['x, y'].variable_names()\n('x', 'y')",
			Func: func(r *poly.Ring) TupleOf[string] { return r.Names() },
		}, {
			Name: "inject_variables", Params: "R, verbose=False",
			Help:    "Binds the name of each variable of the ring to that variable.",
			Example: ">>> PolynomialRing(QQ, 'v', 2).inject_variables()\n>>> v0 + v1\nv0 + v1",
			Func:    func(t *eval.Thread, r *poly.Ring, _ bool) { injectVariables(t, r) },
		}, {
			Name: "term_order", Params: "R",
			Help: "The monomial order of a ring.", Example: ">>> QQ['x, y'].term_order()\ndegrevlex",
			Func: (*poly.Ring).Order,
		}, {
			Name: "change_ring", Params: "R, base_ring=None, names=None, order=None",
			Help:    "A ring like this one, with other coefficients, names or order.",
			Example: ">>> QQ['x, y'].change_ring(GF(5), order='lex')\nPolynomialRing(GF(5), 'x, y', order='lex')",
			Func: func(t *eval.Thread, r *poly.Ring, base field.Ring, names, order Value) *poly.Ring {
				list := r.Names()
				if names != eval.None {
					list = variableNames(t, names)
				}
				if order == eval.None {
					order = r.Order().String()
				}
				return polynomialRing(t, cmp.Or(base, r.Base()), list, order)
			},
		}, {
			Name: "monomial", Params: "R, *exponents",
			Help: "The monomial with the given exponents.", Example: ">>> QQ['x, y'].monomial(2, 1)\nx^2*y",
			Func: func(t *eval.Thread, r *poly.Ring, exponents ...Value) *poly.Poly {
				if len(exponents) == 1 {
					return r.Monomial(exponentVector(t, r, exponents[0]))
				}
				return r.Monomial(exponentVector(t, r, eval.Tuple(exponents)))
			},
		}, {
			Name: "monomials_of_degree", Params: "R, d",
			Help: "The monomials of total degree d, largest first.", Example: ">>> QQ['x, y'].monomials_of_degree(2)\n[x^2, x*y, y^2]",
			Func: func(t *eval.Thread, r *poly.Ring, d int) (monomials []*poly.Poly) {
				for m := range monomial.OfDegree(r.NumVars(), d) {
					t.Poll()
					monomials = append(monomials, r.Monomial(m))
				}
				t.Detach(func() { slices.SortFunc(monomials, func(f, g *poly.Poly) int { return poly.Compare(g, f) }) })
				return monomials
			},
		}},
	})
}

func showPolynomialRing(r *poly.Ring) display.Formula {
	shown := display.Join(showRing(r.Base()), display.List(display.Each(r.Vars())))
	if !r.Order().Is(monomial.DegRevLex) {
		shown = display.Join(shown, " with the order "+r.Order().String())
	}
	return shown.WithText(display.Plain(r.String()))
}

// showRing returns a ring as it shows on its own, for use inside a formula.
func showRing(k field.Ring) display.Formula {
	if c := table.classOf(reflect.TypeOf(k)); c != nil && c.show != nil {
		if f, ok := c.show(context.Background(), k).(display.Formula); ok {
			return f
		}
	}
	return display.Math(k)
}

func adjoinVariables(t *eval.Thread, base field.Ring, names Value) *poly.Ring {
	return polynomialRing(t, base, variableNames(t, names), monomial.DegRevLex.String())
}

func polynomialRing(t *eval.Thread, base field.Ring, names []string, order Value) *poly.Ring {
	o, ok := order.(monomial.Order)
	if !ok {
		o = eval.Must(monomial.ParseOrder(mustBe[string](t, nil, order), len(names)))
	}
	return eval.Must(poly.NewRing(base, names, o))
}

// variableNames reads names and perhaps their number, in either order, in all the forms that Sage takes.
func variableNames(t *eval.Thread, naming ...Value) (names []string) {
	const mostNames = 1 << 20
	count := -1
	for _, v := range naming {
		if _, isNumber := eval.AsRational(v); isNumber {
			if count = mustBe[int](t, nil, v); count < 0 || count > mostNames {
				eval.Raise(eval.ValueError, "a ring cannot have %d variables", count)
			}
		} else if v != eval.None {
			items := []Value{v}
			if isSequence(t, v) && !is[*poly.Poly](v) {
				items = t.Items(v)
			}
			names = nil // R.<x, y> = PolynomialRing(QQ, 'a, b') uses x and y
			for _, item := range items {
				names = append(names, strings.Fields(strings.ReplaceAll(t.Str(item), ",", " "))...)
			}
		}
	}
	switch {
	case names == nil && count != 0:
		eval.Raise(eval.TypeError, "the variables need names, as in PolynomialRing(QQ, 'x, y') or R.<x, y> = QQ[]")
	case len(names) == 1 && count > 1 && utf8.RuneCountInString(names[0]) == count && !strings.ContainsAny(names[0], "0123456789_"):
		return strings.Split(names[0], "")
	case len(names) == 1 && count >= 0 && count != 1:
		stem := names[0]
		names = make([]string, count)
		for i := range names {
			names[i] = stem + strconv.Itoa(i)
		}
	case count >= 0 && count != len(names):
		eval.Raise(eval.ValueError, "there are %s for %s", eval.Count(len(names), "name"), eval.Count(count, "variable"))
	}
	return names
}

func termOrder(t *eval.Thread, name string, n Value) (Value, error) {
	if n == eval.None {
		if order, err := monomial.ParseOrder(name, -1); err == nil {
			return order, nil
		}
		_, err := monomial.ParseOrder(name, 1)
		return name, err
	}
	if size, ok := as[int](t, nil, n); ok {
		return monomial.ParseOrder(name, size)
	}
	return monomial.ParseOrder(name+t.Repr(eval.Tuple(t.Items(n))), -1)
}

func injectVariables(t *eval.Thread, r *poly.Ring) {
	variables := make([]eval.Keyword, r.NumVars())
	for i, name := range r.Names() {
		variables[i] = eval.Keyword{Name: name, Value: r.Var(i)}
	}
	t.Inject(variables)
}

// exponentVector reads a tuple of exponents, or a single one for a ring in one variable.
func exponentVector(t *eval.Thread, r *poly.Ring, v Value) monomial.Monomial {
	if !isSequence(t, v) {
		v = eval.Tuple{v}
	}
	m := monomial.Monomial(mustBe[[]int32](t, nil, v))
	if len(m) != r.NumVars() || slices.ContainsFunc(m, func(e int32) bool { return e < 0 }) {
		eval.Raise(eval.ValueError, "a monomial of %v has %s, none negative, so %s is not one", r, eval.Count(r.NumVars(), "exponent"), t.Brief(v))
	}
	return m
}

func polynomialFromDict(t *eval.Thread, r *poly.Ring, terms *eval.Dict) *poly.Poly {
	sum := r.NewBuilder(terms.Len())
	for exponents, c := range terms.All() {
		sum.Add(elementOf(t, r.Base(), c), exponentVector(t, r, exponents))
	}
	return sum.Poly()
}
