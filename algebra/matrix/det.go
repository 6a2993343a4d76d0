package matrix

import (
	"context"
	"iter"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// maxMinors bounds the number of minors that are listed or kept at once.
const maxMinors = 1 << 24

// Det returns the determinant of a square matrix.
func (a *Matrix) Det(ctx context.Context) (_ field.Element, err error) {
	defer work.Catch(&err)
	a.needSquare("a determinant")
	return a.det(ctx), nil
}

func (a *Matrix) det(ctx context.Context) field.Element {
	if k, m, ok := wordField(a.ring); ok {
		return k.FromWord(m.MatDet(ctx, a.words()))
	}
	if cleared, dens := a.clearRows(ctx); dens != nil {
		return quotient(ctx, a.ring, cleared.det(ctx), product(cleared.ring, dens))
	}
	switch {
	case a.suitsPrimes():
		return a.modularDet(ctx)
	case a.suitsExpansion(a.rows):
		return a.expand(ctx, a.rows, true)[0]
	case !isDomain(a.ring):
		return a.Neg().berkowitz(ctx)[0]
	}
	_, det := a.eliminate(ctx, false)
	return det
}

// suitsExpansion reports whether minors of a size are best found from smaller ones. That takes many products,
// but each has a small factor, whereas elimination multiplies and divides large minors.
func (a *Matrix) suitsExpansion(size int) bool {
	if _, ok := a.ring.(*poly.Ring); !ok {
		return size <= 3
	}
	used := map[int]bool{}
	for _, f := range a.entries {
		for _, v := range f.(*poly.Poly).Support() {
			used[v] = true
		}
	}
	return size <= min(4+4*len(used), 20)
}

func product(k field.Ring, factors []field.Element) field.Element {
	result := k.One()
	for _, c := range factors {
		result = k.Mul(result, c)
	}
	return result
}

// Minors returns the determinants of all square submatrices of a size, in lexicographic order of their rows
// and then of their columns.
func (a *Matrix) Minors(ctx context.Context, size int) (minors []field.Element, err error) {
	defer work.Catch(&err)
	if size < 0 {
		work.Rejectf("the size of a minor cannot be negative")
	}
	if size > min(a.rows, a.cols) {
		return nil, nil
	}
	if binomial(a.rows, size) > maxMinors/binomial(a.cols, size) {
		work.Failf(algebra.ErrTooLarge, "a %s matrix has more than %d minors of size %d", a.shape(), maxMinors, size)
	}
	if a.suitsExpansion(size) && binomial(a.cols, min(size, a.cols/2)) <= maxMinors {
		return a.expand(ctx, size, true), nil
	}
	for rows := range subsets(a.rows, size) {
		for cols := range subsets(a.cols, size) {
			work.Check(ctx)
			minors = append(minors, a.pick(rows, cols).det(ctx))
		}
	}
	return minors, nil
}

// Permanent returns the permanent of a square matrix.
func (a *Matrix) Permanent(ctx context.Context) (_ field.Element, err error) {
	defer work.Catch(&err)
	if a.needSquare("a permanent"); binomial(a.rows, a.rows/2) > maxMinors {
		work.Failf(algebra.ErrOutOfReach, "the permanent of a %s matrix needs too much memory", a.shape())
	}
	return a.expand(ctx, a.rows, false)[0], nil
}

// binomial returns n choose k, or something above maxMinors.
func binomial(n, k int) int {
	if k > n {
		return 0
	}
	count := int64(1)
	for i := 0; i < min(k, n-k) && count <= maxMinors; i++ {
		count = count * int64(n-i) / int64(i+1)
	}
	return int(min(count, maxMinors+1))
}

// subsets yields the increasing lists of size numbers below n in lexicographic order, reusing one slice.
func subsets(n, size int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for set := interval(0, size); yield(set); {
			i := size - 1
			for i >= 0 && set[i] == n-size+i {
				i--
			}
			if i < 0 {
				return
			}
			for set[i]++; i+1 < size; i++ {
				set[i+1] = set[i] + 1
			}
		}
	}
}

// expand lists minors, or permanents if signed is false, by Laplace's expansion along the last row. Those on
// the rows chosen so far are kept in a table, at the place Σ binomial(cᵢ, i+1) for the columns c₀ < c₁ < ….
func (a *Matrix) expand(ctx context.Context, size int, signed bool) (minors []field.Element) {
	k := a.ring
	place := func(cols []int, without int) (sum int) {
		for i, col := range cols {
			if i < without {
				sum += binomial(col, i+1)
			} else if i > without {
				sum += binomial(col, i)
			}
		}
		return sum
	}
	var extend func(table []field.Element, chosen, from int)
	extend = func(table []field.Element, chosen, from int) {
		if chosen == size {
			for cols := range subsets(a.cols, size) {
				minors = append(minors, table[place(cols, size)])
			}
			return
		}
		for row := from; row <= a.rows-size+chosen; row++ {
			next := make([]field.Element, binomial(a.cols, chosen+1))
			for cols := range subsets(a.cols, chosen+1) {
				sum := k.Zero()
				for i, col := range cols {
					work.Check(ctx)
					c, minor := a.At(row, col), table[place(cols, i)]
					switch {
					case isExactZero(c) || isExactZero(minor):
					case signed && (chosen+i)%2 == 1:
						sum = k.Sub(sum, k.Mul(c, minor))
					default:
						sum = k.Add(sum, k.Mul(c, minor))
					}
				}
				next[place(cols, len(cols))] = sum
			}
			extend(next, chosen+1, row+1)
		}
	}
	extend([]field.Element{k.One()}, 0, 0)
	return minors
}

// Adjugate returns the transposed matrix of cofactors of a square matrix.
func (a *Matrix) Adjugate(ctx context.Context) (_ *Matrix, err error) {
	defer work.Catch(&err)
	a.needSquare("an adjugate")
	k, n := a.ring, a.rows
	if a.suitsExpansion(n) && n > 0 {
		minors := a.expand(ctx, n-1, true)
		slices.Reverse(minors)
		return Build(k, n, n, func(i, j int) field.Element { return k.Mul(field.Int(k, 1-(i+j)%2*2), minors[j*n+i]) }), nil
	}
	if isDomain(k) {
		if det := a.det(ctx); !det.IsZero() {
			inverse := work.Must(a.Inverse(ctx))
			return inverse.Scale(work.Must(field.Into(inverse.ring, det))).Over(k)
		}
	}
	// By Cayley and Hamilton, with c the characteristic polynomial of -a, it is (c(x) - c(0))/x at -a.
	return a.Neg().Evaluate(ctx, a.Neg().charPoly(ctx)[1:])
}

// IsPositiveDefinite reports whether a symmetric matrix is, given the sign of an element of its real ring.
func (a *Matrix) IsPositiveDefinite(ctx context.Context, sign func(field.Element) int) (_ bool, err error) {
	defer work.Catch(&err)
	if !a.IsSymmetric() {
		return false, nil
	}
	k := fractionField(a.ring)
	rows := work.Must(a.Over(k)).Rows()
	for i, top := range rows {
		if sign(top[i]) <= 0 {
			return false, nil
		}
		for _, row := range rows[i+1:] {
			subMul(ctx, k, row[i+1:], field.Div(k, row[i], top[i]), top[i+1:])
		}
	}
	return true, nil
}
