package real

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/bezout-cas/bezout/algebra/integer"
)

var functions = []struct {
	name    string
	real    func(Ball, context.Context) Ball
	complex func(Complex, context.Context) Complex
	float   func(complex128) complex128
}{
	{"exp", Ball.Exp, Complex.Exp, cmplx.Exp}, {"log", Ball.Log, Complex.Log, cmplx.Log},
	{"sin", Ball.Sin, Complex.Sin, cmplx.Sin}, {"cos", Ball.Cos, Complex.Cos, cmplx.Cos},
	{"tan", Ball.Tan, Complex.Tan, cmplx.Tan}, {"atan", Ball.Atan, Complex.Atan, cmplx.Atan},
	{"asin", Ball.Asin, Complex.Asin, cmplx.Asin}, {"acos", Ball.Acos, Complex.Acos, cmplx.Acos},
	{"sinh", Ball.Sinh, Complex.Sinh, cmplx.Sinh}, {"cosh", Ball.Cosh, Complex.Cosh, cmplx.Cosh},
	{"tanh", Ball.Tanh, Complex.Tanh, cmplx.Tanh}, {"asinh", Ball.Asinh, Complex.Asinh, cmplx.Asinh},
	{"acosh", Ball.Acosh, Complex.Acosh, cmplx.Acosh}, {"atanh", Ball.Atanh, Complex.Atanh, cmplx.Atanh},
	{"sqrt", func(x Ball, _ context.Context) Ball { return x.Sqrt() },
		func(z Complex, _ context.Context) Complex { return z.Sqrt() }, cmplx.Sqrt},
	{"gamma", Ball.Gamma, Complex.Gamma, nil},
}

func TestFunctionsAgreeWithFloats(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, f := range functions {
		for range 40 {
			c := complex(rng.NormFloat64()*2, rng.NormFloat64()*2)
			z := Complex{FromFloat(real(c), 100), FromFloat(imag(c), 100)}
			got := f.complex(z, t.Context())
			if got.Accuracy() < 85 || f.float != nil && cmplx.Abs(got.Complex128()/f.float(c)-1) > 1e-11 {
				t.Fatalf("%s(%v) = %v", f.name, c, got)
			}
			x := f.real(z.Re, t.Context())
			if x.IsFinite() && (x.Accuracy() < 90 || !x.Complex().Overlaps(f.complex(z.Re.Complex(), t.Context()))) {
				t.Fatalf("%s(%v) = %v", f.name, z.Re, x)
			}
		}
	}
}

// The image of a ball must contain the images of its points, computed far more precisely.
func TestEnclosure(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, f := range functions {
		for i := range 300 {
			mid := FromFloat(rng.NormFloat64(), 40+rng.IntN(100)).Shift(rng.IntN(12) - 6 - i%3/2*rng.IntN(200))
			if i%7 == 0 {
				mid = mid.AddInt(1).Mid()
			}
			rad := mid.small(i % 2).Shift(2 - rng.IntN(1+rng.IntN(60)))
			point := mid.WithPrec(600).Add(rad.MulInt(rng.IntN(3) - 1))
			coarse, fine := f.real(mid.AddError(rad), t.Context()), f.real(point, t.Context())
			if fine.IsFinite() && !coarse.Overlaps(fine) {
				t.Fatalf("%s(%v ± %v) = %v misses %v", f.name, mid, rad, coarse, fine)
			}
		}
	}
}

func TestHighPrecision(t *testing.T) {
	ctx := t.Context()
	for _, prec := range []int{900, 5000, 20000} {
		x := FromRat(integer.Fraction(22, 17), prec)
		for name, pair := range map[string][2]Ball{
			"log":   {x.Exp(ctx).Log(ctx), x},
			"atan":  {x.Tan(ctx).Atan(ctx), x},
			"pi":    {x.small(1).Atan(ctx).Shift(2), Pi(ctx, prec)},
			"log 2": {LogTwo(ctx, prec).Shift(-1).Exp(ctx), x.small(2).Sqrt()},
		} {
			if !pair[0].Overlaps(pair[1]) || pair[0].Accuracy() < prec-10 {
				t.Errorf("%s at %d bits: %d are right", name, prec, pair[0].Accuracy())
			}
		}
	}
}

func TestText(t *testing.T) {
	ctx := t.Context()
	parse := func(text string) Ball {
		x, ok := Parse(text)
		if !ok {
			t.Fatal(text)
		}
		return x
	}
	k := fieldOf(PrecForDigits(40))
	for _, c := range []struct {
		got  interface{ String() string }
		want string
	}{
		{parse("0.5"), "0.500000000000000"},
		{parse("1e-9"), "1.00000000000000e-9"},
		{parse("-100000."), "-100000.000000000"},
		{parse("1e1000000000000"), "1.00000000000000e1000000000000"},
		{parse("12992022722213680254541.355"), "1.2992022722213680254541355e22"},
		{parse("0.1").MulInt(10).AddInt(-1), "0.000000000000000"},
		{parse("1").Sub(parse("1e-20")), "1.00000000000000"},
		{parse("3.14159").AddError(parse("0.001")), "3.14"},
		{parse("1").AddError(parse("20")), "[+/- 3e1]"},
		{parse("-4").Complex().Sqrt(), "2.00000000000000*I"},
		{Pi(ctx, 200).In(k), "3.141592653589793238462643383279502884197"},
		{EulerGamma(ctx, 200).In(k), "0.5772156649015328606065120900824024310422"},
		{New(1, 200).DivInt(4).Gamma(ctx).In(k), "3.625609908221908311930685155867672002995"},
		{New(2, 200).Sqrt().AGM(ctx, New(1, 200)).In(RR), "1.19814023473559"},
		{Complex{parse("0"), parse("1")}.AGM(ctx, parse("1").Complex()), "0.599070117367796 + 0.599070117367796*I"},
		{Pi(ctx, 200).In(RR).SimplestRat(), "245850922/78256779"},
		{parse("0.1").Add(parse("0.2")).Value(), "3/10"},
	} {
		if got := c.got.String(); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestCompare(t *testing.T) {
	third := FromRat(integer.Fraction(1, 3), 192).In(RR)
	if order, err := Compare(third.MulInt(3), third.small(1)); order != 0 || err != nil {
		t.Errorf("3·(1/3) against 1: %d, %v", order, err)
	}
	if _, err := Compare(third.AddError(third), third); err == nil {
		t.Error("a ball without digits was compared")
	}
	if x := third.Div(third.Sub(third)); x.IsFinite() || !math.IsNaN(x.Float64()) {
		t.Errorf("division by zero gave %v", x)
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Try(func() Ball { return Pi(ctx, MaxPrec) }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkFunctions(b *testing.B) {
	for _, prec := range []int{128, 332000} {
		x := FromRat(integer.Fraction(22, 17), prec)
		for _, f := range functions[:3] {
			b.Run(f.name+"/"+integer.New(prec).String(), func(b *testing.B) {
				for b.Loop() {
					f.real(x, b.Context())
				}
			})
		}
	}
}
