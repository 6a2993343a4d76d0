package modp

import (
	"iter"
	"math"
)

// Sieve yields the primes p with from ≤ p ≤ to, in increasing order, by a segmented sieve of Eratosthenes.
func Sieve(from, to int) iter.Seq[int] {
	const (
		longestSegment = 1 << 17 // odd numbers
		largestSiever  = 1 << 21 // beyond its square, the survivors are tested
	)
	return func(yield func(int) bool) {
		if to < 2 || from <= 2 && !yield(2) {
			return
		}
		var (
			sievers   []uint64
			covered   = uint64(2) // sievers has the odd primes up to here
			composite []bool
			end       = uint64(to)
		)
		for low, size := uint64(max(from, 3)|1), uint64(256); low <= end; size = min(2*size, longestSegment) {
			n := min(size, (end-low)/2+1)
			high := low + 2*(n-1)
			if need := min(FloorSqrt(high), largestSiever, 64*n); need > covered {
				for p := range Sieve(int(covered+1), int(need)) {
					sievers = append(sievers, uint64(p))
				}
				covered = need
			}
			composite = append(composite[:0], make([]bool, n)...)
			for _, p := range sievers {
				first := max(p, (low+p-1)/p|1) * p
				for i := (first - low) / 2; i < uint64(len(composite)); i += p {
					composite[i] = true
				}
			}
			for i, crossed := range composite {
				c := low + 2*uint64(i)
				if !crossed && (c < (covered+1)*(covered+1) || IsPrime(c)) && !yield(int(c)) {
					return
				}
			}
			low = high + 2
		}
	}
}

// FloorSqrt returns the square root of n, rounded down.
func FloorSqrt(n uint64) uint64 {
	r := min(uint64(math.Sqrt(float64(n))), math.MaxUint32)
	if r*r > n {
		r--
	}
	return r
}
