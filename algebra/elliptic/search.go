package elliptic

import (
	"context"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/span"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/pointsearch"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// maxSearchHeight is the height beyond which a search would take years.
const maxSearchHeight = 1 << 42

// PointsUpTo returns all points of a curve over ℚ whose x has a numerator and a denominator of at most
// the given size, in the order of [Compare].
func (e *Curve) PointsUpTo(ctx context.Context, bound integer.Int) (_ []Point, err error) {
	defer work.Catch(&err)
	e.mustBeRational()
	cubic, den := integer.CommonDenominator([]integer.Rat{rat(e.b6), rat(e.b4).MulInt(2), rat(e.b2), integer.Fraction(4, 1)})
	points := []Point{e.Zero()}
	for _, found := range pointsearch.Search(ctx, mapped(cubic, den.Mul), pointsearch.Box{}, searchBox(bound.Float64())) {
		x := found.X()
		ordinate := integer.NewRat(found.Y, den.Mul(x.Den().Pow(2)))
		p := Point{e, x, ordinate.Sub(rat(e.linear(x))).Mul(integer.Fraction(1, 2))}
		if points = append(points, p); !ordinate.IsZero() {
			points = append(points, p.Neg())
		}
	}
	slices.SortFunc(points, Compare)
	return points, nil
}

func searchBox(height float64) pointsearch.Box {
	if !(height <= maxSearchHeight) {
		work.Failf(algebra.ErrOutOfReach, "a search beyond height 4*10^12, or logarithmic height 29, would take years")
	}
	return pointsearch.Height(int64(max(0, height)))
}

// Search returns a saturated basis for the points of a curve over ℚ whose x, on the minimal model, has
// logarithmic height at most the given number.
func (e *Curve) Search(ctx context.Context, logHeight float64) (_ Basis, err error) {
	defer work.Catch(&err)
	w := e.integral(ctx)
	s := span.New(ctx, w.Model)
	w.search(ctx, s, pointsearch.Box{}, searchBox(math.Exp(logHeight)), math.MaxInt)
	return w.saturate(ctx, s, quickLimits(s.Rank())), nil
}

// search adds to a span the points of the model in outer but not in inner, until it has the given rank.
func (w *integral) search(ctx context.Context, s *span.Span, inner, outer pointsearch.Box, rank int) {
	for _, found := range pointsearch.Search(ctx, w.Cubic(), inner, outer) {
		if s.Rank() >= rank {
			return
		}
		s.Add(w.found(found))
	}
}

// found returns the point of the model that a search on its cubic has found.
func (w *integral) found(p pointsearch.Point) weierstrass.Point {
	return w.FromOrdinate(p.X(), integer.NewRat(p.Y, integer.New(p.B).Pow(2)))
}

// MorePoints returns a reduced basis for the given points over ℚ and for those that a search finds on the
// 2-coverings through their sums. It needs no factor of the discriminant, and proves only that its points are
// independent. The effort is as in [MordellWeilOptions].
func (e *Curve) MorePoints(ctx context.Context, points []Point, n int) (_ []Point, err error) {
	defer work.Catch(&err)
	limits, m := newEffort(n), newMember(ctx, e.integral(ctx))
	for i, p := range points {
		work.Report(ctx, "comparing heights", i, len(points))
		m.points.Add(m.w.down(p))
	}
	m.explore(ctx, limits)
	m.points.Reduce(m.points.Torsion.Points)
	return m.w.upAll(m.points.Basis()), nil
}
