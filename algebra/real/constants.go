package real

import (
	"context"
	"math"
	"sync/atomic"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// constant remembers the most precise value of an irrational number that has been asked for.
type constant struct {
	compute func(ctx context.Context, prec int) Ball
	best    atomic.Pointer[Ball]
}

// get returns the constant cut off after prec bits. That ball does not depend on what was asked before.
func (c *constant) get(ctx context.Context, prec int) Ball {
	prec = max(prec, minPrec)
	for extra := 64; ; extra *= 2 {
		if best := c.best.Load(); best != nil && best.Prec() > prec {
			point := prec - best.top()
			// The radius is below 2^-(point+check), so the cut is certain unless the next bits are all alike.
			if check := min(-best.rad.exp-point, extra) - 1; check > 0 {
				longer := integer.FromBig(best.fixed(point + check))
				if cut := longer.AddInt(-1).Rsh(uint(check)); cut.Equal(longer.AddInt(1).Rsh(uint(check))) {
					return Ball{man: cut.Big(), exp: -point, rad: powerOfTwo(-point), precision: bitsOf(prec)}
				}
			}
		}
		c.best.Store(new(c.compute(ctx, max(prec+prec/16, 512)+extra)))
	}
}

var pi, logTwo, euler constant

func init() { pi.compute, logTwo.compute, euler.compute = chudnovsky, computeLogTwo, brentMcMillan }

// Pi returns π to prec bits.
func Pi(ctx context.Context, prec int) Ball { return pi.get(ctx, prec) }

// LogTwo returns the natural logarithm of 2 to prec bits.
func LogTwo(ctx context.Context, prec int) Ball { return logTwo.get(ctx, prec) }

// EulerGamma returns Euler's constant to prec bits.
func EulerGamma(ctx context.Context, prec int) Ball { return euler.get(ctx, prec) }

// chudnovsky sums the Chudnovskys' series for 426880·√10005/π, whose terms gain over 47 bits each.
func chudnovsky(ctx context.Context, prec int) Ball {
	const first, step = 13591409, 545140134
	series := ratios{term: func(k int) (p, q, weight integer.Int) {
		n := integer.New(k)
		p = integer.New(5 - 6*k).MulInt(2*k - 1).MulInt(6*k - 1)
		return p, n.Pow(3).Mul(integer.New(int64(640320 * 640320 * 640320 / 24))), n.MulInt(step).AddInt(first)
	}}
	sum := series.sum(ctx, prec/47+2, prec).AddInt(first).widen(powerOfTwo(-prec))
	return New(10005, prec).Sqrt().MulInt(426880).Div(sum)
}

// computeLogTwo uses log 2 = 18·atanh(1/26) - 2·atanh(1/4801) + 8·atanh(1/8749).
func computeLogTwo(ctx context.Context, prec int) Ball {
	atanhInverse := func(n int) Ball {
		series := ratios{term: func(k int) (p, q, weight integer.Int) {
			return integer.New(2*k - 1), integer.New(2*k + 1).MulInt(n * n), integer.New(1)
		}}
		terms := int(float64(prec)/math.Log2(float64(n*n))) + 2
		return series.sum(ctx, terms, prec).AddInt(1).DivInt(n).widen(powerOfTwo(-prec))
	}
	return atanhInverse(26).MulInt(18).Sub(atanhInverse(4801).MulInt(2)).Add(atanhInverse(8749).MulInt(8))
}

// brentMcMillan uses γ = -S'(0)/2S(0) - log n + O(e⁻⁴ⁿ), where S(ε) = Σₖ Π n²/(j + ε)² over 1 ≤ j ≤ k.
// The constant in the O is π, and the terms after the first 4n change far less.
func brentMcMillan(ctx context.Context, prec int) Ball {
	n := int(float64(prec)*math.Ln2/4) + 2
	// The terms from a to b sum to (t + dt·ε)/(q + dq·ε), and p is the product of their numerators.
	type part struct{ p, q, dq, t, dt Ball }
	var split func(a, b int) part
	split = func(a, b int) part {
		if b-a == 1 {
			p := New(n, prec).Sqr()
			return part{p: p, q: New(a, prec).Sqr(), dq: New(2*a, prec), t: p}
		}
		l, r := split(a, (a+b)/2), split((a+b)/2, b)
		work.Check(ctx)
		return part{
			p: l.p.Mul(r.p), q: l.q.Mul(r.q), dq: l.dq.Mul(r.q).Add(l.q.Mul(r.dq)),
			t: l.t.Mul(r.q).Add(l.p.Mul(r.t)), dt: l.dt.Mul(r.q).Add(l.t.Mul(r.dq)).Add(l.p.Mul(r.dt)),
		}
	}
	s := split(1, 4*n+1)
	ratio := s.dq.Div(s.q).Sub(s.dq.Add(s.dt).Div(s.q.Add(s.t))).Shift(-1)
	return ratio.Sub(New(n, prec).Log(ctx)).widen(powerOfTwo(3 - prec))
}
