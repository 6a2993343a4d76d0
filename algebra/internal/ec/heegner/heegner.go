// Package heegner finds a point of infinite order on an elliptic curve of analytic rank 1.
//
// The modular parametrization takes τ to z = Σ aₙ/n·exp(2πinτ) modulo the periods. Summed over the classes
// of an imaginary quadratic field in which the bad primes split, it gives a rational point, up to torsion.
// The formulas of Gross–Zagier and of Birch–Swinnerton-Dyer predict its height and that of a generator,
// and so the multiple to divide by and the precision at which a continued fraction will show x.
// The predictions only guide the search: the point returned has been checked exactly.
package heegner

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/lseries"
	"github.com/bezout-cas/bezout/algebra/internal/ec/period"
	"github.com/bezout-cas/bezout/algebra/internal/ec/reduction"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
)

// Curve is a minimal model of analytic rank 1 with what the search needs to know.
type Curve struct {
	Model      *weierstrass.Model
	Locals     []reduction.Local
	Series     lseries.Series
	Derivative float64 // L'(1)
	Torsion    int     // the number of torsion points
}

// Height returns the height of a generator times the order of Sha, as Birch and Swinnerton-Dyer predict it.
func (c *Curve) Height(ctx context.Context) float64 {
	h := c.Derivative * float64(c.Torsion*c.Torsion) / c.shape(ctx, 64).Omega(ctx).Float64()
	for _, l := range c.Locals {
		h /= float64(l.Tamagawa)
	}
	return h
}

func (c *Curve) shape(ctx context.Context, bits int) *period.Shape {
	return period.NewShape(ctx, c.Model, bits+32)
}

// Point returns a point of infinite order, and whether it found one. It unwinds if the sums would take
// more than about the given number of seconds of one core.
func (c *Curve) Point(ctx context.Context, seconds float64) (weierstrass.Point, bool) {
	h, m := c.Height(ctx), c.Model
	bits := int((2*h+m.Disc.Log()/2+m.C4.Abs().AddInt(1).Log())/math.Ln2) + 48
	tooLarge := func() {
		work.Failf(algebra.ErrOutOfReach, "a Heegner point is out of reach at conductor %v and a predicted height of %.1f", c.Series.Conductor, h)
	}
	if c.Series.Conductor.BitLen() > 36 || len(c.Locals) > 10 {
		tooLarge()
	}
	for d := int64(-4); ; {
		var plans []plan
		for ; len(plans) < 24; d-- {
			if c.admits(ctx, d) {
				plans = append(plans, c.plan(ctx, d))
			}
		}
		slices.SortStableFunc(plans, func(p, q plan) int { return cmp.Compare(p.cost, q.cost) })
		for _, p := range plans {
			longest := length(p.terms[len(p.terms)-1].form, p.d, bits)
			words := float64(bits) / 64
			if longest > lseries.MaxTerms || p.cost*float64(bits)*math.Ln2/(2*math.Pi)*(100+2*words*words)*1e-9 > seconds {
				tooLarge()
			}
			if index := c.index(ctx, p.d, h); index > 0.01 {
				return c.recognize(ctx, c.trace(ctx, p, c.Series.Coefficients(longest), bits), index)
			}
		}
	}
}

// index returns the predicted ratio of the Heegner point to a point of height h.
func (c *Curve) index(ctx context.Context, d int64, h float64) float64 {
	scale := float64(-d) * math.Sqrt(c.Series.Conductor.Float64()) / (2 * math.Pi)
	if 24*scale > lseries.MaxTerms {
		work.Failf(algebra.ErrOutOfReach, "a Heegner point is out of reach at conductor %v", c.Series.Conductor)
	}
	symbols := make([]int, -d)
	for n := range symbols {
		symbols[n] = integer.Kronecker(integer.New(d), integer.New(n))
	}
	a, twisted, q := c.Series.Coefficients(int(24*scale)), 0.0, math.Exp(-1/scale)
	for n := int(24 * scale); n > 0; n-- {
		twisted = (twisted + 2*float64(a[n]*symbols[n%len(symbols)])/float64(n)) * q
	}
	s := c.shape(ctx, 64)
	area := s.Real(ctx).Mul(s.Second(ctx).Im).Float64()
	if twisted < 1e-7 {
		return 0
	}
	return math.Sqrt(math.Sqrt(float64(-d)) * c.Derivative * twisted / (4 * area * h))
}

