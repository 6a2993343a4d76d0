package hilbert

import (
	"context"
	"math/rand/v2"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/reduce"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// finiteImage maps a matrix into a large prime field by a random homomorphism, which may fail to be defined
// on it. Over a field that has no such homomorphisms, it returns the matrix itself.
func finiteImage(ctx context.Context, a *matrix.Matrix, rng *rand.Rand) (_ *matrix.Matrix, ok bool) {
	k := a.Ring()
	var parameters []field.Element
	if fraction, isFraction := k.One().(*poly.Fraction); isFraction {
		k, parameters = fraction.Num().Ring().Base(), make([]field.Element, fraction.Num().Ring().NumVars())
	}
	if !reduce.Applies(k) {
		return a, true
	}
	p := modp.NewPrimes(rng, 61).Next().P
	prime := work.Must(field.NewPrime(integer.FromUint64(p)))
	reduction, ok := reduce.At(ctx, k, p)
	if !ok || len(reduction.Roots(ctx)) == 0 {
		return nil, false
	}
	root := reduction.Roots(ctx)[0]
	for i := range parameters {
		parameters[i] = field.Random(prime, rng)
	}
	constant := func(c field.Element) field.Element {
		coordinates, defined := reduction.Coordinates(c)
		ok = ok && defined
		return prime.FromWord(reduction.PolyEval(coordinates, root))
	}
	polynomial := func(f *poly.Poly) field.Element {
		return f.MapCoeffs(f.Ring().WithBase(prime), constant).At(parameters...)
	}
	images := a.Map(prime, func(c field.Element) field.Element {
		fraction, isFraction := c.(*poly.Fraction)
		if !isFraction {
			return constant(c)
		}
		quotient, defined := prime.Div(polynomial(fraction.Num()), polynomial(fraction.Den()))
		if ok = ok && defined; !ok {
			return prime.Zero()
		}
		return quotient
	})
	return images, ok
}
