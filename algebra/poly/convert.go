package poly

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// Import returns the image of a in r, where variables go by name. It panics with the error of
// [field.Into] if there is none.
func (r *Ring) Import(a field.Element) *Poly { return work.Must(field.Into(r, a)).(*Poly) }

// ImportAll applies [Ring.Import] to each polynomial.
func (r *Ring) ImportAll(polys []*Poly) []*Poly {
	return mapSlice(polys, func(f *Poly) *Poly { return r.Import(f) })
}

// Accepts reports whether other goes into the base ring, or is a polynomial ring all of whose variables
// have namesakes here, among the variables or in the base ring.
func (r *Ring) Accepts(other field.Ring) bool {
	if r.base.Accepts(other) {
		return true
	}
	s, ok := other.(*Ring)
	if !ok || !r.Accepts(s.base) {
		return false
	}
	for v, name := range s.names {
		if !slices.Contains(r.names, name) && !r.base.Accepts(s.Select(v)) {
			return false
		}
	}
	return true
}

// Join returns the ring with the variables of r, or of other if it has them all, over a base ring that
// takes in the coefficients of both.
func (r *Ring) Join(other field.Ring) (field.Ring, bool) {
	if s, ok := other.(*Ring); ok && r.WithBase(s.base).Accepts(s) {
		other = s.base
	} else if ok && !slices.ContainsFunc(s.names, func(name string) bool { return slices.Contains(generatorNames(r.base), name) }) {
		return nil, false
	}
	base, ok := field.Common(r.base, other)
	if !ok || slices.ContainsFunc(generatorNames(base), func(name string) bool { return slices.Contains(r.names, name) }) {
		return nil, false
	}
	return r.WithBase(base), true
}

// Coerce moves an element of the base ring, or a polynomial whose variables have namesakes here.
func (r *Ring) Coerce(a field.Element) (field.Element, bool) {
	f, isPoly := a.(*Poly)
	if isPoly && r.Same(f.ring) {
		return f, true
	}
	if isPoly {
		if image, ok := r.rename(f); ok {
			return image, true
		}
	}
	if c, ok := r.base.Coerce(a); ok {
		return r.Constant(c), true
	}
	if isPoly {
		return r.regroup(f)
	}
	if q, ok := a.(*Fraction); ok {
		return coerceQuotient(r, q)
	}
	return field.CoerceLowered(r, a)
}

// rename is the usual case of Coerce: variables go to variables, and coefficients to coefficients.
func (r *Ring) rename(f *Poly) (*Poly, bool) {
	targets := mapSlice(f.ring.names, func(name string) int { return slices.Index(r.names, name) })
	for _, v := range f.Support() {
		if targets[v] < 0 {
			return nil, false
		}
	}
	coeffs := f.coeffs
	if !r.base.Same(f.ring.base) {
		coeffs = make([]field.Element, f.Len())
		for i, c := range f.coeffs {
			var ok bool
			if coeffs[i], ok = r.base.Coerce(c); !ok {
				return nil, false
			}
		}
	}
	return (&Poly{f.ring, f.exps, coeffs}).MapVars(r, targets), true
}

// regroup is the case of Coerce where names cross between variables and coefficients, as from
// QQ[t, x] to QQ(t)[x] and back.
func (r *Ring) regroup(f *Poly) (image field.Element, ok bool) {
	values := make([]field.Element, len(f.ring.names))
	for _, v := range f.Support() {
		if at := slices.Index(r.names, f.ring.names[v]); at >= 0 {
			values[v] = r.Var(at)
		} else if c, ok := r.base.Coerce(f.ring.Var(v)); ok {
			values[v] = r.Constant(c)
		} else {
			return nil, false
		}
	}
	image, err := Evaluate(context.Background(), f, r, values)
	return image, err == nil
}

// MapVars returns f with variable v replaced by variable targets[v] of the ring to, which has the same
// base ring. A negative target sets the variable to 1.
func (f *Poly) MapVars(to *Ring, targets []int) *Poly {
	n := len(to.names)
	exps := make([]int32, n*f.Len())
	for i := range f.coeffs {
		for v, e := range f.Monomial(i) {
			if e != 0 && targets[v] >= 0 {
				exps[i*n+targets[v]] = monomial.Exponent(int64(exps[i*n+targets[v]]) + int64(e))
			}
		}
	}
	return to.FromPacked(exps, f.coeffs)
}

// MapCoeffs returns f with each coefficient replaced by its image in the base ring of to, which has as
// many variables.
func (f *Poly) MapCoeffs(to *Ring, image func(field.Element) field.Element) *Poly {
	result := &Poly{to, f.exps, mapSlice(f.coeffs, image)}
	if slices.ContainsFunc(result.coeffs, field.Element.IsZero) || to != f.ring && !to.order.Equal(f.ring.order) {
		return result.normalized()
	}
	return result
}

// MapMonomials returns f with each monomial replaced by its image in the ring to, which has the same base.
func (f *Poly) MapMonomials(to *Ring, image func(monomial.Monomial) monomial.Monomial) *Poly {
	exps := make([]int32, 0, len(to.names)*f.Len())
	for i := range f.coeffs {
		exps = append(exps, image(f.Monomial(i))...)
	}
	return to.FromPacked(exps, f.coeffs)
}
