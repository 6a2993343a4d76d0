package groebner

import (
	"cmp"
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Terms counts the terms of the polynomials.
func Terms(polys []*poly.Poly) (count int) {
	for _, f := range polys {
		count += f.Len()
	}
	return count
}

// Shortest returns the generators, or the degrevlex basis if that is known and not much longer.
func (a *Ideal) Shortest(ctx context.Context) []*poly.Poly {
	if basis, ok := a.known(Graded(a.ring).Order()); ok && Terms(basis.Polys(ctx)) <= 3*Terms(a.gens) {
		return a.ring.ImportAll(basis.Polys(ctx))
	}
	return a.gens
}

// MinimalGens returns generators of a, by increasing degree, none of which is in the ideal of the earlier
// ones. If a is homogeneous, no shorter list generates it.
func (a *Ideal) MinimalGens(ctx context.Context) (kept []*poly.Poly) {
	if a.isLocalized() {
		return a.irredundantGens(ctx)
	}
	gens, weights := a.gens, a.ring.Order().Weights()
	isForm := func(f *poly.Poly) bool { return f.IsHomogeneous(weights) }
	if !a.all(isForm) && a.IsHomogeneous(ctx, weights) {
		gens = a.ring.ImportAll(a.anyBasis(ctx).Polys(ctx))
	}
	gens = slices.SortedStableFunc(slices.Values(gens), func(f, g *poly.Poly) int {
		return cmp.Compare(f.WeightedDegree(weights), g.WeightedDegree(weights))
	})
	for len(gens) > 0 {
		// Forms of one degree are redundant only by linear algebra, so one basis serves them all.
		batch := 1
		for isForm(gens[0]) && batch < len(gens) && isForm(gens[batch]) && gens[batch].WeightedDegree(weights) == gens[0].WeightedDegree(weights) {
			batch++
		}
		var independent echelon
		for i, f := range New(a.ring, kept...).anyBasis(ctx).Reduce(ctx, gens[:batch]...) {
			if independent.add(ctx, f) {
				kept = append(kept, gens[i])
			}
		}
		gens = gens[batch:]
	}
	return kept
}

// irredundantGens drops each generator that the others generate. In a local ring that leaves as few as
// there can be, by Nakayama's lemma.
func (a *Ideal) irredundantGens(ctx context.Context) []*poly.Poly {
	gens := slices.SortedStableFunc(slices.Values(a.gens), func(f, g *poly.Poly) int { return cmp.Compare(f.LowDegree(), g.LowDegree()) })
	for i := len(gens) - 1; i >= 0; i-- {
		if others := slices.Delete(slices.Clone(gens), i, i+1); sameMonomials(New(a.ring, others...).Leading(ctx), a.Leading(ctx)) {
			gens = others
		}
	}
	return gens
}

// echelon is a basis of a vector space of polynomials, with distinct leading monomials.
type echelon struct {
	polys  []*poly.Poly
	byLead map[string]*poly.Poly
}

// add takes in f, and reports whether the space grew.
func (e *echelon) add(ctx context.Context, f *poly.Poly) bool {
	if e.byLead == nil {
		e.byLead = map[string]*poly.Poly{}
	}
	for !f.IsZero() {
		work.Check(ctx)
		key := f.LeadingMonomial().Key()
		if e.byLead[key] == nil {
			e.byLead[key] = f.Monic()
			e.polys = append(e.polys, e.byLead[key])
			return true
		}
		f = f.Sub(e.byLead[key].Scale(f.LeadingCoeff()))
	}
	return false
}
