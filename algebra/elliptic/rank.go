package elliptic

// The rank is closed in from both sides, the cheap steps first: the descent by 2-isogeny, a search on the
// curve, the 2-Selmer group and its pairing, a short search on the coverings, the same on the isogenous
// curves, the L-series with a Heegner point, and a long search.

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/descent"
	"github.com/bezout-cas/bezout/algebra/internal/ec/span"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/pointsearch"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

const (
	byPoints  = "independent points"
	byLSeries = "analytic rank, by Gross–Zagier and Kolyvagin"
)

// rankSearch is the state of one call of [Curve.MordellWeil].
type rankSearch struct {
	ctx    context.Context
	effort effort
	*member
	members      []*member // the curve, and then the others of its isogeny class once they are needed
	class        *IsogenyClass
	lower, upper RankBound // the first is that from the L-series
	conditional  bool      // the upper bound rests on GRH
	pairs        float64   // sieved so far
	size         int       // the coverings are being searched over 2^size pairs each
}

// member is a curve of the isogeny class, with its points and coverings.
type member struct {
	w      *integral
	points *descent.Collector
	hunt   *descent.Hunt
}

func newMember(ctx context.Context, w *integral) *member {
	return &member{w: w, points: descent.NewCollector(ctx, w.Model, w.torsionPoints(ctx), span.New(ctx, w.Model))}
}

func (e *Curve) newRankSearch(ctx context.Context, points []Point, n effort) *rankSearch {
	e.mustBeRational()
	e.mustHold(points...)
	r := &rankSearch{ctx: ctx, effort: n, upper: RankBound{Rank: Unbounded}, size: 12}
	w := e.integral(ctx)
	if left := e.factorWithin(ctx, n); left.IsOne() {
		w = e.minimal(ctx)
	} else {
		r.upper.Reason = unfactored(left)
	}
	r.member = newMember(ctx, w)
	r.members = []*member{r.member}
	for i, p := range points {
		work.Report(ctx, "comparing heights", i, len(points))
		r.points.Add(w.down(p))
	}
	return r
}

func unfactored(left integer.Int) string {
	return fmt.Sprintf("the discriminant has a composite factor of %d digits that did not split", left.DigitCount(integer.New(10)))
}

func (r *rankSearch) run() *MordellWeil {
	if r.upper.Reason == "" {
		r.descend()
	}
	if r.hunt == nil && r.open() {
		r.explore(r.ctx, r.effort)
	}
	if r.points.Rank() > r.upper.Rank {
		work.Failf(algebra.ErrSelfCheck, "%d independent points exceed the bound %d on the rank", r.points.Rank(), r.upper.Rank)
	}
	e := r.w.curve
	g := &MordellWeil{
		Curve: e, Torsion: work.Must(e.Torsion(r.ctx)), Lower: r.lower, Upper: r.upper,
		Basis: r.w.saturate(r.ctx, r.points.Span, r.effort.saturation(r.points.Rank())),
	}
	if len(g.Gens) >= g.Lower.Rank {
		g.Lower = RankBound{len(g.Gens), byPoints}
	}
	if r.hunt != nil && !r.hunt.Holds(r.points.Known()) {
		work.Failf(algebra.ErrSelfCheck, "a rational point pairs with an element of the 2-Selmer group")
	}
	g.Assumptions, g.Advice = assumptions(r.conditional), r.advice(g)
	return g
}

func (r *rankSearch) advice(g *MordellWeil) (advice string) {
	if g.Complete() {
		if r.conditional {
			if needed := math.Ceil(r.hunt.Minkowski() / minkowskiPerEffort); float64(r.effort) < needed && needed <= 10_000 {
				return fmt.Sprintf("effort=%.0f proves the bound without GRH", needed)
			}
		}
		return ""
	}
	if gap := g.Upper.Rank - g.Lower.Rank; gap == 1 && r.hunt != nil {
		advice = fmt.Sprintf("the rank is %d if Sha is finite, which is not assumed; ", g.Upper.Rank)
	}
	return advice + fmt.Sprintf("try mordell_weil(E, effort=%d), or pass known points as points=[...]", min(MaxEffort, 10*r.effort))
}

// open reports whether there may be points to find.
func (r *rankSearch) open() bool { return r.points.Rank() < r.upper.Rank }

// bound takes in an upper bound, if it is better.
func (r *rankSearch) bound(rank int, reason string, conditional bool) {
	if rank < r.upper.Rank || rank == r.upper.Rank && r.conditional && !conditional {
		r.upper, r.conditional = RankBound{rank, reason}, conditional
	}
}

func (r *rankSearch) descend() {
	e := r.w.curve
	curve := e.descent(r.ctx)
	for _, d := range curve.Isogenies() {
		r.bound(d.Bound(), "descent by 2-isogeny", false)
	}
	if curve.TorsionRank() > 0 {
		if r.searchCurve(1<<12, 1<<6); !r.open() {
			return
		}
	}
	selmer := e.selmer(r.ctx, curve, r.effort)
	if selmer == nil {
		r.upper.Reason = tooLargeField(curve)
		return
	}
	r.bound(selmer.Rank()-curve.TorsionRank(), "2-descent", selmer.GRH)
	if curve.TorsionRank() == 0 {
		r.searchCurve(1<<12, 1<<6)
	}
	r.pair(r.member, selmer, "")
	for _, step := range []func(){
		func() { r.searchCoverings(1 << 22) },
		r.joinClass,
		func() { r.searchCoverings(1 << 32) },
		r.useLSeries,
		func() { r.searchCoverings(r.effort.pairs()) },
	} {
		if r.open() {
			step()
		}
	}
}

