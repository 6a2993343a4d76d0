package algebraic

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
	"github.com/bezout-cas/bezout/algebra/real"
)

// A number is solved just to be written if that needs no degree above the first of these, or the second if
// its digits look rational.
const (
	writtenDegree         = 64
	writtenRationalDegree = 400
)

func discriminant(f zpoly.Poly) integer.Int { return f[1].Mul(f[1]).Sub(f[0].Mul(f[2]).MulInt(4)) }

// branch returns the sign before the square root in the formula for a quadratic root.
func (r *root) branch() int {
	if r.side != 0 {
		return r.side
	}
	return 2*r.index - 1
}

// quadratic writes an element of a quadratic field as a + b·√d.
func (x element) quadratic(ctx context.Context) (a, b integer.Rat, d integer.Int) {
	x = newElement(ctx, x.theta, x.num, x.den)
	f := x.theta.f
	b = integer.NewRat(x.num[1], x.den[0].Mul(f[2]).MulInt(2))
	return integer.NewRat(x.num[0], x.den[0]).Sub(b.Mul(f[1].Rat())), b.MulInt(x.theta.branch()), discriminant(f)
}

// withoutSquares writes d > 0 as outside²·inside, as far as that needs no hard factoring.
func withoutSquares(ctx context.Context, d integer.Int) (outside, inside integer.Int) {
	factors, rest := work.Must2(integer.TrialDivide(ctx, d, 1<<16))
	if rest.BitLen() <= 100 {
		factors, rest = append(factors, work.Must(integer.Factor(ctx, rest))...), integer.New(1)
	}
	outside, square := rest.ExactSqrt()
	if !square {
		outside = integer.New(1)
	}
	for _, power := range factors {
		outside = outside.Mul(power.Prime.Pow(power.Exponent / 2))
	}
	return outside, d.Div(outside.Mul(outside))
}

// closedForm returns the text of a, if it is found to be rational or quadratic.
func (a Number) closedForm(ctx context.Context) (string, bool) {
	limit := writtenDegree
	if _, solved := a.solved.Peek(); !solved {
		z := a.Approx(ctx, 256).WithPrec(256).In(real.CC)
		if _, simple := z.Re.Lower(); simple && z.Im.IsZero() {
			limit = writtenRationalDegree
		}
	}
	x, err := real.Try(func() element { return a.exact(context.WithValue(ctx, degreeLimit{}, limit)) })
	if work.Check(ctx); err != nil || !x.mayBeQuadratic(ctx) {
		return "", false
	}
	if x.theta.degree() > 2 {
		x = x.minimal(ctx)
	}
	switch x.theta.degree() {
	case 1:
		return x.rat().String(), true
	case 2:
		constant, b, d := x.quadratic(ctx)
		outside, inside := withoutSquares(ctx, d.Abs())
		surd := "sqrt(" + inside.String() + ")"
		if d.Sign() < 0 && inside.IsOne() {
			surd = "I"
		} else if d.Sign() < 0 {
			surd += "*I"
		}
		var sum notation.Sum
		if !constant.IsZero() {
			sum.Add(constant.String(), "")
		}
		sum.Add(b.Mul(outside.Rat()).String(), surd)
		return sum.String(), true
	}
	return "", false
}

// String writes a rational or quadratic number exactly, and any other with 15 correct digits.
func (a Number) String() string {
	ctx := context.Background()
	if text, ok := a.closedForm(ctx); ok {
		return text
	}
	return a.Approx(ctx, 128).In(real.CC).String()
}
