package real

import (
	"context"
	"math"
	"math/bits"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

const (
	// guard is the number of extra bits for the intermediate results of a function.
	guard = 16
	// maxExpArgument is the number of bits in the largest argument of the exponential.
	maxExpArgument = bits.UintSize - 8
	// floatStartPrec is the precision up to which an inverse function starts from a float64.
	floatStartPrec = 1000
)

// Exp returns eˣ.
func (x Ball) Exp(ctx context.Context) Ball {
	switch {
	case x.IsExactZero():
		return x.small(1)
	case !x.IsFinite():
		return x
	case !x.upper().less(powerOfTwo(maxExpArgument)):
		if x.Less(x.small(-1 << (maxExpArgument - 1))) {
			return x.around(powerOfTwo(-1 << (maxExpArgument - 1)))
		}
		return x.whole()
	case !x.rad.less(powerOfTwo(-2)):
		return x.Min().Exp(ctx).Union(x.Max().Exp(ctx))
	}
	prec, twos := x.Prec()+guard, 0
	r := x.WithPrec(prec + max(0, x.top()))
	if x.top() > 0 {
		log2 := LogTwo(ctx, r.Prec())
		twos, _ = x.WithPrec(64).Div(log2.WithPrec(64)).Round().Int()
		r = r.Sub(log2.MulInt(twos))
	}
	y := expReduced(ctx, r.Mid(), prec)
	return y.widen(y.upper().mul(r.rad).mul(r.rad.add(powerOfTwo(0)))).Shift(twos).at(x.precision)
}

// smallness returns how many zeros follow the point in x, but no more than its precision.
func (x Ball) smallness() int { return min(max(0, -x.upper().exp), x.Prec()+guard) }

// Expm1 returns eˣ - 1, accurately for small x too.
func (x Ball) Expm1(ctx context.Context) Ball {
	if x.smallness() > x.Prec() {
		return x.AddError(x.Sqr())
	}
	return x.guarded(guard + x.smallness()).Exp(ctx).AddInt(-1).at(x.precision)
}

// Log returns the natural logarithm of a positive x.
//
// From a rough value y it continues with log x = y + 2·atanh((x - eʸ)/(x + eʸ)), whose series is short.
func (x Ball) Log(ctx context.Context) Ball {
	if x.Sign() <= 0 {
		return x.whole()
	}
	m, twos := x.Mid().guarded(guard), 0
	if x.top() < 0 || x.top() > 1 {
		twos = x.top()
		m = m.Shift(-twos)
	}
	y, power := m.small(0), m.small(1)
	if near := m.AddInt(-1); !near.IsExactZero() && near.smallness() < max(20, x.Prec()/16) {
		m = m.guarded(near.smallness())
		if x.Prec() <= floatStartPrec {
			y = FromFloat(math.Log(m.Float64()), m.Prec())
		} else {
			y = m.WithPrec(m.Prec() / 8).Log(ctx).Mid().at(m.precision)
		}
		power = y.Exp(ctx)
	}
	y = y.Add(oddSeries(ctx, m.Sub(power).Div(m.Add(power)), 1).Shift(1))
	if twos != 0 {
		y = y.Add(LogTwo(ctx, m.Prec()).MulInt(twos))
	}
	return y.widen(x.rad.div(x.lower())).at(x.precision)
}

// Log1p returns log(1 + x), accurately for small x too.
func (x Ball) Log1p(ctx context.Context) Ball {
	if x.smallness() > x.Prec() {
		return x.AddError(x.Sqr())
	}
	return x.guarded(guard + x.smallness()).AddInt(1).Log(ctx).at(x.precision)
}

// Pow returns xʸ, for a positive x or an exact integer y.
func (x Ball) Pow(ctx context.Context, y Ball) Ball {
	p := x.join(y.precision)
	if n, ok := y.smallInt(); ok {
		return x.at(p).PowInt(n)
	}
	if x.IsExactZero() && y.Sign() > 0 {
		return x
	}
	return x.at(p).guarded(guard + maxExpArgument).Log(ctx).Mul(y).Exp(ctx).at(p)
}

// smallInt returns x if it is exactly an integer of modest size.
func (x Ball) smallInt() (int, bool) {
	if !x.IsExact() || x.top() > 30 {
		return 0, false
	}
	n, ok := x.UniqueInt()
	small, _ := n.Int()
	return small, ok
}

// Root returns the real nth root of x, for n ≥ 1.
func (x Ball) Root(ctx context.Context, n int) Ball {
	switch {
	case n == 1 || x.IsExactZero() || !x.IsFinite():
		return x
	case n == 2:
		return x.Sqrt()
	case x.Sign() == 0:
		return x.around(x.upper().ball(x.precision).Root(ctx, n).upper())
	case x.Sign() < 0 && n%2 == 1:
		return x.Neg().Root(ctx, n).Neg()
	}
	return x.guarded(guard + maxExpArgument).Log(ctx).DivInt(n).Exp(ctx).at(x.precision)
}

// SinCos returns the sine and the cosine of x.
func (x Ball) SinCos(ctx context.Context) (sin, cos Ball) {
	switch {
	case x.IsExactZero():
		return x, x.small(1)
	case !x.rad.less(powerOfTwo(0)) || x.top() > MaxPrec:
		return x.around(powerOfTwo(0)), x.around(powerOfTwo(0))
	}
	prec := x.Prec() + guard
	r, quarters := x, integer.Int{}
	if x.top() > 0 {
		right := Pi(ctx, prec+guard+x.top()).Shift(-1)
		quarters = x.Mid().Div(right).Round()
		r = x.Sub(right.Mul(exactInt(quarters, right.precision)))
	}
	sin, cos = sinCosReduced(ctx, r.Mid(), prec)
	for range quarters.ModWord(4) {
		sin, cos = cos, sin.Neg()
	}
	return sin.widen(r.rad).at(x.precision), cos.widen(r.rad).at(x.precision)
}

// Sin returns the sine of x.
func (x Ball) Sin(ctx context.Context) Ball {
	sin, _ := x.SinCos(ctx)
	return sin
}

// Cos returns the cosine of x.
func (x Ball) Cos(ctx context.Context) Ball {
	_, cos := x.SinCos(ctx)
	return cos
}

// Tan returns the tangent of x.
func (x Ball) Tan(ctx context.Context) Ball {
	sin, cos := x.guarded(guard).SinCos(ctx)
	return sin.Div(cos).at(x.precision)
}

// Atan returns the arc tangent of x. Like [Ball.Log] it corrects a rough value.
func (x Ball) Atan(ctx context.Context) Ball {
	if !x.IsFinite() {
		return x.around(powerOfTwo(1))
	}
	m := x.Mid().guarded(guard)
	y := m.small(0)
	if !m.IsExactZero() && m.smallness() < max(20, x.Prec()/16) {
		if x.Prec() <= floatStartPrec {
			y = FromFloat(math.Atan(m.Float64()), m.Prec())
		} else {
			y = m.WithPrec(m.Prec() / 8).Atan(ctx).Mid().at(m.precision)
		}
		sin, cos := y.SinCos(ctx)
		m = m.Mul(cos).Sub(sin).Div(m.Mul(sin).Add(cos))
	}
	rad := x.rad.min(x.rad.div(x.lower()).div(x.lower()))
	return y.Add(oddSeries(ctx, m, -1)).widen(rad).at(x.precision)
}

// Atan2 returns the angle of the point (x, y), in (-π, π]. That of the origin is 0.
func Atan2(ctx context.Context, y, x Ball) Ball {
	p := x.join(y.precision)
	x = x.at(p).guarded(guard)
	switch {
	case y.IsExactZero() && x.IsExactZero():
		return y.at(p)
	case x.Sign() > 0:
		return y.Div(x).Atan(ctx).at(p)
	case y.Sign() != 0:
		return Pi(ctx, x.Prec()).Shift(-1).MulInt(y.Sign()).Sub(x.Div(y).Atan(ctx)).at(p)
	case y.IsExactZero() && x.Sign() < 0:
		return Pi(ctx, x.Prec()).at(p)
	}
	return y.at(p).around(powerOfTwo(2))
}

// complement returns √(1 - x²).
func (x Ball) complement() Ball { return x.AddInt(1).Mul(x.Neg().AddInt(1)).Sqrt() }

// Asin returns the arc sine of the part of x in [-1, 1].
func (x Ball) Asin(ctx context.Context) Ball {
	w := x.guarded(guard)
	if c := w.complement(); c.IsFinite() {
		return Atan2(ctx, w, c).at(x.precision)
	}
	return x.whole()
}

// Acos returns the arc cosine of the part of x in [-1, 1].
func (x Ball) Acos(ctx context.Context) Ball {
	w := x.guarded(guard)
	if x.Sign() < 0 {
		return Pi(ctx, w.Prec()).Sub(w.Neg().Acos(ctx)).at(x.precision)
	}
	if c := w.complement(); c.IsFinite() {
		return Atan2(ctx, c, w).at(x.precision)
	}
	return x.whole()
}

// SinhCosh returns the hyperbolic sine and cosine of x.
func (x Ball) SinhCosh(ctx context.Context) (sinh, cosh Ball) {
	if x.Sign() < 0 {
		sinh, cosh = x.Neg().SinhCosh(ctx)
		return sinh.Neg(), cosh
	}
	less := x.guarded(guard).Expm1(ctx)
	power := less.AddInt(1)
	return less.Add(less.Div(power)).Shift(-1).at(x.precision), power.Add(power.Inv()).Shift(-1).at(x.precision)
}

// Sinh returns the hyperbolic sine of x.
func (x Ball) Sinh(ctx context.Context) Ball {
	sinh, _ := x.SinhCosh(ctx)
	return sinh
}

// Cosh returns the hyperbolic cosine of x.
func (x Ball) Cosh(ctx context.Context) Ball {
	_, cosh := x.SinhCosh(ctx)
	return cosh
}

// Tanh returns the hyperbolic tangent of x.
func (x Ball) Tanh(ctx context.Context) Ball {
	if x.Sign() > 0 {
		return x.Neg().Tanh(ctx).Neg()
	}
	less := x.guarded(guard).Shift(1).Expm1(ctx)
	return less.Div(less.AddInt(2)).at(x.precision)
}

// Asinh returns the inverse hyperbolic sine of x.
func (x Ball) Asinh(ctx context.Context) Ball {
	if x.Sign() < 0 {
		return x.Neg().Asinh(ctx).Neg()
	}
	w := x.guarded(guard)
	return w.Add(w.Sqr().Div(w.Hypot(w.small(1)).AddInt(1))).Log1p(ctx).at(x.precision)
}

// Acosh returns the inverse hyperbolic cosine of the part of x from 1 up.
func (x Ball) Acosh(ctx context.Context) Ball {
	above := x.guarded(guard).AddInt(-1)
	return above.Add(above.Sqrt().Mul(above.AddInt(2).Sqrt())).Log1p(ctx).at(x.precision)
}

// Atanh returns the inverse hyperbolic tangent of an x in (-1, 1).
func (x Ball) Atanh(ctx context.Context) Ball {
	w := x.guarded(guard)
	return w.Log1p(ctx).Sub(w.Neg().Log1p(ctx)).Shift(-1).at(x.precision)
}

// AGM returns the arithmetic-geometric mean of x and y, which are not negative.
func (x Ball) AGM(ctx context.Context, y Ball) Ball {
	p := x.join(y.precision)
	if x.IsExactZero() || y.IsExactZero() {
		return Ball{precision: p}
	}
	if x.Sign() <= 0 || y.Sign() <= 0 {
		return x.whole()
	}
	a, b := x.at(p).guarded(guard), y
	for gap := a.Sub(b); !gap.ContainsZero() && gap.Log2() > a.Log2()-float64(a.Prec()); gap = a.Sub(b) {
		work.Check(ctx)
		a, b = a.Add(b).Shift(-1), a.Mul(b).Sqrt()
	}
	return a.AddError(a.Sub(b)).at(p)
}
