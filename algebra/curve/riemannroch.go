package curve

// The method of Brill and Noether. Let A be the conductor: by Max Noether's theorem, a quotient of forms
// whose divisor is at least A is a form on the curve. So if the form H cuts out at least D + A, then
//
//	L(D) = {G/H : deg G = deg H, div G ≥ div H - D},
//
// and those are linear conditions on G, read from power series at places. H is a product of lines through
// (0 : 1 : 0), so that its further zeros come from factoring in one variable, and the denominators are
// polynomials in x.

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/curve/internal/locus"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// through returns a form that vanishes at a point but not on the curve, with its divisor.
func (c *Curve) through(ctx context.Context, at *locus.Point) (*poly.Poly, Divisor) {
	plane := c.plane.closure
	if z := plane.Forms.Var(2); at.Chart != locus.Finite && !c.vanishes(ctx, z) {
		return z, c.horizon(ctx)
	}
	form := plane.Homogenize(plane.Affine.FromDense(0, at.X), at.Chart)
	if c.vanishes(ctx, form) {
		form = plane.Homogenize(at.Equations(ctx)[1], at.Chart)
	}
	return form, c.ofForm(ctx, form)
}

// A space is L(D), as forms over one denominator.
type space struct {
	numerators  []*poly.Poly
	denominator *poly.Poly
	fixed       Divisor // div H - D, which every numerator cuts out
}

func (d Divisor) space(ctx context.Context) space {
	c := d.curve
	g := c.requireIntegral(ctx)
	if d.Degree() < 0 {
		return space{}
	}
	h, cut := c.form.Ring().Int(1), Divisor{curve: c}
	for _, t := range c.sum(ctx, d.terms, c.conductor(ctx).terms).terms {
		if lack := t.Multiplicity - cut.at(ctx, t.Place); lack > 0 {
			form, zeros := c.through(ctx, t.at)
			power := (lack-1)/zeros.at(ctx, t.Place) + 1
			if power > maxUnknowns {
				work.Failf(algebra.ErrTooLarge, "the multiplicity %d is too large for a Riemann-Roch space", t.Multiplicity)
			}
			h, cut = work.Must(poly.Product(ctx, h, form.Pow(power))), c.sum(ctx, cut.terms, zeros.times(power))
		}
	}
	forms, fixed := c.residues(h.Degree()), c.sum(ctx, cut.terms, d.times(-1))
	for i, t := range fixed.terms {
		work.Report(ctx, "Riemann-Roch space", i, len(fixed.terms))
		forms.vanishAt(ctx, t.Place, t.Multiplicity)
	}
	numerators := forms.solutions(ctx)
	if excess := len(numerators) - (d.Degree() + 1 - g); excess < 0 || excess > max(0, min(g, 2*g-1-d.Degree())) {
		work.Failf(algebra.ErrSelfCheck, "a divisor of degree %d in genus %d was found to have %d sections", d.Degree(), g, len(numerators))
	}
	return space{numerators, h, fixed}
}

// Basis returns a basis of the Riemann-Roch space L(d), the functions f with div f + d ≥ 0. The curve
// must be absolutely irreducible. If d is effective, the basis starts with 1.
func (d Divisor) Basis(ctx context.Context) (basis []*poly.Fraction, err error) {
	defer work.Catch(&err)
	s := d.space(ctx)
	if d.IsEffective() {
		s.numerators = d.curve.independent(ctx, append([]*poly.Poly{s.denominator}, s.numerators...))
	}
	for _, g := range s.numerators {
		f := d.curve.plane.function(ctx, g, s.denominator)
		_, num := f.Num().Primitive()
		_, den := f.Den().Primitive()
		basis = append(basis, poly.FractionsOf(d.curve.plane.ring).New(num, den))
	}
	return basis, nil
}

// Dimension returns that of L(d).
func (d Divisor) Dimension(ctx context.Context) (_ int, err error) {
	defer work.Catch(&err)
	if g := d.curve.requireIntegral(ctx); d.Degree() > 2*g-2 {
		return d.Degree() + 1 - g, nil
	}
	return len(d.space(ctx).numerators), nil
}

// Function returns a function whose divisor is d, or nil if d is not principal.
func (d Divisor) Function(ctx context.Context) (_ *poly.Fraction, err error) {
	defer work.Catch(&err)
	if d.curve.requireIntegral(ctx); d.Degree() != 0 {
		return nil, nil
	}
	basis := work.Must(Divisor{d.curve, d.times(-1)}.Basis(ctx))
	if len(basis) == 0 {
		return nil, nil
	}
	return basis[0], nil
}

// member returns the effective divisor that a combination of the numerators adds to the fixed one.
func (c *Curve) member(ctx context.Context, s space, numerator *poly.Poly) Divisor {
	return c.sum(ctx, c.ofForm(ctx, numerator).terms, s.fixed.times(-1))
}

// independent leaves out the forms that depend, on the curve, on those before them.
func (c *Curve) independent(ctx context.Context, forms []*poly.Poly) []*poly.Poly {
	rows := coefficients(c.Field(), c.reduce(ctx, forms))
	var kept []*poly.Poly
	for _, i := range work.Must(work.Must(matrix.FromRows(c.Field(), rows)).Pivots(ctx)) {
		kept = append(kept, forms[i])
	}
	return kept
}

// reduce returns the remainders of forms modulo the curve.
func (c *Curve) reduce(ctx context.Context, forms []*poly.Poly) []*poly.Poly {
	remainders := make([]*poly.Poly, len(forms))
	for i, f := range forms {
		_, remainders[i] = work.Must2(poly.Divide(ctx, f, c.form))
	}
	return remainders
}
