// Package germ studies a plane curve near one point: its resolution by blow-ups, its branches as power
// series, and its intersection multiplicity with another curve.
//
// Everything works in any characteristic. Conjugate directions are followed once, in a field that holds
// one of them. Functions unwind as package work describes.
package germ

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Rows is a polynomial in x and y: entry j is the coefficient of yʲ.
type Rows []upoly.Poly

// RowsOf returns the rows of a polynomial in two variables.
func RowsOf(f *poly.Poly) Rows {
	rows, zero := make(Rows, f.DegreeIn(1)+1), f.Ring().Base().Zero()
	for c, m := range f.Terms() {
		rows[m[1]] = set(rows[m[1]], int(m[0]), c, zero)
	}
	return rows
}

// set stores c, which is not 0, as coefficient i of f.
func set(f upoly.Poly, i int, c, zero field.Element) upoly.Poly {
	f = slices.Grow(f, max(0, i+1-len(f)))
	for len(f) <= i {
		f = append(f, zero)
	}
	f[i] = c
	return f
}

// Fibre returns f(a, y), for f over the ground field and a in the top field of t.
func (f Rows) Fibre(ctx context.Context, t *Tower, a field.Element) upoly.Poly {
	r, values := upoly.Over(ctx, t.K), make([]field.Element, len(f))
	for j, row := range f {
		work.Check(ctx)
		values[j] = r.Eval(t.UpPoly(nil, row), a)
	}
	return upoly.Trim(values)
}

// Centre is the point (X, Y) with coordinates in the top field of a tower.
type Centre struct {
	*Tower
	X, Y field.Element
}

// Jet is a power series in x and y, known up to the terms of total degree len(Parts).
type Jet struct {
	*Tower
	// Parts[d][j] is the coefficient of xᵈ⁻ʲ·yʲ.
	Parts []upoly.Poly
}

// Jet returns the terms of degree below n of f(X + x, Y + y), for f over the ground field.
func (c Centre) Jet(ctx context.Context, f Rows, n int) Jet {
	r, zero := upoly.Over(ctx, c.K), c.K.Zero()
	columns := make([]upoly.Poly, n)
	for j, row := range f {
		for i, a := range taylor(ctx, r, c.UpPoly(nil, row), c.X, n) {
			if !a.IsZero() {
				columns[i] = set(columns[i], j, a, zero)
			}
		}
	}
	return shifted(ctx, c.Tower, columns, c.Y)
}

// shifted returns the jet of Σ xⁱ·columns[i](y + a), of the precision len(columns).
func shifted(ctx context.Context, t *Tower, columns []upoly.Poly, a field.Element) Jet {
	r, zero, n := upoly.Over(ctx, t.K), t.K.Zero(), len(columns)
	parts := make([]upoly.Poly, n)
	for i, column := range columns {
		for j, c := range taylor(ctx, r, column, a, n-i) {
			if !c.IsZero() {
				parts[i+j] = set(parts[i+j], j, c, zero)
			}
		}
	}
	return Jet{t, parts}
}

// taylor returns f(x + a) modulo xⁿ.
func taylor(ctx context.Context, r *upoly.Ring, f upoly.Poly, a field.Element, n int) upoly.Poly {
	if a.IsZero() || len(f) < 2 {
		return f.Truncate(n)
	}
	f = slices.Clone(f)
	for i := range min(n, len(f)) {
		work.Check(ctx)
		for j := len(f) - 2; j >= i; j-- {
			f[j] = r.K.Add(f[j], r.K.Mul(a, f[j+1]))
		}
	}
	return f.Truncate(n)
}

// Order returns the least degree of a term, or -1 if no term is known.
func (g Jet) Order() int {
	return slices.IndexFunc(g.Parts, func(part upoly.Poly) bool { return len(part) > 0 })
}

// Poly returns the known terms as an element of r, a ring in two variables over K.
func (g Jet) Poly(r *poly.Ring) *poly.Poly {
	b := r.NewBuilder(len(g.Parts))
	for d, part := range g.Parts {
		for j, c := range part {
			b.Add(c, []int32{int32(d - j), int32(j)})
		}
	}
	return b.Poly()
}

// Leading returns a jet of f, which is not 0, that is long enough to have a term.
func (c Centre) Leading(ctx context.Context, f Rows) Jet {
	for n := 2; ; n *= 2 {
		if g := c.Jet(ctx, f, n); g.Order() >= 0 {
			return g
		}
	}
}

// firstPrecision guesses how many terms a resolution needs. In a large field they are dear.
func (c Centre) firstPrecision() int {
	if c.Degree > 2 {
		return 4
	}
	return 12
}

// Direction is a point on the exceptional curve of a blow-up. The new coordinates are given by
// (x, y) ↦ (x, x·(y + Slope)), or if it is vertical by (x, y) ↦ (x·y, x). Either way the exceptional
// curve becomes x = 0.
type Direction struct {
	*Tower
	Slope    field.Element
	Vertical bool
}

func vertical(t *Tower) Direction { return Direction{t, t.K.Zero(), true} }

// along returns a direction whose slope is a root of an irreducible polynomial.
func along(ctx context.Context, t *Tower, slopes upoly.Poly) Direction {
	above, slope := t.Adjoin(ctx, slopes)
	return Direction{Tower: above, Slope: slope}
}

// blowUp returns the strict transform at a direction. It loses as much precision as the order of g.
func (g Jet) blowUp(ctx context.Context, to Direction) Jet {
	m, zero := g.Order(), g.K.Zero()
	columns := make([]upoly.Poly, len(g.Parts)-m)
	for i := range columns {
		part := g.Parts[m+i]
		if !to.Vertical {
			columns[i] = to.UpPoly(g.Tower, part)
			continue
		}
		for j, c := range part {
			if power := m + i - j; !c.IsZero() && i+power < len(columns) {
				columns[i] = set(columns[i], power, c, zero)
			}
		}
	}
	return shifted(ctx, to.Tower, columns, to.Slope)
}

// factors returns the irreducible factors of f.
func factors(r *upoly.Ring, squarefree upoly.Poly) []upoly.Poly {
	switch squarefree.Degree() {
	case -1, 0:
		return nil
	case 1:
		return []upoly.Poly{r.Monic(squarefree)}
	}
	return r.FactorSquarefree(squarefree)
}
