package curve

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Cremona returns the strict transform of the closure under (x : y : z) ↦ (yz : xz : xy). If three
// rational points are given, they are first moved to the vertices of the coordinate triangle.
func (c *Curve) Cremona(ctx context.Context, triangle ...Point) (_ *Curve, err error) {
	defer work.Catch(&err)
	form := c.form
	if len(triangle) > 0 {
		var vertices [][]field.Element
		for _, p := range triangle {
			if at := c.plane.take(ctx, p); at.Degree == 1 {
				vertices = append(vertices, at.Coordinates(ctx))
			}
		}
		if len(triangle) != 3 || len(vertices) != 3 {
			work.Rejectf("a quadratic transformation is based at three rational points")
		}
		if form = moved(ctx, form, vertices); form == nil {
			work.Rejectf("the points %v, %v and %v lie on a line", triangle[0], triangle[1], triangle[2])
		}
	}
	if form = inverted(form); form.IsConstant() {
		work.Rejectf("the transformation contracts the curve %s = 0 to points", notation.Brief(c.f))
	}
	return c.plane.Closure().Curve(form)
}

// moved returns a form in coordinates whose triangle has the given vertices, or nil if they lie on a line.
func moved(ctx context.Context, form *poly.Poly, vertices [][]field.Element) *poly.Poly {
	r := form.Ring()
	if work.Must(work.Must(matrix.FromRows(r.Base(), vertices)).Det(ctx)).IsZero() {
		return nil
	}
	images := []*poly.Poly{r.Int(0), r.Int(0), r.Int(0)}
	for j, vertex := range vertices {
		for i, c := range vertex {
			images[i] = images[i].Add(r.Var(j).Scale(c))
		}
	}
	return work.Must(poly.Compose(ctx, form, r, images))
}

// inverted returns the strict transform under the standard quadratic transformation.
func inverted(form *poly.Poly) *poly.Poly {
	total := form.MapMonomials(form.Ring(), func(m monomial.Monomial) monomial.Monomial {
		return monomial.Monomial{m[1] + m[2], m[0] + m[2], m[0] + m[1]}
	})
	_, strict := total.DivMonomial(total.MonomialContent()).Primitive()
	return strict
}

// crossesTriangle reports whether each side of the coordinate triangle is tangent to the curve at neither
// of its vertices, and crosses it elsewhere in distinct points. The quadratic transformation then blows
// up the vertices and makes only ordinary points.
func crossesTriangle(ctx context.Context, form *poly.Poly) bool {
	k := form.Ring().Base()
	for side := range 3 {
		u, v := (side+1)%3, (side+2)%3
		trace := form.Specialize(side, k.Zero())
		if trace.IsZero() || trace.DegreeIn(u) != form.DegreeIn(u) || trace.DegreeIn(v) != form.DegreeIn(v) {
			return false
		}
		if !upoly.Over(ctx, k).IsSquarefree(trace.DivMonomial(trace.MonomialContent()).Specialize(v, k.One()).Dense(u)) {
			return false
		}
	}
	return true
}

// maxModelDegree ends the search for an ordinary model, in which each step can double the degree.
const maxModelDegree = 100

// OrdinaryModels returns the steps of a Cremona resolution of an absolutely irreducible curve: its closure,
// and then quadratic transforms, the last of which has only ordinary singular points. The ground field
// grows where a point to be blown up is not rational, or a finite field has too few points.
func (c *Curve) OrdinaryModels(ctx context.Context) (models []*Curve, err error) {
	defer work.Catch(&err)
	c.requireIntegral(ctx)
	c, models = c.Closure(), []*Curve{c.Closure()}
	for {
		points := slices.Clone(c.singular(ctx))
		slices.SortStableFunc(points, func(a, b *Singularity) int { return b.Multiplicity - a.Multiplicity })
		worst := slices.IndexFunc(points, func(s *Singularity) bool { return !s.IsOrdinary() })
		if worst < 0 {
			return models, nil
		}
		if points[worst].Degree() > 1 {
			c = work.Must(c.Over(points[worst].at.Centre(ctx).K))
			continue
		}
		var vertices [][]field.Element
		for _, s := range slices.Concat(points[worst:worst+1], points[:worst], points[worst+1:]) {
			if s.Degree() == 1 {
				vertices = append(vertices, s.at.Coordinates(ctx))
			}
		}
		form := c.blownUp(ctx, vertices)
		k, finite := c.Field().(field.Finite)
		switch {
		case form == nil && finite && k.Order().BitLen() < 10:
			c = work.Must(c.Over(work.Must(extension.OfDegree(ctx, k, 2, c.plane.closure.Ground.FreeName())).Field))
			continue
		case form == nil:
			// Every line through the point is a tangent. A general transformation ends that.
			form = c.blownUp(ctx, nil)
		}
		if form == nil || form.Degree() > maxModelDegree {
			work.Failf(algebra.ErrOutOfReach, "no model with ordinary singularities was found up to the degree %d", maxModelDegree)
		}
		c = work.Must(c.plane.Curve(form))
		models = append(models, c)
	}
}

// blownUp returns a good quadratic transform, or nil. The first of the points is a vertex, and the others
// are tried as vertices before random ones, since they lower the degree.
func (c *Curve) blownUp(ctx context.Context, points [][]field.Element) *poly.Poly {
	const randomTries = 40
	k, rng := c.Field(), work.Rand(c.form.String())
	var partial [][][]field.Element
	points = points[:min(len(points), 6)]
	for i := 1; i < len(points); i++ {
		for j := 1; j < i; j++ {
			partial = append(partial, [][]field.Element{points[0], points[j], points[i]})
		}
	}
	for i := 1; i < len(points); i++ {
		partial = append(partial, slices.Repeat([][][]field.Element{{points[0], points[i]}}, 6)...)
	}
	partial = append(partial, slices.Repeat([][][]field.Element{points[:min(1, len(points))]}, randomTries)...)
	for try, vertices := range partial {
		for vertices = slices.Clone(vertices); len(vertices) < 3; {
			vertex := make([]field.Element, 3)
			for i := range vertex {
				if finite, ok := k.(field.Finite); ok {
					vertex[i] = field.Random(finite, rng)
				} else {
					vertex[i] = field.Int(k, rng.IntN(3+try/8*2)-1-try/8)
				}
			}
			vertices = append(vertices, vertex)
		}
		if form := moved(ctx, c.form, vertices); form != nil && crossesTriangle(ctx, form) {
			return inverted(form)
		}
	}
	return nil
}
