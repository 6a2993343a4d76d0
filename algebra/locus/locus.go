// Package locus traces the real points of a plane curve f(x, y) = 0, for drawing.
//
// Between two neighbouring real roots of the resultant of f and ∂f/∂y, the curve is a stack of graphs that
// never meet. So on any vertical line there, root number i belongs to graph number i. The roots are isolated
// exactly, at rational abscissas that close in on each end of the strip until the graphs have all but
// reached their limits. No branch can be lost or joined to the wrong one, however near it passes.
package locus

import (
	"context"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/real"
	"github.com/bezout-cas/bezout/algebra/solve"
)

// Point is a real point, to the accuracy of a drawing.
type Point struct{ X, Y float64 }

// Box is a rectangle.
type Box struct{ XMin, XMax, YMin, YMax float64 }

// Curve is the set of real zeros of a polynomial.
type Curve struct {
	// Singular holds the real singular points. Isolated points are among them.
	Singular []Point

	f         *poly.Poly // squarefree, with no factor in x alone
	verticals []float64
}

// New returns the real zeros of a polynomial in two variables that is not zero. Its coefficients must be
// real numbers; inexact ones stand for the decimals that they show.
func New(ctx context.Context, f *poly.Poly) (_ *Curve, err error) {
	defer work.Catch(&err)
	f = squarefree(ctx, f)
	c := withVerticalsApart(ctx, f)
	c.Singular = work.Must(Solutions(ctx, f, f.Derivative(0), f.Derivative(1)))
	return c, nil
}

func squarefree(ctx context.Context, f *poly.Poly) *poly.Poly {
	if n := f.Ring().NumVars(); n != 2 {
		work.Rejectf("a plane curve is drawn from a polynomial in 2 variables, but %v has %d", f.Ring(), n)
	}
	if f.IsZero() {
		work.Rejectf("the zero polynomial defines no curve")
	}
	return work.Must(factor.Radical(ctx, exact(f)))
}

func withVerticalsApart(ctx context.Context, f *poly.Poly) *Curve {
	content := work.Must(poly.Content(ctx, f, 1))
	return &Curve{f: f.Quo(content), verticals: realRoots(ctx, content, 0)}
}

// exact returns f over an exact field, under the usual order.
func exact(f *poly.Poly) *poly.Poly {
	r := f.Ring().WithOrder(monomial.NewOrder(monomial.DegRevLex, 2))
	if !r.Characteristic().IsZero() {
		work.Rejectf("there are no real points over %v", r.Base())
	}
	if _, inexact := f.LeadingCoeff().(real.Ball); inexact {
		return f.MapCoeffs(r.WithBase(field.QQ), func(c field.Element) field.Element { return c.(real.Ball).Value() })
	}
	if rational, ok := r.WithBase(field.QQ).Coerce(f); ok {
		return rational.(*poly.Poly)
	}
	return r.Import(f)
}

// Solutions returns the real common zeros of polynomials in two variables, which must be finitely many.
func Solutions(ctx context.Context, polys ...*poly.Poly) (points []Point, err error) {
	defer work.Catch(&err)
	for _, s := range work.Must(solve.Variety(ctx, ideal.New(polys[0].Ring(), polys...), real.RR)) {
		points = append(points, Point{s.Point[0].(real.Ball).Float64(), s.Point[1].(real.Ball).Float64()})
	}
	return points, nil
}

// rootsTo returns the distinct real roots, in increasing order, of a polynomial in variable v alone.
func rootsTo(ctx context.Context, f *poly.Poly, v int, k real.Field) (roots []real.Ball) {
	if f.IsConstant() {
		return nil
	}
	for _, root := range work.Must(algebraic.Roots(ctx, f.Dense(v), k)) {
		roots = append(roots, root.Value.(real.Ball))
	}
	return roots
}

func realRoots(ctx context.Context, f *poly.Poly, v int) (roots []float64) {
	for _, root := range rootsTo(ctx, f, v, real.RR) {
		roots = append(roots, root.Float64())
	}
	return roots
}

// Frame returns a box round what gives the curve its shape: singular points, turning points in both
// directions, and crossings of the axes. It holds the further points too.
func (c *Curve) Frame(ctx context.Context, further ...Point) (_ Box, err error) {
	defer work.Catch(&err)
	points := slices.Concat(c.Singular, c.turningPoints(ctx))
	for _, x := range c.verticals {
		points = append(points, Point{X: x})
	}
	zero, near := c.f.Ring().Base().Zero(), Around(points, 2)
	var crossings []Point
	for _, x := range realRoots(ctx, c.f.Specialize(1, zero), 0) {
		crossings = append(crossings, Point{X: x})
	}
	for _, y := range realRoots(ctx, c.f.Specialize(0, zero), 1) {
		crossings = append(crossings, Point{Y: y})
	}
	if len(points) > 1 { // a far crossing would shrink all else to a dot
		crossings = slices.DeleteFunc(crossings, func(p Point) bool { return !near.contains(p) })
	}
	margin := 0.12
	if top := c.f.HomogeneousPart(c.f.Degree()); len(c.verticals) > 0 || top.DegreeIn(1) < top.Degree() ||
		len(realRoots(ctx, top.Specialize(0, c.f.Ring().Base().One()), 1)) > 0 {
		margin = 0.55 // the curve may run off to infinity, and needs room to show which way
	}
	box := Around(append(points, crossings...), margin)
	for _, p := range further {
		grown := box.with(p)
		dx, dy := (grown.XMax-grown.XMin)/8, (grown.YMax-grown.YMin)/8
		box = box.with(Point{p.X - dx, p.Y - dy}).with(Point{p.X + dx, p.Y + dy})
	}
	return box, nil
}

// turningPoints returns the points with a horizontal or a vertical tangent, on the components that have few.
func (c *Curve) turningPoints(ctx context.Context) (points []Point) {
	for v := range 2 {
		if f := c.f.Quo(work.Must(poly.Content(ctx, c.f, v))); !f.IsConstant() {
			points = append(points, work.Must(Solutions(ctx, f, f.Derivative(v)))...)
		}
	}
	return points
}

// Around returns a box that holds the points, with a margin that is a share of its size. A side that
// would be short is stretched, unless the scales of the two axes are plainly unrelated.
func Around(points []Point, margin float64) Box {
	if len(points) == 0 {
		points = []Point{{}}
	}
	b := Box{points[0].X, points[0].X, points[0].Y, points[0].Y}
	for _, p := range points {
		b = b.with(p)
	}
	centre, width, height := b.centre(), b.XMax-b.XMin, b.YMax-b.YMin
	noise := 1e-11 * max(math.Abs(centre.X), math.Abs(centre.Y))
	switch long := max(width, height); {
	case long <= noise:
		width = max(2, 1e3*noise)
		height = width
	case min(width, height) <= noise || min(width, height) > long/4:
		width, height = max(width, 0.7*long), max(height, 0.7*long)
	}
	width, height = width*(0.5+margin), height*(0.5+margin)
	return Box{centre.X - width, centre.X + width, centre.Y - height, centre.Y + height}
}

func (b Box) with(p Point) Box {
	return Box{min(b.XMin, p.X), max(b.XMax, p.X), min(b.YMin, p.Y), max(b.YMax, p.Y)}
}

func (b Box) centre() Point { return Point{(b.XMin + b.XMax) / 2, (b.YMin + b.YMax) / 2} }

func (b Box) contains(p Point) bool {
	return b.XMin <= p.X && p.X <= b.XMax && b.YMin <= p.Y && p.Y <= b.YMax
}
