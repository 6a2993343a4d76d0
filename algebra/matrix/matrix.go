// Package matrix provides dense matrices and vectors over any [field.Ring].
//
// Each operation has a plain algorithm for every ring, and picks a quicker one where it can: machine words
// over a small prime field, and certified modular or p-adic methods over ZZ and QQ. Over real and complex
// fields every entry of a result is a ball that contains the true one, given that entries which are zero to
// the precision of the field are not pivots.
//
// Operands must have the same ring: see [Matrix.Over]. An operation with no error result panics with an
// error that wraps [algebra.ErrMismatch] if rings or shapes do not fit.
package matrix

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// MaxEntries is the largest number of entries in a matrix.
const MaxEntries = 1 << 26

// Matrix is an immutable matrix. Rows and columns count from 0. Slices that it hands out must not be changed.
type Matrix struct {
	ring       field.Ring
	rows, cols int
	entries    []field.Element     // row after row
	echelon    work.Cache[echelon] `archive:"-"`
}

// Build returns the matrix with the given entries, which must be elements of k.
func Build(k field.Ring, rows, cols int, entry func(i, j int) field.Element) *Matrix {
	if rows < 0 || cols < 0 {
		work.Rejectf("a matrix cannot have %d rows and %d columns", rows, cols)
	}
	if rows > MaxEntries || cols > MaxEntries || cols > 0 && rows > MaxEntries/cols {
		work.Failf(algebra.ErrTooLarge, "a %d × %d matrix is too large: the limit is %d entries", rows, cols, MaxEntries)
	}
	a := &Matrix{ring: k, rows: rows, cols: cols, entries: make([]field.Element, 0, rows*cols)}
	for i := range rows {
		for j := range cols {
			a.entries = append(a.entries, entry(i, j))
		}
	}
	return a
}

// New returns the matrix over k with the images of the given entries, which come row after row.
func New(k field.Ring, rows, cols int, entries []field.Element) (_ *Matrix, err error) {
	defer work.Catch(&err)
	if rows*cols != len(entries) {
		work.Failf(algebra.ErrMismatch, "a %d × %d matrix has %d entries, not %d", rows, cols, rows*cols, len(entries))
	}
	return Build(k, rows, cols, func(i, j int) field.Element { return work.Must(field.Into(k, entries[i*cols+j])) }), nil
}

// FromRows returns the matrix over k with the images of the given rows.
func FromRows[E field.Element](k field.Ring, rows [][]E) (_ *Matrix, err error) {
	defer work.Catch(&err)
	cols := 0
	for i, row := range rows {
		if cols = len(rows[0]); len(row) != cols {
			work.Failf(algebra.ErrMismatch, "the rows differ in length: row 0 has %d entries and row %d has %d", cols, i, len(row))
		}
	}
	return Build(k, len(rows), cols, func(i, j int) field.Element { return work.Must(field.Into(k, rows[i][j])) }), nil
}

func ofRows[E field.Element](k field.Ring, cols int, rows [][]E) *Matrix {
	return Build(k, len(rows), cols, func(i, j int) field.Element { return rows[i][j] })
}

// Zero returns a matrix of zeros.
func Zero(k field.Ring, rows, cols int) *Matrix { return Scalar(k, rows, cols, k.Zero()) }

// Identity returns the n × n identity matrix.
func Identity(k field.Ring, n int) *Matrix { return Scalar(k, n, n, k.One()) }

// Scalar returns the matrix with c on the diagonal and zeros elsewhere.
func Scalar(k field.Ring, rows, cols int, c field.Element) *Matrix {
	return diagonal(k, rows, cols, func(int) field.Element { return c })
}

// Diagonal returns the square matrix with the given elements of k on the diagonal.
func Diagonal(k field.Ring, entries []field.Element) *Matrix {
	return diagonal(k, len(entries), len(entries), func(i int) field.Element { return entries[i] })
}

func diagonal(k field.Ring, rows, cols int, entry func(i int) field.Element) *Matrix {
	zero := k.Zero()
	return Build(k, rows, cols, func(i, j int) field.Element {
		if i == j {
			return entry(i)
		}
		return zero
	})
}

// Ring returns the ring of the entries.
func (a *Matrix) Ring() field.Ring { return a.ring }

// NumRows returns the number of rows.
func (a *Matrix) NumRows() int { return a.rows }

// NumCols returns the number of columns.
func (a *Matrix) NumCols() int { return a.cols }

// At returns the entry in row i and column j.
func (a *Matrix) At(i, j int) field.Element { return a.Row(i)[j] }

// Entries returns the entries, row after row.
func (a *Matrix) Entries() []field.Element { return a.entries }

// Row returns row i.
func (a *Matrix) Row(i int) []field.Element { return a.entries[i*a.cols : (i+1)*a.cols : (i+1)*a.cols] }

// Column returns column j.
func (a *Matrix) Column(j int) []field.Element { return a.Submatrix(nil, []int{j}).entries }

// Rows returns a copy of the rows, which the caller may change.
func (a *Matrix) Rows() [][]field.Element {
	rows := make([][]field.Element, a.rows)
	for i := range rows {
		rows[i] = slices.Clone(a.Row(i))
	}
	return rows
}

// Transpose returns the transpose of a.
func (a *Matrix) Transpose() *Matrix {
	return Build(a.ring, a.cols, a.rows, func(i, j int) field.Element { return a.At(j, i) })
}

// Submatrix returns the entries in the listed rows and columns. A nil list stands for all.
func (a *Matrix) Submatrix(rows, cols []int) *Matrix {
	if rows == nil {
		rows = interval(0, a.rows)
	}
	if cols == nil {
		cols = interval(0, a.cols)
	}
	return a.pick(rows, cols)
}

