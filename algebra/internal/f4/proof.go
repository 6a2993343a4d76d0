package f4

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// Let G be a lifted basis for the ideal I. Exact reductions show that G is a Gröbner basis of an ideal J
// that contains I. The hard part is that J is no larger.
//
// If I is homogeneous, Arnold's argument settles it. In each degree, I has at least the dimension of its
// image modulo p, because the rank of an integer matrix can only fall. That image holds elements with the
// leading monomials of G, so it has at least the dimension of J. Hence I = J.
//
// For other ideals this fails: (x·(p·x - 1)) and (x) agree modulo p. So the generators are homogenized,
// and the basis of that ideal is proved as above. Setting the new variable to 1 gives a proved Gröbner
// basis H of I, and G lies in I if H reduces it to zero. All of this holds for modules too.

// provedBasis returns the basis of gens, with a proof.
func provedBasis(ctx context.Context, r *ring, whole []Poly[integer.Int], opt Options) []Poly[integer.Rat] {
	all := Options{Truncate: opt.Truncate, MaxDegree: opt.MaxDegree}
	gens := make([]Poly[integer.Rat], len(whole))
	for i, f := range whole {
		gens[i].Exps = f.Exps
		for _, c := range f.Coeffs {
			gens[i].Coeffs = append(gens[i].Coeffs, c.Rat())
		}
	}
	if opt.Truncate || isHomogeneous(r, whole) {
		return wanted(&opt, liftBasis(ctx, r, whole, all, func(g []Poly[integer.Rat]) bool {
			return isBasisAbove(ctx, r, g, gens, all)
		}))
	}
	easy := r
	if !r.graded {
		easy = r.easiest()
	}
	sorted, _ := sortTerms(ctx, easy, whole)
	h := dehomogenize(easy, provedBasis(ctx, easy.homogenized(), homogenize(easy, sorted), Options{}))
	return wanted(&opt, liftBasis(ctx, r, whole, all, func(g []Poly[integer.Rat]) bool {
		sorted, _ := sortTerms(ctx, easy, g)
		if len(nonzero(NormalFormsQQ(ctx, easy.Ring, h, sorted))) > 0 {
			return false
		}
		// G lies in I. It is a Gröbner basis of I if it leaves no more standard monomials than H.
		if r.graded {
			return !slices.ContainsFunc(Leads(h), func(m monomial.Monomial) bool {
				work.Check(ctx)
				return !slices.ContainsFunc(g, func(f Poly[integer.Rat]) bool { return r.dividesExps(f.Monomial(0), m) })
			})
		}
		if !r.Module {
			if standard, ok := staircase.Standard(ctx, Leads(h), r.slots, maxFGLM); ok {
				_, ok = staircase.Standard(ctx, Leads(g), r.slots, len(standard))
				return ok
			}
		}
		return isBasisAbove(ctx, r, g, gens, all)
	}))
}

func (r *ring) dividesExps(a, b monomial.Monomial) bool {
	return a.Divides(b) && (!r.Module || a[r.Component] == b[r.Component])
}

// isBasisAbove reports whether basis, whose leading monomials are minimal, reduces its own S-polynomials
// and gens to zero, as far as opt asks.
func isBasisAbove(ctx context.Context, r *ring, basis, gens []Poly[integer.Rat], opt Options) bool {
	all := slices.Concat(basis, gens)
	whole := make([]wholePoly, len(all))
	var failed atomic.Bool
	withLayout(r, func(l *layout) {
		b := builder{basis: newBasis(ctx, l, all), ctx: ctx, meter: new(meter)}
		q := queue{basis: b.basis}
		for h := range slices.Backward(basis) {
			work.Check(ctx)
			q.update(int32(h))
		}
		for i, f := range gens {
			q.pairs = append(q.pairs, pair{i: int32(len(basis) + i), j: none, sugar: r.degreeOf(f.Monomial(0))})
		}
		for total := len(q.pairs); len(q.pairs) > 0 && !failed.Load(); {
			work.Report(ctx, "proving the Gröbner basis", total-len(q.pairs), total)
			pairs, degree := q.pop()
			if opt.Truncate && degree > opt.MaxDegree {
				return
			}
			m, _ := b.forPairs(pairs)
			reduceExactly(ctx, m, whole, all, func(_ int, x *exactRow) {
				if len(x.rest) > 0 {
					failed.Store(true)
				}
			})
		}
	}, expsOf(all)...)
	return !failed.Load()
}
