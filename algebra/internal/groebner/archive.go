package groebner

import (
	"context"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/internal/archive"
)

type storedBasis struct {
	ring   *poly.Ring
	polys  []*poly.Poly
	proved bool
}

type storedIdeal struct {
	ring  *poly.Ring
	gens  []*poly.Poly
	bases []*Basis
}

func (b *Basis) key() string { return b.Ring.Order().String() }

func init() {
	archive.Replace(
		func(ctx context.Context, b *Basis) storedBasis { return storedBasis{b.Ring, b.Polys(ctx), b.proved} },
		func(_ context.Context, b *Basis, s storedBasis) {
			built := basisOf(s.ring, s.polys)
			b.Ring, b.leading, b.polys, b.proved = s.ring, built.leading, built.polys, s.proved
		})
	archive.Replace(
		func(_ context.Context, a *Ideal) storedIdeal {
			s := storedIdeal{ring: a.ring, gens: a.gens}
			for _, b := range a.bases.Range {
				s.bases = append(s.bases, b.(*Basis))
			}
			slices.SortFunc(s.bases, func(b, c *Basis) int { return strings.Compare(b.key(), c.key()) })
			return s
		},
		func(_ context.Context, a *Ideal, s storedIdeal) {
			a.ring, a.gens = s.ring, s.gens
			for _, b := range s.bases {
				a.bases.Store(b.key(), b)
			}
		})
}
