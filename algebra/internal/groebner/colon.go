package groebner

// Two ways to divide an ideal I by a polynomial f.
//
// Rabinowitsch's adds t·f - 1 and eliminates t. It is quick when little of I survives.
//
// Bayer's makes I and f homogeneous and adds y - f, with y the last variable of a reverse lexicographic
// order. Then y divides an element of the basis as soon as it divides the leading monomial, and dividing
// those elements by y, once or as often as possible, gives I : f or I : f^∞. The Hilbert series is known
// beforehand, and if f is no zero divisor there is nothing to lift to QQ. It is quick when most of I survives.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// QuotientBy returns a : f.
func (a *Ideal) QuotientBy(ctx context.Context, f *poly.Poly) *Ideal {
	if f.IsZero() {
		return Unit(a.ring)
	}
	return a.bayer(ctx, f, 1)
}

// SaturateBy returns a : f^∞, by the method that suits a large loss.
func (a *Ideal) SaturateBy(ctx context.Context, f *poly.Poly) *Ideal {
	if f.IsConstant() && !f.IsZero() {
		return a.Reduced(ctx)
	}
	return withTag(ctx, a.ring, func(t *poly.Poly) []*poly.Poly {
		s := t.Ring()
		return append(s.ImportAll(a.Shortest(ctx)), t.Mul(s.Import(f)).Sub(s.Int(1)))
	})
}

// Trim returns a : f^∞, by the method that suits a small loss. It returns a itself if nothing is lost.
func (a *Ideal) Trim(ctx context.Context, f *poly.Poly) *Ideal {
	return a.bayer(ctx, f, monomial.MaxExponent)
}

// bayer returns a : fᵏ.
func (a *Ideal) bayer(ctx context.Context, f *poly.Poly, k int32) *Ideal {
	basis, n := a.GradedBasis(ctx), a.ring.NumVars()
	if f = basis.Reduce(ctx, f)[0]; f.IsZero() {
		return Unit(a.ring)
	} else if f.IsConstant() {
		return a
	}
	weights := append(slices.Repeat([]int{1}, n+1), f.Degree())
	s := basis.Ring.Extend("h", "y").WithOrder(monomial.Blocks(monomial.Block{Size: n + 2, Weights: weights}))
	homogeneous := func(g *poly.Poly) *poly.Poly { return s.Import(g).Homogenize(n) }
	series := staircase.Numerator(ctx, basis.Leading(), nil)
	divisible := Compute(ctx, s, append(mapSlice(basis.Polys(ctx), homogeneous), homogeneous(f).Sub(s.Var(n+1))), Options{
		Hilbert: series.AddShifted(series, -1, f.Degree()),
		Keep:    func(lead monomial.Monomial) bool { return lead[n+1] > 0 },
	})
	if len(divisible) == 0 {
		return a
	}
	values := append(basis.Ring.Vars(), basis.Ring.Int(1), f)
	return New(a.ring, slices.Concat(a.Shortest(ctx), mapSlice(divisible, func(g *poly.Poly) *poly.Poly {
		g = g.DivMonomial(monomial.Power(n+2, n+1, int(min(k, g.LeadingMonomial()[n+1]))))
		return work.Must(poly.Compose(ctx, g, basis.Ring, values))
	}))...).Reduced(ctx)
}
