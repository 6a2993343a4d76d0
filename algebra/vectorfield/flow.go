package vectorfield

import (
	"context"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// flow expands the trajectory through a point as a power series in time. Its scalars are either elements
// of a field or words modulo a prime.
type flow[T any] struct {
	zero, one T
	dot       func(u, v []T) T // over the length of u
	divide    func(c T, n int) T

	monomials []monomial.Monomial
	a, b      []T // coefficients on the monomials
}

// load sets the vector field, and the degree up to which monomials are expanded.
func (f *flow[T]) load(d *Field, degree int, scalar func(field.Element) T) {
	f.monomials = monomialsUpTo(max(degree, d.Degree(), 1))
	coefficients := func(g *poly.Poly) []T {
		coeffs := make([]T, len(monomialsUpTo(d.Degree())))
		for i := range coeffs {
			coeffs[i] = scalar(g.CoeffOf(f.monomials[i]))
		}
		return coeffs
	}
	f.a, f.b = coefficients(d.a), coefficients(d.b)
}

// series returns rows[k][j], the coefficient of tᵏ in monomial j along the trajectory from (x, y), for k < order.
func (f *flow[T]) series(ctx context.Context, x, y T, order int) (rows [][]T) {
	columns := make([][]T, len(f.monomials))
	// The series of the two variables are kept backwards, which makes each product a dot product.
	backwards := [2][]T{make([]T, order), make([]T, order)}
	for k := range order {
		work.Check(ctx)
		at, row := order-1-k, make([]T, len(f.monomials))
		if k == 0 {
			row[0], backwards[0][at], backwards[1][at] = f.one, x, y
		} else {
			row[0], backwards[0][at], backwards[1][at] = f.zero, f.divide(f.dot(f.a, rows[k-1]), k), f.divide(f.dot(f.b, rows[k-1]), k)
		}
		for j, m := range f.monomials {
			if degree := m.Degree(); m[0] > 0 {
				row[j] = f.dot(columns[j-degree-1], backwards[0][at:])
			} else if j > 0 {
				row[j] = f.dot(columns[j-degree], backwards[1][at:])
			}
			columns[j] = append(columns[j], row[j])
		}
		rows = append(rows, row)
	}
	return rows
}

// exactFlow works in a field k that holds the coefficients of d.
func exactFlow(d *Field, degree int, k field.Ring) *flow[field.Element] {
	f := &flow[field.Element]{
		zero: k.Zero(), one: k.One(),
		divide: func(c field.Element, n int) field.Element { return field.Div(k, c, field.Int(k, n)) },
		dot: func(u, v []field.Element) field.Element {
			sum := k.Zero()
			for i, c := range u {
				if !c.IsZero() && !v[i].IsZero() {
					sum = k.Add(sum, k.Mul(c, v[i]))
				}
			}
			return sum
		},
	}
	f.load(d, degree, func(c field.Element) field.Element { return work.Must(field.Into(k, c)) })
	return f
}
