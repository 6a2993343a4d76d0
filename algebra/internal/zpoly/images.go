package zpoly

import (
	"context"
	"sync"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// primeBits is a lower bound for the binary logarithm of each prime in use.
const primeBits = 61.99

var primeList struct {
	sync.Mutex
	moduli []modp.Modulus
}

// prime returns the i-th prime, counting down from 2^62. They need not be random: every result is
// either verified or built from enough primes to be certain.
func prime(i int) modp.Modulus {
	primeList.Lock()
	defer primeList.Unlock()
	for len(primeList.moduli) <= i {
		above := uint64(1 << 62)
		if n := len(primeList.moduli); n > 0 {
			above = primeList.moduli[n-1].P
		}
		primeList.moduli = append(primeList.moduli, modp.New(modp.PrevPrime(above)))
	}
	return primeList.moduli[i]
}

// images holds a vector of integers modulo several primes.
type images struct {
	primes  []uint64
	vectors [][]uint64 // may lack zeros at the end
	tried   int
}

// extend adds images until they determine signed integers of the given size. The function returns nil
// for a prime that is of no use, and cost is a rough measure of its work.
func (s *images) extend(ctx context.Context, size, cost int, image func(m modp.Modulus) []uint64) {
	for need := int(float64(size+1)/primeBits) + 1; len(s.primes) < need; {
		batch := make([][]uint64, need-len(s.primes))
		work.Spread(ctx, len(batch), cost, func(i int) { batch[i] = image(prime(s.tried + i)) })
		for _, vector := range batch {
			if vector != nil {
				s.primes, s.vectors = append(s.primes, prime(s.tried).P), append(s.vectors, vector)
			}
			s.tried++
		}
	}
}

// combine returns the first n integers, each as small as its residues allow.
func (s *images) combine(ctx context.Context, n int) []integer.Int {
	basis, values := integer.NewCRTBasis(s.primes), make([]integer.Int, n)
	work.Spread(ctx, n, 100*len(s.primes), func(i int) {
		residues := make([]uint64, len(s.primes))
		for k, vector := range s.vectors {
			residues[k] = modp.Poly(vector).Coefficient(i)
		}
		values[i] = basis.CombineSymmetric(residues)
	})
	return values
}
