// Package vectorfield studies polynomial vector fields a·∂/∂x + b·∂/∂y on the plane: their singular
// points, invariant algebraic curves and first integrals.
//
// A curve f = 0 is invariant under D when D(f) = K·f for a polynomial K, its cofactor. Such an f is also
// called a Darboux polynomial.
package vectorfield

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Field is a polynomial vector field that is not zero.
type Field struct{ a, b *poly.Poly }

// New returns a·∂/∂x + b·∂/∂y, for polynomials of one ring in two variables over a field of characteristic
// zero. Integer coefficients move to QQ.
func New(a, b *poly.Poly) (_ *Field, err error) {
	defer work.Catch(&err)
	r := a.Ring()
	if r.Base() == field.ZZ {
		r = r.WithBase(field.QQ)
	}
	switch k := r.Base(); {
	case r.NumVars() != 2:
		work.Rejectf("a vector field on the plane needs a ring in 2 variables, but %v has %d", r, r.NumVars())
	case !k.IsField() || !k.Characteristic().IsZero():
		work.Rejectf("a vector field needs coefficients in a field of characteristic 0, not in %v", k)
	case !r.Order().IsGlobal():
		work.Rejectf("a vector field needs a ring with a global order, not %v", r.Order())
	case a.IsZero() && b.IsZero():
		work.Rejectf("the vector field is zero, so every curve is invariant and every point is singular")
	}
	return &Field{r.Import(a), r.Import(b)}, nil
}

// Ring returns the ring of the components.
func (d *Field) Ring() *poly.Ring { return d.a.Ring() }

// Components returns a and b.
func (d *Field) Components() (a, b *poly.Poly) { return d.a, d.b }

func (d *Field) String() string { return fmt.Sprintf("VectorField(%v, %v)", d.a, d.b) }

// Degree returns the larger of the degrees of a and b.
func (d *Field) Degree() int { return max(d.a.Degree(), d.b.Degree()) }

// Divergence returns ∂a/∂x + ∂b/∂y.
func (d *Field) Divergence() *poly.Poly { return d.a.Derivative(0).Add(d.b.Derivative(1)) }

// directions returns y·aₙ - x·bₙ, whose zeros are the singular points at infinity unless it vanishes.
func (d *Field) directions() *poly.Poly {
	r, n := d.Ring(), d.Degree()
	return r.Var(1).Mul(d.a.HomogeneousPart(n)).Sub(r.Var(0).Mul(d.b.HomogeneousPart(n)))
}

// FixesInfinity reports whether the line at infinity is invariant.
func (d *Field) FixesInfinity() bool { return !d.directions().IsZero() }

// Apply returns D(f).
func (d *Field) Apply(ctx context.Context, f *poly.Poly) (_ *poly.Poly, err error) {
	defer work.Catch(&err)
	return d.apply(ctx, d.Ring().Import(f)), nil
}

func (d *Field) apply(ctx context.Context, f *poly.Poly) *poly.Poly {
	return product(ctx, d.a, f.Derivative(0)).Add(product(ctx, d.b, f.Derivative(1)))
}

func product(ctx context.Context, f *poly.Poly, others ...*poly.Poly) *poly.Poly {
	return work.Must(poly.Product(ctx, f, others...))
}

// ApplyToFraction returns D(h) for a rational function.
func (d *Field) ApplyToFraction(ctx context.Context, h *poly.Fraction) (_ *poly.Fraction, err error) {
	defer work.Catch(&err)
	f, g := d.Ring().Import(h.Num()), d.Ring().Import(h.Den())
	top := product(ctx, d.apply(ctx, f), g).Sub(product(ctx, f, d.apply(ctx, g)))
	return poly.FractionsOf(d.Ring()).Quotient(ctx, top, product(ctx, g, g))
}

// Cofactor returns D(f)/f. It is an error if f is not invariant.
func (d *Field) Cofactor(ctx context.Context, f *poly.Poly) (_ *poly.Poly, err error) {
	defer work.Catch(&err)
	cofactor, invariant := d.cofactor(ctx, d.nonzero(f))
	if !invariant {
		work.Rejectf("the curve %s is not invariant: it does not divide its derivative along the field", notation.Brief(f))
	}
	return cofactor, nil
}

// IsInvariant reports whether f divides D(f).
func (d *Field) IsInvariant(ctx context.Context, f *poly.Poly) (invariant bool, err error) {
	defer work.Catch(&err)
	_, invariant = d.cofactor(ctx, d.nonzero(f))
	return invariant, nil
}

func (d *Field) cofactor(ctx context.Context, f *poly.Poly) (*poly.Poly, bool) {
	return work.Must2(poly.ExactQuotient(ctx, d.apply(ctx, f), f))
}

func (d *Field) nonzero(f *poly.Poly) *poly.Poly {
	if f.IsZero() {
		work.Rejectf("the zero polynomial defines no curve")
	}
	return d.Ring().Import(f)
}

// LargestInvariantFactor returns the monic factor of h of highest degree that is invariant. Every invariant
// factor of h divides D(h) too, and any other loses a power in their gcd.
func (d *Field) LargestInvariantFactor(ctx context.Context, h *poly.Poly) (_ *poly.Poly, err error) {
	defer work.Catch(&err)
	for h = d.nonzero(h); ; {
		common := work.Must(poly.GCD(ctx, h, d.apply(ctx, h)))
		if common.Degree() == h.Degree() {
			return common, nil
		}
		h = common
	}
}

// primitive returns the field with coprime components that has the same trajectories, and the factor removed.
func (d *Field) primitive(ctx context.Context) (*Field, *poly.Poly) {
	common := work.Must(poly.GCD(ctx, d.a, d.b))
	return &Field{d.a.Quo(common), d.b.Quo(common)}, common
}

// monomialsUpTo lists the monomials of degree at most d, by increasing degree and then by increasing power of x.
func monomialsUpTo(d int) (monomials []monomial.Monomial) {
	for degree := range int32(d + 1) {
		for i := range degree + 1 {
			monomials = append(monomials, monomial.Monomial{i, degree - i})
		}
	}
	return monomials
}

// fromCoefficients returns the polynomial with the given coefficients on [monomialsUpTo].
func fromCoefficients(r *poly.Ring, monomials []monomial.Monomial, coeffs []field.Element) *poly.Poly {
	terms := r.NewBuilder(len(monomials))
	for i, m := range monomials {
		terms.Add(coeffs[i], m)
	}
	return terms.Poly()
}
