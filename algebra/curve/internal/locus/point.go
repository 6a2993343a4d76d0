// Package locus finds the closed points of the projective plane at which forms vanish.
//
// A closed point is a set of conjugate points. It lies in the chart of its last coordinate that is not 0,
// where the other two coordinates are called x and y. Functions unwind as package work describes.
package locus

import (
	"cmp"
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/curve/internal/germ"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/internal/archive"
)

// Finite is the chart in which the last coordinate is 1.
const Finite = 2

// Plane is the projective plane over a field.
type Plane struct {
	// Forms has three variables, and Affine the two of a chart.
	Forms, Affine *poly.Ring
	Ground        *germ.Tower
}

// NewPlane returns the plane with the given ring of forms.
func NewPlane(forms *poly.Ring) *Plane {
	return &Plane{forms, forms.Select(0, 1), germ.Ground(forms.Base(), forms.Names())}
}

// Axes returns the numbers of the variables that are x and y in a chart.
func Axes(chart int) []int { return [3][]int{{1, 2}, {0, 2}, {0, 1}}[chart] }

// InChart returns a form with variable number chart set to 1.
func (p *Plane) InChart(form *poly.Poly, chart int) *poly.Poly {
	return form.MapVars(p.Affine, [3][]int{{-1, 0, 1}, {0, -1, 1}, {0, 1, -1}}[chart])
}

// Rows is [Plane.InChart] in the form that package germ takes.
func (p *Plane) Rows(form *poly.Poly, chart int) germ.Rows {
	return germ.RowsOf(p.InChart(form, chart))
}

// Homogenize returns the form of least degree that is f in a chart. It lies over the field of f.
func (p *Plane) Homogenize(f *poly.Poly, chart int) *poly.Poly {
	r := p.Forms
	if k := f.Ring().Base(); !k.Same(r.Base()) {
		r = r.WithBase(k)
	}
	return f.MapVars(r, Axes(chart)).Homogenize(chart)
}

// Point is a closed point. Its position may be dear, and is then found when it is first needed.
type Point struct {
	Chart int
	// Degree is the number of conjugates.
	Degree int
	// X is the minimal polynomial of x.
	X upoly.Poly

	plane    *Plane
	locate   func(context.Context) position `archive:"-"`
	position work.Cache[position]
}

type position struct {
	centre germ.Centre
	y      germ.Rows // the minimal polynomial of y over the field of x
}

func (p *Plane) located(chart int, x upoly.Poly, at position) *Point {
	point := &Point{Chart: chart, Degree: at.centre.Degree, X: x, plane: p}
	point.position.Set(at)
	return point
}

// Rational returns the point with three coordinates in the ground field, not all 0.
func (p *Plane) Rational(coordinates []field.Element) *Point {
	k, chart := p.Ground.K, Finite
	for coordinates[chart].IsZero() {
		chart--
	}
	axes := Axes(chart)
	x, y := field.Div(k, coordinates[axes[0]], coordinates[chart]), field.Div(k, coordinates[axes[1]], coordinates[chart])
	return p.located(chart, upoly.Poly{k.Neg(x), k.One()},
		position{germ.Centre{Tower: p.Ground, X: x, Y: y}, germ.Rows{upoly.Trim([]field.Element{k.Neg(y)}), {k.One()}}})
}

func (p *Point) at(ctx context.Context) position {
	return p.position.Get(func() position { return p.locate(ctx) })
}

// Centre returns one of the conjugates, in its chart.
func (p *Point) Centre(ctx context.Context) germ.Centre { return p.at(ctx).centre }

// Coordinates returns the three coordinates of [Point.Centre].
func (p *Point) Coordinates(ctx context.Context) []field.Element {
	c := p.Centre(ctx)
	return slices.Insert([]field.Element{c.X, c.Y}, p.Chart, c.K.One())
}

// Equations returns two generators of the ideal of the point in its chart. The first has only x.
func (p *Point) Equations(ctx context.Context) []*poly.Poly {
	r := p.plane.Affine
	var rows []*poly.Poly
	for _, row := range p.at(ctx).y {
		rows = append(rows, r.FromDense(0, row))
	}
	return []*poly.Poly{r.FromDense(0, p.X), r.FromCoeffsIn(1, rows)}
}

// LiesOn reports whether a form vanishes at the point.
func (p *Point) LiesOn(ctx context.Context, form *poly.Poly) bool {
	return p.Centre(ctx).Jet(ctx, p.plane.Rows(form, p.Chart), 1).Order() < 0
}

// Compare orders points by degree, with those at infinity last, and then by x and y.
func Compare(ctx context.Context, p, q *Point) int {
	if order := cmp.Or(cmp.Compare(p.Degree, q.Degree), cmp.Compare(q.Chart, p.Chart)); order != 0 || p == q {
		return order
	}
	r := upoly.Over(ctx, p.plane.Ground.K)
	if p.Degree == 1 {
		a, b := p.Centre(ctx), q.Centre(ctx)
		return cmp.Or(field.Compare(r.K, a.X, b.X), field.Compare(r.K, a.Y, b.Y))
	}
	if order := r.Compare(p.X, q.X); order != 0 {
		return order
	}
	return slices.CompareFunc(p.at(ctx).y, q.at(ctx).y, r.Compare)
}

func init() { archive.Before(func(ctx context.Context, p *Point) { p.at(ctx) }) }
