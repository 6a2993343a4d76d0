package primary

// Let T be the intersection of the components of I found so far. The module M = T/I is what is missing,
// and the minimal primes of its support are associated primes of I. The Hilbert series of I and T give
// the dimension d of M and its mass: the sum of deg P · length M_P over those primes P of dimension d.
//
// An ideal J ⊃ I with radical P yields a component at P as soon as M_P embeds in R/J, that is, when
// (T + J)/J has the whole mass of M at P. By the lemma of Artin and Rees, adding high enough powers of the
// generators of P achieves this, and taking each power as low as the mass allows keeps the component
// small. Each round lowers the dimension of M. The last finds T = I, which also checks the result.

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// withEmbedded completes the isolated components of a to a decomposition.
func (s *solver) withEmbedded(a *groebner.Ideal, isolated []Component) []Component {
	r := a.Ring()
	a = a.Reduced(s.ctx)
	components, fresh, whole := isolated, isolated, groebner.Unit(r)
	for last := 0; ; {
		parts := groebner.Intersect(s.ctx, r, mapSlice(fresh, func(c Component) *groebner.Ideal { return c.Primary })...)
		if whole = groebner.Intersect(s.ctx, r, whole, parts); whole.Equal(s.ctx, a) {
			return components
		}
		codimension, mass := s.gap(a, whole).AtOne()
		if codimension <= last || mass.Sign() <= 0 {
			work.Failf(algebra.ErrSelfCheck, "the primary components do not intersect to the ideal")
		}
		primes := s.support(a, whole, codimension)
		fresh = mapSlice(primes, func(p *groebner.Ideal) Component {
			work.Report(s.ctx, "embedded components", len(components)-len(isolated), 0)
			return Component{s.embeddedComponent(a, whole, p, primes), p}
		})
		components, last = slices.Concat(components, fresh), codimension
	}
}

// mass returns the mass of large/small, whose codimension must be at least the given one, in that codimension.
func (s *solver) mass(small, large *groebner.Ideal, codimension int) integer.Int {
	return s.gap(small, large).Taylor(codimension)
}

// support returns the primes of the given codimension, the least there is, in the support of whole/a.
func (s *solver) support(a, whole *groebner.Ideal, codimension int) []*groebner.Ideal {
	search, covered := s.newSearch(), a
	for _, g := range bySize(s.basis(whole)) {
		if s.mass(covered, whole, codimension).IsZero() {
			break
		}
		if covered.Contains(s.ctx, g) {
			continue
		}
		larger := s.extend(covered, g)
		if !s.mass(covered, larger, codimension).IsZero() {
			search.visit(a.QuotientBy(s.ctx, g), nil, codimension)
		}
		covered = larger
	}
	return slices.DeleteFunc(search.minimal(), func(p *groebner.Ideal) bool { return s.codimension(p) > codimension })
}

// embeddedComponent returns a component of a at p, one of the primes of largest dimension of whole/a.
func (s *solver) embeddedComponent(a, whole, p *groebner.Ideal, primes []*groebner.Ideal) *groebner.Ideal {
	codimension, gens := s.codimension(p), bySize(s.basis(p))
	target := s.mass(a, whole, codimension)
	// The first generator is in no other of the primes. It tells the mass at p from theirs, and removes them.
	if len(primes) > 1 {
		g := s.privateElement(p, primes)
		target = target.Sub(s.mass(a.SaturateBy(s.ctx, g), whole.SaturateBy(s.ctx, g), codimension))
		gens = slices.Insert(gens, 0, g)
	}
	radical := a // has the radical that a has now
	for _, g := range gens {
		if radical.Contains(s.ctx, g) {
			continue
		}
		radical = s.extend(radical, g)
		for power, e := g, 1; ; {
			small, large := s.extend(a, power), s.extend(whole, power)
			if s.mass(small, large, codimension).Equal(target) {
				a, whole = small, large
				break
			}
			for range (e + 2) / 3 {
				power, e = a.GradedBasis(s.ctx).Reduce(s.ctx, work.Must(poly.Product(s.ctx, power, g)))[0], e+1
			}
		}
	}
	return s.hullAt(a, p)
}

// privateElement returns an element of p that lies in no other of the primes, which have one dimension.
func (s *solver) privateElement(p *groebner.Ideal, primes []*groebner.Ideal) *poly.Poly {
	others := slices.DeleteFunc(slices.Clone(primes), func(q *groebner.Ideal) bool { return q == p })
	r, gens := p.Ring(), bySize(s.basis(p))
	holders := func(f *poly.Poly) []*groebner.Ideal {
		return slices.DeleteFunc(slices.Clone(others), func(q *groebner.Ideal) bool { return !q.Contains(s.ctx, f) })
	}
	f := slices.MinFunc(gens, func(f, g *poly.Poly) int { return len(holders(f)) - len(holders(g)) })
	for left := holders(f); len(left) > 0; left = holders(f) {
		g := left[0].Outside(s.ctx, gens...)[0]
		// Each prime that f avoids rules out one multiple of g at most. A small field may have no other, and
		// then a factor from each of those primes keeps f as it is modulo them.
		next := f.Add(g.Scale(s.scalar(r.Base(), 2*len(primes))))
		if len(holders(next)) >= len(left) && !r.Characteristic().IsZero() {
			for _, q := range others {
				if !slices.Contains(left, q) {
					g = g.Mul(bySize(left[0].Outside(s.ctx, s.basis(q)...))[0])
				}
			}
			next = f.Add(g)
		}
		if len(holders(next)) < len(left) {
			f = next
		}
	}
	return f
}

// gap returns the numerator of the Hilbert series of large/small.
func (s *solver) gap(small, large *groebner.Ideal) staircase.Series {
	return small.Series(s.ctx).AddShifted(large.Series(s.ctx), -1, 0)
}
