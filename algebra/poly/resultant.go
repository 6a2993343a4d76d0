package poly

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// stoppable is a polynomial ring whose products and quotients look at a context.
type stoppable struct {
	*Ring
	ctx context.Context
}

func (r stoppable) Mul(a, b field.Element) field.Element { return a.(*Poly).mul(r.ctx, b.(*Poly)) }

func (r stoppable) Div(a, b field.Element) (field.Element, bool) {
	q, ok := work.Must2(ExactQuotient(r.ctx, a.(*Poly), b.(*Poly)))
	return q, ok
}

// inVariable returns f and g as polynomials in v with polynomial coefficients, and the arithmetic of such.
func inVariable(ctx context.Context, f, g *Poly, v int) (r *upoly.Ring, first, second upoly.Poly) {
	f.checkRing(g)
	element := func(c *Poly) field.Element { return c }
	return upoly.Over(ctx, stoppable{f.ring, ctx}), mapSlice(f.CoeffsIn(v), element), mapSlice(g.CoeffsIn(v), element)
}

func (r *Ring) fromVariable(f upoly.Poly, v int) *Poly {
	return r.FromCoeffsIn(v, mapSlice(f, func(c field.Element) *Poly { return c.(*Poly) }))
}

// PseudoDivide returns q and r with cᵉ·f = q·g + r, where r has a lower degree than g in variable v, c is
// the leading coefficient of g in v, and e = max(0, deg f - deg g + 1).
func PseudoDivide(ctx context.Context, f, g *Poly, v int) (q, r *Poly, err error) {
	defer work.Catch(&err)
	ring, first, second := inVariable(ctx, f, g, v)
	quotient, remainder := ring.PseudoDivRem(first, second)
	return f.ring.fromVariable(quotient, v), f.ring.fromVariable(remainder, v), nil
}

// Subresultants returns the subresultants of f and g in variable v that are not 0, by increasing index.
// The polynomial of higher degree counts as the first.
func Subresultants(ctx context.Context, f, g *Poly, v int) (_ []*Poly, err error) {
	defer work.Catch(&err)
	ring, first, second := inVariable(ctx, f, g, v)
	return mapSlice(ring.Subresultants(first, second), func(s upoly.Poly) *Poly { return f.ring.fromVariable(s, v) }), nil
}

// SylvesterRows returns the rows of the Sylvester matrix of f and g, neither 0, in variable v: first the
// shifts of f, each from its leading coefficient down.
func SylvesterRows(f, g *Poly, v int) (rows [][]*Poly) {
	f.checkRing(g)
	size := f.DegreeIn(v) + g.DegreeIn(v)
	for _, h := range []*Poly{f, g} {
		coeffs := h.CoeffsIn(v)
		slices.Reverse(coeffs)
		for shift := range size - h.DegreeIn(v) {
			row := slices.Repeat([]*Poly{f.ring.Int(0)}, size)
			copy(row[shift:], coeffs)
			rows = append(rows, row)
		}
	}
	return rows
}

// Resultant returns the resultant of f and g in variable v: the determinant of [SylvesterRows], or 0 if
// either is 0.
func Resultant(ctx context.Context, f, g *Poly, v int) (_ *Poly, err error) {
	defer work.Catch(&err)
	f.checkRing(g)
	return resultant(ctx, f, g, v), nil
}

// Discriminant returns the discriminant of f in variable v, or 0 if v does not occur.
func Discriminant(ctx context.Context, f *Poly, v int) (_ *Poly, err error) {
	defer work.Catch(&err)
	n, derivative := f.DegreeIn(v), f.Derivative(v)
	if derivative.IsZero() {
		return derivative, nil
	}
	d, lead := resultant(ctx, f, derivative, v), f.LeadingCoeffIn(v)
	if n%4 >= 2 {
		d = d.Neg()
	}
	// In characteristic p the degree of the derivative may fall by more than 1.
	if missing := n - 1 - derivative.DegreeIn(v); missing > 0 {
		return d.mul(ctx, lead.pow(ctx, integer.New(missing-1))), nil
	}
	return d.quo(ctx, lead), nil
}

func resultant(ctx context.Context, f, g *Poly, v int) *Poly {
	r := f.ring
	if f.IsZero() || g.IsZero() {
		return r.Int(0)
	}
	m, n := f.DegreeIn(v), g.DegreeIn(v)
	if flat, ok := r.Flat(); ok {
		den := f.denominator(ctx).pow(ctx, integer.New(n)).mul(ctx, g.denominator(ctx).pow(ctx, integer.New(m)))
		whole := r.Unflatten(resultant(ctx, f.flatten(ctx, flat), g.flatten(ctx, flat), v))
		return whole.Scale(field.Inv(r.base, work.Must(field.Into(r.base, den))))
	}
	others := f.Degrees().LCM(g.Degrees()).With(v, 0).Support()
	switch {
	case len(others) == 0:
		return r.Constant(upoly.Over(ctx, r.base).Resultant(f.Dense(v), g.Dense(v)))
	case min(m, n) <= 1:
	case f.IsHomogeneous(nil) && g.IsHomogeneous(nil):
		h, one, degree := others[0], r.base.One(), totalResultantDegree(f, g, v)
		return resultant(ctx, f.Specialize(h, one), g.Specialize(h, one), v).MapMonomials(r,
			func(m monomial.Monomial) monomial.Monomial { return m.With(h, degree-m.Degree()) })
	default:
		if result, ok := denseResultant(ctx, f, g, v); ok {
			return result
		}
	}
	ring, first, second := inVariable(ctx, f, g, v)
	return ring.Resultant(first, second).(*Poly)
}

// totalResultantDegree bounds the total degree of the resultant, and is that degree for forms.
func totalResultantDegree(f, g *Poly, v int) int {
	m, n := f.DegreeIn(v), g.DegreeIn(v)
	return n*f.Degree() + m*g.Degree() - m*n
}
