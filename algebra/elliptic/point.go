package elliptic

import (
	"context"
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Point is a point of a curve with coordinates in its field. An operation with no error result panics
// with an error that wraps [algebra.ErrMismatch] if its points lie on different curves.
type Point struct {
	curve *Curve
	x, y  field.Element // nil at infinity
}

// Zero returns the point at infinity.
func (e *Curve) Zero() Point { return Point{curve: e} }

// Point returns the point with coordinates x and y, or with projective coordinates x, y and z.
func (e *Curve) Point(coordinates ...field.Element) (_ Point, err error) {
	defer work.Catch(&err)
	if n := len(coordinates); n != 2 && n != 3 {
		return Point{}, fmt.Errorf("a point has the coordinates (x, y) or (x, y, z), not %d of them", n)
	}
	k, c := e.k, slices.Clone(coordinates)
	for i := range c {
		c[i] = work.Must(field.Into(k.Ring, c[i]))
	}
	if len(c) == 3 && c[2].IsZero() {
		if !c[0].IsZero() || c[1].IsZero() {
			return Point{}, fmt.Errorf("(%s : %s : 0) is not on the curve, whose one point at infinity is (0 : 1 : 0)",
				notation.Brief(c[0]), notation.Brief(c[1]))
		}
		return e.Zero(), nil
	}
	if len(c) == 3 {
		c[0], c[1] = k.over(c[0], c[2]), k.over(c[1], c[2])
	}
	if !k.Equal(k.Mul(c[1], k.Add(c[1], e.linear(c[0]))), e.cubic(c[0])) {
		return Point{}, fmt.Errorf("the point (%s, %s) is not on the curve %s",
			notation.Brief(c[0]), notation.Brief(c[1]), notation.Brief(e.Equation()))
	}
	return Point{e, c[0], c[1]}, nil
}

// Import returns the point of e with the coordinates of p, which may be rational while e is over a finite field.
func (e *Curve) Import(p Point) (Point, error) {
	if n := e.k.Characteristic(); p.IsIdentity() || p.curve.IsRational() && !n.IsZero() && n.Divides(rat(p.x).Den()) {
		return e.Zero(), nil
	}
	return e.Point(p.x, p.y)
}

// linear and cubic are the functions of x in y² + linear·y = cubic.
func (e *Curve) linear(x field.Element) field.Element { return e.k.horner(x, e.a1, e.a3) }
func (e *Curve) cubic(x field.Element) field.Element {
	return e.k.horner(x, e.k.Add(x, e.a2), e.a4, e.a6)
}

// Curve returns the curve that p lies on.
func (p Point) Curve() *Curve { return p.curve }

// IsIdentity reports whether p is the point at infinity.
func (p Point) IsIdentity() bool { return p.x == nil }

// XY returns the affine coordinates, which are nil at infinity.
func (p Point) XY() (x, y field.Element) { return p.x, p.y }

// Projective returns the coordinates (x : y : 1), or (0 : 1 : 0).
func (p Point) Projective() [3]field.Element {
	k := p.curve.k
	if p.IsIdentity() {
		return [3]field.Element{k.Zero(), k.One(), k.Zero()}
	}
	return [3]field.Element{p.x, p.y, k.One()}
}

func (p Point) String() string {
	c := p.Projective()
	return fmt.Sprintf("(%v : %v : %v)", c[0], c[1], c[2])
}

// Equal reports whether p and q are the same point of the same curve.
func (p Point) Equal(q Point) bool {
	if p.IsIdentity() != q.IsIdentity() || !p.curve.Equal(q.curve) {
		return false
	}
	return p.IsIdentity() || p.curve.k.Equal(p.x, q.x) && p.curve.k.Equal(p.y, q.y)
}

// Compare orders the points of one curve by their projective coordinates, using [field.Compare].
func Compare(p, q Point) int {
	p.curve.mustHold(q)
	a, b := p.Projective(), q.Projective()
	return slices.CompareFunc(a[:], b[:], func(s, t field.Element) int { return field.Compare(p.curve.Field(), s, t) })
}

// mustHold unwinds unless the points lie on e.
func (e *Curve) mustHold(points ...Point) {
	for _, p := range points {
		if !e.Equal(p.curve) {
			work.Failf(algebra.ErrMismatch, "the point %s lies on %s, not on %s",
				notation.Brief(p), notation.Brief(p.curve), notation.Brief(e))
		}
	}
}

// ordinate returns 2y + a1·x + a3.
func (p Point) ordinate() field.Element { return p.curve.k.sum(p.curve.linear(p.x), p.y, p.y) }

// Neg returns -p.
func (p Point) Neg() Point {
	if p.IsIdentity() {
		return p
	}
	k := p.curve.k
	return Point{p.curve, p.x, k.Neg(k.Add(p.y, p.curve.linear(p.x)))}
}

// Add returns p + q.
func (p Point) Add(q Point) Point {
	p.curve.mustHold(q)
	if p.IsIdentity() {
		return q
	}
	if q.IsIdentity() {
		return p
	}
	if slope, ok := p.slope(q); ok {
		return p.along(q, slope)
	}
	return p.curve.Zero()
}

// Sub returns p - q.
func (p Point) Sub(q Point) Point { return p.Add(q.Neg()) }

// slope returns the slope of the line through two finite points, unless it is vertical.
func (p Point) slope(q Point) (field.Element, bool) {
	e, k := p.curve, p.curve.k
	switch {
	case !k.Equal(p.x, q.x):
		return k.Div(k.Sub(q.y, p.y), k.Sub(q.x, p.x))
	case !k.Equal(p.y, q.y) || p.ordinate().IsZero():
		return nil, false
	}
	return k.Div(k.Sub(k.horner(p.x, k.int(3), k.Add(e.a2, e.a2), e.a4), k.Mul(e.a1, p.y)), p.ordinate())
}

// along returns p + q, given the slope of their line.
func (p Point) along(q Point, slope field.Element) Point {
	e, k := p.curve, p.curve.k
	x := k.Sub(k.Mul(slope, k.Add(slope, e.a1)), k.sum(e.a2, p.x, q.x))
	return Point{e, x, k.Add(k.Mul(slope, k.Sub(x, p.x)), p.y)}.Neg()
}

// Mul returns n·p.
func (p Point) Mul(ctx context.Context, n integer.Int) (_ Point, err error) {
	defer work.Catch(&err)
	return p.times(ctx, n), nil
}

func (p Point) times(ctx context.Context, n integer.Int) Point {
	if p.curve.IsRational() && n.BitLen() > 4 {
		w := p.curve.integral(ctx)
		return w.up(w.Mul(ctx, n, w.down(p)))
	}
	if n.Sign() < 0 {
		p, n = p.Neg(), n.Neg()
	}
	sum := p.curve.Zero()
	for i, bits := n.BitLen()-1, n.Big(); i >= 0; i-- {
		work.Check(ctx)
		if sum = sum.Add(sum); bits.Bit(i) == 1 {
			sum = sum.Add(p)
		}
	}
	return sum
}
