// Package nagao scores elliptic curves by their numbers of points modulo small primes, which tend to be
// large if the rank is, and sieves the fibres of a surface for the best scores.
package nagao

import (
	"context"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/binary"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

// Surface is y² = x³ + A·x + B, where A and B are read as forms of degrees 4·Weight and 6·Weight.
type Surface struct {
	A, B   zpoly.Poly
	Weight int
}

// Fibre returns the equation at num/den. It may be singular.
func (s Surface) Fibre(num, den integer.Int) *weierstrass.Model {
	at := func(f zpoly.Poly, degree int) integer.Int {
		form := make(binary.Form, degree+1)
		copy(form, f)
		return form.At(num, den)
	}
	var zero integer.Int
	return weierstrass.New(zero, zero, zero, at(s.A, 4*s.Weight), at(s.B, 6*s.Weight))
}

// Score is a sum over the good primes up to a bound N, which is large for a curve of high rank.
type Score int

// The scores.
const (
	Nagao  Score = iota // -Σ aₚ·log p / N
	Mestre              // Σ (1 - (p - 1)/#E(Fₚ))·log p
)

// term returns the part of the sum that comes from a good prime. It falls as the trace grows. The
// conversions keep a compiler from fusing the product with a later sum.
func (s Score) term(p, trace int, log float64) float64 {
	if s == Mestre {
		return float64(float64(2-trace) / float64(p+1-trace) * log)
	}
	return float64(float64(-trace) * log)
}

// divisor is what the sum of the terms up to a bound is divided by.
func (s Score) divisor(bound int) float64 {
	if s == Mestre {
		return 1
	}
	return float64(bound)
}

// total is a sum that carries its rounding errors along, by Knuth's two-sum.
type total struct{ sum, lost float64 }

func (t *total) add(x float64) {
	sum := t.sum + x
	taken := sum - t.sum
	t.sum, t.lost = sum, t.lost+((t.sum-(sum-taken))+(x-taken))
}

func (t *total) value() float64 { return t.sum + t.lost }

// Step is the value of a score at a bound.
type Step struct {
	Bound int
	Score float64
}

// steps returns the score at each of the primes up to a bound, and at the bound.
func (s Score) steps(primes []int, terms []float64, bound int) (steps []Step) {
	var sum total
	for i, p := range primes {
		if sum.add(terms[i]); p < bound {
			steps = append(steps, Step{p, sum.value() / s.divisor(p)})
		}
	}
	return append(steps, Step{bound, sum.value() / s.divisor(bound)})
}

func primesTo(bound int) []int { return slices.Collect(integer.Primes(2, bound)) }

// counted returns the term of a curve at p, which is 0 if every equation of it has bad reduction.
func (s Score) counted(ctx context.Context, m *weierstrass.Model, p int) float64 {
	if m.Disc.ModWord(uint64(p)) == 0 {
		if m = m.MinimalAt(integer.New(p)); m.Disc.ModWord(uint64(p)) == 0 {
			return 0
		}
	}
	return s.term(p, int(m.Trace(ctx, uint64(p))), math.Log(float64(p)))
}

// Of returns the score of a curve at each prime below a bound, and at the bound.
func (s Score) Of(ctx context.Context, m *weierstrass.Model, bound int) []Step {
	const batch = 256
	primes := primesTo(bound)
	terms := make([]float64, len(primes))
	work.Parallel(ctx, (len(primes)+batch-1)/batch, func(_, job int) {
		work.Report(ctx, "counting points", job*batch, len(primes))
		for i := job * batch; i < min(len(primes), (job+1)*batch); i++ {
			terms[i] = s.counted(ctx, m, primes[i])
		}
	})
	return s.steps(primes, terms, bound)
}

// Average returns S(N, E) at each prime below a bound, and at the bound, for the equation with the
// given a1, a2, a3, a4 and a6. It is Nagao's sum with aₚ replaced by its mean over the p finite fibres,
// singular ones included.
func Average(ctx context.Context, a [5]zpoly.Poly, c4, c6 zpoly.Poly, bound int) []Step {
	primes := primesTo(bound)
	terms := make([]float64, len(primes))
	short := Surface{A: c4.Scale(integer.New(-27)), B: c6.Scale(integer.New(-54))}
	tabulate(ctx, short, primes, func(i int, traces []int16) {
		p, sum := primes[i], 0
		for t, trace := range traces[:p] {
			switch {
			case p <= 3:
				at := integer.New(t)
				sum += int(weierstrass.New(a[0].Eval(at), a[1].Eval(at), a[2].Eval(at), a[3].Eval(at), a[4].Eval(at)).Trace(ctx, uint64(p)))
			case trace == splitNode:
				sum++
			case trace == nonsplitNode:
				sum--
			case trace != cusp:
				sum += int(trace)
			}
		}
		terms[i] = Nagao.term(p, sum, math.Log(float64(p))) / float64(p)
	})
	return Nagao.steps(primes, terms, bound)
}

// hasse returns the largest size of a trace modulo p.
func hasse(p int) int { return int(modp.FloorSqrt(4 * uint64(p))) }
