package hilbert

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// IdealOfPoints returns the ideal of the polynomials of r that vanish at the given affine points, in any
// number of variables. It is the method of Buchberger and Möller, a degree at a time: a monomial whose
// values depend on those of smaller ones leads a generator, and any other is standard.
func IdealOfPoints(ctx context.Context, r *poly.Ring, points [][]field.Element) (_ *ideal.Ideal, err error) {
	defer work.Catch(&err)
	k, n := r.Base(), r.NumVars()
	if !k.IsField() {
		work.Rejectf("the ideal of points needs coefficients in a field, not in %v", k)
	}
	for _, point := range points {
		if len(point) != n {
			work.Failf(algebra.ErrMismatch, "a point for %v has %d coordinates, not %d", r, n, len(point))
		}
	}
	if len(points) == 0 {
		return ideal.New(r, r.Int(1)), nil
	}
	coordinates, order := work.Must(matrix.FromRows(k, points)), monomial.NewOrder(monomial.DegRevLex, n)
	var (
		standard []monomial.Monomial
		gens     []*poly.Poly
	)
	for candidates := []monomial.Monomial{monomial.One(n)}; len(candidates) > 0; {
		columns, known := slices.Concat(standard, candidates), len(standard)
		echelon := work.Must(matrix.Build(k, len(points), len(columns), func(i, j int) field.Element {
			work.Check(ctx)
			value := k.One()
			for _, v := range columns[j].Support() {
				value = k.Mul(value, field.PowInt(k, coordinates.At(i, v), int(columns[j][v])))
			}
			return value
		}).Echelon(ctx))
		for j, m := range candidates {
			if row := len(standard); row < len(points) && !echelon.At(row, known+j).IsZero() {
				standard = append(standard, m)
			} else {
				gens = append(gens, combination(r, m, standard, echelon.Column(known+j)))
			}
		}
		candidates = nextDegree(standard[known:])
		slices.SortFunc(candidates, order.Compare)
	}
	slices.Reverse(gens)
	return ideal.New(r, gens...), nil
}

// nextDegree returns the monomials whose divisors of one degree less are all among the given ones.
func nextDegree(monomials []monomial.Monomial) (next []monomial.Monomial) {
	divisors := map[string]int{}
	for _, m := range monomials {
		for v := range m {
			multiple := m.With(v, int(m[v])+1)
			if divisors[multiple.Key()]++; divisors[multiple.Key()] == len(multiple.Support()) {
				next = append(next, multiple)
			}
		}
	}
	return next
}
