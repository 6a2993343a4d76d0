package elliptic

import (
	"context"
	"errors"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// maxDivision is the largest index of a division polynomial, whose degree is about half its square.
const maxDivision = 1000

// Lift returns the points with the given x, in the order of [Compare].
func (e *Curve) Lift(ctx context.Context, x field.Element) (_ []Point, err error) {
	defer work.Catch(&err)
	return e.lift(ctx, work.Must(field.Into(e.Field(), x))), nil
}

func (e *Curve) lift(ctx context.Context, x field.Element) []Point {
	k := e.k
	return mapped(k.roots(ctx, k.Neg(e.cubic(x)), e.linear(x), k.One()), func(y field.Element) Point { return Point{e, x, y} })
}

// division prepares the division polynomials at x, an element of a ring that holds the field.
func (e *Curve) division(ctx context.Context, r field.Ring, x field.Element, n int) *weierstrass.Division[field.Element] {
	if _, symbolic := x.(*poly.Poly); symbolic && n > maxDivision {
		work.Failf(algebra.ErrTooLarge, "division polynomials go up to index %d", maxDivision)
	}
	b := e.B()
	for i := range b {
		b[i] = work.Must(field.Into(r, b[i]))
	}
	return weierstrass.NewDivision(ctx, weierstrass.Ring[field.Element](r), b, x)
}

// DivisionPolynomial returns the value at x of ψₙ, for odd n > 0. For even n it returns ψₙ/ψ₂, and ψₙ·ψ₂
// if whole is true; the roots of the latter are the abscissas of all points killed by n. x belongs to
// the ring r, which holds the field of the curve: a polynomial ring gives the polynomial itself.
func (e *Curve) DivisionPolynomial(ctx context.Context, n int, r field.Ring, x field.Element, whole bool) (_ field.Element, err error) {
	defer work.Catch(&err)
	if n < 1 {
		return nil, errors.New("division polynomials are numbered from 1")
	}
	d := e.division(ctx, r, x, n)
	if whole && n%2 == 0 {
		return r.Mul(d.At(n), d.Cubic), nil
	}
	return d.At(n), nil
}

// Multiplication returns the coordinates of n·(x, y), for n ≠ 0, as rational functions of x and y.
func (e *Curve) Multiplication(ctx context.Context, n int) (_ [2]field.Element, err error) {
	defer work.Catch(&err)
	if n == 0 {
		return [2]field.Element{}, errors.New("multiplication by 0 has no affine coordinates")
	}
	r := poly.Over(e.Field(), "x", "y")
	k, m := calculator{r}, max(n, -n)
	fractions := calculator{poly.FractionsOf(r)}
	quotient := func(num, den field.Element) field.Element {
		return fractions.over(work.Must(field.Into(fractions.Ring, num)), work.Must(field.Into(fractions.Ring, den)))
	}
	d := e.division(ctx, r, r.Var(0), m)
	num, den := d.Abscissa(m)
	if e.k.hasCharacteristic(2) {
		return [2]field.Element{}, algebra.Errorf(algebra.ErrOutOfReach, "the formula for y needs a characteristic other than 2")
	}
	// The ordinate of m·(x, y) is ψ₂ₘ/ψₘ⁴.
	a1, a3 := r.Constant(e.a1), r.Constant(e.a3)
	ordinate := k.times(n/m, d.At(2*m), k.sum(k.times(2, r.Var(1)), k.Mul(a1, r.Var(0)), a3))
	y := k.Sub(ordinate, k.Mul(den, k.Add(k.Mul(a1, num), k.Mul(a3, den))))
	return [2]field.Element{quotient(num, den), quotient(y, k.times(2, den, den))}, nil
}

// Divide returns the points q with n·q = p, for n ≠ 0, in the order of [Compare].
func (p Point) Divide(ctx context.Context, n integer.Int) (_ []Point, err error) {
	defer work.Catch(&err)
	if n.IsZero() {
		return nil, algebra.Errorf(algebra.ErrDivisionByZero, "a point cannot be divided by 0")
	}
	if n.Sign() < 0 {
		p = p.Neg()
	}
	points := []Point{p}
	for _, power := range work.Must(integer.Factor(ctx, n)) {
		for range power.Exponent {
			var quotients []Point
			for _, q := range points {
				quotients = append(quotients, q.divideByPrime(ctx, power.Prime)...)
			}
			points = quotients
		}
	}
	slices.SortFunc(points, Compare)
	return points, nil
}

func (p Point) divideByPrime(ctx context.Context, prime integer.Int) (quotients []Point) {
	e := p.curve
	l, small := prime.Int()
	var candidates []Point
	if _, finite := e.Field().(field.Finite); finite && (!small || l > 7) {
		return p.divideInGroup(ctx, prime)
	}
	if !small {
		work.Failf(algebra.ErrTooLarge, "division of a point needs prime factors below 2^63")
	}
	if e.IsRational() {
		w := e.integral(ctx)
		if w.Order(w.down(p)) == 0 {
			return w.upAll(w.Divide(ctx, w.down(p), l))
		}
		candidates = w.upAll(w.torsionPoints(ctx).Points)
	} else {
		r := poly.Over(e.Field(), "x")
		d := e.division(ctx, r, r.Var(0), l)
		f := d.At(l)
		if !p.IsIdentity() {
			num, den := d.Abscissa(l)
			f = r.Sub(num, den.(*poly.Poly).Scale(p.x))
		} else if candidates = append(candidates, p); l == 2 {
			f = d.Cubic
		}
		for _, x := range e.k.roots(ctx, f.(*poly.Poly).Dense(0)...) {
			candidates = append(candidates, e.lift(ctx, x)...)
		}
	}
	return slices.DeleteFunc(candidates, func(q Point) bool { return !q.times(ctx, prime).Equal(p) })
}
