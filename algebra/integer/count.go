package integer

import (
	"context"
	"iter"
	"math"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Primes yields the primes p with from ≤ p ≤ to, in increasing order. It sieves one segment at a time,
// so to may be as large as an int allows.
func Primes(from, to int) iter.Seq[int] { return modp.Sieve(from, to) }

// PrimePi returns the number of primes up to n, for n ≤ 10^14.
func PrimePi(ctx context.Context, n int) (count int, err error) {
	defer work.Catch(&err)
	if int64(n) > 1e14 {
		work.Failf(algebra.ErrOutOfReach, "primes are counted only up to 10^14")
	}
	if n < 2 {
		return 0, nil
	}
	// Legendre's sieve, on counts alone: small[v] and large[k] are how many of the numbers from 2 to v,
	// and from 2 to n/k, are left after the multiples of the primes so far have been crossed out.
	root := int(modp.FloorSqrt(uint64(n)))
	small, large := make([]int32, root+1), make([]int, root+1)
	for v := 1; v <= root; v++ {
		small[v], large[v] = int32(v-1), n/v-1
	}
	for p := range Primes(2, root) {
		work.Check(ctx)
		before, rest := small[p-1], n/p
		for k := 1; k <= min(root, rest/p); k++ {
			if k*p <= root {
				large[k] -= large[k*p] - int(before)
			} else {
				large[k] -= int(small[rest/k] - before)
			}
		}
		for v := root; v >= p*p; v-- {
			small[v] -= small[v/p] - before
		}
	}
	return large[1], nil
}

// NthPrime returns the n-th prime, where the first is 2.
func NthPrime(ctx context.Context, n int) (prime int, err error) {
	defer work.Catch(&err)
	if n < 1 {
		work.Rejectf("primes are numbered from 1, so there is none at %d", n)
	}
	start := 0
	if x := float64(n); n > 1000 {
		// Dusart's lower bound.
		log := math.Log(x)
		start = int(min(x*(log+math.Log(log)-1+(math.Log(log)-2.1)/log), math.MaxInt/2))
	}
	n -= work.Must(PrimePi(ctx, start))
	for prime = range Primes(start+1, math.MaxInt) {
		work.Check(ctx)
		if n--; n == 0 {
			break
		}
	}
	return prime, nil
}
