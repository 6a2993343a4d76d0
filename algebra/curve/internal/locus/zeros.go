package locus

// The x of a common zero is a root of a resultant. Over the field of each irreducible factor, the gcd of
// the equations gives the y. No change of coordinates is needed, so small fields are no special case.
//
// When the points have many conjugates, writing y in terms of x costs far more than all the rest. But
// the order of a factor in the resultant often tells all that is asked, and then y is left for later.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/curve/internal/germ"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/reduce"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Found is a point with a number that the function which finds it describes.
type Found struct {
	*Point
	Order int
}

func sorted(ctx context.Context, points []Found) []Found {
	slices.SortFunc(points, func(a, b Found) int { return Compare(ctx, a.Point, b.Point) })
	return points
}

func (p *Plane) arithmetic(ctx context.Context) *upoly.Ring {
	if !upoly.CanFactor(p.Ground.K) {
		work.Failf(algebra.ErrOutOfReach, "points of curves are found over QQ, number fields and finite fields, but not over %v", p.Ground.K)
	}
	return upoly.Over(ctx, p.Ground.K)
}

// Above returns the common zeros, in the finite chart, whose x is a root of the irreducible q.
func (p *Plane) Above(ctx context.Context, q upoly.Poly, equations ...germ.Rows) (points []*Point) {
	t, x := p.Ground.Adjoin(ctx, q)
	r := upoly.Over(ctx, t.K)
	var common upoly.Poly
	for _, f := range equations {
		if common = r.GCD(common, f.Fibre(ctx, t, x)); common.Degree() == 0 {
			return nil
		}
	}
	factors := []upoly.Power{{Base: common}}
	if common.Degree() > 1 {
		factors = r.Factor(common)
	}
	for _, f := range factors {
		top, y := t.Adjoin(ctx, f.Base)
		rows := make(germ.Rows, len(f.Base))
		for j, c := range f.Base {
			rows[j] = upoly.Trim(t.Down(c))
		}
		points = append(points, p.located(Finite, q, position{germ.Centre{Tower: top, X: top.Up(t, x), Y: y}, rows}))
	}
	return points
}

// onlyAbove is [Plane.Above] where it is known that each root of q has exactly one y.
func (p *Plane) onlyAbove(q upoly.Poly, equations ...germ.Rows) *Point {
	return &Point{Chart: Finite, Degree: q.Degree(), X: q, plane: p, locate: func(ctx context.Context) position {
		points := p.Above(ctx, q, equations...)
		if len(points) != 1 || points[0].Degree != q.Degree() {
			work.Failf(algebra.ErrSelfCheck, "a point that a resultant promised was not found")
		}
		return points[0].at(ctx)
	}}
}

// atInfinity returns the common zeros outside the finite chart.
func (p *Plane) atInfinity(ctx context.Context, forms ...*poly.Poly) (points []*Point) {
	r, corner := p.arithmetic(ctx), true
	var common upoly.Poly
	for _, f := range forms {
		if !f.IsZero() {
			top := p.Rows(f, 1)[0]
			common, corner = r.GCD(common, top), corner && top.Degree() < f.Degree()
		}
	}
	if common.Degree() > 0 {
		for _, q := range r.Factor(common) {
			t, x := p.Ground.Adjoin(ctx, q.Base)
			points = append(points, p.located(1, q.Base, position{germ.Centre{Tower: t, X: x, Y: t.K.Zero()}, germ.Rows{nil, r.One()}}))
		}
	}
	if corner {
		points = append(points, p.Rational([]field.Element{r.K.One(), r.K.Zero(), r.K.Zero()}))
	}
	return points
}

func resultant(ctx context.Context, f, g *poly.Poly) upoly.Poly {
	return upoly.Trim(work.Must(poly.Resultant(ctx, f, g, 1)).Dense(0))
}

// eliminant returns a polynomial that vanishes at the x of each common zero. There must be finitely many.
func eliminant(ctx context.Context, r *upoly.Ring, f *poly.Poly, others []*poly.Poly) (e upoly.Poly) {
	for _, g := range append([]*poly.Poly{f}, others...) {
		if g.DegreeIn(1) == 0 {
			return g.Dense(0)
		}
	}
	for _, g := range others {
		e = r.GCD(e, resultant(ctx, f, g))
	}
	if len(e) > 0 {
		return e
	}
	for _, g := range others {
		if shared := work.Must(poly.GCD(ctx, f, g)); shared.Degree() < f.Degree() {
			return r.Mul(eliminant(ctx, r, shared, others), eliminant(ctx, r, f.Quo(shared), others))
		}
	}
	work.Rejectf("the equations have the common factor %v, so they have infinitely many zeros", f)
	return nil
}

// Zeros returns the common zeros of forms that have no common factor, the first of which is not 0.
func (p *Plane) Zeros(ctx context.Context, forms ...*poly.Poly) (found []Found) {
	r := p.arithmetic(ctx)
	var affine []*poly.Poly
	var equations []germ.Rows
	for _, form := range forms {
		f := p.InChart(form, Finite)
		affine, equations = append(affine, f), append(equations, germ.RowsOf(f))
	}
	points := p.atInfinity(ctx, forms...)
	if e := eliminant(ctx, r, affine[0], affine[1:]); e.Degree() > 0 {
		for _, q := range r.Factor(e) {
			points = append(points, p.Above(ctx, q.Base, equations...)...)
		}
	}
	for _, point := range points {
		found = append(found, Found{Point: point})
	}
	return sorted(ctx, found)
}

