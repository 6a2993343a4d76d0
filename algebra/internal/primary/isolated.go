package primary

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// isolatedComponents returns the primary component of a at each of its minimal primes.
func (s *solver) isolatedComponents(a *groebner.Ideal, primes []*groebner.Ideal) []Component {
	components := asComponents(primes)
	for i, p := range primes {
		work.Report(s.ctx, "primary components", i, len(primes))
		top := p.Dimension(s.ctx) == a.Dimension(s.ctx)
		if top && s.topDegree(a, components).Equal(a.Degree(s.ctx)) || s.hasSmoothPoint(a, p) {
			continue
		}
		components[i].Primary = s.localize(a, p, primes)
	}
	return components
}

// topDegree adds up the degrees of the components that have the dimension of a.
func (s *solver) topDegree(a *groebner.Ideal, components []Component) (sum integer.Int) {
	for _, c := range components {
		if c.Prime.Dimension(s.ctx) == a.Dimension(s.ctx) {
			sum = sum.Add(c.Primary.Degree(s.ctx))
		}
	}
	return sum
}

func (s *solver) checkDegree(a *groebner.Ideal, components []Component) {
	if !s.topDegree(a, components).Equal(a.Degree(s.ctx)) {
		work.Failf(algebra.ErrSelfCheck, "the degrees of the primary components do not add up to that of the ideal")
	}
}

// hasSmoothPoint looks for a point of the minimal prime p at which the scheme of a is smooth, which
// proves that p is its own component. It sets the d independent variables of p to random values and keeps
// the first neighbourhood of p. If what is left is reduced, d elements generate the maximal ideal there.
func (s *solver) hasSmoothPoint(a, p *groebner.Ideal) bool {
	r := a.Ring()
	both := groebner.New(r, slices.Concat(s.basis(p), a.Gens())...).ModuloRandomPrime(s.ctx, s.rng)
	both = slice(both, groebner.Others(r.NumVars(), s.independent(p)), s.randomPoint(both.Ring(), wide))
	gens := slices.Clone(both.Gens())
	for i := range s.basis(p) {
		gens[i] = gens[i].Pow(2)
	}
	near := groebner.New(both.Ring(), gens...)
	return near.Dimension(s.ctx) == 0 && s.algebraOf(near).FactorDegrees(s.linearForm(near.Ring(), s.essentialVariables(near), wide)) != nil
}

// localize returns the component of a at p. Saturation removes the other minimal primes, and the hull
// then removes the embedded ones.
func (s *solver) localize(a, p *groebner.Ideal, primes []*groebner.Ideal) *groebner.Ideal {
	others := slices.DeleteFunc(slices.Clone(primes), func(q *groebner.Ideal) bool { return q == p })
	for len(others) > 0 {
		var candidates []*poly.Poly
		for _, q := range others {
			candidates = append(candidates, bySize(p.Outside(s.ctx, s.basis(q)...))[0])
		}
		separator := bySize(candidates)[0]
		a = a.SaturateBy(s.ctx, separator)
		others = slices.DeleteFunc(others, func(q *groebner.Ideal) bool { return q.Contains(s.ctx, separator) })
	}
	return s.hullAt(a, p)
}

// hullAt returns the component at p of an ideal whose radical is p.
func (s *solver) hullAt(a, p *groebner.Ideal) *groebner.Ideal {
	if !s.isUnmixed(a) {
		a = s.projectionOf(a).hull()
	}
	if a.Equal(s.ctx, p) {
		return p
	}
	return a
}
