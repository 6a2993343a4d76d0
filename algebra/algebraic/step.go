package algebraic

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
	"github.com/bezout-cas/bezout/algebra/real"
)

// step is an operation that a recipe applies. Saved sessions hold these names.
type step string

const (
	same      step = "same"
	sum       step = "sum"
	product   step = "product"
	inverse   step = "inverse"
	conjugate step = "conjugate"
	radical   step = "radical"
	unity     step = "root of unity"
)

// balls returns a ball that shrinks to the number as prec grows.
func (r *recipe) balls(ctx context.Context, prec int) real.Complex {
	if r.step == unity {
		return real.FromRat(r.turns.Sub(r.turns.Floor().Rat()), prec).Mul(real.Pi(ctx, prec)).Shift(1).Complex().MulI().Exp(ctx)
	}
	a := r.a.enclose(ctx, prec)
	switch r.step {
	case sum:
		return a.Add(r.b.enclose(ctx, prec))
	case product:
		return a.Mul(r.b.enclose(ctx, prec))
	case inverse:
		return a.Inv()
	case conjugate:
		return a.Conj()
	case radical:
		return a.Root(ctx, r.index)
	}
	return a
}

func (r *recipe) solve(ctx context.Context) element {
	if r.step == unity {
		order, _ := r.turns.Den().Int()
		checkDegree(ctx, order/8)
		return identify(ctx, []zpoly.Poly{zpoly.Cyclotomic(ctx, order)}, r.balls)
	}
	a := r.a.exact(ctx)
	switch r.step {
	case sum:
		return a.add(ctx, r.b.exact(ctx))
	case product:
		return a.mul(ctx, r.b.exact(ctx))
	case inverse:
		return a.inv(ctx)
	case conjugate:
		return a.conjugate()
	case radical:
		checkDegree(ctx, a.theta.degree())
		f := a.minPoly(ctx)
		checkDegree(ctx, f.Degree()*min(r.index, maxDegree+1))
		return identify(ctx, irreducibleFactors(ctx, f.Inflate(r.index)), r.balls)
	}
	return a
}
