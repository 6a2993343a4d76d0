package family

// Mestre's constructions start from a monic polynomial p of degree 12 in x whose roots are linear in T.
// The polynomial part g of its square or cube root leaves a remainder of low degree, and the curve that
// this remainder defines has the point (z, g(z)) for each root z of p.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/binary"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// construction holds p and g, in the ring of x, y and T.
type construction struct {
	ring  *poly.Ring
	k     *poly.Fractions
	roots []*poly.Poly
	rest  *poly.Poly // p less the power of g
	g     *poly.Poly
}

const xVar, yVar, tVar = 0, 1, 2

// construct takes the roots a + b·T as pairs, and the root of p of the given order.
func construct(roots [][2]integer.Rat, order int) *construction {
	c := &construction{ring: poly.Over(field.QQ, "x", "y", "T"), k: poly.FractionsOf(poly.Over(field.QQ, "T"))}
	x, p, degree := c.ring.Var(xVar), c.ring.Int(1), len(roots)/order
	for _, root := range roots {
		z := c.ring.FromDense(tVar, []field.Element{root[0], root[1]})
		c.roots, p = append(c.roots, z), p.Mul(x.Sub(z))
	}
	for c.g = x.Pow(degree); ; {
		c.rest = p.Sub(c.g.Pow(order))
		next := c.rest.DegreeIn(xVar) - (order-1)*degree
		if next < 0 {
			return c
		}
		c.g = c.g.Add(c.rest.LeadingCoeffIn(xVar).Mul(x.Pow(next)).Scale(integer.Fraction(1, order)))
	}
}

// points returns (z, g(z)/T) for each root z.
func (c *construction) points(ctx context.Context) [][]field.Element {
	return mapped(c.roots, func(z *poly.Poly) []field.Element {
		y := work.Must(poly.Compose(ctx, c.g, c.ring, []*poly.Poly{z, c.ring.Var(yVar), c.ring.Var(tVar)})).Quo(c.ring.Var(tVar))
		return []field.Element{lift(c.k, c.k.Ring().Import(z)), lift(c.k, c.k.Ring().Import(y))}
	})
}

func mustBeDistinct(tuple []integer.Rat, size int) {
	if len(tuple) != size {
		work.Rejectf("this construction needs %d numbers, not %d", size, len(tuple))
	}
	for i, a := range tuple {
		if slices.ContainsFunc(tuple[:i], a.Equal) {
			work.Rejectf("the tuple is not admissible: it holds %v twice", a)
		}
	}
}

// Mestre returns the quartic family y² = (g² - p)/T² of six numbers, where p has the roots a ± T. The last
// of its twelve points is the origin. The tuple is admissible if that polynomial has degree 4, not 5.
func Mestre(ctx context.Context, tuple []integer.Rat) (_ *Family, err error) {
	defer work.Catch(&err)
	mustBeDistinct(tuple, 6)
	var roots [][2]integer.Rat
	for _, sign := range []int{1, -1} {
		for _, a := range tuple {
			roots = append(roots, [2]integer.Rat{a, integer.Fraction(sign, 1)})
		}
	}
	c := construct(roots, 2)
	remainder := c.rest.Neg().Quo(c.ring.Var(tVar).Pow(2))
	if remainder.DegreeIn(xVar) > 4 {
		work.Rejectf("the tuple is not admissible: the coefficient of x^5 in (g^2 - p)/T^2 is %v, and must be 0", remainder.LeadingCoeffIn(xVar))
	}
	coeffs := c.k.Ring().ImportAll(remainder.CoeffsIn(xVar))
	for len(coeffs) < 5 {
		coeffs = append(coeffs, c.k.Ring().Int(0))
	}
	points := c.points(ctx)
	q := &quartic{k: c.k, coeffs: coeffs, origin: points[11][0], ordinate: points[11][1], points: points[:11]}
	q.takeInfinity(ctx)
	return q.family(ctx), nil
}

// MestreCubic returns the cubic family y³ + r₁·y/T² + r₂/T³ = 0 of four numbers, where p = g³ + r₁·g + r₂
// has the roots a + b·T for a ≠ b. The last of its twelve points is the origin.
func MestreCubic(ctx context.Context, tuple []integer.Rat) (_ *Family, err error) {
	defer work.Catch(&err)
	mustBeDistinct(tuple, 4)
	var roots [][2]integer.Rat
	for i, a := range tuple {
		for j, b := range tuple {
			if i != j {
				roots = append(roots, [2]integer.Rat{a, b})
			}
		}
	}
	c := construct(roots, 3)
	r1, r2 := work.Must2(poly.PseudoDivide(ctx, c.rest, c.g, xVar))
	y, t := c.ring.Var(yVar), c.ring.Var(tVar)
	cubic := c.ring.Sum(y.Pow(3), r1.Quo(t.Pow(2)).Mul(y), r2.Quo(t.Pow(3)))
	plane, points := poly.Over(c.k, "x", "y"), c.points(ctx)
	form := plane.Int(0)
	for i, coeff := range cubic.CoeffsIn(tVar) {
		form = form.Add(plane.Import(coeff).Scale(field.PowInt(c.k, c.k.Var(0), i)))
	}
	f := fromModel(ctx, work.Must(work.Must(elliptic.NewCubic(c.k, form, points[11]...)).Weierstrass(ctx)), points[:11])
	f.cubic = cubic
	return f, nil
}

// MestreTuple returns the admissible tuple at a point of Mestre's family with two parameters, whose quartics
// have a further linear section. It is moved and scaled to coprime integers that fall to 0.
func MestreTuple(u, v integer.Rat) (_ []integer.Rat, err error) {
	defer work.Catch(&err)
	// Row i holds the coefficients of uⁱ, from that of v⁰ up.
	entries := [5][5][]int{
		{{0, -1, 1, -1, 1}, {0, 2, 1, -2, 1}, {1, 1, -2, -2}, {0, 0, 1}, {-1}},
		{{0, 0, 1, 0, -1}, {-1, 2, 1}, {1, 1, -2, 1}, {-1, -2, -2}, {1, 1}},
		{{0, -1, 0, 1}, {0, 0, 1, 2, -1}, {1, -2, 1, 1}, {-2, -2, -1}, {1, 1}},
		{{0, 1, -1, 1, -1}, {1, -2, 1, 2}, {-2, -2, 1, 1}, {1}, {0, -1}},
		{{0, 0, 1, -2, 1}, {-1, 0, -2, -2, 1}, {0, 1, 1, -1}, {1, 2, 1}, {0, -1}},
	}
	tuple := make([]integer.Rat, 6)
	for n, rows := range entries {
		for i, row := range rows {
			for j, c := range row {
				tuple[n] = tuple[n].Add(u.Pow(i).Mul(v.Pow(j)).MulInt(c))
			}
		}
		tuple[5] = tuple[5].Sub(tuple[n])
	}
	slices.SortFunc(tuple, func(a, b integer.Rat) int { return b.Cmp(a) })
	if len(slices.CompactFunc(slices.Clone(tuple), integer.Rat.Equal)) < len(tuple) {
		work.Rejectf("the tuple at u = %v and v = %v is not admissible: two of its numbers are equal", u, v)
	}
	moved, _ := integer.CommonDenominator(mapped(tuple, func(a integer.Rat) integer.Rat { return a.Sub(tuple[5]) }))
	return mapped(binary.Form(moved).Div(binary.Form(moved).Content()), integer.Int.Rat), nil
}
