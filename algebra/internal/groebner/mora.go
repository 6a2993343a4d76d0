package groebner

// Division under an order that is not global need not end: x divided by x - x² leaves x², x³ and so on.
// Mora's remedy is to divide by earlier dividends too, which multiplies the dividend by a unit. The ecart of
// a polynomial is its degree less that of its leading monomial. Each step takes a divisor of least ecart,
// and keeps the dividend as a divisor if its own ecart is smaller.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// A combination is value = Σ cofactors[i]·divisors[i] + cofactors[last]·f, if cofactors are kept.
type combination struct {
	value     *poly.Poly
	ecart     int
	cofactors []*poly.Poly
}

// Ecart returns the degree of f, which is not zero, less that of its leading monomial.
func Ecart(f *poly.Poly) int { return f.Degree() - f.LeadingMonomial().Degree() }

// MoraDivide returns a unit u with u·f = Σ quotients[i]·divisors[i] + remainder, such that no leading
// monomial of a divisor divides that of the remainder.
func MoraDivide(ctx context.Context, f *poly.Poly, divisors []*poly.Poly) (quotients []*poly.Poly, remainder, unit *poly.Poly) {
	requireField(f.Ring())
	if slices.ContainsFunc(divisors, (*poly.Poly).IsZero) {
		work.Failf(algebra.ErrDivisionByZero, "cannot divide by the zero polynomial")
	}
	h := mora(ctx, f, divisors, len(divisors)+1)
	return mapSlice(h.cofactors[:len(divisors)], (*poly.Poly).Neg), h.value, h.cofactors[len(divisors)]
}

// mora keeps the given number of cofactors: all or none.
func mora(ctx context.Context, f *poly.Poly, divisors []*poly.Poly, cofactors int) combination {
	r := f.Ring()
	var known []combination
	for i, g := range append(slices.Clip(divisors), f) {
		c := combination{value: g, cofactors: slices.Repeat([]*poly.Poly{r.Int(0)}, cofactors)}
		if cofactors > 0 {
			c.cofactors[i] = r.Int(1)
		}
		if !g.IsZero() {
			c.ecart = Ecart(g)
		}
		known = append(known, c)
	}
	h, known := known[len(divisors)], known[:len(divisors)]
	for !h.value.IsZero() {
		work.Report(ctx, "Mora's division", len(known)-len(divisors), 0)
		var g *combination
		lead := h.value.LeadingMonomial()
		for i, c := range known {
			if (g == nil || c.ecart < g.ecart) && c.value.LeadingMonomial().Divides(lead) {
				g = &known[i]
			}
		}
		if g == nil {
			break
		}
		if h.ecart = Ecart(h.value); g.ecart > h.ecart {
			known = append(known, h)
		}
		c, m := field.Div(r.Base(), h.value.LeadingCoeff(), g.value.LeadingCoeff()), lead.Div(g.value.LeadingMonomial())
		h.value, h.cofactors = h.value.Sub(g.value.MulTerm(c, m)), slices.Clone(h.cofactors)
		for i, q := range g.cofactors {
			h.cofactors[i] = h.cofactors[i].Sub(q.MulTerm(c, m))
		}
	}
	return h
}

// IsFinite reports whether the quotient by the ideal of b has finite dimension.
func (b *Basis) IsFinite() bool { return staircase.IsFinite(b.leading, b.Ring.NumVars()) }

// NilpotentPowers returns a power of each variable below 1 that is in the ideal of a finite basis. With the
// basis they generate, in the polynomial ring, all polynomials of that ideal, provided the order is local.
func (b *Basis) NilpotentPowers(ctx context.Context) (powers []*poly.Poly) {
	weights, bound := b.negligible(ctx)
	for v, w := range weights {
		if w > 0 {
			powers = append(powers, b.Ring.Monomial(monomial.Power(len(weights), v, (bound+w-1)/w)))
		}
	}
	return powers
}

// negligible returns weights, and a bound from which on all monomials are in the ideal of a finite basis.
func (b *Basis) negligible(ctx context.Context) (weights []int, bound int) {
	order, n := b.Ring.Order(), b.Ring.NumVars()
	weights = make([]int, n)
	for v := range weights {
		if order.Compare(monomial.Power(n, v, 1), monomial.One(n)) < 0 {
			weights[v] = 1
		}
	}
	if b.IsOne() {
		return weights, 0
	}
	if top := mapSlice(order.Matrix()[0], func(w int) int { return -w }); slices.Min(top) > 0 {
		return top, topWeight(ctx, b.leading, top) + 1
	}
	_, length := staircase.Numerator(ctx, b.leading, nil).AtOne()
	bound, ok := length.Int()
	if !ok {
		work.Failf(algebra.ErrTooLarge, "the quotient has dimension %v, which is too large for normal forms", length)
	}
	return weights, bound
}

// reduceLocally returns normal forms if the quotient has finite dimension, and otherwise Mora's remainders.
func (b *Basis) reduceLocally(ctx context.Context, polys []*poly.Poly) []*poly.Poly {
	divisors := b.Polys(ctx)
	if !b.IsFinite() {
		ideal := New(b.Ring, divisors...)
		ideal.bases.Store(b.Ring.Order().String(), b)
		return mapSlice(polys, func(f *poly.Poly) *poly.Poly {
			if !f.IsZero() && b.isLeading(f.LeadingMonomial()) && ideal.containsLocally(ctx, f) {
				return b.Ring.Int(0)
			}
			return mora(ctx, f, divisors, 0).value
		})
	}
	weights, bound := b.negligible(ctx)
	matters := func(m monomial.Monomial) bool { return m.Weight(weights) < bound }
	return mapSlice(polys, func(f *poly.Poly) *poly.Poly {
		rest, form := poly.NewAccumulator(f.Filter(matters)), b.Ring.NewBuilder(0)
		for c, m, ok := rest.Pop(); ok; c, m, ok = rest.Pop() {
			work.Check(ctx)
			if i := slices.IndexFunc(b.leading, func(lead monomial.Monomial) bool { return lead.Divides(m) }); i < 0 {
				form.Add(c, m)
			} else {
				rest.Add(divisors[i].Tail().MulTerm(b.Ring.Base().Neg(c), m.Div(b.leading[i])).Filter(matters))
			}
		}
		return form.Poly()
	})
}
