package curve

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/curve/internal/germ"
	"github.com/bezout-cas/bezout/algebra/curve/internal/locus"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// maxFibres limits the values of x that a list of points goes through.
const maxFibres = 1 << 22

// RationalPoints returns the points over the ground field, in the order of [Point.Compare]. Those of an
// affine curve are affine. Over a finite field these are all. Over QQ they are those of height at most
// bound: the height of coprime integer coordinates, or for an affine curve that of each coordinate.
func (c *Curve) RationalPoints(ctx context.Context, bound int) (points []Point, err error) {
	defer work.Catch(&err)
	k := c.Field()
	values, r := searchValues(ctx, k, bound), upoly.Over(ctx, k)
	roots := func(f upoly.Poly) []field.Element {
		if len(f) == 0 {
			return values
		}
		return r.Roots(f)
	}
	add := func(coordinates ...field.Element) {
		if k != field.QQ || c.plane.height(coordinates).Cmp(integer.New(bound)) <= 0 {
			points = append(points, c.point(c.plane.closure.Rational(coordinates)))
		}
	}
	rows := c.plane.closure.Rows(c.form, locus.Finite)
	for i, x := range values {
		work.Report(ctx, "searching for points", i, len(values))
		for _, y := range roots(rows.Fibre(ctx, c.plane.closure.Ground, x)) {
			add(x, y, k.One())
		}
	}
	if c.plane.IsProjective() {
		top := c.topForm()
		for _, x := range roots(top) {
			add(x, k.One(), k.Zero())
		}
		if top.Degree() < c.Degree() {
			add(k.One(), k.Zero(), k.Zero())
		}
	}
	slices.SortFunc(points, func(p, q Point) int { return locus.Compare(ctx, p.at, q.at) })
	return points, nil
}

// topForm returns the form at (x : 1 : 0).
func (c *Curve) topForm() upoly.Poly {
	return germ.RowsOf(c.plane.closure.InChart(c.form, 1))[0]
}

// searchValues returns the elements of a finite field, or the fractions up to a height.
func searchValues(ctx context.Context, k field.Ring, bound int) []field.Element {
	if finite, ok := k.(field.Finite); ok {
		if finite.Order().Cmp(integer.New(maxFibres)) > 0 {
			work.Failf(algebra.ErrTooLarge, "%v has too many elements to list the points over it", k)
		}
		return slices.Collect(field.Elements(finite))
	}
	switch {
	case k != field.QQ:
		work.Failf(algebra.ErrOutOfReach, "rational points are searched for over QQ and finite fields, but not over %v", k)
	case bound <= 0:
		work.Rejectf("over QQ the search for points needs a positive bound on their height, as in bound=10")
	case bound > maxFibres/bound:
		work.Failf(algebra.ErrTooLarge, "a search for points up to the height %d is too long", bound)
	}
	return smallFractions(ctx, bound)
}

// smallFractions returns the rational numbers up to a height, the lowest first.
func smallFractions(ctx context.Context, bound int) []field.Element {
	values := []field.Element{field.QQ.Zero(), field.QQ.One(), field.Int(field.QQ, -1)}
	for h := 2; h <= bound; h++ {
		work.Check(ctx)
		for n := 1; n < h; n++ {
			if q := field.Div(field.QQ, field.Int(field.QQ, h), field.Int(field.QQ, n)); q.(integer.Rat).Den().Equal(integer.New(n)) {
				inverse := field.Inv(field.QQ, q)
				values = append(values, q, field.QQ.Neg(q), inverse, field.QQ.Neg(inverse))
			}
		}
	}
	return values
}

// height returns that of a point over QQ, one of whose three coordinates is 1.
func (s *Plane) height(coordinates []field.Element) (h integer.Int) {
	sizes, den := upoly.Poly(coordinates).Integers()
	if sizes = append(sizes, den); !s.IsProjective() {
		x, y := coordinates[0].(integer.Rat), coordinates[1].(integer.Rat)
		sizes = []integer.Int{x.Num(), x.Den(), y.Num(), y.Den()}
	}
	for _, n := range sizes {
		if n.Abs().Cmp(h) > 0 {
			h = n.Abs()
		}
	}
	return h
}
