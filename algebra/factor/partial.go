package factor

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// PartialFractions writes a rational function of one variable as a polynomial plus fractions n/pᵉ, where p is
// irreducible and n has a lower degree than p. They come in the order of [Of], and then by increasing e.
func PartialFractions(ctx context.Context, a *poly.Fraction) (whole *poly.Poly, parts []*poly.Fraction, err error) {
	defer work.Catch(&err)
	k := a.Parent().(*poly.Fractions)
	r, support := k.Ring(), a.Num().Degrees().LCM(a.Den().Degrees()).Support()
	if len(support) > 1 {
		work.Rejectf("partial fractions are for functions of one variable, not %d", len(support))
	}
	if a.Den().IsOne() {
		return a.Num(), nil, nil
	}
	v, dense := support[0], upoly.Over(ctx, r.Base())
	den := a.Den().Dense(v)
	q, num := dense.DivRem(a.Num().Dense(v), den)
	for _, power := range work.Must(Of(ctx, a.Den())).Factors {
		p := power.Poly.Monic()
		modulus := p.Pow(power.Exponent).Dense(v)
		inverse, _ := dense.InvMod(dense.Div(den, modulus), modulus)
		rest, first := dense.MulMod(num, inverse, modulus), len(parts)
		for e := power.Exponent; e > 0; e-- {
			var digit []field.Element
			if rest, digit = dense.DivRem(rest, p.Dense(v)); len(digit) > 0 {
				parts = append(parts, work.Must(k.Quotient(ctx, r.FromDense(v, digit), p.Pow(e))))
			}
		}
		slices.Reverse(parts[first:])
	}
	return r.FromDense(v, q), parts, nil
}
