package command

import (
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	register(Topic{
		Name: "rings", Title: "Rings",
		Intro: "Calling a ring moves a value into it, as in `GF(7)(1/2)` or `R('x^2 + y')`, and `in` tests whether a value " +
			"has a place there. Square brackets after a ring make a polynomial ring over it.",
		Constants: []Constant{
			{Name: "ZZ", Help: "The ring of integers.", Value: field.ZZ},
			{Name: "QQ", Help: "The field of rational numbers.", Value: field.QQ},
		},
		Classes: []AnyClass{
			Class[field.Ring]{
				Name: "ring", Call: callRing, Index: adjoinVariables, Hash: field.Ring.String,
				Contains: func(k field.Ring, a field.Element) bool { _, ok := k.Coerce(a); return ok },
				Truth:    func(field.Ring) bool { return true },
			},
		},
		Commands: []Command{{
			Name: "IntegerRing", Help: "The ring of integers, `ZZ`.", Example: ">>> IntegerRing()\nZZ",
			Func: func() field.Ring { return field.ZZ },
		}, {
			Name: "RationalField", Aliases: []string{"Rationals"},
			Help: "The field of rational numbers, `QQ`.", Example: ">>> RationalField()\nQQ",
			Func: func() field.Ring { return field.QQ },
		}, {
			Name: "Integer", Params: "value", FunctionOnly: true, Instance: is[integer.Int],
			Help: "The value as an integer, like `ZZ(value)`.", Example: ">>> Integer(6/3), Integer('12')\n(2, 12)",
			Func: func(t *eval.Thread, v Value) field.Element { return elementOf(t, field.ZZ, v) },
		}, {
			Name: "Rational", Params: "value", FunctionOnly: true, Instance: is[integer.Rat],
			Help: "The value as a rational number, like `QQ(value)`.", Example: ">>> Rational('6/4')\n3/2",
			Func: func(t *eval.Thread, v Value) field.Element { return elementOf(t, field.QQ, v) },
		}, {
			Name: "parent", Params: "a",
			Help: "The ring that an element belongs to.", Example: ">>> parent(2), parent(4/2)\n(ZZ, QQ)",
			Func: func(a field.Element) field.Ring { return field.RingOf(a) },
		}, {
			Name: "base_ring", Aliases: []string{"base"}, Params: "R",
			Help: "The ring of coefficients.", Example: ">>> QQ['x'].base_ring()\nQQ",
			Func: baseRing,
		}, {
			Name: "base_ring", Params: "a",
			Help: "The ring of coefficients of an element.", Example: ">>> R = ZZ[x]\n>>> x.base_ring()\nZZ",
			Func: func(a field.Element) field.Ring { return baseRing(field.RingOf(a)) },
		}, {
			Name: "characteristic", Params: "R",
			Help: "The characteristic of a ring.", Example: ">>> GF(7)['x'].characteristic()\n7",
			Func: field.Ring.Characteristic,
		}, {
			Name: "is_field", Params: "R",
			Help: "Whether a ring is a field.", Example: ">>> ZZ.is_field(), QQ.is_field()\n(False, True)",
			Func: field.Ring.IsField,
		}, {
			Name: "is_finite", Params: "R",
			Help: "Whether a ring is a finite field.", Example: ">>> GF(7).is_finite()\nTrue",
			Func: func(k field.Ring) bool { return is[field.Finite](k) },
		}, {
			Name: "zero", Params: "R", MethodOnly: true,
			Help: "The element 0 of a ring.", Example: ">>> QQ['x'].zero().degree()\n-1",
			Func: field.Ring.Zero,
		}, {
			Name: "one", Params: "R", MethodOnly: true,
			Help: "The element 1 of a ring.", Example: ">>> GF(2).one() + 1\n0",
			Func: field.Ring.One,
		}, {
			Name: "is_zero", Params: "a",
			Help: "Whether an element is 0.", Example: ">>> GF(7)(14).is_zero()\nTrue",
			Func: field.Element.IsZero,
		}, {
			Name: "is_one", Params: "a",
			Help: "Whether an element is 1.", Example: ">>> GF(7)(8).is_one()\nTrue",
			Func: func(a field.Element) bool { return field.IsOne(field.RingOf(a), a) },
		}, {
			Name: "is_unit", Params: "a",
			Help: "Whether an element has an inverse in its ring.", Example: ">>> is_unit(2), is_unit(QQ(2))\n(False, True)",
			Func: func(a field.Element) bool {
				if f, ok := a.(*poly.Poly); ok && !f.Ring().Order().IsGlobal() {
					a = f.LeadingTerm()
				}
				k := field.RingOf(a)
				_, ok := k.Div(k.One(), a)
				return ok
			},
		}, {
			Name: "inverse", Aliases: []string{"inverse_of_unit"}, Params: "a",
			Help: "The inverse of an element in its ring.", Example: ">>> GF(7)(2).inverse()\n4",
			Func: func(a field.Element) field.Element { return field.Inv(field.RingOf(a), a) },
		}},
	})
}

func baseRing(k field.Ring) field.Ring {
	if built, ok := k.(interface{ Base() field.Ring }); ok {
		return built.Base()
	}
	return k
}

func callRing(t *eval.Thread, k field.Ring, args ...Value) field.Element {
	switch len(args) {
	case 0:
		return k.Zero()
	case 1:
		return elementOf(t, k, args[0])
	case 2:
		return elementOf(t, k, t.Binary("/", args[0], args[1]))
	}
	panic(eval.Errorf(eval.TypeError, "a ring is called with one value, not %d", len(args)))
}

// elementOf is what calling the ring k with v gives.
func elementOf(t *eval.Thread, k field.Ring, v Value) (a field.Element) {
	r, isPolynomialRing := k.(*poly.Ring)
	switch v := v.(type) {
	case string:
		return elementOf(t, k, readIn(t, k, v))
	case *eval.Dict:
		if isPolynomialRing {
			return polynomialFromDict(t, r, v)
		}
	case *eval.List, eval.Tuple:
		if isPolynomialRing && r.NumVars() == 1 {
			return r.FromDense(0, elementsOf(t, r.Base(), v))
		}
	}
	from, ok := as[field.Element](t, nil, v)
	if !ok {
		eval.Raise(eval.TypeError, "%s cannot be made an element of %v", t.Describe(v), k)
	}
	t.Detach(func() { a = eval.Must(poly.Convert(k, from)) })
	return a
}

func elementsOf(t *eval.Thread, k field.Ring, values Value) (elements []field.Element) {
	for v := range t.Each(values) {
		elements = append(elements, elementOf(t, k, v))
	}
	return elements
}

// readIn evaluates an expression in which the generators of k, and of the rings below it, have their names.
func readIn(t *eval.Thread, k field.Ring, text string) Value {
	var (
		names      []string
		generators []Value
	)
	for r := k; ; r = baseRing(r) {
		if named, ok := r.(interface{ Names() []string }); ok {
			for i, g := range t.Generators(r) {
				if name := named.Names()[i]; !slices.Contains(names, name) {
					names, generators = append(names, name), append(generators, g)
				}
			}
		}
		if baseRing(r).Same(r) {
			break
		}
	}
	return t.Call(t.Run("<string>", "lambda "+strings.Join(names, ", ")+": ("+text+"\n)"), generators...)
}
