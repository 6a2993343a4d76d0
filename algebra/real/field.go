package real

import (
	"cmp"
	"context"
	"fmt"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// fieldGuard is the number of bits that a field keeps beyond those it shows.
const fieldGuard = 139

// Field is the real numbers shown to some precision. It is a [field.Ring] whose elements are [Ball].
// It computes with 139 more bits than it shows, so that long calculations still end with all digits right.
type Field struct{ precision }

// ComplexField is the complex numbers over a [Field]. Its elements are [Complex].
type ComplexField struct{ precision }

// The fields with the 53 bits of a float64.
var (
	RR = fieldOf(53)
	CC = RR.Complex()
)

// Number is a ball, or a number that can be computed to any precision, such as an algebraic one.
type Number interface {
	field.Member
	// Approx returns a ball that contains the number, computed to about prec bits. The imaginary part
	// is exactly 0 if the number is known to be real.
	Approx(ctx context.Context, prec int) Complex
}

// Subfield is a ring whose elements are exact, and are each a [Number].
type Subfield interface {
	field.Ring
	// IsReal reports whether all its elements are real.
	IsReal() bool
}

func fieldOf(prec int) Field { return Field{precision{int32(prec + fieldGuard), int32(prec)}} }

// NewField returns the real field that shows prec bits.
func NewField(prec int) (Field, error) {
	if prec < 2 {
		return Field{}, fmt.Errorf("the precision must be at least 2 bits, not %d", prec)
	}
	if prec > MaxPrec {
		return Field{}, algebra.Errorf(algebra.ErrTooLarge, "a precision of %d bits is too large: the limit is %d", prec, MaxPrec)
	}
	return fieldOf(prec), nil
}

// Approx returns a ball that contains a, computed to about prec bits, if a is rational or a
// [Number], or lowers to one.
func Approx(ctx context.Context, a field.Element, prec int) (Complex, bool) {
	switch a := a.(type) {
	case integer.Int:
		return FromInt(a, prec).Complex(), true
	case integer.Rat:
		return FromRat(a, prec).Complex(), true
	case Number:
		return a.Approx(ctx, prec).WithPrec(prec), true
	case interface{ Lower() (field.Element, bool) }:
		if lower, ok := a.Lower(); ok && field.RingOf(lower).Characteristic().IsZero() {
			return Approx(ctx, lower, prec)
		}
	}
	return Complex{}, false
}

// Approx returns x at another precision. Only a decimal that was typed can gain digits.
func (x Ball) Approx(_ context.Context, prec int) Complex {
	if x.literal != nil && x.Prec() < prec {
		return FromRat(*x.literal, prec).Complex()
	}
	return x.WithPrec(prec).Complex()
}

// Approx returns z at another precision.
func (z Complex) Approx(_ context.Context, prec int) Complex { return z.WithPrec(prec) }

// Field returns the field of x.
func (x Ball) Field() Field {
	if x.shown == 0 {
		return RR
	}
	return fieldOf(int(x.shown))
}

// Field returns the field of z.
func (z Complex) Field() ComplexField { return Ball{precision: z.both()}.Field().Complex() }

// Parent returns the field of x.
func (x Ball) Parent() field.Ring { return x.Field() }

// Parent returns the field of z.
func (z Complex) Parent() field.Ring { return z.Field() }

// In returns x as an element of k.
func (x Ball) In(k Field) Ball { return x.at(k.precision) }

// In returns z as an element of k.
func (z Complex) In(k ComplexField) Complex { return z.at(k.precision) }

// isSharp reports whether x is known to the precision of its field, or to as many places after the point.
func (x Ball) isSharp() bool {
	shown := int(x.Field().shown)
	return x.rad.less(powerOfTwo(-shown)) || x.Accuracy() >= shown
}

// IsZero reports whether x is 0 to the precision of its field: it contains 0 and is that narrow.
// For a proof see [Ball.IsExactZero] and [Ball.ContainsZero].
func (x Ball) IsZero() bool { return x.ContainsZero() && x.isSharp() }

// IsZero reports whether both parts are 0 in the sense of [Ball.IsZero].
func (z Complex) IsZero() bool { return z.Re.IsZero() && z.Im.IsZero() }

// Lower returns x as a fraction, if it was typed as a decimal or contains a fraction with few digits.
func (x Ball) Lower() (field.Element, bool) { return x.simple() }

// Lower returns z as a real number, if its imaginary part is zero.
func (z Complex) Lower() (field.Element, bool) { return z.Re.at(z.both()), z.Im.IsZero() }

// Value returns the fraction that x stands for as a floating-point number: that of [Ball.Lower], or else
// the midpoint.
func (x Ball) Value() integer.Rat {
	if q, ok := x.simple(); ok {
		return q
	}
	return x.MidRat()
}

// SimplestRat returns the fraction with the least denominator that agrees with x to the precision of its field.
func (x Ball) SimplestRat() integer.Rat {
	work.Must(x.Settled())
	if !x.ContainsZero() {
		unit := x.top() - int(x.Field().shown)
		x = exactInt(x.Shift(-unit).Round(), x.precision).Shift(unit).widen(x.rad.add(powerOfTwo(unit - 1)))
	}
	return simplestBetween(x.Min().MidRat(), x.Max().MidRat())
}

// Compare orders x and y as floating-point numbers. Balls that are apart have their true order. Balls that
// overlap are equal if both are known to the precision of the coarser field, and otherwise it is an error.
func Compare(x, y Ball) (int, error) {
	if sign := x.Sub(y).Sign(); sign != 0 {
		return sign, nil
	}
	x.shown = min(x.Field().shown, y.Field().shown)
	y.shown = x.shown
	if x.isSharp() && y.isSharp() {
		return 0, nil
	}
	return 0, algebra.Errorf(algebra.ErrOutOfReach,
		"too few digits are right to compare %v with %v: start from a RealField of higher precision", x, y)
}

// Prec returns the number of bits that k shows.
func (k Field) Prec() int { return int(k.shown) }

// WorkingPrec returns the number of bits that k computes with.
func (k Field) WorkingPrec() int { return int(k.kept) }

// Complex returns the complex field of the same precision.
func (k Field) Complex() ComplexField { return ComplexField(k) }

func (k Field) String() string {
	if k == RR {
		return "RR"
	}
	return fmt.Sprintf("RealField(%d)", k.shown)
}

func (k Field) Same(other field.Ring) bool           { return other == field.Ring(k) }
func (k Field) IsField() bool                        { return true }
func (k Field) Characteristic() integer.Int          { return integer.Int{} }
func (k Field) Zero() field.Element                  { return Ball{precision: k.precision} }
func (k Field) One() field.Element                   { return Ball{man: bigOne, precision: k.precision} }
func (k Field) FromInt(n integer.Int) field.Element  { return Ball{man: n.Big()}.In(k) }
func (k Field) Neg(a field.Element) field.Element    { return a.(Ball).Neg() }
func (k Field) Add(a, b field.Element) field.Element { return a.(Ball).Add(b.(Ball)) }
func (k Field) Sub(a, b field.Element) field.Element { return a.(Ball).Sub(b.(Ball)) }
func (k Field) Mul(a, b field.Element) field.Element { return a.(Ball).Mul(b.(Ball)) }

// Div returns a/b. If b contains 0 but is too wide to count as zero, it panics with [algebra.ErrOutOfReach].
func (k Field) Div(a, b field.Element) (field.Element, bool) {
	return a.(Ball).Div(b.(Ball)), invertible(b.(Ball).Complex())
}

func invertible(z Complex) bool {
	if z.ContainsZero() && !z.IsZero() {
		work.Failf(algebra.ErrOutOfReach, "no digit of the divisor %v is right: start from a RealField of higher precision", z)
	}
	return !z.ContainsZero()
}

// Equal reports whether [Compare] finds a and b equal.
func (k Field) Equal(a, b field.Element) bool {
	order, err := Compare(a.(Ball), b.(Ball))
	return order == 0 && err == nil
}

// Compare orders balls that are apart, and ties the others.
func (k Field) Compare(a, b field.Element) int { return a.(Ball).Sub(b.(Ball)).Sign() }

// Accepts reports whether other is exact and real, or a real field of at least this precision.
func (k Field) Accepts(other field.Ring) bool {
	switch other := other.(type) {
	case Field:
		return other.shown >= k.shown
	case Subfield:
		return other.IsReal()
	}
	return field.QQ.Accepts(other)
}

// Join returns the complex field in which k meets a ring of complex numbers.
func (k Field) Join(other field.Ring) (field.Ring, bool) {
	return k.Complex(), k.Complex().Accepts(other)
}

func (k Field) Coerce(a field.Element) (field.Element, bool) {
	if x, ok := a.(Ball); ok && x.precision == k.precision {
		return a, true
	}
	z, ok := Approx(context.Background(), a, k.WorkingPrec())
	z = z.In(k.Complex())
	return z.Re, ok && z.Im.IsZero()
}

// Real returns the real field of the same precision.
func (k ComplexField) Real() Field { return Field(k) }

func (k ComplexField) String() string {
	if k == CC {
		return "CC"
	}
	return fmt.Sprintf("ComplexField(%d)", k.shown)
}

func (k ComplexField) Same(other field.Ring) bool  { return other == field.Ring(k) }
func (k ComplexField) IsField() bool               { return true }
func (k ComplexField) Characteristic() integer.Int { return integer.Int{} }
func (k ComplexField) Zero() field.Element         { return Complex{}.In(k) }
func (k ComplexField) One() field.Element          { return Complex{}.In(k).one() }
func (k ComplexField) FromInt(n integer.Int) field.Element {
	return Complex{Re: Ball{man: n.Big()}}.In(k)
}
func (k ComplexField) Neg(a field.Element) field.Element    { return a.(Complex).Neg() }
func (k ComplexField) Add(a, b field.Element) field.Element { return a.(Complex).Add(b.(Complex)) }
func (k ComplexField) Sub(a, b field.Element) field.Element { return a.(Complex).Sub(b.(Complex)) }
func (k ComplexField) Mul(a, b field.Element) field.Element { return a.(Complex).Mul(b.(Complex)) }

// Div is like [Field.Div].
func (k ComplexField) Div(a, b field.Element) (field.Element, bool) {
	return a.(Complex).Div(b.(Complex)), invertible(b.(Complex))
}

// Equal reports whether both parts are equal in the real field.
func (k ComplexField) Equal(a, b field.Element) bool {
	z, w := a.(Complex), b.(Complex)
	return k.Real().Equal(z.Re, w.Re) && k.Real().Equal(z.Im, w.Im)
}

// Compare orders by real part and then by imaginary part.
func (k ComplexField) Compare(a, b field.Element) int {
	gap := a.(Complex).Sub(b.(Complex))
	return cmp.Or(gap.Re.Sign(), gap.Im.Sign())
}

// Accepts reports whether other holds exact complex numbers, or balls of at least this precision.
func (k ComplexField) Accepts(other field.Ring) bool {
	switch other := other.(type) {
	case ComplexField:
		return other.shown >= k.shown
	case Subfield:
		return true
	}
	return k.Real().Accepts(other)
}

func (k ComplexField) Coerce(a field.Element) (field.Element, bool) {
	z, ok := Approx(context.Background(), a, k.Real().WorkingPrec())
	return z.In(k), ok
}
