// Package ideal provides ideals of polynomial rings over a field: Gröbner bases, arithmetic, Hilbert
// series, primary decomposition, quotient rings and ring maps.
//
// In characteristic zero, bases are found modulo random primes and confirmed modulo another, so there is
// a very small chance that one is wrong. [Ideal.ProvedBasis] takes no chance.
//
// Under an order that is not global, an ideal belongs to the ring in which the polynomials with leading
// monomial 1 are units, and its basis is a standard basis. For a local order that is the local ring at the origin.
package ideal

import (
	"context"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Ideal is an ideal of a polynomial ring, given by generators. It remembers what is computed about it.
// Polynomials given to its methods move into its ring by the names of their variables.
type Ideal struct {
	core       *groebner.Ideal
	components work.Cache[[]Component]
	primes     work.Cache[[]*Ideal] // the minimal ones
	radical    work.Cache[*Ideal]
}

// New returns the ideal of r with the given generators. It panics as [poly.Ring.Import] does if one has
// no image in r.
func New(r *poly.Ring, gens ...*poly.Poly) *Ideal { return wrap(groebner.New(r, gens...)) }

func wrap(core *groebner.Ideal) *Ideal { return &Ideal{core: core} }

// Ring returns the ring of a.
func (a *Ideal) Ring() *poly.Ring { return a.core.Ring() }

// Gens returns the generators.
func (a *Ideal) Gens() []*poly.Poly { return slices.Clone(a.core.Gens()) }

// String returns text such as "ideal(x^2, y - 1)".
func (a *Ideal) String() string {
	if len(a.core.Gens()) == 0 {
		return "ideal(0)"
	}
	return "ideal(" + strings.Join(mapSlice(a.core.Gens(), (*poly.Poly).String), ", ") + ")"
}

// In returns the ideal that the generators of a generate in another ring.
func (a *Ideal) In(r *poly.Ring) (_ *Ideal, err error) {
	defer work.Catch(&err)
	switch {
	case r.Same(a.Ring()):
		return a, nil
	case r.NumVars() == a.Ring().NumVars() && r.Same(a.Ring().WithOrder(r.Order())):
		return wrap(a.core.WithOrder(r.Order())), nil
	}
	return New(r, a.core.Gens()...), nil
}

// Basis returns the reduced Gröbner basis under the order of the ring: monic, with the largest leading
// monomial first. That of the zero ideal is empty.
func (a *Ideal) Basis(ctx context.Context) ([]*poly.Poly, error) {
	return a.BasisUnder(ctx, a.Ring().Order())
}

// BasisUnder is [Ideal.Basis] for another order. The result lies in the ring with that order.
func (a *Ideal) BasisUnder(ctx context.Context, order monomial.Order) (_ []*poly.Poly, err error) {
	defer work.Catch(&err)
	if order.Len() != a.Ring().NumVars() {
		work.Failf(algebra.ErrMismatch, "the order %v is for %d variables, but there are %d", order, order.Len(), a.Ring().NumVars())
	}
	return a.core.BasisUnder(ctx, order).Polys(ctx), nil
}

// ProvedBasis is [Ideal.Basis] with no chance of error. In characteristic zero it can take much longer.
func (a *Ideal) ProvedBasis(ctx context.Context) (_ []*poly.Poly, err error) {
	defer work.Catch(&err)
	return a.core.ProvedBasis(ctx).Polys(ctx), nil
}

// BasisView is a reduced Gröbner basis whose elements are made as they are asked for. Over a prime field,
// a large one takes far less memory than its polynomials.
type BasisView struct{ core *groebner.Basis }

// BasisView returns what [Ideal.Basis] does, or with proof what [Ideal.ProvedBasis] does, as a view.
func (a *Ideal) BasisView(ctx context.Context, proof bool) (_ BasisView, err error) {
	defer work.Catch(&err)
	if proof {
		return BasisView{a.core.ProvedBasis(ctx)}, nil
	}
	return BasisView{a.core.Basis(ctx)}, nil
}

// Len returns the number of elements.
func (v BasisView) Len() int { return v.core.Len() }

// At returns element i.
func (v BasisView) At(i int) *poly.Poly { return v.core.At(i) }

// Initial returns the ideal of the leading monomials of the elements of a.
func (a *Ideal) Initial(ctx context.Context) (_ *Ideal, err error) {
	defer work.Catch(&err)
	return New(a.Ring(), mapSlice(a.core.Basis(ctx).Leading(), a.Ring().Monomial)...), nil
}

// Reduce returns the normal form of f. Under an order that is not global, an ideal of positive dimension
// has none, and the result is the remainder of [MoraDivide] by its basis.
func (a *Ideal) Reduce(ctx context.Context, f *poly.Poly) (_ *poly.Poly, err error) {
	defer work.Catch(&err)
	return a.core.Basis(ctx).Reduce(ctx, f)[0], nil
}

// ReduceAll returns the normal form of each polynomial, sharing the work.
func (a *Ideal) ReduceAll(ctx context.Context, polys []*poly.Poly) (_ []*poly.Poly, err error) {
	defer work.Catch(&err)
	return a.core.Basis(ctx).Reduce(ctx, polys...), nil
}

// Contains reports whether all the polynomials are in a.
func (a *Ideal) Contains(ctx context.Context, polys ...*poly.Poly) (_ bool, err error) {
	defer work.Catch(&err)
	return a.core.ContainsExactly(ctx, polys...), nil
}

// RadicalContains reports whether a power of f is in a.
func (a *Ideal) RadicalContains(ctx context.Context, f *poly.Poly) (_ bool, err error) {
	defer work.Catch(&err)
	return a.core.RadicalContains(ctx, f), nil
}

// Includes reports whether b is a subset of a.
func (a *Ideal) Includes(ctx context.Context, b *Ideal) (_ bool, err error) {
	defer work.Catch(&err)
	return a.core.ContainsExactly(ctx, a.beside(b).Gens()...), nil
}

// Equal reports whether a and b have the same elements.
func (a *Ideal) Equal(ctx context.Context, b *Ideal) (_ bool, err error) {
	defer work.Catch(&err)
	return a.core.Equal(ctx, a.beside(b)), nil
}

// beside returns b as an ideal of the ring of a.
func (a *Ideal) beside(b *Ideal) *groebner.Ideal { return work.Must(b.In(a.Ring())).core }

// IsZeroIdeal reports whether a is zero. Under the name IsZero an ideal would pass for a [field.Element].
func (a *Ideal) IsZeroIdeal() bool { return a.core.IsZero() }

// IsOne reports whether a is the whole ring.
func (a *Ideal) IsOne(ctx context.Context) (_ bool, err error) {
	defer work.Catch(&err)
	return a.core.IsOne(ctx), nil
}

// IsHomogeneous reports whether a can be generated by forms; nil weights are all 1.
func (a *Ideal) IsHomogeneous(ctx context.Context, weights []int) (_ bool, err error) {
	defer work.Catch(&err)
	a.checkWeights(weights)
	return a.core.IsHomogeneous(ctx, weights), nil
}

// Dimension returns the Krull dimension of the quotient ring, or -1 if a is the whole ring. Under
// a mixed order it is the number of variables less the height of a, which may be more.
func (a *Ideal) Dimension(ctx context.Context) (_ int, err error) {
	defer work.Catch(&err)
	return a.core.Dimension(ctx), nil
}

// IndependentSet returns a largest set of variables in which a has no polynomial but zero.
func (a *Ideal) IndependentSet(ctx context.Context) (_ []int, err error) {
	defer work.Catch(&err)
	sets := staircase.IndependentSets(ctx, a.core.Basis(ctx).Leading(), a.Ring().NumVars(), 1)
	if len(sets) == 0 {
		work.Rejectf("the ideal is the whole ring, so no set of variables is independent")
	}
	return sets[0], nil
}

// VectorSpaceDimension returns the dimension of the quotient ring over the field, if that is finite.
func (a *Ideal) VectorSpaceDimension(ctx context.Context) (_ integer.Int, finite bool, err error) {
	defer work.Catch(&err)
	if a.core.Dimension(ctx) > 0 {
		return integer.Int{}, false, nil
	}
	return a.core.Degree(ctx), true, nil
}

// NormalBasis returns the monomials that lead no element of a, largest first. They are a basis of the
// quotient ring, which must have finite dimension.
func (a *Ideal) NormalBasis(ctx context.Context) (_ []monomial.Monomial, err error) {
	defer work.Catch(&err)
	if d := a.core.Dimension(ctx); d > 0 {
		work.Rejectf("the normal basis is infinite, because the ideal has dimension %d; ask for one degree of it", d)
	}
	standard := a.core.Basis(ctx).Standard(ctx)
	slices.Reverse(standard)
	return standard, nil
}

// NormalBasisOfDegree returns the monomials of one degree that lead no element of a, largest first. The
// degree is weighted as the order is.
func (a *Ideal) NormalBasisOfDegree(ctx context.Context, degree int) (_ []monomial.Monomial, err error) {
	defer work.Catch(&err)
	order := a.Ring().Order()
	standard := staircase.OfWeight(ctx, a.core.Basis(ctx).Leading(), a.weightsOrOnes(order.Weights()), degree)
	slices.SortFunc(standard, func(m, n monomial.Monomial) int { return order.Compare(n, m) })
	return standard, nil
}

func mapSlice[S, T any](values []S, image func(S) T) []T {
	images := make([]T, len(values))
	for i, v := range values {
		images[i] = image(v)
	}
	return images
}
