package algebraic

import (
	"cmp"
	"context"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
	"github.com/bezout-cas/bezout/algebra/real"
)

// root is a root of an irreducible, primitive f of degree 2 or more. Isolation depends on f alone, so f and
// the index name the root.
type root struct {
	f, derivative zpoly.Poly
	index         int
	all           []*root // the real roots first, then each one above the axis followed by its conjugate
	disc
	side int                          // the sign of the imaginary part
	best atomic.Pointer[real.Complex] `archive:"-"`
}

func rootsOf(ctx context.Context, f zpoly.Poly) []*root {
	discs := isolate(ctx, f)
	slices.SortStableFunc(discs, func(a, b disc) int {
		return cmp.Or(a.box.Im.Sign()-b.box.Im.Sign(), a.box.Re.CmpMid(b.box.Re))
	})
	all, derivative := make([]*root, 0, f.Degree()), f.Derivative()
	for _, d := range discs {
		for _, side := range [][]int{{0}, {1, -1}}[d.box.Im.Sign()] {
			all = append(all, &root{f: f, derivative: derivative, index: len(all), all: all[:f.Degree()], disc: d, side: side})
		}
	}
	return all
}

func (r *root) same(s *root) bool {
	return r == s || r != nil && s != nil && r.index == s.index && r.f.Equal(s.f)
}

func (r *root) degree() int {
	if r == nil {
		return 1
	}
	return r.f.Degree()
}

func (r *root) conjugate() *root {
	if r == nil {
		return nil
	}
	return r.all[r.index+r.side]
}

// loss returns about how many bits cancel when f is evaluated near the root.
func (r *root) loss(ctx context.Context) int {
	if r.side < 0 {
		r = r.conjugate()
	}
	z := r.box.Mid()
	for prec := 128; ; prec *= 2 {
		if slope := real.Evaluate(ctx, r.derivative, z, prec); slope.Accuracy() > 4 {
			return max(0, int(real.TermSize(r.derivative, z)-slope.Log2()))
		}
	}
}

// enclose returns the root to prec bits, by Newton's method. From a distance e, with the n - 1 other roots
// at least g away and n·e ≤ g/2, a step lands within 2n·e²/g.
func (r *root) enclose(ctx context.Context, prec int) real.Complex {
	if r.side < 0 {
		return r.conjugate().enclose(ctx, prec).Conj()
	}
	box := r.box
	if best := r.best.Load(); best != nil {
		box = *best
	}
	if box.Accuracy() >= prec {
		return box.WithPrec(prec + 8)
	}
	for extra := r.loss(ctx) + 32; box.Accuracy() < prec; {
		z := box.Mid().WithPrec(max(box.Prec(), min(prec, 2*box.Accuracy())+extra))
		step := real.Evaluate(ctx, r.f, z, z.Prec()).Div(real.Evaluate(ctx, r.derivative, z, z.Prec()))
		next := z.Sub(step).AddError(box.Rad().Sqr().Shift(1 + bits.Len(uint(r.degree())) - r.gap))
		if r.side == 0 {
			next = next.Re.Complex()
		}
		if next.Accuracy() > box.Accuracy() {
			box = next
		} else {
			extra *= 2
		}
	}
	r.best.Store(&box)
	return box.WithPrec(prec + 8)
}

// identify returns the root of f that lies in every ball that enclose gives.
func identify(ctx context.Context, factors []zpoly.Poly, enclose func(context.Context, int) real.Complex) element {
	var candidates []element
	for prec := 64; len(factors) > 1; prec *= 2 {
		z := enclose(ctx, prec)
		factors = slices.DeleteFunc(factors, func(f zpoly.Poly) bool { return !real.Evaluate(ctx, f, z, prec).ContainsZero() })
	}
	for _, f := range factors {
		candidates = elementsOf(ctx, f)
	}
	for prec := 64; len(candidates) > 1; prec *= 2 {
		z := enclose(ctx, prec)
		candidates = slices.DeleteFunc(candidates, func(x element) bool {
			return !x.theta.enclose(ctx, 1).Overlaps(z) || !x.theta.enclose(ctx, prec).Overlaps(z)
		})
	}
	if len(candidates) == 0 {
		work.Failf(algebra.ErrSelfCheck, "an algebraic number is no root of its own polynomial")
	}
	return candidates[0]
}

func irreducibleFactors(ctx context.Context, f zpoly.Poly) (factors []zpoly.Poly) {
	for _, power := range zpoly.Factor(ctx, f) {
		factors = append(factors, power.Base)
	}
	return factors
}
