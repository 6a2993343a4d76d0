package module

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/free"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Annihilator returns the ideal of the polynomials that kill m. Over a quotient ring it holds the modulus.
func (m *Module) Annihilator(ctx context.Context) (_ *ideal.Ideal, err error) {
	defer work.Catch(&err)
	return m.killers(ctx), nil
}

func (m *Module) killers(ctx context.Context) *ideal.Ideal {
	return m.annihilator.Get(func() *ideal.Ideal {
		// The ideal found so far is cut down by one generator after another.
		gens, basis := []*poly.Poly{m.cover.Int(1)}, m.relationBasis(ctx)
		for _, v := range m.gens {
			products := make([]free.Vector, len(gens))
			for j, f := range gens {
				products[j] = v.Times(ctx, f)
			}
			if !basis.Contains(ctx, products...) {
				own := ideal.New(m.cover, slices.Concat(m.ambient.Syzygies(ctx, []free.Vector{v}, m.allRelations())...)...)
				gens = work.Must(own.Intersect(ctx, ideal.New(m.cover, gens...))).Gens()
			}
		}
		return ideal.New(m.cover, gens...)
	})
}

// FittingIdeal returns the ideal of the minors of size g - i of a presentation with g generators. It vanishes
// where m needs more than i generators. Over a quotient ring it holds the modulus.
func (m *Module) FittingIdeal(ctx context.Context, i int) (_ *ideal.Ideal, err error) {
	defer work.Catch(&err)
	p, fitting := m.prune(ctx), ideal.New(m.cover, m.modulus...)
	switch size := len(p.gens) - i; {
	case i < 0 || size > len(p.relations):
	case size <= 0:
		fitting = ideal.New(m.cover, m.cover.Int(1))
	default:
		for _, minor := range work.Must(scalars{ring: m.cover}.matrix(len(p.gens), p.relations).Minors(ctx, size)) {
			if !minor.IsZero() {
				fitting = fitting.With(minor.(*poly.Poly))
			}
		}
	}
	return fitting, nil
}

// initial returns monomial ideals such that the sum of the quotients by them has the monomial basis of m.
func (m *Module) initial(ctx context.Context) []*ideal.Ideal {
	var ideals []*ideal.Ideal
	r := m.cover.WithOrder(monomial.NewOrder(monomial.DegRevLex, m.cover.NumVars()))
	for _, leading := range m.presentation(ctx).relationBasis(ctx).Leading() {
		gens := make([]*poly.Poly, len(leading))
		for j, lead := range leading {
			gens[j] = r.Monomial(lead)
		}
		ideals = append(ideals, ideal.New(r, gens...))
	}
	return ideals
}

// Dimension returns the Krull dimension of the support of m, or -1 if m is zero.
func (m *Module) Dimension(ctx context.Context) (_ int, err error) {
	defer work.Catch(&err)
	if !m.isGlobal() {
		return m.killers(ctx).Dimension(ctx)
	}
	dimension := -1
	for _, a := range m.initial(ctx) {
		dimension = max(dimension, work.Must(a.Dimension(ctx)))
	}
	return dimension, nil
}

// Degree returns the sum, over the components of the support of top dimension, of their degree times the
// length of m there.
func (m *Module) Degree(ctx context.Context) (degree integer.Int, err error) {
	defer work.Catch(&err)
	dimension := work.Must(m.Dimension(ctx))
	if !m.isGlobal() && !m.IsGraded() || m.cover.Order().Weights() != nil && dimension > 0 {
		work.Rejectf("the degree of a module needs variables of degree 1, and a grading if the order is not global")
	}
	return m.degreeIn(ctx, dimension), nil
}

func (m *Module) degreeIn(ctx context.Context, dimension int) (degree integer.Int) {
	for _, a := range m.initial(ctx) {
		if work.Must(a.Dimension(ctx)) == dimension {
			degree = degree.Add(work.Must(a.Degree(ctx)))
		}
	}
	return degree
}

// Rank returns the dimension of m over the fractions of the ring, which must be a domain.
func (m *Module) Rank(ctx context.Context) (_ integer.Int, err error) {
	defer work.Catch(&err)
	zero := ideal.New(m.cover, m.modulus...)
	if len(m.modulus) > 0 && (!m.isGlobal() || !work.Must(zero.IsPrime(ctx))) {
		work.Rejectf("a module over a quotient ring has a rank only if the ideal is prime and the order global")
	}
	if len(m.modulus) > 0 && m.cover.Order().Weights() != nil {
		for i := 0; ; i++ {
			if !work.Must(zero.Includes(ctx, work.Must(m.FittingIdeal(ctx, i)))) {
				return integer.New(i), nil
			}
		}
	}
	return m.degreeIn(ctx, work.Must(zero.Dimension(ctx))).Div(work.Must(zero.Degree(ctx))), nil
}

