package command

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/computable"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/real"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	register(numberTopic(Topic{
		Constants: []Constant{
			{Name: "pi", Aliases: []string{"π"}, Value: computable.Pi(), Help: "The number π."},
			{Name: "e", Value: computable.E(), Help: "The base of natural logarithms."},
			{Name: "euler_gamma", Value: computable.EulerGamma(), Help: "Euler's constant."},
		},
		Classes: []AnyClass{
			Class[real.Number]{Operators: []Operator{{"^", numberPower}}},
			Class[integer.Rat]{Operators: []Operator{{"^", numberPower}}},
			Class[computable.Number]{
				Name: "exact constant", Show: func(x computable.Number) display.Doc { return showNumber(x) },
				Compare: compareExact, Rational: nearbyFraction,
			},
		},
		Converters: []any{func(q integer.Rat) real.Number { return algebraic.FromRat(q) }},
		Commands: []Command{{
			Name: "sqrt", Params: "x, all=False, prec=None",
			Help:    "The principal square root. That of an exact number is exact.",
			Example: ">>> sqrt(8), sqrt(-4), sqrt(2.0)\n(2*sqrt(2), 2*I, 1.41421356237310)",
			Func:    squareRoot,
		}, {
			Name: "sqrt", Params: "q, all=False, prec=None, extend=True",
			Help:    "The square root of a rational number. With extend=False it must be rational.",
			Example: ">>> sqrt(9/4), sqrt(4, all=True)\n(3/2, [2, -2])",
			Func: func(ctx context.Context, q integer.Rat, all bool, prec Optional[int], extend bool) Value {
				if !extend && !field.QQ.Accepts(field.RingOf(squareRoot(ctx, algebraic.FromRat(q), false, Optional[int]{}))) {
					eval.Raise(eval.ValueError, "the number is not the square of a rational number")
				}
				return squareRoot(ctx, algebraic.FromRat(q), all, prec)
			},
		}, {
			Name: "nth_root", Params: "x, n",
			Help:    "The real nth root of a real number, if there is one, and otherwise the principal root.",
			Example: ">>> AA(-8).nth_root(3), 8.0.nth_root(3)\n(-2, 2.00000000000000)",
			Func: func(ctx context.Context, x real.Number, n int) Value {
				if n < 1 {
					eval.Raise(eval.ValueError, "the index of a root must be positive")
				}
				switch x := x.(type) {
				case algebraic.Number:
					return x.Root(ctx, n)
				case real.Ball:
					if n%2 == 1 {
						return x.Root(ctx, n)
					}
				}
				return numberPower(ctx, x, integer.Fraction(1, n))
			},
		}, {
			Name: "exp", Params: "x",
			Help: "The exponential.", Example: ">>> exp(1), exp(I*pi), exp(1.0)\n(e, -1, 2.71828182845905)",
			Func: elementary(computable.Exp),
		}, {
			Name: "log", Aliases: []string{"ln"}, Params: "x, base=None",
			Help: "The logarithm, by default the natural one.", Example: ">>> log(2).n(digits=20), log(8, 4)\n(0.69314718055994530942, 3/2)",
			Func: logarithm,
		}, {
			Name: "log2", Params: "x",
			Help: "The logarithm to base 2.", Example: ">>> log2(8.0)\n3.00000000000000",
			Func: func(ctx context.Context, x real.Number) Value { return logarithm(ctx, x, algebraic.FromInt(2)) },
		}, {
			Name: "log10", Params: "x",
			Help: "The logarithm to base 10.", Example: ">>> log10(1/100)\n-2",
			Func: func(ctx context.Context, x real.Number) Value { return logarithm(ctx, x, algebraic.FromInt(10)) },
		}, {
			Name: "sin", Params: "x",
			Help: "The sine.", Example: ">>> sin(pi/3), sin(1.0)\n(1/2*sqrt(3), 0.841470984807897)",
			Func: elementary(computable.Sin),
		}, {
			Name: "cos", Params: "x",
			Help: "The cosine.", Example: ">>> cos(pi/5)\n1/4 + 1/4*sqrt(5)",
			Func: elementary(computable.Cos),
		}, {
			Name: "tan", Params: "x",
			Help: "The tangent.", Example: ">>> tan(pi/8)\n-1 + sqrt(2)",
			Func: elementary(computable.Tan),
		}, {
			Name: "arcsin", Aliases: []string{"asin"}, Params: "x",
			Help: "The inverse sine.", Example: ">>> arcsin(1/2)\n1/6*pi",
			Func: elementary(computable.Asin),
		}, {
			Name: "arccos", Aliases: []string{"acos"}, Params: "x",
			Help: "The inverse cosine.", Example: ">>> arccos(0.0)\n1.57079632679490",
			Func: elementary(computable.Acos),
		}, {
			Name: "arctan", Aliases: []string{"atan"}, Params: "x",
			Help: "The inverse tangent.", Example: ">>> arctan(1)\n1/4*pi",
			Func: elementary(computable.Atan),
		}, {
			Name: "sinh", Params: "x",
			Help: "The hyperbolic sine.", Example: ">>> sinh(1.0)\n1.17520119364380",
			Func: elementary(computable.Sinh),
		}, {
			Name: "cosh", Params: "x",
			Help: "The hyperbolic cosine.", Example: ">>> cosh(0)\n1",
			Func: elementary(computable.Cosh),
		}, {
			Name: "tanh", Params: "x",
			Help: "The hyperbolic tangent.", Example: ">>> tanh(1.0)\n0.761594155955765",
			Func: elementary(computable.Tanh),
		}, {
			Name: "arcsinh", Aliases: []string{"asinh"}, Params: "x",
			Help: "The inverse hyperbolic sine.", Example: ">>> arcsinh(1.0)\n0.881373587019543",
			Func: elementary(computable.Asinh),
		}, {
			Name: "arccosh", Aliases: []string{"acosh"}, Params: "x",
			Help: "The inverse hyperbolic cosine.", Example: ">>> arccosh(2.0)\n1.31695789692482",
			Func: elementary(computable.Acosh),
		}, {
			Name: "arctanh", Aliases: []string{"atanh"}, Params: "x",
			Help: "The inverse hyperbolic tangent.", Example: ">>> arctanh(0.5)\n0.549306144334055",
			Func: elementary(computable.Atanh),
		}, {
			Name: "gamma", Params: "x",
			Help: "The gamma function.", Example: ">>> gamma(5), gamma(0.5)\n(24, 1.77245385090552)",
			Func: elementary(computable.Gamma),
		}, {
			Name: "arctan2", Aliases: []string{"atan2"}, Params: "y, x",
			Help: "The angle of the point (x, y).", Example: ">>> arctan2(1, -1)\n3/4*pi",
			Func: func(t *eval.Thread, y, x real.Number) Value {
				return t.Call(table.Global("arg"), t.Binary("+", x, t.Binary("*", y, algebraic.I())))
			},
		}, {
			Name: "real", Aliases: []string{"real_part"}, Params: "z",
			Help: "The real part.", Example: ">>> real(sqrt(-2) + 3)\n3",
			Func: realValued(computable.Re),
		}, {
			Name: "imag", Aliases: []string{"imag_part", "imaginary"}, Params: "z",
			Help: "The imaginary part.", Example: ">>> imag(CC(1, 2))\n2.00000000000000",
			Func: realValued(computable.Im),
		}, {
			Name: "abs", Params: "z",
			Help: "The absolute value of a real or complex number.", Example: ">>> abs(1 + I)\nsqrt(2)",
			Func: realValued(computable.Abs),
		}, {
			Name: "arg", Aliases: []string{"argument"}, Params: "z",
			Help: "The argument, above -π and at most π.", Example: ">>> arg(I)\n1/2*pi",
			Func: realValued(computable.Arg),
		}, {
			Name: "conjugate", Params: "x",
			Help: "The complex conjugate.", Example: ">>> conjugate(1 + I)\n1 - I",
			Func: elementary(computable.Conj),
		}, {
			Name: "norm", Params: "z",
			Help: "The square of the absolute value.", Example: ">>> norm(CC(3, 4))\n25.0000000000000",
			Func: func(t *eval.Thread, z real.Number) Value {
				conjugate := applyFunction(t.Context(), computable.Conj, z)
				return t.Call(table.Global("real"), t.Binary("*", z, conjugate))
			},
		}, {
			Name: "agm", Params: "x, y",
			Help: "The arithmetic-geometric mean, as a decimal.", Example: ">>> agm(1, sqrt(2))\n1.19814023473559",
			Func: func(ctx context.Context, x, y real.Number) Value {
				return onDecimals(ctx, "agm", func(z []real.Complex) real.Complex { return z[0].AGM(ctx, z[1]) }, x, y)
			},
		}, {
			Name: "floor", Params: "x",
			Help: "The greatest integer that is not above an exact real number.", Example: ">>> floor(100*pi)\n314",
			Func: func(ctx context.Context, x real.Number) integer.Int { return exactReal(x).Floor(ctx) },
		}, {
			Name: "ceil", Aliases: []string{"ceiling"}, Params: "x",
			Help: "The least integer that is not below an exact real number.", Example: ">>> ceil(sqrt(2))\n2",
			Func: func(ctx context.Context, x real.Number) integer.Int { return exactReal(x).Neg().Floor(ctx).Neg() },
		}, {
			Name: "sign", Aliases: []string{"sgn"}, Params: "x",
			Help: "-1, 0 or 1, as a real number is negative, zero or positive.", Example: ">>> sign(pi - 22/7)\n-1",
			Func: func(t *eval.Thread, x real.Number) Value {
				if sign := t.Call(table.Global("imag"), x); t.Truth(sign) {
					eval.Raise(eval.TypeError, "%s is not real", t.Brief(x))
				}
				return t.Binary("-", t.Less(eval.Int(0), x), t.Less(x, eval.Int(0)))
			},
		}, {
			Name: "is_real", Params: "z",
			Help: "Whether the imaginary part is 0.", Example: ">>> is_real(I), is_real(I^2)\n(False, True)",
			Func: func(ctx context.Context, z real.Number) bool {
				if a, ok := z.(algebraic.Number); ok {
					return a.IsReal(ctx)
				}
				return z.Approx(ctx, real.RR.WorkingPrec()).In(real.CC).Im.IsZero()
			},
		}, {
			Name: "prec", Aliases: []string{"precision"}, Params: "x", MethodOnly: true,
			Help: "The number of bits that a decimal is shown to.", Example: ">>> (0.5).prec()\n53",
			Func: func(x real.Number) int { return fieldOfDecimals(x).Prec() },
		}, {
			Name: "prec", Aliases: []string{"precision"}, Params: "K", MethodOnly: true,
			Help: "The number of bits that a real field shows.", Example: ">>> RR.prec()\n53",
			Func: real.Field.Prec,
		}, {
			Name: "prec", Aliases: []string{"precision"}, Params: "K", MethodOnly: true,
			Help: "The number of bits that a complex field shows.", Example: ">>> CC.prec()\n53",
			Func: func(k real.ComplexField) int { return k.Real().Prec() },
		}, {
			Name: "pi", Params: "K", MethodOnly: true,
			Help: "The number π in a real field.", Example: ">>> RealField(20).pi()\n3.1416",
			Func: func(ctx context.Context, k real.Field) real.Ball { return real.Pi(ctx, k.WorkingPrec()).In(k) },
		}, {
			Name: "gen", Params: "K", MethodOnly: true,
			Help: "The imaginary unit of a complex field.", Example: ">>> CC.gen()\n1.00000000000000*I",
			Func: func(k real.ComplexField) real.Complex { return k.One().(real.Complex).MulI() },
		}, {
			Name: "rad", Aliases: []string{"radius"}, Params: "x", MethodOnly: true,
			Help: "A bound on the error of a decimal.", Example: ">>> (1/3).n().rad() < 10^-50\nTrue",
			Func: func(x real.Ball) real.Ball { return x.Rad() },
		}, {
			Name: "mid", Aliases: []string{"center"}, Params: "x", MethodOnly: true,
			Help:    "A decimal without its error bound, so that it goes on as a plain floating-point number.",
			Example: ">>> (1/3).n().mid().rad() == 0\nTrue",
			Func:    real.Ball.Mid,
		}, {
			Name: "simplest_rational", Params: "x",
			Help: "The fraction with the least denominator that agrees with a decimal.", Example: ">>> pi.n(20).simplest_rational()\n355/113",
			Func: real.Ball.SimplestRat,
		}, {
			Name: "exact_rational", Params: "x",
			Help: "The fraction that a decimal stands for.", Example: ">>> (0.1).exact_rational()\n1/10",
			Func: real.Ball.Settled,
		}, {
			Name: "frac", Params: "x",
			Help: "A real number less its integer part towards zero.", Example: ">>> frac(2.75)\n0.750000000000000",
			Func: func(t *eval.Thread, x real.Ball) Value {
				return t.Binary("-", x, eval.Truncate(eval.Must(x.Settled())))
			},
		}, {
			Name: "complex", Aliases: []string{"ComplexNumber"}, Params: "re=0, im=0", FunctionOnly: true, Instance: is[real.Complex],
			Help: "The element of `CC` with the given parts.", Example: ">>> complex(1, -2)\n1.00000000000000 - 2.00000000000000*I",
			Func: func(t *eval.Thread, re, im Value) Value { return callComplexField(t, real.CC, re, im) },
		}},
	}))
}

