package real

import (
	"context"
	"math"
	"math/big"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Gamma returns Γ(x).
func (x Ball) Gamma(ctx context.Context) Ball { return x.Complex().Gamma(ctx).Re }

// Gamma returns Γ(z). It reflects z into the right half-plane and moves it far enough from the origin for
// Stirling's series.
func (z Complex) Gamma(ctx context.Context) Complex {
	if !z.upper().less(powerOfTwo(maxExpArgument)) || !z.Re.rad.less(powerOfTwo(-1)) {
		return z.widen(unbounded)
	}
	w := z.guarded(2*guard + 2*max(0, z.upper().exp))
	if z.Re.Sign() < 0 {
		pi := Pi(ctx, w.Prec())
		return pi.Complex().Div(w.Scale(pi).Sin(ctx).Mul(w.Neg().AddInt(1).Gamma(ctx))).at(z.both())
	}
	steps := max(1, int(float64(w.Prec()/2)-z.Abs().Float64()))
	// Halving keeps the product from turning, and so widening, a box many times over.
	var rising func(a, b int) Complex
	rising = func(a, b int) Complex {
		if work.Check(ctx); b-a == 1 {
			return w.AddInt(a)
		}
		return rising(a, (a+b)/2).Mul(rising((a+b)/2, b))
	}
	result := stirling(ctx, w.AddInt(steps)).Exp(ctx).Div(rising(0, steps)).at(z.both())
	if z.IsReal() {
		return result.Re.Complex()
	}
	return result
}

// stirling returns log Γ(z) for a large z in the right half-plane. There the error is at most 2ⁿ times the
// first term left out, if that is the nth.
func stirling(ctx context.Context, z Complex) Complex {
	prec, size := z.Prec(), z.Abs().Log2()
	n := 1
	for logTerm := -size; logTerm > -float64(prec) && n < prec; n++ {
		logTerm += 2*(math.Log2(float64(n)/math.Pi)-size) + 1
	}
	sum := z.Shift(1).AddInt(-1).Shift(-1).Mul(z.Log(ctx)).Sub(z)
	sum.Re = sum.Re.Add(Pi(ctx, prec).Shift(1).Log(ctx).Shift(-1))
	power := z.Inv()
	step := power.Sqr().Neg()
	for i, tangent := range tangentNumbers(ctx, n) {
		work.Check(ctx)
		// |B₂ₖ|/(2k(2k-1)) = Tₖ/(4ᵏ(4ᵏ-1)(2k-1))
		k := i + 1
		divisor := integer.New(1).Lsh(uint(2 * k)).AddInt(-1).MulInt(2*k - 1)
		term := power.Scale(FromInt(integer.FromBig(tangent), prec).Div(FromInt(divisor, prec)).Shift(-2 * k))
		if k == n {
			return sum.widen(term.upper().shift(n))
		}
		sum, power = sum.Add(term), power.Mul(step)
	}
	return sum
}

// tangentNumbers returns 1, 2, 16, 272, …, by the recurrence of Knuth and Buckholtz.
func tangentNumbers(ctx context.Context, n int) []*big.Int {
	t := []*big.Int{big.NewInt(1)}
	for k := 1; k < n; k++ {
		t = append(t, new(big.Int).Mul(t[k-1], big.NewInt(int64(k))))
	}
	var left, factor big.Int
	for k := 1; k < n; k++ {
		work.Check(ctx)
		for j := k; j < n; j++ {
			left.Mul(t[j-1], factor.SetInt64(int64(j-k)))
			t[j].Mul(t[j], factor.SetInt64(int64(j-k+2))).Add(t[j], &left)
		}
	}
	return t
}