// pair computes the Cassels–Tate pairing of a member.
func (r *rankSearch) pair(m *member, selmer *descent.Selmer, where string) {
	m.hunt = selmer.NewHunt(r.ctx, m.points.Known())
	reason := "2-descent"
	if m.hunt.PairingRank > 0 {
		reason += " and the Cassels–Tate pairing"
	}
	r.bound(m.hunt.Bound(), reason+where, selmer.GRH)
}

// searchCurve searches the curve itself, up to the given numerator and denominator of x.
func (r *rankSearch) searchCurve(num, den int64) {
	if !r.open() {
		return
	}
	found := mapped(pointsearch.Search(r.ctx, r.w.Cubic(), pointsearch.Box{}, pointsearch.Box{Num: num, Den: den}), r.w.found)
	r.points.Offer(found, r.upper.Rank)
}

// joinClass descends on the isogenous curves, where Sha or the generators may be smaller.
func (r *rankSearch) joinClass() {
	r.class = work.Must(r.w.curve.IsogenyClass(r.ctx))
	primes := r.w.curve.badPrimes(r.ctx)
	for _, e := range r.class.Curves[1:] {
		e.locals.Set(e.minimal(r.ctx).localData(primes))
		r.members = append(r.members, newMember(r.ctx, e.minimal(r.ctx)))
	}
	r.share()
	for _, m := range r.members[1:] {
		if e := m.w.curve; r.open() {
			if selmer := e.selmer(r.ctx, e.descent(r.ctx), r.effort); selmer != nil {
				r.pair(m, selmer, " on an isogenous curve")
			}
		}
	}
	r.size = 12
}

// share saturates the points at 2, so that their classes are independent, and carries them to the other members.
func (r *rankSearch) share() {
	r.points.Halve()
	for i, m := range r.members[1:] {
		f := r.class.reached[i+1]
		from := slices.IndexFunc(r.class.Curves, f.Domain.Equal)
		for _, p := range r.members[from].points.Basis() {
			m.points.Add(m.w.down(work.Must(f.Apply(r.ctx, f.Domain.minimal(r.ctx).up(p)))))
		}
		m.points.Halve()
	}
}

// searchCoverings searches in rounds of growing height, until the next would exceed the given number of
// pairs in all. A new point changes which coverings are open, and those start again from the bottom.
func (r *rankSearch) searchCoverings(limit float64) {
	for r.open() && r.size < 62 {
		// Coverings cost as much to build as a small search, and in the end a few deep searches are best.
		count := 16 << min(3, (r.size-12)/4)
		var coverings [][]*descent.Covering
		total := 0
		for _, m := range r.members {
			var open []*descent.Covering
			if m.hunt != nil {
				open = m.hunt.Coverings(r.ctx, m.points.Known(), count/len(r.members)+1)
			}
			coverings, total = append(coverings, open), total+len(open)
		}
		if r.pairs+0.75*math.Ldexp(float64(total), r.size) > limit {
			return
		}
		if r.size += 2; r.searchRound(coverings, r.size-2) && r.open() {
			r.share()
			r.size = 12
		}
	}
}

// searchRound searches the coverings of each member, and reports whether it stopped at a new point.
func (r *rankSearch) searchRound(coverings [][]*descent.Covering, size int) bool {
	for i, open := range coverings {
		for _, c := range open {
			work.Report(r.ctx, "searching 2-coverings", int(r.pairs/(1<<20)), int(r.effort.pairs()/(1<<20)))
			found, pairs := c.Search(r.ctx, size)
			if r.pairs += pairs; len(found) > 0 {
				r.take(i, found[0])
				return true
			}
		}
	}
	return false
}

// take adds a point of a member.
func (r *rankSearch) take(i int, p weierstrass.Point) {
	if i > 0 {
		first := r.class.Curves[0].minimal(r.ctx)
		p = first.down(r.class.toFirst(r.ctx, i, r.members[i].w.up(p)))
	}
	r.points.Add(p)
}

// useLSeries settles an analytic rank of 0 or 1, and in the second case tries for a Heegner point.
func (r *rankSearch) useLSeries() {
	e := r.w.curve
	sign := work.Must(e.RootNumber(r.ctx))
	if 2*r.points.Rank() > 1-sign || work.Must(e.Conductor(r.ctx)).Float64() > r.effort.conductor() {
		return
	}
	// The order is an upper bound for the analytic rank at any precision.
	order, _ := e.series(r.ctx).Order(r.ctx, 16)
	if order > 1 {
		return
	}
	r.lower = RankBound{order, byLSeries}
	if r.bound(order, byLSeries, false); r.open() {
		tryWithin(func() { r.points.Add(r.w.down(e.heegnerPoint(r.ctx, r.effort.heegner()))) })
	}
}

// explore looks for points without a descent: on the curve, and then on the coverings of the points known.
func (m *member) explore(ctx context.Context, n effort) {
	size := descent.SearchSize(int(n))
	den := int64(1) << (size / 3)
	box := pointsearch.Box{Num: min(1<<40, int64(1)<<size/int64(math.Sqrt(float64(den)))), Den: den}
	found := mapped(pointsearch.Search(ctx, m.w.Cubic(), pointsearch.Box{}, box), m.w.found)
	m.points.Offer(found, Unbounded)
	for _, p := range found[:min(len(found), 8)] {
		m.points.Add(p)
	}
	m.points.Halve()
	for m.points.Explore(256, size-8) {
		m.points.Halve()
	}
}
