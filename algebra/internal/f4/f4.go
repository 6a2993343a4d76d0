// Package f4 computes Gröbner bases and normal forms over prime fields, on machine words, and over ℚ, from
// images modulo primes. It works on plain data: see [Poly] and [Ring]. Its functions unwind as package
// work describes, and never change their arguments.
//
// The parts, from the bottom:
//
//	layout, table     packed monomials and their hashing
//	sort              their order
//	basis, pairs      the monomials of the polynomials found so far, and the pairs still to treat
//	matrix            symbolic preprocessing, which knows no coefficients
//	sweep, echelon    linear algebra, on the kernels of package simd
//	engine, compact   Faugère's F4 loop, and its result
//	horner            normal forms in high degrees
//	quotient, fglm    zero-dimensional quotients, and the change of order in them
//	route, race       the choice among these for a given order
//	trace, rational   the replay of a computation for sixteen primes at once, and the lift to ℚ
//	exact, proof      arithmetic in ℚ itself: normal forms, and the proof of a lifted basis
package f4

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/simd"
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// Poly is a polynomial or an element of a free module. Its terms are sorted from the largest monomial,
// and no coefficient is zero. Residues are reduced.
type Poly[C any] struct {
	Exps   []int32 // for each term in turn, as many as the order has slots
	Coeffs []C
}

// Monomial returns the exponents of term i.
func (f Poly[C]) Monomial(i int) monomial.Monomial {
	n := len(f.Exps) / len(f.Coeffs)
	return f.Exps[i*n : (i+1)*n : (i+1)*n]
}

// Ring describes the monomials of a polynomial ring, or of a free module over one.
type Ring struct {
	// Order must be global. It has a slot for each variable, and in a module one for the component.
	Order monomial.Order
	// Weights are the positive degrees of the slots; that of the component is ignored. If nil, they are
	// those by which Order compares first, or else Order.Weights.
	Weights []int

	// In a module, slot Component holds the number of the basis vector, from 0. Order treats it as any
	// exponent, so position over term and term over position are just orders.
	Module    bool
	Component int
	// Shifts are the degrees of the basis vectors, or nil. They do not affect the order.
	Shifts []int
}

// Options adjust the computation of a basis. The zero value asks for the whole basis.
type Options struct {
	// Eliminate leaves out the elements that contain one of that many first variables. The order must
	// eliminate them.
	Eliminate int
	// Keep, if not nil, leaves out the elements whose leading monomial it refuses.
	Keep func(lead monomial.Monomial) bool
	// Truncate stops at MaxDegree. The input must be homogeneous.
	Truncate  bool
	MaxDegree int
	// Hilbert, if not empty, is the numerator of the Hilbert series of the quotient by a homogeneous ideal,
	// for the weights of the ring. It is trusted. Modules and other ideals ignore it.
	Hilbert staircase.Series
	// Proof rules out error by chance. Modulo a prime that takes a few times as long, and over ℚ much longer.
	Proof bool
}

// Basis returns the reduced Gröbner basis of what gens generate modulo the prime p < 2^63: monic, with the
// largest leading monomial first. It picks the method that suits the order. Without opt.Proof, each of
// its matrices has a chance below 2^-64 of missing an element.
func Basis(ctx context.Context, r Ring, p uint64, gens []Poly[uint64], opt Options) []Poly[uint64] {
	return CompactBasis(ctx, r, p, gens, opt).Elements(ctx)
}

// NormalForms returns the remainders of polys on division by basis, modulo the prime p. No term of one is
// a multiple of a leading monomial. They are unique if basis is a Gröbner basis, which need not be reduced.
func NormalForms(ctx context.Context, r Ring, p uint64, basis, polys []Poly[uint64]) []Poly[uint64] {
	if p >= simd.NarrowLimit {
		return newSession[uint64](ctx, modp.New(p), true).normalForms(newRing(r), nonzero(basis), polys)
	}
	s := newSession[uint32](ctx, modp.New(p), true)
	return convert[uint64](ctx, s.normalForms(newRing(r), convert[uint32](ctx, nonzero(basis)), convert[uint32](ctx, polys)))
}

func nonzero[C any](polys []Poly[C]) []Poly[C] {
	return slices.DeleteFunc(slices.Clone(polys), func(f Poly[C]) bool { return len(f.Coeffs) == 0 })
}

func convert[To, From simd.Word](ctx context.Context, polys []Poly[From]) []Poly[To] {
	out, terms := make([]Poly[To], len(polys)), 0
	for _, f := range polys {
		terms += len(f.Coeffs)
	}
	inPieces(ctx, len(polys), 2*terms/max(1, len(polys)), func(from, to int) {
		for i := from; i < to; i++ {
			out[i] = convertPoly[To](polys[i])
		}
	})
	return out
}

func convertPoly[To, From simd.Word](f Poly[From]) Poly[To] {
	coeffs := make([]To, len(f.Coeffs))
	for j, c := range f.Coeffs {
		coeffs[j] = To(c)
	}
	return Poly[To]{f.Exps, coeffs}
}

// Leads returns the leading monomials of nonzero polynomials.
func Leads[C any](polys []Poly[C]) []monomial.Monomial {
	leads := make([]monomial.Monomial, len(polys))
	for i, f := range polys {
		leads[i] = f.Monomial(0)
	}
	return leads
}

func expsOf[C any](polys []Poly[C]) [][]int32 {
	exps := make([][]int32, len(polys))
	for i, f := range polys {
		exps[i] = f.Exps
	}
	return exps
}

func coeffsOf[C any](polys []Poly[C]) [][]C {
	coeffs := make([][]C, len(polys))
	for i, f := range polys {
		coeffs[i] = f.Coeffs
	}
	return coeffs
}

func (o *Options) wants(lead monomial.Monomial) bool {
	return lead[:o.Eliminate].IsOne() && (o.Keep == nil || o.Keep(lead))
}

func wanted[C any](o *Options, basis []Poly[C]) []Poly[C] {
	return slices.DeleteFunc(basis, func(f Poly[C]) bool { return !o.wants(f.Monomial(0)) })
}
