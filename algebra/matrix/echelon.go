package matrix

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
)

// echelon is a reduced row echelon form, as form/den without its zero rows. The entries of form lie in the
// ring of the matrix, or in the ring of numerators if that is a field of fractions.
type echelon struct {
	form   *Matrix
	den    field.Element
	pivots []int
}

func (a *Matrix) reduced(ctx context.Context) echelon {
	return a.echelon.Get(func() echelon {
		if k, m, ok := wordField(a.ring); ok {
			form, pivots := m.MatEchelon(ctx, a.words())
			form.Rows = len(pivots)
			return echelon{fromWords(k, form), k.One(), pivots}
		}
		if cleared, dens := a.clearRows(ctx); dens != nil {
			return cleared.reduced(ctx)
		}
		if a.suitsPrimes() {
			return a.modularEchelon(ctx)
		}
		e, _ := a.eliminate(ctx, true)
		return e
	})
}

// over returns the echelon form over a field k that contains the ring of e.
func (e echelon) over(ctx context.Context, k field.Ring) *Matrix {
	return e.form.divided(ctx, k, e.den)
}

// eliminate does Gaussian elimination, above the pivots too if full is set, and returns the determinant as
// well if a is square. Over a ring that is not a field it is Bareiss's form, in which every entry is a minor
// of a, so that the division by the previous pivot is exact.
func (a *Matrix) eliminate(ctx context.Context, full bool) (e echelon, det field.Element) {
	k := a.ring
	if !isDomain(k) {
		work.Failf(algebra.ErrOutOfReach, "row reduction needs a field or an exact ring without zero divisors, and %v is not known to be one", k)
	}
	rows, den, det, pivots := a.Rows(), k.One(), k.One(), []int{}
	for col := 0; col < a.cols && len(pivots) < a.rows; col++ {
		work.Report(ctx, "row reduction", col, a.cols)
		r := len(pivots)
		best := choosePivot(rows[r:], col)
		if best < 0 {
			if !full {
				return e, singularDet(k, det, rows[r:], col)
			}
			for _, row := range rows[r:] {
				if !row[col].IsZero() {
					work.Failf(algebra.ErrOutOfReach, "too few digits are right to find a pivot: start from a field of higher precision")
				}
				row[col] = k.Zero()
			}
			continue
		}
		if best > 0 {
			rows[r], rows[r+best], det = rows[r+best], rows[r], k.Neg(det)
		}
		top, pivot := rows[r], rows[r][col]
		if k.IsField() {
			scale(k, top[col+1:], field.Inv(k, pivot))
			top[col], det = k.One(), k.Mul(det, pivot)
		}
		for i, row := range rows {
			if i == r || i < r && !full {
				continue
			}
			c := row[col]
			if row[col] = k.Zero(); k.IsField() {
				subMul(ctx, k, row[col+1:], c, top[col+1:])
				continue
			}
			scale(k, row, pivot)
			subMul(ctx, k, row[col+1:], c, top[col+1:])
			for j := range row {
				if work.Check(ctx); !row[j].IsZero() && r > 0 {
					row[j] = field.Div(k, row[j], den)
				}
			}
		}
		den, pivots = top[col], append(pivots, col)
	}
	return echelon{ofRows(k, a.cols, rows[:len(pivots)]), den, pivots}, k.Mul(det, den)
}

// choosePivot returns the row whose entry in a column is the largest ball, or else the shortest polynomial,
// or -1 if none is certainly nonzero.
func choosePivot(rows [][]field.Element, col int) int {
	best, bestMerit := -1, 0.0
	for i, row := range rows {
		var merit float64
		if z, ok := asBall(row[col]); ok {
			if z.ContainsZero() {
				continue
			}
			merit = z.Log2()
		} else if row[col].IsZero() {
			continue
		} else if f, ok := row[col].(interface{ Len() int }); ok {
			merit = -float64(f.Len())
		}
		if best < 0 || merit > bestMerit {
			best, bestMerit = i, merit
		}
	}
	return best
}

// singularDet returns factor times the determinant of the rows from a column on, where that column has no
// pivot. That is 0, or for balls within Hadamard's bound of it.
func singularDet(k field.Ring, factor field.Element, rows [][]field.Element, from int) field.Element {
	bound, ok := asBall(factor)
	if !ok {
		return k.Zero()
	}
	for col := from; col < len(rows[0]); col++ {
		var length real.Ball
		for _, row := range rows {
			z, _ := asBall(row[col])
			length = length.Add(z.Abs().Max())
		}
		bound = bound.Scale(length)
	}
	if zero, ok := k.Zero().(real.Ball); ok {
		return zero.AddError(bound.Abs())
	}
	return k.Zero().(real.Complex).AddError(bound.Abs())
}

// Echelon returns the reduced row echelon form of a, over the field of fractions of its ring.
func (a *Matrix) Echelon(ctx context.Context) (_ *Matrix, err error) {
	defer work.Catch(&err)
	form := a.reduced(ctx).over(ctx, fractionField(a.ring))
	return form.Stack(Zero(form.ring, a.rows-form.rows, a.cols)), nil
}

