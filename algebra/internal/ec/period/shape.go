// Package period computes the complex uniformization of an elliptic curve over ℚ: its periods, the
// elliptic logarithm and Weierstrass's function, all as balls.
//
// Everything real is reduced to a curve y² = X·(X + a²)·(X + b²) with a > b > 0. Replacing a and b by
// their arithmetic and geometric means gives a 2-isogenous curve with the same real period, and the
// sequence tends quadratically to a singular curve, on which the integrals are elementary.
package period

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
)

// Shape is the real form of a model. With X = x - Root, the square of half the ordinate is
// X·(X + A²)·(X + B²) if the real points have two components. If they have one, the map
// X ↦ (X - S)²/X, where S = A²/4, is a 2-isogeny onto that curve.
type Shape struct {
	Model *weierstrass.Model
	Prec  int
	Root  real.Ball // the largest real root of the cubic
	A, B  real.Ball
	c     real.Ball // √(A² - B²), free of cancellation
	Means []Mean    // successive means of A and B, which are the first, until they agree to Prec bits
}

// Mean is a step of the arithmetic-geometric mean, with the squares of its terms.
type Mean struct{ A, B, AA, BB real.Ball }

// Connected reports whether the real points have one component.
func (s *Shape) Connected() bool { return s.Model.Disc.Sign() < 0 }

// NewShape returns the shape of m, computed with prec bits.
func NewShape(ctx context.Context, m *weierstrass.Model, prec int) *Shape {
	s := &Shape{Model: m, Prec: prec}
	// Around its outermost root t - b2/12 the cubic is 4X·(X² + u·X + v), and gap is |u² - 4v|.
	t := outerRoot(ctx, m, prec).DivInt(12)
	u, v := t.MulInt(3), t.Sqr().MulInt(3).Sub(real.FromInt(m.C4, prec).DivInt(48))
	gap := real.FromInt(m.Disc.Abs(), prec).Div(v.Sqr()).Shift(-4)
	var aa, bb, cc real.Ball
	if s.Connected() {
		aa = v.Sqrt().Shift(2)
		bb = aa.Shift(-1).Add(u)
		cc = gap.Div(bb)
	} else {
		cc = gap.Sqrt()
		aa = u.Add(cc).Shift(-1)
		bb = v.Div(aa)
	}
	if m.C6.Sign() < 0 {
		if bb, cc, t = cc, bb, t.Neg(); !s.Connected() {
			t = t.Add(aa)
		}
	}
	s.Root, s.A, s.B, s.c = t.Sub(real.FromInt(m.B2, prec).DivInt(12)), aa.Sqrt(), bb.Sqrt(), cc.Sqrt()
	for mean := (Mean{s.A, s.B, aa, bb}); ; {
		work.Check(ctx)
		if s.Means = append(s.Means, mean); mean.A.Overlaps(mean.B) || mean.A.Sub(mean.B).Log2() < mean.A.Log2()-float64(prec) {
			return s
		}
		a, product := mean.A.Add(mean.B).Shift(-1), mean.A.Mul(mean.B)
		mean = Mean{a, product.Sqrt(), a.Sqr(), product}
	}
}

// outerRoot returns the largest real root of T³ - 3·c4·T - 2·|c6|, which is far from the other two.
// The cubic is convex beyond it, so Newton's method on scaled integers comes down without overshooting.
func outerRoot(ctx context.Context, m *weierstrass.Model, prec int) real.Ball {
	size := max(m.C4.BitLen()/2, m.C6.BitLen()/3) + 3
	root, shift := integer.New(1).Lsh(uint(size)), 0
	for target := 16; shift < prec; target *= 8 {
		root, shift = root.Lsh(uint(min(target, prec)-shift)), min(target, prec)
		p, q := m.C4.MulInt(3).Lsh(uint(2*shift)), m.C6.Abs().Lsh(uint(3*shift+1))
		for step := integer.New(1); step.Sign() > 0; root = root.Sub(step) {
			work.Check(ctx)
			square := root.Mul(root)
			step = square.Sub(p).Mul(root).Sub(q).Div(square.MulInt(3).Sub(p))
		}
	}
	// The root is within three Newton steps, and a step is now below 1.
	return real.FromInt(root, prec).AddError(real.New(3, prec)).Shift(-shift)
}

// Ascend returns, for X ≥ 0 on the curve of Means[n-1], the X of its preimage on the curve of Means[n].
func (s *Shape) Ascend(x real.Ball, n int) real.Ball {
	before := s.Means[n-1]
	return x.Sub(s.Means[n].BB).Add(x.Add(before.AA).Mul(x.Add(before.BB)).Sqrt()).Shift(-1)
}

// OnEgg reports whether a point with abscissa x lies on the bounded real component.
func OnEgg(m *weierstrass.Model, x integer.Rat) bool {
	// The egg lies to the left of the cubic's local minimum, which is at 12x + b2 = √c4.
	t := x.Num().MulInt(12).Add(m.B2.Mul(x.Den()))
	return m.Disc.Sign() > 0 && (t.Sign() < 0 || t.Pow(2).Cmp(m.C4.Mul(x.Den().Pow(2))) < 0)
}

// Accurate calls compute with more and more bits of working precision, until the result is right to
// the given number of bits.
func Accurate[T interface{ Accuracy() int }](bits int, compute func(prec int) T) T {
	for prec := bits + 48; prec < real.MaxPrec; prec *= 2 {
		if value := compute(prec); value.Accuracy() >= bits {
			return value
		}
	}
	panic(algebra.Errorf(algebra.ErrSelfCheck, "no working precision gave %d correct bits", bits))
}
