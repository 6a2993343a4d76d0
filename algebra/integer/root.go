package integer

import (
	"context"
	"fmt"
	"math"
	"math/bits"

	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// brief returns n for a message, or its size if it is long.
func brief(n Int) string {
	if n.BitLen() > 300 {
		return fmt.Sprintf("a number of about %d digits", decimalSize(n))
	}
	return n.String()
}

// decimalSize returns the number of decimal digits of n, or one more or less close to a power of ten.
func decimalSize(n Int) int { return int(n.Log()/math.Ln10) + 1 }

// Sqrt returns the square root of a ≥ 0, rounded down.
func (a Int) Sqrt() Int {
	root, _ := a.Root(2)
	return root
}

// ExactSqrt returns the square root of a, and whether it is an integer. It is quick to say no.
func (a Int) ExactSqrt() (Int, bool) {
	if a.Sign() < 0 {
		return Int{}, false
	}
	if a.large != nil {
		moduli := [...]uint64{3, 5, 7, 11, 13, 17, 19, 23, 29, 31}
		r := a.ModWord(3 * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31)
		for _, p := range moduli {
			if modp.Jacobi(r, p) < 0 {
				return Int{}, false
			}
		}
	}
	return a.Root(2)
}

// IsSquare reports whether a is the square of an integer.
func (a Int) IsSquare() bool {
	_, exact := a.ExactSqrt()
	return exact
}

// ExactSqrt returns the square root of a, and whether it is rational.
func (a Rat) ExactSqrt() (Rat, bool) {
	if num, exact := a.Num().ExactSqrt(); exact {
		if den, exact := a.Den().ExactSqrt(); exact {
			return reduced(num, den), true
		}
	}
	return Rat{}, false
}

// Root returns the k-th root of a, rounded towards 0, and whether it is exact. It needs k > 0, and
// a ≥ 0 if k is even.
func (a Int) Root(k int) (root Int, exact bool) {
	switch {
	case k < 1:
		work.Rejectf("the order of a root must be positive, not %d", k)
	case a.Sign() < 0 && k%2 == 0:
		work.Rejectf("a negative number has no real root of even order")
	case a.Sign() < 0:
		root, exact = a.Neg().Root(k)
		return root.Neg(), exact
	case k == 1 || a.BitLen() <= 1:
		return a, true
	case k >= a.BitLen():
		return New(1), false
	case k == 2 && a.large == nil:
		r := int64(modp.FloorSqrt(uint64(a.small)))
		return New(r), r*r == a.small
	}
	// Newton's iteration descends to the root from a start just above it.
	if size := a.BitLen() / k; size <= 40 {
		root = New(int64(math.Exp(a.Log()/float64(k))*(1+1e-12)) + 1)
	} else {
		shift := uint(size/2 - 4)
		root, _ = a.Rsh(shift * uint(k)).Root(k)
		root = root.AddInt(1).Lsh(shift)
	}
	for {
		power := root.Pow(k - 1)
		excess := power.Mul(root).Sub(a)
		if excess.Sign() <= 0 {
			return root, excess.IsZero()
		}
		root = root.Add(excess.Neg().Div(power.MulInt(k)))
	}
}

// PerfectPower returns the base and the greatest k with n = base^k. For -1, 0 and 1, k is 1.
func PerfectPower(ctx context.Context, n Int) (base Int, k int, err error) {
	defer work.Catch(&err)
	base, k = perfectPower(ctx, n.Abs())
	if n.Sign() < 0 {
		even := k & -k
		return base.Pow(even).Neg(), k / even, nil
	}
	return base, k, nil
}

func perfectPower(ctx context.Context, n Int) (base Int, k int) {
	if n.BitLen() <= 1 {
		return n, 1
	}
	// The exponent divides the valuation at a small prime, or else the base has more than 8 bits.
	multiple, largest := 0, n.BitLen()/8
	for p := range smallDivisors(ctx, n, 256) {
		multiple, _ = Valuation(n, FromUint64(p))
		largest = multiple
		break
	}
	k = 1
	for e := 2; e <= min(largest, n.BitLen()); e = int(modp.NextPrime(uint64(e))) {
		work.Check(ctx)
		for multiple%e == 0 && mayBePower(n, uint64(e)) {
			root, exact := n.Root(e)
			if !exact {
				break
			}
			n, k = root, k*e
		}
	}
	return n, k
}

// mayBePower reports whether n is an e-th power modulo a few primes.
func mayBePower(n Int, e uint64) bool {
	for q, tests := 2*e+1, 1+8/bits.Len64(e); tests > 0; q += 2 * e {
		if modp.IsPrime(q) {
			if modp.New(q).Pow(n.ModWord(q), (q-1)/e) > 1 {
				return false
			}
			tests--
		}
	}
	return true
}

// Valuation returns the v and rest with n = p^v·rest, where p does not divide rest. It needs n ≠ 0 and |p| > 1.
func Valuation(n, p Int) (v int, rest Int) {
	switch {
	case n.IsZero():
		work.Rejectf("0 has no finite valuation")
	case p.BitLen() <= 1:
		work.Rejectf("there is no valuation at %s", p)
	case n.large == nil && p.large == nil:
		for ; n.small%p.small == 0; v++ {
			n.small /= p.small
		}
		return v, n
	case p.small == 2:
		twos := n.large.TrailingZeroBits()
		return int(twos), n.Rsh(twos)
	}
	quotient, r := n.DivMod(p)
	if !r.IsZero() {
		return 0, n
	}
	v, rest = Valuation(quotient, p.Mul(p))
	if quotient, r = rest.DivMod(p); r.IsZero() {
		return 2*v + 2, quotient
	}
	return 2*v + 1, rest
}

// Valuation returns the exponent of the prime p in a, which must not be 0.
func (a Rat) Valuation(p Int) int {
	up, _ := Valuation(a.Num(), p)
	down, _ := Valuation(a.Den(), p)
	return up - down
}

// CoprimePart returns the nonzero integer a without the primes that divide m.
func (a Int) CoprimePart(m Int) Int {
	for g := GCD(nonzero(a), m); !g.IsOne(); g = GCD(a, g) {
		_, a = Valuation(a, g)
	}
	return a
}
