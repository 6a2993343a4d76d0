package elliptic

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// WeilPairing returns the n-th root of unity that Weil's pairing gives for two points killed by n.
func (p Point) WeilPairing(ctx context.Context, q Point, n integer.Int) (_ field.Element, err error) {
	defer work.Catch(&err)
	p.curve.mustHold(q)
	p.mustBeKilledBy(ctx, n)
	q.mustBeKilledBy(ctx, n)
	return p.weil(ctx, q, n), nil
}

func (p Point) mustBeKilledBy(ctx context.Context, n integer.Int) {
	if n.Sign() <= 0 || !p.times(ctx, n).IsIdentity() {
		work.Rejectf("%s is not a positive multiple of the order of %s", notation.Brief(n), notation.Brief(p))
	}
}

func (p Point) weil(ctx context.Context, q Point, n integer.Int) field.Element {
	k := p.curve.k
	left, right := p.miller(ctx, q, n), q.miller(ctx, p, n)
	if left.IsZero() || right.IsZero() {
		return k.One() // one point is a multiple of the other
	}
	if n.IsOdd() {
		left = k.Neg(left)
	}
	return k.over(left, right)
}

// TatePairing returns the reduced Tate pairing of a point p killed by n with any point q, over a finite
// field that holds the n-th roots of unity.
func (p Point) TatePairing(ctx context.Context, q Point, n integer.Int) (_ field.Element, err error) {
	defer work.Catch(&err)
	e := p.curve
	e.mustHold(q)
	p.mustBeKilledBy(ctx, n)
	units := e.finiteField().Order().AddInt(-1)
	if !n.Divides(units) {
		work.Rejectf("%v does not hold the roots of unity of order %s", e.Field(), notation.Brief(n))
	}
	if p.IsIdentity() || q.IsIdentity() {
		return e.k.One(), nil
	}
	value, rng := p.miller(ctx, q, n), work.Rand(e.String())
	for tries := 0; value.IsZero(); tries++ {
		if tries == 200 {
			work.Rejectf("the curve has too few points for an auxiliary one: use a larger field")
		}
		r := e.randomPoint(ctx, rng)
		if den := p.miller(ctx, r, n); !den.IsZero() {
			value = e.k.over(p.miller(ctx, q.Add(r), n), den)
		}
	}
	return field.Pow(ctx, e.Field(), value, units.Div(n))
}

// miller returns the value at q of the function with divisor n·(p) - n·(0) that is normalized at
// infinity. It returns 0 if either point is zero or q lies on one of the lines used.
func (p Point) miller(ctx context.Context, q Point, n integer.Int) field.Element {
	k := p.curve.k
	if p.IsIdentity() || q.IsIdentity() {
		return k.Zero()
	}
	num, den, sum := k.One(), k.One(), p
	include := func(r Point) {
		if sum.IsIdentity() || r.IsIdentity() {
			sum = sum.Add(r)
		} else if slope, ok := sum.slope(r); ok {
			sum = sum.along(r, slope)
			num, den = k.Mul(num, k.Sub(k.Sub(q.y, r.y), k.Mul(slope, k.Sub(q.x, r.x)))), k.Mul(den, k.Sub(q.x, sum.x))
		} else {
			sum, num = p.curve.Zero(), k.Mul(num, k.Sub(q.x, r.x))
		}
	}
	for i, bits := n.BitLen()-2, n.Big(); i >= 0; i-- {
		work.Check(ctx)
		num, den = k.Mul(num, num), k.Mul(den, den)
		if include(sum); bits.Bit(i) == 1 {
			include(p)
		}
	}
	if den.IsZero() {
		return den
	}
	return k.over(num, den)
}
