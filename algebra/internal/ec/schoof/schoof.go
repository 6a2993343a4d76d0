// Package schoof finds the trace of Frobenius modulo a small prime l, by Schoof's algorithm.
//
// On the points of order l, Frobenius π satisfies π² + q = t·π. All those points are handled at once, as
// the point (x, y) over the ring of polynomials modulo ψₗ. With F = x³ + ax² + bx + c, the map
// (x, g·y) ↦ (x·F, g·F²) leads to a curve on which y is not needed, and Jacobian coordinates avoid inverses.
package schoof

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Trace returns the trace of the curve with invariants b2, b4, b6 and b8 modulo a prime l.
// The characteristic must not be 2 or l.
func Trace(ctx context.Context, k field.Finite, b [4]field.Element, l int) int {
	r := polynomials{upoly.Over(ctx, k)}
	q, cubic := k.Order(), r.Monic(upoly.Poly{b[2], k.Add(b[1], b[1]), b[0], field.Int(k, 4)})
	if l == 2 {
		return 1 - min(1, r.GCD(r.Sub(r.PowMod(r.X(), q, cubic), r.X()), cubic).Degree())
	}
	var invariants [4]upoly.Poly
	for i := range b {
		invariants[i] = upoly.Trim(b[i : i+1])
	}
	c := newCurve(r.Ring, r.Monic(weierstrass.NewDivision(ctx, r, invariants, r.X()).At(l)))
	square := c.mul(cubic, cubic)
	c.a, c.b = c.mul(cubic, upoly.Trim(cubic[2:3])), r.Scale(square, cubic[1])

	images := [2]upoly.Poly{r.X(), cubic}
	var second [2]upoly.Poly
	work.Parallel(ctx, 2, func(_, i int) {
		images[i] = c.pow(images[i], q.Rsh(uint(i)))
		second[i] = c.pow(images[i], q.AddInt(i))
	})
	lift := func(x, g upoly.Poly) point { return point{c.mul(x, cubic), c.mul(g, square), r.One()} }
	p, once, twice := lift(r.X(), r.One()), lift(images[0], images[1]), lift(second[0], second[1])

	multiple := p
	for n := 1; n < int(q.ModWord(uint64(l))); n++ {
		multiple = c.add(multiple, p)
	}
	left := c.add(multiple, twice)
	if len(left.z) == 0 {
		return 0
	}
	// Where the two summands agree at some roots of ψₗ only, left is (0, 0, 0) and passes every test.
	zz := c.mul(left.z, left.z)
	for t, right := 1, once; 2*t < l; t, right = t+1, c.add(right, once) {
		ww := c.mul(right.z, right.z)
		if !r.Equal(c.mul(left.x, ww), c.mul(right.x, zz)) {
			continue
		}
		if r.Equal(c.mul(left.y, c.mul(ww, right.z)), c.mul(right.y, c.mul(zz, left.z))) {
			return t
		}
		return l - t
	}
	panic(algebra.Errorf(algebra.ErrSelfCheck, "Frobenius has no trace modulo %d", l))
}

// polynomials is a [weierstrass.Ring].
type polynomials struct{ *upoly.Ring }

func (r polynomials) FromInt(n integer.Int) upoly.Poly {
	return upoly.Trim([]field.Element{r.K.FromInt(n)})
}

type point struct{ x, y, z upoly.Poly }

// curve is y² = x³ + a·x² + b·x + c over the polynomials modulo a monic one.
type curve struct {
	*upoly.Ring
	modulus, a, b upoly.Poly
	reciprocal    upoly.Poly // x^2n/modulus without the remainder, where n is the degree
}

func newCurve(r *upoly.Ring, modulus upoly.Poly) *curve {
	reversed := slices.Clone(modulus)
	slices.Reverse(reversed)
	inverse, reciprocal := r.InvSeries(upoly.Trim(reversed), len(modulus)), make(upoly.Poly, len(modulus))
	for i := range reciprocal {
		reciprocal[i] = r.Coeff(inverse, modulus.Degree()-i)
	}
	return &curve{Ring: r, modulus: modulus, reciprocal: reciprocal}
}

// mul multiplies by Barrett's method, which finds the quotient with two more products.
func (c *curve) mul(f, g upoly.Poly) upoly.Poly {
	product, n := c.Mul(f, g), c.modulus.Degree()
	if len(product) < n+4 {
		return c.Rem(product, c.modulus)
	}
	quotient := c.Mul(product[n:], c.reciprocal)[n:]
	return c.Sub(product.Truncate(n), c.Mul(quotient, c.modulus).Truncate(n))
}

// pow returns fⁿ, taking four bits of n at a time unless f is short.
func (c *curve) pow(f upoly.Poly, n integer.Int) upoly.Poly {
	width, bits := 4, n.Big()
	if len(f) <= 4 {
		width = 1
	}
	table, power := []upoly.Poly{c.One()}, c.One()
	for len(table) < 1<<width {
		table = append(table, c.mul(table[len(table)-1], f))
	}
	for i, digit := bits.BitLen()-1, uint(0); i >= 0; i-- {
		if power, digit = c.mul(power, power), 2*digit+bits.Bit(i); i%width == 0 && digit > 0 {
			power, digit = c.mul(power, table[digit]), 0
		}
	}
	return power
}

// add returns p + q, where q has z = 1.
func (c *curve) add(p, q point) point {
	zz := c.mul(p.z, p.z)
	run, rise := c.Sub(c.mul(q.x, zz), p.x), c.Sub(c.mul(c.mul(q.y, p.z), zz), p.y)
	sum := c.Add(c.Add(p.x, p.x), c.Add(run, c.mul(c.a, zz)))
	if len(run) == 0 && len(rise) == 0 {
		p, sum = q, c.Add(c.Add(q.x, q.x), c.a)
		run, rise = c.Add(q.y, q.y), c.Add(c.mul(q.x, c.Add(sum, c.Add(q.x, c.a))), c.b)
	}
	square := c.mul(run, run)
	x := c.Sub(c.mul(rise, rise), c.mul(sum, square))
	y := c.Sub(c.mul(rise, c.Sub(c.mul(p.x, square), x)), c.mul(p.y, c.mul(square, run)))
	return point{x, y, c.mul(p.z, run)}
}
