// Package fan computes the Gröbner fan of an ideal: all its reduced Gröbner bases, under all global orders.
//
// The positive weights under which a reduced basis keeps its leading monomials form a cone, and these cones
// tile the positive orthant. From one cone the search crosses each wall. The basis beyond a wall is the one
// for the order that weighs by a point inside the wall and breaks ties by the outward normal.
package fan

import (
	"context"
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/cone"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// maxWeight is the largest weight that a monomial order takes.
const maxWeight = 1 << 24

// Fan is the Gröbner fan of an ideal, within the positive orthant.
type Fan struct {
	Ring *poly.Ring
	// Cones are the maximal cones, in decreasing lexicographic order of their lists of leading monomials.
	Cones []*Cone
}

// Cone is a reduced Gröbner basis with the weights that give it.
type Cone struct {
	// Basis lies in the ring of the ideal. The coefficient of Leading[i] in Basis[i] is 1.
	Basis []*poly.Poly
	// Leading generates the initial ideal, in decreasing lexicographic order.
	Leading []monomial.Monomial
	// Rays span the cone, and Weights is a point inside it.
	Rays    [][]int
	Weights []int
	// Walls are the inward normals of the facets that the cone shares with another.
	Walls [][]int

	crossings [][]int // a point inside each wall
}

// Of returns the Gröbner fan of a.
func Of(ctx context.Context, a *ideal.Ideal) (_ *Fan, err error) {
	defer work.Catch(&err)
	r := a.Ring()
	graded := monomial.NewOrder(monomial.DegRevLex, r.NumVars())
	f := &Fan{Ring: r}
	behind := map[string][]*Cone{} // the cones that have a wall, by its normal
	add := func(from *ideal.Ideal, order monomial.Order) {
		c := newCone(ctx, r, work.Must(from.BasisUnder(ctx, order)))
		f.Cones = append(f.Cones, c)
		for _, wall := range c.Walls {
			behind[fmt.Sprint(wall)] = append(behind[fmt.Sprint(wall)], c)
		}
	}
	add(a, graded)
	for done := 0; done < len(f.Cones); done++ {
		work.Report(ctx, "Gröbner fan, cones", done, len(f.Cones))
		c := f.Cones[done]
		for i, wall := range c.Walls {
			outward := scaled(wall, -1)
			if !slices.ContainsFunc(behind[fmt.Sprint(outward)], func(d *Cone) bool { return d.contains(c.crossings[i]) }) {
				add(a, graded.Refining(c.crossings[i], outward))
			}
		}
	}
	slices.SortFunc(f.Cones, func(c, d *Cone) int { return slices.CompareFunc(d.Leading, c.Leading, slices.Compare) })
	return f, nil
}

func newCone(ctx context.Context, r *poly.Ring, basis []*poly.Poly) *Cone {
	basis = slices.SortedFunc(slices.Values(basis), func(f, g *poly.Poly) int { return slices.Compare(g.LeadingMonomial(), f.LeadingMonomial()) })
	c, n := &Cone{Basis: r.ImportAll(basis)}, r.NumVars()
	var normals [][]int
	for _, g := range basis {
		c.Leading = append(c.Leading, g.LeadingMonomial())
		for _, m := range g.Tail().Terms() {
			if !m.Divides(g.LeadingMonomial()) {
				normals = append(normals, primitiveDifference(g.LeadingMonomial(), m))
			}
		}
	}
	shape := cone.Cut(ctx, n, normals)
	c.Weights = weights(cone.Sum(n, shape.Rays))
	for _, ray := range shape.Rays {
		c.Rays = append(c.Rays, weights(ray))
	}
	for _, facet := range shape.Facets {
		c.Walls, c.crossings = append(c.Walls, facet.Normal), append(c.crossings, weights(facet.Inside))
	}
	return c
}

func primitiveDifference(m, n monomial.Monomial) []int {
	difference, content := make([]int, len(m)), integer.Int{}
	for i := range m {
		difference[i] = int(m[i]) - int(n[i])
		content = integer.GCD(content, integer.New(difference[i]))
	}
	divisor, _ := content.Int()
	for i := range difference {
		difference[i] /= divisor
	}
	return difference
}

func scaled(v []int, factor int) []int {
	product := make([]int, len(v))
	for i, c := range v {
		product[i] = factor * c
	}
	return product
}

func weights(v cone.Vector) []int {
	small := make([]int, len(v))
	for i, c := range v {
		var fits bool
		if small[i], fits = c.Int(); !fits || small[i] > maxWeight {
			work.Failf(algebra.ErrTooLarge, "a cone of the Gröbner fan needs the weight %v, above the limit of %d", c, maxWeight)
		}
	}
	return small
}

func (c *Cone) contains(point []int) bool {
	return !slices.ContainsFunc(c.Walls, func(wall []int) bool {
		product := 0
		for i, w := range point {
			product += w * wall[i]
		}
		return product < 0
	})
}

// InitialIdeals returns the initial ideal of each cone.
func (f *Fan) InitialIdeals() []*ideal.Ideal {
	ideals := make([]*ideal.Ideal, len(f.Cones))
	for i, c := range f.Cones {
		gens := make([]*poly.Poly, len(c.Leading))
		for j, m := range c.Leading {
			gens[j] = f.Ring.Monomial(m)
		}
		ideals[i] = ideal.New(f.Ring, gens...)
	}
	return ideals
}

// UniversalBasis returns the union of the reduced bases, which is a Gröbner basis under every global order.
// Its elements are monic under the order of the ring, and the largest comes first.
func (f *Fan) UniversalBasis() (basis []*poly.Poly) {
	for _, c := range f.Cones {
		for _, g := range c.Basis {
			basis = append(basis, g.Monic())
		}
	}
	slices.SortFunc(basis, func(f, g *poly.Poly) int { return poly.Compare(g, f) })
	return slices.CompactFunc(basis, (*poly.Poly).Equal)
}
