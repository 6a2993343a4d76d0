// Package family provides elliptic curves over a field k(T), seen as surfaces over the line, and the search
// for curves of high rank among their fibres.
//
// A [Surface] has a minimal model, singular fibres and exact heights. A [Family] is a surface over ℚ with
// known sections, such as those that Mestre constructed. Its fibres are scored by a [Score] and sieved by
// [Surface.Sieve], and [Family.Search] looks for further points on one of them.
package family

import (
	"context"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Surface is an elliptic curve over k(T), where the characteristic of k is neither 2 nor 3.
type Surface struct {
	k         *poly.Fractions
	toMinimal *elliptic.Isomorphism
	a, b      *poly.Poly // of the minimal model y² = x³ + a·x + b
	disc      *poly.Poly // 4a³ + 27b²
	chi       int
	reducible work.Cache[[]SingularFibre] `archive:"-"`
}

// IsSurface reports whether a curve is defined over the rational functions in one variable.
func IsSurface(e *elliptic.Curve) bool {
	k, ok := e.Field().(*poly.Fractions)
	return ok && k.Ring().NumVars() == 1
}

// NewSurface returns the surface of a curve that passes [IsSurface].
func NewSurface(ctx context.Context, e *elliptic.Curve) (_ *Surface, err error) {
	defer work.Catch(&err)
	if !IsSurface(e) {
		work.Failf(algebra.ErrMismatch, "this needs a curve over a field such as QQ(T), and this one is over %v", e.Field())
	}
	k := e.Field().(*poly.Fractions)
	if field.Int(k, 6).IsZero() {
		work.Failf(algebra.ErrOutOfReach, "the fibres of an elliptic surface are computed in characteristic 0 or at least 5")
	}
	over := func(a field.Element, n int) field.Element { return field.Div(k, a, field.Int(k, n)) }
	u := minimalScale(ctx, k, over(e.C()[0], -48).(*poly.Fraction), over(e.C()[1], -864).(*poly.Fraction))
	a, r := e.A(), over(e.B()[0], -12)
	s := &Surface{k: k, toMinimal: work.Must(e.Change(u, r, over(a[0], -2), over(k.Add(a[2], k.Mul(r, a[0])), -2)))}
	a = s.MinimalModel().A()
	s.a, s.b = a[3].(*poly.Fraction).Num(), a[4].(*poly.Fraction).Num()
	s.disc = s.a.Pow(3).MulInt(4).Add(s.b.Pow(2).MulInt(27))
	s.chi = max(0, (s.a.Degree()+3)/4, (s.b.Degree()+5)/6)
	return s, nil
}

// minimalScale returns the u for which a/u⁴ and b/u⁶ are polynomials of the least degrees. Over ℚ they
// get small integer coefficients too.
func minimalScale(ctx context.Context, k *poly.Fractions, a, b *poly.Fraction) field.Element {
	u := k.One()
	suspects := work.Must(poly.LCM(ctx, work.Must(poly.GCD(ctx, a.Num(), b.Num())), a.Den(), b.Den()))
	for _, p := range work.Must(factor.Of(ctx, suspects)).Polys() {
		e := min(floorDiv(order(ctx, a, p), 4), floorDiv(order(ctx, b, p), 6))
		u = k.Mul(u, field.PowInt(k, lift(k, p), e))
	}
	if k.Base() != field.QQ {
		return u
	}
	content := func(f *poly.Fraction, weight int) integer.Rat {
		if f.IsZero() {
			return integer.Rat{}
		}
		c, _ := field.Div(k, f, field.PowInt(k, u, weight)).(*poly.Fraction).Num().Primitive()
		return c.(integer.Rat)
	}
	return k.Mul(u, lift(k, commonRoot(ctx, []integer.Rat{content(a, 4), content(b, 6)}, []int{4, 6})))
}

// commonRoot returns a large c for which each value is c to its weight times an integer. It is the
// largest unless the values are hard to factor.
func commonRoot(ctx context.Context, values []integer.Rat, weights []int) integer.Rat {
	const digits = 12
	var common integer.Rat
	for _, v := range values {
		common = common.GCD(v)
	}
	c := integer.Fraction(1, 1)
	for _, n := range []integer.Int{common.Num(), common.Den()} {
		known, rest := work.Must2(integer.PartialFactor(ctx, n, digits))
		bases := known.Primes()
		if !rest.IsOne() {
			root, _ := work.Must2(integer.PerfectPower(ctx, rest))
			bases = append(bases, root)
		}
		for _, p := range bases {
			e := math.MaxInt
			for i, v := range values {
				if v.IsZero() {
					continue
				}
				// Counting this way keeps the values integral even if p is composite.
				up, _ := integer.Valuation(v.Num(), p)
				for den := v.Den(); !integer.GCD(den, p).IsOne(); den = den.Div(integer.GCD(den, p)) {
					up = min(up, 0) - 1
				}
				e = min(e, floorDiv(up, weights[i]))
			}
			c = c.Mul(field.PowInt(field.QQ, p.Rat(), e).(integer.Rat))
		}
	}
	return c
}

func floorDiv(a, b int) int { return (a - (a%b+b)%b) / b }

// unbounded is the order of 0. Small multiples of it do not overflow.
const unbounded = math.MaxInt32 / 16

// order returns the order of f at the irreducible polynomial p.
func order(ctx context.Context, f *poly.Fraction, p *poly.Poly) int {
	return min(unbounded, work.Must(poly.Valuation(ctx, f.Num(), p))) - work.Must(poly.Valuation(ctx, f.Den(), p))
}

func lift(k field.Ring, a field.Element) field.Element { return work.Must(field.Into(k, a)) }

// Curve returns the curve as it was given.
func (s *Surface) Curve() *elliptic.Curve { return s.toMinimal.Domain }

// MinimalModel returns the model y² = x³ + a·x + b, with polynomials a and b of the least degrees.
func (s *Surface) MinimalModel() *elliptic.Curve { return s.toMinimal.Codomain }

// Chi returns χ, which is a twelfth of the Euler number: 0 for a constant curve, 1 for a rational surface,
// and 2 for a K3 surface.
func (s *Surface) Chi() int { return s.chi }

// onMinimal carries a point of the curve, or of the minimal model, to the latter.
func (s *Surface) onMinimal(p elliptic.Point) elliptic.Point {
	if !p.Curve().Equal(s.Curve()) && p.Curve().Equal(s.MinimalModel()) {
		return p
	}
	return s.toMinimal.Apply(p)
}

// Specialize returns the fibre at T = t, and the points where the given sections meet it. Over ℚ the
// fibre is a minimal model.
func (s *Surface) Specialize(ctx context.Context, t field.Element, sections []elliptic.Point) (_ *elliptic.Curve, _ []elliptic.Point, err error) {
	defer work.Catch(&err)
	k := s.k.Base()
	if t = lift(k, t); s.disc.At(t).IsZero() {
		place := s.k.Ring().Var(0).Sub(s.k.Ring().Constant(t))
		work.Rejectf("the fibre at %s = %v is singular, of type %s", s.k.Names()[0], t, s.fibreAt(ctx, place).Kodaira)
	}
	fibre := work.Must(elliptic.New(k, s.a.At(t), s.b.At(t)))
	points := slices.Repeat([]elliptic.Point{fibre.Zero()}, len(sections))
	for i, p := range sections {
		if p = s.onMinimal(p); !p.IsIdentity() {
			x, y := p.XY()
			if x, finite := valueAt(x, t); finite {
				y, _ = valueAt(y, t)
				points[i] = work.Must(fibre.Point(x, y))
			}
		}
	}
	if !fibre.IsRational() {
		return fibre, points, nil
	}
	minimal := work.Must(fibre.MinimalModel(ctx))
	return minimal, carry(ctx, fibre, minimal, points), nil
}

// valueAt returns the value of a rational function, unless it has a pole.
func valueAt(f, t field.Element) (field.Element, bool) {
	fraction := f.(*poly.Fraction)
	return fraction.Num().Ring().Base().Div(fraction.Num().At(t), fraction.Den().At(t))
}

// carry moves points to an isomorphic curve.
func carry(ctx context.Context, from, to *elliptic.Curve, points []elliptic.Point) []elliptic.Point {
	maps := work.Must(from.Isomorphisms(ctx, to))
	if len(maps) == 0 {
		work.Failf(algebra.ErrSelfCheck, "two models of one fibre are not isomorphic")
	}
	return mapped(points, maps[0].Apply)
}

func mapped[S, T any](items []S, f func(S) T) []T {
	images := make([]T, len(items))
	for i, item := range items {
		images[i] = f(item)
	}
	return images
}
