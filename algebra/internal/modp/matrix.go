package modp

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Matrix is a dense matrix, stored row after row. No function changes a Matrix that it is given.
type Matrix struct {
	Rows, Cols int
	Entries    []uint64
}

// NewMatrix returns a matrix of zeros.
func NewMatrix(rows, cols int) Matrix { return Matrix{rows, cols, make([]uint64, rows*cols)} }

// Identity returns the n×n identity matrix.
func Identity(n int) Matrix {
	a := NewMatrix(n, n)
	for i := range n {
		a.Row(i)[i] = 1
	}
	return a
}

// Row returns row i, which shares memory with a.
func (a Matrix) Row(i int) []uint64 { return a.Entries[i*a.Cols : (i+1)*a.Cols : (i+1)*a.Cols] }

// Transpose returns the transpose of a.
func (a Matrix) Transpose() Matrix {
	t := NewMatrix(a.Cols, a.Rows)
	for i := range a.Rows {
		for j, c := range a.Row(i) {
			t.Entries[j*a.Rows+i] = c
		}
	}
	return t
}

// MatVec returns a·v.
func (m Modulus) MatVec(a Matrix, v []uint64) []uint64 {
	w := make([]uint64, a.Rows)
	for i := range w {
		w[i] = m.Dot(a.Row(i), v)
	}
	return w
}

// MatMul returns a·b.
func (m Modulus) MatMul(ctx context.Context, a, b Matrix) Matrix {
	return m.mulTransposed(ctx, a, b.Transpose())
}

// mulTransposed returns a times the transpose of b.
func (m Modulus) mulTransposed(ctx context.Context, a, b Matrix) Matrix {
	const band = 16 // rows of b that stay in the cache while all those of a go by
	c := NewMatrix(a.Rows, b.Rows)
	work.Spread(ctx, (b.Rows+band-1)/band, band*len(a.Entries), func(k int) {
		for i := range a.Rows {
			in, out := a.Row(i), c.Row(i)
			for j := k * band; j < min(b.Rows, (k+1)*band); j++ {
				out[j] = m.Dot(in, b.Row(j))
			}
		}
	})
	return c
}

// elimination is Gaussian elimination in Crout's order, in which every entry is finished by one dot
// product. With its rows permuted the matrix is lower·upper, where upper is in echelon form with pivots 1.
type elimination struct {
	pivots  []int      // the column of each pivot
	columns Matrix     // the transpose of upper
	lower   [][]uint64 // by rows
	det     uint64     // the product of the diagonal of lower, with the sign of the permutation
}

func (m Modulus) eliminate(ctx context.Context, a Matrix) elimination {
	size := min(a.Rows, a.Cols)
	e := elimination{columns: NewMatrix(a.Cols, size), lower: make([][]uint64, a.Rows), det: 1}
	rows, store := make([][]uint64, a.Rows), NewMatrix(a.Rows, size)
	for i := range rows {
		rows[i], e.lower[i] = a.Row(i), store.Row(i)
	}
	for j := 0; j < a.Cols && len(e.pivots) < size; j++ {
		work.Check(ctx)
		r, pivot := len(e.pivots), -1
		above := e.columns.Row(j)[:r]
		for i := r; i < a.Rows; i++ {
			e.lower[i][r] = m.Sub(rows[i][j], m.Dot(above, e.lower[i]))
			if pivot < 0 && e.lower[i][r] != 0 {
				pivot = i
			}
		}
		if pivot < 0 {
			continue
		}
		if pivot != r {
			rows[r], rows[pivot] = rows[pivot], rows[r]
			e.lower[r], e.lower[pivot] = e.lower[pivot], e.lower[r]
			e.det = m.Neg(e.det)
		}
		e.det = m.Mul(e.det, e.lower[r][r])
		e.pivots = append(e.pivots, j)
		inverse := m.Multiplier(m.Inv(e.lower[r][r]))
		for k := j; k < a.Cols; k++ {
			column := e.columns.Row(k)
			column[r] = m.MulBy(m.Sub(rows[r][k], m.Dot(e.lower[r][:r], column)), inverse)
		}
	}
	return e
}

// MatRank returns the rank of a.
func (m Modulus) MatRank(ctx context.Context, a Matrix) int { return len(m.MatPivots(ctx, a)) }

// MatPivots returns the indices of the columns of a that do not depend on those before them.
func (m Modulus) MatPivots(ctx context.Context, a Matrix) []int { return m.eliminate(ctx, a).pivots }

// MatDet returns the determinant of the square matrix a.
func (m Modulus) MatDet(ctx context.Context, a Matrix) uint64 {
	if e := m.eliminate(ctx, a); len(e.pivots) == a.Rows {
		return e.det
	}
	return 0
}

