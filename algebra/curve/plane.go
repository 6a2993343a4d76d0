package curve

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/curve/internal/locus"
	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Plane is the affine or the projective plane over a field.
type Plane struct {
	ring    *poly.Ring
	closure *locus.Plane
}

// NewPlane returns the affine plane of a ring in two variables, or the projective plane of a ring in
// three. Coefficients in ZZ move to QQ.
func NewPlane(r *poly.Ring) (*Plane, error) {
	if r.Base() == field.ZZ {
		r = r.WithBase(field.QQ)
	}
	switch n := r.NumVars(); {
	case n != 2 && n != 3:
		return nil, fmt.Errorf("a plane has two affine or three projective coordinates, and %v has %d", r, n)
	case !r.Base().IsField():
		return nil, fmt.Errorf("the coefficients of a curve must lie in a field, and %v is not one", r.Base())
	case n == 2:
		return &Plane{r, locus.NewPlane(r.Extend("z"))}, nil
	case !r.Order().IsGlobal():
		r = r.WithOrder(monomial.NewOrder(monomial.DegRevLex, 3))
	}
	return &Plane{r, locus.NewPlane(r)}, nil
}

// Ring returns the coordinate ring.
func (s *Plane) Ring() *poly.Ring { return s.ring }

// Field returns the ground field.
func (s *Plane) Field() field.Ring { return s.ring.Base() }

// IsProjective reports whether the plane is the projective one.
func (s *Plane) IsProjective() bool { return s.ring.NumVars() == 3 }

// Closure returns the projective plane. That of an affine plane has the further coordinate z.
func (s *Plane) Closure() *Plane { return &Plane{s.closure.Forms, s.closure} }

func (s *Plane) String() string {
	kind := "AffineSpace"
	if s.IsProjective() {
		kind = "ProjectiveSpace"
	}
	return fmt.Sprintf("%s(%v, 2, '%s')", kind, s.Field(), strings.Join(s.ring.Names(), ", "))
}

// form returns the form that a polynomial of the plane or of its closure stands for.
func (s *Plane) form(f *poly.Poly) *poly.Poly {
	if g, ok := s.ring.Coerce(f); ok && !s.IsProjective() {
		return s.closure.Homogenize(g.(*poly.Poly), locus.Finite)
	}
	g := work.Must(field.Into(s.closure.Forms, f)).(*poly.Poly)
	if !g.IsHomogeneous(nil) {
		work.Rejectf("%s is not homogeneous; an affine curve needs a ring of two variables", notation.Brief(g))
	}
	return g
}

// written returns a form as a polynomial of the plane, over the field of the form.
func (s *Plane) written(form *poly.Poly) *poly.Poly {
	if s.IsProjective() {
		return form
	}
	r := s.ring
	if k := form.Ring().Base(); !k.Same(r.Base()) {
		r = r.WithBase(k)
	}
	return form.MapVars(r, []int{0, 1, -1})
}

// Point is a closed point of a projective plane: a point with all its conjugates over the ground field.
// If it was made in an affine plane and is not at infinity, it is written in affine coordinates.
type Point struct {
	plane *Plane
	at    *locus.Point
	curve *Curve
}

// Point returns the point with two affine or three projective coordinates. They may lie in an extension
// of the ground field.
func (s *Plane) Point(ctx context.Context, coordinates ...field.Element) (_ Point, err error) {
	defer work.Catch(&err)
	switch len(coordinates) {
	case 2:
		coordinates = append(slices.Clip(coordinates), s.Field().One())
	case 3:
	default:
		work.Rejectf("a point of the plane has two affine or three projective coordinates, not %d", len(coordinates))
	}
	k, images := s.Field(), make([]field.Element, 3)
	for _, c := range coordinates {
		if _, ok := k.Coerce(c); !ok {
			if larger, ok := field.Common(k, field.RingOf(c)); ok && upoly.CanFactor(larger) && larger.Characteristic().Equal(k.Characteristic()) {
				k = larger
			}
		}
	}
	for i, c := range coordinates {
		images[i] = work.Must(field.Into(k, c))
	}
	if !slices.ContainsFunc(images, func(c field.Element) bool { return !c.IsZero() }) {
		work.Rejectf("the coordinates of a projective point cannot all be 0")
	}
	if k.Same(s.Field()) {
		return Point{plane: s, at: s.closure.Rational(images)}, nil
	}
	return s.conjugates(ctx, k.(field.Extension), images), nil
}

// conjugates returns the closed point of a point over a larger field.
func (s *Plane) conjugates(ctx context.Context, k field.Extension, coordinates []field.Element) Point {
	at := locus.NewPlane(s.closure.Forms.WithBase(k)).Rational(coordinates)
	centre := at.Centre(ctx)
	values := []field.Element{centre.X, centre.Y}
	var forms []*poly.Poly
	for v, c := range values {
		minimal := upoly.Over(ctx, s.Field()).Import(work.Must(extension.MinPoly(ctx, k, c)))
		forms = append(forms, s.closure.Homogenize(s.closure.Affine.FromDense(v, minimal), at.Chart))
	}
	for _, p := range s.closure.Zeros(ctx, forms...) {
		if p.Chart == at.Chart && !slices.ContainsFunc(p.Equations(ctx), func(f *poly.Poly) bool {
			return !work.Must(poly.Evaluate(ctx, f, k, values)).IsZero()
		}) {
			return Point{plane: s, at: p.Point}
		}
	}
	work.Failf(algebra.ErrSelfCheck, "a point is not among the zeros of its minimal polynomials")
	return Point{}
}

