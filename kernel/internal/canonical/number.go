package canonical

import (
	"context"
	"fmt"
	"math"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/computable"
	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/real"
)

// The significant digits that count in a decimal, and in a constant such as π.
const (
	decimalDigits  = 10
	constantDigits = 30
)

// Element returns the form of an element of any ring. It is that of the smallest ring that holds it.
func Element(ctx context.Context, a field.Element) Form {
	if err := ctx.Err(); err != nil {
		panic(err)
	}
	switch a := a.(type) {
	case integer.Int:
		return Rational(a.Rat())
	case integer.Rat:
		return Rational(a)
	case field.Residue:
		return Rational(a.Lift().Rat())
	case *extension.Residue:
		return extensionElement(ctx, leastSubfield(ctx, a))
	case *extension.Number:
		if image, ok := algebraic.QQbar.Coerce(a); ok {
			return Element(ctx, image)
		}
		return extensionElement(ctx, a)
	case algebraic.Number:
		return algebraicNumber(ctx, a)
	case computable.Number:
		if exact, ok := a.Algebraic(); ok {
			return Element(ctx, exact)
		}
		return approximation(a.Approx(ctx, 512), constantDigits)
	case real.Ball:
		return approximation(a.Complex(), decimalDigits)
	case real.Complex:
		return approximation(a, decimalDigits)
	case *poly.Poly, *poly.Fraction:
		return rationalFunction(ctx, a)
	case *ideal.Residue:
		return residue(ctx, a)
	}
	panic(algebra.Errorf(algebra.ErrMismatch, "an element of %v has no fingerprint", field.RingOf(a)))
}

// Elements returns the form of each element.
func Elements[E field.Element](ctx context.Context, elements []E) []Form {
	return Each(elements, func(a E) Form { return Element(ctx, a) })
}

func extensionElement(ctx context.Context, a field.Element) Form {
	k := field.RingOf(a).(extension.Field)
	if lower, ok := a.(interface{ Lower() (field.Element, bool) }).Lower(); ok {
		return Element(ctx, lower)
	}
	coeffs := k.Expand(a)
	for coeffs[len(coeffs)-1].IsZero() {
		coeffs = coeffs[:len(coeffs)-1]
	}
	return Ordered("element", append([]Form{Ring(ctx, k)}, Elements(ctx, coeffs)...)...)
}

// leastSubfield moves a into the smallest field GF(pᵈ), with the default generator, that its own takes in.
func leastSubfield(ctx context.Context, a *extension.Residue) field.Element {
	k := a.Parent().(*extension.Galois)
	for d := 2; d < k.Degree() && k.Names()[0] == fmt.Sprint("z", k.Degree()); d++ {
		if k.Degree()%d != 0 || !k.Equal(a, must(k.Pow(ctx, a, k.Characteristic().Pow(d)))) {
			continue
		}
		small := must(extension.NewGalois(ctx, k.Characteristic(), d, ""))
		if !k.Accepts(small) {
			continue
		}
		powers := make([][]field.Element, d)
		for i := range powers {
			powers[i] = k.Coordinates(must(field.Into(k, field.PowInt(small, small.Gen(), i))))
		}
		target := must(matrix.New(k.Base(), k.Degree(), 1, k.Coordinates(a)))
		if x, ok, err := must(matrix.FromRows(k.Base(), powers)).Transpose().Solve(ctx, target); must(ok, err) {
			return small.FromCoordinates(x.Entries())
		}
	}
	return a
}

// algebraicNumber names a root of a minimal polynomial by its first 64 bits after the point.
func algebraicNumber(ctx context.Context, a algebraic.Number) Form {
	if q, ok := a.Rational(ctx); ok {
		return Rational(q)
	}
	scale := algebraic.FromRat(integer.New(1).Lsh(64).Rat())
	place := func(x algebraic.Number) Form { return Rational(x.Mul(scale).Floor(ctx).Rat()) }
	return Ordered("root", Ordered("list", Elements(ctx, a.MinPoly(ctx))...), place(a.Re()), place(a.Im()))
}

func approximation(z real.Complex, digits int) Form {
	re, im := rounded(z.Re, digits), rounded(z.Im, digits)
	if im.IsZero() {
		return Rational(re)
	}
	return Ordered("complex", Rational(re), Rational(im))
}

// rounded returns x to so many significant digits, a half going away from zero. What lies within a
// hundredth of a last place of the half counts as the half, so that a typed decimal rounds as it reads.
func rounded(x real.Ball, digits int) integer.Rat {
	const largestLog2 = 1 << 20
	needed := float64(digits+2) * math.Log2(10)
	switch {
	case x.IsExactZero(), x.ContainsZero() && x.Log2() < -needed:
		return integer.Rat{}
	case !x.IsFinite() || float64(x.Accuracy()) < needed:
		panic(fmt.Errorf("a fingerprint needs %d correct digits, and %v has fewer", digits+2, x))
	case math.Abs(x.Log2()) > largestLog2:
		panic(algebra.Errorf(algebra.ErrTooLarge, "the exponent of %v is too large for a fingerprint", x))
	}
	size, ten := x.MidRat().Abs(), integer.New(10).Rat()
	exponent := int(x.Log2()/math.Log2(10)) - 2
	for ten.Pow(exponent+1).Cmp(size) <= 0 {
		exponent++
	}
	unit := ten.Pow(exponent + 1 - digits)
	return size.Div(unit).Add(integer.Fraction(51, 100)).Floor().Rat().Mul(unit).MulInt(x.Sign())
}
