// Package upoly computes with dense polynomials in one variable over any [field.Ring].
//
// Each operation has a plain form that serves every ring. Over word-size prime fields, ZZ and QQ it hands
// the work to packages modp and zpoly, and over their extensions it reduces to those where it can.
package upoly

import (
	"cmp"
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

// Poly is a polynomial, constant term first. Its last entry is not 0, so the zero polynomial is empty.
// No function changes a Poly that it is given, and a result may share memory with an argument.
type Poly []field.Element

// Trim returns the polynomial with the given coefficients, which may end in zeros.
func Trim(coeffs []field.Element) Poly {
	for len(coeffs) > 0 && coeffs[len(coeffs)-1].IsZero() {
		coeffs = coeffs[:len(coeffs)-1]
	}
	return coeffs
}

// Degree returns the degree of f, or -1 if f is 0.
func (f Poly) Degree() int { return len(f) - 1 }

// Lead returns the leading coefficient of f, which must not be 0.
func (f Poly) Lead() field.Element { return f[len(f)-1] }

// Truncate returns f modulo xⁿ.
func (f Poly) Truncate(n int) Poly { return Trim(f[:min(n, len(f))]) }

// Map returns f with each coefficient replaced by its image.
func (f Poly) Map(image func(field.Element) field.Element) Poly {
	g := make(Poly, len(f))
	for i, c := range f {
		g[i] = image(c)
	}
	return Trim(g)
}

// Ring does arithmetic on polynomials over K, and unwinds when its context is cancelled.
type Ring struct {
	K     field.Ring
	ctx   context.Context
	prime *field.Prime // nil unless K passes field.WordPrime
	word  modp.Modulus
}

// Over returns the arithmetic of polynomials over k.
func Over(ctx context.Context, k field.Ring) *Ring {
	r := &Ring{K: k, ctx: ctx}
	if prime, p, ok := field.WordPrime(k); ok {
		r.prime, r.word = prime, modp.New(p)
	}
	return r
}

// Words returns f, over a field that passes [field.WordPrime], in the form of package modp.
func (f Poly) Words() modp.Poly {
	words := make(modp.Poly, len(f))
	for i, c := range f {
		words[i] = c.(field.Residue).Word()
	}
	return words
}

// FromWords is the inverse of [Poly.Words].
func FromWords(k *field.Prime, words []uint64) Poly {
	f := make(Poly, len(words))
	for i, c := range words {
		f[i] = k.FromWord(c)
	}
	return f
}

// Integers returns f, over ZZ or QQ, as integers over a common denominator; over a prime field, its lift.
func (f Poly) Integers() (nums zpoly.Poly, den integer.Int) {
	rats := make([]integer.Rat, len(f))
	for i, c := range f {
		switch c := c.(type) {
		case integer.Int:
			rats[i] = c.Rat()
		case field.Residue:
			rats[i] = c.Lift().Rat()
		default:
			rats[i] = c.(integer.Rat)
		}
	}
	return integer.CommonDenominator(rats)
}

// FromIntegers returns the image of nums/den, where den is 1 unless K is QQ.
func (r *Ring) FromIntegers(nums zpoly.Poly, den integer.Int) Poly {
	f := make(Poly, len(nums))
	for i, n := range nums {
		if den.IsOne() {
			f[i] = r.K.FromInt(n)
		} else {
			work.Check(r.ctx)
			f[i] = integer.NewRat(n, den)
		}
	}
	return Trim(f)
}

func (r *Ring) isRational() bool { return r.K == field.QQ || r.K == field.ZZ }

func (r *Ring) zeros(n int) Poly { return slices.Repeat(Poly{r.K.Zero()}, n) }

// One returns 1.
func (r *Ring) One() Poly { return Poly{r.K.One()} }

// X returns the variable.
func (r *Ring) X() Poly { return Poly{r.K.Zero(), r.K.One()} }

// Linear returns x - a.
func (r *Ring) Linear(a field.Element) Poly { return Poly{r.K.Neg(a), r.K.One()} }

// Import returns the image of f, whose coefficients must have images in K.
func (r *Ring) Import(f []field.Element) Poly {
	return Poly(f).Map(func(c field.Element) field.Element { return work.Must(field.Into(r.K, c)) })
}

// Coeff returns the coefficient of xⁱ.
func (r *Ring) Coeff(f Poly, i int) field.Element {
	if i < len(f) {
		return f[i]
	}
	return r.K.Zero()
}

// Equal reports whether f = g.
func (r *Ring) Equal(f, g Poly) bool { return slices.EqualFunc(f, g, r.K.Equal) }

// Compare orders polynomials by degree, then by their coefficients from the top down.
func (r *Ring) Compare(f, g Poly) int {
	order := cmp.Compare(len(f), len(g))
	for i := len(f) - 1; i >= 0 && order == 0; i-- {
		order = field.Compare(r.K, f[i], g[i])
	}
	return order
}

// Add returns f + g.
func (r *Ring) Add(f, g Poly) Poly { return r.termwise(f, g, r.K.Add) }

// Sub returns f - g.
func (r *Ring) Sub(f, g Poly) Poly { return r.termwise(f, g, r.K.Sub) }

func (r *Ring) termwise(f, g Poly, op func(a, b field.Element) field.Element) Poly {
	h := make(Poly, max(len(f), len(g)))
	copy(h, f)
	for i, c := range g {
		h[i] = op(r.Coeff(f, i), c)
	}
	return Trim(h)
}

// Neg returns -f.
func (r *Ring) Neg(f Poly) Poly { return f.Map(r.K.Neg) }

// Scale returns c·f.
func (r *Ring) Scale(f Poly, c field.Element) Poly {
	if field.IsOne(r.K, c) {
		return f
	}
	return f.Map(func(a field.Element) field.Element {
		work.Check(r.ctx)
		return r.K.Mul(a, c)
	})
}

// DivScalar returns f/c, where c divides every coefficient.
func (r *Ring) DivScalar(f Poly, c field.Element) Poly {
	switch {
	case field.IsOne(r.K, c):
		return f
	case r.K.IsField():
		return r.Scale(f, field.Inv(r.K, c))
	}
	return f.Map(func(a field.Element) field.Element { return field.Div(r.K, a, c) })
}

// Monic returns f divided by its leading coefficient, or 0 if f is 0.
func (r *Ring) Monic(f Poly) Poly {
	if len(f) == 0 {
		return f
	}
	return r.DivScalar(f, f.Lead())
}

// Derivative returns the derivative of f.
func (r *Ring) Derivative(f Poly) Poly {
	g := make(Poly, max(len(f)-1, 0))
	for i := range g {
		g[i] = r.K.Mul(f[i+1], field.Int(r.K, i+1))
	}
	return Trim(g)
}

// Eval returns f(a).
func (r *Ring) Eval(f Poly, a field.Element) field.Element {
	value := r.K.Zero()
	for _, c := range slices.Backward(f) {
		work.Check(r.ctx)
		value = r.K.Add(r.K.Mul(value, a), c)
	}
	return value
}

// Compose returns f(g).
func (r *Ring) Compose(f, g Poly) Poly {
	var value Poly
	for _, c := range slices.Backward(f) {
		value = r.Add(r.Mul(value, g), Poly{c})
	}
	return value
}

// Shift returns f(x + a).
func (r *Ring) Shift(f Poly, a field.Element) Poly {
	if a.IsZero() {
		return f
	}
	return r.Compose(f, Poly{a, r.K.One()})
}
