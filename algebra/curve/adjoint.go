package curve

import (
	"context"
	"slices"
	"strconv"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/curve/internal/locus"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// adjoints returns the solutions of a system that are adjoint to the curve.
func (c *Curve) adjoints(ctx context.Context, forms *system) []*poly.Poly {
	for _, s := range c.singular(ctx) {
		if s.Delta == s.Multiplicity*(s.Multiplicity-1)/2 { // no infinitely near point is singular
			forms.passThrough(ctx, s.at, s.Multiplicity-1)
			continue
		}
		for _, p := range s.above(ctx) {
			forms.vanishAt(ctx, p, p.conductor)
		}
	}
	return forms.solutions(ctx)
}

// Adjoints returns a basis of the forms of a degree that have multiplicity at least m - 1 at each point,
// infinitely near ones included, where the reduced curve has multiplicity m.
func (c *Curve) Adjoints(ctx context.Context, degree int) (forms []*poly.Poly, err error) {
	defer work.Catch(&err)
	forms = c.adjoints(ctx, &system{ring: c.form.Ring(), monomials: monomialsOf(c.form.Ring(), min(degree, maxUnknowns))})
	slices.Reverse(forms)
	return forms, nil
}

// AdjointIdeal returns the homogeneous ideal of all [Curve.Adjoints], by minimal generators.
func (c *Curve) AdjointIdeal(ctx context.Context) (_ *ideal.Ideal, err error) {
	defer work.Catch(&err)
	r, conditions := c.form.Ring(), c.ArithmeticGenus()-work.Must(c.VirtualGenus(ctx))
	var gens []*poly.Poly
	// There are no new generators beyond one degree after the conditions have become independent.
	for degree, last := 0, false; ; degree++ {
		forms := beyond(ctx, r, degree, gens)
		found := c.adjoints(ctx, forms)
		slices.Reverse(found)
		if gens = append(gens, found...); last {
			return ideal.New(r, gens...), nil
		}
		last = len(forms.monomials)-len(found) == conditions
		if degree > c.Degree() {
			work.Failf(algebra.ErrSelfCheck, "the adjoint curves do not meet %d conditions", conditions)
		}
	}
}

// canonicalSystem returns the adjoints of degree d - 3.
func (c *Curve) canonicalSystem(ctx context.Context) []*poly.Poly {
	return c.canonicalForms.Get(func() []*poly.Poly {
		g := c.requireIntegral(ctx)
		if g == 0 {
			return nil
		}
		forms := work.Must(c.Adjoints(ctx, c.Degree()-3))
		if len(forms) != g {
			work.Failf(algebra.ErrSelfCheck, "a curve of genus %d was found to have %d regular differentials", g, len(forms))
		}
		return forms
	})
}

// Differential is Coefficient times the differential of variable number Variable, on the part z = 1 of a curve.
type Differential struct {
	Coefficient *poly.Fraction
	Variable    int
}

// Differentials returns a basis of the regular differentials of an absolutely irreducible curve. Each
// is h·dx/f_y for an adjoint h of degree d - 3, or h·dy/f_x if f_y is 0.
func (c *Curve) Differentials(ctx context.Context) (basis []Differential, err error) {
	defer work.Catch(&err)
	plane, v := c.plane.closure, c.separating()
	k := poly.FractionsOf(plane.Affine)
	for _, h := range slices.Backward(c.canonicalSystem(ctx)) {
		num, den := plane.InChart(h, locus.Finite), plane.InChart(c.form.Derivative(1-v), locus.Finite)
		basis = append(basis, Differential{work.Must(k.Quotient(ctx, num, den)), v})
	}
	return basis, nil
}

// separating returns the number of an affine coordinate whose differential is not 0 on the curve.
func (c *Curve) separating() int {
	if c.form.Derivative(1).IsZero() {
		return 1
	}
	return 0
}

// relations returns the solutions of a system that vanish on the curve when the given forms are put in.
func (c *Curve) relations(ctx context.Context, s *system, forms []*poly.Poly) []*poly.Poly {
	images := make([]*poly.Poly, len(s.monomials))
	for i, m := range s.monomials {
		images[i] = work.Must(poly.Compose(ctx, s.ring.Monomial(m), c.form.Ring(), forms))
	}
	s.rows = coefficients(c.Field(), c.reduce(ctx, images))
	found := s.solutions(ctx)
	slices.Reverse(found)
	return found
}

// coordinates returns a ring with the variables w0, w1, and so on.
func (c *Curve) coordinates(n int) *poly.Ring {
	names := make([]string, n)
	for i := range names {
		names[i] = "w" + strconv.Itoa(i)
	}
	return poly.Over(c.Field(), names...)
}

// CanonicalIdeal returns minimal generators of the ideal of the image of the curve under its adjoints of
// degree d - 3, which are the variables w0, w1, and so on. The genus must be at least 2.
func (c *Curve) CanonicalIdeal(ctx context.Context) (_ *ideal.Ideal, err error) {
	defer work.Catch(&err)
	forms := c.canonicalSystem(ctx)
	g := len(forms)
	if g < 2 {
		work.Rejectf("a canonical curve needs a genus of at least 2, and this curve has genus %d", g)
	}
	r := c.coordinates(g)
	gens := c.relations(ctx, beyond(ctx, r, 2, nil), forms)
	switch {
	case len(gens) == (g-1)*(g-2)/2: // a rational normal curve
	case g == 3:
		gens = c.relations(ctx, beyond(ctx, r, 4, nil), forms)
	default: // by Petri's theorem, cubics are all that can be missing
		if cubics := beyond(ctx, r, 3, gens); len(cubics.monomials) > 5*g-5 {
			gens = append(gens, c.relations(ctx, cubics, forms)...)
		}
	}
	return ideal.New(r, gens...), nil
}

// IsHyperelliptic reports whether the genus is at least 2 and the curve is, over an algebraic closure, a
// double cover of the line.
func (c *Curve) IsHyperelliptic(ctx context.Context) (_ bool, err error) {
	defer work.Catch(&err)
	g := c.requireIntegral(ctx)
	if g < 3 || g == c.ArithmeticGenus() {
		return g == 2, nil
	}
	// Otherwise the products span 3g - 3 dimensions, by Max Noether's theorem.
	forms := c.canonicalSystem(ctx)
	var products []*poly.Poly
	for i, f := range forms {
		for _, h := range forms[:i+1] {
			products = append(products, work.Must(poly.Product(ctx, f, h)))
		}
	}
	return len(c.independent(ctx, products)) == 2*g-1, nil
}
