package elliptic

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/period"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
)

// analytic returns a quantity of weight -1, such as a period, for the curve's own equation over ℚ.
func (e *Curve) analytic(ctx context.Context, k real.Field, compute func(*period.Shape) real.Complex) real.Complex {
	w := e.integral(ctx)
	return period.Accurate(accuracy(k), func(prec int) real.Complex {
		return compute(period.NewShape(ctx, w.Model, prec)).Scale(real.FromRat(w.u.Inv(), prec))
	}).In(k.Complex())
}

// Periods returns a basis of the periods of dx/(2y + a1·x + a3) on a curve over ℚ. The first is the least
// positive real period. The second has a positive imaginary part, and its real part is 0 or half the first.
func (e *Curve) Periods(ctx context.Context, k real.Field) (first real.Ball, second real.Complex, err error) {
	defer work.Catch(&err)
	first = e.analytic(ctx, k, func(s *period.Shape) real.Complex { return s.Real(ctx).Complex() }).Re
	return first, e.analytic(ctx, k, func(s *period.Shape) real.Complex { return s.Second(ctx) }), nil
}

// Omega returns the real period times the number of real components.
func (e *Curve) Omega(ctx context.Context, k real.Field) (_ real.Ball, err error) {
	defer work.Catch(&err)
	return e.analytic(ctx, k, func(s *period.Shape) real.Complex { return s.Omega(ctx).Complex() }).Re, nil
}

// RealComponents returns the number of components, 1 or 2, of the real points of a curve over ℚ.
func (e *Curve) RealComponents() (_ int, err error) {
	defer work.Catch(&err)
	e.mustBeRational()
	return (3 + rat(e.disc).Sign()) / 2, nil
}

// EllipticLog returns the integral of dx/(2y + a1·x + a3) from zero to a point over ℚ. Its real part lies
// between 0 and the first period, and its imaginary part is 0 or half the second.
func (p Point) EllipticLog(ctx context.Context, k real.Field) (_ real.Complex, err error) {
	defer work.Catch(&err)
	q := p.curve.integral(ctx).down(p)
	return p.curve.analytic(ctx, k, func(s *period.Shape) real.Complex { return s.Log(ctx, q) }), nil
}

// EllipticExp returns the projective coordinates of the complex point with elliptic logarithm z on a curve
// over ℚ. If z cannot be told from a period, it is the point at infinity.
func (e *Curve) EllipticExp(ctx context.Context, z real.Complex) (_ [3]real.Complex, err error) {
	defer work.Catch(&err)
	w, k := e.integral(ctx), z.Field()
	prec := k.Real().WorkingPrec() + max(0, int(min(z.Log2(), 1e6)))
	number := func(q integer.Rat) real.Ball { return real.FromRat(q, prec) }
	u, one := number(w.u), real.New(1, prec).Complex().In(k)
	x, ordinate := period.NewShape(ctx, w.Model, prec).Exp(ctx, z.Scale(u))
	if !x.IsFinite() || !ordinate.IsFinite() {
		return [3]real.Complex{real.Complex{}.In(k), one, real.Complex{}.In(k)}, nil
	}
	x = x.Add(number(w.B2.Rat()).DivInt(12).Complex()).Scale(u.Sqr()).Sub(number(rat(e.b2)).DivInt(12).Complex())
	y := ordinate.Scale(u.PowInt(3)).Sub(x.Scale(number(rat(e.a1)))).Sub(number(rat(e.a3)).Complex()).Shift(-1)
	return [3]real.Complex{x.In(k), y.In(k), one}, nil
}
