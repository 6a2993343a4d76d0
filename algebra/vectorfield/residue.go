package vectorfield

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// baumBott returns the sum of Grothendieck's residues of tr(J)² dx dy/(a, b) over the points of a primary
// component of (a, b).
//
// The residue is a linear form τ on the quotient A by that component. The Bézoutian of a and b, an element
// Σ Bᵢⱼ·eᵢ⊗eⱼ of A⊗A, is the inverse of the pairing τ(f·g). So the values τ(eⱼ) solve Σ Bᵢⱼ·τ(eⱼ)·eᵢ = 1.
func (d *Field) baumBott(ctx context.Context, primary *ideal.Ideal) field.Element {
	r, k := d.Ring(), d.Ring().Base()
	basis, monomials := work.Must(primary.NormalBasis(ctx)), monomialsUpTo(max(2*d.Degree()-2, 0))
	polys := make([]*poly.Poly, len(monomials))
	for i, m := range monomials {
		polys[i] = r.Monomial(m)
	}
	forms := work.Must(primary.ReduceAll(ctx, append(polys, d.Divergence().Pow(2))))
	coordinates := func(forms []*poly.Poly) *matrix.Matrix {
		return matrix.Build(k, len(forms), len(basis), func(i, j int) field.Element { return forms[i].CoeffOf(basis[j]) })
	}
	normal, bezoutian := coordinates(forms[:len(monomials)]), d.bezoutian(ctx)
	onMonomials := matrix.Build(k, len(monomials), len(monomials), func(i, j int) field.Element {
		return bezoutian.CoeffOf(slices.Concat(monomials[i], monomials[j]))
	})
	onBasis := work.Must(work.Must(normal.Transpose().Mul(ctx, onMonomials)).Mul(ctx, normal))
	residues, _ := work.Must2(onBasis.Solve(ctx, coordinates(forms[:1]).Transpose()))
	return work.Must(coordinates(forms[len(monomials):]).Mul(ctx, residues)).At(0, 0)
}

// bezoutian returns the determinant of the divided differences of a and b between (x, y) and (X, Y).
func (d *Field) bezoutian(ctx context.Context) *poly.Poly {
	r := d.Ring().Extend("X", "Y")
	differences := func(f *poly.Poly) (byX, byY *poly.Poly) {
		start, middle, end := f.MapVars(r, []int{0, 1}), f.MapVars(r, []int{2, 1}), f.MapVars(r, []int{2, 3})
		return start.Sub(middle).Quo(r.Var(0).Sub(r.Var(2))), middle.Sub(end).Quo(r.Var(1).Sub(r.Var(3)))
	}
	ax, ay := differences(d.a)
	bx, by := differences(d.b)
	return product(ctx, ax, by).Sub(product(ctx, ay, bx))
}
