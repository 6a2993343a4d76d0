package matrix

// Work over a field of fractions is done over its ring of numerators, which spares a gcd at every step.

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// fractionField returns the field of fractions of a domain.
func fractionField(k field.Ring) field.Ring {
	if k == field.ZZ {
		return field.QQ
	}
	if r, ok := k.(*poly.Ring); ok && isDomain(r) {
		return poly.FractionsOf(r)
	}
	if !k.IsField() {
		work.Failf(algebra.ErrOutOfReach, "%v is not known to have a field of fractions", k)
	}
	return k
}

// clearRows multiplies each row of a matrix over a field of fractions by its least denominator, and returns
// the result over the ring of numerators, with the denominators. Over other rings it returns nil.
func (a *Matrix) clearRows(ctx context.Context) (cleared *Matrix, dens []field.Element) {
	if k, ok := a.ring.(*poly.Fractions); ok {
		dens = make([]field.Element, a.rows)
		for i := range dens {
			den := k.Ring().Int(1)
			for _, c := range a.Row(i) {
				den = work.Must(poly.LCM(ctx, den, c.(*poly.Fraction).Den()))
			}
			dens[i] = den
		}
		return Build(k.Ring(), a.rows, a.cols, func(i, j int) field.Element {
			c := a.At(i, j).(*poly.Fraction)
			return c.Num().Mul(dens[i].(*poly.Poly).Quo(c.Den()))
		}), dens
	}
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
	if f, ok := num.(*poly.Poly); ok {
		return work.Must(k.(*poly.Fractions).Quotient(ctx, f, den.(*poly.Poly)))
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
func (a *Matrix) primitiveRows(ctx context.Context) *Matrix {
	rows := a.Rows()
	for _, row := range rows {
		gcd := a.ring.Zero().(*poly.Poly)
		for _, f := range row {
			gcd = work.Must(poly.GCD(ctx, gcd, f.(*poly.Poly)))
		}
		for j, f := range row {
			row[j] = f.(*poly.Poly).Quo(gcd)
		}
	}
	return ofRows(a.ring, a.cols, rows)
}
