package germ

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Series does arithmetic on power series in t modulo t^Precision.
type Series struct {
	*upoly.Ring
	Precision int
	ctx       context.Context
}

// SeriesOver returns the arithmetic of series over k modulo tⁿ.
func SeriesOver(ctx context.Context, k field.Ring, n int) Series {
	return Series{upoly.Over(ctx, k), n, ctx}
}

// Valuation returns the exponent of the first term of f, or -1 if f is 0.
func Valuation(f upoly.Poly) int {
	return slices.IndexFunc(f, func(c field.Element) bool { return !c.IsZero() })
}

// Mul returns f·g.
func (s Series) Mul(f, g upoly.Poly) upoly.Poly {
	work.Check(s.ctx)
	i, j := Valuation(f), Valuation(g)
	n := s.Precision - i - j
	if i < 0 || j < 0 || n <= 0 {
		return nil
	}
	product := s.Ring.Mul(f[i:].Truncate(n), g[j:].Truncate(n)).Truncate(n)
	return append(slices.Repeat(upoly.Poly{s.K.Zero()}, i+j), product...)
}

// Quo returns f/g, where g(0) is not 0.
func (s Series) Quo(f, g upoly.Poly) upoly.Poly {
	if len(f) == 0 || Valuation(f) >= s.Precision {
		return nil
	}
	n := s.Precision - Valuation(f)
	return s.Mul(f, s.InvSeries(g.Truncate(n), n))
}

// Pow returns fᵉ, for e ≥ 0.
func (s Series) Pow(f upoly.Poly, e int) upoly.Poly {
	power := s.One()
	for ; e > 0; e, f = e/2, s.Mul(f, f) {
		if e%2 == 1 {
			power = s.Mul(power, f)
		}
	}
	return power
}

// Root returns the e-th root of f that starts with 1, as f must. The characteristic must not divide e.
func (s Series) Root(f upoly.Poly, e int) upoly.Poly {
	root := s.One()
	for n := 1; n < s.Precision; {
		n = min(2*n, s.Precision)
		half := Series{s.Ring, n, s.ctx}
		gap := half.Sub(half.Quo(f, half.Pow(root, e-1)), root)
		root = half.Add(root, half.DivScalar(gap, field.Int(s.K, e)))
	}
	return root
}

// In returns the series g with f = g(u), for u of valuation 1.
func (s Series) In(f, u upoly.Poly) upoly.Poly {
	g, power := make([]field.Element, s.Precision), s.One()
	for i := range g {
		g[i] = field.Div(s.K, s.Coeff(f, i), power[i])
		f, power = s.Sub(f, s.Scale(power, g[i])), s.Mul(power, u)
	}
	return upoly.Trim(g)
}
