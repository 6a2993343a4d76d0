package primary

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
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
		if len(primes) > 1 && s.trustsChance(a.Ring()) {
			components[i].Primary = s.hullAt(s.thicken(a, p), p)
		} else {
			components[i].Primary = s.hullAt(s.separate(a, p, primes), p)
		}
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
		failCheck("the degrees do not add up")
	}
}

// hasSmoothPoint looks for a point of the minimal prime p at which the scheme of a is smooth, which
// proves that p is its own component. It sets the d independent variables of p to random values and keeps
// the first neighbourhood of p. If what is left is reduced, d elements generate the maximal ideal there.
func (s *solver) hasSmoothPoint(a, p *groebner.Ideal) bool {
	both := s.atGeneralPoint(p, a, groebner.New(p.Ring(), s.basis(p)...))
	near := both[0].With(mapSlice(both[1].Gens(), func(f *poly.Poly) *poly.Poly { return f.Mul(f) })...)
	return near.Dimension(s.ctx) == 0 && s.algebraOf(near).FactorDegrees(s.linearForm(near.Ring(), s.essentialVariables(near), wide)) != nil
}

// thicken adds to a the least power of each generator of p that lies in the component at p. The exponents
// are read off at a general point, where the component is a + (gᵐ) for all large m: by Nakayama's lemma,
// as soon as raising m changes nothing.
func (s *solver) thicken(a, p *groebner.Ideal) *groebner.Ideal {
	gens := s.generators(p)
	near := s.atGeneralPoint(p, a, groebner.New(a.Ring(), gens...))
	whole, powers := near[0], near[1].Gens()
	local := s.extend(whole, powers...)
	for e := 1; ; e *= 2 {
		s.checkExponent(a, e/2, local.Dimension(s.ctx) == 0)
		powers = mapSlice(powers, func(g *poly.Poly) *poly.Poly { return work.Must(poly.Product(s.ctx, g, g)) })
		next := s.extend(whole, powers...)
		if next.Equal(s.ctx, local) {
			break
		}
		local = next
	}
	return s.withPowers(a, gens, mapSlice(near[1].Gens(), func(g *poly.Poly) (e int) {
		for power := g.Ring().Int(1); !power.IsZero(); e++ {
			power = local.GradedBasis(s.ctx).Reduce(s.ctx, power.Mul(g))[0]
		}
		return e
	}))
}

// checkExponent ends a search at a random point that has gone on for suspiciously long, or is not sound.
func (s *solver) checkExponent(a *groebner.Ideal, e int, sound bool) {
	if s.trustsChance(a.Ring()) && (!sound || e > 32+4*s.basis(a)[0].Degree()) {
		failCheck("a random point was special")
	}
}

// generators returns few and small generators of p.
func (s *solver) generators(p *groebner.Ideal) []*poly.Poly {
	return groebner.New(p.Ring(), bySize(s.basis(p))...).MinimalGens(s.ctx)
}

// atGeneralPoint returns the ideals modulo one random prime, with the independent variables of p set to
// random values. Generators keep their places.
func (s *solver) atGeneralPoint(p *groebner.Ideal, ideals ...*groebner.Ideal) []*groebner.Ideal {
	all := slices.Concat(mapSlice(ideals, func(a *groebner.Ideal) []*poly.Poly { return a.Shortest(s.ctx) })...)
	r := groebner.New(p.Ring(), all...).ModuloRandomPrime(s.ctx, s.rng).Ring()
	x, point := groebner.Others(r.NumVars(), s.independent(p)), s.randomPoint(r, wide)
	return mapSlice(ideals, func(a *groebner.Ideal) *groebner.Ideal { return slice(groebner.New(r, a.Shortest(s.ctx)...), x, point) })
}

func (s *solver) withPowers(a *groebner.Ideal, gens []*poly.Poly, exponents []int) *groebner.Ideal {
	powers := make([]*poly.Poly, len(gens))
	for i, g := range gens {
		powers[i] = work.Must(field.Pow(s.ctx, a.Ring(), g, integer.New(exponents[i]))).(*poly.Poly)
	}
	return s.extend(a, powers...)
}

// separate removes from a the minimal primes other than p, by saturation.
func (s *solver) separate(a, p *groebner.Ideal, primes []*groebner.Ideal) *groebner.Ideal {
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
	return a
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
