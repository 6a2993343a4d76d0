package matrix

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/lattice"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/real"
)

// LLL returns a reduced basis u·a of the lattice that the rational or real rows of a span, and the unimodular
// integer matrix u. A zero row comes first for each relation.
func (a *Matrix) LLL(ctx context.Context) (reduced, u *Matrix, err error) {
	defer work.Catch(&err)
	_, rows := lattice.LLL(ctx, a.integerMultiple().intRows())
	u = ofRows(field.ZZ, a.rows, rows)
	return work.Must(u.Over(a.ring)).mul(ctx, a), u, nil
}

// LLLGram returns a unimodular integer matrix u for which u·a·uᵀ is reduced. The matrix a must be rational
// or real, symmetric, and positive semidefinite.
func (a *Matrix) LLLGram(ctx context.Context) (u *Matrix, err error) {
	defer work.Catch(&err)
	if !a.IsSymmetric() {
		work.Rejectf("a Gram matrix must be symmetric")
	}
	gram := a.integerMultiple()
	if isNumerical(a.ring) {
		// Rounding must leave it symmetric and must not make it indefinite.
		gram = gram.Add(gram.Transpose()).Add(Scalar(field.ZZ, a.rows, a.rows, integer.New(4*a.rows)))
	}
	rows, _ := lattice.LLLGram(ctx, gram.intRows())
	return ofRows(field.ZZ, a.rows, rows), nil
}

// integerMultiple returns a positive multiple of a with integer entries. Balls are rounded where their
// correct digits end.
func (a *Matrix) integerMultiple() *Matrix {
	if k, ok := a.ring.(real.Field); ok {
		var size, noise real.Ball
		for _, c := range a.entries {
			size, noise = size.Add(c.(real.Ball).Abs().Mid()), noise.Add(c.(real.Ball).Rad())
		}
		if noise = noise.Add(size.Shift(-k.WorkingPrec())); !noise.IsFinite() {
			work.Rejectf("an entry of the matrix has no correct digits")
		}
		shift := 0
		if !noise.IsExactZero() {
			shift = -int(noise.Log2()) - 1
		}
		return a.Map(field.ZZ, func(c field.Element) field.Element { return c.(real.Ball).Shift(shift).Round() })
	}
	if !isRational(a.ring) {
		work.Failf(algebra.ErrMismatch, "lattice reduction needs entries in ZZ, QQ or a real field, not in %v", a.ring)
	}
	values := make([]integer.Rat, len(a.entries))
	for i, c := range work.Must(a.Over(field.QQ)).entries {
		values[i] = c.(integer.Rat)
	}
	nums, _ := integer.CommonDenominator(values)
	return Build(field.ZZ, a.rows, a.cols, func(i, j int) field.Element { return nums[i*a.cols+j] })
}
