package primary

// In dimension zero the ring A = R/I is a product of local rings. The factors of the minimal polynomial
// of any element ℓ split it. A repeated factor f gives a nilpotent f(ℓ), which is divided out. When the
// minimal polynomial is irreducible and of degree dim A, the ring is a field. A random linear form does one
// of these three things unless the field is tiny, and there a random polynomial does.

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/finite"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// sieveFrom is the dimension from which factor degrees modulo primes are tried before a lift to QQ.
const sieveFrom = 24

func (s *solver) algebraOf(a *groebner.Ideal) *finite.Algebra {
	return finite.New(s.ctx, s.rng, a.Ring(), s.basis(a))
}

func (s *solver) maximalIdeals(a *groebner.Ideal) []*groebner.Ideal {
	return mapSlice(s.splitPoints(a, 0, false), func(c Component) *groebner.Ideal { return c.Prime })
}

func (s *solver) decomposePoints(a *groebner.Ideal) []Component {
	components := s.splitPoints(a, 0, true)
	s.checkDegree(a, components)
	return components
}

// splitPoints returns the components of a. Only their primes are right unless primary is set.
func (s *solver) splitPoints(a *groebner.Ideal, attempt int, primary bool) (components []Component) {
	if a.IsHomogeneous(s.ctx, nil) && !a.Degree(s.ctx).IsOne() {
		return []Component{{a, origin(a.Ring())}}
	}
	points := s.algebraOf(a)
	if points.HasDimension(1) || attempt == 0 && s.sieveProvesField(a, points) {
		return []Component{{a, a}}
	}
	form := s.element(a, attempt)
	factors := s.factor(points.MinimalPolynomial(form))
	parts := []*groebner.Ideal{a}
	if len(factors) > 1 {
		parts = points.Split(form, mapSlice(factors, func(f factor.Power) *poly.Poly { return f.Poly.Pow(f.Exponent) }))
	}
	for i, part := range parts {
		work.Report(s.ctx, "components", i, len(parts))
		f, smaller := factors[i].Poly, part
		if factors[i].Exponent > 1 {
			smaller = s.algebraOf(part).Adjoin(form, f)
		}
		found := []Component{{smaller, smaller}}
		if !smaller.Degree(s.ctx).Equal(integer.New(f.Degree())) {
			found = s.splitPoints(smaller, attempt+1, primary && smaller == part)
		}
		switch {
		case !primary || smaller == part:
		case len(found) == 1:
			found[0].Primary = part
		default:
			found = s.splitPoints(part, attempt+1, true)
		}
		components = append(components, found...)
	}
	return components
}

// element returns ever more general elements of the ring of a: first its cheapest variable.
func (s *solver) element(a *groebner.Ideal, attempt int) *poly.Poly {
	r := a.Ring()
	variables := s.essentialVariables(a)
	if attempt == 0 {
		return r.Var(variables[len(variables)-1])
	}
	form := s.linearForm(r, variables, len(variables)*len(variables)*attempt*attempt+2)
	if !r.Characteristic().IsZero() && attempt > 3 {
		standard := a.GradedBasis(s.ctx).Standard(s.ctx)
		for range attempt - 3 {
			form = form.Add(r.Term(s.scalar(r.Base(), 100), standard[s.rng.IntN(len(standard))]))
		}
	}
	return form
}

// essentialVariables returns the variables that no linear equation of a defines.
func (s *solver) essentialVariables(a *groebner.Ideal) []int {
	var defined []int
	for _, m := range a.GradedBasis(s.ctx).Leading() {
		if m.Degree() == 1 {
			defined = append(defined, m.Support()...)
		}
	}
	return groebner.Others(a.Ring().NumVars(), defined)
}

func (s *solver) sieveProvesField(a *groebner.Ideal, points *finite.Algebra) bool {
	rank, ok := a.Degree(s.ctx).Int()
	if !ok || rank < sieveFrom || rank > finite.MaxDense || !a.Ring().Characteristic().IsZero() {
		return false
	}
	return s.sieve(rank, 1, func() []int { return points.FactorDegrees(s.element(a, 0)) })
}

// sieve reports whether the lists of factor degrees that next gives leave no degree for a proper factor.
// It gives up after so many nil lists, or after several in a row that rule out nothing new.
func (s *solver) sieve(rank, failures int, next func() []int) bool {
	const patience = 5
	possible := slices.Repeat([]bool{true}, rank)
	for idle := 0; idle < patience && failures > 0; idle++ {
		degrees := next()
		if degrees == nil {
			failures, idle = failures-1, idle-1
			continue
		}
		sums := make([]bool, rank+1)
		sums[0] = true
		for _, degree := range degrees {
			for d := rank; d >= degree; d-- {
				sums[d] = sums[d] || sums[d-degree]
			}
		}
		for d := range possible {
			if possible[d] && !sums[d] {
				possible[d], idle = false, -1
			}
		}
		if !slices.Contains(possible[1:], true) {
			return true
		}
	}
	return false
}

// radicalOfPoints follows Seidenberg: an ideal with a squarefree polynomial in each variable is radical.
func (s *solver) radicalOfPoints(a *groebner.Ideal) *groebner.Ideal {
	for _, v := range slices.Backward(s.essentialVariables(a)) {
		points, x := s.algebraOf(a), a.Ring().Var(v)
		if points.FactorDegrees(s.linearForm(a.Ring(), s.essentialVariables(a), 1<<20)) != nil {
			break
		}
		f := points.MinimalPolynomial(x)
		if g := work.Must(factor.Radical(s.ctx, f)); g.Degree() < f.Degree() {
			a = points.Adjoin(x, g)
		}
	}
	return a
}
