package command

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

// An extensionElement is a parameter that takes an element of a number field or of GF(pⁿ).
type extensionElement struct {
	field extension.Field
	value field.Element
}

// over reports whether the field below, as a user names it, is the one that this was built on rather than
// QQ or GF(p).
func (a extensionElement) over(below field.Ring) (isRelative bool) {
	if below == nil || below.Same(a.field.Base()) {
		return false
	}
	if !below.Same(a.field.Ground()) {
		eval.Raise(eval.ValueError, "%v is not the field that %v was built on", below, a.field)
	}
	return true
}

func (a extensionElement) coefficients() []field.Element { return a.field.Expand(a.value) }

const noPrimesOfNumberFields = "primes of a number field are not computed; for those of a rational number use QQ(a)"

func init() {
	register(Topic{
		Name: "fields", Title: "Fields",
		Classes: []AnyClass{
			Class[extensionElement]{Name: "element of a number field or of GF(p^n)"},
			Class[*extension.Residue]{Name: "element of a finite field", Compare: compareElements},
			Class[*extension.Number]{Name: "element of a number field", Items: func(a *extension.Number) []field.Element {
				return a.Parent().(extension.Field).Expand(a)
			}},
		},
		Converters: []any{func(a field.Member) (extensionElement, bool) {
			k, ok := a.Parent().(extension.Field)
			return extensionElement{k, a}, ok
		}},
		Commands: []Command{{
			Name: "norm", Aliases: []string{"absolute_norm"}, Params: "a, K=None",
			Help: "The norm of an element down to QQ or GF(p), or to the field K that its own was built on.", Example: cubicField + ">>> (a + 1).norm()\n3",
			Func: func(ctx context.Context, a extensionElement, below field.Ring) (field.Element, error) {
				if a.over(below) {
					return extension.RelativeNorm(ctx, a.field, a.value)
				}
				return extension.Norm(ctx, a.field, a.value)
			},
		}, {
			Name: "relative_norm", Params: "a",
			Help: "The norm of an element down to the field that its own was built on.", Example: biquadraticTower + ">>> (1 + a + b).relative_norm()\n2*a",
			Func: func(ctx context.Context, a extensionElement) (field.Element, error) {
				return extension.RelativeNorm(ctx, a.field, a.value)
			},
		}, {
			Name: "trace", Params: "a, K=None",
			Help: "The trace of an element down to QQ or GF(p), or to the field K that its own was built on.", Example: cubicField + ">>> (a + 1).trace()\n3",
			Func: func(a extensionElement, below field.Ring) field.Element {
				if a.over(below) {
					return extension.RelativeTrace(a.field, a.value)
				}
				return extension.Trace(a.field, a.value)
			},
		}, {
			Name: "minpoly", Aliases: []string{"minimal_polynomial"}, Params: "a, var='x'",
			Help: "The minimal polynomial of an element over the field that its own was built on.", Example: cubicField + ">>> (a^2).minpoly()\nx^3 - 4",
			Func: func(ctx context.Context, a extensionElement, name string) *poly.Poly {
				return univariate(a.field.Ground(), name, eval.Must(extension.RelativeMinPoly(ctx, a.field, a.value)))
			},
		}, {
			Name: "minpoly", Aliases: []string{"minimal_polynomial", "charpoly"}, Params: "a, var='x'",
			Help: "For an element of a prime field, the polynomial x - a.", Example: ">>> GF(5)(2).minpoly()\nx + 3",
			Func: func(a field.Residue, name string) *poly.Poly {
				return univariate(a.Parent(), name, []field.Element{a.Parent().Neg(a), a.Parent().One()})
			},
		}, {
			Name: "absolute_minpoly", Params: "a, var='x'",
			Help: "The minimal polynomial of an element over QQ or GF(p).", Example: biquadraticTower + ">>> (a*b).absolute_minpoly()\nx^2 - 6",
			Func: func(ctx context.Context, a extensionElement, name string) *poly.Poly {
				return univariate(a.field.Base(), name, eval.Must(extension.MinPoly(ctx, a.field, a.value)))
			},
		}, {
			Name: "charpoly", Aliases: []string{"characteristic_polynomial"}, Params: "a, var='x'",
			Help:    "The characteristic polynomial of an element over the field that its own was built on.",
			Example: cubicField + ">>> K(1).charpoly()\nx^3 - 3*x^2 + 3*x - 1",
			Func: func(ctx context.Context, a extensionElement, name string) *poly.Poly {
				return univariate(a.field.Ground(), name, eval.Must(extension.RelativeCharPoly(ctx, a.field, a.value)))
			},
		}, {
			Name: "list", Params: "a", MethodOnly: true,
			Help: "The coefficients of an element as a polynomial in the generator, from the constant one up.", Example: cubicField + ">>> (a + 5).list()\n[5, 1, 0]",
			Func: extensionElement.coefficients,
		}, {
			Name: "polynomial", Aliases: []string{"lift"}, Params: "a, var=None",
			Help:    "An element as a polynomial in the generator. The variable is x, or in a finite field has the name of the generator.",
			Example: cubicField + ">>> (a^4).polynomial()\n2*x",
			Func: func(a extensionElement, name Optional[string]) *poly.Poly {
				if is[field.Finite](a.field) {
					return univariate(a.field.Ground(), name.Or(a.field.Names()[0]), a.coefficients())
				}
				return univariate(a.field.Ground(), name.Or("x"), a.coefficients())
			},
		}, {
			Name: "factor", Aliases: []string{"is_prime"}, Params: "a",
			Help:    "Primes of a number field are not computed, so this is an error even for a rational element.",
			Example: ">>> factor(QuadraticField(-1)(2))\nNotImplementedError: " + noPrimesOfNumberFields,
			Func:    func(*extension.Number) error { return eval.Errorf(eval.NotImplementedError, noPrimesOfNumberFields) },
		}, {
			Name: "norm", Aliases: []string{"trace"}, Params: "a", MethodOnly: true,
			Help: "An element of a prime field is its own norm and trace.", Example: ">>> GF(7)(2).norm()\n2",
			Func: func(a field.Residue) field.Residue { return a },
		}, {
			Name: "is_rational", Params: "a",
			Help: "Whether an element of a number field lies in QQ.", Example: cubicField + ">>> (a^3).is_rational()\nTrue",
			Func: func(a *extension.Number) bool { _, ok := field.QQ.Coerce(a); return ok },
		}, {
			Name: "is_integral", Params: "a",
			Help: "Whether an element of a number field is an algebraic integer.", Example: ">>> K.<r> = QuadraticField(5)\n>>> ((1 + r)/2).is_integral()\nTrue",
			Func: func(ctx context.Context, a *extension.Number) bool {
				return !slices.ContainsFunc(eval.Must(extension.CharPoly(ctx, a.Parent().(extension.Field), a)),
					func(c field.Element) bool { return !c.(integer.Rat).IsInt() })
			},
		}, {
			Name: "denominator", Params: "a",
			Help: "The least common denominator of the coordinates of an element of a number field.", Example: cubicField + ">>> (a/2 + 1/3).denominator()\n6",
			Func: (*extension.Number).Denominator,
		}, {
			Name: "galois_conjugates", Params: "a, L",
			Help: "The roots in L of the minimal polynomial of an element.", Example: ">>> K.<i> = QuadraticField(-1)\n>>> (1 + i).galois_conjugates(K)\n[i + 1, -i + 1]",
			Func: func(ctx context.Context, a extensionElement, l field.Ring) Value {
				return polynomialRoots(ctx, univariate(a.field.Base(), "x", eval.Must(extension.MinPoly(ctx, a.field, a.value))), l, false)
			},
		}, {
			Name: "conjugate", Params: "a",
			Help: "The complex conjugate in a quadratic or cyclotomic field.", Example: ">>> K.<i> = QuadraticField(-1)\n>>> (1 + i).conjugate()\n-i + 1",
			Func: (*extension.Number).Conjugate,
		}, {
			Name: "sqrt", Aliases: []string{"square_root"}, Params: "a, extend=False, all=False",
			Help:    "A square root in the same ring: a finite field, a number field, or polynomials or rational functions over one. With all=True, the list of them.",
			Example: ">>> GF(7)(2).sqrt(), GF(7)(2).sqrt(all=True)\n(3, [3, 4])",
			Func:    elementSqrt,
		}, {
			Name: "is_square", Params: "a, root=False",
			Help: "Whether an element is a square in its ring. With root=True, the answer and a root or None.", Example: ">>> GF(7)(3).is_square(), GF(49)(3).is_square()\n(False, True)",
			Func: func(ctx context.Context, a field.Member, withRoot bool) Value {
				if !withRoot {
					return eval.Must(factor.IsSquare(ctx, a.Parent(), a))
				}
				root, ok := eval.Must2(factor.Sqrt(ctx, a.Parent(), a))
				return Pair[bool, field.Element]{ok, root}
			},
		}, {
			Name: "nth_root", Params: "a, n, all=False",
			Help: "An n-th root of an element of a finite field or a number field. With all=True, the list of them.", Example: ">>> GF(7)(6).nth_root(3, all=True)\n[3, 5, 6]",
			Func: func(ctx context.Context, a field.Member, n int, all bool) Value {
				roots := eval.Must(factor.NthRoots(ctx, a.Parent(), a, n))
				if all {
					return roots
				}
				if len(roots) == 0 {
					eval.Raise(eval.ValueError, "the element has no root of order %d in %v", n, a.Parent())
				}
				return roots[0]
			},
		}},
	})
}

func elementSqrt(ctx context.Context, a field.Member, _, all bool) Value {
	k := a.Parent()
	root, ok := eval.Must2(factor.Sqrt(ctx, k, a))
	switch {
	case !ok && !all:
		eval.Raise(eval.ValueError, "the element is not a square in %v; extension() adjoins a root", k)
	case !ok:
		return []field.Element{}
	case !all:
		return root
	}
	return slices.CompactFunc([]field.Element{root, k.Neg(root)}, k.Equal)
}
