package matrix

// Hermite and Smith forms over a Euclidean ring.
//
// Rows join a Hermite form one at a time, and the form is reduced after each. Every intermediate matrix is
// then the unique form of some of the rows, so its entries stay as small as their minors (Kannan and Bachem).
// The Smith form alternates Hermite forms of the rows and of the columns until the matrix is diagonal.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// euclidean is a ring with division with remainder.
type euclidean struct {
	field.Ring
	ctx  context.Context
	quo  func(a, b field.Element) field.Element
	unit func(a field.Element) field.Element // that makes a positive or monic
}

func euclideanOf(ctx context.Context, k field.Ring) (euclidean, bool) {
	d := euclidean{Ring: k, ctx: ctx}
	switch r, ok := k.(*poly.Ring); {
	case k == field.ZZ:
		d.quo = func(a, b field.Element) field.Element { return a.(integer.Int).Div(b.(integer.Int)) }
		d.unit = func(a field.Element) field.Element { return integer.New(a.(integer.Int).Sign()) }
	case ok && r.NumVars() == 1 && r.Base().IsField() && isDomain(r):
		d.quo = func(a, b field.Element) field.Element {
			quotients, _ := work.Must2(poly.Divide(ctx, a.(*poly.Poly), b.(*poly.Poly)))
			return quotients[0]
		}
		d.unit = func(a field.Element) field.Element {
			return r.Constant(field.Inv(r.Base(), a.(*poly.Poly).LeadingCoeff()))
		}
	case k.IsField() && !isNumerical(k):
		d.quo = func(a, b field.Element) field.Element { return field.Div(k, a, b) }
		d.unit = func(a field.Element) field.Element { return field.Inv(k, a) }
	}
	return d, d.quo != nil
}

func needEuclidean(ctx context.Context, k field.Ring, what string) euclidean {
	d, ok := euclideanOf(ctx, k)
	if !ok {
		work.Failf(algebra.ErrOutOfReach, "%s needs entries in ZZ, an exact field, or polynomials in one variable over one, not in %v", what, k)
	}
	return d
}

// bezout returns the 2 × 2 matrix of determinant 1 that takes the column (a, b) to (gcd, 0).
func (d euclidean) bezout(a, b field.Element) (m [2][2]field.Element) {
	var g, s, t field.Element
	if d.Ring == field.ZZ {
		g, s, t = integer.XGCD(a.(integer.Int), b.(integer.Int))
	} else {
		x, y := []field.Element{a, d.One(), d.Zero()}, []field.Element{b, d.Zero(), d.One()}
		for ; !y[0].IsZero(); x, y = y, x {
			scale(d.Ring, y, d.unit(y[0]))
			subMul(d.ctx, d.Ring, x, d.quo(x[0], y[0]), y)
		}
		g, s, t = x[0], x[1], x[2]
	}
	return [2][2]field.Element{{s, t}, {d.Neg(d.quo(b, g)), d.quo(a, g)}}
}

// mix replaces two rows by their combinations.
func (d euclidean) mix(m [2][2]field.Element, x, y []field.Element) {
	for j := range x {
		work.Check(d.ctx)
		pair := []field.Element{x[j], y[j]}
		x[j], y[j] = dot(d.Ring, m[0][:], pair), dot(d.Ring, m[1][:], pair)
	}
}

// hermite returns the nonzero rows of the Hermite form.
func (d euclidean) hermite(a *Matrix) (form [][]field.Element) {
	var pivots []int
	for n, row := range a.Rows() {
		work.Report(d.ctx, "Hermite form", n, a.rows)
		for col := leadingIndex(row); col >= 0; col = leadingIndex(row) {
			i, found := slices.BinarySearch(pivots, col)
			if !found {
				scale(d.Ring, row, d.unit(row[col]))
				form, pivots = slices.Insert(form, i, row), slices.Insert(pivots, i, col)
				break
			}
			if subMul(d.ctx, d.Ring, row, d.quo(row[col], form[i][col]), form[i]); !row[col].IsZero() {
				d.mix(d.bezout(form[i][col], row[col]), form[i], row)
			}
		}
		for i := len(form) - 2; i >= 0; i-- {
			for j := i + 1; j < len(form); j++ {
				if col := pivots[j]; !form[i][col].IsZero() {
					subMul(d.ctx, d.Ring, form[i][col:], d.quo(form[i][col], form[j][col]), form[j][col:])
				}
			}
		}
	}
	return form
}

