package textbook

// The blow-up of the origin has two charts. In the first, y becomes x·y, the equation gains a factor xᵐ,
// and x = 0 is the exceptional curve. That chart shows every direction but the vertical one, which is the
// origin of the second chart, where x becomes x·y. The strict transform meets the exceptional curve in the
// directions of the tangent cone. Each such point that needs it is moved to the origin and blown up in turn.

import (
	"context"
	"slices"
	"strconv"

	"github.com/bezout-cas/bezout/algebra/curve"
	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

const (
	maxBlowUps    = 60
	maxConjugates = 12
)

// Resolution is the blow-ups over one singular point.
type Resolution struct {
	Centre
	BlowUps []BlowUp // each before those above it
	Delta   int
}

// BlowUp is that of the origin on the curve Equation = 0.
type BlowUp struct {
	Equation     *poly.Poly
	Multiplicity int
	Conjugates   int // how many such points lie over the singular point
	Cone         factor.Factorization
	Charts       []Chart // those in which the strict transform has new points on the exceptional curve
}

// Chart is one of the two charts of a blow-up.
type Chart struct {
	Exceptional int // the variable that vanishes on the exceptional curve
	Strict      *poly.Poly
	Crossings   []Crossing
}

// Crossing is a set of conjugate points in which the strict transform meets the exceptional curve.
type Crossing struct {
	Where *poly.Poly    // irreducible and monic, in the other variable
	Root  field.Element // a root of it; nil if it has a larger degree and none is needed
	Field field.Ring    // that of Root
	// Contact is the intersection multiplicity with the exceptional curve.
	Contact, Multiplicity int
	Corner                bool // an older exceptional curve passes through it too
	Next                  int  // the index of its blow-up, or 0 if it needs none
}

// Resolve blows up a point of a curve until the strict transform is smooth over it. If embedded is set it
// goes on until that and the exceptional curves cross normally.
func Resolve(ctx context.Context, s *curve.Singularity, embedded bool) (_ *Resolution, err error) {
	defer work.Catch(&err)
	if s.Degree() > maxConjugates {
		tooLong("a singular point has %d conjugates", s.Degree())
	}
	r := resolver{Resolution: &Resolution{Centre: centreAt(ctx, s.Point)}, embedded: embedded}
	if f := r.equation(ctx, s.Curve()); f.LowDegree() > 1 {
		r.blowUp(ctx, f, 1, [2]bool{})
	}
	var multiplicities []int
	for _, b := range r.BlowUps {
		if m := b.Multiplicity; m > 1 {
			r.Delta += b.Conjugates * m * (m - 1) / 2
			multiplicities = append(multiplicities, slices.Repeat([]int{m}, b.Conjugates*s.Degree())...)
		}
	}
	slices.SortFunc(multiplicities, func(a, b int) int { return b - a })
	tree := work.Must(s.Resolution(ctx))
	confirm(r.Delta == s.Delta && slices.Equal(multiplicities, curve.Multiplicities(tree)), "the infinitely near points")
	confirm(!embedded || s.Multiplicity == 1 || len(r.BlowUps) == size(tree), "the number of blow-ups")
	return r.Resolution, nil
}

func size(tree *curve.NearPoint) int {
	n := 1
	for _, child := range tree.Children {
		n += size(child)
	}
	return n
}

type resolver struct {
	*Resolution
	embedded bool
	names    []string // of the generators of the fields so far
}

// blowUp returns the index of the new blow-up. Variable v vanishes on an exceptional curve if older[v] is set.
func (r *resolver) blowUp(ctx context.Context, f *poly.Poly, conjugates int, older [2]bool) int {
	at, ring, m := len(r.BlowUps), f.Ring(), f.LowDegree()
	if work.Check(ctx); at == maxBlowUps {
		tooLong("a point needs more than %d blow-ups", maxBlowUps)
	}
	r.BlowUps = append(r.BlowUps, BlowUp{f, m, conjugates, work.Must(factor.Of(ctx, f.HomogeneousPart(m))), nil})
	for e := range 2 {
		chart := Chart{Exceptional: e, Strict: f.MapMonomials(ring, func(n monomial.Monomial) monomial.Monomial { return n.With(e, n.Degree()-m) })}
		for _, power := range work.Must(factor.Of(ctx, chart.Strict.Specialize(e, ring.Base().Zero()))).Factors {
			atOrigin := power.Poly.LowDegree() > 0
			if e == 0 || atOrigin {
				c := Crossing{Where: power.Poly.Monic(), Contact: power.Exponent, Field: ring.Base(), Multiplicity: 1, Corner: atOrigin && older[1-e]}
				r.follow(ctx, chart, &c, conjugates)
				chart.Crossings = append(chart.Crossings, c)
			}
		}
		if chart.Crossings != nil {
			r.BlowUps[at].Charts = append(r.BlowUps[at].Charts, chart)
		}
	}
	return at
}

// follow moves a crossing to the origin, and blows it up if that is needed.
func (r *resolver) follow(ctx context.Context, chart Chart, c *Crossing, conjugates int) {
	ring, v, degree := chart.Strict.Ring(), 1-chart.Exceptional, c.Where.Degree()
	if degree == 1 {
		c.Root = ring.Base().Neg(c.Where.ConstantCoeff())
	}
	if c.Contact == 1 && !c.Corner {
		return
	}
	f := chart.Strict
	if degree > 1 {
		step := work.Must(extension.Adjoin(ctx, ring.Base(), c.Where.Dense(v), r.freeName(ring)))
		ring, c.Root, c.Field = ring.WithBase(step.Field), step.Root, step.Field
		f = f.MapCoeffs(ring, step.Up)
	}
	images := slices.Clone(ring.Vars())
	images[v] = images[v].Add(ring.Constant(c.Root))
	f = readable(work.Must(poly.Compose(ctx, f, ring, images)))
	if c.Multiplicity = f.LowDegree(); c.Multiplicity > 1 || r.embedded {
		older := [2]bool{true, true}
		older[v] = c.Corner
		c.Next = r.blowUp(ctx, f, conjugates*degree, older)
	}
}

func (r *resolver) freeName(ring *poly.Ring) string {
	if k, ok := ring.Base().(extension.Field); ok {
		r.names = append(r.names, k.Names()...)
	}
	name := "a"
	for i := 1; slices.Contains(r.names, name) || slices.Contains(r.Point.Plane().Closure().Ring().Names(), name); i++ {
		name = "a" + strconv.Itoa(i)
	}
	r.names = append(r.names, name)
	return name
}
