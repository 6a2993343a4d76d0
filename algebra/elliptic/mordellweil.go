package elliptic

import (
	"context"
	"fmt"
	"math"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/ec/descent"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Unbounded is the upper bound of a rank for which none is known.
const Unbounded = math.MaxInt

// RankBound is a bound for the rank, with how it was reached.
type RankBound struct {
	Rank   int
	Reason string // a phrase, such as "2-descent"
}

// MordellWeil is what is known of the rational points of a curve over ℚ.
type MordellWeil struct {
	Curve        *Curve
	Torsion      *Group
	Basis        // of the points found
	Lower, Upper RankBound
	Assumptions  []string // the conjectures that the bounds rest on, such as "GRH"
	Advice       string   // how to try harder, if something is missing or assumed
}

// Complete reports whether the generators and the torsion are known to generate the whole group.
func (g *MordellWeil) Complete() bool { return len(g.Gens) == g.Upper.Rank && g.Saturated }

// Rank returns the rank, or an error that gives its bounds if they differ.
func (g *MordellWeil) Rank() (int, error) {
	if g.Lower.Rank == g.Upper.Rank {
		return g.Lower.Rank, nil
	}
	bounds := fmt.Sprintf("lies between %d and %d", g.Lower.Rank, g.Upper.Rank)
	if g.Upper.Rank == Unbounded {
		bounds = fmt.Sprintf("is at least %d, and no upper bound is known", g.Lower.Rank)
	}
	return 0, g.unsettled("the rank " + bounds)
}

// Generators returns the basis if it is known to be that of the whole group, and otherwise an error that says what is missing.
func (g *MordellWeil) Generators() (Basis, error) {
	rank, err := g.Rank()
	switch {
	case err != nil:
		return Basis{}, err
	case len(g.Gens) < rank:
		return Basis{}, g.unsettled(fmt.Sprintf("the rank is %d, but only %d generators were found", rank, len(g.Gens)))
	case !g.Saturated:
		return Basis{}, g.unsettled(fmt.Sprintf("the rank is %d, but the points found are proved saturated only at the primes up to %d", rank, g.SaturatedTo))
	}
	return g.Basis, nil
}

func (g *MordellWeil) unsettled(state string) error {
	if g.Advice != "" {
		state += "; " + g.Advice
	}
	return algebra.Errorf(algebra.ErrOutOfReach, "%s", state)
}

// MordellWeilOptions say how [Curve.MordellWeil] looks for the group. The zero value is the default.
type MordellWeilOptions struct {
	Points     []Point // already known
	OnlyPoints bool    // neither look for more points nor bound the rank from above
	Effort     int     // how many times the default work to allow, up to [MaxEffort]; 0 stands for 1
}

// rankCache holds what is known of the rank of a curve.
type rankCache struct {
	usual               work.Cache[*MordellWeil]    // with the default options
	proved, conditional work.Cache[*MordellWeil]    // the whole group, by any options
	selmer              work.Cache[*descent.Selmer] `archive:"-"`
}

// MordellWeil returns the group of rational points of a curve over ℚ, as far as it can be proved within
// an effort that is counted in work and not in time. Once any options have given the whole group, so
// do the default ones.
func (e *Curve) MordellWeil(ctx context.Context, options MordellWeilOptions) (_ *MordellWeil, err error) {
	defer work.Catch(&err)
	limits := newEffort(options.Effort)
	if options.OnlyPoints {
		return e.generated(ctx, options.Points, limits), nil
	}
	compute := func() *MordellWeil {
		g := e.newRankSearch(ctx, options.Points, limits).run()
		if g.Complete() && len(g.Assumptions) == 0 {
			e.ranks.proved.Set(g)
		} else if g.Complete() {
			e.ranks.conditional.Set(g)
		}
		return g
	}
	if len(options.Points) > 0 {
		return compute(), nil
	}
	if g, ok := e.ranks.proved.Peek(); ok {
		return g, nil
	}
	if limits > 1 {
		return compute(), nil
	}
	if g, ok := e.ranks.conditional.Peek(); ok {
		return g, nil
	}
	return e.ranks.usual.Get(compute), nil
}

// generated returns the saturation of the group that the torsion and some points generate.
func (e *Curve) generated(ctx context.Context, points []Point, limits effort) *MordellWeil {
	s, _ := e.span(ctx, points)
	return &MordellWeil{
		Curve: e, Torsion: work.Must(e.Torsion(ctx)), Basis: e.integral(ctx).saturate(ctx, s, limits.saturation(s.Rank())),
		Lower: RankBound{s.Rank(), byPoints}, Upper: RankBound{Unbounded, "no descent was made"},
	}
}
