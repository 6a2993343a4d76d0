package groebner

import (
	"context"
	"math/rand/v2"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/f4"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Words returns polynomials over a field that passes [field.WordPrime] as the engine takes them.
func Words(polys ...*poly.Poly) []f4.Poly[uint64] {
	return plain(polys, func(c field.Element) uint64 { return c.(field.Residue).Word() })
}

// Rationals returns polynomials over QQ as the engine takes them.
func Rationals(polys ...*poly.Poly) []f4.Poly[integer.Rat] {
	return plain(polys, func(c field.Element) integer.Rat { return c.(integer.Rat) })
}

// FromWords is the inverse of [Words].
func FromWords(r *poly.Ring, polys []f4.Poly[uint64]) []*poly.Poly {
	return fromPlain(r, polys, r.Base().(*field.Prime).FromWord)
}

// FromRationals is the inverse of [Rationals].
func FromRationals(r *poly.Ring, polys []f4.Poly[integer.Rat]) []*poly.Poly {
	return fromPlain(r, polys, func(c integer.Rat) field.Element { return c })
}

func plain[C any](polys []*poly.Poly, convert func(field.Element) C) []f4.Poly[C] {
	return mapSlice(polys, func(f *poly.Poly) f4.Poly[C] {
		exps, coeffs := f.Packed()
		return f4.Poly[C]{Exps: exps, Coeffs: mapSlice(coeffs, convert)}
	})
}

func fromPlain[C any](r *poly.Ring, polys []f4.Poly[C], convert func(C) field.Element) []*poly.Poly {
	return mapSlice(polys, func(f f4.Poly[C]) *poly.Poly { return r.FromPacked(f.Exps, mapSlice(f.Coeffs, convert)) })
}

// randomImage returns polynomials modulo a random prime that keeps all their terms.
func randomImage(ctx context.Context, rng *rand.Rand, bits int, polys []f4.Poly[integer.Rat]) (modp.Modulus, []f4.Poly[uint64]) {
	for primes := modp.NewPrimes(rng, bits); ; {
		work.Check(ctx)
		mod := primes.Next()
		if image, ok := f4.Image(ctx, polys, mod); ok {
			return mod, image
		}
	}
}

// ModuloRandomPrime returns the ideal that the generators of an ideal over QQ generate modulo a random
// prime at which they keep all their terms. It returns an ideal over any other field as it is.
func (a *Ideal) ModuloRandomPrime(ctx context.Context, rng *rand.Rand) *Ideal {
	if a.ring.Base() != field.QQ {
		return a
	}
	mod, image := randomImage(ctx, rng, 30, Rationals(a.gens...))
	r := a.ring.WithBase(work.Must(field.NewPrime(integer.FromUint64(mod.P))))
	return New(r, FromWords(r, image)...)
}
