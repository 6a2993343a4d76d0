package command

import (
	"context"
	"strings"

	"github.com/bezout-cas/bezout/algebra/curve"
	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/vectorfield"
	"github.com/bezout-cas/bezout/kernel/internal/canonical"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	register(Topic{
		Name: "notebook", Title: "The notebook",
		Commands: []Command{{
			Name: "fingerprint", Params: "value",
			Help: "A short string that equal values share and that does not show the value, for `check`. It is the same in " +
				"every release. An ideal may have any generators and any monomial order, and a decimal counts to 10 digits.",
			Example: xyRing + ">>> fingerprint(ideal(x + y, x - y)) == fingerprint(ideal(y, x))\nTrue",
			Func:    func(t *eval.Thread, v Value) string { return canonicalForm(t, v).Fingerprint() },
		}, {
			Name: "check", Params: "value, fingerprint", FunctionOnly: true,
			Help: "Marks an answer against the `fingerprint` of the right one. A right answer gives True and a wrong one an " +
				"AssertionError. None is not attempted, and gives False.",
			Example: ">>> answer = fingerprint(2)\n>>> check(4/2, answer)\n✓ Correct.\nTrue\n" +
				">>> check(None, answer)\nNot attempted.\nFalse\n>>> check(3, answer)\nAssertionError: this is not the right answer",
			Func: checkAnswer,
		}},
	})
}

func checkAnswer(t *eval.Thread, v Value, fingerprint string) bool {
	if len(fingerprint) != canonical.FingerprintLength || strings.Trim(fingerprint, "0123456789abcdef") != "" {
		eval.Raise(eval.ValueError, "the second argument must be what fingerprint(answer) gives: %d hexadecimal digits", canonical.FingerprintLength)
	}
	if v == eval.None {
		t.Out.Show(t, display.Note("Not attempted."))
		return false
	}
	if canonicalForm(t, v).Fingerprint() != fingerprint {
		eval.Raise(eval.AssertionError, "this is not the right answer")
	}
	t.Out.Show(t, display.Heading("✓ Correct."))
	return true
}

// canonicalForm and algebraicForm are part of the definition of fingerprints: add cases, but change none.
func canonicalForm(t *eval.Thread, v Value) (form canonical.Form) {
	defer t.Nest()()
	each := func(values []Value) []canonical.Form {
		return canonical.Each(values, func(v Value) canonical.Form { return canonicalForm(t, v) })
	}
	if q, ok := eval.AsRational(v); ok {
		return canonical.Rational(q)
	}
	switch v := v.(type) {
	case eval.NoneType:
		return "None"
	case eval.Infinite:
		return canonical.Ordered("infinity", canonical.Int(int(v)))
	case string:
		return canonical.Text(v)
	case *eval.List, eval.Tuple, *eval.Range, listing, matrix.Vector:
		return canonical.Ordered("list", each(t.Items(v))...)
	case *eval.Set:
		return canonical.Unordered("set", each(t.Items(v))...)
	case *eval.Dict:
		var entries []Value
		for key, value := range v.All() {
			entries = append(entries, eval.Tuple{key, value})
		}
		return canonical.Unordered("dict", each(entries)...)
	case *factorization:
		factors := canonical.Unordered("set", each(t.Items(v))...)
		return canonical.Ordered("factorization", canonicalForm(t, v.unit), factors)
	}
	t.Detach(func() { form = algebraicForm(t.Context(), v) })
	if form == "" {
		eval.Raise(eval.TypeError, "%s has no fingerprint; use the numbers, polynomials or ideals in it", t.Describe(v))
	}
	return form
}

// algebraicForm returns the form of an immutable value, or nothing.
func algebraicForm(ctx context.Context, v Value) canonical.Form {
	elements := func(tag string, items ...field.Element) canonical.Form {
		return canonical.Ordered(tag, canonical.Elements(ctx, items)...)
	}
	switch v := v.(type) {
	case field.Member:
		return canonical.Element(ctx, v)
	case field.Ring:
		return canonical.Ring(ctx, v)
	case *ideal.Ideal:
		return canonical.Ideal(ctx, v)
	case *residueIdeal:
		return canonical.Ordered("residues", canonical.Ideal(ctx, v.preimage), canonical.Ideal(ctx, v.ring.Ideal()))
	case *ideal.Map:
		return canonical.Ordered("map", canonical.Ring(ctx, v.Source()), canonical.Ring(ctx, v.Target()), elements("list", v.Images()...))
	case *matrix.Matrix:
		return canonical.Ordered("matrix", canonical.Int(v.NumRows()), canonical.Int(v.NumCols()), elements("list", v.Entries()...))
	case matrix.Space:
		return canonical.Ordered("span", algebraicForm(ctx, eval.Must(v.Basis().RowSpace(ctx))))
	case *curve.Curve:
		return canonical.Ordered("curve", canonical.Ring(ctx, v.Plane().Ring()), canonical.UpToScalar(ctx, v.Poly()))
	case curve.Point:
		if v.Degree() == 1 {
			return elements("list", planeCoordinates(ctx, v)...)
		}
		return canonical.Ordered("conjugates", canonical.Ideal(ctx, eval.Must(v.Ideal(ctx))))
	case *elliptic.Curve:
		a := v.A()
		return canonical.Ordered("elliptic", canonical.Ring(ctx, v.Field()), elements("list", a[:]...))
	case elliptic.Point:
		if v.IsIdentity() {
			return canonical.Int(0)
		}
		x, y := v.XY()
		return elements("point", x, y)
	case kodairaSymbol:
		return canonical.Text(v.name)
	case continuedFraction:
		return canonical.Ordered("list", canonical.Elements(ctx, v.quotients)...)
	case *vectorfield.Field:
		a, b := v.Components()
		return elements("derivation", a, b)
	}
	return ""
}