func numberTopic(topic Topic) Topic {
	topic.Name, topic.Title = "numbers", "Real, complex and algebraic numbers"
	return topic
}

func isDecimal(x field.Element) bool { return is[real.Ball](x) || is[real.Complex](x) }

// fieldOfDecimals returns the coarsest field of the decimals among the numbers, or else RR.
func fieldOfDecimals(numbers ...field.Element) real.Field {
	k, seen := real.RR, false
	for _, x := range numbers {
		z, ok := x.(real.Complex)
		if ball, isReal := x.(real.Ball); isReal {
			z, ok = ball.Complex(), true
		}
		if own := z.Field().Real(); ok && (!seen || own.Prec() < k.Prec()) {
			k, seen = own, true
		}
	}
	return k
}

// onDecimals applies a function of balls. Its value is real if it can be and no argument is a complex decimal.
func onDecimals(ctx context.Context, name string, f func([]real.Complex) real.Complex, args ...field.Element) field.Element {
	k := fieldOfDecimals(args...)
	balls := make([]real.Complex, len(args))
	for i, x := range args {
		balls[i], _ = real.Approx(ctx, x, k.WorkingPrec())
	}
	z := f(balls).In(k.Complex())
	if !z.IsFinite() {
		eval.Raise(eval.ValueError, "%s is infinite, undefined or too large at %v, or too few of those digits are right", name, args[0])
	}
	if z.Im.IsZero() && !slices.ContainsFunc(args, func(x field.Element) bool { return is[real.Complex](x) }) {
		return z.Re
	}
	return z
}

