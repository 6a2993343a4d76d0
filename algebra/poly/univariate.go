package poly

import (
	"context"
	"math"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

// Cyclotomic returns the n-th cyclotomic polynomial in variable v.
func Cyclotomic(ctx context.Context, r *Ring, v, n int) (_ *Poly, err error) {
	defer work.Catch(&err)
	if n < 1 || n > maxDenseDegree {
		work.Rejectf("the index of a cyclotomic polynomial must be between 1 and %d, not %d", maxDenseDegree, n)
	}
	return r.FromDense(v, upoly.Over(ctx, r.base).FromIntegers(zpoly.Cyclotomic(ctx, n), integer.New(1))), nil
}

// Interpolate returns the polynomial of least degree in variable v, over a field, with the given values at
// the given distinct points.
func Interpolate(ctx context.Context, r *Ring, v int, points, values []field.Element) (_ *Poly, err error) {
	defer work.Catch(&err)
	if !r.base.IsField() {
		work.Rejectf("interpolation needs coefficients in a field, not in %v", r.base)
	}
	k, dense := r.base, upoly.Over(ctx, r.base)
	var f upoly.Poly
	nodes := dense.One()
	for i, a := range points {
		weight, ok := k.Div(k.Sub(values[i], dense.Eval(f, a)), dense.Eval(nodes, a))
		if !ok {
			work.Rejectf("the point %s is given twice", notation.Brief(a))
		}
		f, nodes = dense.Add(f, dense.Scale(nodes, weight)), dense.Mul(nodes, dense.Linear(a))
	}
	return r.FromDense(v, f), nil
}

// PowMod returns fⁿ modulo m, for polynomials in one variable. n may be negative over a field.
func PowMod(ctx context.Context, f *Poly, n integer.Int, m *Poly) (_ *Poly, err error) {
	defer work.Catch(&err)
	f.checkRing(m)
	if m.IsConstant() {
		work.Rejectf("the modulus must not be constant")
	}
	v, dense := m.Support()[0], upoly.Over(ctx, f.ring.base)
	modulus := m.Dense(v)
	base := dense.Rem(f.Dense(v), modulus)
	if n.Sign() < 0 {
		if !f.ring.base.IsField() {
			work.Rejectf("inverses modulo a polynomial need coefficients in a field, not in %v", f.ring.base)
		}
		var ok bool
		if base, ok = dense.InvMod(base, modulus); !ok {
			work.Failf(algebra.ErrDivisionByZero, "%s has no inverse modulo %s", notation.Brief(f), notation.Brief(m))
		}
	}
	return f.ring.FromDense(v, dense.PowMod(base, n.Abs(), modulus)), nil
}

// Valuation returns how many times p, which is not a constant, divides f, or [math.MaxInt] if f is 0.
func Valuation(ctx context.Context, f, p *Poly) (count int, err error) {
	defer work.Catch(&err)
	switch v, isVariable := p.VarIndex(); {
	case p.IsConstant():
		work.Rejectf("a valuation is taken at a polynomial that is not constant")
	case f.IsZero():
		return math.MaxInt, nil
	case isVariable:
		return int(f.MonomialContent()[v]), nil
	}
	for ; ; count++ {
		q, ok := work.Must2(ExactQuotient(ctx, f, p))
		if !ok {
			return count, nil
		}
		f = q
	}
}
