package reduce

import (
	"context"
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
)

// quotient is GF(p)[z] modulo a squarefree polynomial, posing as a field.
type quotient struct {
	m    modp.Modulus
	ring *modp.PolyRing
}

// class is an element of a quotient.
type class modp.Poly

func (a class) IsZero() bool   { return len(a) == 0 }
func (a class) String() string { return fmt.Sprint([]uint64(a)) }

func words(a field.Element) modp.Poly { return modp.Poly(a.(class)) }

var classZero, classOne field.Element = class{}, class{1}

func (k *quotient) String() string                    { return fmt.Sprintf("GF(%d)[z]/%v", k.m.P, k.ring.F) }
func (k *quotient) Same(other field.Ring) bool        { return other == field.Ring(k) }
func (k *quotient) Accepts(other field.Ring) bool     { return k.Same(other) }
func (k *quotient) IsField() bool                     { return true }
func (k *quotient) Characteristic() integer.Int       { return integer.FromUint64(k.m.P) }
func (k *quotient) Zero() field.Element               { return classZero }
func (k *quotient) One() field.Element                { return classOne }
func (k *quotient) Equal(a, b field.Element) bool     { return slices.Equal(words(a), words(b)) }
func (k *quotient) Neg(a field.Element) field.Element { return k.Sub(classZero, a) }

func (k *quotient) FromInt(n integer.Int) field.Element {
	return class(modp.Trim([]uint64{n.ModWord(k.m.P)}))
}

func (k *quotient) Coerce(a field.Element) (field.Element, bool) {
	_, ok := a.(class)
	return a, ok
}

func (k *quotient) Add(a, b field.Element) field.Element {
	return class(k.m.PolyAdd(words(a), words(b)))
}

func (k *quotient) Sub(a, b field.Element) field.Element {
	return class(k.m.PolySub(words(a), words(b)))
}

func (k *quotient) Mul(a, b field.Element) field.Element {
	return class(k.ring.Mul(words(a), words(b)))
}

func (k *quotient) Div(a, b field.Element) (field.Element, bool) {
	inverse, ok := k.m.PolyInvMod(context.Background(), words(b), k.ring.F)
	return class(k.ring.Mul(words(a), inverse)), ok
}
