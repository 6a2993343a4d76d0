package modp

import (
	"math/bits"
	"math/rand/v2"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// IsPrime reports whether n is prime. The answer is proved for every word: no composite passes the
// strong test to all the bases used (Jaeschke below 2^32, Sinclair below 2^64).
func IsPrime(n uint64) bool {
	const primesBelow64 = 0x28208a20a08a28ac
	if n < 64 {
		return uint64(primesBelow64)>>n&1 == 1
	}
	if n%2 == 0 || n%3 == 0 || n%5 == 0 || n%7 == 0 || n%11 == 0 || n%13 == 0 || n%17 == 0 ||
		n%19 == 0 || n%23 == 0 || n%29 == 0 || n%31 == 0 || n%37 == 0 || n%41 == 0 || n%43 == 0 {
		return false
	}
	if n < 47*47 {
		return true
	}
	bases := []uint64{2, 7, 61}
	if n >= 1<<32 {
		bases = []uint64{2, 325, 9375, 28178, 450775, 9780504, 1795265022}
	}
	m := NewMontgomery(n)
	for _, base := range bases {
		if !m.PassesStrongTest(base) {
			return false
		}
	}
	return true
}

// Montgomery multiplies modulo any odd word N. It holds the residue a as a·2^64.
type Montgomery struct {
	N       uint64
	Inverse uint64 // of N modulo 2^64
}

// NewMontgomery returns the arithmetic modulo the odd number n.
func NewMontgomery(n uint64) Montgomery {
	inverse := n // right to 3 bits, and each step of Newton's doubles that
	for range 5 {
		inverse *= 2 - n*inverse
	}
	return Montgomery{n, inverse}
}

// From returns a·2^64 modulo N.
func (m Montgomery) From(a uint64) uint64 { return bits.Rem64(a, 0, m.N) }

// Mul returns a·b/2^64 modulo N.
func (m Montgomery) Mul(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	t, _ := bits.Mul64(lo*m.Inverse, m.N)
	r, borrow := bits.Sub64(hi, t, 0)
	return r + m.N&-borrow
}

// PassesStrongTest is Miller and Rabin's test of N to one base. Every prime above the base passes.
func (m Montgomery) PassesStrongTest(base uint64) bool {
	twos := bits.TrailingZeros64(m.N - 1)
	one := m.From(1)
	x, a := one, m.From(base)
	for e := (m.N - 1) >> twos; e > 0; e >>= 1 {
		if e&1 == 1 {
			x = m.Mul(x, a)
		}
		a = m.Mul(a, a)
	}
	if x == one {
		return true
	}
	for range twos {
		if x == m.N-one {
			return true
		}
		x = m.Mul(x, x)
	}
	return false
}

// NextPrime returns the least prime above n, for n ≤ [Limit].
func NextPrime(n uint64) uint64 {
	for n++; !IsPrime(n); {
		n++
	}
	return n
}

// PrevPrime returns the greatest prime below n, for n > 2.
func PrevPrime(n uint64) uint64 {
	for n--; n > 2 && !IsPrime(n); {
		n--
	}
	return n
}

// Primes is a stream of distinct random primes of one size.
type Primes struct {
	rng  *rand.Rand
	low  uint64
	seen map[uint64]bool
}

// NewPrimes returns a stream of primes in [2^(size-1), 2^size), for 3 ≤ size ≤ 63, drawn uniformly with rng.
func NewPrimes(rng *rand.Rand, size int) *Primes {
	return &Primes{rng: rng, low: 1 << (size - 1), seen: map[uint64]bool{}}
}

// Next returns a prime that the stream has not returned before, and unwinds if they have run out.
func (s *Primes) Next() Modulus {
	for range 1 << 16 {
		if n := s.low | s.rng.Uint64N(s.low) | 1; IsPrime(n) && !s.seen[n] {
			s.seen[n] = true
			return New(n)
		}
	}
	work.Failf(algebra.ErrOutOfReach, "the primes of %d bits have run out", bits.Len64(s.low))
	return Modulus{}
}

// GCD returns the greatest common divisor of two words, by the binary algorithm.
func GCD(u, v uint64) uint64 {
	if u == 0 || v == 0 {
		return u | v
	}
	twos := bits.TrailingZeros64(u | v)
	u >>= bits.TrailingZeros64(u)
	for v != 0 {
		v >>= bits.TrailingZeros64(v)
		u, v = min(u, v), max(u, v)-min(u, v)
	}
	return u << twos
}
