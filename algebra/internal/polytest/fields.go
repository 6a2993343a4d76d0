package polytest

import (
	"context"
	"math/rand/v2"

	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Galois returns the field with pⁿ elements, whose generator is called a.
func Galois(p int64, n int) *extension.Galois {
	return work.Must(extension.NewGalois(context.Background(), integer.New(p), n, "a"))
}

// NumberField returns QQ with a root a of a polynomial in x.
func NumberField(text string) *extension.NumberField {
	return work.Must(extension.NewNumberField(context.Background(), Parse(Ring(field.QQ, "x"), text).Dense(0), "a"))
}

// Fields returns one field of constants of each kind that has its own arithmetic or takes its own path.
func Fields() []field.Ring {
	large := integer.New(2).Pow(89).AddInt(-1)
	return []field.Ring{
		field.QQ, GF(2), GF(3), GF(101), GF(32003), work.Must(field.NewPrime(large)),
		Galois(2, 2), Galois(3, 2), Galois(2, 13), Galois(32003, 2),
		work.Must(extension.NewGalois(context.Background(), large, 2, "a")),
		NumberField("x^2 + 1"), NumberField("2*x^3 - x + 3"),
	}
}

// Element returns a random element of k, a small one if k is infinite.
func Element(rng *rand.Rand, k field.Ring) field.Element {
	switch k := k.(type) {
	case field.Finite:
		return field.Random(k, rng)
	case field.Extension:
		c := make([]field.Element, k.Degree())
		for i := range c {
			c[i] = Element(rng, k.Base())
		}
		return k.FromCoordinates(c)
	case *poly.Ring:
		return Generic(rng, k, 2, 1)
	case *poly.Fractions:
		num, den := Generic(rng, k.Ring(), 2, 1), Generic(rng, k.Ring(), 2, 1)
		if den.IsZero() {
			den = k.Ring().Int(1)
		}
		return k.New(num, den)
	}
	if k == field.QQ {
		return integer.Fraction(rng.IntN(19)-9, 1+rng.IntN(2))
	}
	return field.Int(k, rng.IntN(19)-9)
}

// Generic is [Random] with coefficients from [Element].
func Generic(rng *rand.Rand, r *poly.Ring, terms, degree int) *poly.Poly {
	support := Random(rng, r.WithBase(field.ZZ), terms, degree, 1000)
	return support.MapCoeffs(r, func(field.Element) field.Element { return Element(rng, r.Base()) })
}
