package vectorfield

import (
	"context"
	"strings"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// highestPole is the highest power of a curve that may divide the denominator of an exponential factor.
const highestPole = 2

// DarbouxFunction is ∏ Curves[i]^Exponents[i] · exp(Exponential), with exponents in the base field.
type DarbouxFunction struct {
	Curves      []*poly.Poly
	Exponents   []field.Element
	Exponential *poly.Fraction
}

func (h *DarbouxFunction) String() string {
	var factors []string
	for i, f := range h.Curves {
		power := notation.Factor(f.String())
		if e := h.Exponents[i].String(); e != "1" {
			if _, isVariable := f.VarIndex(); !isVariable {
				power = "(" + f.String() + ")"
			}
			power += "^" + notation.Atom(e)
		}
		factors = append(factors, power)
	}
	if !h.Exponential.IsZero() {
		factors = append(factors, "exp("+h.Exponential.String()+")")
	}
	if len(factors) == 0 {
		return "1"
	}
	return strings.Join(factors, "*")
}

// DarbouxFirstIntegral returns a first integral built from the invariant curves of at most the given degree,
// or nil if there is none. Its exponential factor is exp(g/h), where no curve divides h more than twice
// and the degree of g passes that of h by at most the given degree.
func (d *Field) DarbouxFirstIntegral(ctx context.Context, degree int) (_ *DarbouxFunction, err error) {
	defer work.Catch(&err)
	if rational := work.Must(d.RationalFirstIntegral(ctx, degree)); rational != nil {
		k, h := d.Ring().Base(), &DarbouxFunction{Exponential: poly.FractionsOf(d.Ring()).Zero().(*poly.Fraction)}
		for i, f := range []*poly.Poly{rational.Num(), rational.Den()} {
			for _, g := range work.Must(factor.Of(ctx, f)).Factors {
				h.Curves, h.Exponents = append(h.Curves, g.Poly), append(h.Exponents, field.Int(k, (1-2*i)*g.Exponent))
			}
		}
		return h, nil
	}
	return d.darbouxFunction(ctx, degree, nil), nil
}

// DarbouxIntegratingFactor is like [Field.DarbouxFirstIntegral] for a function M that makes M·D free of
// divergence. It is an error if there is a rational first integral of at most the given degree.
func (d *Field) DarbouxIntegratingFactor(ctx context.Context, degree int) (_ *DarbouxFunction, err error) {
	defer work.Catch(&err)
	return d.darbouxFunction(ctx, degree, d.Divergence()), nil
}

// darbouxFunction solves D(log H) + offset = 0, where a nil offset asks for an H that is not constant.
// With the cofactors Kᵢ, and K that of h, the equation is linear in the exponents λᵢ and in g:
//
//	h·Σ λᵢ·Kᵢ + D(g) - K·g + h·offset = 0.
func (d *Field) darbouxFunction(ctx context.Context, degree int, offset *poly.Poly) *DarbouxFunction {
	r, curves := d.Ring(), work.Must(d.DarbouxPolynomials(ctx, degree, false))
	h := r.Int(1)
	for pole := 0; pole == 0 || pole <= highestPole && len(curves) > 0; pole++ {
		cofactor, _ := d.cofactor(ctx, h)
		var columns []*poly.Poly
		for _, f := range curves {
			columns = append(columns, product(ctx, h, f.Cofactor))
		}
		monomials := monomialsUpTo(h.Degree() + degree)
		for _, m := range monomials {
			columns = append(columns, d.apply(ctx, r.Monomial(m)).Sub(cofactor.MulMonomial(m)))
		}
		if offset != nil {
			columns = append(columns, product(ctx, h, offset))
		}
		for _, solution := range linearRelations(ctx, columns) {
			result := d.assemble(ctx, curves, solution, fromCoefficients(r, monomials, solution[len(curves):]), h)
			if offset == nil && (len(result.Curves) > 0 || !result.Exponential.IsZero()) {
				return result.withSimplestPower()
			}
			if offset != nil && !solution[len(columns)-1].IsZero() {
				return result
			}
		}
		for _, f := range curves {
			h = product(ctx, h, f.Curve)
		}
	}
	return nil
}

// linearRelations returns a basis of the relations among the polynomials. Each ends in a 1, the shortest first.
func linearRelations(ctx context.Context, polys []*poly.Poly) [][]field.Element {
	const mostEntries = 1 << 24
	degree := 0
	for _, f := range polys {
		degree = max(degree, f.Degree())
	}
	monomials := monomialsUpTo(degree)
	if len(monomials)*len(polys) > mostEntries {
		work.Failf(algebra.ErrTooLarge, "the search for an exponential factor needs a linear system in %d unknowns", len(polys))
	}
	return work.Must(matrix.Build(polys[0].Ring().Base(), len(monomials), len(polys), func(i, j int) field.Element {
		return polys[j].CoeffOf(monomials[i])
	}).PivotKernel(ctx)).Rows()
}

func (d *Field) assemble(ctx context.Context, curves []Darboux, exponents []field.Element, g, h *poly.Poly) *DarbouxFunction {
	g = g.Sub(h.Scale(g.CoeffOf(h.LeadingMonomial()))) // a multiple of h only scales the function
	result := &DarbouxFunction{Exponential: work.Must(poly.FractionsOf(d.Ring()).Quotient(ctx, g, h))}
	for i, f := range curves {
		if !exponents[i].IsZero() {
			result.Curves, result.Exponents = append(result.Curves, f.Curve), append(result.Exponents, exponents[i])
		}
	}
	return result
}

// withSimplestPower returns the power of h whose exponents are coprime integers, the first positive, if they
// are rational, and otherwise the power whose first exponent is 1.
func (h *DarbouxFunction) withSimplestPower() *DarbouxFunction {
	if len(h.Exponents) == 0 {
		return h
	}
	k, fractions := field.RingOf(h.Exponents[0]), h.Exponential.Parent()
	scale, denominator := field.Inv(k, h.Exponents[0]), integer.New(1)
	for _, e := range h.Exponents {
		if q, rational := field.QQ.Coerce(k.Mul(e, scale)); rational {
			denominator = integer.LCM(denominator, q.(integer.Rat).Den())
		}
	}
	scale = k.Mul(scale, k.FromInt(denominator))
	power := &DarbouxFunction{Curves: h.Curves, Exponential: fractions.Mul(h.Exponential, work.Must(field.Into(fractions, scale))).(*poly.Fraction)}
	for _, e := range h.Exponents {
		power.Exponents = append(power.Exponents, k.Mul(e, scale))
	}
	return power
}
