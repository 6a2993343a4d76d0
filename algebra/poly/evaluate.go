package poly

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Evaluate returns f at the given elements of k, one for each variable. The coefficients must have images
// in k. The value of a variable that does not occur is not looked at.
func Evaluate(ctx context.Context, f *Poly, k field.Ring, values []field.Element) (_ field.Element, err error) {
	defer work.Catch(&err)
	if len(values) != len(f.ring.names) {
		work.Failf(algebra.ErrMismatch, "a polynomial of %v takes %d values, not %d", f.ring, len(f.ring.names), len(values))
	}
	if f.IsZero() {
		return k.Zero(), nil
	}
	terms := make([]int, f.Len())
	for i := range terms {
		terms[i] = i
	}
	slices.SortFunc(terms, func(i, j int) int { return slices.Compare(f.Monomial(j), f.Monomial(i)) })
	h := horner{ctx, f, k, values, map[[2]int]field.Element{}}
	return h.sum(terms, 0), nil
}

// At returns f at the given elements of its base ring.
func (f *Poly) At(values ...field.Element) field.Element {
	return work.Must(Evaluate(context.Background(), f, f.ring.base, values))
}

// Compose returns f with its variables replaced by polynomials of the ring to.
func Compose(ctx context.Context, f *Poly, to *Ring, values []*Poly) (*Poly, error) {
	result, err := Evaluate(ctx, f, to, mapSlice(values, func(g *Poly) field.Element { return g }))
	if err != nil {
		return nil, err
	}
	return result.(*Poly), nil
}

// Specialize returns f with variable v set to c, an element of the base ring.
func (f *Poly) Specialize(v int, c field.Element) *Poly {
	k, powers, terms := f.ring.base, map[int32]field.Element{}, f.ring.NewBuilder(f.Len())
	for a, m := range f.Terms() {
		if e := m[v]; e != 0 {
			if powers[e] == nil {
				powers[e] = field.PowInt(k, c, int(e))
			}
			a, m = k.Mul(a, powers[e]), m.With(v, 0)
		}
		terms.Add(a, m)
	}
	return terms.Poly()
}

// horner applies Horner's rule in the first variable, to coefficients found in the same way from the rest.
type horner struct {
	ctx    context.Context
	f      *Poly
	k      field.Ring
	values []field.Element
	powers map[[2]int]field.Element // by variable and exponent
}

// sum evaluates the given terms, in decreasing lexicographic order, with the variables before v left out.
func (h *horner) sum(terms []int, v int) field.Element {
	if v == len(h.values) {
		work.Check(h.ctx)
		return work.Must(field.Into(h.k, h.f.coeffs[terms[0]]))
	}
	exponent := func(i int) int { return int(h.f.Monomial(terms[i])[v]) }
	if r, ok := h.k.(*Ring); ok && exponent(0) > 0 && h.values[v].(*Poly).Len() <= 1 {
		// Multiplying by one term costs nothing, while Horner's rule would copy the growing sum each time.
		var parts []*Poly
		for start, end := 0, 0; start < len(terms); start = end {
			for end < len(terms) && exponent(end) == exponent(start) {
				end++
			}
			parts = append(parts, h.shift(h.sum(terms[start:end], v+1), v, exponent(start)).(*Poly))
		}
		return r.Sum(parts...)
	}
	var total field.Element
	for start, end := 0, 0; start < len(terms); start = end {
		for end < len(terms) && exponent(end) == exponent(start) {
			end++
		}
		part := h.sum(terms[start:end], v+1)
		if start > 0 {
			part = h.k.Add(h.shift(total, v, exponent(start-1)-exponent(start)), part)
		}
		total = part
	}
	return h.shift(total, v, exponent(len(terms)-1))
}

// shift returns a times the e-th power of the value of variable v.
func (h *horner) shift(a field.Element, v, e int) field.Element {
	if e == 0 {
		return a
	}
	power := h.values[v]
	if key := [2]int{v, e}; e > 1 {
		if h.powers[key] == nil {
			h.powers[key] = work.Must(field.Pow(h.ctx, h.k, power, integer.New(e)))
		}
		power = h.powers[key]
	}
	if _, ok := h.k.(*Ring); ok {
		return a.(*Poly).mul(h.ctx, power.(*Poly))
	}
	return h.k.Mul(a, power)
}

// Substitute returns f with each variable v replaced by values[v], or left alone if that is nil. The result
// lies in the least ring that holds the coefficients, the values and the variables that are left.
func Substitute(ctx context.Context, f *Poly, values []field.Element) (_ field.Element, err error) {
	defer work.Catch(&err)
	values = slices.Clone(values)
	given, left := []field.Element{f.ring.base.One()}, f.Degrees()
	for v, value := range values {
		if value != nil {
			given = append(given, value)
		} else if left[v] > 0 {
			values[v], given = f.ring.Var(v), append(given, f.ring.Var(v))
		}
	}
	k, _ := work.Must2(field.Unify(given...))
	for v, value := range values {
		if value != nil {
			values[v] = work.Must(field.Into(k, value))
		}
	}
	return Evaluate(ctx, f, k, values)
}
