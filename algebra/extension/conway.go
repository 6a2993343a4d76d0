package extension

// The Conway polynomial of degree n modulo p is the first one whose root z generates the units of GF(pⁿ)
// and, for each divisor d of n, has as its norm to GF(pᵈ) a root of the Conway polynomial of degree d.
// Polynomials xⁿ - a₁xⁿ⁻¹ + a₂xⁿ⁻² - … are ordered as the words a₁a₂…aₙ. The search here follows that
// definition, so it is made only where few candidates are expected.

import (
	"context"
	"slices"
	"sync"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Limits of the search: on p, on the bits of pⁿ, and on the expected number of candidates.
const (
	conwayPrimes     = 110_000
	conwayBits       = 128
	conwayCandidates = 1 << 15
)

// conwayCache maps [2]int{p, n} to a modp.Poly.
var conwayCache sync.Map

// ConwayPolynomial returns the Conway polynomial of degree n, or an error if the search would be long.
func ConwayPolynomial(ctx context.Context, prime *field.Prime, n int) (_ []field.Element, err error) {
	defer work.Catch(&err)
	if n < 1 {
		work.Rejectf("the degree must be positive, not %d", n)
	}
	f, ok := conwayPolynomial(ctx, prime, n)
	if !ok {
		work.Failf(algebra.ErrOutOfReach, "the search for the Conway polynomial of degree %d over %v is too long", n, prime)
	}
	return f, nil
}

// conwayPolynomial returns the Conway polynomial, if it is within the limits.
func conwayPolynomial(ctx context.Context, prime *field.Prime, n int) (upoly.Poly, bool) {
	p, fits := prime.Order().Int()
	if !fits || p > conwayPrimes || n > conwayBits || prime.Order().Pow(n).BitLen() > conwayBits {
		return nil, false
	}
	constraints := units(p, 1)
	for _, d := range maximalDivisors(n) {
		constraints = integer.LCM(constraints, units(p, d))
	}
	if constraints.Cmp(units(p, 1).MulInt(n*conwayCandidates)) > 0 {
		return nil, false
	}
	return upoly.FromWords(prime, conway(ctx, p, n)), true
}

// units returns pⁿ - 1.
func units(p, n int) integer.Int { return integer.New(p).Pow(n).AddInt(-1) }

func maximalDivisors(n int) (divisors []int) {
	for l := range integer.Primes(2, n) {
		if n%l == 0 {
			divisors = append(divisors, n/l)
		}
	}
	return divisors
}

func conway(ctx context.Context, p, n int) modp.Poly {
	if known, ok := conwayCache.Load([2]int{p, n}); ok {
		return known.(modp.Poly)
	}
	m, order := modp.New(uint64(p)), units(p, n)
	primes, divisors := work.Must(integer.Factor(ctx, order)).Primes(), maximalDivisors(n)
	fits := func(f modp.Poly) bool {
		if m.PolyEval(f, 1) == 0 && n > 1 || !m.PolyIsIrreducible(ctx, f) {
			return false
		}
		ring := m.PolyRing(f)
		power := func(divisor integer.Int) modp.Poly { return ring.Pow(ctx, modp.Poly{0, 1}, order.Div(divisor).Big()) }
		return !slices.ContainsFunc(divisors, func(d int) bool { return len(ring.Compose(ctx, conway(ctx, p, d), power(units(p, d)))) > 0 }) &&
			!slices.ContainsFunc(primes, func(l integer.Int) bool { return slices.Equal(power(l), modp.Poly{1}) })
	}
	// The last letter is the norm of z, so it is the least primitive root.
	norm := work.Must(integer.PrimitiveRoot(ctx, integer.New(p))).ModWord(m.P)
	for i := uint64(0); ; i++ {
		work.Check(ctx)
		f := make(modp.Poly, n+1)
		f[0], f[n] = norm, 1
		copy(f[1:], digits(i, m.P))
		for j := n - 1; j >= 0; j -= 2 {
			f[j] = m.Neg(f[j])
		}
		if fits(f) {
			conwayCache.Store([2]int{p, n}, f)
			return f
		}
	}
}

// firstIrreducible returns an irreducible polynomial of degree n with few and small lower coefficients.
func firstIrreducible(ctx context.Context, prime *field.Prime, n int) upoly.Poly {
	r, radix := upoly.Over(ctx, prime), 16
	if p, fits := prime.Order().Int(); fits {
		radix = min(p, radix)
	}
	for i := 1; ; i++ {
		work.Check(ctx)
		f := slices.Repeat(upoly.Poly{prime.Zero()}, n+1)
		rest := i
		for j := range n - 1 {
			f[j], rest = field.Int(prime, rest%radix), rest/radix
		}
		if f[n-1], f[n] = field.Int(prime, rest), prime.One(); !f[0].IsZero() && r.IsIrreducible(f) {
			return f
		}
	}
}
