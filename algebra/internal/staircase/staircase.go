// Package staircase is the combinatorics of monomial ideals: minimal generators, the monomials outside
// the ideal, and the Hilbert series.
package staircase

import (
	"cmp"
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// Minimal returns the minimal generators of the ideal of gens, by increasing degree.
func Minimal(ctx context.Context, gens []monomial.Monomial) []monomial.Monomial {
	type entry struct {
		m      monomial.Monomial
		degree int
		mask   uint64
	}
	entries := make([]entry, len(gens))
	for i, m := range gens {
		entries[i] = entry{m, m.Degree(), m.Mask()}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.degree, b.degree) })
	minimal := make([]monomial.Monomial, 0, len(gens))
	masks := make([]uint64, 0, len(gens))
next:
	for _, e := range entries {
		work.Check(ctx)
		for i, mask := range masks {
			if mask&^e.mask == 0 && minimal[i].Divides(e.m) {
				continue next
			}
		}
		minimal, masks = append(minimal, e.m), append(masks, e.mask)
	}
	return minimal
}

// IsFinite reports whether only finitely many monomials in n variables lie outside the ideal of gens.
func IsFinite(gens []monomial.Monomial, n int) bool {
	bounded := make([]bool, n)
	for _, m := range gens {
		switch support := m.Support(); len(support) {
		case 0:
			return true
		case 1:
			bounded[support[0]] = true
		}
	}
	return !slices.Contains(bounded, false)
}

// Standard returns the monomials in n variables outside the ideal of gens, in increasing lexicographic
// order. It returns false if there are more than limit.
func Standard(ctx context.Context, gens []monomial.Monomial, n, limit int) ([]monomial.Monomial, bool) {
	if !IsFinite(gens, n) {
		return nil, false
	}
	var found []monomial.Monomial
	m := monomial.One(n)
	// walk completes the first i exponents of m. Those of each candidate are at most those of m.
	var walk func(i int, candidates []monomial.Monomial) bool
	walk = func(i int, candidates []monomial.Monomial) bool {
		if i == n {
			found = append(found, slices.Clone(m))
			return len(found) <= limit
		}
		var below []monomial.Monomial
		for m[i] = 0; ; m[i]++ {
			work.Check(ctx)
			for _, g := range candidates {
				if g[i] == m[i] {
					if g[i+1:].IsOne() {
						return true
					}
					below = append(below, g)
				}
			}
			if !walk(i+1, below) {
				return false
			}
		}
	}
	if slices.ContainsFunc(gens, monomial.Monomial.IsOne) {
		return nil, true
	}
	if !walk(0, gens) {
		return nil, false
	}
	return found, true
}
