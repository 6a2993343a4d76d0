package family

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/descent"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Family is a surface over ℚ with known sections. One that comes from a quartic or a cubic remembers it.
type Family struct {
	*Surface
	sections []elliptic.Point
	quartic  *quartic
	cubic    *poly.Poly
}

// New returns the family of a curve over ℚ(T) with the given points.
func New(ctx context.Context, e *elliptic.Curve, sections []elliptic.Point) (_ *Family, err error) {
	defer work.Catch(&err)
	s := work.Must(NewSurface(ctx, e))
	s.mustBeRational()
	return &Family{Surface: s, sections: mapped(sections, func(p elliptic.Point) elliptic.Point { return work.Must(e.Import(p)) })}, nil
}

func (s *Surface) mustBeRational() {
	if s.k.Base() != field.QQ {
		work.Failf(algebra.ErrMismatch, "this needs a curve over QQ(T), and this one is over %v", s.k)
	}
}

// fromModel returns the family of a plane model with the given points, on its minimal Weierstrass model.
func fromModel(ctx context.Context, t *elliptic.Transformation, points [][]field.Element) *Family {
	s := work.Must(NewSurface(ctx, t.Curve))
	sections := make([]elliptic.Point, len(points))
	work.Parallel(ctx, len(points), func(_, i int) { sections[i] = s.toMinimal.Apply(work.Must(t.Apply(points[i]...))) })
	return work.Must(New(ctx, s.MinimalModel(), sections))
}

// Sections returns the known points of [Surface.Curve].
func (f *Family) Sections() []elliptic.Point { return slices.Clone(f.sections) }

// Cubic returns the polynomial in x, y and T of the plane cubic that the family comes from, or nil.
func (f *Family) Cubic() *poly.Poly { return f.cubic }

// Fibre returns the minimal model of the fibre at t, with its known points: one for each section, and
// then one for each point at infinity of the quartic that is rational at t alone.
func (f *Family) Fibre(ctx context.Context, t integer.Rat) (_ *elliptic.Curve, _ []elliptic.Point, err error) {
	defer work.Catch(&err)
	e, points := work.Must2(f.Specialize(ctx, t, f.sections))
	if fibre := f.quartic.at(ctx, t, e); fibre != nil {
		points = append(points, fibre.atInfinity()...)
	}
	return e, points, nil
}

// Search returns the minimal model of the fibre at t and a reduced basis of independent points. It starts
// from the known points, searches the quartic, and goes on with [elliptic.Curve.MorePoints].
func (f *Family) Search(ctx context.Context, t integer.Rat, effort int) (_ *elliptic.Curve, _ []elliptic.Point, err error) {
	defer work.Catch(&err)
	e, points := work.Must2(f.Fibre(ctx, t))
	if fibre := f.quartic.at(ctx, t, e); fibre != nil {
		points = append(points, fibre.search(descent.SearchSize(effort))...)
	}
	return e, work.Must(e.MorePoints(ctx, points, effort)), nil
}

// BaseChange returns the family that results when T is replaced by a rational function of one variable.
func (f *Family) BaseChange(ctx context.Context, phi *poly.Fraction) (_ *Family, err error) {
	defer work.Catch(&err)
	if r := phi.Num().Ring(); r.NumVars() != 1 || r.Base() != field.QQ || phi.IsConstant() {
		work.Rejectf("a base change is a rational function of one variable over QQ that is not constant")
	}
	if f.quartic != nil {
		return f.quartic.baseChange(ctx, phi).family(ctx), nil
	}
	k, a := phi.Parent(), f.Curve().A()
	at := func(c field.Element) field.Element { return substitute(ctx, c, phi) }
	e := work.Must(elliptic.New(k, mapped(a[:], at)...))
	return New(ctx, e, mapped(f.sections, func(p elliptic.Point) elliptic.Point {
		coordinates := p.Projective()
		return work.Must(e.Point(mapped(coordinates[:], at)...))
	}))
}

// substitute returns the rational function c at phi.
func substitute(ctx context.Context, c field.Element, phi *poly.Fraction) field.Element {
	f := c.(*poly.Fraction)
	degree := max(f.Num().Degree(), f.Den().Degree())
	return work.Must(phi.Parent().(*poly.Fractions).Quotient(ctx, formAt(ctx, f.Num(), degree, phi), formAt(ctx, f.Den(), degree, phi)))
}

// formAt returns f(phi), times the denominator of phi to the given degree.
func formAt(ctx context.Context, f *poly.Poly, degree int, phi *poly.Fraction) *poly.Poly {
	r, coeffs := phi.Num().Ring(), f.Dense(0)
	value, power := r.Int(0), r.Int(1)
	for i := degree; i >= 0; i, power = i-1, power.Mul(phi.Den()) {
		work.Check(ctx)
		if value = value.Mul(phi.Num()); i < len(coeffs) {
			value = value.Add(power.Scale(coeffs[i]))
		}
	}
	return value
}
