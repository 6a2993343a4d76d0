package integer

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Power is a prime with a positive exponent.
type Power struct {
	Prime    Int
	Exponent int
}

// Factorization is a positive integer as a product of prime powers, by increasing prime.
type Factorization []Power

// product returns the product of term(p, e) over the powers p^e of f.
func (f Factorization) product(term func(p Int, e int) Int) Int {
	terms := make([]Int, len(f))
	for i, power := range f {
		terms[i] = term(power.Prime, power.Exponent)
	}
	return Product(terms)
}

// Product returns the product of the terms, multiplied in a balanced order.
func Product(terms []Int) Int {
	switch len(terms) {
	case 0:
		return New(1)
	case 1:
		return terms[0]
	}
	return Product(terms[:len(terms)/2]).Mul(Product(terms[len(terms)/2:]))
}

// Value returns the number that f factors.
func (f Factorization) Value() Int { return f.product(Int.Pow) }

// Primes returns the primes of f.
func (f Factorization) Primes() []Int {
	primes := make([]Int, len(f))
	for i, power := range f {
		primes[i] = power.Prime
	}
	return primes
}

// Radical returns the product of the primes.
func (f Factorization) Radical() Int { return Product(f.Primes()) }

// SquarefreePart returns the product of the primes with an odd exponent.
func (f Factorization) SquarefreePart() Int {
	return f.product(func(p Int, e int) Int { return p.Pow(e % 2) })
}

// Phi returns Euler's function: the number of units modulo the number.
func (f Factorization) Phi() Int {
	return f.product(func(p Int, e int) Int { return p.Pow(e - 1).Mul(p.AddInt(-1)) })
}

// Carmichael returns the greatest order of a unit modulo the number.
func (f Factorization) Carmichael() Int {
	exponent := New(1)
	for i, power := range f {
		order := f[i : i+1].Phi()
		if !power.Prime.IsOdd() && power.Exponent > 2 {
			order = order.Rsh(1)
		}
		exponent = LCM(exponent, order)
	}
	return exponent
}

// Moebius returns 0 if a prime is repeated, and otherwise -1 to the number of primes.
func (f Factorization) Moebius() int {
	if slices.ContainsFunc(f, func(power Power) bool { return power.Exponent > 1 }) {
		return 0
	}
	return 1 - len(f)%2*2
}

// Sigma returns the sum of the k-th powers of the divisors, for k ≥ 0. It panics with
// [algebra.ErrTooLarge] if that has tens of millions of digits.
func (f Factorization) Sigma(k int) Int {
	if k > 1 {
		checkSize("the sum", float64(k)*float64(f.Value().BitLen()))
	}
	return f.product(func(p Int, e int) Int {
		if k == 0 {
			return New(e + 1)
		}
		q := p.Pow(k)
		return q.Pow(e + 1).AddInt(-1).Div(q.AddInt(-1))
	})
}

// Divisors returns the positive divisors in increasing order, or an error if there are millions.
func (f Factorization) Divisors() (divisors []Int, err error) {
	defer work.Catch(&err)
	count := f.Sigma(0)
	if count.Cmp(New(maxListed)) > 0 || count.MulInt(f.Value().BitLen()).BitLen() > 33 {
		work.Failf(algebra.ErrTooLarge, "the divisors are too many to list: there are %s", brief(count))
	}
	divisors = []Int{New(1)}
	for _, power := range f {
		for i := range len(divisors) * power.Exponent {
			divisors = append(divisors, divisors[i].Mul(power.Prime))
		}
	}
	slices.SortFunc(divisors, Int.Cmp)
	return divisors, nil
}
