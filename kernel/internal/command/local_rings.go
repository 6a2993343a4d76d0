package command

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

const localRing = ">>> L.<x,y> = PolynomialRing(QQ, order='negdegrevlex')\n"

// lengthOrInfinity is the value of a length that may be infinite.
func lengthOrInfinity(n integer.Int, finite bool, err error) (Value, error) {
	if !finite {
		return eval.Infinity, err
	}
	return n, err
}

func init() {
	register(Topic{
		Name: "local", Title: "Local rings",
		Intro: "Under a local or mixed order, such as `negdegrevlex`, an ideal lies in the localization of its ring, and " +
			"`groebner_basis` gives a standard basis. The commands here also work under a global order. A point is a " +
			"tuple of coordinates, which may lie in a larger field, and is the origin if it is left out.",
		Commands: []Command{{
			Name: "mora_divide", Params: "f, divisors",
			Help: "The quotients, a remainder and a unit u with `u*f == sum(q*g) + remainder`. No leading monomial of a " +
				"divisor divides that of the remainder.",
			Example: localRing + ">>> mora_divide(x, [x - x^2])\n([1], 0, 1 - x)",
			Func: func(ctx context.Context, f *poly.Poly, divisors []*poly.Poly) (quotients []*poly.Poly, remainder, unit *poly.Poly, err error) {
				return ideal.MoraDivide(ctx, f, divisors...)
			},
		}, {
			Name: "standard_basis", Params: "I",
			Help:    "A standard basis under the order of the ring, the same as `groebner_basis`.",
			Example: localRing + ">>> standard_basis(ideal(x^2 - y^3, x*y))\n[x^2 - y^3, x*y, y^4]",
			Func:    func(t *eval.Thread, a *ideal.Ideal) Value { return t.Call(t.Attribute(a, "groebner_basis")) },
		}, {
			Name: "localize", Params: "I, point=None",
			Help: "The ideal with the point moved to the origin, under the order `negdegrevlex`. Its `dimension`, `degree` " +
				"and `hilbert_series` are those of the local ring at the point.",
			Example: xyzRing + ">>> localize(ideal(x*z, y*z), (0, 0, 1)).dimension()\n1",
			Func: func(ctx context.Context, a *ideal.Ideal, point []field.Element) (*ideal.Ideal, error) {
				return a.Localize(ctx, point)
			},
		}, {
			Name: "tangent_cone", Params: "I, point=None",
			Help:    "The ideal of the lowest forms of all elements of I at a point, as a cone with its vertex there.",
			Example: xyRing + ">>> tangent_cone(ideal(y^2 - x^3 - x^2))\nideal(x^2 - y^2)",
			Func: func(ctx context.Context, a *ideal.Ideal, point []field.Element) (*ideal.Ideal, error) {
				return a.TangentCone(ctx, point)
			},
		}, {
			Name: "local_length", Params: "I, point=None",
			Help:    "The length of the quotient ring localized at a point. It is `Infinity` if a curve or more of the variety passes there.",
			Example: xyRing + ">>> local_length(ideal(y - x^2, y*(x - 1))), local_length(ideal(x*y))\n(2, +Infinity)",
			Func: func(ctx context.Context, a *ideal.Ideal, point []field.Element) (Value, error) {
				return lengthOrInfinity(eval.Must(a.Localize(ctx, point)).VectorSpaceDimension(ctx))
			},
		}, {
			Name: "local_length", Params: "I, prime",
			Help:    "The length of the quotient ring localized at a prime ideal.",
			Example: xyRing + ">>> local_length(ideal(y, (x^2 + 1)^3), ideal(y, x^2 + 1))\n3",
			Func: func(ctx context.Context, a, prime *ideal.Ideal) (Value, error) {
				return lengthOrInfinity(a.LengthAt(ctx, prime))
			},
		}, {
			Name: "multiplicity", Params: "I, point=None",
			Help:    "The multiplicity of the scheme of I at a point: the degree of its tangent cone, or 0 if the point is not on it.",
			Example: xyzRing + ">>> multiplicity(ideal(y^2 - x*z, x^3 - y*z, x^2*y - z^2))\n3",
			Func: func(ctx context.Context, a *ideal.Ideal, point []field.Element) (integer.Int, error) {
				return eval.Must(a.Localize(ctx, point)).Degree(ctx)
			},
		}, {
			Name: "milnor_number", Params: "f, point=None",
			Help:    "The local length of the ideal of the partial derivatives. It is `Infinity` at a critical point that is not isolated.",
			Example: xyRing + ">>> milnor_number(x^5 + y^5 + x^2*y^2), milnor_number(x^2*y)\n(11, +Infinity)",
			Func: func(ctx context.Context, f *poly.Poly, point []field.Element) (Value, error) {
				return lengthOrInfinity(ideal.MilnorNumber(ctx, f, point))
			},
		}, {
			Name: "tjurina_number", Params: "f, point=None",
			Help:    "The local length of the ideal of f and its partial derivatives. It is `Infinity` at a singular point that is not isolated.",
			Example: xyRing + ">>> tjurina_number(x^5 + y^5 + x^2*y^2)\n10",
			Func: func(ctx context.Context, f *poly.Poly, point []field.Element) (Value, error) {
				return lengthOrInfinity(ideal.TjurinaNumber(ctx, f, point))
			},
		}},
	})
}
