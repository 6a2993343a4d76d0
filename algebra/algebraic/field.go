package algebraic

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
)

// Field is [AA] or [QQbar]. It is a [field.Ring] whose elements are [Number].
type Field struct{ complex bool }

// The real algebraic numbers, and all of them.
var (
	AA    = Field{}
	QQbar = Field{true}
)

// maxPowerBits bounds the size of a power.
const maxPowerBits = 1 << 28

// IsReal reports whether k is AA.
func (k Field) IsReal() bool { return !k.complex }

func (k Field) String() string {
	if k.complex {
		return "QQbar"
	}
	return "AA"
}

func (k Field) own(a Number) field.Element { return Number{a.recipe, k.complex} }

func (k Field) Same(other field.Ring) bool           { return other == field.Ring(k) }
func (k Field) IsField() bool                        { return true }
func (k Field) Characteristic() integer.Int          { return integer.Int{} }
func (k Field) Zero() field.Element                  { return k.own(FromInt(0)) }
func (k Field) One() field.Element                   { return k.own(FromInt(1)) }
func (k Field) FromInt(n integer.Int) field.Element  { return k.own(FromRat(n.Rat())) }
func (k Field) Neg(a field.Element) field.Element    { return a.(Number).Neg() }
func (k Field) Add(a, b field.Element) field.Element { return a.(Number).Add(b.(Number)) }
func (k Field) Sub(a, b field.Element) field.Element { return a.(Number).Sub(b.(Number)) }
func (k Field) Mul(a, b field.Element) field.Element { return a.(Number).Mul(b.(Number)) }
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
	return a.(Number).Mul(b.(Number).Inv(context.Background())), true
}

// Pow returns aⁿ for n ≥ 0.
func (k Field) Pow(ctx context.Context, a field.Element, n integer.Int) (_ field.Element, err error) {
	defer work.Catch(&err)
	power, bits := FromInt(1), n.Big()
	for i := bits.BitLen() - 1; i >= 0; i-- {
		if x, ok := power.solved.Peek(); ok && max(x.num.BitLen(), x.den.BitLen()) > maxPowerBits>>min(i+1, 12) {
			work.Failf(algebra.ErrTooLarge, "the power is too large: the limit is 2^28 bits")
		}
		work.Check(ctx)
		if power = power.Mul(power); bits.Bit(i) == 1 {
			power = power.Mul(a.(Number))
		}
	}
	return k.own(power), nil
}

// Accepts reports whether other is ZZ, QQ, or a field of algebraic numbers within k.
func (k Field) Accepts(other field.Ring) bool {
	return field.QQ.Accepts(other) || other == field.Ring(AA) || k.Same(other)
}

func (k Field) Coerce(a field.Element) (field.Element, bool) {
	switch a := a.(type) {
	case integer.Int:
		return k.FromInt(a), true
	case integer.Rat:
		return k.own(FromRat(a)), true
	case Number:
		if k.complex {
			return k.own(a), true
		}
		return a.asReal(), a.IsReal(context.Background())
	case real.Complex:
		re, okRe := QQbar.Coerce(a.Re)
		im, okIm := QQbar.Coerce(a.Im)
		if !okRe || !okIm {
			return nil, false
		}
		return k.Coerce(re.(Number).Add(im.(Number).Mul(I())))
	}
	if image, ok := field.CoerceLowered(k, a); ok {
		return image, true
	}
	if image, ok := embedded(a); ok {
		return k.Coerce(image)
	}
	return nil, false
}
