package groebner

// Buchberger's algorithm, for any field. It is the reference that the tuned engine is tested against.
//
// A pair (i, j) stands for the S-polynomial of elements i and j. Pairs are taken by least sugar, the
// degree that the S-polynomial would have if the input had been made homogeneous. The criteria of Gebauer
// and Möller drop a pair whose leading monomials are coprime, or whose syzygy follows from two others.

import (
	"cmp"
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

type pair struct {
	i, j  int
	lcm   monomial.Monomial
	sugar int
}

type completion struct {
	elements []*poly.Poly // monic
	excess   []int        // the sugar of each element, less the degree of its leading monomial
	active   []int        // the elements whose leading monomial no later one divides
	pairs    []pair
}

// Buchberger returns what [Compute] does, by exact arithmetic in the field of r alone.
func Buchberger(ctx context.Context, r *poly.Ring, gens []*poly.Poly) []*poly.Poly {
	var c completion
	add := func(f *poly.Poly, sugar int) {
		if f = remainder(ctx, f, c.basis()); !f.IsZero() {
			c.insert(f.Monic(), max(sugar, f.Degree()))
		}
	}
	for _, f := range slices.SortedStableFunc(slices.Values(gens), poly.Compare) {
		add(f, f.Degree())
	}
	for done := 0; len(c.pairs) > 0; done++ {
		work.Report(ctx, "Gröbner basis", done, done+len(c.pairs))
		p := c.takePair(r.Order())
		add(poly.SPolynomial(c.elements[p.i], c.elements[p.j]), p.sugar)
	}
	return interreduce(ctx, c.basis())
}

func (c *completion) basis() []*poly.Poly {
	return mapSlice(c.active, func(i int) *poly.Poly { return c.elements[i] })
}

func (c *completion) lead(i int) monomial.Monomial { return c.elements[i].LeadingMonomial() }

func (c *completion) takePair(order monomial.Order) pair {
	best := 0
	for i, p := range c.pairs {
		if cmp.Or(cmp.Compare(p.sugar, c.pairs[best].sugar), order.Compare(p.lcm, c.pairs[best].lcm)) < 0 {
			best = i
		}
	}
	p := c.pairs[best]
	c.pairs = slices.Delete(c.pairs, best, best+1)
	return p
}

func (c *completion) insert(f *poly.Poly, sugar int) {
	j, lead := len(c.elements), f.LeadingMonomial()
	c.elements, c.excess = append(c.elements, f), append(c.excess, sugar-lead.Degree())
	c.pairs = slices.DeleteFunc(c.pairs, func(p pair) bool {
		return lead.Divides(p.lcm) && !lead.LCM(c.lead(p.i)).Equal(p.lcm) && !lead.LCM(c.lead(p.j)).Equal(p.lcm)
	})
	fresh := mapSlice(c.active, func(i int) pair {
		lcm := lead.LCM(c.lead(i))
		return pair{i, j, lcm, lcm.Degree() + max(c.excess[i], c.excess[j])}
	})
	var kept []pair
	for at, p := range fresh {
		covers := func(q pair) bool { return q.lcm.Divides(p.lcm) }
		if lead.IsCoprime(c.lead(p.i)) || !slices.ContainsFunc(fresh[at+1:], covers) && !slices.ContainsFunc(kept, covers) {
			kept = append(kept, p)
		}
	}
	c.pairs = append(c.pairs, slices.DeleteFunc(kept, func(p pair) bool { return lead.IsCoprime(c.lead(p.i)) })...)
	c.active = append(slices.DeleteFunc(c.active, func(i int) bool { return lead.Divides(c.lead(i)) }), j)
}

// interreduce turns any Gröbner basis into the reduced one, largest leading monomial first.
func interreduce(ctx context.Context, basis []*poly.Poly) (reduced []*poly.Poly) {
	for _, f := range slices.SortedStableFunc(slices.Values(basis), poly.Compare) {
		if !slices.ContainsFunc(reduced, func(g *poly.Poly) bool { return g.LeadingMonomial().Divides(f.LeadingMonomial()) }) {
			reduced = append(reduced, remainder(ctx, f.Monic(), reduced))
		}
	}
	slices.Reverse(reduced)
	return reduced
}

func remainder(ctx context.Context, f *poly.Poly, divisors []*poly.Poly) *poly.Poly {
	_, rest := work.Must2(poly.Divide(ctx, f, divisors...))
	return rest
}

func mapSlice[S, T any](values []S, image func(S) T) []T {
	images := make([]T, len(values))
	for i, v := range values {
		images[i] = image(v)
	}
	return images
}
