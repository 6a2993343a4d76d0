package command

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/computable"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/real"
	"github.com/bezout-cas/bezout/kernel/internal/display"
	"github.com/bezout-cas/bezout/kernel/internal/eval"
)

func init() {
	register(Topic{
		Name: "numbers", Title: "Real, complex and algebraic numbers",
		Intro: "A decimal carries a bound on its error, and only its correct digits are shown. " +
			"[Numbers](../numbers.md) explains precision and comparison.",
		Decimal: parseDecimal,
		Constants: []Constant{
			{Name: "RR", Aliases: []string{"RDF", "RBF", "RIF"}, Value: real.RR, Help: "The real numbers, shown to 15 digits."},
			{Name: "CC", Aliases: []string{"CDF", "CBF", "CIF"}, Value: real.CC, Help: "The complex numbers, shown to 15 digits."},
		},
		Classes: []AnyClass{
			Class[real.Ball]{
				Name: "real number", Rational: real.Ball.Settled, Hash: hashDecimal,
				Compare: compareDecimals, Equal: equalDecimals,
				Operators: []Operator{{"//", floorQuotient}, {"%", floorRemainder}},
			},
			Class[real.Complex]{
				Name: "complex number", Equal: equalDecimals,
				Show: func(z real.Complex) display.Doc { return display.Complex(z) },
				Hash: func(z real.Complex) string {
					if z.Im.IsZero() {
						return hashDecimal(z.Re)
					}
					return z.In(real.CC).String()
				},
			},
			Class[real.Field]{Name: "real field", Call: func(t *eval.Thread, k real.Field, args ...Value) field.Element {
				return callRing(t, k, embedArguments(args)...)
			}},
			Class[real.ComplexField]{
				Name: "complex field", Call: callComplexField,
				Generators: func(k real.ComplexField) []field.Element { return []field.Element{k.One().(real.Complex).MulI()} },
			},
		},
		Commands: []Command{{
			Name: "RealField", Aliases: []string{"RealBallField", "RealIntervalField"}, Params: "prec=53",
			Help:    "The real numbers, shown to a precision in bits.",
			Example: ">>> RealField(100)(1/3)\n0.33333333333333333333333333333",
			Func:    real.NewField,
		}, {
			Name: "ComplexField", Aliases: []string{"ComplexBallField", "ComplexIntervalField"}, Params: "prec=53",
			Help:    "The complex numbers, shown to a precision in bits.",
			Example: ">>> ComplexField(20)(1/3)\n0.33333",
			Func: func(prec int) (real.ComplexField, error) {
				k, err := real.NewField(prec)
				return k.Complex(), err
			},
		}, {
			Name: "numerical_approx", Aliases: []string{"n", "N"}, Params: "x, prec=None, digits=None",
			Help:    "A number as a decimal, to 53 bits or to the given number of bits or digits.",
			Example: ">>> n(1/7), (1/7).n(digits=30)\n(0.142857142857143, 0.142857142857142857142857142857)",
			Func: func(ctx context.Context, x field.Element, prec, digits Optional[int]) field.Element {
				return decimalOf(ctx, x, decimalField(prec, digits))
			},
		}, {
			Name: "float", Aliases: []string{"RealNumber"}, Params: "x=0", FunctionOnly: true, Instance: is[real.Ball],
			Help:    "A real number, or the one written in a string, as an element of `RR`.",
			Example: ">>> float(1/4), float('1e-3')\n(0.250000000000000, 0.00100000000000000)",
			Func: func(t *eval.Thread, x Value) Value {
				switch x {
				case "inf", "+inf", eval.Infinity:
					return eval.Infinity
				case "-inf", -eval.Infinity:
					return -eval.Infinity
				}
				if text, ok := x.(string); ok {
					x = eval.Must(parseDecimal(text))
				}
				return elementOf(t, real.RR, x)
			},
		}, {
			Name: "floor", Params: "x",
			Help: "The greatest integer that is not above a real number.", Example: ">>> floor(-2.5), floor(0.1 * 10)\n(-3, 1)",
			Func: real.Ball.IntegerPart,
		}, {
			Name: "ceil", Aliases: []string{"ceiling"}, Params: "x",
			Help: "The least integer that is not below a real number.", Example: ">>> ceil(2.5)\n3",
			Func: func(x real.Ball) (integer.Int, error) {
				n, err := x.Neg().IntegerPart()
				return n.Neg(), err
			},
		}, {
			Name: "is_square", Params: "x",
			Help: "Whether a real or complex number has a square root in its field.", Example: ">>> is_square(-2.0), is_square(I)\n(False, True)",
			Func: func(t *eval.Thread, x real.Number) bool {
				_, isReal := algebraic.IsNumeric(x.Parent())
				return !isReal && !computable.Reals.Same(x.Parent()) || !t.Less(x, eval.Int(0))
			},
		}, {
			Name: "random_element", Params: "K, min=-1, max=1",
			Help: "A random decimal between two bounds.", Example: ">>> 2 <= RR.random_element(2, 3) <= 3\nTrue",
			Func: func(t *eval.Thread, k real.Field, low, high Value) field.Element {
				steps := integer.New(1).Lsh(uint(k.Prec()))
				share := integer.NewRat(randomBetween(t, integer.Int{}, steps), steps)
				return elementOf(t, k, t.Binary("+", low, t.Binary("*", share, t.Binary("-", high, low))))
			},
		}, {
			Name: "abs", Params: "x",
			Help: "The absolute value of a real number.", Example: ">>> abs(-0.5)\n0.500000000000000",
			Func: real.Ball.Abs,
		}},
	})
}

