package elliptic

import (
	"context"
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// triple is a point of the projective plane, or a line.
type triple = [3]field.Element

func (k calculator) dot(a, b triple) field.Element {
	return k.sum(k.Mul(a[0], b[0]), k.Mul(a[1], b[1]), k.Mul(a[2], b[2]))
}

func (k calculator) cross(a, b triple) (c triple) {
	for i := range c {
		c[i] = k.Sub(k.Mul(a[(i+1)%3], b[(i+2)%3]), k.Mul(a[(i+2)%3], b[(i+1)%3]))
	}
	return c
}

func (k calculator) unit(i int) triple {
	u := triple{k.Zero(), k.Zero(), k.Zero()}
	u[i] = k.One()
	return u
}

func vanishes(p triple) bool { return p[0].IsZero() && p[1].IsZero() && p[2].IsZero() }

func tripleText(p triple) text { return text(fmt.Sprintf("(%v : %v : %v)", p[0], p[1], p[2])) }

// plane is a curve in the projective plane, or in the one where y has weight 2.
type plane struct {
	calculator
	form     *poly.Poly
	weighted bool
}

// normalize makes the last nonzero coordinate of weight 1 equal to 1.
func (c plane) normalize(p triple) triple {
	for i := 2; i >= 0; i-- {
		if scale := p[i]; !scale.IsZero() && (i != 1 || !c.weighted) {
			if p = (triple{c.over(p[0], scale), c.over(p[1], scale), c.over(p[2], scale)}); c.weighted {
				p[1] = c.over(p[1], scale)
			}
			break
		}
	}
	return p
}

// point returns the point with the given affine or projective coordinates, and unwinds if it is off the curve.
func (c plane) point(coordinates []field.Element) triple {
	if n := len(coordinates); n != 2 && n != 3 {
		work.Rejectf("a point has the coordinates (x, y) or (x, y, z), not %d of them", n)
	}
	p := c.unit(2)
	for i, a := range coordinates {
		p[i] = work.Must(field.Into(c.Ring, a))
	}
	if vanishes(p) || !c.form.At(p[:]...).IsZero() {
		work.Rejectf("%s is not a point of the curve %s = 0", notation.Brief(tripleText(p)), notation.Brief(c.form))
	}
	return c.normalize(p)
}

func (c plane) same(p, q triple) bool { return slices.EqualFunc(p[:], q[:], c.Equal) }

func evaluateAll(forms []*poly.Poly, p triple) triple {
	return triple(mapped(forms, func(f *poly.Poly) field.Element { return f.At(p[:]...) }))
}

// Cubic is a plane cubic, which may be singular, with a smooth point as its origin. The smooth points
// form a group by the rule of chords and tangents.
type Cubic struct {
	plane    plane
	gradient []*poly.Poly
	origin   triple
}

// CubicPoint is a smooth point of a cubic.
type CubicPoint struct {
	cubic *Cubic
	at    triple
}

// NewCubic returns the cubic f = 0 with the given origin. f is a form in three variables, or has degree 3
// in two, and its coefficients lie in the field k.
func NewCubic(k field.Ring, f *poly.Poly, origin ...field.Element) (_ *Cubic, err error) {
	defer work.Catch(&err)
	r := f.Ring().WithBase(k)
	if f = r.Import(f); r.NumVars() == 2 {
		f = r.Extend("z").Import(f).Homogenize(2)
	}
	if f.Ring().NumVars() != 3 || f.Degree() != 3 || !f.IsHomogeneous(nil) {
		return nil, fmt.Errorf("%s is not a plane cubic: a form of degree 3 in three variables, or a polynomial of degree 3 in two", notation.Brief(f))
	}
	c := &Cubic{plane: plane{calculator{k}, f, false}, gradient: f.Gradient()}
	c.origin = work.Must(c.Point(origin...)).at
	return c, nil
}

// Form returns the homogeneous equation.
func (c *Cubic) Form() *poly.Poly { return c.plane.form }

// Origin returns the neutral point.
func (c *Cubic) Origin() CubicPoint { return CubicPoint{c, c.origin} }

// Point returns the smooth point with the given affine or projective coordinates.
func (c *Cubic) Point(coordinates ...field.Element) (_ CubicPoint, err error) {
	defer work.Catch(&err)
	p := c.plane.point(coordinates)
	if vanishes(evaluateAll(c.gradient, p)) {
		work.Rejectf("%s is a singular point of the cubic", notation.Brief(tripleText(p)))
	}
	return CubicPoint{c, p}, nil
}

// onTangent returns a point other than p on the tangent at p.
func (c *Cubic) onTangent(p triple) triple {
	k := c.plane
	for i := 0; ; i++ {
		if q := k.cross(evaluateAll(c.gradient, p), k.unit(i)); !vanishes(k.cross(p, q)) {
			return q
		}
	}
}

// third returns the third point of the cubic on the line through p and q.
func (c *Cubic) third(p, q triple) (r triple) {
	k := c.plane
	// On the line, f(sp + tq) = (∇f(p)·q)·s²t + (∇f(q)·p)·st² + f(q)·t³.
	s, t := k.dot(evaluateAll(c.gradient, q), p), k.dot(evaluateAll(c.gradient, p), q)
	if k.same(p, q) {
		q = c.onTangent(p)
		s, t = k.form.At(q[:]...), k.dot(evaluateAll(c.gradient, q), p)
	}
	for i := range r {
		r[i] = k.Sub(k.Mul(s, p[i]), k.Mul(t, q[i]))
	}
	if vanishes(r) {
		work.Rejectf("the cubic is reducible: it contains a line through %s", notation.Brief(tripleText(p)))
	}
	return k.normalize(r)
}

// Cubic returns the cubic that p lies on.
func (p CubicPoint) Cubic() *Cubic { return p.cubic }

// Projective returns the coordinates, of which the last nonzero one is 1.
func (p CubicPoint) Projective() [3]field.Element { return p.at }

func (p CubicPoint) String() string { return tripleText(p.at).String() }

// Third returns the third point of the cubic on the line through p and q, or on the tangent if they are equal.
func (p CubicPoint) Third(q CubicPoint) (_ CubicPoint, err error) {
	defer work.Catch(&err)
	c, d := p.cubic, q.cubic
	if !c.Form().Ring().Same(d.Form().Ring()) || !c.Form().Equal(d.Form()) || !c.plane.same(c.origin, d.origin) {
		work.Failf(algebra.ErrMismatch, "the points belong to different cubics, or to different origins")
	}
	return CubicPoint{c, c.third(p.at, q.at)}, nil
}

// Add returns p + q.
func (p CubicPoint) Add(q CubicPoint) (_ CubicPoint, err error) {
	defer work.Catch(&err)
	return work.Must(p.Third(q)).Third(p.cubic.Origin())
}

// Mul returns n·p.
func (p CubicPoint) Mul(ctx context.Context, n integer.Int) (_ CubicPoint, err error) {
	defer work.Catch(&err)
	c, sum := p.cubic, p.cubic.Origin()
	if n.Sign() < 0 {
		p.at, n = c.third(p.at, c.third(c.origin, c.origin)), n.Neg()
	}
	for i, bits := n.BitLen()-1, n.Big(); i >= 0; i-- {
		work.Check(ctx)
		if sum = work.Must(sum.Add(sum)); bits.Bit(i) == 1 {
			sum = work.Must(sum.Add(p))
		}
	}
	return sum, nil
}
