package elliptic

import (
	"context"
	"math"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/height"
	"github.com/bezout-cas/bezout/algebra/internal/ec/period"
	"github.com/bezout-cas/bezout/algebra/internal/ec/span"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/real"
)

// accuracy returns the number of bits to which a result in k is computed.
func accuracy(k real.Field) int { return k.Prec() + 24 }

// Height returns the canonical height of a point over ℚ: the limit of log H(x(2ⁿp))/4ⁿ.
func (p Point) Height(ctx context.Context, k real.Field) (_ real.Ball, err error) {
	defer work.Catch(&err)
	w := p.curve.integral(ctx)
	return period.Accurate(accuracy(k), func(prec int) real.Ball {
		return height.Of(ctx, period.NewShape(ctx, w.Model, prec), w.down(p))
	}).In(k), nil
}

// NaiveHeight returns log H(x) for a point over ℚ.
func (p Point) NaiveHeight(ctx context.Context, k real.Field) (_ real.Ball, err error) {
	defer work.Catch(&err)
	p.curve.mustBeRational()
	x := rat(p.Projective()[0])
	size := x.Den()
	if x.Abs().Cmp(integer.Fraction(1, 1)) > 0 {
		size = x.Num().Abs()
	}
	return real.FromInt(size, k.WorkingPrec()).Log(ctx).In(k), nil
}

// pairing is a matrix of heights. It is as accurate as its entries are relative to the diagonal.
type pairing [][]real.Ball

func (g pairing) Accuracy() int {
	bits := math.MaxInt32
	for i, row := range g {
		for j, entry := range row {
			if bits = min(bits, g[i][i].Accuracy()); !entry.IsExact() {
				bits = min(bits, g[j][j].AddError(entry.Rad()).Accuracy())
			}
		}
	}
	return bits
}

// HeightPairing returns the matrix of the height pairing on points over ℚ, with their heights on the diagonal.
func (e *Curve) HeightPairing(ctx context.Context, points []Point, k real.Field) (_ [][]real.Ball, err error) {
	defer work.Catch(&err)
	w := e.integral(ctx)
	gram := period.Accurate(accuracy(k), func(prec int) pairing {
		return height.Gram(ctx, period.NewShape(ctx, w.Model, prec), w.downAll(points))
	})
	return mapped(gram, func(row []real.Ball) []real.Ball {
		return mapped(row, func(x real.Ball) real.Ball { return x.In(k) })
	}), nil
}

// Regulator returns the determinant of the height pairing. It is exactly 0 if the points are dependent.
func (e *Curve) Regulator(ctx context.Context, points []Point, k real.Field) (_ real.Ball, err error) {
	defer work.Catch(&err)
	s, independent := e.span(ctx, points)
	if len(independent) < len(points) {
		return real.Ball{}.In(k), nil
	}
	_, regulator := s.Gram(accuracy(k))
	return regulator.In(k), nil
}

// Independent returns those of the points over ℚ that are independent, modulo torsion, of the ones
// before them. Independence is proved in ball arithmetic, and each point that is left out satisfies a
// relation that has been checked exactly.
func (e *Curve) Independent(ctx context.Context, points []Point) (independent []Point, err error) {
	defer work.Catch(&err)
	_, independent = e.span(ctx, points)
	return independent, nil
}

// span returns the span of the points on the working model, and the points that raised its rank.
func (e *Curve) span(ctx context.Context, points []Point) (s *span.Span, independent []Point) {
	w := e.integral(ctx)
	s = span.New(ctx, w.Model)
	for i, p := range points {
		if work.Report(ctx, "comparing heights", i, len(points)); s.Add(w.down(p)) {
			independent = append(independent, p)
		}
	}
	return s, independent
}

// Reduce returns an LLL-reduced basis for independent points over ℚ, and the matrix whose columns hold
// its coefficients in terms of them.
func (e *Curve) Reduce(ctx context.Context, points []Point) (_ []Point, _ *matrix.Matrix, err error) {
	defer work.Catch(&err)
	s, independent := e.span(ctx, points)
	if len(independent) < len(points) {
		work.Rejectf("the points are dependent: they span rank %d", s.Rank())
	}
	u := s.Reduce(nil)
	transform := matrix.Build(field.ZZ, len(u), len(u), func(i, j int) field.Element { return u[j][i] })
	return e.integral(ctx).upAll(s.Basis()), transform, nil
}