func parseDecimal(text string) (real.Ball, error) {
	x, ok := real.Parse(text)
	if !ok {
		return x, eval.Errorf(eval.ValueError, "%.60q is not a decimal number within range", text)
	}
	return x, nil
}

// decimalField returns the field that the arguments prec and digits ask for.
func decimalField(prec, digits Optional[int]) real.Field {
	if digits.OK && !prec.OK {
		if digits.Value < 1 {
			eval.Raise(eval.ValueError, "the number of digits must be positive")
		}
		prec = Optional[int]{real.PrecForDigits(min(digits.Value, real.MaxPrec)), true}
	}
	return eval.Must(real.NewField(prec.Or(real.RR.Prec())))
}

// decimalOf returns x in k, or in the complex field over k if it is not real.
func decimalOf(ctx context.Context, x field.Element, k real.Field) field.Element {
	z, ok := real.Approx(ctx, x, k.WorkingPrec())
	if !ok {
		if image, ok := algebraic.QQbar.Coerce(x); ok {
			return decimalOf(ctx, image, k)
		}
		eval.Raise(eval.TypeError, "an element of %v has no numerical value", field.RingOf(x))
	}
	if z = z.In(k.Complex()); z.Im.ContainsZero() && !is[real.Complex](x) && (z.IsReal() || z.Im.Log2() < z.Log2()-float64(k.Prec()) || z.IsZero()) {
		return z.Re
	}
	return z
}

// hashDecimal gives a decimal that equals a short fraction the hash of that fraction.
func hashDecimal(x real.Ball) string {
	if q, ok := x.Lower(); ok {
		return q.String()
	}
	return x.In(real.RR).String()
}

// decimalPair returns two numbers as complex balls, if one of them is a ball and the other can be.
func decimalPair(a, b field.Element) (z, w real.Complex, ok bool) {
	common, _ := field.Common(field.RingOf(a), field.RingOf(b))
	k, ok := common.(real.ComplexField)
	if r, isReal := common.(real.Field); isReal {
		k, ok = r.Complex(), true
	}
	if !ok {
		return z, w, false
	}
	return eval.Must(field.Into(k, a)).(real.Complex), eval.Must(field.Into(k, b)).(real.Complex), true
}

func compareDecimals(a, b field.Element) Value {
	z, w, ok := decimalPair(a, b)
	if !ok || !z.Im.IsZero() || !w.Im.IsZero() {
		return nil
	}
	return eval.Int(eval.Must(real.Compare(z.Re, w.Re)))
}

func equalDecimals(a, b field.Element) Value {
	z, w, ok := decimalPair(a, b)
	if !ok {
		return nil
	}
	return z.Overlaps(w) && eval.Must(real.Compare(z.Re, w.Re)) == 0 && eval.Must(real.Compare(z.Im, w.Im)) == 0
}

func floorQuotient(a, b field.Element) Value {
	z, w, ok := decimalPair(a, b)
	if !ok || !z.IsReal() || !w.IsReal() {
		return nil
	}
	k := z.Re.Field()
	return k.FromInt(eval.Must(field.Div(k, z.Re, w.Re).(real.Ball).IntegerPart()))
}

func floorRemainder(a, b field.Element) Value {
	q, ok := floorQuotient(a, b).(real.Ball)
	if !ok {
		return nil
	}
	z, w, _ := decimalPair(a, b)
	return z.Re.Sub(q.Mul(w.Re))
}

// showNumber typesets an element, in which I is the imaginary unit if its ring holds complex numbers.
func showNumber(a field.Element) display.Formula {
	if _, ok := a.(real.Number); ok {
		return display.Complex(a)
	}
	return display.Math(a)
}

// embedArguments moves elements of number fields into QQbar, where they have a customary place.
func embedArguments(args []Value) []Value {
	for i, v := range args {
		if _, ok := field.AsNumberField(field.RingOf(v)); ok {
			args[i] = eval.Must(field.Into(algebraic.QQbar, v.(field.Element)))
		}
	}
	return args
}

// callComplexField takes a number, or its two parts.
func callComplexField(t *eval.Thread, k real.ComplexField, args ...Value) field.Element {
	if len(args) == 1 && isListOrTuple(args[0]) {
		args = t.Items(args[0])
	}
	if len(args) != 2 {
		return callRing(t, k, embedArguments(args)...)
	}
	return k.Add(elementOf(t, k, args[0]), elementOf(t, k, args[1]).(real.Complex).MulI())
}
