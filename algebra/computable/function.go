package computable

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
)

// Function is a function of one complex variable.
type Function struct {
	Name  string
	Balls func(real.Complex, context.Context) real.Complex
}

func part(name string, of func(real.Complex) real.Ball) Function {
	return Function{name, func(z real.Complex, _ context.Context) real.Complex { return of(z).Complex() }}
}

// The functions, with their principal branches.
var (
	Exp, Log, Gamma     = Function{"exp", real.Complex.Exp}, Function{"log", real.Complex.Log}, Function{"gamma", real.Complex.Gamma}
	Sin, Cos, Tan       = Function{"sin", real.Complex.Sin}, Function{"cos", real.Complex.Cos}, Function{"tan", real.Complex.Tan}
	Asin, Acos, Atan    = Function{"arcsin", real.Complex.Asin}, Function{"arccos", real.Complex.Acos}, Function{"arctan", real.Complex.Atan}
	Sinh, Cosh, Tanh    = Function{"sinh", real.Complex.Sinh}, Function{"cosh", real.Complex.Cosh}, Function{"tanh", real.Complex.Tanh}
	Asinh, Acosh, Atanh = Function{"arcsinh", real.Complex.Asinh}, Function{"arccosh", real.Complex.Acosh}, Function{"arctanh", real.Complex.Atanh}

	Sqrt = Function{"sqrt", func(z real.Complex, _ context.Context) real.Complex { return z.Sqrt() }}
	Conj = Function{"conjugate", func(z real.Complex, _ context.Context) real.Complex { return z.Conj() }}
	Arg  = Function{"arg", func(z real.Complex, ctx context.Context) real.Complex { return z.Arg(ctx).Complex() }}
	Abs  = part("abs", real.Complex.Abs)
	Re   = part("real", func(z real.Complex) real.Ball { return z.Re })
	Im   = part("imag", func(z real.Complex) real.Ball { return z.Im })
)

func (f Function) evaluate(ctx context.Context, _ int, z []real.Complex) real.Complex {
	return f.Balls(z[0], ctx)
}

func (f Function) formula(x Number) Number { return newFormula(f.Name, f.evaluate, x) }

// At returns f(x). The value is algebraic, or a multiple of π, in the well-known cases.
func (f Function) At(ctx context.Context, x Number) Number {
	x = x.settled(ctx)
	if y, ok := f.special(ctx, x); ok {
		return y.settled(ctx)
	}
	y := f.formula(x).checked(ctx)
	if z := y.enclose(ctx, 64); z.IsReal() && z.Re.IsExact() && z.Re.Log2() < 64 {
		return FromAlgebraic(algebraic.FromRat(z.Re.MidRat()))
	}
	return f.asAngle(ctx, x, y)
}

// settled marks x as real if it is algebraic and real, so that its balls keep off a branch cut.
func (x Number) settled(ctx context.Context) Number {
	if a, ok := x.Algebraic(); ok && a.IsReal(ctx) {
		return FromAlgebraic(work.Must(field.Into(algebraic.AA, a)).(algebraic.Number))
	}
	return x
}

// checked finds out whether a new formula has a value, and whether that is real.
func (x Number) checked(ctx context.Context) Number {
	x.complex = true
	z := x.Approx(ctx, 32)
	if !z.IsFinite() {
		work.Rejectf("%s is infinite, undefined or too large", notation.Brief(x))
	}
	x.complex = !z.IsReal()
	return x
}

// turns returns q if x is 2π·q·unit.
func (x Number) turns(ctx context.Context, unit algebraic.Number) (integer.Rat, bool) {
	c, rest := x.split()
	if _, ok := rest.single("pi"); !ok {
		return integer.Rat{}, false
	}
	return c.Mul(unit.Add(unit).Inv(ctx)).Rational(ctx)
}

