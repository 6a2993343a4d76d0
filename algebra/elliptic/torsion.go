package elliptic

import (
	"context"
	"slices"
	"strconv"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// torsionBound returns a multiple of the number of torsion points over a number field. They inject into
// the reduction at any good prime of degree 1 that is odd and unramified.
func (e *Curve) torsionBound(ctx context.Context) (bound integer.Int) {
	if k, ok := e.Field().(*poly.Fractions); ok && k.Characteristic().IsZero() {
		// The torsion injects into that of every smooth fibre.
		for seed := 0; seed < 8 && !bound.IsOne(); seed++ {
			fibre := e.Zero().specialize(k.Ring(), seed).curve
			bound = integer.GCD(bound, work.Must(fibre.Torsion(ctx)).Order())
		}
		return bound
	}
	k, ok := e.Field().(field.Extension)
	if !ok {
		work.Failf(algebra.ErrOutOfReach, "torsion is computed over finite fields, number fields and their rational functions in characteristic 0, not over %v", e.Field())
	}
	for p, used := integer.New(2), 0; used < 20 && !bound.IsOne(); {
		p = work.Must(integer.NextPrime(ctx, p))
		prime := work.Must(field.NewPrime(p))
		r, integral := upoly.Over(ctx, prime), true
		reduce := func(coeffs []field.Element) upoly.Poly {
			return upoly.Poly(coeffs).Map(func(c field.Element) field.Element {
				image, ok := prime.Coerce(c)
				if !ok {
					image, integral = prime.Zero(), false
				}
				return image
			})
		}
		a := e.A()
		modulus, coeffs := reduce(k.Modulus()), mapped(mapped(a[:], k.Coordinates), reduce)
		if !integral || !r.IsSquarefree(modulus) {
			continue
		}
		before := bound
		for _, root := range r.Roots(modulus) {
			if reduced, err := New(prime, mapped(coeffs, func(f upoly.Poly) field.Element { return r.Eval(f, root) })...); err == nil {
				if bound = integer.GCD(bound, reduced.cardinality(ctx)); !before.IsZero() {
					used, before = used+1, integer.Int{}
				}
			}
		}
	}
	return bound
}

// torsionByDivision divides zero by each prime of the bound for as long as new points appear.
func (e *Curve) torsionByDivision(ctx context.Context) *Group {
	gens, orders := []Point{e.Zero(), e.Zero()}, []integer.Int{integer.New(1), integer.New(1)}
	for _, power := range work.Must(integer.Factor(ctx, e.torsionBound(ctx))) {
		l := power.Prime
		// levels[i] holds the points of order lⁱ, which are divided only if the bound leaves room.
		levels, size := [][]Point{{e.Zero()}}, 1
		for integer.New(size).Cmp(l.Pow(power.Exponent)) < 0 {
			var next []Point
			for _, p := range levels[len(levels)-1] {
				if Compare(p, p.Neg()) <= 0 {
					for _, q := range p.divideByPrime(ctx, l) {
						next = append(next, q, q.Neg())
					}
				}
			}
			slices.SortFunc(next, Compare)
			if next = slices.DeleteFunc(slices.CompactFunc(next, Point.Equal), Point.IsIdentity); len(next) == 0 {
				break
			}
			levels, size = append(levels, next), size+len(next)
		}
		top := len(levels) - 1
		gens[0], orders[0] = gens[0].Add(levels[top][0]), orders[0].Mul(l.Pow(top))
		if v, _ := integer.Valuation(integer.New(size), l); v > top {
			lowest := levels[top][0].times(ctx, l.Pow(top-1))
			at := slices.IndexFunc(levels[v-top], func(p Point) bool {
				return !field.IsOne(e.Field(), p.times(ctx, l.Pow(v-top-1)).weil(ctx, lowest, l))
			})
			gens[1], orders[1] = gens[1].Add(levels[v-top][at]), orders[1].Mul(l.Pow(v-top))
		}
	}
	return newGroup(e, gens, orders)
}

// orderByReduction returns the order of a point over a number field, or over the rational functions in
// characteristic 0, where a good specialization keeps every finite order.
func (p Point) orderByReduction(ctx context.Context) integer.Int {
	e := p.curve
	var multiple integer.Int
	if x, ok := p.x.(*poly.Fraction); ok && e.k.Characteristic().IsZero() {
		multiple = work.Must(p.specialize(x.Num().Ring(), 0).Order(ctx))
	} else {
		multiple = e.torsionBound(ctx)
	}
	if multiple.IsZero() || !p.times(ctx, multiple).IsIdentity() {
		return integer.Int{}
	}
	return p.orderDividing(ctx, work.Must(integer.Factor(ctx, multiple)))
}

// specialize gives small values to the variables of r, at which the curve stays elliptic and p finite.
func (p Point) specialize(r *poly.Ring, seed int) Point {
	a, k := p.curve.A(), r.Base()
	for rng, size := work.Rand(p.String(), strconv.Itoa(seed)), 20+10*seed; ; size++ {
		values := mapped(r.Vars(), func(*poly.Poly) field.Element { return field.Int(k, 2+rng.IntN(size)) })
		var images []field.Element
		coordinates := p.Projective()
		for _, c := range append(a[:], coordinates[:]...) {
			if image, ok := k.Div(c.(*poly.Fraction).Num().At(values...), c.(*poly.Fraction).Den().At(values...)); ok {
				images = append(images, image)
			}
		}
		if len(images) == 8 {
			if e, err := New(k, images[:5]...); err == nil {
				return work.Must(e.Point(images[5:]...))
			}
		}
	}
}