// length returns the number of terms that the sum at a form needs.
func length(f form, d int64, bits int) int {
	return int(float64(bits)*math.Ln2*float64(f.a)/(math.Pi*math.Sqrt(float64(-d)))) + 8
}

// trace returns the real part of the logarithm of the Heegner point. Each sum runs in fixed point, by
// Goertzel's recurrence, which keeps to real numbers.
func (c *Curve) trace(ctx context.Context, p plan, a []int, bits int) (z real.Ball) {
	prec := bits + 64
	sums := make([]real.Ball, len(p.terms))
	work.Parallel(ctx, len(p.terms), func(worker, i int) {
		t := p.terms[i]
		if t.weight == 0 {
			return
		}
		number := func(n int64) real.Ball { return real.FromInt(integer.New(n), prec) }
		q := real.Complex{Re: number(-p.d).Sqrt().Neg(), Im: number(t.b)}.Scale(real.Pi(ctx, prec).Div(number(t.a))).Exp(ctx)
		twice, norm := q.Re.Shift(prec+1).Round().Big(), q.Norm().Shift(prec).Round().Big()
		near, far := new(big.Int), new(big.Int)
		var x, y, divisor, rest big.Int
		for n, total := length(t.form, p.d, bits), length(t.form, p.d, bits); n > 0; n-- {
			if n%4096 == 0 {
				if work.Check(ctx); worker == 0 {
					work.Report(ctx, "summing for a Heegner point", i*1000+(total-n)/(total/1000+1), len(p.terms)*1000)
				}
			}
			far.Rsh(x.Sub(x.Mul(twice, near), y.Mul(norm, far)), uint(prec))
			if a[n] != 0 {
				y.QuoRem(x.Lsh(x.SetInt64(int64(a[n])), uint(prec)), divisor.SetInt64(int64(n)), &rest)
				far.Add(far, &y)
			}
			near, far = far, near
		}
		value := func(n *big.Int) real.Ball { return real.FromInt(integer.FromBig(n), prec).Shift(-prec) }
		sums[i] = value(near).Mul(q.Re).Sub(value(far).Mul(q.Norm())).MulInt(t.weight)
	})
	for _, sum := range sums {
		z = z.Add(sum)
	}
	return z.Mid().WithPrec(bits + 32)
}

// recognize looks for the rational point whose logarithm, times the index, has real part z up to torsion.
func (c *Curve) recognize(ctx context.Context, z real.Ball, index float64) (weierstrass.Point, bool) {
	// The index is a fraction if torsion or an isogeny is in the way.
	den := 1
	for ; math.Abs(index*float64(den)-math.Round(index*float64(den))) > 0.01; den++ {
	}
	num := int(math.Round(index * float64(den)))
	s := c.shape(ctx, z.Prec())
	step, levels := s.Real(ctx).DivInt(2*c.Torsion), []real.Ball{{}, s.Second(ctx).Im.Shift(-1)}
	if s.Connected() {
		levels = levels[:1]
	}
	for j := range 2 * c.Torsion * num {
		for _, im := range levels {
			x, _ := s.Exp(ctx, real.Complex{Re: z.MulInt(den).Add(step.MulInt(j)).DivInt(num), Im: im})
			if !x.IsFinite() {
				continue
			}
			if p, ok := c.lift(x.Re.MidRat()); ok {
				return p, true
			}
		}
	}
	return weierstrass.Point{}, false
}

// lift tries the convergents of x that come before a large partial quotient.
func (c *Curve) lift(x integer.Rat) (weierstrass.Point, bool) {
	quotients := x.ContinuedFraction()
	for i := 1; i < len(quotients); i++ {
		if quotients[i].BitLen() > 20 {
			if p, ok := c.Model.Lift(integer.Convergents(quotients[:i])[i-1]); ok && c.Model.Order(p) == 0 {
				return p, true
			}
		}
	}
	return weierstrass.Point{}, false
}
