package curve

import (
	"context"
	"math/big"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/curve/internal/germ"
	"github.com/bezout-cas/bezout/algebra/curve/internal/locus"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Intersection is a point with the multiplicity that each of its conjugates has in an intersection.
type Intersection struct {
	Point
	Multiplicity int
}

// together returns c and the form of d over a field that holds both.
func (c *Curve) together(d *Curve) (*Curve, *poly.Poly) {
	k, ok := field.Common(c.Field(), d.Field())
	if !ok {
		work.Failf(algebra.ErrMismatch, "the curves lie over different fields, %v and %v", c.Field(), d.Field())
	}
	if !k.Same(c.Field()) {
		c = work.Must(c.Over(k))
	}
	if c.plane.IsProjective() {
		return c, c.plane.form(d.form)
	}
	return c, c.plane.form(d.f)
}

// Intersections returns the points in which the closures of two curves meet, in the order of
// [Point.Compare]. The curves must have no common component. The result is checked against Bézout's theorem.
func (c *Curve) Intersections(ctx context.Context, d *Curve) (all []Intersection, err error) {
	defer work.Catch(&err)
	c, form := c.together(d)
	if shared := work.Must(poly.GCD(ctx, c.form, form)); !shared.IsConstant() {
		work.Rejectf("the curves have the common component %s = 0", notation.Brief(c.plane.written(shared)))
	}
	for _, p := range c.plane.closure.Intersect(ctx, c.form, form) {
		all = append(all, Intersection{c.point(p.Point), p.Order})
	}
	return all, nil
}

// Contact is a point that two curves share, in the plane or infinitely near to a point of it.
type Contact struct {
	// Depth is the number of blow-ups that lead to it.
	Depth int
	// Conjugates is the number of such points above one point of the plane.
	Conjugates int
	// Multiplicities are those of the two strict transforms.
	Multiplicities [2]int
}

// IntersectionMultiplicity returns the intersection multiplicity of two curves at a point on both, and
// the terms of Noether's formula for it: the sum of the products of the multiplicities at all contacts.
func (c *Curve) IntersectionMultiplicity(ctx context.Context, d *Curve, p Point) (_ int, steps []Contact, err error) {
	defer work.Catch(&err)
	d.on(ctx, p)
	c, form := c.together(d)
	contacts, shared := meet(ctx, c.plane.closure, c.on(ctx, p), c.form, form)
	if shared != nil {
		work.Rejectf("the curves have the common component %s = 0 through %s", notation.Brief(c.plane.written(shared)), notation.Brief(p))
	}
	for _, contact := range contacts {
		steps = append(steps, Contact(contact))
	}
	return germ.Total(contacts), steps, nil
}

// meet returns the contacts of two forms, not both 0, at a point; or else a common factor through it.
func meet(ctx context.Context, plane *locus.Plane, at *locus.Point, f, g *poly.Poly) (_ []germ.Contact, shared *poly.Poly) {
	if shared = work.Must(poly.GCD(ctx, f, g)); at.LiesOn(ctx, shared) {
		return nil, shared
	}
	return at.Centre(ctx).Meet(ctx, plane.Rows(f, at.Chart), plane.Rows(g, at.Chart)), nil
}

// Hessian returns the determinant of the second derivatives of f.
func Hessian(ctx context.Context, f *poly.Poly) (*poly.Poly, error) {
	n, gradient := f.Ring().NumVars(), f.Gradient()
	det, err := matrix.Build(f.Ring(), n, n, func(i, j int) field.Element { return gradient[i].Derivative(j) }).Det(ctx)
	if err != nil {
		return nil, err
	}
	return det.(*poly.Poly), nil
}

// Flexes returns the smooth points at which the tangent meets the curve at least three times. The
// multiplicity of one is that in the intersection with the Hessian, or with what replaces the Hessian
// if the characteristic divides 2(d - 1).
func (c *Curve) Flexes(ctx context.Context) (flexes []Intersection, err error) {
	defer work.Catch(&err)
	c.requireReduced(ctx)
	plane, classical := c.plane.closure, !field.Int(c.Field(), 2*(c.Degree()-1)).IsZero()
	bend := c.bend()
	if classical {
		bend = work.Must(Hessian(ctx, c.form))
	}
	if flat := work.Must(poly.GCD(ctx, c.form, bend)); !flat.IsConstant() {
		work.Rejectf("every point of the component %s = 0 is a flex", notation.Brief(c.plane.written(flat)))
	}
	for _, p := range plane.Intersect(ctx, c.form, bend) {
		if p.Order > 1 && c.singularityAt(ctx, p.Point) != nil {
			continue
		}
		if !classical && p.Chart != locus.Finite {
			contacts, _ := meet(ctx, plane, p.Point, c.form, plane.Forms.Var(2))
			p.Order -= 2 * germ.Total(contacts)
		}
		flexes = append(flexes, Intersection{c.point(p.Point), p.Order})
	}
	return slices.DeleteFunc(flexes, func(p Intersection) bool { return p.Multiplicity == 0 }), nil
}

// bend returns the second-order term of the equation along its tangent. On the curve it is z² times the
// Hessian over 2(d - 1)², and it makes sense in every characteristic.
func (c *Curve) bend() *poly.Poly {
	fx, fy := c.form.Derivative(0), c.form.Derivative(1)
	return c.form.Ring().Sum(fx.Pow(2).Mul(hasse(c.form, 1, 2)), fy.Pow(2).Mul(hasse(c.form, 0, 2)), fx.Mul(fy).Mul(fx.Derivative(1)).Neg())
}

// hasse returns the n-th derivative of f by variable v over n!, which makes sense in every characteristic.
func hasse(f *poly.Poly, v, n int) *poly.Poly {
	b, k := f.Ring().NewBuilder(f.Len()), f.Ring().Base()
	for a, m := range f.Terms() {
		if int(m[v]) >= n {
			binomial := integer.FromBig(new(big.Int).Binomial(int64(m[v]), int64(n)))
			m = slices.Clone(m)
			m[v] -= int32(n)
			b.Add(k.Mul(a, k.FromInt(binomial)), m)
		}
	}
	return b.Poly()
}
