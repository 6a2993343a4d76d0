// Package primary finds the minimal primes and a primary decomposition of a polynomial ideal.
//
// The work is done over QQ or GF(p), under degrevlex. Generators of a larger field become variables.
//
//	fields.go      the way there and back
//	search.go      minimal primes, by splitting on polynomials that factor
//	projection.go  one step of that search, over the field of a set of independent variables
//	parameters.go  the choice of those variables
//	section.go     quick proofs from linear sections
//	points.go      dimension zero
//	isolated.go    the component of a minimal prime
//	embedded.go    the other associated primes and their components
//	linear.go      removing variables that an equation defines
//	monomial.go    monomial ideals
package primary

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Component is a primary ideal and its radical.
type Component struct {
	Primary, Prime *groebner.Ideal
}

// solver holds what the steps of one decomposition share.
type solver struct {
	ctx     context.Context
	rng     *rand.Rand
	factors map[string][]factor.Power // by the text of a monic polynomial
	unmixed map[*groebner.Ideal]bool  // whether an ideal has been shown to be so
	wary    bool                      // a random point has proved to be special
}

func newSolver(ctx context.Context, a *groebner.Ideal) *solver {
	rng := work.Rand(mapSlice(a.Gens(), (*poly.Poly).String)...)
	return &solver{ctx: ctx, rng: rng, factors: map[string][]factor.Power{}, unmixed: map[*groebner.Ideal]bool{}}
}

// trustsChance reports whether a random point may be taken for a general one. That needs a field that is
// not small, and whatever rests on it must be checked in the end.
func (s *solver) trustsChance(r *poly.Ring) bool {
	const leastBits = 13
	return !s.wary && (r.Characteristic().IsZero() || r.Characteristic().BitLen() >= leastBits)
}

// failCheck gives up on a decomposition that has turned out wrong.
func failCheck(what string) {
	work.Failf(algebra.ErrSelfCheck, "the primary decomposition failed its check: %s", what)
}

// decomposeSurely starts again without random points if one of them was special.
func (s *solver) decomposeSurely(a *groebner.Ideal) []Component {
	components, err := func() (_ []Component, err error) {
		defer work.Catch(&err)
		return s.decompose(a), nil
	}()
	if errors.Is(err, algebra.ErrSelfCheck) {
		s.wary = true
		return s.decompose(a)
	}
	return work.Must(components, err)
}

// MinimalPrimes returns the minimal primes of a, in the order of [Compare].
func MinimalPrimes(ctx context.Context, a *groebner.Ideal) []*groebner.Ideal {
	var primes []*groebner.Ideal
	if below, ok := overSubfield(ctx, a); ok {
		for _, p := range MinimalPrimes(ctx, below.ideal) {
			primes = append(primes, below.primesAbove(p)...)
		}
	} else {
		primes = flatPrimes(ctx, a)
	}
	slices.SortFunc(primes, func(p, q *groebner.Ideal) int { return Compare(ctx, p, q) })
	return primes
}

// Decompose returns an irredundant primary decomposition of a, with the primes in the order of [Compare].
func Decompose(ctx context.Context, a *groebner.Ideal) []Component {
	var components []Component
	if below, ok := overSubfield(ctx, a); ok {
		for _, c := range Decompose(ctx, below.ideal) {
			components = append(components, below.componentsAbove(c)...)
		}
	} else {
		components = flatComponents(ctx, a)
	}
	slices.SortFunc(components, func(c, d Component) int { return Compare(ctx, c.Prime, d.Prime) })
	return components
}

// Radical returns the radical of a.
func Radical(ctx context.Context, a *groebner.Ideal) *groebner.Ideal {
	if below, ok := overSubfield(ctx, a); ok {
		return below.extend(Radical(ctx, below.ideal))
	}
	flat, back := overPrimeField(ctx, a)
	s, r := newSolver(ctx, flat), flat.Ring()
	switch basis := s.basis(flat); {
	case flat.IsMonomial(ctx):
		return back(groebner.New(r, mapSlice(basis, func(f *poly.Poly) *poly.Poly { return r.Monomial(squarefree(f.LeadingMonomial())) })...))
	case !slices.ContainsFunc(basis, func(f *poly.Poly) bool { return slices.Max(f.LeadingMonomial()) > 1 }):
		return back(flat) // a squarefree initial ideal is radical, and then so is the ideal
	case len(basis) == 1:
		return back(groebner.New(r, work.Must(factor.Radical(ctx, basis[0]))))
	case flat.Dimension(ctx) == 0:
		return back(s.radicalOfPoints(flat))
	}
	primes := s.minimalPrimes(flat, r.NumVars())
	if s.isUnmixed(flat) && s.topDegree(flat, asComponents(primes)).Equal(flat.Degree(ctx)) {
		return back(flat)
	}
	return back(groebner.Intersect(ctx, r, primes...))
}

