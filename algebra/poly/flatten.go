package poly

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// coefficientRing returns the base of r if that is a polynomial ring, or the ring whose fractions it is.
func (r *Ring) coefficientRing() (*Ring, bool) {
	if fractions, ok := r.base.(*Fractions); ok {
		return fractions.ring, true
	}
	inner, ok := r.base.(*Ring)
	return inner, ok
}

// Flat returns k[x, t], in degrevlex order, if r is k[t][x] or k(t)[x]. Both x and t may stand for several
// variables, and those of r come first.
func (r *Ring) Flat() (*Ring, bool) {
	inner, ok := r.coefficientRing()
	if !ok {
		return nil, false
	}
	names := slices.Concat(r.names, inner.names)
	return &Ring{base: inner.base, names: names, order: monomial.NewOrder(monomial.DegRevLex, len(names))}, true
}

// Flatten returns the least common denominator of the coefficients of f, as an element of its base ring,
// and f times that as an element of [Ring.Flat], which must exist.
func Flatten(ctx context.Context, f *Poly) (flat *Poly, den field.Element, err error) {
	defer work.Catch(&err)
	r, _ := f.ring.Flat()
	return f.flatten(ctx, r), work.Must(field.Into(f.ring.base, f.denominator(ctx))), nil
}

func (f *Poly) denominator(ctx context.Context) *Poly {
	inner, _ := f.ring.coefficientRing()
	den := inner.Int(1)
	for _, c := range f.coeffs {
		if q, ok := c.(*Fraction); ok && !q.den.IsOne() {
			den = work.Must(LCM(ctx, den, q.den))
		}
	}
	return den
}

func (f *Poly) flatten(ctx context.Context, flat *Ring) *Poly {
	den, terms := f.denominator(ctx), flat.empty(f.Len())
	for c, m := range f.Terms() {
		inner, ok := c.(*Poly)
		if !ok {
			inner = c.(*Fraction).num.mul(ctx, den.quo(ctx, c.(*Fraction).den))
		}
		for a, n := range inner.Terms() {
			terms.exps, terms.coeffs = append(append(terms.exps, m...), n...), append(terms.coeffs, a)
		}
	}
	return terms.normalized()
}

// Unflatten returns an element of [Ring.Flat] as an element of r.
func (r *Ring) Unflatten(flat *Poly) *Poly {
	inner, _ := r.coefficientRing()
	n, result, byMonomial := len(r.names), r.empty(0), map[string]*Poly{}
	for c, m := range flat.Terms() {
		key := m[:n].Key()
		if byMonomial[key] == nil {
			byMonomial[key] = inner.empty(1)
			result.exps, result.coeffs = append(result.exps, m[:n]...), append(result.coeffs, byMonomial[key])
		}
		byMonomial[key].push(c, m[n:])
	}
	for i, c := range result.coeffs {
		result.coeffs[i], _ = r.base.Coerce(c.(*Poly).normalized())
	}
	return result.normalized()
}

// Denominator returns the least common denominator of the coefficients of f: an integer over QQ or a number
// field, a polynomial over rational functions, and otherwise 1.
func Denominator(ctx context.Context, f *Poly) (_ field.Element, err error) {
	defer work.Catch(&err)
	if _, ok := f.ring.base.(*Fractions); ok {
		return f.denominator(ctx), nil
	}
	var rationals upoly.Poly
	if e, ok := field.AsNumberField(f.ring.base); ok {
		rationals = slices.Concat(mapSlice(f.coeffs, e.Coordinates)...)
	} else if f.ring.base == field.QQ {
		rationals = f.coeffs
	}
	_, den := rationals.Integers()
	return den, nil
}
