// Package split finds a proper divisor of a composite integer.
//
// The methods whose time depends on the divisor come first: Pollard's rho and p - 1 methods, and elliptic
// curves. They get about a tenth of the time that the quadratic sieve would take, whose time depends on the
// number alone.
package split

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// FullEffort is the effort that stops at nothing within reach.
const FullEffort = math.MaxInt32

// sieveLimit is the number of digits up to which the quadratic sieve is tried.
const sieveLimit = 100

// Search records how far the search for a divisor has come. What failed on a number would fail on its
// divisors too, so they go on from a copy. The zero value is the start.
type Search struct {
	walked       bool // rho has failed
	level, curve int  // the next curve; curve 0 of a level is the p - 1 method
	spent        int  // the sum of the first bounds of the curves so far
}

// Divisor returns a proper divisor of n, which must be odd, composite and no perfect power. It returns
// nil if the effort, which is the number of digits in the primes to look for, finds none.
func (s *Search) Divisor(ctx context.Context, n *big.Int, effort int) *big.Int {
	if n.IsUint64() {
		return new(big.Int).SetUint64(rhoWord(n.Uint64()))
	}
	digits := float64(n.BitLen()) * math.Ln2 / math.Ln10
	sievable := digits <= min(sieveLimit+0.5, 3*float64(effort))
	if !s.walked {
		if d := rho(ctx, newRing(n), min(8*n.BitLen(), 4096)); d != nil {
			return d
		}
		s.walked = true
	}
	if d := fermat(n); d != nil {
		return d
	}
	// A curve takes time in proportion to its bound and to the square of the length of n. Without the
	// sieve to fall back on, the curves get about an hour of one core.
	budget := 2.5e13 / (digits * digits)
	if sievable {
		budget = 15*digits + 600*math.Pow(10, (digits-30)/13)
	}
	if d := s.tryCurves(ctx, n, effort, budget); d != nil || !sievable {
		return d
	}
	return quadraticSieve(ctx, n)
}

// fermat finds two factors that agree in the first half of their digits, from n = a² - b².
func fermat(n *big.Int) *big.Int {
	a := new(big.Int).Sqrt(n)
	a.Add(a, big.NewInt(1))
	square := new(big.Int).Mul(a, a)
	square.Sub(square, n)
	if b := new(big.Int).Sqrt(square); new(big.Int).Mul(b, b).Cmp(square) == 0 {
		return a.Sub(a, b)
	}
	return nil
}

// tryCurves goes on with the curves, while the effort and the budget last.
func (s *Search) tryCurves(ctx context.Context, n *big.Int, effort int, budget float64) *big.Int {
	for ; s.level < len(levels) && levels[s.level].digits <= effort; s.level, s.curve = s.level+1, 0 {
		level := &levels[s.level]
		task := fmt.Sprintf("elliptic curves for factors of %d digits", level.digits)
		for s.curve <= level.curves {
			affordable := (budget - float64(s.spent)) / float64(level.bound)
			if affordable < 1 {
				return nil
			}
			work.Report(ctx, task, s.curve, level.curves)
			batch := 1
			if level.bound*n.BitLen() > 100_000 {
				batch = min(2*work.Workers(), level.curves+1-s.curve, int(min(affordable, 1e6)))
			}
			found := make([]*big.Int, batch)
			work.Parallel(ctx, batch, func(_, i int) {
				if s.curve+i > 0 {
					found[i] = tryCurve(ctx, newRing(n), level.plan(ctx), int64(s.level<<16+s.curve+i+5))
				} else if s.level > 0 {
					found[i] = pMinusOne(ctx, newRing(n), level.plan(ctx))
				}
			})
			// Taking the first success makes the outcome that of one core.
			for _, d := range found {
				if s.curve, s.spent = s.curve+1, s.spent+level.bound; d != nil {
					return d
				}
			}
		}
	}
	return nil
}
