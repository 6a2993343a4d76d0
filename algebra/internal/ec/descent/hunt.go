package descent

import (
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/gf2"
)

// Hunt looks for the points that a Selmer group leaves room for. It is not safe for concurrent use.
type Hunt struct {
	*Selmer
	PairingRank int // of the Cassels–Tate pairing

	kernel    []gf2.Vector // of the pairing
	coverings map[string]*Covering
}

// NewHunt computes the pairing, which it need not do on the classes of the known points.
func (s *Selmer) NewHunt(ctx context.Context, known []weierstrass.Point) *Hunt {
	h := &Hunt{Selmer: s, kernel: s.Classes(known), coverings: map[string]*Covering{}}
	open := Beyond(h.kernel, s.Basis())
	for _, v := range gf2.Kernel(s.Pairing(ctx, open)) {
		h.kernel = append(h.kernel, v.Combine(open))
	}
	h.PairingRank = s.Rank() - len(h.kernel)
	return h
}

// Bound returns the upper bound for the rank.
func (h *Hunt) Bound() int { return len(h.kernel) - h.TorsionRank() }

// Holds reports whether the classes of some rational points lie in the kernel of the pairing, as they must.
func (h *Hunt) Holds(points []weierstrass.Point) bool {
	return len(Beyond(h.kernel, h.Classes(points))) == 0
}

// Coverings returns at most count coverings from the kernel of the pairing that have none of the known
// points. Translates of a class by those points are worth a search, since their points have other heights.
func (h *Hunt) Coverings(ctx context.Context, known []weierstrass.Point, count int) (coverings []*Covering) {
	classes := h.Classes(known)
	open := Beyond(classes, h.kernel)
	basis := append(open, classes...)
	all, unknown := uint64(1)<<min(62, len(basis))-1, uint64(1)<<min(62, len(open))-1
	for n := uint64(1); n <= all && len(coverings) < count && unknown > 0; n++ {
		// An odd multiplier visits every combination once, and spreads the first ones evenly.
		choice := n * 0x9e3779b97f4a7c15 & all
		if choice&unknown == 0 {
			continue
		}
		v := gf2.Vector{choice}.Combine(basis)
		key := fmt.Sprint(v[:v.Top()/64+1])
		if h.coverings[key] == nil {
			h.coverings[key] = h.Covering(ctx, v)
		}
		coverings = append(coverings, h.coverings[key])
	}
	return coverings
}
