// Package curve computes with plane algebraic curves, exactly, over QQ, number fields and finite fields.
//
// A [Curve] is affine or projective. What is said of the singular points, intersections, genus, places and
// divisors of an affine curve is meant of its projective closure. A [Point] stands for all its conjugates
// over the ground field, and a [Place] for all those of a branch.
//
// The engines are internal: locus finds points, germ resolves them, and census counts them.
package curve

import (
	"context"
	"errors"
	"slices"

	"github.com/bezout-cas/bezout/algebra/curve/internal/germ"
	"github.com/bezout-cas/bezout/algebra/curve/internal/locus"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Curve is a plane curve. It remembers what is computed about it.
type Curve struct {
	plane *Plane
	f     *poly.Poly
	form  *poly.Poly // of the closure

	reduced        work.Cache[bool]
	singularities  work.Cache[[]*Singularity]
	genus          work.Cache[int]
	atInfinity     work.Cache[Divisor]
	lPolynomial    work.Cache[[]integer.Int]
	canonicalForms work.Cache[[]*poly.Poly]
}

// New returns the curve f = 0: an affine one if the ring of f has two variables, and a projective one if
// it has three.
func New(f *poly.Poly) (*Curve, error) {
	plane, err := NewPlane(f.Ring())
	if err != nil {
		return nil, err
	}
	return plane.Curve(f)
}

// Curve returns the curve f = 0 in the plane.
func (s *Plane) Curve(f *poly.Poly) (_ *Curve, err error) {
	defer work.Catch(&err)
	if f = work.Must(field.Into(s.ring, f)).(*poly.Poly); f.IsConstant() {
		return nil, errors.New("the equation of a curve cannot be a constant")
	}
	return &Curve{plane: s, f: f, form: s.form(f)}, nil
}

// Plane returns the plane in which the curve lies.
func (c *Curve) Plane() *Plane { return c.plane }

// Poly returns the equation.
func (c *Curve) Poly() *poly.Poly { return c.f }

// Field returns the ground field.
func (c *Curve) Field() field.Ring { return c.plane.Field() }

// Degree returns the degree of the equation.
func (c *Curve) Degree() int { return c.form.Degree() }

// ArithmeticGenus returns (d - 1)(d - 2)/2, for the degree d.
func (c *Curve) ArithmeticGenus() int { return (c.Degree() - 1) * (c.Degree() - 2) / 2 }

// Closure returns the projective closure.
func (c *Curve) Closure() *Curve {
	if c.plane.IsProjective() {
		return c
	}
	return &Curve{plane: c.plane.Closure(), f: c.form, form: c.form}
}

// Patch returns the affine curve on which projective coordinate number i is 1.
func (c *Curve) Patch(i int) (*Curve, error) {
	if i < 0 || i > 2 {
		return nil, errors.New("the number of a projective coordinate is 0, 1 or 2")
	}
	r := c.form.Ring().Select(locus.Axes(i)...)
	return New(c.plane.closure.InChart(c.form, i).MapVars(r, []int{0, 1}))
}

// Over returns the curve with its coefficients moved into another field.
func (c *Curve) Over(k field.Ring) (*Curve, error) {
	plane, err := NewPlane(c.plane.ring.WithBase(k))
	if err != nil {
		return nil, err
	}
	return plane.Curve(c.f)
}

// Equal reports whether the curves lie in the same plane and have proportional equations.
func (c *Curve) Equal(d *Curve) bool {
	return c.plane.ring.Same(d.plane.ring) && c.f.Monic().Equal(d.f.Monic())
}

func (c *Curve) String() string { return "Curve(" + c.f.String() + ")" }

// Components returns the irreducible components over the ground field, each once.
func (c *Curve) Components(ctx context.Context) (components []*Curve, err error) {
	defer work.Catch(&err)
	for _, f := range work.Must(factor.Of(ctx, c.f)).Polys() {
		components = append(components, work.Must(c.plane.Curve(f)))
	}
	return components, nil
}

func (c *Curve) requireReduced(ctx context.Context) {
	c.reduced.Get(func() bool {
		for _, part := range work.Must(factor.Squarefree(ctx, c.f)).Factors {
			if part.Exponent > 1 {
				work.Rejectf("the curve is not reduced: its equation has the factor %s, %d times", notation.Brief(part.Poly), part.Exponent)
			}
		}
		return true
	})
}

func (c *Curve) point(at *locus.Point) Point { return Point{c.plane, at, c} }

// rows returns the equation in the chart of a point.
func (c *Curve) rows(at *locus.Point) germ.Rows { return c.plane.closure.Rows(c.form, at.Chart) }

// Contains reports whether a point lies on the closure of the curve.
func (c *Curve) Contains(ctx context.Context, p Point) (_ bool, err error) {
	defer work.Catch(&err)
	return c.plane.take(ctx, p).LiesOn(ctx, c.form), nil
}

// on returns a point that must lie on the curve.
func (c *Curve) on(ctx context.Context, p Point) *locus.Point {
	at := c.plane.take(ctx, p)
	if !at.LiesOn(ctx, c.form) {
		work.Rejectf("the point %s is not on the curve %s = 0", notation.Brief(p), notation.Brief(c.f))
	}
	return at
}

// Point returns p as a point of the plane of the curve, or an error if it is not on the curve.
func (c *Curve) Point(ctx context.Context, p Point) (_ Point, err error) {
	defer work.Catch(&err)
	return c.point(c.on(ctx, p)), nil
}

// Multiplicity returns the multiplicity of the curve at a point on it.
func (c *Curve) Multiplicity(ctx context.Context, p Point) (_ int, err error) {
	defer work.Catch(&err)
	at := c.on(ctx, p)
	return at.Centre(ctx).Leading(ctx, c.rows(at)).Order(), nil
}

// TangentCone returns the product of the tangent lines at a point on the curve, with their
// multiplicities. It lies over the residue field, and is homogeneous unless the point is affine.
func (c *Curve) TangentCone(ctx context.Context, p Point) (_ *poly.Poly, err error) {
	defer work.Catch(&err)
	at := c.on(ctx, p)
	return c.placed(ctx, at, c.cone(ctx, at)), nil
}

// Tangents returns the distinct irreducible factors of [Curve.TangentCone]. Conjugate lines stay together.
func (c *Curve) Tangents(ctx context.Context, p Point) (tangents []*poly.Poly, err error) {
	defer work.Catch(&err)
	at := c.on(ctx, p)
	for _, f := range work.Must(factor.Of(ctx, c.cone(ctx, at))).Polys() {
		_, line := c.placed(ctx, at, f).Primitive()
		tangents = append(tangents, line)
	}
	return tangents, nil
}

// cone returns the tangent cone in coordinates that are centred at the point.
func (c *Curve) cone(ctx context.Context, at *locus.Point) *poly.Poly {
	jet := at.Centre(ctx).Leading(ctx, c.rows(at))
	return jet.Poly(c.plane.closure.Affine.WithBase(jet.K)).HomogeneousPart(jet.Order())
}

// placed returns a polynomial in coordinates that are centred at a point in those of the plane.
func (c *Curve) placed(ctx context.Context, at *locus.Point, f *poly.Poly) *poly.Poly {
	centre, r := at.Centre(ctx), f.Ring()
	f = work.Must(poly.Compose(ctx, f, r, []*poly.Poly{r.Var(0).Sub(r.Constant(centre.X)), r.Var(1).Sub(r.Constant(centre.Y))}))
	if f = c.plane.closure.Homogenize(f, at.Chart); at.Chart == locus.Finite {
		return c.plane.written(f)
	}
	return f
}

// NewtonPolygon returns the exponents of the equation in coordinates centred at a point on the curve,
// and the vertices of their lower convex hull, from the side of the y axis to that of the x axis.
func (c *Curve) NewtonPolygon(ctx context.Context, p Point) (support, vertices [][2]int, err error) {
	defer work.Catch(&err)
	at := c.on(ctx, p)
	for d, part := range at.Centre(ctx).Jet(ctx, c.rows(at), c.Degree()+1).Parts {
		for j, coefficient := range part {
			if !coefficient.IsZero() {
				support = append(support, [2]int{d - j, j})
			}
		}
	}
	slices.SortFunc(support, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	for _, q := range support {
		n := len(vertices)
		if n > 0 && q[1] >= vertices[n-1][1] {
			continue
		}
		for ; n > 1; n-- {
			if a, b := vertices[n-2], vertices[n-1]; (b[0]-a[0])*(q[1]-a[1]) > (b[1]-a[1])*(q[0]-a[0]) {
				break
			}
		}
		vertices = append(vertices[:n], q)
	}
	return support, vertices, nil
}
