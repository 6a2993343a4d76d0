package curve

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/curve/internal/germ"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Ramified is a place at which a map to the line ramifies.
type Ramified struct {
	*Place
	Index int
	// Different is the exponent in the ramification divisor. It is Index - 1 unless the characteristic divides Index.
	Different int
}

// Ramification holds the terms of Hurwitz's formula 2·Genus - 2 = -2·Degree + deg Divisor.
type Ramification struct {
	Degree, Genus int
	Places        []Ramified
	Divisor       Divisor
}

// Ramification returns that of the map to the line which a function defines. It must be separable.
func (c *Curve) Ramification(ctx context.Context, function field.Element) (r Ramification, err error) {
	defer work.Catch(&err)
	r.Genus = c.requireIntegral(ctx)
	num, den := c.plane.quotient(function)
	zeros, bottom := c.ofForm(ctx, num), c.ofForm(ctx, den)
	poles := c.sum(ctx, zeros.terms, bottom.times(-1)).Poles()
	if r.Degree = poles.Degree(); r.Degree == 0 {
		work.Rejectf("the function %s is constant on the curve", notation.Brief(function))
	}
	// The ramification divisor is div d(num/den) + 2·poles. The derivative along the curve has further
	// zeros at the conductor and at infinity.
	x, y := 0, 1
	if c.vanishes(ctx, c.form.Ring().Var(2)) {
		x, y = 1, 2
	}
	along := func(h *poly.Poly) *poly.Poly {
		return c.form.Derivative(y).Mul(h.Derivative(x)).Sub(c.form.Derivative(x).Mul(h.Derivative(y)))
	}
	jacobian := along(num).Mul(den).Sub(num.Mul(along(den)))
	if c.vanishes(ctx, jacobian) {
		work.Rejectf("the map given by %s is inseparable, so it ramifies everywhere", notation.Brief(function))
	}
	r.Divisor = c.sum(ctx, c.ofForm(ctx, jacobian).terms, bottom.times(-2), poles.times(2), c.conductor(ctx).times(-1), c.horizon(ctx).times(-1))
	if !r.Divisor.IsEffective() || r.Divisor.Degree() != 2*r.Genus-2+2*r.Degree {
		work.Failf(algebra.ErrSelfCheck, "the ramification found does not fit Hurwitz's formula")
	}
	for _, t := range r.Divisor.terms {
		index := t.Multiplicity + 1
		if !c.exceeds(min(index, r.Degree)) {
			if index = t.order(ctx, num) - t.order(ctx, den); index == 0 {
				index = germ.Valuation(t.expand(ctx, num, den, t.Multiplicity+2)[1:]) + 1
			}
		}
		r.Places = append(r.Places, Ramified{t.Place, max(index, -index), t.Multiplicity})
	}
	return r, nil
}

// Dual returns the closure of the set of tangents of a reduced curve, in the projective plane with the
// same coordinates. A line has a point as its dual, and so must not be a component.
func (c *Curve) Dual(ctx context.Context) (_ *Curve, err error) {
	defer work.Catch(&err)
	c.requireReduced(ctx)
	r := c.form.Ring()
	gens := work.Must(work.Must(ideal.New(r, c.form).DualVariety(ctx)).Basis(ctx))
	if len(gens) != 1 || gens[0].IsConstant() {
		work.Rejectf("the curve has a line as a component, and the dual of a line is a point")
	}
	_, f := r.Import(gens[0]).Primitive()
	return c.plane.Closure().Curve(f)
}

// Plucker holds the numbers in Plücker's formulas. A singular point counts as Σ(m - 1) cusps, over the
// multiplicities of its branches, and the rest of its δ as nodes. Flexes and Bitangents are the cusps and
// nodes of the dual curve, whose degree is Class.
type Plucker struct{ Degree, Class, Genus, Nodes, Cusps, Bitangents, Flexes int }

// Plucker returns the numbers of an absolutely irreducible curve other than a line. The characteristic
// must be 0 or exceed the degree.
func (c *Curve) Plucker(ctx context.Context) (p Plucker, err error) {
	defer work.Catch(&err)
	p.Degree, p.Genus = c.Degree(), c.requireIntegral(ctx)
	if p.Degree == 1 {
		work.Rejectf("a line has no dual curve")
	}
	if !c.exceeds(p.Degree) {
		work.Rejectf("Plücker's formulas need a characteristic that is 0 or exceeds the degree %d", p.Degree)
	}
	for _, s := range c.singular(ctx) {
		p.Cusps += s.Degree() * (s.Multiplicity - s.Branches)
	}
	p.Nodes = c.ArithmeticGenus() - p.Genus - p.Cusps
	p.Class = p.Degree*(p.Degree-1) - 2*p.Nodes - 3*p.Cusps
	p.Flexes = 3*(p.Class-p.Degree) + p.Cusps
	p.Bitangents = (p.Class-1)*(p.Class-2)/2 - p.Genus - p.Flexes
	return p, nil
}
