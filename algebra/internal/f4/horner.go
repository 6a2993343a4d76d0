package f4

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// One matrix reduces a polynomial of high degree only if it can hold nearly all monomials up to that
// degree, however small the remainder. Horner's rule avoids that: write f = f₀ + x·(f₁ + x·(f₂ + …)),
// and reduce after each product. It takes a matrix for each degree, so it is the second choice.

// tooWide unwinds the construction of a matrix that has more columns than it was allowed.
type tooWide struct{}

// divider computes normal forms for one basis.
type divider[C any] struct {
	*ring
	ctx context.Context
	// direct reduces nonzero polynomials in one matrix. It unwinds with tooWide beyond a positive limit.
	direct func(polys []Poly[C], limit int) []Poly[C]
	// add returns a sum, and whether it is not zero.
	add func(a, b C) (C, bool)
}

func (d *divider[C]) reduce(polys []Poly[C], limit int) []Poly[C] {
	return withZeros(d.direct(nonzero(polys), limit), polys)
}

func (d *divider[C]) normalForms(polys []Poly[C]) (forms []Poly[C]) {
	terms, x, top := 0, 0, int32(0)
	for _, f := range polys {
		terms += len(f.Coeffs)
		for j := range f.Coeffs {
			for slot, e := range f.Monomial(j) {
				if e > top && d.Weights[slot] > 0 {
					x, top = slot, e
				}
			}
		}
	}
	if top <= 3 {
		return d.reduce(polys, 0)
	}
	if completes[tooWide](func() { forms = d.reduce(polys, 8*terms+200*int(top)+5000) }) {
		return forms
	}
	return d.horner(polys, x, top)
}

// horner reduces polys, whose degree in x is at most top.
func (d *divider[C]) horner(polys []Poly[C], x int, top int32) []Poly[C] {
	type place struct {
		power int32
		poly  int
	}
	parts := map[place]Poly[C]{}
	for i, f := range polys {
		work.Check(d.ctx)
		for j, c := range f.Coeffs {
			at := place{f.Monomial(j)[x], i}
			parts[at] = Poly[C]{append(parts[at].Exps, f.Monomial(j).With(x, 0)...), append(parts[at].Coeffs, c)}
		}
	}
	places := slices.SortedFunc(maps.Keys(parts), func(a, b place) int { return cmp.Or(cmp.Compare(b.power, a.power), a.poly-b.poly) })
	reduced := make([]Poly[C], len(places))
	for k, at := range places {
		reduced[k] = parts[at]
	}
	reduced = d.normalForms(reduced)

	sums := make([]Poly[C], len(polys))
	for power := top; ; power-- {
		for ; len(places) > 0 && places[0].power == power; places, reduced = places[1:], reduced[1:] {
			sums[places[0].poly] = d.sum(sums[places[0].poly], reduced[0])
		}
		if power == 0 {
			return sums
		}
		for _, f := range sums {
			for k := x; k < len(f.Exps); k += d.slots {
				f.Exps[k] = monomial.Exponent(int64(f.Exps[k]) + 1)
			}
		}
		work.Report(d.ctx, "normal form", int(top-power), int(top))
		sums = d.reduce(sums, 0)
	}
}

// sum returns f + g, in new memory.
func (d *divider[C]) sum(f, g Poly[C]) (h Poly[C]) {
	for i, j := 0, 0; i < len(f.Coeffs) || j < len(g.Coeffs); {
		work.Check(d.ctx)
		switch {
		case j == len(g.Coeffs) || i < len(f.Coeffs) && d.Order.Compare(f.Monomial(i), g.Monomial(j)) > 0:
			h.Exps, h.Coeffs = append(h.Exps, f.Monomial(i)...), append(h.Coeffs, f.Coeffs[i])
			i++
		case i == len(f.Coeffs) || !f.Monomial(i).Equal(g.Monomial(j)):
			h.Exps, h.Coeffs = append(h.Exps, g.Monomial(j)...), append(h.Coeffs, g.Coeffs[j])
			j++
		default:
			if c, ok := d.add(f.Coeffs[i], g.Coeffs[j]); ok {
				h.Exps, h.Coeffs = append(h.Exps, f.Monomial(i)...), append(h.Coeffs, c)
			}
			i, j = i+1, j+1
		}
	}
	return h
}

// withZeros spreads the results for the nonzero polys over the places of all.
func withZeros[C any](results, polys []Poly[C]) []Poly[C] {
	out := make([]Poly[C], len(polys))
	for i, f := range polys {
		if len(f.Coeffs) > 0 {
			out[i], results = results[0], results[1:]
		}
	}
	return out
}
