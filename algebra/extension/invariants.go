package extension

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Norm returns the product of the conjugates of a over the base of k.
func Norm(ctx context.Context, k field.Extension, a field.Element) (_ field.Element, err error) {
	defer work.Catch(&err)
	return upoly.Over(ctx, k.Base()).Resultant(k.Modulus(), upoly.Trim(k.Coordinates(a))), nil
}

// Trace returns the sum of the conjugates of a over the base of k.
func Trace(k field.Extension, a field.Element) field.Element {
	// By Euler's formula, the top coordinate of b is the trace of b/m′(z), where m is the modulus.
	different := k.FromCoordinates(upoly.Over(context.Background(), k.Base()).Derivative(k.Modulus()))
	return k.Coordinates(k.Mul(a, different))[k.Degree()-1]
}

// CharPoly returns the characteristic polynomial of a over the base of k.
func CharPoly(ctx context.Context, k field.Extension, a field.Element) (_ []field.Element, err error) {
	defer work.Catch(&err)
	r := upoly.Over(ctx, k)
	return r.Norm(r.Linear(a)), nil
}

// MinPoly returns the minimal polynomial of a over the base of k.
func MinPoly(ctx context.Context, k field.Extension, a field.Element) (_ []field.Element, err error) {
	defer work.Catch(&err)
	return upoly.Over(ctx, k.Base()).Squarefree(work.Must(CharPoly(ctx, k, a)))[0].Base, nil
}

// RelativeMinPoly returns the minimal polynomial of a over k.Ground().
func RelativeMinPoly(ctx context.Context, k Field, a field.Element) ([]field.Element, error) {
	if k.parts().relative {
		return k.parts().tower.MinPoly(ctx, a)
	}
	return MinPoly(ctx, k, a)
}

// RelativeCharPoly returns the characteristic polynomial of a over k.Ground().
func RelativeCharPoly(ctx context.Context, k Field, a field.Element) (_ []field.Element, err error) {
	defer work.Catch(&err)
	r, minimal := upoly.Over(ctx, k.Ground()), upoly.Poly(work.Must(RelativeMinPoly(ctx, k, a)))
	f := minimal
	for len(f) < len(k.DefiningPolynomial()) {
		f = r.Mul(f, minimal)
	}
	return f, nil
}

// RelativeNorm returns the norm of a down to k.Ground().
func RelativeNorm(ctx context.Context, k Field, a field.Element) (_ field.Element, err error) {
	defer work.Catch(&err)
	r := upoly.Over(ctx, k.Ground())
	return r.Resultant(r.Monic(k.DefiningPolynomial()), upoly.Trim(k.Expand(a))), nil
}

// RelativeTrace returns the trace of a down to k.Ground().
func RelativeTrace(k Field, a field.Element) field.Element {
	r := upoly.Over(context.Background(), k.Ground())
	f := r.Monic(k.DefiningPolynomial())
	return r.Coeff(r.MulMod(upoly.Trim(k.Expand(a)), r.Derivative(f), f), f.Degree()-1)
}
