package field

import (
	"context"
	"math"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
)

// The integers, whose elements are [integer.Int], and the rationals, whose elements are [integer.Rat].
// A ring can be compared to these with ==.
var (
	ZZ Ring = integers{}
	QQ Ring = rationals{}
)

// maxPowerBits bounds the size of a power, about 320 million digits.
const maxPowerBits = 1 << 30

// Shared, so that asking for them allocates nothing.
var (
	intZero, intOne Element = integer.New(0), integer.New(1)
	ratZero, ratOne Element = integer.Rat{}, integer.New(1).Rat()
)

type integers struct{}

func (integers) String() string                { return "ZZ" }
func (integers) Same(other Ring) bool          { return other == ZZ }
func (integers) Accepts(other Ring) bool       { return other == ZZ }
func (integers) IsField() bool                 { return false }
func (integers) Characteristic() integer.Int   { return integer.Int{} }
func (integers) Zero() Element                 { return intZero }
func (integers) One() Element                  { return intOne }
func (integers) FromInt(n integer.Int) Element { return n }
func (integers) Equal(a, b Element) bool       { return a.(integer.Int).Equal(b.(integer.Int)) }
func (integers) Compare(a, b Element) int      { return a.(integer.Int).Cmp(b.(integer.Int)) }
func (integers) Neg(a Element) Element         { return a.(integer.Int).Neg() }
func (integers) Add(a, b Element) Element      { return a.(integer.Int).Add(b.(integer.Int)) }
func (integers) Sub(a, b Element) Element      { return a.(integer.Int).Sub(b.(integer.Int)) }
func (integers) Mul(a, b Element) Element      { return a.(integer.Int).Mul(b.(integer.Int)) }

func (integers) Div(a, b Element) (Element, bool) {
	if b.IsZero() {
		return nil, false
	}
	q, r := a.(integer.Int).DivMod(b.(integer.Int))
	return q, r.IsZero()
}

func (integers) Coerce(a Element) (Element, bool) {
	switch n := a.(type) {
	case integer.Int:
		return a, true
	case integer.Rat:
		return n.Num(), n.IsInt()
	}
	return CoerceLowered(ZZ, a)
}

func (integers) Pow(ctx context.Context, a Element, n integer.Int) (Element, error) {
	power, err := rationals{}.Pow(ctx, a.(integer.Int).Rat(), n)
	if err != nil {
		return nil, err
	}
	return power.(integer.Rat).Num(), nil
}

type rationals struct{}

func (rationals) String() string                { return "QQ" }
func (rationals) Same(other Ring) bool          { return other == QQ }
func (rationals) Accepts(other Ring) bool       { return other == QQ || other == ZZ }
func (rationals) IsField() bool                 { return true }
func (rationals) Characteristic() integer.Int   { return integer.Int{} }
func (rationals) Zero() Element                 { return ratZero }
func (rationals) One() Element                  { return ratOne }
func (rationals) FromInt(n integer.Int) Element { return n.Rat() }
func (rationals) Equal(a, b Element) bool       { return a.(integer.Rat).Equal(b.(integer.Rat)) }
func (rationals) Compare(a, b Element) int      { return a.(integer.Rat).Cmp(b.(integer.Rat)) }
func (rationals) Neg(a Element) Element         { return a.(integer.Rat).Neg() }
func (rationals) Add(a, b Element) Element      { return a.(integer.Rat).Add(b.(integer.Rat)) }
func (rationals) Sub(a, b Element) Element      { return a.(integer.Rat).Sub(b.(integer.Rat)) }
func (rationals) Mul(a, b Element) Element      { return a.(integer.Rat).Mul(b.(integer.Rat)) }

func (rationals) Div(a, b Element) (Element, bool) {
	if b.IsZero() {
		return nil, false
	}
	return a.(integer.Rat).Div(b.(integer.Rat)), true
}

func (rationals) Coerce(a Element) (Element, bool) {
	switch n := a.(type) {
	case integer.Int:
		return n.Rat(), true
	case integer.Rat:
		return a, true
	}
	return CoerceLowered(QQ, a)
}

func (rationals) Pow(_ context.Context, a Element, n integer.Int) (Element, error) {
	q := a.(integer.Rat)
	if q.IsInt() && q.Num().BitLen() <= 1 && n.Sign() > 0 {
		return q.Pow(2 - int(n.ModWord(2))), nil
	}
	if bits := max(q.Num().Log(), q.Den().Log()) / math.Ln2 * n.Float64(); bits > maxPowerBits {
		return nil, algebra.Errorf(algebra.ErrTooLarge, "%s to the power %s is too large: the limit is %d digits",
			notation.Brief(a), notation.Brief(n), int(math.Floor(maxPowerBits*math.Log10(2))))
	}
	e, _ := n.Int()
	return q.Pow(e), nil
}
