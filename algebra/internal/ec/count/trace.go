package count

// The curve has p + 1 - t points, where |t| ≤ 2√p. For any x with d = x³ + A·x + B ≠ 0, the point
// P = (dx, d²) lies on y² = x³ + d²A·x + d³B, which has p + 1 - (d/p)·t points; no square root is needed.
// The baby steps are jP for 1 ≤ j ≤ m, and the giant steps are the multiples of (2m + 1)·P that fall in
// Hasse's interval. A giant step n·P that equals ±jP shows that n ∓ j kills P. If exactly one number in the
// interval does so, it is the order. Mestre showed that such a P exists for every p > 229.
//
// Steps are taken in Jacobian coordinates and Montgomery's form, and made affine with one inversion.

import (
	"context"
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// tableLimit is the size of prime below which a sum over all x is quicker. It must exceed 229.
const tableLimit = 384

// Trace returns p + 1 minus the number of points, a singular one included.
func (c Curve) Trace(ctx context.Context) int64 {
	k := c.K
	if k.P < tableLimit {
		return c.traceBySum()
	}
	if c.IsSingular() {
		return int64(k.Legendre(k.Mul(c.B, 6))) // 1 if the tangents at a node are rational, 0 at a cusp
	}
	s := steppers.Get().(*stepper)
	defer steppers.Put(s)
	s.p, s.form = k.P, modp.NewMontgomery(k.P)
	s.one = s.form.From(1)
	for x := uint64(1); ; x++ {
		d := c.Cubic(k.Reduce(x))
		if d == 0 {
			continue
		}
		square := k.Mul(d, d)
		s.a = s.form.From(k.Mul(square, c.A))
		if order, ok := s.order(ctx, k, jacobian{s.form.From(k.Mul(d, x)), s.form.From(square), s.one}); ok {
			return int64(k.Legendre(d)) * int64(k.P+1-order)
		}
	}
}

// traceBySum adds up Legendre symbols, running through the cubic by finite differences.
func (c Curve) traceBySum() (trace int64) {
	k := c.K
	var roots [tableLimit]int8
	for y, square := uint64(0), uint64(0); 2*y < k.P; y++ {
		roots[square] = 2
		square = k.Add(square, 2*y+1)
	}
	roots[0] = 1
	six := k.Reduce(6)
	value, first, second := c.B, k.Add(c.A, 1), six
	for range k.P {
		trace += int64(1 - roots[value])
		value, first, second = k.Add(value, first), k.Add(first, second), k.Add(second, six)
	}
	return trace
}

// jacobian is the point (x/z², y/z³), which is at infinity if z = 0.
type jacobian struct{ x, y, z uint64 }

// stepper is a curve in Montgomery's form, with scratch space.
type stepper struct {
	form        modp.Montgomery
	p, one, a   uint64
	baby, giant []jacobian
	products    []uint64
	table       []int32 // open addressing: 1 + the index of a baby step, by its x
}

var steppers = sync.Pool{New: func() any { return new(stepper) }}

func (s *stepper) add(a, b uint64) uint64 { return min(a+b, a+b-s.p) }
func (s *stepper) sub(a, b uint64) uint64 { return min(a-b, a-b+s.p) }

func (s *stepper) double(p jacobian) jacobian {
	f := s.form
	xx, yy, zz := f.Mul(p.x, p.x), f.Mul(p.y, p.y), f.Mul(p.z, p.z)
	yy = s.add(yy, yy)
	base := f.Mul(s.add(p.x, p.x), yy)
	slope := s.add(s.add(s.add(xx, xx), xx), f.Mul(s.a, f.Mul(zz, zz)))
	x := s.sub(f.Mul(slope, slope), s.add(base, base))
	return jacobian{x, s.sub(f.Mul(slope, s.sub(base, x)), f.Mul(s.add(yy, yy), yy)), f.Mul(s.add(p.y, p.y), p.z)}
}

// plus returns p + q, where q has z = 1.
func (s *stepper) plus(p, q jacobian) jacobian {
	if p.z == 0 {
		return q
	}
	f := s.form
	zz := f.Mul(p.z, p.z)
	run, rise := s.sub(f.Mul(q.x, zz), p.x), s.sub(f.Mul(f.Mul(q.y, p.z), zz), p.y)
	if run == 0 && rise == 0 {
		return s.double(q)
	}
	square := f.Mul(run, run)
	cube, base := f.Mul(square, run), f.Mul(square, p.x)
	x := s.sub(s.sub(f.Mul(rise, rise), cube), s.add(base, base))
	return jacobian{x, s.sub(f.Mul(rise, s.sub(base, x)), f.Mul(p.y, cube)), f.Mul(p.z, run)}
}

// normalize gives z = 1 to the finite points.
func (s *stepper) normalize(k modp.Modulus, points []jacobian) {
	f := s.form
	s.products = slices.Grow(s.products[:0], len(points))[:len(points)]
	product := s.one
	for i, p := range points {
		if s.products[i] = product; p.z != 0 {
			product = f.Mul(product, p.z)
		}
	}
	inverse := f.From(k.Inv(f.Mul(product, 1)))
	for i := len(points) - 1; i >= 0; i-- {
		if p := points[i]; p.z != 0 {
			w := f.Mul(inverse, s.products[i])
			inverse = f.Mul(inverse, p.z)
			ww := f.Mul(w, w)
			points[i] = jacobian{f.Mul(p.x, ww), f.Mul(f.Mul(p.y, w), ww), s.one}
		}
	}
}

// slot returns the place in the table that holds x, or else the free place for it.
func (s *stepper) slot(x uint64) *int32 {
	mask := uint64(len(s.table) - 1)
	for i := x * 0x9e3779b97f4a7c15 >> 40; ; i++ {
		if place := &s.table[i&mask]; *place == 0 || s.baby[*place-1].x == x {
			return place
		}
	}
}

// order returns the number in Hasse's interval that kills p, if there is only one.
func (s *stepper) order(ctx context.Context, k modp.Modulus, p jacobian) (order uint64, unique bool) {
	radius := uint64(2*math.Sqrt(float64(s.p))) + 1
	low, high := s.p+1-radius, s.p+1+radius
	m := uint64(math.Sqrt(float64(radius))) + 1
	stride := 2*m + 1

	s.baby = append(s.baby[:0], p)
	for j := uint64(1); j < m; j++ {
		s.baby = append(s.baby, s.plus(s.baby[j-1], p))
	}
	s.baby = append(s.baby, s.plus(s.double(s.baby[m-1]), p))
	s.normalize(k, s.baby)
	step := s.baby[m]
	size := 4 << bits.Len64(m)
	s.table = slices.Grow(s.table[:0], size)[:size]
	clear(s.table)
	for j, q := range s.baby {
		place := s.slot(q.x)
		if q.z == 0 || q.y == 0 || *place != 0 {
			return 0, false // the order of p is too small to tell
		}
		if uint64(j) < m {
			*place = int32(j + 1)
		}
	}
	work.Check(ctx)

	first, last := (low+m)/stride, (high+m)/stride
	var q jacobian
	for i := bits.Len64(first) - 1; i >= 0; i-- {
		if q = s.double(q); first>>i&1 == 1 {
			q = s.plus(q, step)
		}
	}
	s.giant = append(s.giant[:0], q)
	for range last - first {
		q = s.plus(q, step)
		s.giant = append(s.giant, q)
	}
	s.normalize(k, s.giant)
	found := 0
	for i, q := range s.giant {
		n := (first + uint64(i)) * stride
		if q.z != 0 {
			switch j := *s.slot(q.x); {
			case j == 0:
				continue
			case s.baby[j-1].y == q.y:
				n -= uint64(j)
			default:
				n += uint64(j)
			}
		}
		if low <= n && n <= high {
			order = n
			found++
		}
	}
	return order, found == 1
}
