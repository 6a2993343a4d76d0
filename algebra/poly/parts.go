package poly

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// maxDenseDegree bounds the degree of a polynomial that is written out with all its zero coefficients.
const maxDenseDegree = 1 << 26

// Filter returns the sum of the terms whose monomials pass the test.
func (f *Poly) Filter(keep func(monomial.Monomial) bool) *Poly {
	result := &Poly{ring: f.ring}
	for c, m := range f.Terms() {
		if keep(m) {
			result.push(c, m)
		}
	}
	return result
}

// HomogeneousPart returns the sum of the terms of total degree d.
func (f *Poly) HomogeneousPart(d int) *Poly {
	return f.Filter(func(m monomial.Monomial) bool { return m.Degree() == d })
}

// Homogenize multiplies each term by the power of variable v that brings it to the total degree of f.
func (f *Poly) Homogenize(v int) *Poly {
	d := f.Degree()
	return f.MapMonomials(f.ring, func(m monomial.Monomial) monomial.Monomial { return m.With(v, int(m[v])+d-m.Degree()) })
}

// CoeffsIn returns the polynomials cᵢ, free of variable v, with f = Σ cᵢ·vⁱ.
func (f *Poly) CoeffsIn(v int) []*Poly {
	parts := make([]*Poly, f.denseLen(v))
	for i := range parts {
		parts[i] = &Poly{ring: f.ring}
	}
	for c, m := range f.Terms() {
		part := parts[m[v]]
		part.push(c, m)
		part.exps[len(part.exps)-len(m)+v] = 0
	}
	return parts
}

// FromCoeffsIn is the inverse of [Poly.CoeffsIn].
func (r *Ring) FromCoeffsIn(v int, coeffs []*Poly) *Poly {
	parts := make([]*Poly, len(coeffs))
	for i, c := range coeffs {
		parts[i] = c.MulMonomial(monomial.Power(len(r.names), v, i))
	}
	return r.Sum(parts...)
}

// Dense returns all coefficients of f, from the constant one up. No variable but v may occur in f.
func (f *Poly) Dense(v int) []field.Element {
	coeffs := slices.Repeat([]field.Element{f.ring.base.Zero()}, f.denseLen(v))
	for c, m := range f.Terms() {
		if m.Degree() != int(m[v]) {
			work.Rejectf("the polynomial must be in %s alone", f.ring.names[v])
		}
		coeffs[m[v]] = c
	}
	return coeffs
}

// FromDense is the inverse of [Poly.Dense].
func (r *Ring) FromDense(v int, coeffs []field.Element) *Poly {
	terms, m := r.NewBuilder(len(coeffs)), monomial.One(len(r.names))
	for i, c := range slices.Backward(coeffs) {
		m[v] = int32(i)
		terms.Add(c, m)
	}
	return terms.Poly()
}

func (f *Poly) denseLen(v int) int {
	degree := f.DegreeIn(v)
	if degree > maxDenseDegree {
		work.Failf(algebra.ErrTooLarge, "degree %d in %s is above the limit of %d for this operation", degree, f.ring.names[v], maxDenseDegree)
	}
	return degree + 1
}

// MonomialContent returns the greatest monomial that divides f, which is 1 for the zero polynomial.
func (f *Poly) MonomialContent() monomial.Monomial {
	content := f.Degrees()
	for i := range f.coeffs {
		for v, e := range f.Monomial(i) {
			content[v] = min(content[v], e)
		}
	}
	return content
}

// DivMonomial returns f/m, where m divides every term.
func (f *Poly) DivMonomial(m monomial.Monomial) *Poly {
	exps := slices.Clone(f.exps)
	for i := range exps {
		exps[i] -= m[i%len(m)]
	}
	return &Poly{f.ring, exps, f.coeffs}
}

// Primitive writes f as a constant times a standard multiple. Over ZZ and QQ that has coprime integer
// coefficients, the leading one positive; over other fields it is monic; over other rings it is f.
func (f *Poly) Primitive() (constant field.Element, primitive *Poly) {
	k := f.ring.base
	switch {
	case f.IsZero():
		return k.Zero(), f
	case k != field.ZZ && k != field.QQ && k.IsField():
		return f.coeffs[0], f.Monic()
	case k != field.ZZ && k != field.QQ:
		return k.One(), f
	}
	nums, den := f.integers()
	var content integer.Int
	for _, n := range nums {
		content = integer.GCD(content, n)
	}
	content = content.MulInt(nums[0].Sign())
	constant, _ = k.Coerce(integer.NewRat(content, den))
	return constant, &Poly{f.ring, f.exps, mapSlice(nums, func(n integer.Int) field.Element { return k.FromInt(n.Div(content)) })}
}
