// Package split finds a proper divisor of a composite integer.
package split

import (
	"context"
	"math"
	"math/big"
)

// FullEffort is the effort that stops at nothing within reach.
const FullEffort = math.MaxInt32

// Search records how far the search for a divisor has come. What failed on a number would fail on its
// divisors too, so they go on from a copy. The zero value is the start.
type Search struct{}

// Divisor returns a proper divisor of n, which must be odd, composite and no perfect power. It returns
// nil if the effort, which is the number of digits in the primes to look for, finds none.
func (s *Search) Divisor(ctx context.Context, n *big.Int, digits int) *big.Int {
	if n.IsUint64() {
		return new(big.Int).SetUint64(rhoWord(n.Uint64()))
	}
	return rho(ctx, newRing(n), int(min(2*math.Pow(10, float64(digits)/2), 1e9)))
}
