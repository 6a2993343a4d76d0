package curve

import (
	"context"
	"fmt"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/curve/internal/germ"
	"github.com/bezout-cas/bezout/algebra/curve/internal/locus"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// A system is linear conditions on the coefficients of a form.
type system struct {
	ring      *poly.Ring
	monomials []monomial.Monomial
	rows      [][]field.Element
}

// maxUnknowns limits the monomials of a linear system.
const maxUnknowns = 6000

// monomialsOf returns those of a degree in r, from the least up.
func monomialsOf(r *poly.Ring, degree int) (all []monomial.Monomial) {
	if degree < 0 {
		return nil
	}
	for m := range monomial.OfDegree(r.NumVars(), degree) {
		if all = append(all, slices.Clone(m)); len(all) > maxUnknowns {
			work.Failf(algebra.ErrTooLarge, "the forms of degree %d have more than %d coefficients", degree, maxUnknowns)
		}
	}
	slices.SortFunc(all, r.Order().Compare)
	return all
}

// residues returns a system on the forms of a degree modulo the curve. The monomials of a low degree in
// y come first.
func (c *Curve) residues(degree int) *system {
	var lead monomial.Monomial
	for _, m := range c.form.Terms() {
		if lead == nil || m[1] > lead[1] || m[1] == lead[1] && m[0] > lead[0] {
			lead = m
		}
	}
	if degree > maxUnknowns/c.Degree() {
		work.Failf(algebra.ErrTooLarge, "that needs forms of degree %d, which have too many coefficients", degree)
	}
	s := &system{ring: c.form.Ring()}
	for j := range int32(degree + 1) {
		for i := range int32(degree+1) - j {
			if m := (monomial.Monomial{i, j, int32(degree) - i - j}); !lead.Divides(m) {
				s.monomials = append(s.monomials, m)
			}
		}
	}
	return s
}

// impose adds the condition that a combination of values in the top field of t is 0.
func (s *system) impose(ctx context.Context, t *germ.Tower, value func(column int) field.Element) {
	rows := make([][]field.Element, t.Degree)
	for column := range s.monomials {
		work.Check(ctx)
		for i, c := range t.Down(value(column)) {
			rows[i] = append(rows[i], c)
		}
	}
	s.rows = append(s.rows, rows...)
}

// passThrough asks for at least a given multiplicity at a point.
func (s *system) passThrough(ctx context.Context, at *locus.Point, multiplicity int) {
	if len(s.monomials) == 0 {
		return
	}
	centre, axes, degree := at.Centre(ctx), locus.Axes(at.Chart), s.monomials[0].Degree()
	multiplicity = min(multiplicity, degree+1)
	series := germ.SeriesOver(ctx, centre.K, multiplicity)
	var powers [2][]upoly.Poly // of X + x and of Y + y
	for v, c := range []field.Element{centre.X, centre.Y} {
		for power := series.One(); len(powers[v]) <= degree; power = series.Mul(power, upoly.Poly{c, centre.K.One()}) {
			powers[v] = append(powers[v], power)
		}
	}
	for i := range multiplicity {
		for j := range multiplicity - i {
			s.impose(ctx, centre.Tower, func(column int) field.Element {
				m := s.monomials[column]
				return centre.K.Mul(series.Coeff(powers[0][m[axes[0]]], i), series.Coeff(powers[1][m[axes[1]]], j))
			})
		}
	}
}

// vanishAt asks for at least a given order at a place.
func (s *system) vanishAt(ctx context.Context, p *Place, order int) {
	if order <= 0 {
		return
	}
	b, axes := p.branch(ctx), locus.Axes(p.at.Chart)
	arc, columns := b.Arc(ctx, order), make([]upoly.Poly, len(s.monomials))
	for i, m := range s.monomials {
		columns[i] = arc.Monomial(int(m[axes[0]]), int(m[axes[1]]))
	}
	for i := range order {
		s.impose(ctx, b.Tower, func(column int) field.Element { return arc.Coeff(columns[column], i) })
	}
}

// solutions returns a basis of the forms that meet the conditions. The last monomial of each occurs in no other.
func (s *system) solutions(ctx context.Context) (forms []*poly.Poly) {
	for _, row := range kernel(ctx, s.ring.Base(), len(s.rows), len(s.monomials), func(i, j int) field.Element { return s.rows[i][j] }) {
		b := s.ring.NewBuilder(len(row))
		for i, c := range row {
			b.Add(c, s.monomials[i])
		}
		_, form := b.Poly().Primitive()
		forms = append(forms, form)
	}
	return forms
}

func kernel(ctx context.Context, k field.Ring, rows, columns int, entry func(i, j int) field.Element) [][]field.Element {
	return work.Must(matrix.Build(k, rows, columns, entry).PivotKernel(ctx)).Rows()
}

// coefficients returns a row for each monomial that occurs, with a column for each polynomial.
func coefficients(k field.Ring, polys []*poly.Poly) (rows [][]field.Element) {
	index := map[string]int{}
	for column, f := range polys {
		for c, m := range f.Terms() {
			key := fmt.Sprint([]int32(m))
			if _, ok := index[key]; !ok {
				index[key], rows = len(rows), append(rows, slices.Repeat([]field.Element{k.Zero()}, len(polys)))
			}
			rows[index[key]][column] = c
		}
	}
	return rows
}

// beyond returns a system on the forms of a degree in r, modulo the multiples of some forms.
func beyond(ctx context.Context, r *poly.Ring, degree int, known []*poly.Poly) *system {
	all := monomialsOf(r, degree)
	slices.Reverse(all)
	var multiples []*poly.Poly
	for _, f := range known {
		for _, m := range monomialsOf(r, degree-f.Degree()) {
			multiples = append(multiples, f.MulMonomial(m))
		}
	}
	pivots := work.Must(matrix.Build(r.Base(), len(multiples), len(all), func(i, j int) field.Element {
		work.Check(ctx)
		return multiples[i].CoeffOf(all[j])
	}).Pivots(ctx))
	s := &system{ring: r}
	for i, m := range slices.Backward(all) {
		if !slices.Contains(pivots, i) {
			s.monomials = append(s.monomials, m)
		}
	}
	return s
}

// LinearSystem returns a basis of the curves of a degree that have at least the given multiplicities at
// the given points and their conjugates. In the affine plane the degree is an upper bound.
func (s *Plane) LinearSystem(ctx context.Context, degree int, points []Intersection) (basis []*poly.Poly, err error) {
	defer work.Catch(&err)
	if degree < 0 {
		work.Rejectf("the degree of a linear system cannot be negative")
	}
	forms := &system{ring: s.closure.Forms, monomials: monomialsOf(s.closure.Forms, min(degree, maxUnknowns))}
	for _, p := range points {
		if p.Multiplicity < 0 {
			work.Rejectf("the multiplicity at %v cannot be negative", p.Point)
		}
		forms.passThrough(ctx, s.take(ctx, p.Point), p.Multiplicity)
	}
	for _, f := range slices.Backward(forms.solutions(ctx)) {
		basis = append(basis, s.written(f))
	}
	return basis, nil
}