// PointOf returns the point with the given prime ideal, which belongs to the plane or to its closure.
func (s *Plane) PointOf(ctx context.Context, prime *ideal.Ideal) (_ Point, err error) {
	defer work.Catch(&err)
	var forms []*poly.Poly
	affine := !s.IsProjective()
	for _, f := range prime.Gens() {
		_, fits := s.ring.Coerce(f)
		affine = affine && fits
		if !f.IsZero() {
			forms = append(forms, s.form(f))
		}
	}
	var points []locus.Found
	if len(forms) > 1 && work.Must(poly.GCD(ctx, forms[0], forms[1:]...)).IsConstant() {
		points = slices.DeleteFunc(s.closure.Zeros(ctx, forms...), func(p locus.Found) bool { return affine && p.Chart != locus.Finite })
	}
	if len(points) != 1 {
		work.Rejectf("%s is not the ideal of one point and its conjugates", notation.Brief(prime))
	}
	return Point{plane: s, at: points[0].Point}, nil
}

// take returns a point of any plane with the same field as a point of s, and a rational point in any case.
func (s *Plane) take(ctx context.Context, p Point) *locus.Point {
	switch {
	case p.plane.closure.Forms.Same(s.closure.Forms):
		return p.at
	case p.plane.Field().Same(s.Field()) || p.Degree() == 1:
		return work.Must(s.Point(ctx, p.at.Coordinates(ctx)...)).at
	}
	work.Failf(algebra.ErrMismatch, "the point %v lies over %v, not over %v", p, p.plane.Field(), s.Field())
	return nil
}

// Plane returns the plane in which the point was made.
func (p Point) Plane() *Plane { return p.plane }

// Curve returns the curve as a point of which p was found, or nil if it was made in the plane alone.
func (p Point) Curve() *Curve { return p.curve }

// Closed returns the point. A record that embeds a point has the method too.
func (p Point) Closed() Point { return p }

// Degree returns the number of conjugates.
func (p Point) Degree() int { return p.at.Degree }

// IsAtInfinity reports whether the third projective coordinate is 0.
func (p Point) IsAtInfinity() bool { return p.at.Chart != locus.Finite }

// IsAffine reports whether the point is written in affine coordinates.
func (p Point) IsAffine() bool { return !p.plane.IsProjective() && !p.IsAtInfinity() }

// Coordinates returns the residue field, and in it the coordinates of one of the conjugates: two if the
// point is affine, and otherwise three, of which the last that is not 0 is 1.
func (p Point) Coordinates(ctx context.Context) (k field.Ring, coordinates []field.Element, err error) {
	defer work.Catch(&err)
	if coordinates = p.at.Coordinates(ctx); p.IsAffine() {
		coordinates = coordinates[:2]
	}
	return p.at.Centre(ctx).K, coordinates, nil
}

// Ideal returns the prime ideal of the point. It is homogeneous unless the point is affine.
func (p Point) Ideal(ctx context.Context) (_ *ideal.Ideal, err error) {
	defer work.Catch(&err)
	closure, gens := p.plane.closure, p.at.Equations(ctx)
	if p.IsAffine() {
		return ideal.New(p.plane.ring, gens...), nil
	}
	if p.Degree() > 1 && !p.IsAtInfinity() {
		gens = slices.Clone(work.Must(ideal.New(closure.Affine, gens...).Basis(ctx)))
	}
	for i, f := range gens {
		gens[i] = closure.Homogenize(f, p.at.Chart)
	}
	return ideal.New(closure.Forms, gens...), nil
}

// Compare orders the points of one plane: by degree, with those at infinity last, and rational points
// by their coordinates.
func (p Point) Compare(ctx context.Context, q Point) (_ int, err error) {
	defer work.Catch(&err)
	return locus.Compare(ctx, p.at, p.plane.take(ctx, q)), nil
}

// IsWritten reports whether the point has so few conjugates that its text gives its ideal. The ideal of
// many fills pages, and can cost more than all else that is known about them.
func (p Point) IsWritten() bool { return p.Degree() <= 8 }

// String returns the coordinates of a rational point, the ideal of a few conjugates, or the number of many.
func (p Point) String() string {
	ctx := context.Background()
	switch {
	case !p.IsWritten():
		return fmt.Sprintf("%d conjugate points", p.Degree())
	case p.Degree() > 1:
		return work.Must(p.Ideal(ctx)).String()
	}
	var texts []string
	for _, c := range p.at.Coordinates(ctx) {
		texts = append(texts, c.String())
	}
	if p.IsAffine() {
		return "(" + strings.Join(texts[:2], ", ") + ")"
	}
	return "(" + strings.Join(texts, " : ") + ")"
}
