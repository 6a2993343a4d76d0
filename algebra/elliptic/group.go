package elliptic

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// maxListed is the length of the longest list of points.
const maxListed = 5_000_000

// Group is a finite group of points: the direct sum of the cyclic groups of at most two generators.
type Group struct {
	Curve  *Curve
	Gens   []Point
	Orders []integer.Int // of the generators; the second divides the first
}

// newGroup leaves out the generators of order 1.
func newGroup(e *Curve, gens []Point, orders []integer.Int) *Group {
	n := len(gens)
	for n > 0 && orders[n-1].IsOne() {
		n--
	}
	return &Group{e, gens[:n], orders[:n]}
}

// Order returns the number of points.
func (g *Group) Order() integer.Int { return integer.Product(g.Orders) }

// Invariants returns the orders of the generators, the smaller first.
func (g *Group) Invariants() []integer.Int {
	invariants := slices.Clone(g.Orders)
	slices.Reverse(invariants)
	return invariants
}

// Points returns all points of the group, in the order of [Compare].
func (g *Group) Points(ctx context.Context) (_ []Point, err error) {
	defer work.Catch(&err)
	if g.Order().Cmp(integer.New(maxListed)) > 0 {
		return nil, algebra.Errorf(algebra.ErrTooLarge, "the group has %v points, too many to list", g.Order())
	}
	points := []Point{g.Curve.Zero()}
	for i, generator := range g.Gens {
		n, _ := g.Orders[i].Int()
		for j := range (n - 1) * len(points) {
			work.Check(ctx)
			points = append(points, points[j].Add(generator))
		}
	}
	slices.SortFunc(points, Compare)
	return points, nil
}

// Torsion returns the group of points of finite order, over ℚ, a number field or a finite field.
func (e *Curve) Torsion(ctx context.Context) (_ *Group, err error) {
	defer work.Catch(&err)
	return e.torsion.Get(func() *Group {
		if _, ok := e.Field().(field.Finite); ok {
			return e.finiteGroup(ctx)
		}
		if !e.IsRational() {
			return e.torsionByDivision(ctx)
		}
		w := e.integral(ctx)
		t := w.torsionPoints(ctx)
		return &Group{e, w.upAll(t.Generators), mapped(t.Orders, integer.New)}
	}), nil
}

// Order returns the order of p, or 0 if that is infinite.
func (p Point) Order(ctx context.Context) (_ integer.Int, err error) {
	defer work.Catch(&err)
	e := p.curve
	if p.IsIdentity() {
		return integer.New(1), nil
	}
	if e.IsRational() {
		w := e.integral(ctx)
		return integer.New(w.Order(w.down(p))), nil
	}
	if _, ok := e.Field().(field.Finite); ok {
		return p.orderDividing(ctx, work.Must(integer.Factor(ctx, e.cardinality(ctx)))), nil
	}
	return p.orderByReduction(ctx), nil
}

// orderDividing returns the order of p, given a multiple of it.
func (p Point) orderDividing(ctx context.Context, multiple integer.Factorization) integer.Int {
	order := multiple.Value()
	for _, power := range multiple {
		order = order.Div(power.Prime.Pow(power.Exponent))
		for q := p.times(ctx, order); !q.IsIdentity(); q = q.times(ctx, power.Prime) {
			order = order.Mul(power.Prime)
		}
	}
	return order
}
