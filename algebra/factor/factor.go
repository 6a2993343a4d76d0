// Package factor factors polynomials in any number of variables over ZZ, QQ, finite fields, number fields,
// and the polynomial rings and rational function fields over those.
//
// The algorithms make random choices, but these affect only the time: every factor returned is proved
// irreducible, and every factorization is multiplied back as a check.
package factor

import (
	"cmp"
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Power is a polynomial with a multiplicity.
type Power struct {
	Poly     *poly.Poly
	Exponent int
}

// Factorization is a constant times a product of powers.
//
// Over ZZ, and in several variables over QQ, a factor that is not constant has coprime integer coefficients,
// the leading one positive. Over other fields, and in a ring of one variable over QQ, it is monic.
type Factorization struct {
	Unit    field.Element
	Factors []Power
}

// Polys returns the factors without their multiplicities.
func (f Factorization) Polys() []*poly.Poly {
	polys := make([]*poly.Poly, len(f.Factors))
	for i, power := range f.Factors {
		polys[i] = power.Poly
	}
	return polys
}

// Of returns the irreducible factors of f, ordered by degree, then by multiplicity, then by [poly.Compare].
// Over ZZ the primes that divide all coefficients are among them.
func Of(ctx context.Context, f *poly.Poly) (_ Factorization, err error) {
	defer work.Catch(&err)
	result := normalize(ctx, f, decompose(ctx, f, irreducibleFactors))
	if n, ok := result.Unit.(integer.Int); ok {
		for _, power := range work.Must(integer.Factor(ctx, n.Abs())) {
			result.Factors = append(result.Factors, Power{f.Ring().Constant(power.Prime), power.Exponent})
		}
		result.Unit = integer.New(n.Sign())
	}
	slices.SortFunc(result.Factors, comparePowers)
	return result, nil
}

func comparePowers(a, b Power) int {
	return cmp.Or(a.Poly.Degree()-b.Poly.Degree(), a.Exponent-b.Exponent, poly.Compare(a.Poly, b.Poly))
}

// OfFraction is [Of] for a rational function. The factors of the denominator have negative exponents.
func OfFraction(ctx context.Context, a *poly.Fraction) (_ Factorization, err error) {
	defer work.Catch(&err)
	num, den := work.Must(Of(ctx, a.Num())), work.Must(Of(ctx, a.Den()))
	for _, power := range den.Factors {
		num.Factors = append(num.Factors, Power{power.Poly, -power.Exponent})
	}
	slices.SortFunc(num.Factors, comparePowers)
	return Factorization{field.Div(a.Num().Ring().Base(), num.Unit, den.Unit), num.Factors}, nil
}

// Squarefree returns f as a product of powers of coprime polynomials without repeated factors, one for each
// multiplicity, in increasing order. Over ZZ the Unit is the content. Over a field such as GF(p)(t) a part
// like xᵖ - t has no repeated factor, but does have a repeated root.
func Squarefree(ctx context.Context, f *poly.Poly) (_ Factorization, err error) {
	defer work.Catch(&err)
	parts := decompose(ctx, f, squarefreeParts)
	slices.SortStableFunc(parts, func(a, b Power) int { return a.Exponent - b.Exponent })
	var merged []Power
	for _, part := range parts {
		if last := len(merged) - 1; last >= 0 && merged[last].Exponent == part.Exponent {
			merged[last].Poly = work.Must(poly.Product(ctx, merged[last].Poly, part.Poly))
		} else {
			merged = append(merged, part)
		}
	}
	return normalize(ctx, f, merged), nil
}

// Radical returns the product of the parts of [Squarefree].
func Radical(ctx context.Context, f *poly.Poly) (_ *poly.Poly, err error) {
	defer work.Catch(&err)
	return poly.Product(ctx, f.Ring().Int(1), work.Must(Squarefree(ctx, f)).Polys()...)
}

// IsIrreducible reports whether f is irreducible. Zero and units are not.
func IsIrreducible(ctx context.Context, f *poly.Poly) (_ bool, err error) {
	defer work.Catch(&err)
	k, support := f.Ring().Base(), f.Support()
	switch {
	case f.IsZero():
		return false, nil
	case len(support) == 1 && upoly.CanFactor(k):
		return upoly.Over(ctx, k).IsIrreducible(f.Dense(support[0])), nil
	case k == field.ZZ && len(support) > 0:
		if content, _ := f.Primitive(); !content.(integer.Int).Abs().IsOne() {
			return false, nil
		}
	}
	factors := work.Must(Of(ctx, f)).Factors
	return len(factors) == 1 && factors[0].Exponent == 1, nil
}

// decompose applies a method that needs a field of constants to a polynomial over any ring. It leaves out
// the factors that lie in ZZ or in a field.
func decompose(ctx context.Context, f *poly.Poly, method func(context.Context, *poly.Poly) []Power) (powers []Power) {
	r := f.Ring()
	if f.IsZero() {
		work.Rejectf("the zero polynomial has no factorization")
	}
	if r.Base() == field.ZZ {
		for _, power := range method(ctx, r.WithBase(field.QQ).Import(f)) {
			_, g := power.Poly.Primitive()
			powers = append(powers, Power{r.Import(g), power.Exponent})
		}
		return powers
	}
	if _, ok := r.Flat(); !ok {
		return method(ctx, f)
	}
	flat, _ := work.Must2(poly.Flatten(ctx, f))
	if r.Base().IsField() {
		// The content is a unit, and may be harder to factor than the rest.
		content := flat
		for v := range r.NumVars() {
			content = work.Must(poly.Content(ctx, content, v))
		}
		flat = quotient(ctx, flat, content)
	}
	for _, power := range decompose(ctx, flat, method) {
		powers = append(powers, Power{r.Unflatten(power.Poly), power.Exponent})
	}
	return powers
}

// normalize puts the factors in their standard form, and checks their product.
func normalize(ctx context.Context, f *poly.Poly, powers []Power) Factorization {
	r := f.Ring()
	k, products := r.Base(), []*poly.Poly{r.Int(1)}
	for i, power := range powers {
		if _, powers[i].Poly = power.Poly.Primitive(); k == field.QQ && r.NumVars() == 1 {
			powers[i].Poly = power.Poly.Monic()
		}
		products = append(products, work.Must(field.Pow(ctx, r, powers[i].Poly, integer.New(power.Exponent))).(*poly.Poly))
	}
	for ; len(products) > 1; products = products[2:] {
		products = append(products, work.Must(poly.Product(ctx, products[0], products[1])))
	}
	unit, ok := k.Div(f.LeadingCoeff(), products[0].LeadingCoeff())
	if !ok || !products[0].Scale(unit).Equal(f) {
		work.Failf(algebra.ErrSelfCheck, "the factors found for %s do not multiply back", notation.Brief(f))
	}
	return Factorization{unit, powers}
}

// quotient returns f/g, where g is known to divide f.
func quotient(ctx context.Context, f, g *poly.Poly) *poly.Poly {
	q, ok := work.Must2(poly.ExactQuotient(ctx, f, g))
	if !ok {
		work.Failf(algebra.ErrSelfCheck, "%s should divide %s", notation.Brief(g), notation.Brief(f))
	}
	return q
}

// IsSquarefree reports whether the square of no irreducible element divides f.
func IsSquarefree(ctx context.Context, f *poly.Poly) (_ bool, err error) {
	defer work.Catch(&err)
	if f.IsZero() {
		return false, nil
	}
	parts := work.Must(Squarefree(ctx, f))
	if n, ok := parts.Unit.(integer.Int); ok {
		parts.Factors = append(parts.Factors, work.Must(Of(ctx, f.Ring().Constant(n))).Factors...)
	}
	return !slices.ContainsFunc(parts.Factors, func(part Power) bool { return part.Exponent > 1 }), nil
}
