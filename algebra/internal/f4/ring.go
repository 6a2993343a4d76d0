package f4

import (
	"context"
	"math/bits"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// ring is a Ring whose Weights are filled in, with zero for the component.
type ring struct {
	Ring
	slots      int
	matrix     [][]weighted // the nonzero entries of the rows of the order
	weightBits int          // no row, nor Weights, adds up to more than 2^weightBits in absolute value
	graded     bool         // the order compares degrees first
	plain      bool         // the degree is the sum of the exponents
}

type weighted struct {
	slot   int
	weight int64
}

func newRing(desc Ring) *ring {
	r, matrix := &ring{Ring: desc, slots: desc.Order.Len()}, desc.Order.Matrix()
	isVariable := func(slot int) bool { return !r.Module || slot != r.Component }
	first := make([]int, r.slots)
	if len(matrix) > 0 {
		first = matrix[0]
	}
	positive := true
	for slot, w := range first {
		positive = positive && (w > 0 || !isVariable(slot))
		if isVariable(slot) && !isAboveOne(matrix, slot) {
			work.Rejectf("a Gröbner basis needs a global order, and %s is not one", r.Order)
		}
	}
	if r.Weights == nil {
		if r.Weights = r.Order.Weights(); positive {
			r.Weights = first
		}
	}
	if r.Weights == nil {
		r.Weights = slices.Repeat([]int{1}, r.slots)
	}
	if r.Module {
		r.Weights = slices.Clone(r.Weights)
		r.Weights[r.Component] = 0
	}
	r.graded = slices.Equal(r.Weights, first) && (!r.Module || !slices.ContainsFunc(r.Shifts, func(s int) bool { return s != 0 }))
	r.plain = !slices.ContainsFunc(r.Weights, func(w int) bool { return w != 1 })
	r.matrix, r.weightBits = make([][]weighted, len(matrix)), normBits(r.Weights)
	entries := make([]weighted, 0, 2*r.slots)
	for i, row := range matrix {
		from := len(entries)
		for slot, w := range row {
			if w != 0 {
				entries = append(entries, weighted{slot, int64(w)})
			}
		}
		r.matrix[i], r.weightBits = entries[from:], max(r.weightBits, normBits(row))
	}
	return r
}

// normBits returns the least b with Σ|row[i]| ≤ 2^b, or keyBits if that is less.
func normBits(row []int) int {
	var sum uint64
	for _, w := range row {
		sum = min(sum+uint64(max(w, -w)), 1<<keyBits)
	}
	return bits.Len64(max(sum, 1) - 1)
}

func isAboveOne(matrix [][]int, slot int) bool {
	for _, row := range matrix {
		if row[slot] != 0 {
			return row[slot] > 0
		}
	}
	return false
}

func (r *ring) shift(component int32) int {
	if int(component) < len(r.Shifts) {
		return r.Shifts[component]
	}
	return 0
}

func (r *ring) degreeOf(m monomial.Monomial) int {
	if r.Module {
		return m.Weight(r.Weights) + r.shift(m[r.Component])
	}
	return m.Weight(r.Weights)
}

// degreeRange returns the least and the largest degree of a term of f.
func degreeRange[C any](r *ring, f Poly[C]) (low, high int) {
	low = r.degreeOf(f.Monomial(0))
	high = low
	for i := 1; i < len(f.Coeffs); i++ {
		d := r.degreeOf(f.Exps[i*r.slots : (i+1)*r.slots])
		low, high = min(low, d), max(high, d)
	}
	return low, high
}

func isHomogeneous[C any](r *ring, polys []Poly[C]) bool {
	return !slices.ContainsFunc(polys, func(f Poly[C]) bool {
		low, high := degreeRange(r, f)
		return low != high
	})
}

// unweighted returns r with all variables of degree 1.
func (r *ring) unweighted() *ring {
	if r.plain {
		return r
	}
	desc := r.Ring
	desc.Weights, desc.Shifts = slices.Repeat([]int{1}, r.slots), nil
	return newRing(desc)
}

// easiest returns r with the order in which bases are usually quickest: by degree, then reverse
// lexicographic.
func (r *ring) easiest() *ring {
	desc := r.Ring
	desc.Order, desc.Shifts = monomial.NewOrder(monomial.DegRevLex, r.slots), nil
	if !r.plain {
		desc.Order = monomial.NewOrder(monomial.NegLex, r.slots)
		rows := [][]int{r.Weights}
		for slot := r.slots - 1; slot >= 0; slot-- {
			rows = append(rows, make([]int, r.slots))
			rows[len(rows)-1][slot] = -1
		}
		desc.Order = desc.Order.Refining(rows...)
	}
	return newRing(desc)
}

// eliminating returns r with the quickest order that eliminates the first k variables and agrees with
// that of r on the rest. Of the first k, it compares only the degree before it looks at the rest.
func (r *ring) eliminating(k int) *ring {
	desc, rows := r.Ring, [][]int{make([]int, r.slots)}
	copy(rows[0], r.Weights[:k])
	for _, row := range r.Order.Matrix() {
		rows = append(rows, append(make([]int, k), row[k:]...))
	}
	desc.Order = r.easiest().Order.Refining(rows...)
	return newRing(desc)
}

// homogenized returns r with a last variable of degree 1. Monomials of one degree compare as in r, so that
// setting that variable to 1 keeps the order of terms, and turns a Gröbner basis into one for r.
func (r *ring) homogenized() *ring {
	desc := r.Ring
	desc.Weights = append(slices.Clip(r.Weights), 1)
	desc.Order = r.Order.Then(monomial.NewOrder(monomial.Lex, 1))
	if r.Shifts == nil {
		desc.Order = desc.Order.Refining(desc.Weights)
	}
	return newRing(desc)
}

func homogenize[C any](r *ring, polys []Poly[C]) []Poly[C] {
	out := make([]Poly[C], len(polys))
	for i, f := range polys {
		_, top := degreeRange(r, f)
		exps := make([]int32, 0, len(f.Exps)+len(f.Coeffs))
		for j := range f.Coeffs {
			m := f.Monomial(j)
			exps = append(append(exps, m...), monomial.Exponent(int64(top-r.degreeOf(m))))
		}
		out[i] = Poly[C]{exps, f.Coeffs}
	}
	return out
}

func dehomogenize[C any](r *ring, polys []Poly[C]) []Poly[C] {
	out := make([]Poly[C], len(polys))
	for i, f := range polys {
		exps := make([]int32, 0, len(f.Exps)-len(f.Coeffs))
		for j := range f.Coeffs {
			exps = append(exps, f.Monomial(j)[:r.slots]...)
		}
		out[i] = Poly[C]{exps, f.Coeffs}
	}
	return out
}

// sortTerms returns polys with their terms in the order of r, and where each term came from.
func sortTerms[C any](ctx context.Context, r *ring, polys []Poly[C]) (sorted []Poly[C], sources [][]uint32) {
	sorted, sources = make([]Poly[C], len(polys)), make([][]uint32, len(polys))
	withLayout(r, func(l *layout) {
		var s sorter
		for i, f := range polys {
			sources[i] = s.descending(ctx, l, l.pack(f.Exps, len(f.Coeffs)))
			sorted[i] = Poly[C]{make([]int32, 0, len(f.Exps)), pick(f.Coeffs, sources[i])}
			for _, j := range sources[i] {
				sorted[i].Exps = append(sorted[i].Exps, f.Monomial(int(j))...)
			}
		}
	}, expsOf(polys)...)
	return sorted, sources
}

func pick[T any, I int32 | uint32](list []T, indices []I) []T {
	out := make([]T, len(indices))
	for k, i := range indices {
		out[k] = list[i]
	}
	return out
}
