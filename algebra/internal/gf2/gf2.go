// Package gf2 does linear algebra over the field of two elements, one vector at a time.
package gf2

import (
	"iter"
	"math/bits"
	"slices"
)

// Vector is a list of bits, 64 to a word, that goes on with zeros. Only its pointer methods change it.
type Vector []uint64

// Unit returns the vector with bit i alone.
func Unit(i int) (v Vector) {
	v.Flip(i)
	return v
}

// Flip changes bit i.
func (v *Vector) Flip(i int) {
	v.grow(i/64 + 1)
	(*v)[i/64] ^= 1 << (i % 64)
}

// Add adds w to v.
func (v *Vector) Add(w Vector) {
	v.grow(len(w))
	sum := (*v)[:len(w)]
	for i, word := range w {
		sum[i] ^= word
	}
}

func (v *Vector) grow(words int) {
	if len(*v) < words {
		*v = append(*v, make(Vector, words-len(*v))...)
	}
}

// Top returns the highest bit that is set, or -1 if v is zero.
func (v Vector) Top() int {
	for i, word := range slices.Backward(v) {
		if word != 0 {
			return 64*i + bits.Len64(word) - 1
		}
	}
	return -1
}

// Ones yields the bits that are set, in increasing order.
func (v Vector) Ones() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range v {
			for ; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// Combine returns the sum of the rows that v selects.
func (v Vector) Combine(rows []Vector) (sum Vector) {
	for i := range v.Ones() {
		sum.Add(rows[i])
	}
	return sum
}

// Span is a growing subspace. Its generators are the vectors that raised its rank, numbered from 0.
// The zero value is the zero subspace.
type Span struct {
	rows []row // by highest bit
	rank int
}

type row struct{ value, combination Vector }

// Rank returns the dimension.
func (s *Span) Rank() int { return s.rank }

// Reduce writes v as a combination of the generators plus a rest, which depends linearly on v and is
// zero on the span.
func (s *Span) Reduce(v Vector) (combination, rest Vector) {
	rest = slices.Clone(v)
	for i := min(rest.Top(), len(s.rows)-1); i >= 0; i-- {
		if rest[i/64]>>(i%64)&1 != 0 {
			rest.Add(s.rows[i].value)
			combination.Add(s.rows[i].combination)
		}
	}
	return combination, rest
}

// Add takes in a vector, and reports whether that raised the rank.
func (s *Span) Add(v Vector) bool {
	combination, rest := s.Reduce(v)
	top := rest.Top()
	if top < 0 {
		return false
	}
	if top >= len(s.rows) {
		s.rows = append(s.rows, make([]row, top+1-len(s.rows))...)
	}
	combination.Flip(s.rank)
	s.rows[top] = row{rest[:top/64+1], combination}
	s.rank++
	return true
}

// Pivot returns a combination of the generators whose highest bit is i, or nil if there is none.
func (s *Span) Pivot(i int) Vector {
	if i >= len(s.rows) {
		return nil
	}
	return s.rows[i].combination
}

// Kernel returns a basis of the combinations of the rows that are zero.
func Kernel(rows []Vector) (kernel []Vector) {
	var s Span
	var generators []Vector
	for i, v := range rows {
		if s.Add(v) {
			generators = append(generators, Unit(i))
			continue
		}
		combination, _ := s.Reduce(v)
		relation := combination.Combine(generators)
		relation.Flip(i)
		kernel = append(kernel, relation)
	}
	return kernel
}
