// Package lseries evaluates the L-series of an elliptic curve over ℚ and its derivatives, as balls.
//
// With A = √N/2π and θ(t) = Σ aₙ·exp(-nt/A), the completed series Λ(s) = Aˢ·Γ(s)·L(s) is the integral of
// θ(eᵘ)·eˢᵘ over all real u, and modularity gives θ(1/t) = w·t²·θ(t). The integrand is analytic for
// |Im u| < π/2 and falls doubly exponentially, so the trapezoidal rule with step h has an error of about
// exp(-π²/h), as Molin observed. Derivatives only bring in powers of u. All bounds use |aₙ| ≤ 2n.
package lseries

import (
	"context"
	"math"
	"math/big"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
)

// MaxTerms is the largest number of coefficients that an evaluation may use.
const MaxTerms = 30_000_000

// Series is an L-series.
type Series struct {
	Conductor integer.Int
	Sign      int
	// Coefficients returns a₀ = 0 and at least the next n coefficients.
	Coefficients func(n int) []int
}

// strip is the half-width of the strip in which the integrand is bounded.
const strip = 1.5

// Completed returns the first Taylor coefficients of Λ at s, with errors of about 2^-bits.
func (l Series) Completed(ctx context.Context, s real.Complex, count, bits int) []real.Complex {
	logA := l.Conductor.Log()/2 - math.Log(2*math.Pi)
	target := float64(bits) * math.Ln2
	// Both halves of the integrand, with the factor uᵏ/k!, are at most θ(eᵘ)·exp(σu) for u > 0.
	sigma := s.Re.AddInt(-1).Abs().Max().Float64() + 2.001
	if !(sigma < 1e4 && s.Im.Log2() < 14) {
		work.Failf(algebra.ErrOutOfReach, "the L-series is evaluated for real and imaginary parts up to 10000")
	}
	// Along a line in the strip, |θ| ≤ 1/(2·sinh²(z/2)) with z = cos(strip)·eᵘ/A, and sinh y ≥ yʲ/j! for odd j.
	j := float64(int(sigma/2+2) | 1)
	logFactorial, _ := math.Lgamma(j + 1)
	logMass := 2*logFactorial + (2*j+4)*math.Ln2 + 2*j*(logA-math.Log(math.Cos(strip))) + (s.Im.Abs().Max().Float64()+1)*strip
	steps := int((target+max(logMass, 0)+1)/(2*math.Pi*strip)) + 1 // to a unit of u
	// Past the last node the terms are below exp(-target), and each is less than half the one before.
	nodes := 1
	for ; ; nodes++ {
		u := float64(nodes) / float64(steps)
		if z := math.Exp(u - logA); z > sigma+float64(steps) && z-sigma*u > target+4 {
			break
		}
	}
	reach := sigma * float64(nodes) / float64(steps)
	prec := bits + int(reach/math.Ln2) + 32
	terms := func(m int) float64 {
		u := float64(m) / float64(steps)
		return math.Exp(logA-u)*(target+sigma*u+3*max(logA-u, 0)+12) + 1
	}
	most := 0.0
	for m := range nodes {
		most = max(most, terms(m))
	}
	if most > MaxTerms {
		work.Failf(algebra.ErrOutOfReach, "the conductor is too large for the L-series: it would need %.0e coefficients, and the limit is 3e7", most)
	}
	a, scale := l.Coefficients(int(most)), l.scale(ctx, prec)
	s = s.WithPrec(prec)
	parts := make([][]real.Complex, nodes)
	work.Spread(ctx, nodes, int(most)*5+20_000, func(m int) {
		u := real.New(m, prec).DivInt(steps)
		theta := powerSum(ctx, a[:int(terms(m))+1], u.Exp(ctx).Div(scale).Neg().Exp(ctx)).DivInt(steps)
		if m == 0 {
			theta = theta.Shift(-1)
		}
		right := s.Scale(u).Exp(ctx).Scale(theta)
		left := s.Neg().AddInt(2).Scale(u).Exp(ctx).Scale(theta.MulInt(l.Sign))
		for k := range count {
			parts[m] = append(parts[m], right.Add(left))
			right, left = right.Scale(u.DivInt(k+1)), left.Scale(u.DivInt(-k-1))
		}
	})
	central := s.IsReal() && s.Re.AddInt(-1).IsExactZero()
	sums := make([]real.Complex, count)
	for k := range sums {
		if central && (k%2 == 0) != (l.Sign > 0) {
			continue
		}
		for _, part := range parts {
			sums[k] = sums[k].Add(part[k])
		}
		if sums[k] = sums[k].AddError(real.New(4, prec).Shift(-bits)); s.IsReal() {
			sums[k].Im = real.Ball{}
		}
	}
	return sums
}