func asConstant(x field.Element) computable.Number {
	if a, ok := x.(algebraic.Number); ok {
		return computable.FromAlgebraic(a)
	}
	if own, ok := computable.Reals.Coerce(x); ok {
		return own.(computable.Number)
	}
	return eval.Must(field.Into(computable.All, x)).(computable.Number)
}

// plainest returns x as an integer, a fraction or an algebraic number, if it is plainly one.
func plainest(x computable.Number) field.Element {
	a, ok := x.Algebraic()
	if !ok {
		return x
	}
	q, ok := a.KnownRational()
	switch {
	case !ok:
		return a
	case q.IsInt():
		return q.Num()
	}
	return q
}

func applyFunction(ctx context.Context, f computable.Function, x field.Element) field.Element {
	if isDecimal(x) {
		return onDecimals(ctx, f.Name, func(z []real.Complex) real.Complex { return f.Balls(z[0], ctx) }, x)
	}
	return plainest(f.At(ctx, asConstant(x)))
}

func elementary(f computable.Function) func(context.Context, real.Number) field.Element {
	return func(ctx context.Context, x real.Number) field.Element { return applyFunction(ctx, f, x) }
}

func realValued(f computable.Function) func(context.Context, real.Number) field.Element {
	return func(ctx context.Context, x real.Number) field.Element {
		y := applyFunction(ctx, f, x)
		if z, ok := y.(real.Complex); ok {
			return z.Re
		}
		return y
	}
}

