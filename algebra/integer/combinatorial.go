package integer

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// checkSize unwinds if a result of about the given number of bits is more than can be computed and shown.
func checkSize(what string, size float64) {
	if size > 1<<27 {
		work.Failf(algebra.ErrTooLarge, "%s would have about %.3g digits", what, size*math.Ln2/math.Ln10)
	}
}

// progression returns the product of the n numbers first, first + step, ….
func progression(ctx context.Context, first, step Int, n int) Int {
	if n <= 8 {
		product := New(1)
		for range n {
			product, first = product.Mul(first), first.Add(step)
		}
		return product
	}
	low, high := progression(ctx, first, step, n/2), progression(ctx, first.Add(step.MulInt(n/2)), step, n-n/2)
	work.Check(ctx)
	return low.Mul(high)
}

// Factorial returns n!, for n ≥ 0.
func Factorial(ctx context.Context, n int) (f Int, err error) {
	defer work.Catch(&err)
	if n < 0 {
		work.Rejectf("the negative number %d has no factorial", n)
	}
	checkSize("the factorial", float64(n)*math.Log2(float64(n+1)/math.E))
	return progression(ctx, New(1), New(1), n), nil
}

// Binomial returns n·(n - 1)⋯(n - k + 1)/k!, or 0 if k is negative.
func Binomial(ctx context.Context, n Rat, k Int) (b Rat, err error) {
	defer work.Catch(&err)
	if rest := n.Num().Sub(k); n.IsInt() && n.Sign() >= 0 && rest.Cmp(k) < 0 {
		k = rest
	}
	if k.Sign() < 0 {
		return Rat{}, nil
	}
	if top, ok := n.Num().Int(); ok && n.IsInt() && top > 200 && k.Cmp(New(top/16)) > 0 {
		checkSize("the binomial coefficient", float64(top))
		return binomialByPrimes(ctx, top, int(k.small)).Rat(), nil
	}
	checkSize("the binomial coefficient", k.Float64()*float64(n.Num().BitLen()+n.Den().BitLen()+k.BitLen()))
	count := int(k.small)
	num, den := progression(ctx, n.Num(), n.Den().Neg(), count), progression(ctx, n.Den(), n.Den(), count)
	if n.IsInt() {
		return num.Div(den).Rat(), nil
	}
	return NewRat(num, den), nil
}

// binomialByPrimes takes the exponent of each prime from Legendre's formula.
func binomialByPrimes(ctx context.Context, n, k int) Int {
	var terms []Int
	for p := range Primes(2, n) {
		work.Check(ctx)
		e := 0
		for a, b, c := n/p, k/p, (n-k)/p; a > 0; a, b, c = a/p, b/p, c/p {
			e += a - b - c
		}
		if e > 0 {
			terms = append(terms, New(p).Pow(e))
		}
	}
	return Product(terms)
}

// Fibonacci returns the n-th Fibonacci number, where those at 0 and 1 are 0 and 1. n may be negative.
func Fibonacci(ctx context.Context, n int) (f Int, err error) {
	defer work.Catch(&err)
	checkSize("the Fibonacci number", math.Abs(float64(n))*math.Log2(math.Phi))
	index, next := magnitude(int64(n)), New(1)
	for i := bits.Len64(index) - 1; i >= 0; i-- {
		work.Check(ctx)
		f, next = f.Mul(next.Lsh(1).Sub(f)), f.Mul(f).Add(next.Mul(next))
		if index>>i&1 == 1 {
			f, next = next, f.Add(next)
		}
	}
	if n < 0 && n%2 == 0 {
		f = f.Neg()
	}
	return f, nil
}

// Bernoulli returns the n-th Bernoulli number, for 0 ≤ n ≤ 10000, where that at 1 is -1/2.
func Bernoulli(ctx context.Context, n int) (b Rat, err error) {
	defer work.Catch(&err)
	switch {
	case n < 0:
		work.Rejectf("Bernoulli numbers are numbered from 0, so there is none at %d", n)
	case n <= 1:
		return Fraction(-1, 2).Pow(n), nil
	case n%2 == 1:
		return Rat{}, nil
	case n > 10_000:
		work.Failf(algebra.ErrOutOfReach, "Bernoulli numbers are computed only up to index 10000")
	}
	// Brent and Harvey's recurrence for the tangent numbers, which are integers.
	half := n / 2
	tangent := make([]big.Int, half+1)
	var c, term big.Int
	tangent[1].SetInt64(1)
	for j := 2; j <= half; j++ {
		tangent[j].Mul(&tangent[j-1], c.SetInt64(int64(j-1)))
	}
	for k := 2; k <= half; k++ {
		work.Report(ctx, "Bernoulli number", k, half)
		for j := k; j <= half; j++ {
			term.Mul(&tangent[j-1], c.SetInt64(int64(j-k)))
			tangent[j].Add(&term, tangent[j].Mul(&tangent[j], c.SetInt64(int64(j-k+2))))
		}
	}
	power := New(1).Lsh(uint(n))
	return NewRat(FromBig(&tangent[half]).MulInt(n*(half%2*2-1)), power.Mul(power.AddInt(-1))), nil
}

// DigitCount returns the number of digits of |a| in the given base above 1, which is 0 for 0.
func (a Int) DigitCount(base Int) int {
	if base.Cmp(New(2)) < 0 {
		work.Rejectf("the base must be at least 2, not %s", brief(base))
	}
	if a.IsZero() {
		return 0
	}
	count := max(0, int(a.Log()/base.Log())-1)
	for power, size := base.Pow(count), a.Abs(); power.Cmp(size) <= 0; power = power.Mul(base) {
		count++
	}
	return count
}

// Digits returns the digits of |a| in the given base above 1, least significant first.
func (a Int) Digits(base Int) []Int {
	digits := make([]Int, a.DigitCount(base))
	var fill func(digits []Int, n Int)
	fill = func(digits []Int, n Int) {
		if half := len(digits) / 2; half > 16 {
			high, low := n.DivMod(base.Pow(half))
			fill(digits[:half], low)
			fill(digits[half:], high)
			return
		}
		for i := range digits {
			n, digits[i] = n.DivMod(base)
		}
	}
	fill(digits, a.Abs())
	return digits
}
