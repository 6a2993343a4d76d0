package poly

import (
	"cmp"
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Fractions is a field of rational functions. It is a [field.Ring] whose elements are [*Fraction].
type Fractions struct {
	ring      *Ring
	zero, one *Fraction
}

// Fraction is a quotient of coprime polynomials, with a monic denominator.
type Fraction struct {
	field    *Fractions
	num, den *Poly
}

// FractionsOf returns the field of fractions of r. Coefficients in ZZ or in a polynomial ring move to
// their own field of fractions.
func FractionsOf(r *Ring) *Fractions {
	if inner, ok := r.base.(*Ring); ok {
		r = r.WithBase(FractionsOf(inner))
	} else if r.base == field.ZZ {
		r = r.WithBase(field.QQ)
	}
	k, one := &Fractions{ring: r}, r.Int(1)
	k.zero, k.one = &Fraction{k, r.Int(0), one}, &Fraction{k, one, one}
	return k
}

// Ring returns the ring of numerators and denominators.
func (k *Fractions) Ring() *Ring { return k.ring }

// Base returns the field of constants.
func (k *Fractions) Base() field.Ring { return k.ring.base }

// Names returns the names of the variables, which the caller must not change.
func (k *Fractions) Names() []string { return k.ring.names }

// Var returns variable number i, counting from 0.
func (k *Fractions) Var(i int) *Fraction { return k.whole(k.ring.Var(i)) }

func (k *Fractions) whole(f *Poly) *Fraction { return &Fraction{k, f, k.one.den} }

// New returns num/den in lowest terms. It panics as [Ring.Import] and [field.Div] do.
// [Fractions.Quotient] is the form that can be cancelled.
func (k *Fractions) New(num, den *Poly) *Fraction {
	return work.Must(k.Quotient(context.Background(), num, den))
}

// Quotient returns num/den in lowest terms.
func (k *Fractions) Quotient(ctx context.Context, num, den *Poly) (_ *Fraction, err error) {
	defer work.Catch(&err)
	if num, den = k.ring.Import(num), k.ring.Import(den); den.IsZero() {
		return nil, algebra.ErrDivisionByZero
	}
	_, num, den = cofactors(ctx, num, den)
	return k.coprime(num, den), nil
}

// cofactors returns a gcd d of f and g, with f/d and g/d. g is not 0.
func cofactors(ctx context.Context, f, g *Poly) (d, fRest, gRest *Poly) {
	if g.IsOne() {
		return g, f, g
	}
	if d = gcd(ctx, f, g); d.IsOne() {
		return d, f, g
	}
	return d, f.quo(ctx, d), g.quo(ctx, d)
}

func (k *Fractions) coprime(num, den *Poly) *Fraction {
	if num.IsZero() {
		return k.zero
	}
	if base := k.ring.base; !field.IsOne(base, den.coeffs[0]) {
		scale := field.Inv(base, den.coeffs[0])
		num, den = num.Scale(scale), den.Scale(scale)
	}
	return &Fraction{k, num, den}
}

// Num returns the numerator.
func (a *Fraction) Num() *Poly { return a.num }

// Den returns the denominator, which is monic.
func (a *Fraction) Den() *Poly { return a.den }

// Parent returns the field of a.
func (a *Fraction) Parent() field.Ring { return a.field }

// IsZero reports whether a is 0.
func (a *Fraction) IsZero() bool { return a.num.IsZero() }

// IsConstant reports whether no variable occurs in a.
func (a *Fraction) IsConstant() bool { return a.num.IsConstant() && a.den.IsConstant() }

// Lower returns a as a polynomial, if it is one.
func (a *Fraction) Lower() (field.Element, bool) { return a.num, a.den.IsOne() }

// Derivative returns the partial derivative by variable v.
func (a *Fraction) Derivative(v int) *Fraction {
	_, slope, rest := cofactors(context.Background(), a.den.Derivative(v), a.den)
	return a.field.New(a.num.Derivative(v).Mul(rest).Sub(a.num.Mul(slope)), a.den.Mul(rest))
}

// Ratio returns a/b for elements of any rings that meet. A polynomial divided by a constant is a polynomial,
// over the fractions of its base ring, and divided by another polynomial is a [*Fraction].
func Ratio(ctx context.Context, a, b field.Element) (_ field.Element, err error) {
	defer work.Catch(&err)
	k, images := work.Must2(field.Unify(a, b))
	if r, ok := k.(*Ring); ok {
		fractions, den := FractionsOf(r), images[1].(*Poly)
		if !den.IsConstant() {
			return fractions.Quotient(ctx, images[0].(*Poly), den)
		}
		return fractions.ring.Import(images[0]).Scale(field.Inv(fractions.Base(), fractions.ring.Import(den).LeadingCoeff())), nil
	}
	if k == field.ZZ {
		k = field.QQ
	}
	return field.Div(k, work.Must(field.Into(k, a)), work.Must(field.Into(k, b))), nil
}

// Written returns the numerator and denominator that String shows. In several variables over QQ they have
// integer coefficients, unless a is a polynomial.
func (a *Fraction) Written() (num, den *Poly) {
	if r := a.field.ring; r.base != field.QQ || len(r.names) == 1 || a.den.IsOne() {
		return a.num, a.den
	}
	_, scale := upoly.Poly(slices.Concat(a.num.coeffs, a.den.coeffs)).Integers()
	return a.num.Scale(scale.Rat()), a.den.Scale(scale.Rat())
}

func (a *Fraction) String() string {
	num, den := a.Written()
	if den.IsOne() {
		return num.String()
	}
	return notation.Factor(num.String()) + "/" + notation.Atom(den.String())
}

func (k *Fractions) String() string              { return "Frac(" + k.ring.String() + ")" }
func (k *Fractions) IsField() bool               { return true }
func (k *Fractions) Characteristic() integer.Int { return k.ring.Characteristic() }
func (k *Fractions) Zero() field.Element         { return k.zero }
func (k *Fractions) One() field.Element          { return k.one }

func (k *Fractions) FromInt(n integer.Int) field.Element { return k.whole(k.ring.FromInt(n).(*Poly)) }

func (k *Fractions) Same(other field.Ring) bool {
	l, ok := other.(*Fractions)
	return ok && k.ring.Same(l.ring)
}

// Accepts reports whether other, or the ring whose fractions it is, goes into the ring of numerators.
func (k *Fractions) Accepts(other field.Ring) bool {
	l, ok := other.(*Fractions)
	return k.ring.Accepts(other) || ok && k.ring.Accepts(l.ring)
}

// Join returns the fractions of the ring in which the numerators meet other, or its numerators.
func (k *Fractions) Join(other field.Ring) (field.Ring, bool) {
	if r, ok := other.(*Ring); ok {
		if joined, ok := r.Join(k); ok {
			return joined, true
		}
	}
	if l, ok := other.(*Fractions); ok {
		other = l.ring
	}
	common, _ := field.Common(k.ring, other)
	if r, ok := common.(*Ring); ok {
		return FractionsOf(r), true
	}
	return nil, false
}

func (k *Fractions) Coerce(a field.Element) (field.Element, bool) {
	q, isFraction := a.(*Fraction)
	if isFraction && k.Same(q.field) {
		return q, true
	}
	if f, ok := k.ring.Coerce(a); ok {
		return k.whole(f.(*Poly)), true
	}
	if isFraction {
		return coerceQuotient(k, q)
	}
	if f, ok := a.(*Poly); ok {
		if _, ok := f.ring.base.(*Fractions); ok {
			flat, den := work.Must2(Flatten(context.Background(), f))
			return coerceQuotient(k, &Fraction{num: flat, den: den.(*Fraction).num})
		}
	}
	return nil, false
}

// coerceQuotient moves the numerator and the denominator into k, and divides there.
func coerceQuotient(k field.Ring, q *Fraction) (field.Element, bool) {
	den, ok := k.Coerce(q.den)
	if !ok {
		return nil, false
	}
	num, ok := k.Coerce(q.num)
	if !ok {
		return nil, false
	}
	return k.Div(num, den)
}

func (k *Fractions) Equal(a, b field.Element) bool {
	x, y := a.(*Fraction), b.(*Fraction)
	return x.num.Equal(y.num) && x.den.Equal(y.den)
}

// Compare orders fractions by denominator and then by numerator, as [Compare] does polynomials.
func (k *Fractions) Compare(a, b field.Element) int {
	x, y := a.(*Fraction), b.(*Fraction)
	return cmp.Or(Compare(x.den, y.den), Compare(x.num, y.num))
}

func (k *Fractions) Neg(a field.Element) field.Element {
	return &Fraction{k, a.(*Fraction).num.Neg(), a.(*Fraction).den}
}

func (k *Fractions) Sub(a, b field.Element) field.Element { return k.Add(a, k.Neg(b)) }

// Add uses Henrici's observation that only a common factor of the denominators can cancel.
func (k *Fractions) Add(a, b field.Element) field.Element {
	ctx, x, y := context.Background(), a.(*Fraction), b.(*Fraction)
	switch {
	case x.IsZero():
		return y
	case y.IsZero():
		return x
	case x.den.Equal(y.den):
		_, num, den := cofactors(ctx, x.num.Add(y.num), x.den)
		return k.coprime(num, den)
	}
	common, xRest, yRest := cofactors(ctx, x.den, y.den)
	_, num, common := cofactors(ctx, x.num.Mul(yRest).Add(y.num.Mul(xRest)), common)
	return k.coprime(num, common.Mul(xRest).Mul(yRest))
}

func (k *Fractions) Mul(a, b field.Element) field.Element {
	ctx, x, y := context.Background(), a.(*Fraction), b.(*Fraction)
	if x.IsZero() || y.IsZero() {
		return k.zero
	}
	_, xNum, yDen := cofactors(ctx, x.num, y.den)
	_, yNum, xDen := cofactors(ctx, y.num, x.den)
	return k.coprime(xNum.Mul(yNum), xDen.Mul(yDen))
}

func (k *Fractions) Div(a, b field.Element) (field.Element, bool) {
	y := b.(*Fraction)
	if y.IsZero() {
		return nil, false
	}
	return k.Mul(a, k.coprime(y.den, y.num)), true
}

// Pow returns aⁿ for n ≥ 0, or an error if the result would be too large.
func (k *Fractions) Pow(ctx context.Context, a field.Element, n integer.Int) (_ field.Element, err error) {
	defer work.Catch(&err)
	return &Fraction{k, a.(*Fraction).num.pow(ctx, n), a.(*Fraction).den.pow(ctx, n)}, nil
}
