package integer

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/split"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Factor returns the factorization of |n|, for n ≠ 0. The factors are prime in the sense of [IsPrime].
//
// It uses trial division, Pollard's rho and p - 1 methods, elliptic curves and the quadratic sieve.
// A composite part of more than 100 digits is out of reach if the curves, which look for factors of up to
// 35 digits for about an hour of one core, find none.
func Factor(ctx context.Context, n Int) (f Factorization, err error) {
	defer work.Catch(&err)
	f, rest := factor(ctx, n, split.FullEffort)
	if !rest.IsOne() {
		work.Failf(algebra.ErrOutOfReach, "a composite part of %d digits is too large for the quadratic sieve, "+
			"and elliptic curves found no factor of it", rest.DigitCount(New(10)))
	}
	return f, nil
}

// PartialFactor returns the part of the factorization of |n| that a bounded effort finds, and the rest,
// which is 1 or composite and is prime to the part found. The effort finds every prime below 2^16, most
// primes of up to the given number of digits, and all primes of a rest three times that long. Ten digits
// take about a millisecond, and each five more take about twenty times as long.
func PartialFactor(ctx context.Context, n Int, digits int) (f Factorization, rest Int, err error) {
	defer work.Catch(&err)
	f, rest = factor(ctx, n, digits)
	return f, rest, nil
}

// TrialDivide returns the part of the factorization of |n| with primes up to bound, and the rest.
func TrialDivide(ctx context.Context, n Int, bound int) (f Factorization, rest Int, err error) {
	defer work.Catch(&err)
	rest = nonzero(n)
	for p := range Primes(2, bound) {
		if work.Check(ctx); rest.large == nil && rest.small/int64(p) < int64(p) {
			break
		}
		if rest.ModWord(uint64(p)) == 0 {
			f, rest = f.extract(rest, New(p))
		}
	}
	if !rest.IsOne() && rest.Cmp(New(bound)) <= 0 {
		f, rest = f.extract(rest, rest)
	}
	return f, rest, nil
}

func nonzero(n Int) Int {
	if n.IsZero() {
		work.Rejectf("0 has no prime factorization")
	}
	return n.Abs()
}

// extract moves the power of the prime p from n to the end of f.
func (f Factorization) extract(n, p Int) (Factorization, Int) {
	e, rest := Valuation(n, p)
	return append(f, Power{p, e}), rest
}

func factor(ctx context.Context, n Int, digits int) (f Factorization, rest Int) {
	rest = nonzero(n)
	bound := trialLimit
	if size := n.BitLen(); size <= 64 {
		bound = 1 << min(size/2+1, 9)
	} else if size <= 128 && digits == split.FullEffort {
		bound = 1 << 12
	}
	for p := range smallDivisors(ctx, rest, bound) {
		f, rest = f.extract(rest, FromUint64(p))
	}
	if size := min(rest.BitLen(), 40_000); size > 3000 {
		// A test of primality is now so slow that further trial division pays.
		more, left := work.Must2(TrialDivide(ctx, rest, size*size/100))
		f, rest = append(f, more...), left
	}
	// Each piece divides rest, and carries the effort that has been spent on it in vain.
	type piece struct {
		n      Int
		search split.Search
	}
	pieces := []piece{{n: rest}}
	if rest.BitLen() > 128 {
		for _, d := range algebraicDivisors(ctx, n.Abs()) {
			pieces = append(pieces, piece{n: d})
		}
	}
	for len(pieces) > 0 {
		next := pieces[len(pieces)-1]
		pieces = pieces[:len(pieces)-1]
		c := GCD(next.n, rest)
		if c.IsOne() {
			continue
		}
		if isPrime(ctx, c) {
			f, rest = f.extract(rest, c)
		} else if base, k := perfectPower(ctx, c); k > 1 {
			pieces = append(pieces, piece{base, next.search})
		} else if d := next.search.Divisor(ctx, c.Big(), digits); d != nil {
			pieces = append(pieces, piece{c.Div(FromBig(d)), next.search}, piece{FromBig(d), next.search})
		}
	}
	if !rest.IsOne() && isPrime(ctx, rest) {
		f, rest = f.extract(rest, rest) // a piece that was given up has lost a prime found later
	}
	slices.SortFunc(f, func(a, b Power) int { return a.Prime.Cmp(b.Prime) })
	return f, rest
}

// algebraicDivisors returns, if n is b^k ± 1, the numbers b^d ± 1 for proper divisors d of k, largest first.
func algebraicDivisors(ctx context.Context, n Int) []Int {
	var divisors []Int
	for _, sign := range []int{1, -1} {
		b, k := perfectPower(ctx, n.AddInt(sign))
		for d := k / 2; d > 0; d-- {
			if k%d == 0 {
				divisors = append(divisors, b.Pow(d).AddInt(1), b.Pow(d).AddInt(-1))
			}
		}
	}
	return divisors
}
