package elliptic

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// integral ties a curve over ℚ to the integral model that the engines work on.
type integral struct {
	*weierstrass.Model
	curve   *Curve
	u       integer.Rat // the discriminant of the model is that of the curve over u¹²
	minimal bool        // proved so
	same    bool        // the model is the curve's own equation
	torsion work.Cache[weierstrass.Torsion]
}

func rat(a field.Element) integer.Rat { return a.(integer.Rat) }

func (e *Curve) newIntegral(m *weierstrass.Model, u integer.Rat, minimal bool) *integral {
	w := &integral{Model: m, curve: e, u: u, minimal: minimal, same: true}
	for i, a := range m.Coefficients() {
		w.same = w.same && a.Rat().Equal(rat(e.A()[i]))
	}
	return w
}

// integral returns a reduced model that is minimal as far as a bounded effort can tell.
func (e *Curve) integral(ctx context.Context) *integral {
	e.mustBeRational()
	return e.working.Get(func() *integral { return e.newIntegral(weierstrass.Reduce(ctx, rat(e.c4), rat(e.c6))) })
}

// minimal returns the reduced minimal model.
func (e *Curve) minimal(ctx context.Context) *integral {
	w := e.integral(ctx)
	if w.minimal {
		return w
	}
	return e.least.Get(func() *integral {
		m, u := w.Minimal(ctx)
		return e.newIntegral(m, w.u.Mul(u.Rat()), true)
	})
}

// down carries a point of the curve to the model.
func (w *integral) down(p Point) weierstrass.Point {
	w.curve.mustHold(p)
	switch {
	case p.IsIdentity():
		return weierstrass.Point{}
	case w.same:
		return weierstrass.Affine(rat(p.x), rat(p.y))
	}
	// 12x + b2 has weight 2 and the ordinate has weight 3.
	x := rat(p.x).MulInt(12).Add(rat(w.curve.b2)).Div(w.u.Pow(2)).Sub(w.B2.Rat()).Mul(integer.Fraction(1, 12))
	return w.FromOrdinate(x, rat(p.ordinate()).Div(w.u.Pow(3)))
}

// up carries a point of the model to the curve.
func (w *integral) up(p weierstrass.Point) Point {
	e := w.curve
	switch {
	case p.IsZero():
		return e.Zero()
	case w.same:
		return Point{e, p.X, p.Y}
	}
	x := p.X.MulInt(12).Add(w.B2.Rat()).Mul(w.u.Pow(2)).Sub(rat(e.b2)).Mul(integer.Fraction(1, 12))
	return Point{e, x, w.Ordinate(p).Mul(w.u.Pow(3)).Sub(rat(e.linear(x))).Mul(integer.Fraction(1, 2))}
}

func (w *integral) downAll(points []Point) []weierstrass.Point { return mapped(points, w.down) }
func (w *integral) upAll(points []weierstrass.Point) []Point   { return mapped(points, w.up) }

func mapped[S, T any](items []S, f func(S) T) []T {
	images := make([]T, len(items))
	for i, item := range items {
		images[i] = f(item)
	}
	return images
}

func (w *integral) torsionPoints(ctx context.Context) weierstrass.Torsion {
	return w.torsion.Get(func() weierstrass.Torsion { return w.Torsion(ctx) })
}

// fromModel returns an integral model as a curve.
func fromModel(m *weierstrass.Model) *Curve {
	return build(field.QQ, m.A1.Rat(), m.A2.Rat(), m.A3.Rat(), m.A4.Rat(), m.A6.Rat())
}

// MinimalModel returns the minimal model of a curve over ℚ in which a1 and a3 are 0 or 1 and |a2| ≤ 1.
// It factors the greatest common divisor of c4 and c6, and not the discriminant.
func (e *Curve) MinimalModel(ctx context.Context) (_ *Curve, err error) {
	defer work.Catch(&err)
	w := e.minimal(ctx)
	if w.same {
		return e, nil
	}
	minimal := fromModel(w.Model)
	minimal.working.Set(minimal.newIntegral(w.Model, integer.Fraction(1, 1), true))
	return minimal, nil
}

// IsIntegral reports whether the curve is over ℚ and has integer coefficients.
func (e *Curve) IsIntegral() bool {
	for _, a := range e.A() {
		if !e.IsRational() || !rat(a).IsInt() {
			return false
		}
	}
	return true
}

// IsMinimal reports whether a curve over ℚ has integer coefficients and the least possible discriminant.
func (e *Curve) IsMinimal(ctx context.Context) (_ bool, err error) {
	defer work.Catch(&err)
	return e.minimal(ctx).u.IsOne() && e.IsIntegral(), nil
}

// IntegralModel returns the curve over ℚ with each aᵢ multiplied by dⁱ, for a d that clears the
// denominators. It is the least such d unless they are hard to factor.
func (e *Curve) IntegralModel(ctx context.Context) (_ *Curve, err error) {
	defer work.Catch(&err)
	e.mustBeRational()
	d, weights := integer.New(1), [5]int{1, 2, 3, 4, 6}
	for i, a := range e.A() {
		known, rest := work.Must2(integer.PartialFactor(ctx, rat(a).Den(), 12))
		root, exponent := work.Must2(integer.PerfectPower(ctx, rest))
		for _, power := range append(known, integer.Power{Prime: root, Exponent: exponent}) {
			d = integer.LCM(d, power.Prime.Pow((power.Exponent+weights[i]-1)/weights[i]))
		}
	}
	zero := e.k.Zero()
	return e.change(d.Rat().Inv(), zero, zero, zero).Codomain, nil
}
