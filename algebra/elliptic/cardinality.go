package elliptic

// The number of points over the field with q elements is q + 1 - t, where |t| ≤ 2√q. Several shortcuts
// give t at once: word-size primes, curves that come from the prime field, j = 0 or 1728, and
// the arithmetic-geometric mean in characteristic 2. Otherwise
// Schoof's algorithm gives t modulo some small primes, and the orders of random points on the curve and
// its twist, found by baby and giant steps, narrow the congruence until one value is left. Cremona and
// Sutherland showed that they always do if q > 49.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/agm"
	"github.com/bezout-cas/bezout/algebra/internal/ec/count"
	"github.com/bezout-cas/bezout/algebra/internal/ec/schoof"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// maxSchoofBits is the size of the largest field of odd characteristic for a general curve.
const maxSchoofBits = 260

func (e *Curve) cardinality(ctx context.Context) integer.Int {
	return e.order.Get(func() integer.Int { return e.finiteField().Order().AddInt(1).Sub(e.trace(ctx)) })
}

func (e *Curve) trace(ctx context.Context) integer.Int {
	k := e.finiteField()
	if _, p, ok := field.WordPrime(k); ok && p > 3 {
		word := func(n int, a field.Element) uint64 { return e.k.times(n, a).(field.Residue).Word() }
		return integer.New(count.Curve{K: modp.New(p), A: word(-27, e.c4), B: word(-54, e.c6)}.Trace(ctx))
	}
	if k.Order().Cmp(integer.New(49)) <= 0 {
		trace := k.Order()
		for x := range field.Elements(k) {
			trace = trace.AddInt(-len(e.lift(ctx, x)))
		}
		return trace
	}
	if traces := e.likelyTraces(ctx); traces != nil {
		return e.chooseTrace(ctx, traces)
	}
	return e.traceBySteps(ctx)
}

// powerTrace returns αⁿ + βⁿ, given t = α + β and q = αβ.
func powerTrace(ctx context.Context, t, q integer.Int, n int) integer.Int {
	// Keeps the traces of the powers m and m + 1, and qᵐ.
	low, high, norm := integer.New(2), t, integer.New(1)
	for bit := integer.New(n).BitLen() - 1; bit >= 0; bit-- {
		work.Check(ctx)
		middle := low.Mul(high).Sub(t.Mul(norm))
		if n>>bit&1 == 0 {
			low, high, norm = low.Mul(low).Sub(norm.MulInt(2)), middle, norm.Mul(norm)
		} else {
			low, high, norm = middle, high.Mul(high).Sub(norm.Mul(q).MulInt(2)), norm.Mul(norm).Mul(q)
		}
	}
	return low
}

// likelyTraces returns a short list that holds the trace, if a shortcut applies, or else nil.
func (e *Curve) likelyTraces(ctx context.Context) []integer.Int {
	k := e.finiteField()
	p, q := k.Characteristic(), k.Order()
	prime := work.Must(field.NewPrime(p))
	var traces []integer.Int
	if e.c4.IsZero() || e.c6.IsZero() && !e.k.int(6).IsZero() {
		d := 4
		if e.c4.IsZero() {
			d = 3
		}
		if t, ok := cornacchia(d, p); ok {
			// The twists have the traces of Frobenius times each root of unity.
			t = powerTrace(ctx, t, p, k.Degree())
			f := q.MulInt(4).Sub(t.Mul(t)).Div(integer.New(d)).Sqrt()
			if traces = []integer.Int{t, f.MulInt(2)}; d == 3 {
				traces = []integer.Int{t, t.Add(f.MulInt(3)).Rsh(1), t.Sub(f.MulInt(3)).Rsh(1)}
			}
		} else {
			for n := range 5 { // supersingular, so that t²/q is a whole number
				if t, ok := q.MulInt(n).ExactSqrt(); ok {
					traces = append(traces, t)
				}
			}
		}
	} else if j, ok := prime.Coerce(e.J()); ok && k.Degree() > 1 {
		traces = []integer.Int{powerTrace(ctx, work.Must(FromJ(prime, j)).trace(ctx), p, k.Degree())}
	} else if binary, ok := k.(field.Extension); ok && e.k.hasCharacteristic(2) {
		modulus, _ := upoly.Trim(binary.Modulus()).Integers()
		c, _ := upoly.Trim(binary.Coordinates(e.k.over(k.One(), e.J()))).Integers()
		traces = []integer.Int{agm.Trace(ctx, modulus, c)}
	}
	traces = append(traces, mapped(traces, integer.Int.Neg)...)
	slices.SortFunc(traces, integer.Int.Cmp)
	return slices.CompactFunc(traces, integer.Int.Equal)
}