// IsPrimary reports whether a, whose radical is known to be prime, is primary.
func IsPrimary(ctx context.Context, a *groebner.Ideal) bool {
	flat, _ := overPrimeField(ctx, a)
	s := newSolver(ctx, flat)
	return s.isUnmixed(flat) || s.projectionOf(flat).hull().Equal(ctx, flat)
}

func asComponents(primes []*groebner.Ideal) []Component {
	return mapSlice(primes, func(p *groebner.Ideal) Component { return Component{p, p} })
}

// Compare orders ideals by decreasing dimension, then by increasing degree, then by their degrevlex bases.
func Compare(ctx context.Context, a, b *groebner.Ideal) int {
	if c := cmp.Or(cmp.Compare(b.Dimension(ctx), a.Dimension(ctx)), a.Degree(ctx).Cmp(b.Degree(ctx))); c != 0 {
		return c
	}
	return slices.CompareFunc(b.GradedBasis(ctx).Polys(ctx), a.GradedBasis(ctx).Polys(ctx), poly.Compare)
}

func mapComponents(components []Component, image func(*groebner.Ideal) *groebner.Ideal) []Component {
	return mapSlice(components, func(c Component) Component {
		prime := image(c.Prime)
		if c.Primary == c.Prime {
			return Component{prime, prime}
		}
		return Component{image(c.Primary), prime}
	})
}

func (s *solver) decompose(a *groebner.Ideal) []Component {
	r, basis := a.Ring(), s.basis(a)
	switch {
	case a.IsOne(s.ctx):
		return nil
	case len(basis) == 0:
		return []Component{{a, a}}
	case a.IsMonomial(s.ctx):
		return s.decomposeMonomial(a)
	case len(basis) == 1:
		return mapSlice(s.factor(basis[0]), func(f factor.Power) Component {
			return Component{groebner.New(r, f.Poly.Pow(f.Exponent)), groebner.New(r, f.Poly)}
		})
	case a.Dimension(s.ctx) == 0 && a.Degree(s.ctx).Cmp(integer.New(manyPoints)) <= 0:
		return s.decomposePoints(a)
	}
	if change, ok := s.solveLinear(a); ok {
		return mapComponents(s.decompose(change.ideal), change.restore)
	}
	codimension := r.NumVars()
	if s.isUnmixed(a) {
		codimension = s.codimension(a)
	}
	isolated := s.isolatedComponents(a, s.minimalPrimes(a, codimension))
	if s.isUnmixed(a) { // the search may have shown it
		s.checkDegree(a, isolated)
		return isolated
	}
	return s.withEmbedded(a, isolated)
}

func (s *solver) basis(a *groebner.Ideal) []*poly.Poly { return a.GradedBasis(s.ctx).Polys(s.ctx) }

func (s *solver) codimension(a *groebner.Ideal) int { return a.Ring().NumVars() - a.Dimension(s.ctx) }

// extend returns a + (polys). It leaves out their multiples, since few generators bound the codimension.
func (s *solver) extend(a *groebner.Ideal, polys ...*poly.Poly) *groebner.Ideal {
	gens := slices.Clone(a.Shortest(s.ctx))
	few := len(gens) <= a.Ring().NumVars()+len(polys)
	gens = slices.DeleteFunc(gens, func(f *poly.Poly) bool {
		return few && slices.ContainsFunc(polys, func(g *poly.Poly) bool {
			_, divides := work.Must2(poly.ExactQuotient(s.ctx, f, g))
			return divides
		})
	})
	return groebner.New(a.Ring(), append(gens, polys...)...)
}

// factor returns the monic irreducible factors of f, which is not zero.
func (s *solver) factor(f *poly.Poly) []factor.Power {
	f = f.Monic()
	if f.Degree() == 1 {
		return []factor.Power{{Poly: f, Exponent: 1}}
	}
	key := f.String()
	if _, ok := s.factors[key]; !ok {
		s.factors[key] = work.Must(factor.Of(s.ctx, f)).Factors
	}
	return mapSlice(s.factors[key], func(g factor.Power) factor.Power {
		return factor.Power{Poly: f.Ring().Import(g.Poly).Monic(), Exponent: g.Exponent}
	})
}

func isIrreducible(factors []factor.Power) bool { return len(factors) == 1 && factors[0].Exponent == 1 }

func bases(factors []factor.Power) []*poly.Poly {
	return mapSlice(factors, func(f factor.Power) *poly.Poly { return f.Poly })
}

// scalar returns a random integer of size at most bound, as an element of k.
func (s *solver) scalar(k field.Ring, bound int) field.Element {
	return field.Int(k, s.rng.IntN(2*bound+1)-bound)
}

// bySize returns the polynomials by increasing degree and length.
func bySize(polys []*poly.Poly) []*poly.Poly {
	return slices.SortedStableFunc(slices.Values(polys), func(f, g *poly.Poly) int {
		return cmp.Or(cmp.Compare(f.Degree(), g.Degree()), cmp.Compare(f.Len(), g.Len()))
	})
}

func mapSlice[S, T any](values []S, image func(S) T) []T {
	images := make([]T, len(values))
	for i, v := range values {
		images[i] = image(v)
	}
	return images
}
