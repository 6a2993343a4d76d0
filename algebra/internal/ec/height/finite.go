package height

// The correction Ψ is Σ log(gₙ)/4ⁿ⁺¹, where gₙ is what cancels when 2ⁿP is doubled. Following Müller and
// Stoll, every gₙ divides D, the part of the discriminant at the primes of g₀, so the doubling can be done
// modulo a power of D. Over a coprime base of the gₙ the sum is Σ μ·log q, where each μ is a fraction whose
// denominator is at most B², for B = log₂ D. A few terms therefore determine it exactly.

import (
	"context"
	"math"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// correction is the term weight·log(base).
type correction struct {
	base   integer.Int
	weight integer.Rat
}

func corrections(ctx context.Context, m *weierstrass.Model, x integer.Rat) []correction {
	a, b := double(m, x.Num().Mod(m.Disc), x.Den().Mod(m.Disc))
	first := integer.GCD(integer.GCD(m.Disc, a), b)
	if first.IsOne() {
		return nil
	}
	d := weierstrass.Part(m.Disc, first)
	size := d.BitLen()
	// The terms that are left out add less than size/(3·4^terms) < 1/size⁴ to any μ.
	terms := int(2.5*math.Log2(float64(size))) + 1
	var cancelled []integer.Int
	a, b = x.Num(), x.Den()
	for modulus := d.Pow(terms); len(cancelled) < terms; modulus = modulus.Div(d) {
		work.Check(ctx)
		a, b = double(m, a.Mod(modulus), b.Mod(modulus))
		g := integer.GCD(integer.GCD(d, a.Mod(d)), b.Mod(d))
		if g.IsOne() {
			break // the point has become regular everywhere, and stays so
		}
		cancelled, a, b = append(cancelled, g), a.Div(g), b.Div(g)
	}
	var result []correction
	for _, q := range weierstrass.CoprimeBase(cancelled...) {
		var sum integer.Int
		for _, g := range cancelled {
			v, _ := integer.Valuation(g, q)
			sum = sum.Lsh(2).AddInt(v)
		}
		weight := integer.NewRat(sum, integer.New(1).Lsh(uint(2*len(cancelled))))
		if len(cancelled) == terms {
			weight = simplest(weight, weight.Add(integer.Fraction(1, size).Pow(4)))
		}
		result = append(result, correction{q, weight})
	}
	return result
}

// simplest returns the fraction with the least denominator in [low, high], for low > 0.
func simplest(low, high integer.Rat) integer.Rat {
	if up := low.Ceil().Rat(); up.Cmp(high) <= 0 {
		return up
	}
	whole := low.Floor().Rat()
	return whole.Add(simplest(high.Sub(whole).Inv(), low.Sub(whole).Inv()).Inv())
}
