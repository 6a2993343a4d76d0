package zpoly

import (
	"context"
	"math/big"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Divide returns f/g, and whether that is a polynomial over the integers. It unwinds if g is 0.
func Divide(ctx context.Context, f, g Poly) (Poly, bool) {
	switch {
	case len(g) == 0:
		work.Fail(algebra.ErrDivisionByZero)
	case len(f) == 0 || len(g) == 1 && g[0].IsOne():
		return f, true
	case len(f) < len(g) || !g.Lead().Divides(f.Lead()) || !g[0].Divides(f[0]):
		return nil, false
	}
	// By Mignotte's bound, no coefficient of a factor of f is longer than limit.
	length := len(f) - g.Degree()
	limit := f.BitLen() + len(f) + 1
	if min(length, len(g)) < 24 {
		q, r, ok := longDivision(ctx, f, g, func(c *big.Int) bool { return c.BitLen() <= limit })
		return q, ok && len(r) == 0
	}
	if m := prime(0); residue(g.Lead(), m) != 0 && len(m.PolyRem(f.Mod(m), g.Mod(m))) > 0 {
		return nil, false
	}
	var known images
	for size := max(0, f.BitLen()-g.BitLen()) + 20; ; size *= 2 {
		known.extend(ctx, size, len(f)*(f.BitLen()+64), func(m modp.Modulus) []uint64 {
			if residue(g.Lead(), m) == 0 {
				return nil
			}
			return append([]uint64{}, m.PolyDiv(f.Mod(m), g.Mod(m))...)
		})
		q := Trim(known.combine(ctx, length))
		if exact := Mul(ctx, q, g).Equal(f); exact || size > limit {
			return q, exact
		}
	}
}

// quotient returns f/g, which is known to be a polynomial over the integers.
func quotient(ctx context.Context, f, g Poly) Poly {
	q, ok := Divide(ctx, f, g)
	if !ok {
		work.Failf(algebra.ErrSelfCheck, "a division of polynomials that should be exact left a remainder")
	}
	return q
}

// longDivision divides f by g, which is no longer. It shows each coefficient of the quotient to accept,
// which may change it, and gives up if that returns false or the coefficient is not an integer.
func longDivision(ctx context.Context, f, g Poly, accept func(c *big.Int) bool) (q, r Poly, ok bool) {
	var sum, term big.Int
	n, divisor := g.Degree(), g.bigs()
	q, r = make(Poly, len(f)-n), make(Poly, n)
	found := make([]*big.Int, len(q))
	for k := len(f) - 1; k >= 0; k-- {
		work.Check(ctx)
		sum.Set(f[k].Big())
		for i := max(0, k-n+1); i <= min(k, len(q)-1); i++ {
			sum.Sub(&sum, term.Mul(found[i], divisor[k-i]))
		}
		if k < n {
			r[k] = copyOf(&sum)
			continue
		}
		c := new(big.Int)
		if c.QuoRem(&sum, divisor[n], &term); term.Sign() != 0 || !accept(c) {
			return nil, nil, false
		}
		found[k-n], q[k-n] = c, integer.FromBig(c)
	}
	return Trim(q), Trim(r), true
}

// PseudoDivRem returns q and r with c^k·f = q·g + r and deg r < deg g, where c is the leading coefficient
// of g and k = max(0, deg f - deg g + 1). For a monic g this is division. It unwinds if g is 0.
func PseudoDivRem(ctx context.Context, f, g Poly) (q, r Poly) {
	if len(g) == 0 {
		work.Fail(algebra.ErrDivisionByZero)
	}
	if len(f) < len(g) {
		return nil, f
	}
	q, r, _ = longDivision(ctx, f.Scale(g.Lead().Pow(len(f)-g.Degree())), g, func(*big.Int) bool { return true })
	return q, r
}
