package primary

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// overPrimeField returns an ideal over the prime field whose components correspond to those of a, and
// the function that takes one back.
func overPrimeField(ctx context.Context, a *groebner.Ideal) (*groebner.Ideal, func(*groebner.Ideal) *groebner.Ideal) {
	order := a.Ring().Order()
	a = a.WithOrder(groebner.Graded(a.Ring()).Order())
	descent, ok := groebner.Descend(a.Ring())
	if !ok {
		if _, prime := a.Ring().Base().(*field.Prime); !prime && a.Ring().Base() != field.QQ && !a.IsOne(ctx) {
			work.Failf(algebra.ErrOutOfReach, "ideals are decomposed over QQ, finite fields, number fields and fields of rational functions, not over %v", a.Ring().Base())
		}
		return a, func(b *groebner.Ideal) *groebner.Ideal { return b.Reduced(ctx).WithOrder(order) }
	}
	lower := groebner.New(groebner.Graded(descent.To), descent.Down(ctx, a.Gens())...)
	if descent.Parameters != nil { // components that hold a polynomial in the parameters must go
		if a.IsOne(ctx) {
			lower = groebner.Unit(lower.Ring())
		} else {
			lower = newSolver(ctx, lower).projectTo(lower, descent.Parameters).hull()
		}
	}
	flat, back := overPrimeField(ctx, lower)
	return flat, func(b *groebner.Ideal) *groebner.Ideal {
		return groebner.New(a.Ring(), descent.Up(ctx, back(b).Gens())...).Reduced(ctx).WithOrder(order)
	}
}

func flatPrimes(ctx context.Context, a *groebner.Ideal) []*groebner.Ideal {
	flat, back := overPrimeField(ctx, a)
	return mapSlice(newSolver(ctx, flat).minimalPrimes(flat, flat.Ring().NumVars()), back)
}

func flatComponents(ctx context.Context, a *groebner.Ideal) []Component {
	flat, back := overPrimeField(ctx, a)
	return mapComponents(newSolver(ctx, flat).decomposeSurely(flat), back)
}

// subfieldIdeal is an ideal whose generators lie over the field below its own, where it is far cheaper to
// decompose. The extension is separable, so radical ideals stay radical and no embedded component appears.
// Only an algebraic one can split a prime.
type subfieldIdeal struct {
	ctx     context.Context
	ideal   *groebner.Ideal
	descent *groebner.Descent
}

func overSubfield(ctx context.Context, a *groebner.Ideal) (below subfieldIdeal, ok bool) {
	if below.descent, ok = groebner.Descend(a.Ring()); ok {
		below.ctx = ctx
		below.ideal, ok = below.descent.Below(ctx, a.Gens())
	}
	return below, ok
}

func (s subfieldIdeal) extend(b *groebner.Ideal) *groebner.Ideal {
	return groebner.FromBasis(s.descent.From, s.descent.Up(s.ctx, b.GradedBasis(s.ctx).Polys(s.ctx)))
}

func (s subfieldIdeal) primesAbove(p *groebner.Ideal) []*groebner.Ideal {
	if s.descent.Parameters != nil || p.Degree(s.ctx).IsOne() {
		return []*groebner.Ideal{s.extend(p)}
	}
	return flatPrimes(s.ctx, s.extend(p))
}

func (s subfieldIdeal) componentsAbove(c Component) []Component {
	switch primes := s.primesAbove(c.Prime); {
	case c.Primary == c.Prime:
		return asComponents(primes)
	case len(primes) == 1:
		return []Component{{s.extend(c.Primary), primes[0]}}
	}
	return flatComponents(s.ctx, s.extend(c.Primary))
}
