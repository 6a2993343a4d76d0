package computable

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
)

// Field is [Reals] or [All]. It is a [field.Ring] whose elements are [Number].
type Field struct{ complex bool }

// The numbers that are known to be real, and all of them.
var (
	Reals = Field{}
	All   = Field{true}
)

// IsReal reports whether k is [Reals].
func (k Field) IsReal() bool { return !k.complex }

func (k Field) String() string {
	if k.complex {
		return "parent(I*pi)"
	}
	return "parent(pi)"
}

func (k Field) own(x Number) field.Element {
	x.complex = k.complex
	return x
}

func (k Field) Same(other field.Ring) bool  { return other == field.Ring(k) }
func (k Field) IsField() bool               { return true }
func (k Field) Characteristic() integer.Int { return integer.Int{} }
func (k Field) Zero() field.Element         { return k.own(fromInt(0)) }
func (k Field) One() field.Element          { return k.own(fromInt(1)) }
func (k Field) FromInt(n integer.Int) field.Element {
	return k.own(FromAlgebraic(algebraic.FromRat(n.Rat())))
}
func (k Field) Neg(a field.Element) field.Element    { return a.(Number).Neg() }
func (k Field) Add(a, b field.Element) field.Element { return a.(Number).Add(b.(Number)) }
func (k Field) Sub(a, b field.Element) field.Element { return a.(Number).Sub(b.(Number)) }
func (k Field) Mul(a, b field.Element) field.Element { return k.own(a.(Number).Mul(b.(Number))) }
func (k Field) Equal(a, b field.Element) bool {
	return a.(Number).Equal(context.Background(), b.(Number))
}
func (k Field) Compare(a, b field.Element) int {
	return a.(Number).Cmp(context.Background(), b.(Number))
}

func (k Field) Div(a, b field.Element) (field.Element, bool) {
	if b.IsZero() {
		return nil, false
	}
	return k.own(a.(Number).Div(context.Background(), b.(Number))), true
}

// Accepts reports whether other is a ring of exact numbers within k.
func (k Field) Accepts(other field.Ring) bool {
	return algebraic.AA.Accepts(other) || Reals.Same(other) || k.complex && (algebraic.QQbar.Same(other) || k.Same(other))
}

// Join returns the field in which the real numbers here meet QQbar.
func (k Field) Join(other field.Ring) (field.Ring, bool) { return All, All.Accepts(other) }

func (k Field) Coerce(a field.Element) (field.Element, bool) {
	if x, ok := a.(Number); ok && (k.complex || !x.complex) {
		return k.own(x), true
	}
	over := algebraic.AA
	if k.complex {
		over = algebraic.QQbar
	}
	image, ok := over.Coerce(a)
	if !ok {
		return nil, false
	}
	return FromAlgebraic(image.(algebraic.Number)), true
}
