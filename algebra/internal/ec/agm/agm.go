// Package agm counts the points of an ordinary elliptic curve over GF(2ⁿ), by Mestre's method.
//
// Over the unramified extension of the 2-adic integers, a step (a, b) ↦ ((a + b)/2, √(ab)) of the
// arithmetic-geometric mean is a 2-isogeny that lifts Frobenius, and each step brings the curve one bit
// closer to its canonical lift. After that, n steps go once round the conjugates and divide a by the
// eigenvalue of Frobenius that is a unit.
package agm

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

// Trace returns the trace of Frobenius, up to sign, of y² + xy = x³ + c over GF(2)[z]/(modulus). Both
// polynomials have coefficients 0 and 1, and the degree of the modulus is at least 4.
func Trace(ctx context.Context, modulus, c zpoly.Poly) integer.Int {
	n := len(modulus) - 1
	bits := (n+1)/2 + 6
	r := ring{ctx, modulus}
	a, b := zpoly.Poly{integer.New(1)}, zpoly.Poly{integer.New(1)}.Add(c.Scale(integer.New(8)))
	var first integer.Int
	for step := range bits + n {
		work.Report(ctx, "counting points", step, bits+n)
		if step == bits {
			first = a[0]
		}
		known := min(bits, step+6)
		a, b = halve(a.Add(b)), r.sqrt(r.mul(a, b, known+2), known+1)
	}
	precision := integer.New(1).Lsh(uint(bits - 3))
	inverse, _ := integer.InvMod(a[0], precision)
	unit := first.Mul(inverse)
	other, _ := integer.InvMod(unit, precision)
	return unit.Add(other.Lsh(uint(n))).SymmetricMod(precision)
}

// ring is the integer polynomials modulo a monic one.
type ring struct {
	ctx     context.Context
	modulus zpoly.Poly
}

// mul returns f·g modulo 2^bits.
func (r ring) mul(f, g zpoly.Poly, bits int) zpoly.Poly {
	work.Check(r.ctx)
	product, n, power := slices.Clone(f.Mul(g)), len(r.modulus)-1, integer.New(1).Lsh(uint(bits))
	for i := len(product) - 1; i >= 0; i-- {
		if product[i] = product[i].Mod(power); i >= n {
			for j, m := range r.modulus[:n] {
				if !m.IsZero() {
					product[i-n+j] = product[i-n+j].Sub(product[i])
				}
			}
		}
	}
	return zpoly.Trim(product[:min(n, len(product))])
}

func halve(f zpoly.Poly) zpoly.Poly {
	half := make(zpoly.Poly, len(f))
	for i, c := range f {
		half[i] = c.Rsh(1)
	}
	return zpoly.Trim(half)
}

// sqrt returns, modulo 2^bits, the root that is 1 modulo 4 of an f that is 1 modulo 8. Newton's method
// refines its inverse.
func (r ring) sqrt(f zpoly.Poly, bits int) zpoly.Poly {
	inverse := zpoly.Poly{integer.New(1)}
	for known := 2; known < bits; {
		known = min(2*known-1, bits)
		excess := r.mul(r.mul(inverse, inverse, known+1), f, known+1)
		inverse = r.mul(inverse, halve(zpoly.Poly{integer.New(3)}.Sub(excess)), known)
	}
	return r.mul(inverse, f, bits)
}
