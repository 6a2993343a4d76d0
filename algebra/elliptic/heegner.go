package elliptic

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/ec/descent"
	"github.com/bezout-cas/bezout/algebra/internal/ec/heegner"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
)

// HeegnerPoint returns a point of infinite order on a curve over ℚ of analytic rank 1. The time grows with
// the conductor and with the point's height; beyond an hour or so it is an error.
func (e *Curve) HeegnerPoint(ctx context.Context) (_ Point, err error) {
	defer work.Catch(&err)
	return e.heegnerPoint(ctx, 3600), nil
}

// heegnerPoint works on the isogenous curve whose generator should be smallest. It unwinds with
// [algebra.ErrOutOfReach] if it expects to need more than the given number of seconds of one core.
func (e *Curve) heegnerPoint(ctx context.Context, seconds float64) Point {
	analytic := work.Must(e.AnalyticRank(ctx, work.Must(real.NewField(28))))
	if analytic.Rank != 1 {
		work.Rejectf("a Heegner point has infinite order only if the analytic rank is 1, and here it is %d", analytic.Rank)
	}
	class, series := work.Must(e.IsogenyClass(ctx)), e.series(ctx)
	type start struct {
		heegner.Curve
		at     int
		height float64
	}
	var starts []start
	for i, curve := range class.Curves {
		w := curve.minimal(ctx)
		c := heegner.Curve{Model: w.Model, Locals: curve.badReduction(ctx), Series: series,
			Derivative: analytic.Leading.Float64(), Torsion: len(w.torsionPoints(ctx).Points)}
		c.Sha, c.Coverings = curve.rankOneDescent(ctx)
		starts = append(starts, start{c, i, c.Height(ctx)})
	}
	slices.SortStableFunc(starts, func(a, b start) int { return cmp.Compare(int(a.height*16), int(b.height*16)) })
	for _, s := range starts {
		if found, ok := s.Point(ctx, seconds); ok {
			p := class.toFirst(ctx, s.at, class.Curves[s.at].minimal(ctx).up(found))
			return p.curve.isomorphisms(ctx, e)[0].Apply(p)
		}
	}
	work.Failf(algebra.ErrOutOfReach, "the Heegner point was not recognized as a rational point")
	return Point{}
}

// rankOneDescent returns, for a curve of rank 1, a square that divides the order of Sha, and the coverings
// that may hold a generator.
func (e *Curve) rankOneDescent(ctx context.Context) (sha float64, coverings []*descent.Covering) {
	selmer := e.selmer(ctx, e.descent(ctx), 1)
	if selmer == nil {
		return 1, nil
	}
	torsion := e.minimal(ctx).torsionPoints(ctx).Generators
	hunt := selmer.NewHunt(ctx, torsion)
	// An element of Sha[2] in the kernel of the pairing is twice an element of order 4.
	return math.Ldexp(1, hunt.PairingRank+2*(hunt.Bound()-1)), hunt.Coverings(ctx, torsion, 32)
}
