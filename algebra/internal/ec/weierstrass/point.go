package weierstrass

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// maxPointBits is the size of the largest abscissa that a multiple or a combination may reach.
const maxPointBits = 1 << 22

// Point is a rational point. The zero value is the point at infinity.
type Point struct {
	X, Y   integer.Rat
	finite bool
}

// Affine returns the point (x, y).
func Affine(x, y integer.Rat) Point { return Point{x, y, true} }

// IsZero reports whether p is the point at infinity.
func (p Point) IsZero() bool { return !p.finite }

// Equal reports whether p and q are the same point.
func (p Point) Equal(q Point) bool { return p.finite == q.finite && p.X.Equal(q.X) && p.Y.Equal(q.Y) }

// Compare orders points by x and then by y, after the point at infinity.
func Compare(p, q Point) int {
	switch {
	case p.finite != q.finite && p.finite:
		return 1
	case p.finite != q.finite:
		return -1
	case !p.X.Equal(q.X):
		return p.X.Cmp(q.X)
	}
	return p.Y.Cmp(q.Y)
}

// Size returns the larger of the numerator and the denominator of x, without sign.
func (p Point) Size() integer.Int {
	if num := p.X.Num().Abs(); num.Cmp(p.X.Den()) > 0 {
		return num
	}
	return p.X.Den()
}

// Ordinate returns 2y + A1·x + A3, which changes sign with the point.
func (m *Model) Ordinate(p Point) integer.Rat {
	return p.Y.MulInt(2).Add(p.X.Mul(m.A1.Rat()).Add(m.A3.Rat()))
}

// FromOrdinate returns the point with the given x and [Model.Ordinate].
func (m *Model) FromOrdinate(x, ordinate integer.Rat) Point {
	return Affine(x, ordinate.Sub(x.Mul(m.A1.Rat()).Add(m.A3.Rat())).Mul(integer.Fraction(1, 2)))
}

// Lift returns the point with the given x and the larger y, and whether there is one.
func (m *Model) Lift(x integer.Rat) (Point, bool) {
	ordinate, ok := m.CubicAt(x).ExactSqrt()
	if !ok {
		return Point{}, false
	}
	return m.FromOrdinate(x, ordinate), true
}

// Contains reports whether p lies on the curve.
func (m *Model) Contains(p Point) bool {
	return p.IsZero() || m.Ordinate(p).Pow(2).Equal(m.CubicAt(p.X))
}

// Neg returns -p.
func (m *Model) Neg(p Point) Point {
	if p.IsZero() {
		return p
	}
	return Affine(p.X, p.Y.Add(p.X.Mul(m.A1.Rat()).Add(m.A3.Rat())).Neg())
}

// Add returns p + q.
func (m *Model) Add(p, q Point) Point {
	var slope integer.Rat
	switch {
	case p.IsZero():
		return q
	case q.IsZero():
		return p
	case !p.X.Equal(q.X):
		slope = q.Y.Sub(p.Y).Div(q.X.Sub(p.X))
	default:
		ordinate := m.Ordinate(p)
		if ordinate.IsZero() || !p.Y.Equal(q.Y) {
			return Point{}
		}
		slope = p.X.MulInt(3).Add(m.A2.MulInt(2).Rat()).Mul(p.X).Add(m.A4.Rat()).Sub(p.Y.Mul(m.A1.Rat())).Div(ordinate)
	}
	// slope and slope + A1 have the same denominator, so their product is in lowest terms.
	product := integer.ReducedRat(slope.Num().Mul(slope.Num().Add(m.A1.Mul(slope.Den()))), slope.Den().Pow(2))
	x := product.Sub(p.X.Add(q.X).Add(m.A2.Rat()))
	return m.Neg(Affine(x, x.Sub(p.X).Mul(slope).Add(p.Y)))
}

// Mul returns n·p.
func (m *Model) Mul(ctx context.Context, n integer.Int, p Point) Point {
	if n.Sign() < 0 {
		n, p = n.Neg(), m.Neg(p)
	}
	var sum Point
	for i, bits := n.BitLen()-1, n.Big(); i >= 0; i-- {
		work.Check(ctx)
		// Each doubling multiplies the size by four, once it is well above that of the equation.
		if size := sum.Size().BitLen(); size > 4*(m.Disc.BitLen()+m.C4.BitLen()+m.B2.BitLen())+64 && size > maxPointBits>>(2*i+2) {
			work.Failf(algebra.ErrTooLarge, "the coordinates of this multiple would have more than a million digits")
		}
		if sum = m.Add(sum, sum); bits.Bit(i) == 1 {
			sum = m.Add(sum, p)
		}
	}
	return sum
}

// Combine returns the sum of n[i]·points[i]. It runs Euclid's algorithm on the coefficients, as Bos and
// Coster do, so that a small sum of large multiples is reached without forming those multiples.
func (m *Model) Combine(ctx context.Context, n []integer.Int, points []Point) Point {
	type term struct {
		n integer.Int
		p Point
	}
	var terms []term
	for i, p := range points {
		if n[i].Sign() < 0 {
			p = m.Neg(p)
		}
		terms = append(terms, term{n[i].Abs(), p})
	}
	for {
		terms = slices.DeleteFunc(terms, func(t term) bool { return t.n.IsZero() || t.p.IsZero() })
		switch len(terms) {
		case 0:
			return Point{}
		case 1:
			return m.Mul(ctx, terms[0].n, terms[0].p)
		}
		slices.SortStableFunc(terms, func(s, t term) int { return t.n.Cmp(s.n) })
		q, r := terms[0].n.DivMod(terms[1].n)
		terms[0].n, terms[1].p = r, m.Add(terms[1].p, m.Mul(ctx, q, terms[0].p))
	}
}

// Order returns the order of p, or 0 if it is infinite.
func (m *Model) Order(p Point) int {
	// By Mazur's theorem a finite order is at most 12, and by Nagell and Lutz 4x is then an integer.
	multiple := p
	for n := 1; n <= 12; n++ {
		if multiple.IsZero() {
			return n
		}
		if !multiple.X.Den().Divides(integer.New(4)) {
			break
		}
		multiple = m.Add(multiple, p)
	}
	return 0
}
