package family

import (
	"context"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/nagao"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Score is a sum over the good primes up to a bound N that tends to be large for a curve of high rank.
// It is a heuristic in floating point, and proves nothing.
type Score int

// The scores.
const (
	NagaoSum  = Score(nagao.Nagao)  // -Σ aₚ·log p / N
	MestreSum = Score(nagao.Mestre) // Σ (1 - (p - 1)/#E(Fₚ))·log p
)

// Step is the value of a score at a bound.
type Step struct {
	Bound int
	Score float64
}

func mustBeBound(bound, largest int) {
	if bound < 2 || bound > largest {
		work.Rejectf("the bound N on the primes lies between 2 and %d, and is not %d", largest, bound)
	}
}

func steps(values []nagao.Step) []Step {
	return mapped(values, func(s nagao.Step) Step { return Step(s) })
}

// Steps returns the score of a curve over ℚ at each prime below a bound, and then at the bound.
func (score Score) Steps(ctx context.Context, e *elliptic.Curve, bound int) (_ []Step, err error) {
	defer work.Catch(&err)
	if mustBeBound(bound, 1e8); !e.IsRational() {
		work.Failf(algebra.ErrMismatch, "this needs a curve over QQ, and this one is over %v", e.Field())
	}
	model, _, _ := weierstrass.Reduce(ctx, rational(e.C()[0]), rational(e.C()[1]))
	return steps(nagao.Score(score).Of(ctx, model, bound)), nil
}

// integral returns a rational function as a polynomial over ℤ, if it is one.
func integral(c field.Element) (zpoly.Poly, bool) {
	f := c.(*poly.Fraction)
	coeffs, den := integer.CommonDenominator(mapped(f.Num().Dense(0), rational))
	return zpoly.Trim(coeffs), den.IsOne() && f.Den().IsOne()
}

// AverageSteps returns Nagao's S(N, E) at each prime below a bound, and then at the bound. It is his sum
// with aₚ replaced by its mean over the finite fibres modulo p, and should tend to the rank over ℚ(T). The
// fibres are those of the given equation if it is over ℤ[T], and otherwise those of the minimal one.
func (s *Surface) AverageSteps(ctx context.Context, bound int) (_ []Step, err error) {
	defer work.Catch(&err)
	s.mustBeRational()
	mustBeBound(bound, 1e6)
	e := s.Curve()
	given := e.A()
	if slices.ContainsFunc(given[:], func(c field.Element) bool { _, ok := integral(c); return !ok }) {
		e = s.MinimalModel()
	}
	var a [5]zpoly.Poly
	for i, c := range e.A() {
		a[i], _ = integral(c)
	}
	c4, _ := integral(e.C()[0])
	c6, _ := integral(e.C()[1])
	return steps(nagao.Average(ctx, a, c4, c6, bound)), nil
}

// Stage is a step of a sieve that drops the fibres whose score at Bound is below Cutoff. A Cutoff that is
// NaN is set at 2 standard deviations above the mean of the family in the first stage, 2.5 in the next,
// and so on.
type Stage struct {
	Bound  int
	Cutoff float64
}

// Sieve describes a search among the fibres at T = a/b, for coprime a and b in inclusive ranges.
type Sieve struct {
	Numerators, Denominators [2]int
	Score                    Score
	Stages                   []Stage // by increasing bounds below Bound; with none, no fibre can be missed
	Bound, Keep              int
}

// Candidate is a value of T with the score of its fibre.
type Candidate struct {
	T     integer.Rat
	Score float64
}

// MaxKeep is the largest number of fibres that a sieve returns.
const MaxKeep = 1_000_000

func (plan Sieve) check() {
	const largest = 1 << 40
	for i, r := range [][2]int{plan.Numerators, plan.Denominators} {
		name := []string{"numerators", "denominators"}[i]
		if r[0] > r[1] {
			work.Rejectf("the range of %s from %d to %d is empty", name, r[0], r[1])
		}
		if r[0] < -largest || r[1] > largest {
			work.Rejectf("the %s must be at most 2^40 in size", name)
		}
	}
	if plan.Denominators[0] < 1 {
		work.Rejectf("the denominators start at 1 or more, not at %d", plan.Denominators[0])
	}
	if float64(plan.Numerators[1]-plan.Numerators[0]+1)*float64(plan.Denominators[1]-plan.Denominators[0]+1) > 1e18 {
		work.Failf(algebra.ErrOutOfReach, "a sieve over more than 10^18 fibres would take centuries")
	}
	if mustBeBound(plan.Bound, 1e7); plan.Keep < 1 || plan.Keep > MaxKeep {
		work.Rejectf("a sieve keeps from 1 to %d fibres, not %d", MaxKeep, plan.Keep)
	}
	last := 1
	for _, stage := range plan.Stages {
		if stage.Bound <= last || stage.Bound >= plan.Bound {
			work.Rejectf("the bounds of the stages must increase from 2 and stay below N = %d, and %d does not", plan.Bound, stage.Bound)
		}
		if last = stage.Bound; math.IsNaN(stage.Cutoff) && last > nagao.TableLimit {
			work.Rejectf("a stage with a bound above %d needs its cutoff", nagao.TableLimit)
		}
	}
}

// Sieve returns the smooth fibres with the best scores, in the order of [Best]. A fibre's score and whether
// it passes a stage do not depend on the ranges, so ranges can be sieved apart.
func (s *Surface) Sieve(ctx context.Context, plan Sieve) (_ []Candidate, err error) {
	defer work.Catch(&err)
	s.mustBeRational()
	plan.check()
	a, _ := integral(s.fraction(s.a))
	b, _ := integral(s.fraction(s.b))
	wide := func(r [2]int) [2]int64 { return [2]int64{int64(r[0]), int64(r[1])} }
	return mapped(nagao.Sieve(ctx, nagao.Surface{A: a, B: b, Weight: s.chi}, nagao.Plan{
		Numerators: wide(plan.Numerators), Denominators: wide(plan.Denominators), Score: nagao.Score(plan.Score),
		Stages: mapped(plan.Stages, func(s Stage) nagao.Stage { return nagao.Stage(s) }), Bound: plan.Bound, Keep: plan.Keep,
	}), func(f nagao.Fibre) Candidate { return Candidate(f) }), nil
}

// Best merges the results of sieves. It returns at most keep distinct fibres by falling score, and those of
// equal score by increasing T.
func Best(candidates []Candidate, keep int) []Candidate {
	sorted := slices.SortedFunc(slices.Values(candidates), func(a, b Candidate) int { return nagao.Compare(nagao.Fibre(a), nagao.Fibre(b)) })
	sorted = slices.CompactFunc(sorted, func(a, b Candidate) bool { return a.T.Equal(b.T) })
	return sorted[:max(0, min(keep, len(sorted)))]
}
