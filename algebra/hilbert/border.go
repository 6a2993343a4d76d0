package hilbert

import (
	"context"
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Coordinates returns the coordinates of a in the chart of p: the matrix c for which border monomial i is
// congruent to the sum of c[i][j] times staircase monomial j. It is an error if the chart misses a.
func Coordinates(ctx context.Context, a *ideal.Ideal, p Partition) (_ *matrix.Matrix, err error) {
	defer work.Catch(&err)
	p.check()
	n, staircase, border := colength(ctx, a), p.Staircase(), p.Border()
	if p.Size() != n {
		work.Rejectf("the partition %v has size %d, but the ideal has colength %d", p, p.Size(), n)
	}
	r := a.Ring()
	// Once the staircase is a basis, the echelon form holds each later column in terms of it.
	echelon := work.Must(normalForms(ctx, a, slices.Concat(staircase, border)).Transpose().Echelon(ctx))
	for j, m := range staircase {
		if echelon.At(j, j).IsZero() {
			relation := combination(r, m, staircase[:j], echelon.Column(j))
			work.Rejectf("the chart of %v misses the ideal, which holds %v, a combination of monomials of the staircase", p, relation)
		}
	}
	return matrix.Build(r.Base(), len(border), n, func(i, j int) field.Element { return echelon.At(j, n+i) }), nil
}

// combination returns lead - Σ coeffs[j]·others[j].
func combination(r *poly.Ring, lead monomial.Monomial, others []monomial.Monomial, coeffs []field.Element) *poly.Poly {
	terms := r.NewBuilder(len(others) + 1)
	terms.Add(r.Base().One(), lead)
	for j, m := range others {
		terms.Add(r.Base().Neg(coeffs[j]), m)
	}
	return terms.Poly()
}

// BorderBasis returns, for each monomial of the border of p, the element of a that is that monomial less
// a combination of the staircase.
func BorderBasis(ctx context.Context, a *ideal.Ideal, p Partition) (basis []*poly.Poly, err error) {
	defer work.Catch(&err)
	c, staircase := work.Must(Coordinates(ctx, a, p)), p.Staircase()
	for i, m := range p.Border() {
		basis = append(basis, combination(a.Ring(), m, staircase, c.Row(i)))
	}
	return basis, nil
}

// MultiplicationMatrices returns the matrices of multiplication by x and by y on the quotient by a. Column
// j holds the coordinates, on the staircase of p, of the variable times staircase monomial j.
func MultiplicationMatrices(ctx context.Context, a *ideal.Ideal, p Partition) (byX, byY *matrix.Matrix, err error) {
	defer work.Catch(&err)
	c := work.Must(Coordinates(ctx, a, p))
	return multiplication(p, c, planar(1, 0)), multiplication(p, c, planar(0, 1)), nil
}

func multiplication(p Partition, coordinates *matrix.Matrix, variable monomial.Monomial) *matrix.Matrix {
	k, staircase, border := coordinates.Ring(), p.Staircase(), p.Border()
	columns := make([][]field.Element, len(staircase))
	for j, m := range staircase {
		if at := indexOf(border, m.Mul(variable)); at >= 0 {
			columns[j] = coordinates.Row(at)
		} else {
			columns[j] = slices.Repeat([]field.Element{k.Zero()}, len(staircase))
			columns[j][indexOf(staircase, m.Mul(variable))] = k.One()
		}
	}
	return matrix.Build(k, len(staircase), len(staircase), func(i, j int) field.Element { return columns[j][i] })
}

// Equations returns the ideal of the chart of p over the field k: the multiplication matrices commute.
// The variable c_i_j is entry (i, j) of [Coordinates], and the variables come row by row.
func Equations(ctx context.Context, k field.Ring, p Partition) (_ *ideal.Ideal, err error) {
	defer work.Catch(&err)
	const mostVariables = 1000
	p.check()
	n, rows := p.Size(), len(p.Border())
	if n*rows > mostVariables {
		work.Failf(algebra.ErrTooLarge, "the chart of %v has %d coordinates; the limit is %d", p, n*rows, mostVariables)
	}
	names := make([]string, n*rows)
	for v := range names {
		names[v] = fmt.Sprintf("c_%d_%d", v/n, v%n)
	}
	r := poly.Over(k, names...)
	generic := matrix.Build(r, rows, n, func(i, j int) field.Element { return r.Var(i*n + j) })
	byX, byY := multiplication(p, generic, planar(1, 0)), multiplication(p, generic, planar(0, 1))
	var equations []*poly.Poly
	for _, entry := range work.Must(byX.Mul(ctx, byY)).Sub(work.Must(byY.Mul(ctx, byX))).Entries() {
		if !entry.IsZero() {
			equations = append(equations, entry.(*poly.Poly))
		}
	}
	return ideal.New(r, equations...), nil
}
