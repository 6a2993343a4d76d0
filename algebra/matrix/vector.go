package matrix

import (
	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Vector is an immutable vector, which serves as a row or as a column. Its arithmetic is that of [Vector.Row].
type Vector struct{ row *Matrix }

// NewVector returns the vector over k of the images of the entries.
func NewVector(k field.Ring, entries []field.Element) (Vector, error) {
	row, err := New(k, 1, len(entries), entries)
	return Vector{row}, err
}

// Vector returns the entries of a, row after row, as a vector.
func (a *Matrix) Vector() Vector {
	return Vector{&Matrix{ring: a.ring, rows: 1, cols: len(a.entries), entries: a.entries}}
}

// RowVector returns row i.
func (a *Matrix) RowVector(i int) Vector {
	return Vector{&Matrix{ring: a.ring, rows: 1, cols: a.cols, entries: a.Row(i)}}
}

// RowVectors returns the rows of a.
func (a *Matrix) RowVectors() []Vector {
	rows := make([]Vector, a.rows)
	for i := range rows {
		rows[i] = a.RowVector(i)
	}
	return rows
}

// Ring returns the ring of the entries.
func (v Vector) Ring() field.Ring { return v.row.ring }

// Len returns the number of entries.
func (v Vector) Len() int { return v.row.cols }

// Entries returns the entries, which must not be changed.
func (v Vector) Entries() []field.Element { return v.row.entries }

// Row returns v as a matrix of one row.
func (v Vector) Row() *Matrix { return v.row }

// Column returns v as a matrix of one column.
func (v Vector) Column() *Matrix { return v.row.Transpose() }

// Dot returns the sum of the products of the entries of v and w.
func (v Vector) Dot(w Vector) field.Element {
	if v.row.needRingOf(w.row); v.Len() != w.Len() {
		work.Failf(algebra.ErrMismatch, "vectors of lengths %d and %d have no dot product", v.Len(), w.Len())
	}
	return dot(v.Ring(), v.Entries(), w.Entries())
}

// Cross returns the cross product of two vectors of length 3.
func (v Vector) Cross(w Vector) Vector {
	if v.row.needRingOf(w.row); v.Len() != 3 || w.Len() != 3 {
		work.Failf(algebra.ErrMismatch, "a cross product needs two vectors of length 3, not %d and %d", v.Len(), w.Len())
	}
	k, x, y := v.Ring(), v.Entries(), w.Entries()
	return Vector{Build(k, 1, 3, func(_, j int) field.Element {
		return k.Sub(k.Mul(x[(j+1)%3], y[(j+2)%3]), k.Mul(x[(j+2)%3], y[(j+1)%3]))
	})}
}

// String writes the entries in round brackets.
func (v Vector) String() string { return "(" + join(v.Entries()) + ")" }
