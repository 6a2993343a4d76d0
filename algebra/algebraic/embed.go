package algebraic

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
)

// embedded returns the image of an element of a number field that has a customary place in the complex numbers:
// a cyclotomic field, with exp(2πi/n) for its generator, or the field of x² - d, with the principal √d.
func embedded(a field.Element) (Number, bool) {
	k, ok := field.AsNumberField(field.RingOf(a))
	if !ok {
		return Number{}, false
	}
	var generator Number
	ctx, modulus := context.Background(), k.Modulus()
	if own, ok := k.(interface{ Conductor() int }); ok && own.Conductor() > 0 {
		generator = RootOfUnity(ctx, integer.Fraction(1, own.Conductor()))
	} else if len(modulus) == 3 && modulus[1].IsZero() {
		generator = FromRat(modulus[0].(integer.Rat).Div(modulus[2].(integer.Rat)).Neg()).Root(ctx, 2)
	} else {
		return Number{}, false
	}
	image, coordinates := FromInt(0), k.Coordinates(a)
	for i := len(coordinates) - 1; i >= 0; i-- {
		image = image.Mul(generator).Add(FromRat(coordinates[i].(integer.Rat)))
	}
	return image, true
}