func squareRoot(ctx context.Context, x real.Number, all bool, prec Optional[int]) Value {
	root := applyFunction(ctx, computable.Sqrt, x)
	if prec.OK {
		root = decimalOf(ctx, root, decimalField(prec, Optional[int]{}))
	}
	switch {
	case !all:
		return root
	case root.IsZero():
		return eval.NewList(root)
	}
	return eval.NewList(root, field.RingOf(root).Neg(root))
}

func logarithm(ctx context.Context, x, base real.Number) Value {
	switch {
	case x.IsZero():
		return -eval.Infinity
	case base == nil:
		return applyFunction(ctx, computable.Log, x)
	case isDecimal(x) || isDecimal(base):
		return onDecimals(ctx, "log", func(z []real.Complex) real.Complex { return z[0].Log(ctx).Div(z[1].Log(ctx)) }, x, base)
	}
	return plainest(asConstant(x).LogBase(ctx, asConstant(base)))
}

// numberPower is ^ for the cases that rings do not cover.
func numberPower(ctx context.Context, x, y field.Element) Value {
	isNumber := func(a field.Element) bool { return is[real.Number](a) || field.QQ.Accepts(field.RingOf(a)) }
	_, whole := eval.AsInteger(y)
	switch {
	case !isNumber(x) || !isNumber(y), whole && !is[computable.Number](x):
		return nil
	case isDecimal(x) || isDecimal(y):
		return onDecimals(ctx, "the power", func(z []real.Complex) real.Complex { return z[0].Pow(ctx, z[1]) }, x, y)
	}
	if q, ok := eval.AsRational(x); ok && q.Sign() < 0 { // as in Sage, its roots are the principal ones
		x = eval.Must(field.Into(algebraic.QQbar, q))
	}
	return plainest(asConstant(x).Pow(ctx, asConstant(y)))
}

// exactReal returns an exact number that must be real.
func exactReal(x field.Element) computable.Number {
	own, ok := computable.Reals.Coerce(x)
	if !ok || isDecimal(x) {
		eval.Raise(eval.TypeError, "%v is not a real number", x)
	}
	return own.(computable.Number)
}

// compareExact orders exact numbers, the complex ones by real and then imaginary part.
func compareExact(a, b field.Element) Value {
	if k, _ := field.Common(field.RingOf(a), field.RingOf(b)); !is[real.Subfield](k) {
		return nil
	}
	return eval.Int(eval.Must(compareElements(a, b)))
}

// nearbyFraction returns an exact real number if it is rational, and otherwise its first 300 decimal places.
func nearbyFraction(ctx context.Context, x real.Number) Value {
	const bits = 1024
	own, ok := computable.Reals.Coerce(x)
	if !ok {
		return nil
	}
	z := x.Approx(ctx, 64)
	z = x.Approx(ctx, bits+int(min(max(0, z.Log2()), real.MaxPrec)))
	if q, ok := z.Re.In(real.RR).Lower(); ok && computable.Reals.Equal(own, asConstant(q)) {
		return q
	}
	return z.Re.MidRat()
}