// transform returns the Hermite form u·a, and u·b for a matrix b of independent rows.
func (d euclidean) transform(a, b *Matrix) (form, image *Matrix) {
	both := ofRows(d.Ring, a.cols+b.cols, d.hermite(a.Augment(b)))
	return both.Submatrix(nil, interval(0, a.cols)), both.Submatrix(nil, interval(a.cols, both.cols))
}

// kernel returns the Hermite basis of the vectors v with a·v = 0.
func (d euclidean) kernel(a *Matrix) *Matrix {
	form, u := d.transform(a.Transpose(), Identity(d.Ring, a.cols))
	return u.Submatrix(slices.DeleteFunc(interval(0, u.rows), func(i int) bool { return leadingIndex(form.Row(i)) >= 0 }), nil)
}

// Hermite returns the Hermite form of a over ZZ, k[x] or a field: the echelon form of the rows whose pivots
// are positive or monic, with remainders above them.
func (a *Matrix) Hermite(ctx context.Context) (_ *Matrix, err error) {
	defer work.Catch(&err)
	if a.ring.IsField() {
		return a.Echelon(ctx)
	}
	form := ofRows(a.ring, a.cols, needEuclidean(ctx, a.ring, "a Hermite form").hermite(a))
	return form.Stack(Zero(a.ring, a.rows-form.rows, a.cols)), nil
}

// HermiteTransform returns the Hermite form and an invertible u with u·a = form.
func (a *Matrix) HermiteTransform(ctx context.Context) (form, u *Matrix, err error) {
	defer work.Catch(&err)
	form, u = needEuclidean(ctx, a.ring, "a Hermite form").transform(a, Identity(a.ring, a.rows))
	return form, u, nil
}

// Smith returns the Smith form of a over ZZ, k[x] or a field, and invertible u and v with u·a·v = form.
func (a *Matrix) Smith(ctx context.Context) (form, u, v *Matrix, err error) {
	defer work.Catch(&err)
	d := needEuclidean(ctx, a.ring, "a Smith form")
	form, u, v = a, Identity(a.ring, a.rows), Identity(a.ring, a.cols) // v is kept transposed
	for done := false; !done; done = form.IsDiagonal() {
		var rows, cols *Matrix
		form, rows = d.transform(form, Identity(a.ring, a.rows))
		form, cols = d.transform(form.Transpose(), Identity(a.ring, a.cols))
		form, u, v = form.Transpose(), rows.mul(ctx, u), cols.mul(ctx, v)
	}
	divisors := form.Diagonal()
	d.chain(divisors, func(i, j int, m [2][2]field.Element) {
		d.mix(m, u.Row(i), u.Row(j))
		d.mix([2][2]field.Element{{d.One(), d.One()}, {d.Mul(m[0][1], m[1][0]), d.Mul(m[0][0], m[1][1])}}, v.Row(i), v.Row(j))
	})
	return diagonal(a.ring, a.rows, a.cols, func(i int) field.Element { return divisors[i] }), u, v.Transpose(), nil
}

// chain replaces pairs of divisors by their gcd and lcm until each divides the next. Zeros must come last.
func (d euclidean) chain(divisors []field.Element, step func(i, j int, bezout [2][2]field.Element)) {
	for i := range divisors {
		for j := i + 1; j < len(divisors) && !divisors[j].IsZero(); j++ {
			work.Check(d.ctx)
			if _, divides := d.Div(divisors[j], divisors[i]); !divides {
				m := d.bezout(divisors[i], divisors[j])
				divisors[i], divisors[j] = d.quo(divisors[i], m[1][1]), d.Mul(divisors[j], m[1][1])
				step(i, j, m)
			}
		}
	}
}

// ElementaryDivisors returns the diagonal of the Smith form.
func (a *Matrix) ElementaryDivisors(ctx context.Context) (_ []field.Element, err error) {
	defer work.Catch(&err)
	d, form := needEuclidean(ctx, a.ring, "a Smith form"), a
	for done := false; !done; done = form.IsSquare() && form.IsDiagonal() {
		form = ofRows(a.ring, form.cols, d.hermite(form)).Transpose()
	}
	divisors := form.Diagonal()
	d.chain(divisors, func(int, int, [2][2]field.Element) {})
	return append(divisors, Zero(a.ring, 1, min(a.rows, a.cols)-len(divisors)).entries...), nil
}
