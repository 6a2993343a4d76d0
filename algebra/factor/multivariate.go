package factor

import (
	"cmp"
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// irreducibleFactors factors f over a field of constants. It reduces the problem to polynomials that are
// primitive and separable in one variable.
func irreducibleFactors(ctx context.Context, f *poly.Poly) []Power {
	powers, f := splitMonomial(f)
	r, support := f.Ring(), f.Support()
	switch {
	case len(support) == 0:
		return powers
	case f.Degree() == 1:
		return append(powers, Power{f, 1})
	case !upoly.CanFactor(r.Base()):
		work.Failf(algebra.ErrOutOfReach, "polynomials over %v cannot be factored", r.Base())
	case len(support) == 1:
		return append(powers, fromDense(r, support[0], upoly.Over(ctx, r.Base()).Factor(f.Dense(support[0])))...)
	}
	x, ok := mainVariable(f)
	if !ok {
		return append(powers, ofPthPower(ctx, f, irreducibleFactors)...)
	}
	if f.DegreeIn(x) > 1 && f.IsHomogeneous(nil) {
		h := support[slices.IndexFunc(support, func(v int) bool { return v != x })]
		for _, power := range irreducibleFactors(ctx, f.Specialize(h, r.Base().One())) {
			powers = append(powers, Power{power.Poly.Homogenize(h), power.Exponent})
		}
		return powers
	}
	if content := work.Must(poly.Content(ctx, f, x)); !content.IsConstant() {
		return slices.Concat(powers, irreducibleFactors(ctx, content), irreducibleFactors(ctx, quotient(ctx, f, content)))
	}
	if f.DegreeIn(x) == 1 {
		return append(powers, Power{f, 1})
	}
	rest := work.Must(poly.GCD(ctx, f, f.Derivative(x)))
	if rest.IsConstant() {
		for _, g := range splitSeparable(ctx, f, x) {
			powers = append(powers, Power{g, 1})
		}
		return powers
	}
	for _, power := range irreducibleFactors(ctx, quotient(ctx, f, rest)) {
		for {
			q, ok := work.Must2(poly.ExactQuotient(ctx, rest, power.Poly))
			if !ok {
				break
			}
			rest, power.Exponent = q, power.Exponent+1
		}
		powers = append(powers, power)
	}
	return append(powers, irreducibleFactors(ctx, rest)...)
}

// mainVariable chooses among the variables whose derivative is not 0: one of degree 1 or else 2 if there is
// one, and otherwise one with a short leading coefficient and a low degree.
func mainVariable(f *poly.Poly) (x int, ok bool) {
	type candidate struct{ v, degree, leadTerms int }
	var candidates []candidate
	for _, v := range f.Support() {
		if f.Ring().Characteristic().IsZero() || !f.Derivative(v).IsZero() {
			candidates = append(candidates, candidate{v, f.DegreeIn(v), f.LeadingCoeffIn(v).Len()})
		}
	}
	if len(candidates) == 0 {
		return 0, false
	}
	return slices.MinFunc(candidates, func(a, b candidate) int {
		return cmp.Or(min(a.degree, 3)-min(b.degree, 3), min(a.leadTerms, 2)-min(b.leadTerms, 2), a.degree-b.degree)
	}).v, true
}
