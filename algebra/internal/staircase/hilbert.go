package staircase

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// Write the Hilbert series of R/I as N(I) / ∏(1 - t^wᵢ). For any monomial q, multiplication by q gives
//
//	N(I) = N(I + (q)) + t^deg(q) · N(I : q).
//
// Following Bigatti, the pivot q is a power of the variable that most generators share, with the median
// of their exponents, so that both ideals are about half the size. A generator that shares no variable
// with another just contributes the factor 1 - t^deg.

// Term is Coeff·t^Degree.
type Term struct {
	Degree int
	Coeff  integer.Int
}

// Series is a polynomial in t: its nonzero terms by increasing degree.
type Series []Term

// AddShifted returns s + sign·t^shift·u.
func (s Series) AddShifted(u Series, sign, shift int) Series {
	sum := make(Series, 0, len(s)+len(u))
	for _, term := range u {
		term = Term{term.Degree + shift, term.Coeff.MulInt(sign)}
		for len(s) > 0 && s[0].Degree < term.Degree {
			sum, s = append(sum, s[0]), s[1:]
		}
		if len(s) > 0 && s[0].Degree == term.Degree {
			term.Coeff, s = term.Coeff.Add(s[0].Coeff), s[1:]
		}
		if !term.Coeff.IsZero() {
			sum = append(sum, term)
		}
	}
	return append(sum, s...)
}

// Numerator returns N, where N / ∏(1 - t^weights[i]) is the Hilbert series of the quotient by the ideal
// of gens. Nil weights are all 1.
func Numerator(ctx context.Context, gens []monomial.Monomial, weights []int) Series {
	return numerator(ctx, Minimal(ctx, gens), weights)
}

func numerator(ctx context.Context, minimal []monomial.Monomial, weights []int) Series {
	work.Check(ctx)
	s := Series{{0, integer.New(1)}}
	if len(minimal) == 0 {
		return s
	}
	uses := make([]int, len(minimal[0]))
	for _, m := range minimal {
		for i, e := range m {
			uses[i] += int(min(e, 1))
		}
	}
	var isolated []int
	linked := make([]monomial.Monomial, 0, len(minimal))
next:
	for _, m := range minimal {
		for i, e := range m {
			if e > 0 && uses[i] > 1 {
				linked = append(linked, m)
				continue next
			}
		}
		isolated = append(isolated, m.Weight(weights))
	}
	if len(linked) > 0 {
		s = pivot(ctx, linked, slices.Index(uses, slices.Max(uses)), weights)
	}
	for _, degree := range isolated {
		work.Check(ctx)
		s = s.AddShifted(s, -1, degree)
	}
	return s
}

// pivot splits the ideal at a power of variable x, which occurs in at least two generators.
func pivot(ctx context.Context, minimal []monomial.Monomial, x int, weights []int) Series {
	exps := make([]int32, 0, len(minimal))
	for _, m := range minimal {
		if m[x] > 0 {
			exps = append(exps, m[x])
		}
	}
	slices.Sort(exps)
	// A pure power of x has the one largest exponent, so the lower median is not in the ideal.
	e := exps[(len(exps)-1)/2]
	q := monomial.Power(len(minimal[0]), x, int(e))
	sum := append(make([]monomial.Monomial, 0, len(minimal)), q)
	quotient := make([]monomial.Monomial, len(minimal))
	for i, m := range minimal {
		if m[x] < e {
			sum = append(sum, m)
		}
		if m[x] > 0 {
			m = m.With(x, int(max(m[x]-e, 0)))
		}
		quotient[i] = m
	}
	return numerator(ctx, sum, weights).AddShifted(Numerator(ctx, quotient, weights), 1, q.Weight(weights))
}
