package real

// The series behind the exponential and the sine.
//
// At modest precision the argument is halved some times, the Taylor series is summed in fixed point, and
// the halvings are undone by squaring. At high precision the argument is cut into pieces x = Σ uⱼ/2^rⱼ,
// where rⱼ doubles and uⱼ has only rⱼ/2 bits. A piece with a long numerator is small and needs few terms, so
// binary splitting sums the series of each in about the time of a few products (Brent's bit-burst method).

import (
	"context"
	"math"
	"math/big"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// burstPrec is the precision from which the bit-burst method is the quicker.
const burstPrec = 6000

// ratios describes the series Σ weight(k)·Π p(j)/(q(j)·2^shift), over k ≥ 1 and 1 ≤ j ≤ k.
type ratios struct {
	term  func(k int) (p, q, weight integer.Int)
	shift int
}

// split returns the products p and q over a ≤ k < b, and t such that those terms, divided by the ratios
// before a, sum to t/(q·2^(shift·(b-a))).
func (s ratios) split(ctx context.Context, a, b int) (p, q, t integer.Int) {
	if b-a == 1 {
		p, q, weight := s.term(a)
		return p, q, p.Mul(weight)
	}
	m := (a + b) / 2
	p1, q1, t1 := s.split(ctx, a, m)
	p2, q2, t2 := s.split(ctx, m, b)
	work.Check(ctx)
	t = t1.Mul(q2).Lsh(uint(s.shift * (b - m))).Add(p1.Mul(t2))
	work.Check(ctx)
	return p1.Mul(p2), q1.Mul(q2), t
}

// sum returns the sum of the first n terms.
func (s ratios) sum(ctx context.Context, n, prec int) Ball {
	_, q, t := s.split(ctx, 1, n+1)
	work.Check(ctx)
	return FromInt(t, prec).Div(FromInt(q, prec)).Shift(-s.shift * n)
}

// taylorTerms returns an n with 2^(-small·n)/n! < 2^-(prec+2).
func taylorTerms(small, prec int) int {
	n := 1
	for gained := float64(small); gained < float64(prec+3); gained += float64(small) + math.Log2(float64(n)) {
		n++
	}
	return n
}

// pieces calls use(u, r, n) for pieces u/2^r that sum to the fixed-point number x/2^prec in (-1, 1), where
// n terms of the exponential series suffice for that piece.
func pieces(x *big.Int, prec int, use func(u integer.Int, r, n int)) {
	rest := integer.FromBig(x).Abs()
	for r := 16; !rest.IsZero(); r = min(2*r, prec) {
		u := rest.Rsh(uint(prec - r))
		rest = rest.Sub(u.Lsh(uint(prec - r)))
		if !u.IsZero() {
			use(u.MulInt(x.Sign()), r, taylorTerms(r-u.BitLen(), prec))
		}
	}
}

// taylor returns Σ xᵏ/(q(1)···q(k)) over k ≥ 0, in fixed point, for an exact x with |x| ≤ 1/2 and q ≥ 1.
func taylor(x Ball, prec int, q func(k int64) int64) Ball {
	factor := x.fixed(prec)
	term := new(big.Int).Lsh(bigOne, uint(prec))
	sum := new(big.Int).Set(term)
	var product, divisor, rest big.Int
	k := int64(1)
	for ; term.Sign() != 0 && term.CmpAbs(bigOne) != 0; k++ {
		product.Rsh(product.Mul(term, factor), uint(prec))
		term.QuoRem(&product, divisor.SetInt64(q(k)), &rest)
		sum.Add(sum, term)
	}
	// A term is wrong by at most 6 units: half the error of the one before, and three roundings.
	return Ball{man: sum, exp: -prec, rad: newBound(float64(6*k+8), -prec), precision: bitsOf(prec)}
}

// halvings returns how often to halve x before summing a series.
func halvings(x Ball, prec int) int { return max(0, int(math.Sqrt(float64(prec)))/2+2+x.top()) }

// expReduced returns exp(x) for an exact x in (-1, 1), to about prec bits.
func expReduced(ctx context.Context, x Ball, prec int) Ball {
	if prec < burstPrec {
		h := halvings(x, prec)
		y := taylor(x.Shift(-h), prec+h+12, func(k int64) int64 { return k })
		for range h {
			y = y.Sqr()
		}
		return y
	}
	y, one := New(1, prec), integer.New(1)
	pieces(x.fixed(prec), prec, func(u integer.Int, r, n int) {
		series := ratios{func(k int) (_, _, _ integer.Int) { return u, integer.New(k), one }, r}
		y = y.Mul(series.sum(ctx, n, prec).AddInt(1).widen(powerOfTwo(-prec)))
	})
	return y.widen(powerOfTwo(2 - prec))
}

// sinCosReduced returns the sine and cosine of an exact x in (-1, 1), each to about prec bits.
func sinCosReduced(ctx context.Context, x Ball, prec int) (sin, cos Ball) {
	cosine := func(sin Ball) Ball { return sin.Sqr().Neg().AddInt(1).Sqrt() }
	if prec < burstPrec || x.top() < -prec/4 {
		// v = 1 - cos keeps its relative accuracy under doubling: v(2x) = 2v(2 - v).
		h := halvings(x, prec/2)
		prec += h + 12
		square := x.Shift(-h).WithPrec(prec).Sqr()
		v := taylor(square.Mid().Neg(), prec, func(k int64) int64 { return (2*k + 1) * (2*k + 2) })
		v = v.widen(square.rad).Mul(square).Shift(-1)
		two := v.small(2)
		for range h {
			v = v.Mul(two.Sub(v)).Shift(1)
		}
		return v.Mul(two.Sub(v)).Sqrt().MulInt(x.mantissa().Sign()), v.Neg().AddInt(1)
	}
	prec -= x.top()
	z, one := Complex{Re: New(1, prec)}, integer.New(1)
	pieces(x.fixed(prec), prec, func(u integer.Int, r, n int) {
		p := u.Mul(u).Neg()
		series := ratios{func(k int) (_, _, _ integer.Int) { return p, integer.New(2 * k).MulInt(2*k + 1), one }, 2 * r}
		s := series.sum(ctx, n/2+1, prec).AddInt(1).Mul(FromInt(u, prec)).Shift(-r).widen(powerOfTwo(-prec))
		z = z.Mul(Complex{cosine(s), s})
	})
	return z.Im.widen(powerOfTwo(-prec)), z.Re.widen(powerOfTwo(-prec))
}

// oddSeries returns Σ signᵏ·z^(2k+1)/(2k+1), which is atanh z for sign 1 and atan z for sign -1.
// It is meant for a tiny z, and needs |z| < 1/2.
func oddSeries(ctx context.Context, z Ball, sign int) Ball {
	if !z.upper().less(powerOfTwo(-1)) {
		return z.whole()
	}
	sum, power, square := z, z, z.Sqr().MulInt(sign)
	for k, enough := 3, z.upper().shift(-z.Prec()); enough.less(power.upper()); k += 2 {
		work.Check(ctx)
		power = power.Mul(square)
		sum = sum.Add(power.DivInt(k))
	}
	return sum.AddError(power)
}
