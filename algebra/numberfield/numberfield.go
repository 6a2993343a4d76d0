// Package numberfield finds the integers, the discriminant and the signature of a number field.
//
// The integers come from Zassenhaus's second algorithm. An order O is maximal at a prime p exactly when no
// element outside it multiplies the radical I of pO into itself. The elements that do so make a larger
// order, namely U/p where U = {a in O : aI ⊆ pI}. Both I and U are kernels of linear maps on O/pO.
package numberfield

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
)

// Signature returns the number of real embeddings of k, and of pairs of others.
func Signature(ctx context.Context, k *extension.NumberField) (real, pairs int, err error) {
	roots, err := algebraic.Roots(ctx, k.Modulus(), algebraic.AA)
	return len(roots), (k.Degree() - len(roots)) / 2, err
}

// IntegralBasis returns a basis of the algebraic integers of k, in which element i has degree i in the
// absolute generator. It factors the discriminant of the modulus.
func IntegralBasis(ctx context.Context, k *extension.NumberField) (_ []field.Element, err error) {
	defer work.Catch(&err)
	modulus, scale := upoly.Poly(k.Modulus()).Integers()
	generator, order := k.Mul(upoly.Generator(k), k.FromInt(scale)), lattice{ctx, k, []field.Element{k.One()}}
	for i := range modulus.Degree() - 1 {
		order.basis = append(order.basis, k.Mul(order.basis[i], generator))
	}
	if k.Conductor() > 0 {
		return order.basis, nil
	}
	for _, power := range work.Must(integer.Factor(ctx, order.discriminant().Abs())) {
		for grew := power.Exponent > 1; grew; {
			order, grew = order.enlarged(work.Must(field.NewPrime(power.Prime)))
		}
	}
	return order.basis, nil
}

// Discriminant returns the discriminant of the algebraic integers of k.
func Discriminant(ctx context.Context, k *extension.NumberField) (_ integer.Int, err error) {
	defer work.Catch(&err)
	return lattice{ctx, k, work.Must(IntegralBasis(ctx, k))}.discriminant(), nil
}

// lattice is a subgroup of k of full rank.
type lattice struct {
	ctx   context.Context
	k     *extension.NumberField
	basis []field.Element
}

// rows returns the matrix over QQ with a row for each element of the basis.
func (l lattice) rows(row func(a field.Element) []field.Element) *matrix.Matrix {
	rows := make([][]field.Element, len(l.basis))
	for i, a := range l.basis {
		work.Check(l.ctx)
		rows[i] = row(a)
	}
	return work.Must(matrix.FromRows(field.QQ, rows))
}

func (l lattice) traceForm() *matrix.Matrix {
	return l.rows(func(a field.Element) (traces []field.Element) {
		for _, b := range l.basis {
			traces = append(traces, extension.Trace(l.k, l.k.Mul(a, b)))
		}
		return traces
	})
}

func (l lattice) discriminant() integer.Int {
	return work.Must(l.traceForm().Det(l.ctx)).(integer.Rat).Num()
}

// mapper returns a function that gives the matrix, in the basis, of a linear map of the lattice to itself.
func (l lattice) mapper() func(image func(field.Element) field.Element) *matrix.Matrix {
	inverse := work.Must(l.rows(l.k.Coordinates).Inverse(l.ctx))
	return func(image func(field.Element) field.Element) *matrix.Matrix {
		return work.Must(l.rows(func(a field.Element) []field.Element { return l.k.Coordinates(image(a)) }).Mul(l.ctx, inverse))
	}
}

// enlarged returns the multipliers of the radical of p in an order, and whether they are more than the order.
func (l lattice) enlarged(p *field.Prime) (lattice, bool) {
	n := len(l.basis)
	var nilpotency *matrix.Matrix
	if small, fits := p.Order().Int(); fits && small <= n {
		q := small
		for q < n {
			q *= small
		}
		nilpotency = l.mapper()(func(a field.Element) field.Element { return work.Must(field.Pow(l.ctx, l.k, a, integer.New(q))) })
	} else {
		nilpotency = l.traceForm()
	}
	radical, _ := l.kernel(p, nilpotency)
	onRadical := radical.mapper()
	larger, grew := l.kernel(p, l.rows(func(a field.Element) (entries []field.Element) {
		action := onRadical(func(b field.Element) field.Element { return l.k.Mul(a, b) })
		for i := range n {
			entries = append(entries, action.Row(i)...)
		}
		return entries
	}))
	if !grew {
		return l, false
	}
	for i, a := range larger.basis {
		larger.basis[i] = field.Div(l.k, a, l.k.FromInt(p.Order()))
	}
	return larger, true
}

// kernel returns the elements whose coordinates v have v·a = 0 modulo p, and whether some are not multiples of p.
func (l lattice) kernel(p *field.Prime, a *matrix.Matrix) (lattice, bool) {
	n := len(l.basis)
	reduced := matrix.Build(p, len(a.Row(0)), n, func(i, j int) field.Element { return work.Must(field.Into(p, a.At(j, i))) })
	kernel := work.Must(reduced.Kernel(l.ctx))
	dimension := len(kernel.Rows())
	// With the columns reversed, Hermite's form keeps the basis triangular.
	form := work.Must(matrix.Build(field.ZZ, dimension+n, n, func(i, j int) field.Element {
		switch {
		case i < dimension:
			return kernel.At(i, n-1-j).(field.Residue).Lift()
		case i-dimension == j:
			return p.Order()
		}
		return field.ZZ.Zero()
	}).Hermite(l.ctx))
	basis := slices.Repeat([]field.Element{l.k.Zero()}, n)
	for i := range n {
		for j, c := range form.Row(i) {
			basis[n-1-i] = l.k.Add(basis[n-1-i], l.k.Mul(l.k.FromInt(c.(integer.Int)), l.basis[n-1-j]))
		}
	}
	return lattice{l.ctx, l.k, basis}, dimension > 0
}
