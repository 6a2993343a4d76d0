package solve

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/real"
)

// Factor is [factor.Of], and also factors polynomials in one variable over the fields that pass
// [algebraic.IsNumeric], from their roots. Linear factors then come first, by decreasing root.
func Factor(ctx context.Context, f *poly.Poly) (_ factor.Factorization, err error) {
	defer work.Catch(&err)
	r, k, support := f.Ring(), f.Ring().Base(), f.Support()
	numeric, isReal := algebraic.IsNumeric(k)
	if !numeric || len(support) == 0 {
		return factor.Of(ctx, f)
	}
	if len(support) > 1 {
		work.Failf(algebra.ErrOutOfReach, "over %v only polynomials in one variable are factored; for several, use the absolute factorization over QQ", k)
	}
	v, result := support[0], factor.Factorization{Unit: f.LeadingCoeff()}
	if field.IsOne(k, result.Unit) {
		result.Unit = field.ZZ.One() // so that it is not shown as a decimal
	}
	add := func(multiplicity int, coeffs ...field.Element) {
		result.Factors = append(result.Factors, factor.Power{Poly: r.FromDense(v, append(coeffs, k.One())), Exponent: multiplicity})
	}
	roots := work.Must(algebraic.Roots(ctx, f.Dense(v), k))
	for _, root := range slices.Backward(roots) {
		add(root.Multiplicity, k.Neg(root.Value))
	}
	if !isReal {
		return result, nil
	}
	closure := field.Ring(algebraic.QQbar)
	if approximate, ok := k.(real.Field); ok {
		closure = approximate.Complex()
	}
	for _, root := range work.Must(algebraic.Roots(ctx, f.Dense(v), closure))[len(roots):] {
		var (
			re, im  field.Element
			isUpper bool
		)
		switch z := root.Value.(type) {
		case algebraic.Number:
			re, im, isUpper = z.Re(), z.Im(), z.Im().Sign(ctx) > 0
		case real.Complex:
			re, im, isUpper = z.Re, z.Im, z.Im.Value().Sign() > 0
		}
		if isUpper {
			re, im = work.Must(field.Into(k, re)), work.Must(field.Into(k, im))
			add(root.Multiplicity, k.Add(k.Mul(re, re), k.Mul(im, im)), k.Neg(k.Add(re, re)))
		}
	}
	degree := 0
	for _, power := range result.Factors {
		degree += power.Exponent * power.Poly.Degree()
	}
	if degree != f.Degree() {
		work.Failf(algebra.ErrOutOfReach, "the precision of %v is too low to pair the complex roots", k)
	}
	return result, nil
}