// VectorSpaceDimension returns the dimension of m over the field of coefficients, if that is finite.
func (m *Module) VectorSpaceDimension(ctx context.Context) (_ integer.Int, finite bool, err error) {
	defer work.Catch(&err)
	if m.isGlobal() {
		return m.degreeIn(ctx, 0), work.Must(m.Dimension(ctx)) <= 0, nil
	}
	return m.sumOverPoints(ctx, false)
}

// Length returns the length of a longest chain of submodules, if that is finite. It is less than the
// dimension over the field if the support has points that are not rational.
func (m *Module) Length(ctx context.Context) (_ integer.Int, finite bool, err error) {
	defer work.Catch(&err)
	if m.IsGraded() && m.isGlobal() {
		return m.VectorSpaceDimension(ctx)
	}
	return m.sumOverPoints(ctx, true)
}

func (m *Module) sumOverPoints(ctx context.Context, overResidues bool) (sum integer.Int, finite bool, err error) {
	if work.Must(m.Dimension(ctx)) > 0 {
		return sum, false, nil
	}
	for _, c := range work.Must(m.killers(ctx).PrimaryDecomposition(ctx)) {
		part := m.modulo(m.multiples(ctx, c.Primary)).degreeIn(ctx, 0)
		if overResidues {
			part = part.Div(c.Degree)
		}
		sum = sum.Add(part)
	}
	return sum, true, nil
}

// HilbertFunction returns the dimension of the part of degree d of a graded module.
func (m *Module) HilbertFunction(ctx context.Context, d int) (sum integer.Int, err error) {
	defer work.Catch(&err)
	m.requireGraded("the Hilbert function")
	degrees := m.Degrees()
	for i, a := range m.initial(ctx) {
		sum = sum.Add(work.Must(a.HilbertFunction(ctx, d-degrees[i], m.cover.Order().Weights())))
	}
	return sum, nil
}

// HilbertNumerator returns N in ZZ[t] and s ≥ 0 such that the Hilbert series of a graded module is
// N/(tˢ·∏(1 - tʷ)), where w runs through the weights of the variables.
func (m *Module) HilbertNumerator(ctx context.Context) (_ *poly.Poly, s int, err error) {
	defer work.Catch(&err)
	m.requireGraded("the Hilbert series")
	degrees, sum := m.Degrees(), poly.Over(field.ZZ, "t").Int(0)
	s = -slices.Min(append(degrees, 0))
	for i, a := range m.initial(ctx) {
		sum = sum.Add(work.Must(a.HilbertNumerator(ctx, m.cover.Order().Weights())).MulMonomial(monomial.Power(1, 0, s+degrees[i])))
	}
	return sum, s, nil
}

// HilbertSeries returns the generating function of the Hilbert function, a rational function of t.
func (m *Module) HilbertSeries(ctx context.Context) (_ field.Element, err error) {
	defer work.Catch(&err)
	numerator, shift := work.Must2(m.HilbertNumerator(ctx))
	r := numerator.Ring()
	denominator := r.Monomial(monomial.Power(1, 0, shift))
	for _, x := range m.cover.Vars() {
		denominator = denominator.Sub(denominator.MulMonomial(monomial.Power(1, 0, x.WeightedDegree(m.cover.Order().Weights()))))
	}
	return poly.FractionsOf(r).Quotient(ctx, numerator, denominator)
}

// HilbertPolynomial returns the polynomial in QQ[t] that agrees with the Hilbert function in large degrees.
// All variables must have degree 1.
func (m *Module) HilbertPolynomial(ctx context.Context) (_ *poly.Poly, err error) {
	defer work.Catch(&err)
	if m.requireGraded("the Hilbert polynomial"); m.cover.Order().Weights() != nil {
		work.Rejectf("the Hilbert polynomial needs variables of degree 1")
	}
	r, degrees := poly.Over(field.QQ, "t"), m.Degrees()
	sum := r.Int(0)
	for i, a := range m.initial(ctx) {
		sum = sum.Add(work.Must(poly.Compose(ctx, work.Must(a.HilbertPolynomial(ctx)), r, []*poly.Poly{r.Var(0).Sub(r.Int(degrees[i]))})))
	}
	return sum, nil
}
