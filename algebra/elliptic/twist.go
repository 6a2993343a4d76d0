package elliptic

import (
	"context"
	"errors"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/ec/reduction"
	"github.com/bezout-cas/bezout/algebra/internal/ec/weierstrass"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// QuadraticTwist returns the twist by √d, or in characteristic 2 by a root of z² + z + d. Over a finite
// field d may be nil, for the twist that is not trivial.
func (e *Curve) QuadraticTwist(ctx context.Context, d field.Element) (_ *Curve, err error) {
	defer work.Catch(&err)
	if d == nil {
		return e.otherTwist(ctx), nil
	}
	return e.twist(work.Must(field.Into(e.Field(), d))), nil
}

func (e *Curve) twist(d field.Element) *Curve {
	k, zero := e.k, e.k.Zero()
	if k.hasCharacteristic(2) {
		return build(k.Ring, e.a1, k.Add(e.a2, k.Mul(d, e.b2)), e.a3, e.a4, k.Add(e.a6, k.Mul(d, e.b6)))
	}
	if d.IsZero() {
		work.Rejectf("there is no twist by 0")
	}
	return build(k.Ring, zero, k.Mul(e.b2, d), zero, k.times(8, e.b4, d, d), k.times(16, e.b6, d, d, d))
}

// otherTwist returns the twist by the quadratic extension of a finite field.
func (e *Curve) otherTwist(ctx context.Context) *Curve {
	k, finite := e.k, e.finiteField()
	linear := k.Zero()
	if k.hasCharacteristic(2) {
		linear = k.One()
	}
	for rng := work.Rand(finite.String()); ; {
		if d := field.Random(finite, rng); len(k.roots(ctx, k.Neg(d), linear, k.One())) == 0 {
			return e.twist(d)
		}
	}
}

// HigherTwist returns the quartic twist by d of a curve with j = 1728, or the sextic twist of one with
// j = 0, according to the degree. The characteristic must not be 2 or 3.
func (e *Curve) HigherTwist(degree int, d field.Element) (_ *Curve, err error) {
	defer work.Catch(&err)
	k := e.k
	d = work.Must(field.Into(k.Ring, d))
	switch {
	case k.int(6).IsZero():
		return nil, errors.New("quartic and sextic twists need a characteristic other than 2 and 3")
	case d.IsZero():
		return nil, errors.New("there is no twist by 0")
	case degree == 4 && e.c6.IsZero(), degree == 6 && e.c4.IsZero():
		short := work.Must(e.ShortModel(true))
		return New(k.Ring, k.Mul(short.a4, d), k.Mul(short.a6, d))
	}
	return nil, errors.New("a quartic twist needs j = 1728, and a sextic twist needs j = 0")
}

// FromJ returns a curve over k with the given j-invariant.
func FromJ(k field.Ring, j field.Element) (_ *Curve, err error) {
	defer work.Catch(&err)
	j = work.Must(field.Into(k, j))
	c, zero, one := calculator{k}, k.Zero(), k.One()
	rest := k.Sub(j, c.int(1728))
	switch {
	case j.IsZero() && c.hasCharacteristic(2):
		return New(k, zero, zero, one, zero, zero)
	case rest.IsZero():
		return New(k, one, zero)
	case j.IsZero():
		return New(k, zero, one)
	case c.hasCharacteristic(2):
		return New(k, one, zero, zero, zero, c.over(one, j))
	case c.hasCharacteristic(3):
		return New(k, zero, j, zero, zero, c.times(-1, j, j))
	}
	return New(k, c.times(-3, j, rest), c.times(-2, j, rest, rest))
}

// MinimalTwist returns the minimal model of the quadratic twist of a curve over ℚ that has the least
// conductor, then the least discriminant, then positive c6, and the squarefree integer that it is twisted by.
func (e *Curve) MinimalTwist(ctx context.Context) (_ *Curve, d integer.Int, err error) {
	defer work.Catch(&err)
	m, two := e.minimal(ctx).Model, integer.New(2)
	twisted := func(m *weierstrass.Model, d integer.Int) *weierstrass.Model {
		return weierstrass.New(integer.Int{}, m.B2.Mul(d), integer.Int{}, m.B4.Mul(d.Pow(2)).MulInt(8), m.B6.Mul(d.Pow(3)).MulInt(16))
	}
	d = integer.New(1)
	// Twisting by ±p ≡ 1 modulo 4 changes nothing at other primes.
	for _, p := range work.Must(integer.Factor(ctx, integer.GCD(m.C4, m.C6))).Primes() {
		factors := []integer.Int{p.MulInt(2 - int(p.ModWord(4)))}
		if p.Equal(two) {
			factors = []integer.Int{integer.New(-1), two, two.Neg()}
		}
		best, least := integer.New(1), reduction.At(m, p)
		for _, f := range factors {
			l := reduction.At(twisted(m, f), p)
			if l.Conductor < least.Conductor || l.Conductor == least.Conductor && l.Valuation < least.Valuation {
				best, least = f, l
			}
		}
		d = d.Mul(best)
	}
	now, opposite := reduction.At(twisted(m, d), two), reduction.At(twisted(m, d.Neg()), two)
	if now.Conductor == opposite.Conductor && now.Valuation == opposite.Valuation && m.C6.Sign()*d.Sign() < 0 {
		d = d.Neg()
	}
	return work.Must(fromModel(twisted(m, d)).MinimalModel(ctx)), d, nil
}

// FromRationalJ returns the minimal model of least conductor with the given j-invariant.
func FromRationalJ(ctx context.Context, j integer.Rat) (_ *Curve, err error) {
	defer work.Catch(&err)
	switch {
	case j.IsZero():
		return fromModel(weierstrass.Small(0, 0, 1, 0, 0)), nil
	case j.Equal(integer.Fraction(1728, 1)):
		return fromModel(weierstrass.Small(0, 0, 0, -1, 0)), nil
	}
	e, _ := work.Must2(work.Must(FromJ(field.QQ, j)).MinimalTwist(ctx))
	return e, nil
}
