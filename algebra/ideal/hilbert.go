package ideal

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/staircase"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Degree returns the degree of the scheme of a: the number of points, with multiplicity, in which a
// general linear space of complementary dimension meets it. It is 0 for the whole ring. Under a local order
// it is the multiplicity at the origin.
func (a *Ideal) Degree(ctx context.Context) (_ integer.Int, err error) {
	defer work.Catch(&err)
	if a.isMixed() && a.core.Dimension(ctx) > 0 {
		work.Rejectf("under the mixed order %v, an ideal of positive dimension has no degree", a.Ring().Order())
	}
	return a.core.Degree(ctx), nil
}

func (a *Ideal) checkWeights(weights []int) {
	if n := a.Ring().NumVars(); weights != nil && (len(weights) != n || slices.ContainsFunc(weights, func(w int) bool { return w < 1 })) {
		work.Rejectf("a grading needs a positive degree for each of the %d variables", n)
	}
}

func (a *Ideal) weightsOrOnes(weights []int) []int {
	if weights == nil {
		return slices.Repeat([]int{1}, a.Ring().NumVars())
	}
	return weights
}

// series returns the numerator of the Hilbert series of the quotient ring, which must be graded.
func (a *Ideal) series(ctx context.Context, weights []int) staircase.Series {
	if !work.Must(a.IsHomogeneous(ctx, weights)) {
		work.Rejectf("the ideal is not homogeneous, so its quotient ring has no Hilbert function; use projective_closure first")
	}
	if weights == nil {
		return a.core.Series(ctx)
	}
	return staircase.Numerator(ctx, a.core.Basis(ctx).Leading(), weights)
}

// HilbertNumerator returns N in ZZ[t], where N/∏(1 - t^weights[i]) is the Hilbert series of the quotient
// ring. The ideal must be homogeneous; nil weights are all 1.
func (a *Ideal) HilbertNumerator(ctx context.Context, weights []int) (_ *poly.Poly, err error) {
	defer work.Catch(&err)
	sum := poly.Over(field.ZZ, "t").NewBuilder(0)
	for _, term := range a.series(ctx, weights) {
		sum.Add(term.Coeff, monomial.Power(1, 0, term.Degree))
	}
	return sum.Poly(), nil
}

// HilbertSeries returns the generating function of [Ideal.HilbertFunction], as a fraction in t over QQ.
func (a *Ideal) HilbertSeries(ctx context.Context, weights []int) (_ *poly.Fraction, err error) {
	defer work.Catch(&err)
	numerator := work.Must(a.HilbertNumerator(ctx, weights))
	r := numerator.Ring()
	factors := mapSlice(a.weightsOrOnes(weights), func(w int) *poly.Poly { return r.Int(1).Sub(r.Monomial(monomial.Power(1, 0, w))) })
	return poly.FractionsOf(r).Quotient(ctx, numerator, work.Must(poly.Product(ctx, r.Int(1), factors...)))
}

// HilbertFunction returns the dimension of the part of degree d of the quotient ring. The ideal must be
// homogeneous; nil weights are all 1.
func (a *Ideal) HilbertFunction(ctx context.Context, d int, weights []int) (_ integer.Int, err error) {
	defer work.Catch(&err)
	const maxDegree = 10_000_000
	series, n := a.series(ctx, weights), a.Ring().NumVars()
	count := func(d int) integer.Int {
		return work.Must(integer.Binomial(ctx, integer.New(d).AddInt(n-1).Rat(), integer.New(d))).Num()
	}
	if weights != nil && d >= 0 {
		if d > maxDegree {
			work.Failf(algebra.ErrTooLarge, "a weighted Hilbert function is computed up to degree %d", maxDegree)
		}
		counts := make([]integer.Int, d+1)
		counts[0] = integer.New(1)
		for _, w := range weights {
			work.Check(ctx)
			for i := w; i <= d; i++ {
				counts[i] = counts[i].Add(counts[i-w])
			}
		}
		count = func(d int) integer.Int { return counts[d] }
	}
	var sum integer.Int
	for _, term := range series {
		if term.Degree <= d {
			sum = sum.Add(term.Coeff.Mul(count(d - term.Degree)))
		}
	}
	return sum, nil
}

// HilbertPolynomial returns the polynomial in QQ[t] that agrees with the Hilbert function in large
// degrees. The ideal must be homogeneous with all variables of degree 1.
func (a *Ideal) HilbertPolynomial(ctx context.Context) (_ *poly.Poly, err error) {
	defer work.Catch(&err)
	r, series, n := poly.Over(field.QQ, "t"), a.series(ctx, nil), a.Ring().NumVars()
	// Write the numerator as Σ eⱼ(1-t)ʲ. The series 1/(1-t)ᵏ has the coefficients binomial(t+k-1, k-1).
	sum, binomial := r.Int(0), r.Int(1)
	for k := 1; k <= n; k++ {
		work.Check(ctx)
		sum = sum.Add(binomial.Scale(series.Taylor(n - k).Rat()))
		binomial = binomial.Mul(r.Var(0).Add(r.Int(k))).Scale(integer.Fraction(1, k))
	}
	return sum, nil
}

// ArithmeticGenus returns (-1)ʳ(P(0) - 1), where P is the Hilbert polynomial and r its degree. An ideal
// that is not homogeneous stands for its projective closure.
func (a *Ideal) ArithmeticGenus(ctx context.Context) (_ integer.Int, err error) {
	defer work.Catch(&err)
	if !a.core.IsHomogeneous(ctx, nil) {
		a.requireGlobal("the projective closure")
		a = wrap(a.core.Homogenize(ctx, a.Ring().Extend("h"), a.Ring().NumVars()))
	}
	p := work.Must(a.HilbertPolynomial(ctx))
	if p.IsZero() {
		work.Rejectf("the projective scheme of the ideal is empty, so it has no arithmetic genus")
	}
	genus := p.ConstantCoeff().(integer.Rat).Num().AddInt(-1)
	if p.Degree()%2 == 1 {
		genus = genus.Neg()
	}
	return genus, nil
}