func (a *Matrix) pick(rows, cols []int) *Matrix {
	return Build(a.ring, len(rows), len(cols), func(i, j int) field.Element { return a.At(rows[i], cols[j]) })
}

func interval(from, to int) []int {
	indices := make([]int, to-from)
	for i := range indices {
		indices[i] = from + i
	}
	return indices
}

// complement returns the numbers below n that are not in the sorted list.
func complement(n int, sorted []int) []int {
	return slices.DeleteFunc(interval(0, n), func(i int) bool {
		_, found := slices.BinarySearch(sorted, i)
		return found
	})
}

// With returns a with the entries in the listed rows and columns replaced by those of block.
func (a *Matrix) With(rows, cols []int, block *Matrix) *Matrix {
	a.needRingOf(block)
	if block.rows != len(rows) || block.cols != len(cols) {
		work.Failf(algebra.ErrMismatch, "a %s matrix cannot replace a %d × %d block", block.shape(), len(rows), len(cols))
	}
	b := &Matrix{ring: a.ring, rows: a.rows, cols: a.cols, entries: slices.Clone(a.entries)}
	for i, row := range rows {
		for j, col := range cols {
			b.Row(row)[col] = block.At(i, j)
		}
	}
	return b
}

// Stack returns a above b.
func (a *Matrix) Stack(b *Matrix) *Matrix {
	if a.needRingOf(b); a.cols != b.cols {
		work.Failf(algebra.ErrMismatch, "a %s matrix cannot stand above a %s matrix: the numbers of columns differ", a.shape(), b.shape())
	}
	return &Matrix{ring: a.ring, rows: a.rows + b.rows, cols: a.cols, entries: slices.Concat(a.entries, b.entries)}
}

// Augment returns a with b on its right.
func (a *Matrix) Augment(b *Matrix) *Matrix {
	if a.needRingOf(b); a.rows != b.rows {
		work.Failf(algebra.ErrMismatch, "a %s matrix cannot stand beside a %s matrix: the numbers of rows differ", a.shape(), b.shape())
	}
	return Build(a.ring, a.rows, a.cols+b.cols, func(i, j int) field.Element {
		if j < a.cols {
			return a.At(i, j)
		}
		return b.At(i, j-a.cols)
	})
}

// DirectSum returns the block diagonal matrix of a and b.
func (a *Matrix) DirectSum(b *Matrix) *Matrix {
	return a.Augment(Zero(a.ring, a.rows, b.cols)).Stack(Zero(b.ring, b.rows, a.cols).Augment(b))
}

// Map returns the matrix over k of the images of the entries.
func (a *Matrix) Map(k field.Ring, image func(field.Element) field.Element) *Matrix {
	return Build(k, a.rows, a.cols, func(i, j int) field.Element { return image(a.At(i, j)) })
}

// Over returns a with its entries moved into k.
func (a *Matrix) Over(k field.Ring) (*Matrix, error) {
	if k.Same(a.ring) {
		return a, nil
	}
	return New(k, a.rows, a.cols, a.entries)
}

// Equal reports whether a and b have the same shape and entries.
func (a *Matrix) Equal(b *Matrix) bool {
	a.needRingOf(b)
	return a.rows == b.rows && a.cols == b.cols && slices.EqualFunc(a.entries, b.entries, a.ring.Equal)
}

// IsZero reports whether all entries are zero.
func (a *Matrix) IsZero() bool { return leadingIndex(a.entries) < 0 }

// IsSquare reports whether a has as many rows as columns.
func (a *Matrix) IsSquare() bool { return a.rows == a.cols }

// IsSymmetric reports whether a is its own transpose.
func (a *Matrix) IsSymmetric() bool { return a.Equal(a.Transpose()) }

// IsDiagonal reports whether all entries off the diagonal are zero.
func (a *Matrix) IsDiagonal() bool {
	return a.Equal(diagonal(a.ring, a.rows, a.cols, func(i int) field.Element { return a.At(i, i) }))
}

// Diagonal returns the entries on the diagonal.
func (a *Matrix) Diagonal() []field.Element {
	return Build(a.ring, 1, min(a.rows, a.cols), func(_, j int) field.Element { return a.At(j, j) }).entries
}

func leadingIndex(row []field.Element) int {
	return slices.IndexFunc(row, func(c field.Element) bool { return !c.IsZero() })
}

// String writes the call that makes a.
func (a *Matrix) String() string {
	if len(a.entries) == 0 {
		return fmt.Sprintf("matrix(%v, %d, %d)", a.ring, a.rows, a.cols)
	}
	rows := make([]string, a.rows)
	for i := range rows {
		rows[i] = "[" + join(a.Row(i)) + "]"
	}
	return fmt.Sprintf("matrix(%v, [%s])", a.ring, strings.Join(rows, ", "))
}

func join(entries []field.Element) string {
	texts := make([]string, len(entries))
	for i, c := range entries {
		texts[i] = c.String()
	}
	return strings.Join(texts, ", ")
}

func (a *Matrix) shape() string { return fmt.Sprintf("%d × %d", a.rows, a.cols) }

func (a *Matrix) needRingOf(b *Matrix) {
	if !a.ring.Same(b.ring) {
		work.Failf(algebra.ErrMismatch, "one matrix is over %v and the other over %v", a.ring, b.ring)
	}
}

func (a *Matrix) needSquare(what string) {
	if !a.IsSquare() {
		work.Failf(algebra.ErrMismatch, "only a square matrix has %s, and this one is %s", what, a.shape())
	}
}
