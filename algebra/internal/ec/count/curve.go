// Package count computes on elliptic curves modulo a prime that fits a machine word: the group law,
// the number of points, and homomorphisms onto cyclic groups of prime order.
package count

import (
	"math/bits"
	"math/rand/v2"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
)

// Curve is y² = x³ + A·x + B modulo a prime above 3.
type Curve struct {
	K    modp.Modulus
	A, B uint64
}

// Point is a point of a curve. The zero value is the point at infinity.
type Point struct {
	X, Y   uint64
	Finite bool
}

// Cubic returns x³ + A·x + B.
func (c Curve) Cubic(x uint64) uint64 { return c.K.MulAdd(c.K.MulAdd(x, x, c.A), x, c.B) }

// IsSingular reports whether the cubic has a repeated root.
func (c Curve) IsSingular() bool {
	k := c.K
	return k.Add(k.Mul(k.Mul(k.Mul(c.A, c.A), c.A), 4), k.Mul(k.Mul(c.B, c.B), 27)) == 0
}

// Neg returns -p.
func (c Curve) Neg(p Point) Point { return Point{p.X, c.K.Neg(p.Y), p.Finite} }

// Add returns p + q.
func (c Curve) Add(p, q Point) Point {
	switch {
	case !p.Finite:
		return q
	case !q.Finite:
		return p
	}
	sum, _ := c.chord(p, q)
	return sum
}

// chord returns the sum of two finite points and, if that is finite, the slope of their line.
func (c Curve) chord(p, q Point) (sum Point, slope uint64) {
	k := c.K
	switch {
	case p.X != q.X:
		slope = k.Div(k.Sub(q.Y, p.Y), k.Sub(q.X, p.X))
	case p.Y != q.Y || p.Y == 0:
		return Point{}, 0
	default:
		slope = k.Div(k.MulAdd(k.Mul(p.X, p.X), 3, c.A), k.Add(p.Y, p.Y))
	}
	x := k.Sub(k.Mul(slope, slope), k.Add(p.X, q.X))
	return Point{x, k.Sub(k.Mul(slope, k.Sub(p.X, x)), p.Y), true}, slope
}

// Mul returns n·p.
func (c Curve) Mul(n uint64, p Point) Point {
	var sum Point
	for i := bits.Len64(n) - 1; i >= 0; i-- {
		if sum = c.Add(sum, sum); n>>i&1 == 1 {
			sum = c.Add(sum, p)
		}
	}
	return sum
}

// Random returns a finite point. The curve must have one.
func (c Curve) Random(rng *rand.Rand) Point {
	for {
		x := rng.Uint64N(c.K.P)
		if y, ok := c.K.Sqrt(c.Cubic(x)); ok {
			return Point{x, y, true}
		}
	}
}
