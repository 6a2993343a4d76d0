package curve

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/curve/internal/germ"
	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Weierstrass returns an elliptic curve that is birational to a curve of genus 1, and its coordinates x
// and y as functions on that curve. The rational place origin goes to zero. If it is nil, a short search
// chooses one. Over QQ the model is minimal, unless its coefficients are huge.
func (c *Curve) Weierstrass(ctx context.Context, origin *Place) (_ *elliptic.Curve, functions [2]*poly.Fraction, err error) {
	defer work.Catch(&err)
	if g := c.requireIntegral(ctx); g != 1 {
		work.Rejectf("only a curve of genus 1 has a Weierstrass model, and this one has genus %d", g)
	}
	if origin == nil {
		if origin = c.easyPlace(ctx); origin == nil {
			work.Failf(algebra.ErrOutOfReach, "a short search found no rational point; give one to serve as the origin")
		}
	}
	if c.requireOwn(origin); origin.degree != 1 {
		work.Rejectf("the origin must be rational, and %s has degree %d", notation.Brief(origin), origin.degree)
	}
	// L(3·origin) holds 1, x and y, which are scaled to start with 1/t² and 1/t³.
	const terms = 7
	k, net := c.Field(), Divisor{c, []Term{{origin, 3}}}.space(ctx)
	s, h := germ.SeriesOver(ctx, k, terms), net.denominator
	pole := func(g *poly.Poly) int { return origin.order(ctx, h) - origin.order(ctx, g) }
	normal := func(g *poly.Poly) *poly.Poly { return g.Scale(field.Inv(k, origin.expand(ctx, g, h, 1)[0])) }
	y := normal(slices.MaxFunc(net.numerators, func(f, g *poly.Poly) int { return pole(f) - pole(g) }))
	var x *poly.Poly
	for _, g := range net.numerators {
		if pole(g) == 3 {
			g = normal(g).Sub(y)
		}
		if x == nil && !g.IsZero() && pole(g) == 2 {
			x = normal(g)
		}
	}
	u, v := origin.expand(ctx, x, h, terms), origin.expand(ctx, y, h, terms)
	shift := func(f upoly.Poly, n int) upoly.Poly { return s.Mul(f, s.Pow(s.X(), n)) }
	// x³ - y² = a1·xy - a2·x² + a3·y - a4·x - a6, and each term on the right has a pole of its own order.
	rest := s.Sub(s.Pow(u, 3), s.Pow(v, 2))
	var a []field.Element
	for _, term := range []upoly.Poly{shift(s.Mul(u, v), 1), s.Neg(shift(s.Mul(u, u), 2)), shift(v, 3), s.Neg(shift(u, 4)), s.Neg(shift(s.One(), 6))} {
		order := germ.Valuation(term)
		a = append(a, field.Div(k, s.Coeff(rest, order), term[order]))
		rest = s.Sub(rest, s.Scale(term, a[len(a)-1]))
	}
	if len(rest) > 0 {
		work.Failf(algebra.ErrSelfCheck, "the functions found satisfy no Weierstrass equation")
	}
	e := work.Must(elliptic.New(k, a...))
	const mostDigits = 2000
	if k == field.QQ && len(e.String()) < mostDigits {
		change := work.Must(e.Isomorphisms(ctx, work.Must(e.MinimalModel(ctx))))[0]
		x = x.Sub(h.Scale(change.R))
		y = y.Sub(x.Scale(change.S)).Sub(h.Scale(change.T))
		e, x, y = change.Codomain, x.Scale(field.PowInt(k, change.U, -2)), y.Scale(field.PowInt(k, change.U, -3))
	}
	return e, [2]*poly.Fraction{c.plane.function(ctx, x, h), c.plane.function(ctx, y, h)}, nil
}
