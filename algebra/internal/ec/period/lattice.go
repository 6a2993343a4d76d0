package period

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
)

// mean returns the arithmetic-geometric mean of A and B.
func (s *Shape) mean() real.Ball {
	last := s.Means[len(s.Means)-1]
	return last.A.Union(last.B)
}

// Real returns the least positive real period of dx/(2y + a1·x + a3).
func (s *Shape) Real(ctx context.Context) real.Ball {
	if s.Connected() {
		return s.Omega(ctx)
	}
	return s.Omega(ctx).Shift(-1)
}

// Omega returns the integral of the differential over all real points.
func (s *Shape) Omega(ctx context.Context) real.Ball {
	return real.Pi(ctx, s.Prec).Div(s.mean()).Shift(1)
}

// Second returns the period that completes a basis. Its imaginary part is positive, and its real part
// is 0 or half the real period.
func (s *Shape) Second(ctx context.Context) real.Complex {
	w := real.Complex{Im: real.Pi(ctx, s.Prec).Div(s.A.AGM(ctx, s.c))}
	if s.Connected() {
		w.Re = s.Real(ctx).Shift(-1)
	}
	return w
}

// Log returns the elliptic logarithm of p. Its real part lies between 0 and the real period, and its
// imaginary part is 0, or half the second period on the egg.
func (s *Shape) Log(ctx context.Context, p weierstrass.Point) (z real.Complex) {
	if p.IsZero() {
		return z
	}
	x, sign, first := real.FromRat(p.X, s.Prec).Sub(s.Root), s.Model.Ordinate(p).Sign(), s.Means[0]
	egg := OnEgg(s.Model, p.X)
	if egg {
		z.Im = s.Second(ctx).Im.Shift(-1)
	}
	switch {
	case sign == 0 && egg && p.X.MulInt(12).Add(s.Model.B2.Rat()).Pow(2).Cmp(s.Model.C4.Rat()) > 0:
		return z // the least root, which lies left of the local maximum
	case sign == 0:
		z.Re = s.Real(ctx).Shift(-1)
		return z
	case egg:
		// Adding the point of order 2 at the least root leads to the other component.
		x, sign = first.AA.Mul(x.Add(first.BB)).Neg().Div(x.Add(first.AA)), -sign
	}
	// w is a square root of X, and its sign tells the two preimages under the first isogeny apart.
	w := x.Sqrt()
	if s.Connected() {
		w = x.Sub(first.AA.Shift(-2)).Div(w)
		x = w.Sqr()
	}
	for n := 1; n < len(s.Means); n++ {
		work.Check(ctx)
		x = s.Ascend(x, n)
		w = w.Mul(x.Add(s.Means[n].AA).Div(x.Add(s.Means[n].BB)).Sqrt())
	}
	if z.Re = real.Atan2(ctx, s.mean(), w).Div(s.mean()); sign > 0 {
		z.Re = s.Real(ctx).Sub(z.Re)
	}
	return z
}

// Exp returns x and the ordinate of the point with elliptic logarithm z. They are not finite at a period.
func (s *Shape) Exp(ctx context.Context, z real.Complex) (x, ordinate real.Complex) {
	first, second := s.Real(ctx), s.Second(ctx)
	z = z.WithPrec(s.Prec)
	z = z.Sub(second.Scale(real.FromInt(z.Im.Div(second.Im).Round(), s.Prec)))
	scale := real.Complex{Im: real.Pi(ctx, s.Prec).Shift(1).Div(first)}
	u, q := z.Mul(scale).Exp(ctx), second.Mul(scale).Exp(ctx).Re

	// ℘/scale² is 1/12 + Σ g(qⁿu) - 2·Σ g(qⁿ), over all n and over n > 0, where g(t) = t/(1 - t)².
	term := func(t real.Complex) (g, slope real.Complex) {
		inverse := t.Neg().AddInt(1).Inv()
		g = t.Mul(inverse.Sqr())
		return g, g.Mul(t.AddInt(1)).Mul(inverse)
	}
	x, ordinate = term(u)
	inverse, size := u.Inv(), u.Abs().Add(u.Abs().Inv())
	for power := q; ; power = power.Mul(q) {
		work.Check(ctx)
		if tail := power.Abs().Mul(size); !tail.IsFinite() || tail.Log2() < -float64(s.Prec) {
			tail = tail.MulInt(8).Div(q.Abs().Neg().AddInt(1))
			x, ordinate = x.AddError(tail), ordinate.AddError(tail)
			break
		}
		above, slopeAbove := term(u.Scale(power))
		below, slopeBelow := term(inverse.Scale(power))
		constant, _ := term(power.Complex())
		x, ordinate = x.Add(above).Add(below).Sub(constant.Shift(1)), ordinate.Add(slopeAbove).Sub(slopeBelow)
	}
	x.Re = x.Re.Add(real.New(1, s.Prec).DivInt(12))
	x = x.Mul(scale.Sqr())
	x.Re = x.Re.Sub(real.FromInt(s.Model.B2, s.Prec).DivInt(12))
	return x, ordinate.Mul(scale.PowInt(3))
}
