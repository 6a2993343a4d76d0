package field

import (
	"math/rand/v2"

	"github.com/bezout-cas/bezout/algebra/integer"
)

// Extension is a field given as QQ or a [Prime] field with one root z of an irreducible polynomial.
// Package extension makes such fields.
type Extension interface {
	Ring
	// Base returns QQ or the prime field.
	Base() Ring
	// Degree returns the degree over the base.
	Degree() int
	// Modulus returns the coefficients of the minimal polynomial of z, from the constant one up.
	Modulus() []Element
	// Coordinates returns the Degree() elements cᵢ of the base with a = Σ cᵢ·zⁱ.
	Coordinates(a Element) []Element
	// FromCoordinates returns Σ cᵢ·zⁱ, for any number of elements of the base.
	FromCoordinates(c []Element) Element
}

// AsNumberField returns k, if it is an [Extension] of QQ.
func AsNumberField(k Ring) (Extension, bool) {
	e, ok := k.(Extension)
	return e, ok && e.Base() == QQ
}

// Random returns an element of k, drawn almost uniformly.
func Random(k Finite, rng *rand.Rand) Element {
	q := k.Order()
	if size, fits := q.Int64(); fits {
		return k.At(integer.New(rng.Int64N(size)))
	}
	var i integer.Int
	for range q.BitLen()/63 + 2 {
		i = i.Lsh(63).Add(integer.New(rng.Int64()))
	}
	return k.At(i.Mod(q))
}
