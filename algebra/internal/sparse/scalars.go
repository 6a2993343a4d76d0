package sparse

import (
	"context"
	"math/rand/v2"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
)

// scalars is a field with its vectors and its polynomials in one variable. The loops that take the time
// are methods here, so that over a word-size prime they run on bare words.
type scalars[E any] interface {
	fromElements([]field.Element) []E
	elements([]E) []field.Element

	zero() E
	one() E
	isZero(a E) bool
	add(a, b E) E
	sub(a, b E) E
	mul(a, b E) E
	inv(a E) E
	random(rng *rand.Rand) E // not 0

	// addMul adds c·a[i] to dst[i] for each index of a.
	addMul(dst, a []E, c E)
	dot(a, b []E) E
	// advance multiplies each values[i] by ratios[i] and then adds it to sums[cells[i]].
	advance(sums []E, cells []int32, values, ratios []E)

	polyMul(f, g []E) []E
	divRem(f, g []E) (quotient, remainder []E)
	gcd(f, g []E) []E
	invMod(f, m []E) ([]E, bool)
	derivative(f []E) []E
}

type wordScalars struct {
	m     modp.Modulus
	ctx   context.Context
	prime *field.Prime
}

func (w wordScalars) fromElements(a []field.Element) []uint64 { return upoly.Poly(a).Words() }
func (w wordScalars) elements(a []uint64) []field.Element     { return upoly.FromWords(w.prime, a) }
func (w wordScalars) zero() uint64                            { return 0 }
func (w wordScalars) one() uint64                             { return 1 }
func (w wordScalars) isZero(a uint64) bool                    { return a == 0 }
func (w wordScalars) add(a, b uint64) uint64                  { return w.m.Add(a, b) }
func (w wordScalars) sub(a, b uint64) uint64                  { return w.m.Sub(a, b) }
func (w wordScalars) mul(a, b uint64) uint64                  { return w.m.Mul(a, b) }
func (w wordScalars) inv(a uint64) uint64                     { return w.m.Inv(a) }
func (w wordScalars) random(rng *rand.Rand) uint64            { return 1 + rng.Uint64N(w.m.P-1) }
func (w wordScalars) addMul(dst, a []uint64, c uint64)        { w.m.AddMul(dst, a, c) }
func (w wordScalars) dot(a, b []uint64) uint64                { return w.m.Dot(a, b) }
func (w wordScalars) polyMul(f, g []uint64) []uint64          { return w.m.PolyMul(f, g) }
func (w wordScalars) divRem(f, g []uint64) (_, _ []uint64)    { return w.m.PolyDivRem(f, g) }
func (w wordScalars) gcd(f, g []uint64) []uint64              { return w.m.PolyGCD(w.ctx, f, g) }
func (w wordScalars) invMod(f, m []uint64) ([]uint64, bool)   { return w.m.PolyInvMod(w.ctx, f, m) }
func (w wordScalars) derivative(f []uint64) []uint64          { return w.m.PolyDerivative(f) }

func (w wordScalars) advance(sums []uint64, cells []int32, values, ratios []uint64) {
	for i, cell := range cells {
		values[i] = w.m.Mul(values[i], ratios[i])
		sums[cell] = w.m.Add(sums[cell], values[i])
	}
}

type element = field.Element

type elementScalars struct{ r *upoly.Ring }

func (s elementScalars) fromElements(a []element) []element      { return a }
func (s elementScalars) elements(a []element) []element          { return a }
func (s elementScalars) zero() element                           { return s.r.K.Zero() }
func (s elementScalars) one() element                            { return s.r.K.One() }
func (s elementScalars) isZero(a element) bool                   { return a.IsZero() }
func (s elementScalars) add(a, b element) element                { return s.r.K.Add(a, b) }
func (s elementScalars) sub(a, b element) element                { return s.r.K.Sub(a, b) }
func (s elementScalars) mul(a, b element) element                { return s.r.K.Mul(a, b) }
func (s elementScalars) inv(a element) element                   { return field.Inv(s.r.K, a) }
func (s elementScalars) addMul(dst, a []element, c element)      { s.r.AddMul(dst, a, c) }
func (s elementScalars) polyMul(f, g []element) []element        { return s.r.Mul(f, g) }
func (s elementScalars) divRem(f, g []element) (_, _ []element)  { return s.r.DivRem(f, g) }
func (s elementScalars) gcd(f, g []element) []element            { return s.r.GCD(f, g) }
func (s elementScalars) invMod(f, m []element) ([]element, bool) { return s.r.InvMod(f, m) }
func (s elementScalars) derivative(f []element) []element        { return s.r.Derivative(f) }

func (s elementScalars) random(rng *rand.Rand) element {
	for {
		var a element
		if finite, ok := s.r.K.(field.Finite); ok {
			a = field.Random(finite, rng)
		} else {
			a = s.r.K.FromInt(integer.New(rng.Int64()))
		}
		if !a.IsZero() {
			return a
		}
	}
}

func (s elementScalars) dot(a, b []element) element {
	sum := s.zero()
	for i, c := range a {
		sum = s.add(sum, s.mul(c, b[i]))
	}
	return sum
}

func (s elementScalars) advance(sums []element, cells []int32, values, ratios []element) {
	for i, cell := range cells {
		values[i] = s.mul(values[i], ratios[i])
		sums[cell] = s.add(sums[cell], values[i])
	}
}
