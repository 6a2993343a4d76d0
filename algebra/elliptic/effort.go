package elliptic

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/cubic"
	"github.com/bezout-cas/bezout/algebra/internal/ec/span"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// MaxEffort is the largest effort that can be asked for. It stands for months of work.
const MaxEffort = 1_000_000

// effort multiplies the work allowed to each step of a descent. At 1, no step takes more than a few
// seconds of one core.
type effort int

func newEffort(n int) effort {
	if n < 0 || n > MaxEffort {
		work.Rejectf("the effort is a whole number from 1 to %d, not %d", MaxEffort, n)
	}
	return effort(max(1, n))
}

// factorDigits is the size of the primes that are looked for in the discriminant.
func (n effort) factorDigits() int { return 20 + int(4*math.Log10(float64(n))+0.5) }

// minkowskiPerEffort is the largest Minkowski bound that is checked at effort 1.
const minkowskiPerEffort = 2e5

// field limits the work on a cubic field with the given discriminant. One that is hopeless gets none.
func (n effort) field(disc integer.Int) cubic.Limits {
	if disc.Log()/math.Ln10 > 55+6*math.Log10(float64(n)) {
		return cubic.Limits{}
	}
	return cubic.Limits{Proof: minkowskiPerEffort * float64(n), Work: int(n) << 32}
}

// pairs is the number of values of quartics that may be sieved.
func (n effort) pairs() float64 { return float64(n) * (1 << 37) }

// conductor is the largest for which the L-series is summed.
func (n effort) conductor() float64 { return min(1e13, 2e11*float64(n)*float64(n)) }

// heegner is the predicted cost allowed for a Heegner point.
func (n effort) heegner() float64 { return 12 * float64(n) }

func (n effort) saturation(rank int) span.Limits {
	limits := quickLimits(rank)
	limits.Reach *= int(n)
	return limits
}

// factorWithin finds the bad reduction if a bounded effort factors the discriminant. It returns the part
// that is left, which is then 1.
func (e *Curve) factorWithin(ctx context.Context, n effort) (left integer.Int) {
	left = integer.New(1)
	if _, ok := e.locals.Peek(); ok {
		return left
	}
	// The additive primes split off, and so do those of f'(x) at each point of order 2.
	w := e.integral(ctx)
	parts := []integer.Int{w.Disc.Abs(), integer.GCD(w.Disc, w.C4)}
	for _, t := range w.torsionPoints(ctx).Points {
		if !t.IsZero() && w.Disc.BitLen() > 64 {
			parts = append(parts, integer.GCD(w.Disc, t.X.MulInt(6).Add(w.B2.Rat()).Mul(t.X).Add(w.B4.Rat()).Num()))
		}
	}
	var primes []integer.Int
	for _, part := range weierstrass.CoprimeBase(parts...) {
		known, rest := work.Must2(integer.PartialFactor(ctx, part, n.factorDigits()))
		primes, left = append(primes, known.Primes()...), left.Mul(rest)
	}
	if !left.IsOne() {
		return left
	}
	slices.SortFunc(primes, integer.Int.Cmp)
	primes = slices.DeleteFunc(primes, func(p integer.Int) bool { return !p.Divides(e.minimal(ctx).Disc) })
	e.locals.Set(e.minimal(ctx).localData(primes))
	return left
}

// tryWithin runs a step that may find its task out of reach, and reports whether it finished.
func tryWithin(step func()) bool {
	err := func() (err error) {
		defer work.Catch(&err)
		step()
		return nil
	}()
	if err != nil && !errors.Is(err, algebra.ErrOutOfReach) {
		work.Fail(err)
	}
	return err == nil
}