// scale returns A.
func (l Series) scale(ctx context.Context, prec int) real.Ball {
	return real.FromInt(l.Conductor, prec).Sqrt().Div(real.Pi(ctx, prec)).Shift(-1)
}

// powerSum returns Σ aₙ·qⁿ over all n, for 0 < q < 1, given the first coefficients. It uses Horner's rule
// in fixed point at the midpoint of q.
func powerSum(ctx context.Context, a []int, q real.Ball) real.Ball {
	prec := q.Prec()
	scaled := q.Shift(prec).Round().Big()
	var sum, product big.Int
	for n := len(a) - 1; n >= 0; n-- {
		if n%1024 == 0 {
			work.Check(ctx)
		}
		sum.Rsh(product.Mul(&sum, scaled), uint(prec))
		if a[n] != 0 {
			sum.Add(&sum, product.Lsh(product.SetInt64(int64(a[n])), uint(prec)))
		}
	}
	unit := real.New(1, prec).Shift(-prec)
	top := q.AddError(unit).Max()
	inverse := top.Neg().AddInt(1).Inv()
	// The errors are those of rounding, of q times a bound for the derivative, and of the tail.
	return real.FromInt(integer.FromBig(&sum), prec).Shift(-prec).AddError(unit.Mul(inverse)).
		AddError(q.Rad().Add(unit).Mul(inverse.PowInt(3)).Shift(2)).
		AddError(top.PowInt(len(a)).MulInt(2 * len(a)).Mul(inverse.Sqr()))
}

// Taylor returns the first Taylor coefficients of L at s. Each is right to the given number of bits, or
// else contains 0 and is below 2^-bits, as far as the accuracy of s allows.
func (l Series) Taylor(ctx context.Context, s real.Complex, count, bits int) []real.Complex {
	for working, tries := bits+4, 0; ; tries++ {
		completed := l.Completed(ctx, s, count, working)
		factor := l.inverseFactor(ctx, s, count, working+16)
		taylor, missing := make([]real.Complex, count), 0
		for k := range taylor {
			for i := range k + 1 {
				taylor[k] = taylor[k].Add(completed[i].Mul(factor[k-i]))
			}
			if taylor[k].ContainsZero() {
				missing = max(missing, bits+int(max(-1e6, min(taylor[k].Log2(), 1e6))))
			} else {
				missing = max(missing, bits-taylor[k].Accuracy())
			}
		}
		if missing <= 0 || tries == 3 {
			return taylor
		}
		working += min(missing, 1<<16) + 8
	}
}

// inverseFactor returns the first Taylor coefficients of 1/(Aˢ·Γ(s)), from its values on a tiny circle.
func (l Series) inverseFactor(ctx context.Context, s real.Complex, count, bits int) []real.Complex {
	const outer = 32 // Cauchy's estimate is made at the distance 2^-outer
	inner := bits + outer*count
	prec := inner*count + 32
	logA := l.scale(ctx, prec).Log(ctx)
	value := func(z real.Complex) real.Complex {
		product := z.Scale(logA).Neg().Exp(ctx)
		for ; z.Re.Float64() < 1; z = z.AddInt(1) {
			product = product.Mul(z)
		}
		return product.Div(z.Gamma(ctx))
	}
	if s = s.WithPrec(prec); count == 1 {
		return []real.Complex{value(s)}
	}
	one := real.New(1, prec)
	size := value(s.AddError(one.Shift(1 - outer))).Abs()
	turn := real.Complex{Im: real.Pi(ctx, prec).Shift(1).DivInt(count)}.Exp(ctx)
	coeffs := make([]real.Complex, count)
	for j := range count {
		root := turn.PowInt(j)
		term := value(s.Mid().Add(root.Shift(-inner))).Scale(one.DivInt(count))
		for k := range coeffs {
			coeffs[k], term = coeffs[k].Add(term), term.Mul(root.Conj()).Shift(inner)
		}
	}
	for k := range coeffs {
		aliasing, moved := size.Shift(outer*k+1-(inner-outer)*count), size.Mul(s.Rad()).MulInt(k+1).Shift(outer*(k+1))
		if coeffs[k] = coeffs[k].AddError(aliasing).AddError(moved); s.IsReal() {
			coeffs[k].Im = real.Ball{}
		}
	}
	return coeffs
}

// Order returns the least k for which the Taylor coefficient of Λ at 1 is seen not to be zero when errors
// are about 2^-bits, and the coefficient of L that this gives if the earlier ones vanish. The order of
// vanishing is at most k, and has the same parity.
func (l Series) Order(ctx context.Context, bits int) (k int, leading real.Ball) {
	for count := 4; ; count *= 2 {
		for k, c := range l.Completed(ctx, real.New(1, bits).Complex(), count, bits) {
			if !c.ContainsZero() {
				return k, c.Re.Div(l.scale(ctx, bits+32))
			}
		}
	}
}
