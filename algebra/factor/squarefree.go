package factor

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// splitMonomial returns the powers of variables that divide f, and the rest of f.
func splitMonomial(f *poly.Poly) (powers []Power, rest *poly.Poly) {
	m := f.MonomialContent()
	for _, v := range m.Support() {
		powers = append(powers, Power{f.Ring().Var(v), int(m[v])})
	}
	return powers, f.DivMonomial(m)
}

func fromDense(r *poly.Ring, v int, dense []upoly.Power) (powers []Power) {
	for _, power := range dense {
		powers = append(powers, Power{r.FromDense(v, power.Base), power.Exponent})
	}
	return powers
}

// squarefreeParts returns coprime squarefree parts of f, over a perfect field, by Musser's method. For
// each variable in turn, the gcd of f with its derivative lacks one copy of each factor whose own derivative
// is not 0 and whose multiplicity p does not divide. What outlasts all variables is a p-th power.
func squarefreeParts(ctx context.Context, f *poly.Poly) []Power {
	parts, f := splitMonomial(f)
	r, support := f.Ring(), f.Support()
	if len(support) == 1 {
		return append(parts, fromDense(r, support[0], upoly.Over(ctx, r.Base()).Squarefree(f.Dense(support[0])))...)
	}
	for _, v := range support {
		rest := work.Must(poly.GCD(ctx, f, f.Derivative(v)))
		for remaining, e := quotient(ctx, f, rest), 1; !remaining.IsConstant(); e++ {
			higher := work.Must(poly.GCD(ctx, remaining, rest))
			if part := quotient(ctx, remaining, higher); !part.IsConstant() {
				parts = append(parts, Power{part, e})
			}
			remaining, rest = higher, quotient(ctx, rest, higher)
		}
		f = rest
	}
	if f.IsConstant() {
		return parts
	}
	return append(parts, ofPthPower(ctx, f, squarefreeParts)...)
}

// ofPthPower applies a method to a p-th power over a finite field, by way of its root.
func ofPthPower(ctx context.Context, f *poly.Poly, method func(context.Context, *poly.Poly) []Power) []Power {
	r := f.Ring()
	k := r.Base().(field.Finite)
	p, _ := k.Characteristic().Int()
	root := f.MapCoeffs(r, func(c field.Element) field.Element { return upoly.PthRoot(ctx, k, c) })
	powers := method(ctx, root.MapMonomials(r, func(m monomial.Monomial) monomial.Monomial {
		root := make(monomial.Monomial, len(m))
		for v, e := range m {
			root[v] = e / int32(p)
		}
		return root
	}))
	for i := range powers {
		powers[i].Exponent *= p
	}
	return powers
}
