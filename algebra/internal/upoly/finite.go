package upoly

// Factoring over the field with q elements, after Cantor and Zassenhaus. The map φ(a) = a^q is linear on
// the polynomials modulo f. The irreducible factors of degree d are those that divide φᵈ(x) - x. Modulo
// each of them, a + φ(a) + … + φᵈ⁻¹(a) is a constant, and for a random a a test that half of all constants
// pass tells them apart.

import (
	"context"
	"math/big"
	"math/rand/v2"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// normDegree is the degree from which it pays to factor the norm over the prime field first.
const normDegree = 16

// PthRoot returns the b with bᵖ = a, where p is the characteristic.
func PthRoot(ctx context.Context, k field.Finite, a field.Element) field.Element {
	return work.Must(field.Pow(ctx, k, a, k.Order().Div(k.Characteristic())))
}

// frobenius is φ modulo a polynomial, as the images of the powers of x.
type frobenius []Poly

func (r *Ring) newFrobenius(k field.Finite, f Poly) frobenius {
	phi := frobenius{r.One(), r.PowMod(r.X(), k.Order(), f)}
	for len(phi) < f.Degree() {
		phi = append(phi, r.MulMod(phi[len(phi)-1], phi[1], f))
	}
	return phi
}

func (r *Ring) applyFrobenius(phi frobenius, a Poly) Poly {
	if _, ok := r.K.(*field.Prime); ok {
		return r.applyOverPrime(phi, a)
	}
	image := r.zeros(len(phi))
	for i, c := range a {
		r.AddMul(image, phi[i], c)
	}
	return Trim(image)
}

// applyOverPrime adds up in place, and reduces each sum once.
func (r *Ring) applyOverPrime(phi frobenius, a Poly) Poly {
	sums, product := make([]big.Int, len(phi)), new(big.Int)
	for i, c := range a {
		work.Check(r.ctx)
		weight := c.(field.Residue).Lift().Big()
		for j, b := range phi[i] {
			sums[j].Add(&sums[j], product.Mul(weight, b.(field.Residue).Lift().Big()))
		}
	}
	image := make(Poly, len(sums))
	for j := range sums {
		image[j] = r.K.FromInt(integer.FromBig(&sums[j]))
	}
	return Trim(image)
}

// factorFinite factors a monic squarefree f.
func (r *Ring) factorFinite(k field.Finite, f Poly) (factors []Poly) {
	rng := work.Rand(k.String())
	if e, ok := k.(field.Extension); ok && f.Degree() >= normDegree {
		if base := Over(r.ctx, e.Base()); base.prime != nil {
			for _, below := range base.Factor(r.Norm(f)) {
				g, n := r.GCD(f, r.Import(below.Base)), below.Base.Degree()
				d := n / gcdInt(n, e.Degree())
				factors = append(factors, r.splitEqualDegree(k, g, d, nil, rng)...)
			}
			return factors
		}
	}
	phi, power := r.newFrobenius(k, f), r.X()
	for d := 1; 2*d <= f.Degree(); {
		// A gcd costs much more than a product, so one serves a run of degrees.
		tests, product := make([]Poly, min(f.Degree()/16+1, f.Degree()/2-d+1)), r.One()
		for i := range tests {
			power = r.applyFrobenius(phi, power)
			tests[i] = r.Sub(power, r.X())
			product = r.MulMod(product, tests[i], f)
		}
		found := r.GCD(f, product)
		f = r.Div(f, found)
		for _, test := range tests {
			if g := r.GCD(found, test); len(g) > 1 {
				factors, found = append(factors, r.splitEqualDegree(k, g, d, phi, rng)...), r.Div(found, g)
			}
			d++
		}
	}
	if len(f) > 1 {
		factors = append(factors, f)
	}
	return factors
}

func gcdInt(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// splitEqualDegree factors f, whose factors all have degree d. phi is nil, or φ modulo a multiple of f.
func (r *Ring) splitEqualDegree(k field.Finite, f Poly, d int, phi frobenius, rng *rand.Rand) []Poly {
	if f.Degree() == d {
		return []Poly{f}
	}
	if phi == nil && d > 1 {
		phi = r.newFrobenius(k, f)
	}
	for {
		a := r.zeros(min(f.Degree(), 2*d)).fill(func() field.Element { return field.Random(k, rng) })
		trace := a
		for range d - 1 {
			a = r.applyFrobenius(phi, a)
			trace = r.Add(trace, a)
		}
		if g := r.GCD(f, r.halfTest(k, r.Rem(trace, f), f)); len(g) > 1 && len(g) < len(f) {
			return append(r.splitEqualDegree(k, g, d, phi, rng), r.splitEqualDegree(k, r.Div(f, g), d, phi, rng)...)
		}
	}
}

func (f Poly) fill(next func() field.Element) Poly {
	return f.Map(func(field.Element) field.Element { return next() })
}

// halfTest returns h(a) modulo f, for a polynomial h that vanishes on about half of k.
func (r *Ring) halfTest(k field.Finite, a, f Poly) Poly {
	if k.Order().IsOdd() {
		return r.Sub(r.PowMod(a, k.Order().Rsh(1), f), r.One())
	}
	trace := a
	for range k.Degree() - 1 {
		a = r.MulMod(a, a, f)
		trace = r.Add(trace, a)
	}
	return trace
}