// Pivots returns the columns that do not depend on those before them.
func (a *Matrix) Pivots(ctx context.Context) (_ []int, err error) {
	defer work.Catch(&err)
	return a.reduced(ctx).pivots, nil
}

// Rank returns the rank of a over the field of fractions of its ring.
func (a *Matrix) Rank(ctx context.Context) (_ int, err error) {
	defer work.Catch(&err)
	if _, m, ok := wordField(a.ring); ok {
		return m.MatRank(ctx, a.words()), nil
	}
	// A tall matrix of full rank has the identity for its echelon form, which costs least.
	if _, known := a.echelon.Peek(); !known && a.rows < a.cols {
		a = a.Transpose()
	}
	return len(a.reduced(ctx).pivots), nil
}

// Kernel returns a basis, as rows, of the vectors v with a·v = 0. Over a field the basis is in reduced
// echelon form, and over ZZ and k[x] in Hermite form. Over other domains it is a basis over the field of
// fractions, with entries in the ring; it may not generate all the relations.
func (a *Matrix) Kernel(ctx context.Context) (_ *Matrix, err error) {
	defer work.Catch(&err)
	// With the columns reversed, the basis that has a 1 for each free unknown is in echelon form.
	backwards := func(b *Matrix) *Matrix {
		entries := slices.Clone(b.entries)
		slices.Reverse(entries)
		return &Matrix{ring: b.ring, rows: b.rows, cols: b.cols, entries: entries}
	}
	e := backwards(a).reduced(ctx)
	basis := backwards(e.kernel())
	if a.ring.IsField() {
		return basis.divided(ctx, a.ring, e.den), nil
	}
	if d, ok := euclideanOf(ctx, a.ring); ok && basis.rows > 0 {
		return d.kernel(a), nil
	}
	return basis.primitiveRows(ctx), nil
}

// PivotKernel returns the basis of the kernel, over the field of fractions, in which each vector has a 1 in
// one column that is no pivot and 0 in the others.
func (a *Matrix) PivotKernel(ctx context.Context) (_ *Matrix, err error) {
	defer work.Catch(&err)
	e := a.reduced(ctx)
	return e.kernel().divided(ctx, fractionField(a.ring), e.den), nil
}

// kernel returns den times the basis of [Matrix.PivotKernel].
func (e echelon) kernel() *Matrix {
	k, free := e.form.ring, complement(e.form.cols, e.pivots)
	basis := Zero(k, len(free), e.form.cols)
	for i, col := range free {
		basis.Row(i)[col] = e.den
		for r, pivot := range e.pivots {
			basis.Row(i)[pivot] = k.Neg(e.form.At(r, col))
		}
	}
	return basis
}

// RowSpace returns the basis of the span of the rows that is in echelon form, or over ZZ and k[x] in Hermite form.
func (a *Matrix) RowSpace(ctx context.Context) (_ *Matrix, err error) {
	defer work.Catch(&err)
	if a.ring.IsField() {
		return a.reduced(ctx).over(ctx, a.ring), nil
	}
	return ofRows(a.ring, a.cols, needEuclidean(ctx, a.ring, "a basis of the rows").hermite(a)), nil
}

// Solve returns the x with a·x = b whose free unknowns are 0, over the field of fractions, and whether there
// is one.
func (a *Matrix) Solve(ctx context.Context, b *Matrix) (x *Matrix, ok bool, err error) {
	defer work.Catch(&err)
	if a.rows != b.rows {
		work.Failf(algebra.ErrMismatch, "the matrix gives %d equations, but the right side has %d", a.rows, b.rows)
	}
	if !isDomain(a.ring) && a.IsSquare() {
		return work.Must(a.Inverse(ctx)).mul(ctx, b), true, nil
	}
	e := a.Augment(b).reduced(ctx)
	if len(e.pivots) > 0 && slices.Max(e.pivots) >= a.cols {
		return nil, false, nil
	}
	k := fractionField(a.ring)
	values := e.form.Submatrix(nil, interval(a.cols, a.cols+b.cols)).divided(ctx, k, e.den)
	return Zero(k, a.cols, b.cols).With(e.pivots, interval(0, b.cols), values), true, nil
}

// Inverse returns the inverse of a square matrix. It is over the field of fractions if the ring has one.
func (a *Matrix) Inverse(ctx context.Context) (_ *Matrix, err error) {
	defer work.Catch(&err)
	a.needSquare("an inverse")
	if !isDomain(a.ring) {
		det := a.det(ctx)
		unit, ok := a.ring.Div(a.ring.One(), det)
		if !ok {
			work.Failf(algebra.ErrDivisionByZero, "the matrix has no inverse: its determinant %v is not a unit in %v", det, a.ring)
		}
		return work.Must(a.Adjugate(ctx)).Scale(unit), nil
	}
	const singular = "the matrix is singular, so it has no inverse"
	if k, m, ok := wordField(a.ring); ok {
		inverse, ok := m.MatInverse(ctx, a.words())
		if !ok {
			work.Failf(algebra.ErrDivisionByZero, singular)
		}
		return fromWords(k, inverse), nil
	}
	inverse, ok := work.Must2(a.Solve(ctx, Identity(a.ring, a.rows)))
	if !ok {
		work.Failf(algebra.ErrDivisionByZero, singular)
	}
	return inverse, nil
}
