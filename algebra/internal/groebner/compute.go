// Package groebner is the one way from polynomials to the Gröbner engines, and holds the operations on
// ideals that rest on them. Its functions unwind on errors; package ideal is their public face.
package groebner

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/f4"
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Options adjust [Compute].
type Options struct {
	// Proof rules out the small chance that a basis found modulo primes is wrong.
	Proof bool
	// Drop keeps only the elements free of the first Drop variables, which the order must eliminate.
	Drop int
	// Keep, if not nil, keeps only the elements whose leading monomial it accepts.
	Keep func(lead monomial.Monomial) bool
	// Hilbert, if known, is the numerator of the Hilbert series of homogeneous generators. It saves time.
	Hilbert staircase.Series
	// MaxDegree, if positive, allows the elements of higher degree to be left out. The generators must be
	// homogeneous.
	MaxDegree int
}

// Compute returns the reduced Gröbner basis of gens in r: monic, largest leading monomial first. Under
// an order that is not global it returns a standard basis.
func Compute(ctx context.Context, r *poly.Ring, gens []*poly.Poly, options Options) []*poly.Poly {
	requireField(r)
	gens = slices.DeleteFunc(r.ImportAll(gens), (*poly.Poly).IsZero)
	if !r.Order().IsGlobal() {
		return options.filter(standardBasis(ctx, r, gens, options.Proof))
	}
	if slices.ContainsFunc(gens, (*poly.Poly).IsConstant) {
		return options.filter([]*poly.Poly{r.Int(1)})
	}
	if len(gens) <= 1 {
		return options.filter(mapSlice(gens, (*poly.Poly).Monic))
	}
	engine, tuned := f4.Ring{Order: r.Order()}, f4.Options{Eliminate: options.Drop, Keep: options.Keep, Hilbert: options.Hilbert, Proof: options.Proof}
	tuned.Truncate, tuned.MaxDegree = options.MaxDegree > 0, options.MaxDegree
	if _, p, ok := field.WordPrime(r.Base()); ok {
		return FromWords(r, f4.Basis(ctx, engine, p, Words(gens...), tuned))
	}
	if r.Base() == field.QQ {
		return FromRationals(r, f4.BasisQQ(ctx, engine, Rationals(gens...), tuned))
	}
	if descent, ok := Descend(r); ok {
		return options.filter(descent.compute(ctx, gens, Options{Proof: options.Proof, Drop: options.Drop}))
	}
	return options.filter(Buchberger(ctx, r, gens))
}

func requireField(r *poly.Ring) {
	if _, rounded := r.Base().(interface{ Prec() int }); rounded {
		work.Failf(algebra.ErrOutOfReach, "Gröbner bases need exact coefficients, and those of %v are rounded; use change_ring to move to QQ or a number field", r.Base())
	}
	if !r.Base().IsField() {
		work.Failf(algebra.ErrOutOfReach, "Gröbner bases need coefficients in a field, and %v is not one; use change_ring to move to a field such as QQ", r.Base())
	}
}

func (o Options) filter(basis []*poly.Poly) []*poly.Poly {
	return slices.DeleteFunc(basis, func(f *poly.Poly) bool {
		return !f.LeadingMonomial()[:o.Drop].IsOne() || o.Keep != nil && !o.Keep(f.LeadingMonomial())
	})
}

// Graded returns r with the degree reverse lexicographic order, under which bases are cheapest.
func Graded(r *poly.Ring) *poly.Ring {
	return r.WithOrder(monomial.NewOrder(monomial.DegRevLex, r.NumVars()))
}
