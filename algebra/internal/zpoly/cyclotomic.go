package zpoly

import (
	"context"
	"math/bits"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

func primeDivisors(ctx context.Context, n int) []int {
	var primes []int
	for _, power := range work.Must(integer.Factor(ctx, integer.New(n))) {
		p, _ := power.Prime.Int()
		primes = append(primes, p)
	}
	return primes
}

// Cyclotomic returns the n-th cyclotomic polynomial, for n > 0.
func Cyclotomic(ctx context.Context, n int) Poly {
	if n == 1 {
		return New(-1, 1)
	}
	primes, radical, degree := primeDivisors(ctx, n), 1, 1
	for _, p := range primes {
		radical, degree = radical*p, degree*(p-1)
	}
	// As a power series, that of the radical is the product of (1 - x^d)^μ(radical/d) over its divisors d.
	f := make(Poly, degree+1)
	f[0] = integer.New(1)
	for subset := range uint(1) << len(primes) {
		work.Check(ctx)
		d := radical
		for i, p := range primes {
			if subset>>i&1 == 1 {
				d /= p
			}
		}
		if bits.OnesCount(subset)%2 == 0 {
			for i := degree; i >= d; i-- {
				f[i] = f[i].Sub(f[i-d])
			}
		} else {
			for i := d; i <= degree; i++ {
				f[i] = f[i].Add(f[i-d])
			}
		}
	}
	return f.Inflate(n / radical)
}

// removeCyclotomic returns the cyclotomic factors of the squarefree f, and what is left. They split into
// many factors modulo every prime, which makes them the worst case of the general method.
func removeCyclotomic(ctx context.Context, f Poly) (factors []Poly, rest Poly) {
	// They are their own reverses, up to sign. And n/φ(n) is below 7 for every n below 10^14.
	symmetric := GCD(ctx, f, f.Reverse(f.Degree()))
	phi := make([]int, 7*len(symmetric))
	for n := range phi {
		phi[n] = n
	}
	for p := range integer.Primes(2, len(phi)) {
		for n := p; n < len(phi); n += p {
			phi[n] -= phi[n] / p
		}
	}
	rest = f
	for n := 1; n < len(phi); n++ {
		if phi[n] > min(rest.Degree(), symmetric.Degree()) {
			continue
		}
		if m, zeta := rootOfUnity(ctx, n); m.PolyEval(symmetric.Mod(m), zeta) == 0 {
			g := Cyclotomic(ctx, n)
			if q, ok := Divide(ctx, rest, g); ok {
				factors, rest = append(factors, g), q
			}
		}
	}
	return factors, rest
}

// rootOfUnity returns a prime and an element of order n modulo it.
func rootOfUnity(ctx context.Context, n int) (modp.Modulus, uint64) {
	p := uint64(n)*(1<<20/uint64(n)+1) + 1
	for !modp.IsPrime(p) {
		p += uint64(n)
	}
	m, primes := modp.New(p), primeDivisors(ctx, n)
	for a := uint64(2); ; a++ {
		zeta := m.Pow(a, (p-1)/uint64(n))
		if !slices.ContainsFunc(primes, func(q int) bool { return m.Pow(zeta, uint64(n/q)) == 1 }) {
			return m, zeta
		}
	}
}
