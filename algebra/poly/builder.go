package poly

import (
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// Builder collects terms, in any order and with repeats, into a polynomial.
type Builder struct{ terms Poly }

// NewBuilder returns an empty builder with room for about size terms.
func (r *Ring) NewBuilder(size int) *Builder { return &Builder{*r.empty(size)} }

// Add adds c·m, for c in the base ring. It copies m.
func (b *Builder) Add(c field.Element, m monomial.Monomial) { b.terms.push(c, m) }

// Poly returns the sum of the terms and empties the builder. It is quickest if they came in decreasing order.
func (b *Builder) Poly() *Poly {
	terms := b.terms
	b.terms = Poly{ring: terms.ring}
	return terms.normalized()
}

// FromPacked is the inverse of [Poly.Packed], and keeps the slices. Terms may come in any order.
func (r *Ring) FromPacked(exponents []int32, coeffs []field.Element) *Poly {
	return (&Poly{r, exponents, coeffs}).normalized()
}

// Sum returns the sum of any number of polynomials, in time nearly linear in their total size.
func (r *Ring) Sum(polys ...*Poly) *Poly {
	switch len(polys) {
	case 0:
		return &Poly{ring: r}
	case 1:
		return polys[0]
	}
	return r.Sum(polys[:len(polys)/2]...).Add(r.Sum(polys[len(polys)/2:]...))
}

func (r *Ring) empty(size int) *Poly {
	return &Poly{r, make([]int32, 0, size*len(r.names)), make([]field.Element, 0, size)}
}

// push appends a term to a polynomial that is still being built.
func (f *Poly) push(c field.Element, m monomial.Monomial) {
	if !c.IsZero() {
		f.exps, f.coeffs = append(f.exps, m...), append(f.coeffs, c)
	}
}

// normalized sorts the terms of f, adds up like ones and drops zeros.
func (f *Poly) normalized() *Poly {
	order, normal := f.ring.order, true
	for i := 0; i < f.Len() && normal; i++ {
		normal = !f.coeffs[i].IsZero() && (i == 0 || order.Compare(f.Monomial(i-1), f.Monomial(i)) > 0)
	}
	if normal {
		return f
	}
	indices := make([]int32, f.Len())
	for i := range indices {
		indices[i] = int32(i)
	}
	slices.SortFunc(indices, func(i, j int32) int { return order.Compare(f.Monomial(int(j)), f.Monomial(int(i))) })
	result := f.ring.empty(f.Len())
	for at := 0; at < len(indices); {
		c, m := f.coeffs[indices[at]], f.Monomial(int(indices[at]))
		for at++; at < len(indices) && m.Equal(f.Monomial(int(indices[at]))); at++ {
			c = f.ring.base.Add(c, f.coeffs[indices[at]])
		}
		result.push(c, m)
	}
	return result
}
