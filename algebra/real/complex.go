package real

import (
	"context"
	"math"
	"math/bits"

	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Complex is a complex number whose parts are balls. Functions with a branch cut take their principal value,
// and the cut of the logarithm belongs to the upper half-plane. The zero value is exactly 0.
type Complex struct{ Re, Im Ball }

// Complex returns x as a complex number.
func (x Ball) Complex() Complex { return Complex{x, Ball{precision: x.precision}} }

func (z Complex) both() precision        { return z.Re.join(z.Im.precision) }
func (z Complex) at(p precision) Complex { return Complex{z.Re.at(p), z.Im.at(p)} }
func (z Complex) guarded(n int) Complex  { return z.WithPrec(z.Prec() + n) }
func (z Complex) widen(r bound) Complex  { return Complex{z.Re.widen(r), z.Im.widen(r)} }
func (z Complex) upper() bound           { return z.Re.upper().add(z.Im.upper()) }
func (z Complex) one() Complex           { return z.Re.small(1).at(z.both()).Complex() }

// Prec returns the number of bits that results computed from z keep.
func (z Complex) Prec() int { return max(z.Re.Prec(), z.Im.Prec()) }

// WithPrec returns z with another precision.
func (z Complex) WithPrec(prec int) Complex { return Complex{z.Re.WithPrec(prec), z.Im.WithPrec(prec)} }

// Mid returns the midpoint.
func (z Complex) Mid() Complex { return Complex{z.Re.Mid(), z.Im.Mid()} }

// Rad returns an exact bound for the distance from the midpoint to any point of z.
func (z Complex) Rad() Ball { return z.Re.rad.add(z.Im.rad).ball(z.both()) }

// AddError returns z with both radii increased by the largest absolute value in err.
func (z Complex) AddError(err Ball) Complex { return z.widen(err.upper()) }

// IsReal reports whether the imaginary part is exactly 0.
func (z Complex) IsReal() bool { return z.Im.IsExactZero() }

// IsFinite reports whether both radii are finite.
func (z Complex) IsFinite() bool { return z.Re.IsFinite() && z.Im.IsFinite() }

// ContainsZero reports whether z may be 0.
func (z Complex) ContainsZero() bool { return z.Re.ContainsZero() && z.Im.ContainsZero() }

// Overlaps reports whether z and w may be equal.
func (z Complex) Overlaps(w Complex) bool { return z.Re.Overlaps(w.Re) && z.Im.Overlaps(w.Im) }

// Contains reports whether all of w lies in z for certain.
func (z Complex) Contains(w Complex) bool { return z.Re.Contains(w.Re) && z.Im.Contains(w.Im) }

// Log2 returns the binary logarithm of the largest absolute value in z, or up to a half more.
func (z Complex) Log2() float64 { return z.upper().log2() }

// Accuracy returns about how many bits of z are right, relative to its absolute value.
func (z Complex) Accuracy() int {
	rad := z.Re.rad.add(z.Im.rad)
	switch {
	case rad.isZero():
		return math.MaxInt32
	case z.ContainsZero() || rad.isInf():
		return 0
	}
	return max(0, z.upper().exp-2-rad.exp)
}

// Complex128 returns the complex128 nearest to the midpoint.
func (z Complex) Complex128() complex128 { return complex(z.Re.Float64(), z.Im.Float64()) }

// Neg returns -z.
func (z Complex) Neg() Complex { return Complex{z.Re.Neg(), z.Im.Neg()} }

// Conj returns the conjugate of z.
func (z Complex) Conj() Complex { return Complex{z.Re, z.Im.Neg()} }

// MulI returns i·z.
func (z Complex) MulI() Complex { return Complex{z.Im.Neg(), z.Re} }

func (z Complex) divI() Complex { return Complex{z.Im, z.Re.Neg()} }

// Shift returns z·2ⁿ.
func (z Complex) Shift(n int) Complex { return Complex{z.Re.Shift(n), z.Im.Shift(n)} }

// Add returns z + w.
func (z Complex) Add(w Complex) Complex { return Complex{z.Re.Add(w.Re), z.Im.Add(w.Im)} }

// Sub returns z - w.
func (z Complex) Sub(w Complex) Complex { return Complex{z.Re.Sub(w.Re), z.Im.Sub(w.Im)} }

// AddInt returns z + n.
func (z Complex) AddInt(n int) Complex { return Complex{z.Re.AddInt(n), z.Im} }

// Scale returns x·z.
func (z Complex) Scale(x Ball) Complex { return Complex{z.Re.Mul(x), z.Im.Mul(x)} }

// Mul returns z·w.
func (z Complex) Mul(w Complex) Complex {
	if w.IsReal() {
		return z.Scale(w.Re)
	}
	return Complex{z.Re.Mul(w.Re).Sub(z.Im.Mul(w.Im)), z.Re.Mul(w.Im).Add(z.Im.Mul(w.Re))}
}

// Sqr returns z².
func (z Complex) Sqr() Complex { return Complex{z.Re.Sqr().Sub(z.Im.Sqr()), z.Re.Mul(z.Im).Shift(1)} }

// Norm returns |z|².
func (z Complex) Norm() Ball { return z.Re.Sqr().Add(z.Im.Sqr()) }

// Abs returns |z|.
func (z Complex) Abs() Ball { return z.Re.Hypot(z.Im) }

// Arg returns the argument of z, in (-π, π].
func (z Complex) Arg(ctx context.Context) Ball { return Atan2(ctx, z.Im, z.Re) }

// Div returns z/w.
func (z Complex) Div(w Complex) Complex {
	if !w.IsReal() {
		w = w.at(z.both().join(w.both()))
		z, w = z.Mul(w.Conj()), w.Norm().Complex()
	}
	return Complex{z.Re.Div(w.Re), z.Im.Div(w.Re)}
}

// Inv returns 1/z.
func (z Complex) Inv() Complex { return z.one().Div(z) }

// PowInt returns zⁿ.
func (z Complex) PowInt(n int) Complex {
	size := uint(max(n, -n))
	base := z.guarded(2*bits.Len(size) + 4)
	power := base.one()
	for i := bits.Len(size) - 1; i >= 0; i-- {
		if power = power.Sqr(); size>>i&1 == 1 {
			power = power.Mul(base)
		}
	}
	if n < 0 {
		power = power.Inv()
	}
	return power.at(z.both())
}

// Sqrt returns the square root of z whose real part is not negative.
func (z Complex) Sqrt() Complex {
	w := z.guarded(guard)
	switch {
	case z.IsReal() && (z.Re.Sign() > 0 || z.Re.IsExactZero()):
		return z.Re.Sqrt().Complex()
	case z.IsReal() && z.Re.Sign() < 0:
		return z.Re.Neg().Sqrt().Complex().MulI()
	case z.Re.Sign() > 0:
		re := w.Abs().Add(w.Re).Shift(-1).Sqrt()
		return Complex{re, w.Im.Div(re).Shift(-1)}.at(z.both())
	case z.Im.Sign() != 0:
		im := w.Abs().Sub(w.Re).Shift(-1).Sqrt().MulInt(z.Im.Sign())
		return Complex{w.Im.Div(im).Shift(-1), im}.at(z.both())
	}
	return Complex{}.at(z.both()).AddError(w.Abs().Sqrt())
}

// Exp returns eᶻ.
func (z Complex) Exp(ctx context.Context) Complex {
	w := z.guarded(4)
	sin, cos := w.Im.SinCos(ctx)
	return Complex{cos, sin}.Scale(w.Re.Exp(ctx)).at(z.both())
}

// Log returns the natural logarithm of z.
func (z Complex) Log(ctx context.Context) Complex {
	return Complex{z.guarded(guard).Abs().Log(ctx).at(z.both()), z.Arg(ctx)}
}

// Pow returns zʷ.
func (z Complex) Pow(ctx context.Context, w Complex) Complex {
	p := z.both().join(w.both())
	if n, ok := w.Re.smallInt(); ok && w.IsReal() {
		return z.at(p).PowInt(n)
	}
	if n, ok := w.Re.Shift(1).smallInt(); ok && w.IsReal() {
		return z.at(p).Sqrt().PowInt(n)
	}
	if z.IsReal() && z.Re.IsExactZero() && w.Re.Sign() > 0 {
		return z
	}
	return z.at(p).guarded(guard + maxExpArgument).Log(ctx).Mul(w).Exp(ctx).at(p)
}

// Root returns the principal nth root of z, for n ≥ 1.
func (z Complex) Root(ctx context.Context, n int) Complex {
	switch {
	case n == 1:
		return z
	case n == 2:
		return z.Sqrt()
	case z.ContainsZero():
		return Complex{}.at(z.both()).AddError(z.Abs().Root(ctx, n))
	}
	return z.Pow(ctx, New(n, z.Prec()+guard).Inv().Complex()).at(z.both())
}

// SinCos returns the sine and the cosine of z.
func (z Complex) SinCos(ctx context.Context) (sin, cos Complex) {
	w := z.guarded(4)
	s, c := w.Re.SinCos(ctx)
	sh, ch := w.Im.SinhCosh(ctx)
	return Complex{s.Mul(ch), c.Mul(sh)}.at(z.both()), Complex{c.Mul(ch), s.Mul(sh).Neg()}.at(z.both())
}

// Sin returns the sine of z.
func (z Complex) Sin(ctx context.Context) Complex {
	sin, _ := z.SinCos(ctx)
	return sin
}

// Cos returns the cosine of z.
func (z Complex) Cos(ctx context.Context) Complex {
	_, cos := z.SinCos(ctx)
	return cos
}

// Tan returns the tangent of z.
func (z Complex) Tan(ctx context.Context) Complex {
	w := z.guarded(guard)
	s, c := w.Re.SinCos(ctx)
	sh, ch := w.Im.SinhCosh(ctx)
	return Complex{s.Mul(c), sh.Mul(ch)}.Div(c.Sqr().Add(sh.Sqr()).Complex()).at(z.both())
}

// Sinh returns the hyperbolic sine of z.
func (z Complex) Sinh(ctx context.Context) Complex { return z.MulI().Sin(ctx).divI() }

// Cosh returns the hyperbolic cosine of z.
func (z Complex) Cosh(ctx context.Context) Complex { return z.MulI().Cos(ctx) }

// Tanh returns the hyperbolic tangent of z.
func (z Complex) Tanh(ctx context.Context) Complex { return z.MulI().Tan(ctx).divI() }

// inside reports whether z is real and certainly in [-1, 1].
func (z Complex) inside() bool {
	gap := z.Re.Abs().AddInt(-1)
	return z.IsReal() && (gap.Sign() < 0 || gap.IsExactZero())
}

// Asin returns the arc sine of z, by Kahan's formulas.
func (z Complex) Asin(ctx context.Context) Complex {
	if z.inside() {
		return z.Re.Asin(ctx).Complex()
	}
	w := z.guarded(guard)
	a, b := w.Neg().AddInt(1).Sqrt(), w.AddInt(1).Sqrt()
	return Complex{Atan2(ctx, w.Re, a.Mul(b).Re), a.Conj().Mul(b).Im.Asinh(ctx)}.at(z.both())
}

// Acos returns the arc cosine of z.
func (z Complex) Acos(ctx context.Context) Complex {
	if z.inside() {
		return z.Re.Acos(ctx).Complex()
	}
	w := z.guarded(guard)
	a, b := w.Neg().AddInt(1).Sqrt(), w.AddInt(1).Sqrt()
	return Complex{Atan2(ctx, a.Re, b.Re).Shift(1), b.Conj().Mul(a).Im.Asinh(ctx)}.at(z.both())
}

// Atan returns the arc tangent of z.
func (z Complex) Atan(ctx context.Context) Complex {
	if z.IsReal() {
		return z.Re.Atan(ctx).Complex()
	}
	return z.MulI().Atanh(ctx).divI()
}

// Asinh returns the inverse hyperbolic sine of z.
func (z Complex) Asinh(ctx context.Context) Complex { return z.MulI().Asin(ctx).divI() }

// Acosh returns the inverse hyperbolic cosine of z.
func (z Complex) Acosh(ctx context.Context) Complex {
	w := z.guarded(guard)
	a, b := w.AddInt(-1).Sqrt(), w.AddInt(1).Sqrt()
	return Complex{a.Conj().Mul(b).Re.Asinh(ctx), Atan2(ctx, a.Im, b.Re).Shift(1)}.at(z.both())
}

// Atanh returns the inverse hyperbolic tangent of z.
func (z Complex) Atanh(ctx context.Context) Complex {
	w := z.guarded(guard + min(z.Re.smallness(), z.Im.smallness()))
	if z.inside() {
		return z.Re.Atanh(ctx).Complex()
	}
	return w.AddInt(1).Log(ctx).Sub(w.Neg().AddInt(1).Log(ctx)).Shift(-1).at(z.both())
}

// AGM returns the arithmetic-geometric mean of z and w in which every square root is the one nearer to
// the arithmetic mean.
func (z Complex) AGM(ctx context.Context, w Complex) Complex {
	p := z.both().join(w.both())
	if z.Abs().IsExactZero() || w.Abs().IsExactZero() || z.Add(w).Abs().IsExactZero() {
		return Complex{}.at(p)
	}
	a, b := z.at(p).guarded(4*guard), w
	for {
		work.Check(ctx)
		gap := a.Sub(b)
		if !gap.IsFinite() || a.ContainsZero() || b.ContainsZero() {
			return z.at(p).widen(unbounded)
		}
		// The gap at least halves in every step, and a moves by half of it.
		if gap.ContainsZero() || gap.Log2() < a.Log2()-float64(a.Prec()) {
			return a.widen(gap.upper()).at(p)
		}
		a, b = a.Add(b).Shift(-1), a.Mul(b.Div(a).Sqrt())
	}
}
