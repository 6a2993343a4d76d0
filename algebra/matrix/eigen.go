package matrix

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/real"
)

// Eigenvalues returns the roots of the characteristic polynomial in the field of fractions of the ring. With
// extend it returns them all: those that are not in that field lie in QQbar, a complex field or a splitting field.
func (a *Matrix) Eigenvalues(ctx context.Context, extend bool) (values []factor.Root, err error) {
	defer work.Catch(&err)
	a.needSquare("eigenvalues")
	k := fractionField(a.ring)
	f := work.Must(NewVector(k, a.charPoly(ctx))).Entries()
	if numeric, _ := algebraic.IsNumeric(k); numeric || k == field.QQ && extend {
		closure := field.Ring(algebraic.QQbar)
		if z, ok := asBall(k.Zero()); ok {
			closure = z.Field()
		}
		for _, r := range work.Must(algebraic.Roots(ctx, f, closure)) {
			if own, ok := k.Coerce(r.Value); ok {
				r.Value = own
			} else if !extend {
				continue
			}
			values = append(values, factor.Root(r))
		}
		return values, nil
	}
	values = work.Must(factor.Roots(ctx, poly.Over(k, "x").FromDense(0, f)))
	found := 0
	for _, r := range values {
		found += r.Multiplicity
	}
	if found == a.rows || !extend {
		return values, nil
	}
	if _, ok := k.(*poly.Fractions); ok {
		work.Failf(algebra.ErrOutOfReach, "some eigenvalues are not in %v; pass extend=False, or factor the characteristic polynomial", k)
	}
	return work.Must(a.Over(work.Must(extension.SplittingField(ctx, k, f, "z")))).Eigenvalues(ctx, false)
}

// shifted returns a - value, over a field that holds both.
func (a *Matrix) shifted(value field.Element) *Matrix {
	k, _ := work.Must2(field.Unify(fractionField(a.ring).One(), value))
	return work.Must(a.Over(k)).Sub(Scalar(k, a.rows, a.cols, work.Must(field.Into(k, value))))
}

// Eigenspace returns a basis, as rows, of the vectors v with a·v = value·v.
func (a *Matrix) Eigenspace(ctx context.Context, value field.Element) (_ *Matrix, err error) {
	defer work.Catch(&err)
	a.needSquare("eigenvectors")
	if root, ok := value.(algebraic.Number); ok && isRational(a.ring) {
		if v, ok := a.simpleEigenvector(ctx, root); ok {
			return v, nil
		}
	}
	return a.shifted(value).Kernel(ctx)
}

// simpleEigenvector serves a simple root of the characteristic polynomial f of a rational matrix. A nonzero
// column of (f/(x - value))(a) is then the eigenvector, which avoids elimination in a large field.
func (a *Matrix) simpleEigenvector(ctx context.Context, value algebraic.Number) (*Matrix, bool) {
	k, f := value.Parent(), a.charPoly(ctx)
	quotient, rest, slope := make([]field.Element, a.rows), k.One(), k.Zero()
	for i := a.rows - 1; i >= 0; i-- {
		quotient[i], slope = rest, k.Add(k.Mul(slope, value), rest)
		rest = k.Add(k.Mul(rest, value), work.Must(field.Into(k, f[i])))
	}
	if !rest.IsZero() || slope.IsZero() {
		return nil, false
	}
	for _, w := range Identity(a.ring, a.rows).Rows() {
		powers := [][]field.Element{w}
		for len(powers) < a.rows {
			powers = append(powers, a.apply(ctx, powers[len(powers)-1]))
		}
		v := work.Must(ofRows(a.ring, a.rows, powers).Transpose().Over(k)).apply(ctx, quotient)
		if first := leadingIndex(v); first >= 0 {
			scale(k, v[first+1:], field.Inv(k, v[first]))
			v[first] = k.One()
			return ofRows(k, a.rows, [][]field.Element{v}), true
		}
	}
	return nil, false
}

// Jordan returns the Jordan form of a, and a matrix p with a·p = p·form. The eigenvalues must lie in the
// field of fractions of its exact ring.
func (a *Matrix) Jordan(ctx context.Context) (form, p *Matrix, err error) {
	defer work.Catch(&err)
	if isNumerical(a.ring) {
		work.Failf(algebra.ErrOutOfReach, "a Jordan form needs exact entries, and these are in %v", a.ring)
	}
	k := fractionField(a.ring)
	form = Zero(k, 0, 0)
	var basis [][]field.Element
	for _, r := range work.Must(a.Eigenvalues(ctx, false)) {
		for _, chain := range a.shifted(r.Value).jordanChains(ctx, r.Multiplicity) {
			block := Scalar(k, len(chain), len(chain), r.Value)
			for i := range len(chain) - 1 {
				block.Row(i)[i+1] = k.One()
			}
			form, basis = form.DirectSum(block), append(basis, chain...)
		}
	}
	if len(basis) < a.rows {
		work.Rejectf("some eigenvalues are not in %v; change the ring first, for instance to QQbar", k)
	}
	return form, ofRows(k, a.rows, basis).Transpose(), nil
}

// jordanChains returns lists …, a²·v, a·v, v that together are a basis of the generalized kernel, which has
// the given dimension. A chain is kept if its first vector is independent of those of the longer ones.
func (a *Matrix) jordanChains(ctx context.Context, dimension int) (chains [][][]field.Element) {
	kernels := []*Matrix{work.Must(a.Kernel(ctx))}
	for power := a; kernels[len(kernels)-1].rows < dimension; {
		power = power.mul(ctx, a)
		kernels = append(kernels, work.Must(power.Kernel(ctx)))
	}
	ends := newGrowingSpan(a.ring)
	for height, kernel := range slices.Backward(kernels) {
		for _, v := range kernel.Rows() {
			chain := [][]field.Element{v}
			for range height {
				chain = slices.Insert(chain, 0, a.apply(ctx, chain[0]))
			}
			if _, independent := ends.reduce(ctx, chain[0], true); independent {
				chains = append(chains, chain)
			}
		}
	}
	return chains
}

// Conjugate returns the complex conjugate of a matrix of algebraic numbers or balls, and any other as it is.
func (a *Matrix) Conjugate() *Matrix { return a.Map(a.ring, conjugate) }

func conjugate(c field.Element) field.Element {
	switch c := c.(type) {
	case real.Complex:
		return c.Conj()
	case algebraic.Number:
		return work.Must(field.Into(c.Parent(), c.Conj()))
	}
	return c
}

// GramSchmidt returns orthogonal rows g, none of them zero, and a lower triangular m with m·g = a.
func (a *Matrix) GramSchmidt(ctx context.Context) (g, m *Matrix, err error) {
	defer work.Catch(&err)
	k := fractionField(a.ring)
	m = Zero(k, a.rows, a.rows)
	var rows, duals [][]field.Element
	for i, row := range work.Must(a.Over(k)).Rows() {
		for j := range rows {
			m.Row(i)[j] = dot(k, row, duals[j])
			subMul(ctx, k, row, m.At(i, j), rows[j])
		}
		if leadingIndex(row) >= 0 {
			dual := ofRows(k, a.cols, [][]field.Element{row}).Conjugate().entries
			scale(k, dual, field.Inv(k, dot(k, row, dual)))
			m.Row(i)[len(rows)] = k.One()
			rows, duals = append(rows, row), append(duals, dual)
		}
	}
	return ofRows(k, a.cols, rows), m.Submatrix(nil, interval(0, len(rows))), nil
}
