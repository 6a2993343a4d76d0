package ideal

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// MinimalGens returns generators of a, by increasing degree, none of which is in the ideal of the earlier
// ones. If a is homogeneous, no shorter list generates it.
func (a *Ideal) MinimalGens(ctx context.Context) (_ []*poly.Poly, err error) {
	defer work.Catch(&err)
	return a.core.MinimalGens(ctx), nil
}

// BasisUpTo returns the elements of [Ideal.Basis] up to a degree, without computing the others. The
// generators must be homogeneous for the weights of the order.
func (a *Ideal) BasisUpTo(ctx context.Context, degree int) (_ []*poly.Poly, err error) {
	defer work.Catch(&err)
	weights := a.Ring().Order().Weights()
	if slices.ContainsFunc(a.core.Gens(), func(f *poly.Poly) bool { return !f.IsHomogeneous(weights) }) {
		work.Rejectf("a bound on the degree needs homogeneous generators")
	}
	options := groebner.Options{Keep: func(lead monomial.Monomial) bool { return lead.Weight(weights) <= degree }}
	if len(a.Ring().Order().Rows()) == 0 {
		options.MaxDegree = max(degree, 1)
	}
	return groebner.Compute(ctx, a.Ring(), a.core.Gens(), options), nil
}

// GensAreBasis reports whether the generators are a Gröbner basis as they stand.
func (a *Ideal) GensAreBasis(ctx context.Context) (_ bool, err error) {
	defer work.Catch(&err)
	return !slices.ContainsFunc(a.core.Basis(ctx).Leading(), func(m monomial.Monomial) bool {
		return !slices.ContainsFunc(a.core.Gens(), func(f *poly.Poly) bool { return !f.IsZero() && f.LeadingMonomial().Divides(m) })
	}), nil
}

// Interreduced returns monic generators of a in which no leading monomial divides a term of another
// generator, the largest first. They need not be a Gröbner basis.
func (a *Ideal) Interreduced(ctx context.Context) (done []*poly.Poly, err error) {
	defer work.Catch(&err)
	a.requireGlobal("interreduction")
	if !a.Ring().Base().IsField() {
		return a.Basis(ctx)
	}
	for pending := a.Gens(); len(pending) > 0; {
		slices.SortFunc(pending, poly.Compare)
		_, f := work.Must2(poly.Divide(ctx, pending[0], done...))
		if pending = pending[1:]; f.IsZero() {
			continue
		}
		done = slices.DeleteFunc(done, func(g *poly.Poly) bool {
			reducible := !g.Filter(f.LeadingMonomial().Divides).IsZero()
			if reducible {
				pending = append(pending, g)
			}
			return reducible
		})
		done = append(done, f.Monic())
	}
	slices.SortFunc(done, func(f, g *poly.Poly) int { return poly.Compare(g, f) })
	return done, nil
}

// IsPrincipal reports whether one polynomial generates a.
func (a *Ideal) IsPrincipal(ctx context.Context) (_ bool, err error) {
	defer work.Catch(&err)
	return len(a.core.Gens()) <= 1 || a.core.Basis(ctx).Len() <= 1, nil
}
