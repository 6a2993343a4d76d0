package upoly

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
)

// Lengths from which it pays to pack the coordinates of an extension into one long polynomial, and to
// divide by Newton's method.
const (
	packedLength = 24
	newtonLength = 48
)

// Mul returns f·g.
func (r *Ring) Mul(f, g Poly) Poly {
	if len(f) > len(g) {
		f, g = g, f
	}
	_, isPrime := r.K.(*field.Prime)
	e, isExtension := r.K.(field.Extension)
	switch {
	case len(f) == 0:
		return nil
	case len(f) == 1:
		return r.Scale(g, f[0])
	case r.prime != nil:
		work.Check(r.ctx)
		return FromWords(r.prime, r.word.PolyMul(f.Words(), g.Words()))
	case isPrime || r.isRational():
		fNums, fDen := f.Integers()
		gNums, gDen := g.Integers()
		return r.FromIntegers(zpoly.Mul(r.ctx, fNums, gNums), fDen.Mul(gDen))
	case isExtension && len(f) >= packedLength:
		return r.mulPacked(e, f, g)
	}
	return r.mulPlain(f, g)
}

func (r *Ring) mulPlain(f, g Poly) Poly {
	h := r.zeros(len(f) + len(g) - 1)
	for i, c := range f {
		r.AddMul(h[i:], g, c)
	}
	return Trim(h)
}

// AddMul adds c·g[j] to dst[j] for each index of g.
func (r *Ring) AddMul(dst, g []field.Element, c field.Element) {
	if c.IsZero() {
		return
	}
	for j, b := range g {
		if j%16 == 0 {
			work.Check(r.ctx)
		}
		if !b.IsZero() {
			dst[j] = r.K.Add(dst[j], r.K.Mul(c, b))
		}
	}
}

// mulPacked substitutes a power of the generator for x, high enough that coefficients do not overlap.
func (r *Ring) mulPacked(e field.Extension, f, g Poly) Poly {
	base, stride := Over(r.ctx, e.Base()), 2*e.Degree()-1
	pack := func(f Poly) Poly {
		packed := base.zeros(stride * len(f))
		for i, c := range f {
			copy(packed[i*stride:], e.Coordinates(c))
		}
		return Trim(packed)
	}
	var h Poly
	for c := range slices.Chunk(base.Mul(pack(f), pack(g)), stride) {
		h = append(h, e.FromCoordinates(c))
	}
	return h
}

// Product returns the product of the factors.
func (r *Ring) Product(factors []Poly) Poly {
	switch len(factors) {
	case 0:
		return r.One()
	case 1:
		return factors[0]
	}
	return r.Mul(r.Product(factors[:len(factors)/2]), r.Product(factors[len(factors)/2:]))
}

// DivRem returns the quotient and remainder of f by g, whose leading coefficient must be a unit.
func (r *Ring) DivRem(f, g Poly) (quotient, remainder Poly) {
	_, isFinite := r.K.(field.Finite)
	switch {
	case len(g) == 0:
		work.Fail(algebra.ErrDivisionByZero)
	case len(f) < len(g):
		return nil, f
	case r.prime != nil:
		q, rest := r.word.PolyDivRem(f.Words(), g.Words())
		return FromWords(r.prime, q), FromWords(r.prime, rest)
	case isFinite && min(len(g), len(f)-len(g)) >= newtonLength:
		return r.divRemNewton(f, g)
	case r.K == field.QQ && len(g) > 4:
		quotient, remainder, _ = r.divRemRational(f, g, false)
		return quotient, remainder
	}
	return r.divRemPlain(f, g)
}

func (r *Ring) divRemPlain(f, g Poly) (quotient, remainder Poly) {
	n, rest, inverse := g.Degree(), slices.Clone(f), g.Lead()
	if !field.IsOne(r.K, inverse) {
		inverse = field.Inv(r.K, inverse)
	}
	quotient = make(Poly, len(f)-n)
	for i := len(quotient) - 1; i >= 0; i-- {
		quotient[i] = r.K.Mul(rest[i+n], inverse)
		r.AddMul(rest[i:], g[:n], r.K.Neg(quotient[i]))
	}
	return quotient, Trim(rest[:n])
}

// divRemRational works with integers, so that only the results need reducing to lowest terms.
// With exactOnly it gives up unless g divides f.
func (r *Ring) divRemRational(f, g Poly, exactOnly bool) (quotient, remainder Poly, exact bool) {
	fNums, fDen := f.Integers()
	gNums, _ := g.Integers()
	gNums = gNums.Primitive()
	q, exact := zpoly.Divide(r.ctx, fNums, gNums)
	var rest zpoly.Poly
	if !exact && exactOnly {
		return nil, nil, false
	}
	if !exact {
		q, rest = zpoly.PseudoDivRem(r.ctx, fNums, gNums)
		fDen = fDen.Mul(gNums.Lead().Pow(len(f) - len(g) + 1))
	}
	scale := gNums.Lead().Rat().Div(g.Lead().(integer.Rat))
	return r.FromIntegers(q.Scale(scale.Num()), fDen.Mul(scale.Den())), r.FromIntegers(rest, fDen), exact
}

