package factor

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/real"
)

// isNumeric reports whether f is in one variable over AA, QQbar, or a real or complex field.
func isNumeric(f *poly.Poly) bool {
	numeric, _ := algebraic.IsNumeric(f.Ring().Base())
	return numeric && len(f.Support()) == 1
}

// numericFactors has a linear factor for each root, and over a real field a quadratic one for each conjugate pair.
func numericFactors(ctx context.Context, f *poly.Poly) Factorization {
	k, v := f.Ring().Base(), f.Support()[0]
	closure := k
	if r, ok := k.(real.Field); ok {
		closure = r.Complex()
	} else if k == algebraic.AA {
		closure = algebraic.QQbar
	}
	result := Factorization{Unit: f.LeadingCoeff()}
	for _, root := range work.Must(algebraic.Roots(ctx, f.Dense(v), closure)) {
		z := root.Value
		coeffs := []field.Element{closure.Neg(z), k.One()}
		if side := z.(real.Number).Approx(ctx, 64).Im.Sign(); side < 0 && closure != k {
			continue
		} else if side > 0 && closure != k {
			if a, ok := z.(algebraic.Number); ok {
				coeffs = []field.Element{a.Norm(), a.Re().Mul(algebraic.FromInt(-2)), k.One()}
			} else {
				coeffs = []field.Element{z.(real.Complex).Norm(), z.(real.Complex).Re.MulInt(-2), k.One()}
			}
		}
		for i, c := range coeffs {
			coeffs[i] = work.Must(field.Into(k, c))
		}
		result.Factors = append(result.Factors, Power{f.Ring().FromDense(v, coeffs), root.Multiplicity})
	}
	return result
}
