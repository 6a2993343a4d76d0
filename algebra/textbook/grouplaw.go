package textbook

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

const maxMultiplierBits = 32

// Addition is the construction of P + Q by a chord, or by a tangent if the points are equal.
type Addition struct {
	P, Q, Sum elliptic.Point
	// The line is y = Slope·x + Intercept, where Slope is Rise/Run. These are nil if the line is vertical
	// or a point is at infinity.
	Rise, Run, Slope, Intercept field.Element
	// Cubic holds the coefficients, from the constant up, of the monic cubic in x that the line cuts out.
	Cubic []field.Element
	Third elliptic.Point // the third point on the line
}

// Add adds two points of one curve.
func Add(p, q elliptic.Point) (_ *Addition, err error) {
	defer work.Catch(&err)
	e := p.Curve()
	if !e.Equal(q.Curve()) {
		work.Failf(algebra.ErrMismatch, "the points lie on different curves, %s and %s", notation.Brief(e), notation.Brief(q.Curve()))
	}
	s := &Addition{P: p, Q: q, Sum: e.Zero(), Third: e.Zero()}
	switch {
	case p.IsIdentity():
		s.Sum, s.Third = q, q.Neg()
	case q.IsIdentity():
		s.Sum, s.Third = p, p.Neg()
	case !p.Equal(q.Neg()):
		s.cut()
	}
	confirm(s.Sum.Equal(p.Add(q)), "the sum")
	return s, nil
}

// cut finds the line, which is not vertical, and its third point.
func (s *Addition) cut() {
	e := s.P.Curve()
	k, a := e.Field(), e.A()
	a1, a2, a3, a4, a6 := a[0], a[1], a[2], a[3], a[4]
	times := func(n int, b field.Element) field.Element { return k.Mul(field.Int(k, n), b) }
	x1, y1 := s.P.XY()
	x2, y2 := s.Q.XY()
	if s.Rise, s.Run = k.Sub(y2, y1), k.Sub(x2, x1); s.Run.IsZero() {
		s.Rise = k.Sub(k.Add(k.Mul(x1, k.Add(times(3, x1), times(2, a2))), a4), k.Mul(a1, y1))
		s.Run = k.Add(times(2, y1), k.Add(k.Mul(a1, x1), a3))
	}
	m := field.Div(k, s.Rise, s.Run)
	c := k.Sub(y1, k.Mul(m, x1))
	s.Slope, s.Intercept, s.Cubic = m, c, []field.Element{
		k.Sub(a6, k.Mul(c, k.Add(c, a3))),
		k.Sub(a4, k.Add(k.Mul(m, k.Add(c, a3)), k.Mul(c, k.Add(m, a1)))),
		k.Sub(a2, k.Mul(m, k.Add(m, a1))),
		k.One(),
	}
	x3 := k.Neg(k.Add(s.Cubic[2], k.Add(x1, x2)))
	s.Third = work.Must(e.Point(x3, k.Add(k.Mul(m, x3), c)))
	s.Sum = s.Third.Neg()
}

// Multiply returns the additions that give n·p by doubling and adding, from the first binary digit of n ≥ 1.
func Multiply(ctx context.Context, n integer.Int, p elliptic.Point) (steps []*Addition, err error) {
	defer work.Catch(&err)
	if n.Sign() <= 0 {
		work.Rejectf("doubling and adding needs a positive multiplier, not %v", n)
	}
	if n.BitLen() > maxMultiplierBits {
		tooLong("the multiplier has more than %d binary digits", maxMultiplierBits)
	}
	sum := p
	add := func(q elliptic.Point) {
		if work.Check(ctx); len(sum.String()) > maxLength {
			tooLong("a point of more than %d characters comes up", maxLength)
		}
		steps = append(steps, work.Must(Add(sum, q)))
		sum = steps[len(steps)-1].Sum
	}
	for i := n.BitLen() - 2; i >= 0; i-- {
		if add(sum); n.Rsh(uint(i)).IsOdd() {
			add(p)
		}
	}
	confirm(sum.Equal(work.Must(p.Mul(ctx, n))), "the multiple")
	return steps, nil
}
