package elliptic

import (
	"context"
	"errors"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/lseries"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
)

// series returns the L-series, which keeps its coefficients for as long as it is itself kept.
func (e *Curve) series(ctx context.Context) lseries.Series {
	var known, traces []int
	return lseries.Series{
		Conductor: work.Must(e.Conductor(ctx)), Sign: work.Must(e.RootNumber(ctx)),
		Coefficients: func(n int) []int {
			if len(known) <= n {
				traces = append(traces, e.traces(ctx, max(2, len(known)), n)...)
				known = nil // it may be most of the memory in use
				known = e.coefficients(ctx, n, traces)
			}
			return known
		},
	}
}

// maxTaylor is the largest number of Taylor coefficients.
const maxTaylor = 64

// LTaylor returns the first Taylor coefficients at s of the L-series of a curve over ℚ, to the precision
// of k. One that vanishes is a small ball around 0, or exactly 0 if the functional equation says so.
func (e *Curve) LTaylor(ctx context.Context, s real.Complex, count int, k real.Field) (_ []real.Complex, err error) {
	defer work.Catch(&err)
	if count < 1 || count > maxTaylor {
		return nil, errors.New("the L-series gives its derivatives of order 0 to 63")
	}
	taylor := e.series(ctx).Taylor(ctx, s, count, k.Prec()+12)
	return mapped(taylor, func(c real.Complex) real.Complex { return c.In(k.Complex()) }), nil
}

// AnalyticRank is the order of vanishing of the L-series at 1.
type AnalyticRank struct {
	// Rank is proved to be an upper bound of the right parity, since the derivative of that order of the
	// completed series is a ball without 0. So it is exact if it is 0 or 1; above that, the earlier
	// derivatives are only known to be tiny.
	Rank    int
	Leading real.Ball // the first Taylor coefficient that does not vanish, if Rank is exact
}

// Proved reports whether the rank is exact. It is then the rank of the curve too, by the theorems of Gross,
// Zagier and Kolyvagin.
func (r AnalyticRank) Proved() bool { return r.Rank <= 1 }

// AnalyticRank returns the analytic rank of a curve over ℚ, with the leading coefficient in k. It uses
// about (10 + k.Prec()/9)·√N coefficients, where N is the conductor, and so reaches N = 10^13 or so.
func (e *Curve) AnalyticRank(ctx context.Context, k real.Field) (_ AnalyticRank, err error) {
	defer work.Catch(&err)
	series := e.series(ctx)
	for bits := k.Prec() + 8; ; bits += 24 {
		// A low precision is enough to see that a value is not zero, but not to take one for zero.
		if rank, leading := series.Order(ctx, bits); leading.Accuracy() > k.Prec()+2 && (rank <= 1 || bits >= 32) {
			return AnalyticRank{rank, leading.In(k)}, nil
		}
	}
}

// BSD holds the terms of the formula of Birch and Swinnerton-Dyer for the minimal model,
//
//	Leading = Omega · Regulator · Tamagawa · Sha / Torsion².
type BSD struct {
	Curve *Curve
	AnalyticRank
	Group     *MordellWeil // nil if the analytic rank is 0 or 1, which settles the rank
	Gens      []Point
	Omega     real.Ball
	Regulator real.Ball
	Tamagawa  integer.Int
	Torsion   integer.Int
	Sha       real.Ball // the number that makes the formula true
}

// ShaOrder returns the whole number that Sha is to the precision computed.
func (b *BSD) ShaOrder() (integer.Int, error) {
	if n, ok := b.Sha.UniqueInt(); ok {
		return n, nil
	}
	return integer.Int{}, algebra.Errorf(algebra.ErrSelfCheck, "the analytic order of Sha came out as %v, which is not a whole number", b.Sha)
}

// BSD returns the terms of the formula for a curve over ℚ. It needs as many independent points as the
// analytic rank, and takes the given ones into account.
func (e *Curve) BSD(ctx context.Context, points []Point, k real.Field) (_ *BSD, err error) {
	defer work.Catch(&err)
	b := &BSD{
		Curve: e, AnalyticRank: work.Must(e.AnalyticRank(ctx, k)),
		Omega:    work.Must(work.Must(e.MinimalModel(ctx)).Omega(ctx, k)),
		Tamagawa: work.Must(e.TamagawaProduct(ctx)), Torsion: work.Must(e.Torsion(ctx)).Order(),
	}
	if b.Rank > 0 {
		group := work.Must(e.MordellWeil(ctx, MordellWeilOptions{Points: points}))
		basis := group.Basis
		if b.Rank > 1 {
			b.Group = group
		} else if len(basis.Gens) == 0 {
			basis = work.Must(e.Saturate(ctx, []Point{work.Must(e.HeegnerPoint(ctx))}, 0))
		}
		if !basis.Saturated {
			basis = work.Must(e.Saturate(ctx, basis.Gens, 0))
		}
		if b.Gens = basis.Gens; len(b.Gens) != b.Rank || !basis.Saturated {
			work.Failf(algebra.ErrOutOfReach, "the analytic rank is %d, but no saturated basis of that size was found (independent points: %d)", b.Rank, len(b.Gens))
		}
	}
	b.Regulator = work.Must(e.Regulator(ctx, b.Gens, k))
	ratio := real.FromRat(integer.NewRat(b.Torsion.Pow(2), b.Tamagawa), k.WorkingPrec())
	b.Sha = b.Leading.Mul(ratio).Div(b.Omega.Mul(b.Regulator)).In(k)
	return b, nil
}

// LRatio returns L(1)/Ω for the minimal model of a curve over ℚ. That is a fraction, and it is recognized
// numerically as one whose denominator divides the square of the order of the torsion.
func (e *Curve) LRatio(ctx context.Context) (_ integer.Rat, err error) {
	defer work.Catch(&err)
	k := work.Must(real.NewField(32))
	if work.Must(e.RootNumber(ctx)) < 0 || work.Must(e.AnalyticRank(ctx, k)).Rank > 0 {
		return integer.Rat{}, nil
	}
	b := work.Must(e.BSD(ctx, nil, k))
	return integer.NewRat(work.Must(b.ShaOrder()).Mul(b.Tamagawa), b.Torsion.Pow(2)), nil
}
