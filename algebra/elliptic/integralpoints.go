package elliptic

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/siegel"
	"github.com/bezout-cas/bezout/algebra/internal/ec/span"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// own returns the curve's own equation as a model, and unwinds unless its coefficients are integers.
func (e *Curve) own() *integral {
	if e.mustBeRational(); !e.IsIntegral() {
		work.Rejectf("this needs an equation with integer coefficients: use its integral model or its minimal model")
	}
	m := weierstrass.New(rat(e.a1).Num(), rat(e.a2).Num(), rat(e.a3).Num(), rat(e.a4).Num(), rat(e.a6).Num())
	return e.newIntegral(m, integer.Fraction(1, 1), false)
}

// IntegralPoints returns the points with integer coordinates in the group that the given points and the
// torsion generate, in the order of [Compare]. For a basis of the rational points, it is proved that there are no others.
func (e *Curve) IntegralPoints(ctx context.Context, basis []Point) (_ []Point, err error) {
	defer work.Catch(&err)
	w := e.own()
	s := span.New(ctx, w.Model)
	for _, p := range basis {
		s.Add(w.down(p))
	}
	return w.upAll(siegel.Points(ctx, w.Model, s, w.torsionPoints(ctx).Points)), nil
}

// Candidate is an integer point that the theorem of Nagell and Lutz allows to have finite order.
type Candidate struct {
	Point Point // the one of ±Point with y ≥ 0
	Order int   // 0 if it is infinite
	// For a point of infinite order, the first multiple that is no candidate, and which one it is.
	Witness  Point
	Multiple int
}

// NagellLutz is the search for torsion points on y² = f(x), where f is a monic cubic over ℤ: such a point
// has integer coordinates, and y is 0 or y² divides the discriminant of f.
type NagellLutz struct {
	Curve        *Curve // the curve itself if it has this form, and otherwise a model of it that has
	Discriminant integer.Int
	Ordinates    []integer.Int // the possible y ≥ 0
	Candidates   []Candidate
}

// NagellLutz returns the candidates for torsion points of a curve over ℚ. It factors the discriminant.
func (e *Curve) NagellLutz(ctx context.Context) (_ *NagellLutz, err error) {
	defer work.Catch(&err)
	short := work.Must(work.Must(e.IntegralModel(ctx)).ShortModel(false))
	w := short.own()
	table := &NagellLutz{Curve: short, Discriminant: w.Disc.Rsh(4)}
	var root integer.Factorization
	for _, power := range work.Must(integer.Factor(ctx, table.Discriminant)) {
		if power.Exponent /= 2; power.Exponent > 0 {
			root = append(root, power)
		}
	}
	if root.Sigma(0).BitLen() > 17 {
		work.Failf(algebra.ErrTooLarge, "there are %v values of y to try; the torsion subgroup does not need them", root.Sigma(0))
	}
	table.Ordinates = slices.Insert(work.Must(root.Divisors()), 0, integer.Int{})
	allowed := func(p Point) bool {
		return p.IsIdentity() || rat(p.x).IsInt() && (p.y.IsZero() || rat(p.y).Num().Pow(2).Divides(table.Discriminant))
	}
	for _, y := range table.Ordinates {
		for _, x := range short.k.roots(ctx, rat(short.a6).Sub(y.Pow(2).Rat()), short.a4, short.a2, field.QQ.One()) {
			c := Candidate{Point: Point{short, x, y.Rat()}}
			if c.Order = w.Order(w.down(c.Point)); c.Order == 0 {
				for c.Witness, c.Multiple = c.Point, 1; allowed(c.Witness); c.Multiple++ {
					c.Witness = c.Witness.Add(c.Point)
				}
			}
			table.Candidates = append(table.Candidates, c)
		}
	}
	return table, nil
}
