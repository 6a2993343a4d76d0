package schreyer

// The syzygy with leading term m·eⱼ comes from dividing m times the image of eⱼ by the images of all the eₖ.
// The remainder is known to be zero, so terms that no leading term divides can be ignored. Every other
// term is a column, and is removed by one fixed multiple of an image, its reducer. A reducer only has
// smaller terms, so a depth-first search numbers the columns in such a way that the system is triangular,
// and monomials are never compared.
//
// The first divisor is always the one chosen. So no term of a syzygy but the leading one is a multiple of a
// leading term of its level, and a reducer that is an image itself, with multiplier 1, has no other column.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// A vector lists terms with their coefficients, in no particular sequence but that the leading one is first.
type vector[C any] struct {
	terms  []term
	coeffs []C
}

// A row is a sparse list of coefficients.
type row[C any] struct {
	columns []uint32
	coeffs  []C
}

type system[C any] struct {
	*frame
	ctx    context.Context
	level  *level
	images []vector[C]
	// constantsOnly asks only for the terms whose monomial is 1.
	constantsOnly bool

	numbers   map[term]int32 // of the columns; -1 for a term that does not matter
	reducers  []row[C]       // without their own column, whose coefficient is 1
	quotients []term         // the multiple of an element that each reducer is the image of
	pending   row[C]         // the entries of the rows that the search is inside of
}

// wanted reports whether the coefficient of a column goes into the result.
func (s *system[C]) wanted(column int) bool {
	return !s.constantsOnly || s.quotients[column].monomial == one
}

// expand returns the row of the image of q, from one of its terms on.
func (s *system[C]) expand(q term, from int) row[C] {
	work.Check(s.ctx)
	image, start, top := s.images[q.element], len(s.pending.columns), 0
	for i := from; i < len(image.terms); i++ {
		t := image.terms[i]
		if column := s.column(term{s.product(q.monomial, t.monomial), t.element}); column >= 0 {
			s.pending = row[C]{append(s.pending.columns, uint32(column)), append(s.pending.coeffs, image.coeffs[i])}
		}
	}
	r := row[C]{slices.Clone(s.pending.columns[start:]), slices.Clone(s.pending.coeffs[start:])}
	s.pending = row[C]{s.pending.columns[:start], s.pending.coeffs[:start]}
	// The vector kernels check the bounds of the last column only, so that has to be the largest.
	for i, column := range r.columns {
		if column > r.columns[top] {
			top = i
		}
	}
	if last := len(r.columns) - 1; last > 0 {
		r.columns[top], r.columns[last] = r.columns[last], r.columns[top]
		r.coeffs[top], r.coeffs[last] = r.coeffs[last], r.coeffs[top]
	}
	return r
}

func (s *system[C]) column(t term) int32 {
	number, ok := s.numbers[t]
	if ok {
		return number
	}
	number = -1
	if q, ok := s.divisor(s.level, t); ok {
		var reducer row[C]
		if q.monomial != one {
			reducer = s.expand(q, 1)
		}
		if !s.constantsOnly || q.monomial == one || len(reducer.columns) > 0 {
			number, s.reducers, s.quotients = int32(len(s.reducers)), append(s.reducers, reducer), append(s.quotients, q)
		}
	}
	s.numbers[t] = number
	return number
}

// arithmetic is the linear algebra of one field.
type arithmetic[C any] interface {
	from(field.Element) C
	element(C) field.Element
	// solve returns, for each row, the wanted coefficients of the reducers that add up to its negative.
	solve(s *system[C], rows []row[C]) []row[C]
	rank(ctx context.Context, rows []row[C], width int) int
}

// firstLevel returns the Gröbner basis.
func firstLevel[C any](ctx context.Context, f *frame, k arithmetic[C]) []vector[C] {
	images := make([]vector[C], len(f.basis))
	for j, terms := range f.basis {
		work.Check(ctx)
		for _, t := range terms {
			images[j] = vector[C]{append(images[j].terms, term{f.number(t.Monomial), int32(t.Component)}), append(images[j].coeffs, k.from(t.Coeff))}
		}
	}
	return images
}

// fill computes the chosen elements of level i into syzygies, given the images of level i-1.
func fill[C any](ctx context.Context, f *frame, k arithmetic[C], i int, chosen []int32, constantsOnly bool, images, syzygies []vector[C], unit C) {
	s := &system[C]{frame: f, ctx: ctx, level: &f.levels[i-1], images: images, constantsOnly: constantsOnly, numbers: map[term]int32{}}
	rows := make([]row[C], len(chosen))
	for at, j := range chosen {
		rows[at] = s.expand(f.levels[i].leads[j], 0)
	}
	s.numbers = nil
	for at, solution := range k.solve(s, rows) {
		work.Check(ctx)
		terms := append(make([]term, 0, len(solution.columns)+1), f.levels[i].leads[chosen[at]])
		for _, column := range solution.columns {
			terms = append(terms, s.quotients[column])
		}
		syzygies[chosen[at]] = vector[C]{terms, slices.Concat([]C{unit}, solution.coeffs)}
	}
}
