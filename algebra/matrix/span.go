package matrix

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// growingSpan is a growing list of independent vectors over an exact field, which finds the first dependence among
// vectors that come one by one. Vectors may differ in length: missing entries are 0. Unlike the other types
// here it changes, and is not safe for concurrent use.
type growingSpan struct {
	ring    field.Ring
	prime   *field.Prime // set if the rows are words
	modulus modp.Modulus
	pivots  []int
	rows    []spanRow[field.Element]
	words   []spanRow[uint64]
}

// spanRow has a 1 at its pivot and 0 at all earlier pivots, and is a known combination of the vectors.
type spanRow[T any] struct{ entries, combination []T }

// newGrowingSpan returns the empty list over the field k.
func newGrowingSpan(k field.Ring) *growingSpan {
	s := &growingSpan{ring: k}
	s.prime, s.modulus, _ = wordField(k)
	return s
}

// Dim returns the number of vectors in the list.
func (s *growingSpan) Dim() int { return len(s.pivots) }

// Add appends v to the list if it is independent of it. Otherwise v is the combination of the list that has
// the returned coefficients.
func (s *growingSpan) Add(ctx context.Context, v []field.Element) (coeffs []field.Element, added bool, err error) {
	defer work.Catch(&err)
	coeffs, added = s.reduce(ctx, v, true)
	return coeffs, added, nil
}

// Express returns v as a combination of the list, if it is one.
func (s *growingSpan) Express(ctx context.Context, v []field.Element) (coeffs []field.Element, ok bool, err error) {
	defer work.Catch(&err)
	coeffs, independent := s.reduce(ctx, v, false)
	return coeffs, !independent, nil
}

func (s *growingSpan) reduce(ctx context.Context, v []field.Element, add bool) (coeffs []field.Element, independent bool) {
	if s.prime != nil {
		return s.reduceWords(ctx, v, add)
	}
	k := s.ring
	rest, combination := slices.Clone(v), slices.Repeat([]field.Element{k.Zero()}, s.Dim())
	for i, row := range s.rows {
		for len(rest) < len(row.entries) {
			rest = append(rest, k.Zero())
		}
		c := rest[s.pivots[i]]
		subMul(ctx, k, rest, c, row.entries)
		subMul(ctx, k, combination, c, row.combination)
	}
	pivot := leadingIndex(rest)
	if pivot < 0 {
		scale(k, combination, field.Int(k, -1))
		return combination, false
	}
	if add {
		inverse := field.Inv(k, rest[pivot])
		scale(k, rest, inverse)
		scale(k, combination, inverse)
		s.rows, s.pivots = append(s.rows, spanRow[field.Element]{rest, append(combination, inverse)}), append(s.pivots, pivot)
	}
	return nil, true
}

func (s *growingSpan) reduceWords(ctx context.Context, v []field.Element, add bool) (coeffs []field.Element, independent bool) {
	m := s.modulus
	rest, combination := (&Matrix{rows: 1, cols: len(v), entries: v}).words().Entries, make([]uint64, s.Dim())
	for i, row := range s.words {
		work.Check(ctx)
		rest = append(rest, make([]uint64, max(0, len(row.entries)-len(rest)))...)
		if c := m.Neg(rest[s.pivots[i]]); c != 0 {
			m.AddMul(rest[:len(row.entries)], row.entries, c)
			m.AddMul(combination[:i+1], row.combination, c)
		}
	}
	pivot := slices.IndexFunc(rest, func(c uint64) bool { return c != 0 })
	if pivot < 0 {
		return Build(s.ring, 1, s.Dim(), func(_, j int) field.Element { return s.prime.FromWord(m.Neg(combination[j])) }).entries, false
	}
	if add {
		inverse := m.Inv(rest[pivot])
		m.Scale(rest, rest, inverse)
		m.Scale(combination, combination, inverse)
		s.words, s.pivots = append(s.words, spanRow[uint64]{rest, append(combination, inverse)}), append(s.pivots, pivot)
	}
	return nil, true
}