func (f Function) special(ctx context.Context, x Number) (Number, bool) {
	if a, ok := x.Algebraic(); ok {
		switch f.Name {
		case Sqrt.Name:
			return FromAlgebraic(a.Root(ctx, 2)), true
		case Conj.Name:
			return FromAlgebraic(a.Conj()), true
		case Abs.Name:
			return FromAlgebraic(a.Abs(ctx)), true
		case Re.Name:
			return FromAlgebraic(a.Re()), true
		case Im.Name:
			return FromAlgebraic(a.Im()), true
		case Gamma.Name:
			if n, ok := field.ZZ.Coerce(a); ok && n.(integer.Int).Sign() <= 0 {
				work.Failf(algebra.ErrDivisionByZero, "gamma has a pole at %s", notation.Brief(n))
			} else if ok && n.(integer.Int).BitLen() < 24 {
				small, _ := n.(integer.Int).Int()
				return FromAlgebraic(algebraic.FromRat(work.Must(integer.Factorial(ctx, small-1)).Rat())), true
			}
		}
	}
	switch f.Name {
	case Exp.Name:
		if q, ok := x.turns(ctx, algebraic.I()); ok {
			return FromAlgebraic(algebraic.RootOfUnity(ctx, q)), true
		}
		if inner, ok := x.single(Log.Name); ok {
			return inner.operands[0], true
		}
	case Log.Name:
		if inner, ok := x.single(Exp.Name); ok && !inner.operands[0].complex {
			return inner.operands[0], true
		}
	case Sin.Name, Cos.Name, Tan.Name:
		if q, ok := x.turns(ctx, algebraic.FromInt(1)); ok {
			cos := func(q integer.Rat) Number { return FromAlgebraic(algebraic.RootOfUnity(ctx, q).Re()) }
			switch sin := q.Sub(integer.Fraction(1, 4)); {
			case f.Name == Sin.Name:
				return cos(sin), true
			case f.Name == Cos.Name:
				return cos(q), true
			case !sin.MulInt(2).IsInt():
				return cos(sin).Div(ctx, cos(q)), true
			}
			work.Failf(algebra.ErrDivisionByZero, "tan has a pole at %v", x)
		}
	case Conj.Name, Re.Name:
		return x, !x.complex
	case Abs.Name:
		if !x.complex {
			return x.scale(algebraic.FromInt(x.Cmp(ctx, fromInt(0)))), true
		}
	}
	return x, false
}

// asAngle returns y = f(x), as a simple multiple of π if its digits suggest one and the inverse of f confirms it.
func (f Function) asAngle(ctx context.Context, x, y Number) Number {
	inverse, ok := map[string]Function{Asin.Name: Sin, Acos.Name: Cos, Atan.Name: Tan, Arg.Name: Exp}[f.Name]
	if !ok || len(x.terms) > 0 || y.complex {
		return y
	}
	const parts = 120
	n, ok := y.Approx(ctx, 256).Re.Div(real.Pi(ctx, 256)).MulInt(parts).UniqueInt()
	if !ok || f.Name == Atan.Name && n.Abs().Equal(integer.New(parts/2)) {
		return y
	}
	angle := Pi().scale(algebraic.FromRat(integer.NewRat(n, integer.New(parts))))
	argument := angle
	if f.Name == Arg.Name {
		argument, x = angle.scale(algebraic.I()), x.Div(ctx, Abs.At(ctx, x))
	}
	if inverse.At(ctx, argument).Equal(ctx, x) {
		return angle
	}
	return y
}

// Pow returns the principal value of xʸ, except that an odd root of an element of AA is real.
func (x Number) Pow(ctx context.Context, y Number) Number {
	if q, ok := field.QQ.Coerce(y); ok {
		switch q := q.(integer.Rat); {
		case len(x.terms) == 0:
			return FromAlgebraic(x.constant.Pow(ctx, q))
		case q.IsZero():
			return fromInt(1)
		case q.IsOne():
			return x
		case q.Equal(integer.Fraction(1, 2)):
			return Sqrt.At(ctx, x)
		}
		if inner, ok := x.single(Sqrt.Name); ok && q.(integer.Rat).Equal(integer.Fraction(2, 1)) {
			return inner.operands[0]
		}
	}
	if inner, ok := x.single(Exp.Name); ok && !inner.operands[0].complex {
		return Exp.At(ctx, inner.operands[0].Mul(y))
	}
	return newFormula("^", power, x.settled(ctx), y.settled(ctx)).checked(ctx)
}

// LogBase returns the logarithm of x to a base. It is rational if the two are powers of one algebraic number
// with a small ratio of exponents.
func (x Number) LogBase(ctx context.Context, base Number) Number {
	y := Log.At(ctx, x).Div(ctx, Log.At(ctx, base))
	if len(x.terms)+len(base.terms) > 0 || y.complex {
		return y
	}
	if q, ok := field.QQ.Coerce(y.Approx(ctx, 256).Re.In(real.RR)); ok {
		if q := q.(integer.Rat); q.Den().BitLen() <= 8 && q.Num().BitLen() <= 24 &&
			x.constant.Pow(ctx, q.Den().Rat()).Equal(ctx, base.constant.Pow(ctx, q.Num().Rat())) {
			return FromAlgebraic(algebraic.FromRat(q))
		}
	}
	return y
}

// Floor returns the greatest integer that is not above the real part of x.
func (x Number) Floor(ctx context.Context) integer.Int {
	if a, ok := x.Algebraic(); ok {
		return a.Floor(ctx)
	}
	n := x.Approx(ctx, 64+int(max(0, x.Approx(ctx, 32).Log2()))).Re.Round()
	if x.Cmp(ctx, FromAlgebraic(algebraic.FromRat(n.Rat()))) < 0 {
		return n.AddInt(-1)
	}
	return n
}