// cornacchia returns a t with 4p = t² + d·f², for d = 3 or 4, if the prime p splits.
func cornacchia(d int, p integer.Int) (integer.Int, bool) {
	if integer.Kronecker(integer.New(-d), p) != 1 {
		return integer.Int{}, false
	}
	t, _ := integer.SqrtModPrime(integer.New(-d), p)
	if t.IsOdd() != (d == 3) {
		t = p.Sub(t)
	}
	for before, bound := p.MulInt(2), p.MulInt(4).Sqrt(); t.Cmp(bound) > 0; {
		before, t = t, before.Mod(t)
	}
	return t, true
}

// chooseTrace strikes out the traces that points of the curve or of its twist contradict.
func (e *Curve) chooseTrace(ctx context.Context, traces []integer.Int) integer.Int {
	middle, rng := e.finiteField().Order().AddInt(1), work.Rand(e.String())
	curves := [2]*Curve{e, e.otherTwist(ctx)}
	for i := 0; len(traces) > 1 || i < 2; i++ {
		p := curves[i%2].randomPoint(ctx, rng)
		traces = slices.DeleteFunc(traces, func(t integer.Int) bool { return !p.times(ctx, middle.Add(t.MulInt(i%2*2-1))).IsIdentity() })
	}
	if len(traces) == 0 {
		work.Failf(algebra.ErrSelfCheck, "no expected number of points fits the curve")
	}
	return traces[0]
}

func (e *Curve) traceBySteps(ctx context.Context) integer.Int {
	k := e.finiteField()
	q := k.Order()
	if q.BitLen() > maxSchoofBits {
		work.Failf(algebra.ErrOutOfReach, "counting the points of a general curve in odd characteristic needs a field of at most 2^%d elements", maxSchoofBits)
	}
	radius := q.MulInt(4).Sqrt()
	trace, modulus := integer.Int{}, integer.New(1) // what is known
	learn := func(residue, n integer.Int) {
		var ok bool
		if trace, ok = integer.CRT(trace, modulus, residue, n); !ok {
			work.Failf(algebra.ErrSelfCheck, "the orders of points contradict each other")
		}
		modulus = integer.LCM(modulus, n)
	}
	// A prime l costs about l²·log q products of coefficients, and is worth it while the steps cost more.
	for l := 2; radius.Div(modulus).Sqrt().Cmp(integer.New(min(l*l*q.BitLen(), 1<<21))) > 0; l = int(modp.NextPrime(uint64(l))) {
		if work.Report(ctx, "counting points", modulus.BitLen(), radius.BitLen()); !e.k.hasCharacteristic(l) {
			learn(integer.New(schoof.Trace(ctx, k, e.B(), l)), integer.New(l))
		}
	}
	curves, rng := [2]*Curve{e, e.otherTwist(ctx)}, work.Rand(e.String())
	for i := 0; ; i++ {
		least := trace.Add(radius).Mod(modulus).Sub(radius)
		choices := radius.Sub(least).Div(modulus).AddInt(1)
		if choices.IsOne() && i > 0 {
			return least
		}
		p, sign := curves[i%2].randomPoint(ctx, rng), i%2*2-1
		start, step := q.AddInt(1).Add(least.MulInt(sign)), modulus.MulInt(sign)
		steps, ok := p.times(ctx, start).stepsToZero(ctx, p.times(ctx, step), choices)
		if !ok {
			work.Failf(algebra.ErrSelfCheck, "no number in Hasse's interval kills a point")
		}
		order := p.orderDividing(ctx, work.Must(integer.Factor(ctx, start.Add(steps.Mul(step)))))
		learn(q.AddInt(1).MulInt(-sign).Mod(order), order)
	}
}