// Intersect returns the common zeros of two forms without a common factor. The order of each is the
// intersection multiplicity.
func (p *Plane) Intersect(ctx context.Context, a, b *poly.Poly) (found []Found) {
	r, f, g := p.arithmetic(ctx), p.InChart(a, Finite), p.InChart(b, Finite)
	measure := func(points []*Point) {
		for _, at := range points {
			found = append(found, Found{at, germ.Total(at.Centre(ctx).Meet(ctx, p.Rows(a, at.Chart), p.Rows(b, at.Chart)))})
		}
	}
	measure(p.atInfinity(ctx, a, b))
	if e := resultant(ctx, f, g); e.Degree() > 0 {
		u, v := germ.RowsOf(f), germ.RowsOf(g)
		leads := r.GCD(u[len(u)-1], v[len(v)-1])
		for _, q := range r.Factor(e) {
			// Unless the curves meet at y = ∞ too, the exponent is the sum of the multiplicities in the fibre.
			honest := len(r.Rem(leads, q.Base)) > 0
			if honest && (q.Exponent == 1 || p.oneCommonRoot(ctx, q.Base, u, v)) {
				found = append(found, Found{p.onlyAbove(q.Base, u, v), q.Exponent})
				continue
			}
			points, count := p.Above(ctx, q.Base, u, v), 0
			for _, at := range points {
				count += at.Degree / q.Base.Degree()
			}
			if !honest || len(points) > 1 && count < q.Exponent {
				measure(points)
				continue
			}
			for _, at := range points {
				found = append(found, Found{at, q.Exponent / count})
			}
		}
	}
	total := 0
	for _, point := range found {
		total += point.Degree * point.Order
	}
	if total != a.Degree()*b.Degree() {
		work.Failf(algebra.ErrSelfCheck, "curves of degrees %d and %d were found to meet %d times", a.Degree(), b.Degree(), total)
	}
	return sorted(ctx, found)
}

// Singular returns the singular points of a form without repeated factors. If the order n of one is
// not 0, the curve is y² = xⁿ in suitable formal coordinates there.
func (p *Plane) Singular(ctx context.Context, form *poly.Poly) (found []Found) {
	r, f := p.arithmetic(ctx), p.InChart(form, Finite)
	forms := append([]*poly.Poly{form}, form.Gradient()...)
	if !r.K.Characteristic().IsZero() || f.DegreeIn(1) < 2 {
		return p.Zeros(ctx, forms...)
	}
	points := p.atInfinity(ctx, forms...)
	rows, byX, byY := germ.RowsOf(f), germ.RowsOf(f.Derivative(0)), germ.RowsOf(f.Derivative(1))
	// A singular point gives a multiple root of the discriminant.
	for _, part := range r.Squarefree(resultant(ctx, f, f.Derivative(1))) {
		if part.Exponent == 1 {
			continue
		}
		for _, q := range r.FactorSquarefree(part.Base) {
			if len(r.Rem(rows[len(rows)-1], q)) > 0 && p.oneCommonRoot(ctx, q, rows, byY) {
				// The fibre has one double root and no other multiple one.
				found = append(found, Found{p.onlyAbove(q, rows, byY), part.Exponent})
			} else {
				points = append(points, p.Above(ctx, q, byX, byY, rows)...)
			}
		}
	}
	for _, point := range points {
		found = append(found, Found{Point: point})
	}
	return sorted(ctx, found)
}

// oneCommonRoot reports whether a reduction modulo a prime proves that the gcd of f and g has degree at
// most 1 above a root of q. It tries only where the gcd itself would be dear.
func (p *Plane) oneCommonRoot(ctx context.Context, q upoly.Poly, f, g germ.Rows) bool {
	if q.Degree() < 3 || !reduce.Applies(p.Ground.K) {
		return false
	}
	tries := 0
	for m := range reduce.Maps(ctx, p.Ground.K) {
		if tries++; tries > 8*q.Degree() {
			break
		}
		generators := m.Roots(ctx)
		if len(generators) == 0 {
			continue
		}
		integral := true
		image := func(h upoly.Poly) modp.Poly {
			words := make([]uint64, len(h))
			for i, c := range h {
				coordinates, ok := m.Coordinates(c)
				words[i], integral = m.PolyEval(coordinates, generators[0]), integral && ok
			}
			return modp.Trim(words)
		}
		roots := m.PolyRoots(ctx, image(q))
		if len(roots) == 0 {
			continue
		}
		fibre := func(h germ.Rows) modp.Poly {
			words := make([]uint64, len(h))
			for j, row := range h {
				words[j] = m.PolyEval(image(row), roots[0])
			}
			return modp.Trim(words)
		}
		if a, b := fibre(f), fibre(g); integral && (len(a) == len(f) || len(b) == len(g)) {
			return m.PolyGCD(ctx, a, b).Degree() == 1
		}
	}
	return false
}
