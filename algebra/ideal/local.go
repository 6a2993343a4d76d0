package ideal

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// MoraDivide returns a unit, whose leading term is 1, with unit·f = Σ quotients[i]·divisors[i] + remainder.
// No leading monomial of a divisor divides that of the remainder. It serves every order, and under a global
// one it is [poly.Divide].
func MoraDivide(ctx context.Context, f *poly.Poly, divisors ...*poly.Poly) (quotients []*poly.Poly, remainder, unit *poly.Poly, err error) {
	defer work.Catch(&err)
	if f.Ring().Order().IsGlobal() {
		quotients, remainder, err = poly.Divide(ctx, f, divisors...)
		return quotients, remainder, f.Ring().Int(1), err
	}
	quotients, remainder, unit = groebner.MoraDivide(ctx, f, f.Ring().ImportAll(divisors))
	return quotients, remainder, unit, nil
}

func (a *Ideal) isMixed() bool { return !a.Ring().Order().IsGlobal() && !a.Ring().Order().IsLocal() }

// ringOfPoint returns the ring of a over a field that holds the coordinates, and the point there. A nil
// point is the origin.
func (a *Ideal) ringOfPoint(point []field.Element) (*poly.Ring, []field.Element) {
	r := a.Ring()
	if point == nil {
		return r, slices.Repeat([]field.Element{r.Base().Zero()}, r.NumVars())
	}
	if len(point) != r.NumVars() {
		work.Rejectf("a point of %v has %d coordinates, not %d", r, r.NumVars(), len(point))
	}
	if slices.ContainsFunc(point, func(c field.Element) bool { return !c.IsZero() }) {
		a.requireGlobal("a point other than the origin")
	}
	k, point := work.Must2(field.Unify(append([]field.Element{r.Base().One()}, point...)...))
	return r.WithBase(k), point[1:]
}

// translate returns f(x + point) in r, for each polynomial.
func translate(ctx context.Context, r *poly.Ring, polys []*poly.Poly, point []field.Element) []*poly.Poly {
	values := r.Vars()
	for v, c := range point {
		values[v] = values[v].Add(r.Constant(c))
	}
	return mapSlice(r.ImportAll(polys), func(f *poly.Poly) *poly.Poly { return work.Must(poly.Compose(ctx, f, r, values)) })
}

// Localize returns a with a point moved to the origin, under the order negdegrevlex. The dimension, degree
// and vector space dimension of the result are the local dimension, multiplicity and length at the point.
// A nil point is the origin, and coordinates in a larger field move the result there.
func (a *Ideal) Localize(ctx context.Context, point []field.Element) (_ *Ideal, err error) {
	defer work.Catch(&err)
	if point == nil {
		return a.In(groebner.Local(a.Ring()))
	}
	r, point := a.ringOfPoint(point)
	return New(groebner.Local(r), translate(ctx, groebner.Graded(r), a.core.Gens(), point)...), nil
}

// TangentCone returns the ideal of the lowest forms of the elements of a at a point, as a cone with its
// vertex there. A nil point is the origin.
func (a *Ideal) TangentCone(ctx context.Context, point []field.Element) (_ *Ideal, err error) {
	defer work.Catch(&err)
	local := work.Must(a.Localize(ctx, point))
	if local.core.IsOne(ctx) {
		work.Rejectf("the point is not on the variety, so there is no tangent cone")
	}
	r, point := a.ringOfPoint(point)
	forms := mapSlice(local.core.Basis(ctx).Polys(ctx), func(f *poly.Poly) *poly.Poly { return f.HomogeneousPart(f.LowDegree()) })
	return wrap(groebner.New(r, translate(ctx, r, forms, mapSlice(point, r.Base().Neg))...).Reduced(ctx)), nil
}

// LengthAt returns the length of the quotient ring localized at a prime. It is 0 unless the prime contains
// a, and then finite only if the prime is minimal over a.
func (a *Ideal) LengthAt(ctx context.Context, prime *Ideal) (_ integer.Int, finite bool, err error) {
	defer work.Catch(&err)
	prime = work.Must(prime.In(a.Ring()))
	if !work.Must(prime.IsPrime(ctx)) {
		work.Rejectf("a ring is localized at a prime ideal, and the ideal given is not prime")
	}
	if !prime.core.Includes(ctx, a.core) {
		return integer.Int{}, true, nil
	}
	for _, c := range work.Must(a.PrimaryDecomposition(ctx)) {
		if !c.Embedded && c.Prime.core.Equal(ctx, prime.core) {
			return c.Multiplicity, true, nil
		}
	}
	return integer.Int{}, false, nil
}

// MilnorNumber returns the length at a point of the ideal of the partial derivatives of f. It is finite
// unless the point is a critical point that is not isolated. A nil point is the origin.
func MilnorNumber(ctx context.Context, f *poly.Poly, point []field.Element) (_ integer.Int, finite bool, err error) {
	defer work.Catch(&err)
	return work.Must(New(f.Ring(), f.Gradient()...).Localize(ctx, point)).VectorSpaceDimension(ctx)
}

// TjurinaNumber is [MilnorNumber] with f added to the ideal. It is finite unless the point is a singular
// point of the hypersurface that is not isolated.
func TjurinaNumber(ctx context.Context, f *poly.Poly, point []field.Element) (_ integer.Int, finite bool, err error) {
	defer work.Catch(&err)
	return work.Must(New(f.Ring(), append(f.Gradient(), f)...).Localize(ctx, point)).VectorSpaceDimension(ctx)
}
