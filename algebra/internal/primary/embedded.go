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

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// withEmbedded completes the isolated components of a to a decomposition.
func (s *solver) withEmbedded(a *groebner.Ideal, isolated []Component) []Component {
	r := a.Ring()
	components, fresh, whole := isolated, isolated, groebner.Unit(r)
	for last := 0; ; {
		parts := groebner.Intersect(s.ctx, r, mapSlice(fresh, func(c Component) *groebner.Ideal { return c.Primary })...)
		if whole = groebner.Intersect(s.ctx, r, whole, parts); whole.Equal(s.ctx, a) {
			return components
		}
		codimension, mass := s.gap(a, whole).AtOne()
		if codimension <= last || mass.Sign() <= 0 {
			failCheck("the components do not intersect to the ideal")
		}
		primes := s.support(a, whole, codimension)
		fresh = mapSlice(primes, func(p *groebner.Ideal) Component {
			if slices.ContainsFunc(isolated, func(c Component) bool { return c.Prime.Equal(s.ctx, p) }) {
				failCheck("an isolated component is too large")
			}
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
	r := a.Ring()
	if codimension == r.NumVars() && a.IsHomogeneous(s.ctx, nil) {
		return []*groebner.Ideal{origin(r)}
	}
	// The support is the union of those of generators of whole. A prime is enough to tell which matter.
	gens := bySize(s.basis(whole))
	r = groebner.New(r, slices.Concat(a.Shortest(s.ctx), gens)...).ModuloRandomPrime(s.ctx, s.rng).Ring()
	search, covered := s.newSearch(), groebner.New(r, a.Shortest(s.ctx)...)
	for _, g := range gens {
		if s.mass(covered, whole, codimension).IsZero() {
			break
		}
		if covered.Contains(s.ctx, g) {
			continue
		}
		larger := s.extend(covered, r.Import(g))
		if !s.mass(covered, larger, codimension).IsZero() {
			search.visit(a.QuotientBy(s.ctx, g), nil, codimension)
		}
		covered = larger
	}
	return slices.DeleteFunc(search.minimal(), func(p *groebner.Ideal) bool { return s.codimension(p) > codimension })
}

// embeddedComponent returns a component of a at p, one of the primes of largest dimension of whole/a.
func (s *solver) embeddedComponent(a, whole, p *groebner.Ideal, primes []*groebner.Ideal) *groebner.Ideal {
	gens := s.generators(p)
	if len(primes) > 1 {
		gens = slices.Insert(gens, 0, s.privateElement(p, primes))
	}
	// The exponents are the same at a general point of p and modulo a prime, where they cost much less.
	ideals := []*groebner.Ideal{a, whole, groebner.New(a.Ring(), gens...)}
	if s.trustsChance(a.Ring()) {
		ideals = s.atGeneralPoint(p, ideals...)
	}
	exponents := s.exponents(a, ideals[0], ideals[1], ideals[2].Gens(), s.codimension(p), len(primes) > 1)
	return s.hullAt(s.withPowers(a, gens, exponents), p)
}

// exponents returns low powers of the generators of a prime that keep the mass of whole/a there.
// If other primes share the mass, the first generator is in none of them.
func (s *solver) exponents(original, a, whole *groebner.Ideal, gens []*poly.Poly, codimension int, shared bool) []int {
	target := s.mass(a, whole, codimension)
	if shared {
		target = target.Sub(s.mass(a.SaturateBy(s.ctx, gens[0]), whole.SaturateBy(s.ctx, gens[0]), codimension))
	}
	exponents := make([]int, len(gens))
	for i, g := range gens {
		for power, e := g, 1; ; {
			s.checkExponent(original, e, target.Sign() > 0)
			small, large := s.extend(a, power), s.extend(whole, power)
			if s.mass(small, large, codimension).Equal(target) {
				a, whole, exponents[i] = small, large, e
				break
			}
			for range (e + 2) / 3 {
				power, e = a.GradedBasis(s.ctx).Reduce(s.ctx, work.Must(poly.Product(s.ctx, power, g)))[0], e+1
			}
		}
	}
	return exponents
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