// MatEchelon returns the reduced row echelon form of a, with the shape of a, and its pivot columns.
func (m Modulus) MatEchelon(ctx context.Context, a Matrix) (Matrix, []int) {
	e := m.eliminate(ctx, a)
	rank := len(e.pivots)
	triangle := NewMatrix(rank, rank)
	for k, j := range e.pivots {
		for i, c := range e.columns.Row(j)[:k] {
			triangle.Row(i)[k] = c
		}
	}
	reduced := NewMatrix(a.Rows, a.Cols)
	work.Spread(ctx, a.Cols, rank*rank/2, func(j int) {
		before, isPivot := slices.BinarySearch(e.pivots, j)
		if isPivot {
			reduced.Row(before)[j] = 1
			return
		}
		column := e.columns.Row(j)[:before]
		for i := before - 1; i >= 0; i-- {
			column[i] = m.Sub(column[i], m.Dot(column[i+1:], triangle.Row(i)[i+1:]))
			reduced.Row(i)[j] = column[i]
		}
	})
	return reduced, e.pivots
}

// MatKernel returns a basis, as rows, of the vectors v with a·v = 0. There is a row for each column of a
// without a pivot, which has 1 there and 0 at the other such columns.
func (m Modulus) MatKernel(ctx context.Context, a Matrix) Matrix {
	reduced, pivots := m.MatEchelon(ctx, a)
	kernel := NewMatrix(a.Cols-len(pivots), a.Cols)
	for j := range a.Cols {
		if before, isPivot := slices.BinarySearch(pivots, j); !isPivot {
			v := kernel.Row(j - before)
			v[j] = 1
			for i, pivot := range pivots[:before] {
				v[pivot] = m.Neg(reduced.Row(i)[j])
			}
		}
	}
	return kernel
}

// MatSolve returns the x with a·x = b whose free unknowns are 0, and whether there is one.
func (m Modulus) MatSolve(ctx context.Context, a, b Matrix) (Matrix, bool) {
	both := NewMatrix(a.Rows, a.Cols+b.Cols)
	for i := range a.Rows {
		copy(both.Row(i), a.Row(i))
		copy(both.Row(i)[a.Cols:], b.Row(i))
	}
	reduced, pivots := m.MatEchelon(ctx, both)
	x := NewMatrix(a.Cols, b.Cols)
	for i, j := range pivots {
		if j >= a.Cols {
			return Matrix{}, false
		}
		copy(x.Row(j), reduced.Row(i)[a.Cols:])
	}
	return x, true
}

// MatInverse returns the inverse of the square matrix a, and whether there is one.
func (m Modulus) MatInverse(ctx context.Context, a Matrix) (Matrix, bool) {
	return m.MatSolve(ctx, a, Identity(a.Rows))
}

// MatCharPoly returns det(x - a) for a square matrix a.
//
// It follows v, a·v, a²·v, … until a term depends on the earlier ones. The relation is the characteristic
// polynomial of a on their span. Then it starts from a new v and works modulo that span, and so on.
func (m Modulus) MatCharPoly(ctx context.Context, a Matrix) Poly {
	n := a.Rows
	basis := NewMatrix(n, n) // by columns; each vector has 1 at its own pivot and 0 at the earlier ones
	isPivot, pivots := make([]bool, n), []int(nil)
	result := Poly{1}
	for len(pivots) < n {
		first, v := len(pivots), make([]uint64, n)
		v[slices.Index(isPivot, false)] = 1
		// Column k of history is the polynomial in a that gives basis vector first+k, and f gives v.
		history, f := [][]uint64{}, []uint64{1}
		for {
			work.Check(ctx)
			c := make([]uint64, len(pivots))
			for k, i := range pivots {
				c[k] = m.Sub(v[i], m.Dot(c[:k], basis.Row(i)))
				v[i] = 0
			}
			pivot := -1
			for i := range v {
				if !isPivot[i] {
					if v[i] = m.Sub(v[i], m.Dot(c, basis.Row(i))); v[i] != 0 {
						pivot = i
					}
				}
			}
			for k, row := range history {
				f[k] = m.Sub(f[k], m.Dot(row, c[first+k:]))
			}
			if pivot < 0 {
				break
			}
			inverse := m.Inv(v[pivot])
			m.Scale(v, v, inverse)
			m.Scale(f, f, inverse)
			for i, x := range v {
				basis.Row(i)[len(pivots)] = x
			}
			history = append(history, nil) // row k starts at column k
			for k, x := range f {
				history[k] = append(history[k], x)
			}
			isPivot[pivot], pivots = true, append(pivots, pivot)
			v, f = m.MatVec(a, v), Poly(f).Shift(1)
		}
		result = m.PolyMul(result, m.PolyMonic(f))
	}
	return result
}
