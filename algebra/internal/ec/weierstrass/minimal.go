package weierstrass

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// A model can be scaled down at a prime p only if p⁴ divides c4 and p⁶ divides c6, so gcd(c4, c6) is all
// that has to be factored. Above 3 that condition is enough; at 2 and 3, Kraus's congruences say which
// pairs (c4, c6) come from integral equations.

// quickDigits is the size of the prime factors that [Reduce] looks for.
const quickDigits = 8

// Reduce returns a reduced integral model with invariants c4/u⁴ and c6/u⁶, where u > 0. It spends a
// bounded effort on factoring, and reports whether the model is proved to be minimal.
func Reduce(ctx context.Context, c4, c6 integer.Rat) (m *Model, u integer.Rat, minimal bool) {
	// Scaling by 6 meets Kraus's conditions.
	scale := integer.LCM(c4.Den(), c6.Den()).MulInt(6)
	s := scaling{c4.Mul(scale.Pow(4).Rat()).Num(), c6.Mul(scale.Pow(6).Rat()).Num(), integer.New(1)}
	small, rest := work.Must2(integer.PartialFactor(ctx, integer.GCD(s.c4, s.c6), quickDigits))
	for _, power := range small {
		s.shrink(power.Prime)
	}
	if !rest.IsOne() {
		for _, q := range CoprimeBase(rest, Part(s.c4, rest), Part(s.c6, rest), Part(s.disc(), rest)) {
			root, _ := work.Must2(integer.PerfectPower(ctx, q))
			s.shrink(root)
		}
		rest = Part(integer.GCD(s.c4, s.c6), rest)
	}
	// The primes of rest are above 2^16, so a smaller rest has no fourth power in it.
	return s.model(), integer.NewRat(s.u, scale), rest.BitLen() <= 64
}

// Minimal returns the reduced minimal model, whose discriminant is that of m over u¹².
func (m *Model) Minimal(ctx context.Context) (minimal *Model, u integer.Int) {
	s := scaling{m.C4, m.C6, integer.New(1)}
	for _, power := range work.Must(integer.Factor(ctx, integer.GCD(m.C4, m.C6))) {
		s.shrink(power.Prime)
	}
	return s.model(), s.u
}

// MinimalAt returns a reduced model that is minimal at the prime p.
func (m *Model) MinimalAt(p integer.Int) *Model {
	s := scaling{m.C4, m.C6, integer.New(1)}
	if s.shrink(p); s.u.IsOne() {
		return m
	}
	return s.model()
}

// scaling holds the invariants of an integral model, which have been divided by u⁴ and u⁶.
type scaling struct{ c4, c6, u integer.Int }

func (s *scaling) disc() integer.Int { return s.c4.Pow(3).Sub(s.c6.Pow(2)).Div(integer.New(1728)) }

// shrink scales down by p for as long as the model stays integral. p is 2, 3, or prime to 6.
func (s *scaling) shrink(p integer.Int) {
	for p4, p6 := p.Pow(4), p.Pow(6); p4.Divides(s.c4) && p6.Divides(s.c6); {
		next := scaling{s.c4.Div(p4), s.c6.Div(p6), s.u.Mul(p)}
		if !next.integral() {
			return
		}
		*s = next
	}
}

// integral tests Kraus's conditions.
func (s *scaling) integral() bool {
	c4, c6 := s.c4.ModWord(1728), s.c6.ModWord(1728)
	return c4*c4*c4%1728 == c6*c6%1728 && c6%27 != 9 && c6%27 != 18 &&
		(c6%4 == 3 || c4%16 == 0 && (c6%32 == 0 || c6%32 == 8))
}

// model returns the equation with a1 and a3 in {0, 1} and a2 in {-1, 0, 1}.
func (s *scaling) model() *Model {
	two := integer.New(2)
	b2 := s.c6.Neg().SymmetricMod(integer.New(12))
	b4 := b2.Mul(b2).Sub(s.c4).Div(integer.New(24))
	b6 := b2.Mul(b4).MulInt(36).Sub(b2.Pow(3)).Sub(s.c6).Div(integer.New(216))
	a1, a3 := b2.Mod(two), b6.Mod(two)
	return New(a1, b2.Sub(a1).Rsh(2), a3, b4.Sub(a1.Mul(a3)).Rsh(1), b6.Sub(a3).Rsh(2))
}

// Part returns the largest divisor of n whose primes all divide support, or 1 if n is 0.
func Part(n, support integer.Int) integer.Int {
	part := integer.New(1)
	for g := integer.GCD(n, support); !n.IsZero() && !g.IsOne(); g = integer.GCD(n, g.Mul(g)) {
		part, n = part.Mul(g), n.Div(g)
	}
	return part
}

// CoprimeBase returns pairwise coprime integers above 1 such that each of the given positive integers
// is a product of their powers.
func CoprimeBase(numbers ...integer.Int) []integer.Int {
	var base []integer.Int
	pending := append([]integer.Int(nil), numbers...)
	for len(pending) > 0 {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for i := 0; i < len(base) && !n.IsOne(); i++ {
			_, n = integer.Valuation(n, base[i])
			if g := integer.GCD(n, base[i]); !g.IsOne() {
				pending = append(pending, g, n.Div(g), base[i].Div(g))
				base, n = append(base[:i], base[i+1:]...), integer.New(1)
			}
		}
		if !n.IsOne() {
			base = append(base, n)
		}
	}
	return base
}
