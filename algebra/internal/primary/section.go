package primary

// Cutting a scheme of dimension d with d random hyperplanes, modulo a random prime, leaves a few points
// that are cheap to study. If they number the whole degree of an unmixed scheme, every component has its
// share of them. So a polynomial that vanishes at none of them is no zero divisor, and if their factor
// degrees leave no room for a proper part, the ideal is prime. Luck decides only whether a proof is found.

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/finite"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// wide is the bound on random coefficients that are used only modulo a prime.
const wide = 1 << 28

// cut returns the ideal of gens and of d random hyperplanes, modulo a random prime. The hyperplanes pass
// through the origin unless affine is set. The ring of the result takes in the other polynomials too.
func (s *solver) cut(r *poly.Ring, gens, others []*poly.Poly, d int, affine bool) *groebner.Ideal {
	image := groebner.New(r, slices.Concat(gens, others)...).ModuloRandomPrime(s.ctx, s.rng)
	r, gens = image.Ring(), slices.Clone(image.Gens()[:len(gens)])
	for range d {
		plane := s.linearForm(r, groebner.Others(r.NumVars(), nil), wide)
		if affine {
			plane = plane.Add(r.Constant(s.scalar(r.Base(), wide)))
		}
		gens = append(gens, plane)
	}
	return groebner.New(r, gens...)
}

func (s *solver) hasFullDegree(section, a *groebner.Ideal) bool {
	return section.Dimension(s.ctx) == 0 && section.Degree(s.ctx).Equal(a.Degree(s.ctx))
}

// section returns a linear section of a with the full degree, or nil if it hits on none.
func (s *solver) section(a *groebner.Ideal, others ...*poly.Poly) *groebner.Ideal {
	if section := s.cut(a.Ring(), a.Shortest(s.ctx), others, a.Dimension(s.ctx), true); s.hasFullDegree(section, a) {
		return section
	}
	return nil
}

// isUnmixed looks for a quick proof that all associated primes of a have one dimension: that a is a
// complete intersection, or that its leading forms define a Cohen–Macaulay ring.
func (s *solver) isUnmixed(a *groebner.Ideal) bool {
	unmixed, ok := s.unmixed[a]
	if !ok {
		forms := mapSlice(s.basis(a), func(f *poly.Poly) *poly.Poly { return f.HomogeneousPart(f.Degree()) })
		unmixed = min(len(a.Gens()), len(forms)) == s.codimension(a) || a.Dimension(s.ctx) == 0 ||
			s.mayBeCohenMacaulay(a) && s.hasFullDegree(s.cut(a.Ring(), forms, nil, a.Dimension(s.ctx), false), a)
		s.unmixed[a] = unmixed
	}
	return unmixed
}

// mayBeCohenMacaulay tests that the Hilbert series times (1-t)ᵈ has positive coefficients.
func (s *solver) mayBeCohenMacaulay(a *groebner.Ideal) bool {
	series := a.Series(s.ctx)
	top := series[len(series)-1].Degree
	if top > finite.MaxDense {
		return false
	}
	h := make([]integer.Int, top+1)
	for _, term := range series {
		h[term.Degree] = term.Coeff
	}
	for range s.codimension(a) {
		for i := 1; i < len(h); i++ {
			h[i] = h[i].Add(h[i-1])
		}
		h = h[:len(h)-1]
	}
	return !slices.ContainsFunc(h, func(c integer.Int) bool { return c.Sign() <= 0 })
}

// sectionsProvePrime tries to show that an unmixed ideal is prime.
func (s *solver) sectionsProvePrime(a *groebner.Ideal) bool {
	degree, ok := a.Degree(s.ctx).Int()
	return ok && degree <= finite.MaxDense && s.sieve(degree, 1, func() []int {
		section := s.section(a)
		if section == nil {
			return nil
		}
		return s.algebraOf(section).FactorDegrees(s.linearForm(section.Ring(), s.essentialVariables(section), wide))
	})
}

// zeroDivisors returns those of the polynomials that it cannot show to be regular modulo a.
func (s *solver) zeroDivisors(a *groebner.Ideal, polys []*poly.Poly) []*poly.Poly {
	if len(polys) == 0 || !s.isUnmixed(a) {
		return polys
	}
	section := s.section(a, polys...)
	return slices.DeleteFunc(polys, func(f *poly.Poly) bool {
		return section != nil && section.Reduced(s.ctx).With(f).IsOne(s.ctx)
	})
}
