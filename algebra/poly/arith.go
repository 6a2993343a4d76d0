package poly

import (
	"context"
	"math"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// Add returns f + g.
func (f *Poly) Add(g *Poly) *Poly { return f.merge(g, false) }

// Sub returns f - g.
func (f *Poly) Sub(g *Poly) *Poly { return f.merge(g, true) }

// Neg returns -f.
func (f *Poly) Neg() *Poly { return f.MapCoeffs(f.ring, f.ring.base.Neg) }

func (f *Poly) merge(g *Poly, subtract bool) *Poly {
	f.checkRing(g)
	switch {
	case g.IsZero():
		return f
	case f.IsZero() && !subtract:
		return g
	}
	k, order, sum := f.ring.base, f.ring.order, f.ring.empty(f.Len()+g.Len())
	i := 0
	for j, c := range g.coeffs {
		m, from, side := g.Monomial(j), i, -1
		for ; i < f.Len(); i++ {
			if side = order.Compare(f.Monomial(i), m); side <= 0 {
				break
			}
		}
		sum.pushRun(f, from, i)
		switch {
		case side == 0 && subtract:
			c, i = k.Sub(f.coeffs[i], c), i+1
		case side == 0:
			c, i = k.Add(f.coeffs[i], c), i+1
		case subtract:
			c = k.Neg(c)
		}
		sum.push(c, m)
	}
	sum.pushRun(f, i, f.Len())
	return sum
}

func (f *Poly) pushRun(g *Poly, from, to int) {
	if n := len(f.ring.names); from < to {
		f.exps, f.coeffs = append(f.exps, g.exps[from*n:to*n]...), append(f.coeffs, g.coeffs[from:to]...)
	}
}

// Scale returns c·f, for c in the base ring.
func (f *Poly) Scale(c field.Element) *Poly {
	k := f.ring.base
	if field.IsOne(k, c) {
		return f
	}
	return f.MapCoeffs(f.ring, func(a field.Element) field.Element { return k.Mul(a, c) })
}

// MulInt returns n·f.
func (f *Poly) MulInt(n int) *Poly { return f.Scale(field.Int(f.ring.base, n)) }

// MulMonomial returns m·f.
func (f *Poly) MulMonomial(m monomial.Monomial) *Poly {
	if m.IsOne() {
		return f
	}
	exps := make([]int32, 0, len(f.exps))
	for i := range f.coeffs {
		exps = monomial.AppendProduct(exps, f.Monomial(i), m)
	}
	return &Poly{f.ring, exps, f.coeffs}
}

// MulTerm returns c·m·f.
func (f *Poly) MulTerm(c field.Element, m monomial.Monomial) *Poly { return f.Scale(c).MulMonomial(m) }

// Monic returns f divided by its leading coefficient, which must divide the others. Zero stays zero.
func (f *Poly) Monic() *Poly {
	k, lead := f.ring.base, f.LeadingCoeff()
	switch {
	case f.IsZero() || field.IsOne(k, lead):
		return f
	case k.IsField():
		return f.Scale(field.Inv(k, lead))
	}
	return f.MapCoeffs(f.ring, func(c field.Element) field.Element { return field.Div(k, c, lead) })
}

// Pow returns fⁿ for n ≥ 0. [field.Pow] is the form that can be cancelled.
func (f *Poly) Pow(n int) *Poly {
	if n < 0 {
		work.Rejectf("a polynomial has no power %d", n)
	}
	return f.pow(context.Background(), integer.New(n))
}

func (f *Poly) pow(ctx context.Context, exponent integer.Int) *Poly {
	k := f.ring.base
	if f.IsConstant() {
		return f.ring.Constant(work.Must(field.Pow(ctx, k, f.LeadingCoeff(), exponent)))
	}
	n, fits := exponent.Int()
	if !fits || n > monomial.MaxExponent {
		work.Failf(algebra.ErrTooLarge, "the exponent %s is above the limit of %d", notation.Brief(exponent), monomial.MaxExponent)
	}
	top := f.Degrees()
	for v, e := range top {
		top[v] = monomial.Exponent(int64(e) * int64(n))
	}
	if f.Len() == 1 {
		return f.ring.Term(work.Must(field.Pow(ctx, k, f.coeffs[0], exponent)), top)
	}
	if p, small := k.Characteristic().Int(); small && p > 0 && n >= p {
		return f.frobenius(ctx, p).pow(ctx, integer.New(n/p)).mul(ctx, f.pow(ctx, integer.New(n%p)))
	}
	f.checkPowerSize(n)
	return f.powByProducts(ctx, n)
}

// powByProducts squares where the powers are dense. Where they are sparse, a square has far more pairs of
// terms than all the products by f together.
func (f *Poly) powByProducts(ctx context.Context, n int) *Poly {
	if n == 0 {
		return f.ring.Int(1)
	}
	if n == 1 {
		return f
	}
	power, reached := f.powByProducts(ctx, n/2), n/2
	if power.Len() <= 2*reached*f.Len() {
		power, reached = power.mul(ctx, power), 2*reached
	}
	for ; reached < n; reached++ {
		power = power.mul(ctx, f)
	}
	return power
}

// frobenius returns fᵖ in characteristic p.
func (f *Poly) frobenius(ctx context.Context, p int) *Poly {
	power := f.MapCoeffs(f.ring, func(c field.Element) field.Element {
		return work.Must(field.Pow(ctx, f.ring.base, c, integer.New(p)))
	})
	exps := make([]int32, len(power.exps))
	for i, e := range power.exps {
		exps[i] = e * int32(p)
	}
	return &Poly{f.ring, exps, power.coeffs}
}

// checkPowerSize refuses fⁿ if a low estimate of its size is beyond any memory: it has at least n + 1
// terms, and in characteristic 0 most of their coefficients have n/2 bits or more.
func (f *Poly) checkPowerSize(n int) {
	const maxBytes = 1 << 34
	bytesPerTerm := 40.0
	if f.ring.Characteristic().IsZero() {
		bytesPerTerm += float64(n) / 16
	}
	if size := float64(n) * bytesPerTerm; size > maxBytes {
		work.Failf(algebra.ErrTooLarge, "%s to the power %d would take more than %.0f GB",
			notation.Brief(f), n, math.Floor(size/1e9))
	}
}

// Derivative returns the partial derivative by variable v.
func (f *Poly) Derivative(v int) *Poly {
	k, n, result := f.ring.base, len(f.ring.names), f.ring.empty(f.Len())
	for c, m := range f.Terms() {
		if m[v] == 0 {
			continue
		}
		if c = k.Mul(c, field.Int(k, int(m[v]))); !c.IsZero() {
			result.push(c, m)
			result.exps[len(result.exps)-n+v]--
		}
	}
	return result
}

// Gradient returns the partial derivatives by all variables.
func (f *Poly) Gradient() []*Poly {
	gradient := make([]*Poly, len(f.ring.names))
	for v := range gradient {
		gradient[v] = f.Derivative(v)
	}
	return gradient
}

// Integral returns the antiderivative by variable v that has no term free of v.
func (f *Poly) Integral(v int) *Poly {
	k, result := f.ring.base, f.ring.empty(f.Len())
	for c, m := range f.Terms() {
		e := int(m[v]) + 1
		result.push(field.Div(k, c, field.Int(k, e)), m.With(v, e))
	}
	return result
}
