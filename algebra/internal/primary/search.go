package primary

// The search for minimal primes walks a tree of ever larger ideals. A clause is a list of polynomials
// with a power of their product in the ideal, so that every prime over the ideal holds one of them.
// Branch i adds polynomial i and from then on takes the earlier ones to be nonzero, which keeps a prime
// from being found twice. Clauses come from factoring. Where nothing factors, a projection either proves
// the main part prime or yields a clause for it, and what lies outside that part is reached by saturation.

import (
	"cmp"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

const (
	// maxFactored is how many of the smallest polynomials of an ideal are factored in search of a clause.
	maxFactored = 40
	// maxTrims is by how many earlier members of a clause a branch is saturated.
	maxTrims = 4
	// fewPoints is the degree up to which linear algebra splits a finite scheme faster than clauses do.
	fewPoints = 40
	// manyPoints is the degree above which clauses come first even if the multiplicities are wanted.
	manyPoints = 3000
)

type search struct {
	*solver
	found []*groebner.Ideal // primes over the root, among them all the minimal ones
}

func (s *solver) newSearch() *search { return &search{solver: s} }

// minimalPrimes returns the minimal primes of a whose codimension is at most the given one.
func (s *solver) minimalPrimes(a *groebner.Ideal, codimension int) []*groebner.Ideal {
	search := s.newSearch()
	search.visit(a, nil, codimension)
	return search.minimal()
}

// minimal returns the primes found that contain no other, by decreasing dimension.
func (s *search) minimal() (primes []*groebner.Ideal) {
	slices.SortStableFunc(s.found, func(p, q *groebner.Ideal) int { return cmp.Compare(s.codimension(p), s.codimension(q)) })
	for _, p := range s.found {
		if !s.containsAny(p, primes) {
			primes = append(primes, p)
		}
	}
	return primes
}

func (s *solver) containsAny(a *groebner.Ideal, others []*groebner.Ideal) bool {
	return slices.ContainsFunc(others, func(b *groebner.Ideal) bool {
		return b.Dimension(s.ctx) >= a.Dimension(s.ctx) && a.Includes(s.ctx, b)
	})
}

// visit finds at least those minimal primes of a that are minimal over the root too, hold none of the
// nonzero polynomials, and have at most the given codimension.
func (s *search) visit(a *groebner.Ideal, nonzero []*poly.Poly, codimension int) {
	work.Report(s.ctx, "primes found", len(s.found), 0)
	if a.IsOne(s.ctx) {
		return
	}
	basis := s.basis(a)
	codimension = min(codimension, len(a.Gens()), len(basis)) // by Krull's theorem
	if s.codimension(a) > codimension || len(a.Outside(s.ctx, nonzero...)) < len(nonzero) || s.containsAny(a, s.found) {
		return
	}
	switch {
	case !slices.ContainsFunc(basis, func(f *poly.Poly) bool { return f.Degree() > 1 }):
		s.found = append(s.found, a)
		return
	case a.IsMonomial(s.ctx):
		s.found = append(s.found, s.monomialPrimes(a, codimension)...)
		return
	}
	if a.Dimension(s.ctx) <= 1 && a.IsHomogeneous(s.ctx, nil) {
		s.visitCone(a, nonzero, codimension)
		return
	}
	points := a.Dimension(s.ctx) == 0
	if size, ok := a.Degree(s.ctx).Int(); !points || !ok || size > fewPoints {
		if clause, forced := s.findClauses(a, nonzero); len(forced) > 0 {
			s.visit(s.extend(a, forced...), nonzero, codimension)
			return
		} else if clause != nil {
			s.branch(a, clause, nonzero, codimension)
			return
		}
	}
	if points {
		s.found = append(s.found, s.maximalIdeals(a)...)
	} else if change, ok := s.solveLinear(a); ok {
		inner := s.newSearch()
		inner.visit(change.ideal, mapSlice(nonzero, change.apply), codimension-len(change.equations))
		s.found = append(s.found, mapSlice(inner.minimal(), change.restore)...)
	} else {
		s.project(a, nonzero, codimension)
	}
}

func origin(r *poly.Ring) *groebner.Ideal { return groebner.FromBasis(r, r.Vars()) }

// visitCone finds the points of projective space in one affine chart, and goes on outside it.
func (s *search) visitCone(a *groebner.Ideal, nonzero []*poly.Poly, codimension int) {
	r := a.Ring()
	if a.Dimension(s.ctx) == 0 {
		s.found = append(s.found, origin(r))
		return
	}
	v := s.independent(a)[0]
	chart := slice(a, groebner.Others(r.NumVars(), []int{v}), slices.Repeat([]field.Element{r.Base().One()}, r.NumVars()))
	for _, p := range s.minimalPrimes(chart, r.NumVars()) {
		s.found = append(s.found, p.Homogenize(s.ctx, r, v))
	}
	s.visit(s.extend(a, r.Var(v)), nonzero, codimension)
}

func (s *search) branch(a *groebner.Ideal, clause, nonzero []*poly.Poly, codimension int) {
	clause = bySize(clause)
	for i, f := range clause {
		b := s.extend(a, f)
		// Components of the earlier branches would come up again and again. Where it is cheap, they go now.
		for _, earlier := range clause[:min(i, maxTrims)] {
			if earlier.Degree() <= 2 && b.Dimension(s.ctx) > 0 && s.codimension(b) <= codimension {
				b = b.Trim(s.ctx, earlier)
			}
		}
		s.visit(b, slices.Concat(nonzero, clause[:i]), codimension)
	}
}

// findClauses factors polynomials of a. It returns the best clause of several members, none of them in a,
// and the members of clauses of one.
func (s *search) findClauses(a *groebner.Ideal, nonzero []*poly.Poly) (best, forced []*poly.Poly) {
	cost := func(clause []*poly.Poly) int {
		return slices.Max(mapSlice(clause, (*poly.Poly).Degree))*100 + len(clause)
	}
	for i, f := range bySize(slices.Concat(s.basis(a), a.Gens())) {
		if f.IsZero() || i >= maxFactored && (best != nil || f.MonomialContent().IsOne()) {
			continue
		}
		factors := s.factor(f)
		clause := slices.DeleteFunc(bases(factors), func(g *poly.Poly) bool { return slices.ContainsFunc(nonzero, g.Equal) })
		switch {
		case len(clause) == 0:
			return nil, []*poly.Poly{a.Ring().Int(1)}
		case isIrreducible(factors) || len(a.Outside(s.ctx, clause...)) < len(clause):
		case len(clause) == 1:
			forced = append(forced, clause[0])
		case best == nil || cost(clause) < cost(best):
			best = clause
		}
	}
	return best, forced
}

// project deals with an ideal of positive dimension in which nothing factors.
func (s *search) project(a *groebner.Ideal, nonzero []*poly.Poly, codimension int) {
	if len(s.basis(a)) == 1 || s.isUnmixed(a) && s.sectionsProvePrime(a) {
		s.found = append(s.found, a)
		return
	}
	p := s.projectionOf(a)
	hull := p.hull()
	whole := hull.Equal(s.ctx, a)
	s.unmixed[hull], s.unmixed[a] = true, whole || s.unmixed[a]
	if s.unmixed[a] {
		codimension = s.codimension(a)
	}
	if clause := p.split(hull); clause == nil {
		s.found = append(s.found, hull)
	} else {
		s.branch(hull, clause, nonzero, s.codimension(a))
	}
	if whole || codimension == s.codimension(a) && hull.Degree(s.ctx).Equal(a.Degree(s.ctx)) {
		return
	}
	// Any other prime misses some first generator of the hull.
	for _, g := range bySize(s.basis(hull)) {
		if !a.Contains(s.ctx, g) {
			s.visit(a.SaturateBy(s.ctx, g), append(slices.Clip(nonzero), g), codimension)
			a = s.extend(a, g)
		}
	}
}
