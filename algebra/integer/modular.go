package integer

import (
	"context"
	"math/big"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// XGCD returns the greatest common divisor g of a and b, and small s and t with s·a + t·b = g.
func XGCD(a, b Int) (g, s, t Int) {
	var x, y big.Int
	g = FromBig(new(big.Int).GCD(&x, &y, a.Big(), b.Big()))
	return g, FromBig(&x), FromBig(&y)
}

// GCD returns the generator, not negative, of the group that a and b generate.
func (a Rat) GCD(b Rat) Rat { return reduced(GCD(a.Num(), b.Num()), LCM(a.Den(), b.Den())) }

// LCM returns the least common multiple of a and b by integers, which is not negative.
func (a Rat) LCM(b Rat) Rat { return reduced(LCM(a.Num(), b.Num()), GCD(a.Den(), b.Den())) }

// SymmetricMod returns the residue of a in (-m/2, m/2], for m > 0.
func (a Int) SymmetricMod(m Int) Int {
	if a.BitLen() < m.BitLen()-1 {
		return a
	}
	if a = a.Mod(m); a.Cmp(m.Rsh(1)) > 0 {
		return a.Sub(m)
	}
	return a
}

// InvMod returns the inverse of a in [0, m), for m > 0, and whether there is one.
func InvMod(a, m Int) (Int, bool) {
	if a = a.Mod(m); m.small > 1 {
		inverse, ok := modp.New(uint64(m.small)).TryInv(uint64(a.small))
		return FromUint64(inverse), ok
	}
	inverse := new(big.Int).ModInverse(a.Big(), m.Big())
	if inverse == nil {
		return Int{}, false
	}
	return FromBig(inverse), true
}

// Mod returns the residue of a in [0, m), for m > 0, and whether its denominator is prime to m.
func (a Rat) Mod(m Int) (Int, bool) {
	if a.IsInt() {
		return a.Num().Mod(m), true
	}
	inverse, ok := InvMod(a.Den(), m)
	return a.Num().Mul(inverse).Mod(m), ok
}

// PowMod returns a^e in [0, m), for m > 0. If e is negative, a must have an inverse.
func PowMod(ctx context.Context, a, e, m Int) (power Int, err error) {
	defer work.Catch(&err)
	if m.Sign() <= 0 {
		work.Rejectf("the modulus must be positive, not %s", brief(m))
	}
	if e.Sign() < 0 {
		inverse, ok := InvMod(a, m)
		if !ok {
			work.Failf(algebra.ErrDivisionByZero, "%s has no inverse modulo %s", brief(a), brief(m))
		}
		a, e = inverse, e.Neg()
	}
	return powMod(ctx, a, e, m), nil
}

func powMod(ctx context.Context, a, e, m Int) Int {
	a = a.Mod(m)
	if m.small > 1 && e.large == nil {
		return FromUint64(modp.New(uint64(m.small)).Pow(uint64(a.small), uint64(e.small)))
	}
	// math/big cannot be stopped, so it gets only work that ends within milliseconds.
	if words := float64(m.BitLen()/64 + 4); words*words*float64(e.BitLen()) < 2e7 {
		return FromBig(new(big.Int).Exp(a.Big(), e.Big(), m.Big()))
	}
	power, exponent := New(1), e.Big()
	for i := exponent.BitLen() - 1; i >= 0; i-- {
		work.Check(ctx)
		if power = power.Mul(power).Mod(m); exponent.Bit(i) == 1 {
			power = power.Mul(a).Mod(m)
		}
	}
	return power
}

// Kronecker returns the Kronecker symbol (a/n), which is Legendre's if n is an odd prime.
func Kronecker(a, n Int) int {
	if n.IsZero() {
		if a.BitLen() == 1 {
			return 1
		}
		return 0
	}
	sign := 1
	if n.Sign() < 0 && a.Sign() < 0 {
		sign = -1
	}
	twos, odd := Valuation(n.Abs(), New(2))
	if r := a.ModWord(8); twos > 0 && r%2 == 0 {
		return 0
	} else if twos%2 == 1 && (r == 3 || r == 5) {
		sign = -sign
	}
	if w, ok := odd.word(); ok {
		return sign * modp.Jacobi(a.ModWord(w), w)
	}
	return sign * big.Jacobi(a.Big(), odd.Big())
}

// HilbertSymbol returns 1 if a·x² + b·y² = z² has a nonzero solution over the p-adic numbers, and -1 if
// not. A p that is 0 or less stands for the real numbers. If a or b is 0, the symbol is 0.
func HilbertSymbol(a, b Rat, p Int) int {
	switch {
	case a.IsZero() || b.IsZero():
		return 0
	case p.Sign() <= 0:
		return max(a.Sign(), b.Sign())
	}
	i, u := Valuation(a.Num().Mul(a.Den()), p)
	j, v := Valuation(b.Num().Mul(b.Den()), p)
	symbol := 1
	if i%2 == 1 {
		symbol *= Kronecker(v, p)
	}
	if j%2 == 1 {
		symbol *= Kronecker(u, p)
	}
	if i*j%2 == 1 && p.ModWord(4) == 3 || p.small == 2 && u.ModWord(4) == 3 && v.ModWord(4) == 3 {
		return -symbol
	}
	return symbol
}

// SqrtModPrime returns the lesser square root of a modulo the prime p, and whether there is one.
func SqrtModPrime(a, p Int) (Int, bool) {
	if a = a.Mod(p); p.small > 1 {
		root, ok := modp.New(uint64(p.small)).Sqrt(uint64(a.small))
		return FromUint64(root), ok
	}
	root := new(big.Int).ModSqrt(a.Big(), p.Big())
	if root == nil {
		return Int{}, false
	}
	return FromBig(root).SymmetricMod(p).Abs(), true
}

// sqrtModPrimePower returns a square root of a modulo p^k, for a prime p and k > 0, and whether there is one.
func sqrtModPrimePower(a, p Int, k int) (Int, bool) {
	if a = a.Mod(p.Pow(k)); a.IsZero() {
		return a, true
	}
	v, unit := Valuation(a, p)
	root, ok := SqrtModPrime(unit, p)
	k -= v
	if !ok || v%2 == 1 || p.small == 2 && unit.ModWord(1<<min(k, 3)) != 1 {
		return Int{}, false
	}
	// Newton's iteration.
	for modulus := p.Pow(k); ; {
		miss := root.Mul(root).Sub(unit)
		if modulus.Divides(miss) {
			return root.Mul(p.Pow(v / 2)), true
		}
		step, _ := NewRat(miss, root.Lsh(1)).Mod(modulus)
		root = root.Sub(step).Mod(modulus)
	}
}

// maxListed is the length of the longest list of roots or divisors.
const maxListed = 1 << 22

// SqrtsMod returns all square roots of a modulo n > 0, in increasing order. It factors n.
func SqrtsMod(ctx context.Context, a, n Int) (roots []Int, err error) {
	defer work.Catch(&err)
	if n.Sign() <= 0 {
		work.Rejectf("the modulus must be positive, not %s", brief(n))
	}
	factors := work.Must(Factor(ctx, n))
	for _, f := range factors {
		if _, ok := sqrtModPrimePower(a, f.Prime, f.Exponent); !ok {
			return nil, nil
		}
	}
	roots, modulus := []Int{{}}, New(1)
	for _, f := range factors {
		// The roots modulo q are ±root plus the multiples of period.
		q := f.Prime.Pow(f.Exponent)
		root, _ := sqrtModPrimePower(a, f.Prime, f.Exponent)
		period := q.Div(GCD(root.Lsh(1), q))
		if least := f.Prime.Pow((f.Exponent + 1) / 2); period.Cmp(least) < 0 {
			period = least
		}
		starts := slices.CompactFunc([]Int{root.Mod(period), root.Neg().Mod(period)}, Int.Equal)
		if q.Div(period).MulInt(len(starts)*len(roots)).Cmp(New(maxListed)) > 0 {
			work.Failf(algebra.ErrTooLarge, "there are more than %d square roots", maxListed)
		}
		inverse, _ := InvMod(modulus, q)
		var longer []Int
		for _, start := range starts {
			for r := start; r.Cmp(q) < 0; r = r.Add(period) {
				work.Check(ctx)
				for _, x := range roots {
					longer = append(longer, r.Sub(x).Mul(inverse).Mod(q).Mul(modulus).Add(x))
				}
			}
		}
		roots, modulus = longer, modulus.Mul(q)
	}
	slices.SortFunc(roots, Int.Cmp)
	return roots, nil
}

// MultiplicativeOrder returns the least k > 0 with a^k = 1 modulo n > 0.
func MultiplicativeOrder(ctx context.Context, a, n Int) (order Int, err error) {
	defer work.Catch(&err)
	if n.Sign() <= 0 || !GCD(a, n).IsOne() {
		work.Rejectf("%s is not a unit modulo %s, so it has no multiplicative order", brief(a), brief(n))
	}
	order = work.Must(Factor(ctx, n)).Carmichael()
	for _, f := range work.Must(Factor(ctx, order)) {
		order = order.Div(f.Prime.Pow(f.Exponent))
		for x := powMod(ctx, a, order, n); !x.IsOne(); x = powMod(ctx, x, f.Prime, n) {
			order = order.Mul(f.Prime)
		}
	}
	return order, nil
}

// PrimitiveRoot returns the least generator of the units modulo n > 0.
func PrimitiveRoot(ctx context.Context, n Int) (g Int, err error) {
	defer work.Catch(&err)
	if n.Sign() <= 0 {
		work.Rejectf("the modulus must be positive, not %s", brief(n))
	}
	factors := work.Must(Factor(ctx, n))
	order := factors.Phi()
	if !order.Equal(factors.Carmichael()) {
		work.Rejectf("there is no primitive root modulo %s", brief(n))
	}
	primes := work.Must(Factor(ctx, order)).Primes()
	fallsShort := func(q Int) bool { return powMod(ctx, g, order.Div(q), n).IsOne() }
	for !GCD(g, n).IsOne() || slices.ContainsFunc(primes, fallsShort) {
		g = g.AddInt(1)
	}
	return g, nil
}