// ExactDiv returns f/g over a field, and whether g, which is not 0, divides f.
func (r *Ring) ExactDiv(f, g Poly) (Poly, bool) {
	if r.K == field.QQ {
		quotient, _, exact := r.divRemRational(f, g, true)
		return quotient, exact
	}
	quotient, remainder := r.DivRem(f, g)
	return quotient, len(remainder) == 0
}

// divRemNewton finds the quotient, written backwards, as a quotient of power series.
func (r *Ring) divRemNewton(f, g Poly) (quotient, remainder Poly) {
	n := len(f) - len(g) + 1
	backwards := r.Mul(r.reversed(f, len(f)).Truncate(n), r.InvSeries(r.reversed(g, len(g)), n))
	quotient = r.reversed(backwards.Truncate(n), n)
	return quotient, r.Sub(f, r.Mul(quotient, g))
}

func (r *Ring) reversed(f Poly, length int) Poly {
	g := r.zeros(length)
	copy(g, f)
	slices.Reverse(g)
	return Trim(g)
}

// InvSeries returns 1/f modulo xⁿ, for n > 0, and unwinds unless f(0) is a unit.
func (r *Ring) InvSeries(f Poly, n int) Poly {
	if n == 1 {
		return Poly{field.Inv(r.K, r.Coeff(f, 0))}
	}
	g := r.InvSeries(f, (n+1)/2)
	excess := r.Sub(r.Mul(f.Truncate(n), g).Truncate(n), r.One())
	return r.Sub(g, r.Mul(g, excess).Truncate(n))
}

// Div returns the quotient of [Ring.DivRem].
func (r *Ring) Div(f, g Poly) Poly {
	quotient, _ := r.DivRem(f, g)
	return quotient
}

// Rem returns the remainder of [Ring.DivRem].
func (r *Ring) Rem(f, g Poly) Poly {
	_, remainder := r.DivRem(f, g)
	return remainder
}

// PseudoDivRem returns q and s with cᵉ·f = q·g + s and deg s < deg g, where c is the leading coefficient
// of g and e = max(0, deg f - deg g + 1).
func (r *Ring) PseudoDivRem(f, g Poly) (q, s Poly) {
	s, tops := r.pseudoRem(f, g)
	power := r.K.One()
	for i, top := range tops {
		if i > 0 {
			power = r.K.Mul(power, g.Lead())
		}
		q = append(q, r.K.Mul(top, power))
	}
	return q, s
}

// pseudoRem also returns the coefficient that each step cancelled.
func (r *Ring) pseudoRem(f, g Poly) (remainder Poly, tops []field.Element) {
	if len(g) == 0 {
		work.Fail(algebra.ErrDivisionByZero)
	}
	if len(f) < len(g) {
		return f, nil
	}
	n, rest, power := g.Degree(), slices.Clone(f), r.K.One()
	tops = make([]field.Element, len(f)-n)
	for i := len(tops) - 1; i >= 0; i-- {
		tops[i], power = rest[i+n], r.K.Mul(power, g.Lead())
		for j := i; j < i+n; j++ {
			rest[j] = r.K.Mul(rest[j], g.Lead())
		}
		r.AddMul(rest[i:], g[:n], r.K.Neg(tops[i]))
		if i > 0 {
			rest[i-1] = r.K.Mul(rest[i-1], power)
		}
	}
	return Trim(rest[:n]), tops
}

// MulMod returns f·g modulo m.
func (r *Ring) MulMod(f, g, m Poly) Poly { return r.Rem(r.Mul(f, g), m) }

// PowMod returns fᵉ modulo m, for e ≥ 0 and m not constant.
func (r *Ring) PowMod(f Poly, e integer.Int, m Poly) Poly {
	if r.prime != nil {
		return FromWords(r.prime, r.word.PolyRing(m.Words()).Pow(r.ctx, f.Words(), e.Big()))
	}
	power, bits := r.One(), e.Big()
	for i := bits.BitLen() - 1; i >= 0; i-- {
		if power = r.MulMod(power, power, m); bits.Bit(i) == 1 {
			power = r.MulMod(power, f, m)
		}
	}
	return power
}

// ComposeMod returns f(g) modulo m.
func (r *Ring) ComposeMod(f, g, m Poly) Poly {
	var value Poly
	for _, c := range slices.Backward(f) {
		value = r.Add(r.MulMod(value, g, m), Poly{c})
	}
	return value
}
