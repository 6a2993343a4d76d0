package elliptic

import (
	"context"
	"math/rand/v2"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// finiteField returns the field of the curve, and unwinds unless it is finite.
func (e *Curve) finiteField() field.Finite {
	k, ok := e.Field().(field.Finite)
	if !ok {
		work.Failf(algebra.ErrMismatch, "this needs a curve over a finite field, and this one is over %v", e.Field())
	}
	return k
}

// RandomPoint returns a point of a curve over a finite field, each with the same chance.
func (e *Curve) RandomPoint(ctx context.Context, rng *rand.Rand) (_ Point, err error) {
	defer work.Catch(&err)
	return e.randomPoint(ctx, rng), nil
}

func (e *Curve) randomPoint(ctx context.Context, rng *rand.Rand) Point {
	k := e.finiteField()
	for {
		work.Check(ctx)
		if q, small := k.Order().Int(); small && q < 1<<30 && rng.IntN(2*q+1) == 0 {
			return e.Zero()
		}
		if points, i := e.lift(ctx, field.Random(k, rng)), rng.IntN(2); i < len(points) {
			return points[i]
		}
	}
}

// Cardinality returns the number of points of a curve over a finite field, in the extension of the given degree.
func (e *Curve) Cardinality(ctx context.Context, degree int) (_ integer.Int, err error) {
	defer work.Catch(&err)
	q := e.finiteField().Order()
	if degree < 1 {
		work.Rejectf("the degree of an extension is at least 1")
	}
	if degree > 1<<22/q.BitLen() {
		work.Failf(algebra.ErrTooLarge, "the number of points in this extension has over a million digits")
	}
	return q.Pow(degree).AddInt(1).Sub(powerTrace(ctx, q.AddInt(1).Sub(e.cardinality(ctx)), q, degree)), nil
}

// TraceOfFrobenius returns q + 1 less the number of points of a curve over the field with q elements.
func (e *Curve) TraceOfFrobenius(ctx context.Context) (_ integer.Int, err error) {
	defer work.Catch(&err)
	return e.finiteField().Order().AddInt(1).Sub(e.cardinality(ctx)), nil
}

// IsSupersingular reports whether the characteristic divides the trace of Frobenius.
func (e *Curve) IsSupersingular(ctx context.Context) (_ bool, err error) {
	defer work.Catch(&err)
	k := e.finiteField()
	// A supersingular j lies in GF(p²), and over GF(p) such a curve has p + 1 points if p > 3.
	square := k.Characteristic().Pow(2)
	if !k.Equal(work.Must(field.Pow(ctx, k, e.J(), square)), e.J()) {
		return false, nil
	}
	if k.Degree() == 1 && k.Order().BitLen() > 3 && !e.randomPoint(ctx, work.Rand(e.String())).times(ctx, k.Order().AddInt(1)).IsIdentity() {
		return false, nil
	}
	return k.Characteristic().Divides(work.Must(e.TraceOfFrobenius(ctx))), nil
}

// finiteGroup returns the group of a curve over a finite field, put together from its Sylow subgroups.
func (e *Curve) finiteGroup(ctx context.Context) *Group {
	n, rng := e.cardinality(ctx), work.Rand(e.String())
	gens, orders := []Point{e.Zero(), e.Zero()}, []integer.Int{integer.New(1), integer.New(1)}
	for _, power := range work.Must(integer.Factor(ctx, n)) {
		parts, sizes := e.sylow(ctx, power, rng)
		for i := range 2 {
			gens[i], orders[i] = gens[i].Add(parts[i]), orders[i].Mul(sizes[i])
		}
	}
	return newGroup(e, gens, orders)
}

// sylow returns a basis of the subgroup whose order is the given power of a prime.
func (e *Curve) sylow(ctx context.Context, power integer.Power, rng *rand.Rand) ([2]Point, [2]integer.Int) {
	size := power.Prime.Pow(power.Exponent)
	first, largest := e.Zero(), integer.New(1)
	for {
		p := e.randomPoint(ctx, rng).times(ctx, e.cardinality(ctx).Div(size))
		if order := p.orderDividing(ctx, integer.Factorization{power}); order.Cmp(largest) > 0 {
			first, largest, p = p, order, first
		}
		rest := size.Div(largest)
		if rest.IsOne() {
			return [2]Point{first, e.Zero()}, [2]integer.Int{largest, rest}
		}
		if !rest.Divides(largest) || !rest.Divides(e.finiteField().Order().AddInt(-1)) {
			continue
		}
		// If first has the greatest order, then p can be corrected to a point that rest kills.
		c, ok := p.times(ctx, rest).log(ctx, first, work.Must(integer.Factor(ctx, largest)))
		if !ok || !rest.Divides(c) {
			continue
		}
		p = p.Sub(first.times(ctx, c.Div(rest)))
		root := p.weil(ctx, first.times(ctx, largest.Div(rest)), rest)
		if !field.IsOne(e.Field(), work.Must(field.Pow(ctx, e.Field(), root, rest.Div(power.Prime)))) {
			return [2]Point{first, p}, [2]integer.Int{largest, rest}
		}
	}
}

// divideInGroup returns the points q with l·q = p over a finite field, for a prime l.
func (p Point) divideInGroup(ctx context.Context, l integer.Int) (quotients []Point) {
	e := p.curve
	v, rest := integer.Valuation(e.cardinality(ctx), l)
	// p is the sum of a point whose order divides rest, which is easily divided, and one of l-power order.
	inverse, _ := integer.InvMod(l.Pow(v+1), rest)
	easy := p.times(ctx, inverse.Mul(l.Pow(v)))
	if v == 0 {
		return []Point{easy}
	}
	gens, orders := e.sylow(ctx, integer.Power{Prime: l, Exponent: v}, work.Rand(e.String()))
	hard, shift := p.Sub(easy.times(ctx, l)), gens[1].times(ctx, l)
	factors := work.Must(integer.Factor(ctx, orders[0].Div(l)))
	for j := integer.New(0); j.Mul(l).Cmp(orders[1]) < 0; j, hard = j.AddInt(1), hard.Sub(shift) {
		i, ok := hard.log(ctx, gens[0].times(ctx, l), factors)
		if !ok {
			continue
		}
		kernel := newGroup(e, []Point{gens[0].times(ctx, orders[0].Div(l)), gens[1].times(ctx, orders[1].Div(l))},
			[]integer.Int{l, integer.GCD(l, orders[1])})
		return mapped(work.Must(kernel.Points(ctx)), easy.Add(gens[0].times(ctx, i)).Add(gens[1].times(ctx, j)).Add)
	}
	return nil
}

// Frobenius returns the characteristic polynomial of Frobenius over a finite field, from its constant term up.
func (e *Curve) Frobenius(ctx context.Context) (_ [3]integer.Int, err error) {
	defer work.Catch(&err)
	return [3]integer.Int{e.finiteField().Order(), work.Must(e.TraceOfFrobenius(ctx)).Neg(), integer.New(1)}, nil
}

// Zeta returns the numerator and the denominator of the zeta function over a finite field, in the named variable.
func (e *Curve) Zeta(ctx context.Context, name string) (_ [2]*poly.Poly, err error) {
	defer work.Catch(&err)
	c, r := work.Must(e.Frobenius(ctx)), poly.Over(field.QQ, name)
	quadratic := func(middle integer.Int) *poly.Poly {
		return r.FromDense(0, []field.Element{c[2].Rat(), middle.Rat(), c[0].Rat()})
	}
	return [2]*poly.Poly{quadratic(c[1]), quadratic(c[0].AddInt(1).Neg())}, nil
}
