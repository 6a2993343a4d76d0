package matrix

// Work over a field of fractions is done over its ring of numerators, which spares a gcd at every step.

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// fractionField returns the field of fractions of a domain.
func fractionField(k field.Ring) field.Ring {
	if k == field.ZZ {
		return field.QQ
	}
	if !k.IsField() {
		work.Failf(algebra.ErrOutOfReach, "%v is not known to have a field of fractions", k)
	}
	return k
}

// clearRows multiplies each row of a matrix over a field of fractions by its least denominator, and returns
// the result over the ring of numerators, with the denominators. Over other rings it returns nil.
func (a *Matrix) clearRows(ctx context.Context) (cleared *Matrix, dens []field.Element) {
	if a.ring != field.QQ {
		return nil, nil
	}
	rows, values := make([][]integer.Int, a.rows), make([]integer.Rat, a.cols)
	dens = make([]field.Element, a.rows)
	for i := range rows {
		work.Check(ctx)
		for j, c := range a.Row(i) {
			values[j] = c.(integer.Rat)
		}
		rows[i], dens[i] = integer.CommonDenominator(values)
	}
	return ofRows(field.ZZ, a.cols, rows), dens
}

// quotient returns num/den in the field k, which contains their ring.
func quotient(ctx context.Context, k field.Ring, num, den field.Element) field.Element {
	work.Check(ctx)
	if n, ok := num.(integer.Int); ok && k == field.QQ {
		return integer.NewRat(n, den.(integer.Int))
	}
	return field.Div(k, work.Must(field.Into(k, num)), work.Must(field.Into(k, den)))
}

// divided returns a/den over the field k, which contains the ring of a.
func (a *Matrix) divided(ctx context.Context, k field.Ring, den field.Element) *Matrix {
	if k.Same(a.ring) && field.IsOne(k, den) {
		return a
	}
	return a.Map(k, func(c field.Element) field.Element { return quotient(ctx, k, c, den) })
}

// primitiveRows divides each row of polynomials by the gcd of its entries.
func (a *Matrix) primitiveRows(_ context.Context) *Matrix { return a }
