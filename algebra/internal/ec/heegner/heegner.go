// Package heegner finds a point of infinite order on an elliptic curve of analytic rank 1.
//
// The modular parametrization takes τ to z = Σ aₙ/n·exp(2πinτ) modulo the periods. Summed over the classes
// of an imaginary quadratic field in which the bad primes split, it gives a rational point, up to torsion.
// The formulas of Gross–Zagier and of Birch–Swinnerton-Dyer predict its height and that of a generator,
// and so the multiple to divide by. A continued fraction shows x once z is known to twice the height,
// but on the 2-covering of the generator a quarter of that precision is enough.
// The predictions only guide the search: the point returned has been checked exactly.
package heegner

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/descent"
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
	Derivative float64             // L'(1)
	Torsion    int                 // the number of torsion points
	Sha        float64             // a square that divides the order of Sha
	Coverings  []*descent.Covering // those that a generator may lie on
}

// Height returns the height of a generator times the unknown part of the order of Sha, as Birch and
// Swinnerton-Dyer predict it.
func (c *Curve) Height(ctx context.Context) float64 {
	h := c.Derivative * float64(c.Torsion*c.Torsion) / c.shape(ctx, 64).Omega(ctx).Float64() / c.Sha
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
	tooLarge := func() {
		work.Failf(algebra.ErrOutOfReach, "a Heegner point is out of reach at conductor %v and a predicted height of %.1f", c.Series.Conductor, h)
	}
	if c.Series.Conductor.BitLen() > 36 || len(c.Locals) > 10 || h > 1e5 {
		tooLarge()
	}
	// The precision starts at what a covering usually needs, and ends at what x itself needs.
	bits := int((h/2+m.Disc.Log()/12)/math.Ln2) + 12
	enough := int((2*h+m.Disc.Log()/2+m.C4.Abs().AddInt(1).Log())/math.Ln2) + 48
	for d := int64(-4); ; {
		var plans []plan
		for ; len(plans) < 24; d-- {
			if c.admits(ctx, d) {
				plans = append(plans, c.plan(ctx, d))
			}
		}
		cost := func(p plan) float64 { return p.seconds(bits, c.twistLength(p.d)) }
		slices.SortStableFunc(plans, func(p, q plan) int { return cmp.Compare(cost(p), cost(q)) })
		for _, p := range plans {
			if cost(p) > seconds {
				tooLarge()
			}
			index := c.index(ctx, p.d, h)
			for ; index > 0; bits += bits/4 + 8 {
				if cost(p) > seconds {
					tooLarge()
				}
				z := p.trace(ctx, c.Series.Coefficients(p.length(bits)), bits)
				if found, ok := c.recognize(ctx, z.WithPrec(bits+32), index); ok || bits >= enough {
					return found, ok
				}
			}
		}
	}
}

// seconds predicts the time of a plan, given how many coefficients are needed besides.
func (p plan) seconds(bits, besides int) float64 {
	coefficients, rows := max(besides, p.length(bits)), float64(rowsFor(float64(bits)))
	if coefficients > lseries.MaxTerms {
		return math.Inf(1)
	}
	terms := p.cost * float64(bits) * math.Ln2 / (2 * math.Pi)
	return 3e-7*float64(coefficients) + terms*(3+rows+rows*rows/8)*1e-9
}

// twistDepth is the number of e-foldings over which the L-series of a twist is summed.
const twistDepth = 13

// twistLength returns the number of terms in the L-series of the twist by d.
func (c *Curve) twistLength(d int64) int {
	return int(twistDepth * float64(-d) * math.Sqrt(c.Series.Conductor.Float64()) / (2 * math.Pi))
}

// index returns the predicted ratio of the Heegner point to a point of height h, or 0 if it is torsion.
func (c *Curve) index(ctx context.Context, d int64, h float64) float64 {
	symbols := make([]int, -d)
	for n := range symbols {
		symbols[n] = integer.Kronecker(integer.New(d), integer.New(n))
	}
	length := c.twistLength(d)
	a, twisted := c.Series.Coefficients(length), 0.0
	q := math.Exp(-2 * math.Pi / (float64(-d) * math.Sqrt(c.Series.Conductor.Float64())))
	for n := length; n > 0; n-- {
		twisted = (twisted + 2*float64(a[n]*symbols[n%len(symbols)])/float64(n)) * q
	}
	if twisted < 1e-4 {
		return 0
	}
	s := c.shape(ctx, 64)
	area := s.Real(ctx).Mul(s.Second(ctx).Im).Float64()
	return math.Sqrt(math.Sqrt(float64(-d)) * c.Derivative * twisted / (4 * area * h))
}

// recognize looks for the rational point whose logarithm, times the index, has real part z up to torsion.
func (c *Curve) recognize(ctx context.Context, z real.Ball, index float64) (weierstrass.Point, bool) {
	// The index is a fraction if torsion or an isogeny is in the way.
	den := 1
	for ; math.Abs(index*float64(den)-math.Round(index*float64(den))) > 0.01 || index*float64(den) < 0.5; den++ {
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
			near := c.lifts(x.Re.MidRat())
			for _, covering := range c.Coverings {
				near = append(near, covering.Near(ctx, x.Re.MidRat(), z.Prec())...)
			}
			if i := slices.IndexFunc(near, func(p weierstrass.Point) bool { return c.Model.Order(p) == 0 }); i >= 0 {
				return near[i], true
			}
		}
	}
	return weierstrass.Point{}, false
}

// lifts returns the points at the convergents of x that come before a large partial quotient.
func (c *Curve) lifts(x integer.Rat) (points []weierstrass.Point) {
	quotients := x.ContinuedFraction()
	for i := 1; i < len(quotients); i++ {
		if quotients[i].BitLen() > 20 {
			if p, ok := c.Model.Lift(integer.Convergents(quotients[:i])[i-1]); ok {
				points = append(points, p)
			}
		}
	}
	return points
}
