package integer

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// ProvePrime reports whether n is prime, with a proof either way. It uses the factors of n - 1 or n + 1 if
// enough of them are small, and otherwise Jacobi sums, which reach about 900 digits.
func ProvePrime(ctx context.Context, n Int) (prime bool, err error) {
	defer work.Catch(&err)
	if prime = isPrime(ctx, n); !prime || n.BitLen() <= 64 {
		return prime, nil
	}
	if !provedByGroupOrder(ctx, n, -1) && !provedByGroupOrder(ctx, n, 1) && !provedByJacobiSums(ctx, n) {
		work.Failf(algebra.ErrOutOfReach, "%s is a probable prime, but no proof is within reach", brief(n))
	}
	return true, nil
}

// provedByGroupOrder tries the test of Pocklington (sign -1) or of Morrison (sign 1).
//
// Modulo a prime r, the elements of norm 1 in the ring with √d form a group of order r ± 1. Let q^e divide
// n + sign. If an element α has α^(n+sign) = 1, while α^((n+sign)/q) is 1 modulo no prime of n, then q^e
// divides that order for every prime r of n. Enough such powers leave no room for an r below √n.
func provedByGroupOrder(ctx context.Context, n Int, sign int) bool {
	order, needed := n.AddInt(sign), n.Sqrt().AddInt(1)
	factors, _ := factor(ctx, order, 10)
	if factors.Value().Cmp(needed) <= 0 {
		return false
	}
	d, two := 1, New(2)
	for Kronecker(New(d), n) != -sign {
		d++
	}
	hasWitness := func(q Int) bool {
		for a := d + 1; a < d+1000; a++ {
			// α = (a + √d)/(a - √d), and α^k is 1 where V_k = α^k + α^-k is 2.
			trace, ok := Fraction(2*(a*a+d), a*a-d).Mod(n)
			if !ok || !GCD(New(2*a*d), n).IsOne() {
				return false
			}
			if v, _ := lucasPair(ctx, trace, order.Div(q), n); GCD(v.Sub(two), n).IsOne() {
				v, _ = lucasPair(ctx, v, q, n)
				return v.Equal(two)
			}
		}
		return false
	}
	slices.SortStableFunc(factors, func(a, b Power) int { return b.Prime.Pow(b.Exponent).Cmp(a.Prime.Pow(a.Exponent)) })
	for known := New(1); known.Cmp(needed) <= 0; factors = factors[1:] {
		q := factors[0].Prime
		if prime, _ := ProvePrime(ctx, q); !prime || !hasWitness(q) {
			work.Check(ctx)
			return false
		}
		known = known.Mul(factors[:1].Value())
	}
	return true
}

// Prove returns nil if it can prove that all the primes of f are prime.
func (f Factorization) Prove(ctx context.Context) error {
	for _, power := range f {
		if prime, err := ProvePrime(ctx, power.Prime); err != nil {
			return err
		} else if !prime {
			return algebra.Errorf(algebra.ErrSelfCheck, "the factor %s is not prime", brief(power.Prime))
		}
	}
	return nil
}
