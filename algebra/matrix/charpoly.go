package matrix

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// CharPoly returns the coefficients of det(x - a), from the constant one up.
func (a *Matrix) CharPoly(ctx context.Context) (_ []field.Element, err error) {
	defer work.Catch(&err)
	a.needSquare("a characteristic polynomial")
	return a.charPoly(ctx), nil
}

func (a *Matrix) charPoly(ctx context.Context) []field.Element {
	if k, m, ok := wordField(a.ring); ok {
		f := m.MatCharPoly(ctx, a.words())
		return Build(k, 1, len(f), func(_, j int) field.Element { return k.FromWord(f[j]) }).entries
	}
	if isRational(a.ring) && a.rows > 5 {
		return a.modularCharPoly(ctx)
	}
	if _, ok := a.ring.(field.Finite); !ok {
		return a.berkowitz(ctx)
	}
	r, span := poly.Over(a.ring, "x"), newGrowingSpan(a.ring)
	f := r.Int(1)
	for _, v := range Identity(a.ring, a.rows).Rows() {
		f = f.Mul(r.FromDense(0, a.cycle(ctx, span, v)))
	}
	return f.Dense(0)
}

func (a *Matrix) apply(ctx context.Context, v []field.Element) []field.Element {
	return Build(a.ring, 1, a.rows, func(_, i int) field.Element {
		work.Check(ctx)
		return dot(a.ring, a.Row(i), v)
	}).entries
}

// cycle adds v, a·v, a²·v, … to a span that a maps into itself, and returns the least monic f for which
// f(a)·v was in it before.
func (a *Matrix) cycle(ctx context.Context, span *growingSpan, v []field.Element) []field.Element {
	for before := span.Dim(); ; v = a.apply(ctx, v) {
		if coeffs, independent := span.reduce(ctx, v, true); !independent {
			scale(a.ring, coeffs, field.Int(a.ring, -1))
			return append(coeffs[before:], a.ring.One())
		}
	}
}

// berkowitz finds the characteristic polynomial without division. If M is bordered by a row R, a column C and
// a corner c, its polynomial is multiplied by x - c - Σ R·Mⁱ·C/xⁱ⁺¹, and the negative powers cancel.
func (a *Matrix) berkowitz(ctx context.Context) []field.Element {
	k := a.ring
	f := []field.Element{k.One()} // from the leading coefficient down
	for n := range a.rows {
		work.Report(ctx, "characteristic polynomial", n, a.rows)
		block, v := a.pick(interval(0, n), interval(0, n)), a.Column(n)[:n]
		next := append(slices.Clone(f), k.Zero())
		subMul(ctx, k, next[1:], a.At(n, n), f)
		for i := range n {
			if i > 0 {
				v = block.apply(ctx, v)
			}
			subMul(ctx, k, next[i+2:], dot(k, a.Row(n)[:n], v), f[:n-i])
		}
		f = next
	}
	slices.Reverse(f)
	return f
}

// MinPoly returns the coefficients of the minimal polynomial of a over an exact domain, from the constant one up.
func (a *Matrix) MinPoly(ctx context.Context) (_ []field.Element, err error) {
	defer work.Catch(&err)
	a.needSquare("a minimal polynomial")
	if isNumerical(a.ring) {
		work.Failf(algebra.ErrOutOfReach, "a minimal polynomial needs exact entries, and these are in %v", a.ring)
	}
	b := work.Must(a.Over(fractionField(a.ring)))
	var coeffs []field.Element
	if b.ring == field.QQ {
		coeffs = b.rationalMinPoly(ctx)
	} else {
		coeffs = b.krylovMinPoly(ctx)
	}
	return work.Must(NewVector(a.ring, coeffs)).Entries(), nil
}

// krylovMinPoly multiplies f by the least polynomial that kills f(a)·v, for vectors v that generate the space.
func (a *Matrix) krylovMinPoly(ctx context.Context) []field.Element {
	k, r, generated := a.ring, poly.Over(a.ring, "x"), newGrowingSpan(a.ring)
	f := r.Int(1)
	for i, v := range Identity(k, a.rows).Rows() {
		own := a.cycle(ctx, generated, v)
		if i > 0 && len(own) > 1 {
			image := Zero(k, 1, a.rows).entries
			for _, c := range slices.Backward(f.Dense(0)) {
				image = a.apply(ctx, image)
				image[i] = k.Add(image[i], c)
			}
			own = a.cycle(ctx, newGrowingSpan(k), image)
		}
		f = f.Mul(r.FromDense(0, own))
	}
	return f.Dense(0)
}

// rationalMinPoly takes each factor of the characteristic polynomial to the least power at which its kernel
// is whole.
func (a *Matrix) rationalMinPoly(ctx context.Context) []field.Element {
	coeffs := make([]integer.Rat, a.rows+1)
	for i, c := range a.charPoly(ctx) {
		coeffs[i] = c.(integer.Rat)
	}
	monic := func(f zpoly.Poly) []field.Element {
		return Build(field.QQ, 1, len(f), func(_, j int) field.Element { return integer.NewRat(f[j], f.Lead()) }).entries
	}
	nums, _ := integer.CommonDenominator(coeffs)
	least := zpoly.SquarefreePart(ctx, nums)
	repeated, _ := zpoly.Divide(ctx, zpoly.Poly(nums).Primitive(), least)
	for _, factor := range zpoly.Factor(ctx, repeated) {
		base := work.Must(a.Evaluate(ctx, monic(factor.Base)))
		for power := base; work.Must(power.Rank(ctx)) > a.rows-factor.Base.Degree()*(factor.Exponent+1); {
			power, least = power.mul(ctx, base), least.Mul(factor.Base)
		}
	}
	return monic(least)
}
