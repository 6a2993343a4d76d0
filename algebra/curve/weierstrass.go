package curve

// Write the regular differentials as hⱼ·ω, with ω = dx/f_y and K = div ω. At all but finitely many places
// their orders are ε₀ < ε₁ < …, which are 0, 1, 2, … unless the characteristic is small. Stöhr and Voloch
// define the Weierstrass points by the divisor
//
//	div det(D^εᵢ hⱼ) + Σεᵢ·div dx + g·K,
//
// where Dⁿ is the n-th Hasse derivative by x. The code scales the rows so that they are polynomials.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/curve/internal/germ"
	"github.com/bezout-cas/bezout/algebra/curve/internal/locus"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/matrix"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// adjointSeries returns the echelon form of the first n coefficients that adjoint forms have at a place,
// counted from its conductor.
func (p *Place) adjointSeries(ctx context.Context, adjoints []*poly.Poly, n int) *matrix.Matrix {
	arc := p.branch(ctx).Arc(ctx, p.conductor+n)
	rows := make([]upoly.Poly, len(adjoints))
	for i, h := range adjoints {
		rows[i] = arc.Eval(p.plane.closure.Rows(h, p.at.Chart))
	}
	return matrix.Build(arc.K, len(rows), n, func(i, j int) field.Element { return arc.Coeff(rows[i], p.conductor+j) })
}

// Gaps returns the g numbers n for which no function has its only pole, of order n, at one of the
// conjugates of the place. They are one more than the orders of the regular differentials there.
func (p *Place) Gaps(ctx context.Context) (gaps []int, err error) {
	defer work.Catch(&err)
	forms := p.curve.canonicalSystem(ctx)
	if len(forms) == 0 {
		return nil, nil
	}
	for _, order := range work.Must(p.adjointSeries(ctx, forms, 2*len(forms)-1).Pivots(ctx)) {
		gaps = append(gaps, order+1)
	}
	if len(gaps) != len(forms) {
		work.Failf(algebra.ErrSelfCheck, "a place in genus %d was found to have %d gaps", len(forms), len(gaps))
	}
	return gaps, nil
}

// exceeds reports whether the characteristic is 0 or above n.
func (c *Curve) exceeds(n int) bool {
	p := c.Field().Characteristic()
	return p.IsZero() || p.Cmp(integer.New(n)) > 0
}

// Gaps returns the gaps at a general point.
func (c *Curve) Gaps(ctx context.Context) (gaps []int, err error) {
	defer work.Catch(&err)
	g := c.requireIntegral(ctx)
	if c.exceeds(2*g - 2) {
		for i := range g {
			gaps = append(gaps, i+1)
		}
		return gaps, nil
	}
	orders, _ := c.hasseWronskian(ctx)
	for _, order := range orders {
		gaps = append(gaps, order+1)
	}
	return gaps, nil
}

// WeierstrassDivisor returns the sum of the Weierstrass points, each with its weight.
func (c *Curve) WeierstrassDivisor(ctx context.Context) (d Divisor, err error) {
	defer work.Catch(&err)
	g := c.requireIntegral(ctx)
	if g < 2 {
		return Divisor{curve: c}, nil
	}
	plane := c.plane.closure
	of := func(f *poly.Poly, n int) []Term {
		return append(c.ofForm(ctx, plane.Homogenize(f, locus.Finite)).times(n), c.horizon(ctx).times(-n*f.Degree())...)
	}
	if c.exceeds(2*g - 2) {
		d = c.sum(ctx, of(c.wronskian(ctx), 1), c.canonical(ctx).times(g*(g+1)/2))
	} else {
		orders, w := c.hasseWronskian(ctx)
		total := 0
		for _, order := range orders {
			total += order
		}
		partial := plane.InChart(c.form.Derivative(1-c.separating()), locus.Finite)
		d = c.sum(ctx, of(w, 1), of(partial, -total), c.canonical(ctx).times(total+g))
	}
	if !d.IsEffective() {
		work.Failf(algebra.ErrSelfCheck, "a Weierstrass point was found to have a negative weight")
	}
	return d, nil
}

// affineRing returns the coordinate ring of the part z = 1, and the canonical adjoints there.
func (c *Curve) affineRing(ctx context.Context) (q *ideal.QuotientRing, f *poly.Poly, adjoints []*poly.Poly) {
	plane := c.plane.closure
	for _, h := range c.canonicalSystem(ctx) {
		adjoints = append(adjoints, plane.InChart(h, locus.Finite))
	}
	f = plane.InChart(c.form, locus.Finite)
	return work.Must(ideal.NewQuotientRing(ctx, ideal.New(plane.Affine, f))), f, adjoints
}

// wronskian returns det(δⁱhⱼ) for the derivation δ = f_y·∂x - f_x·∂y, which is dual to ω.
func (c *Curve) wronskian(ctx context.Context) *poly.Poly {
	q, f, row := c.affineRing(ctx)
	rows := [][]*poly.Poly{row}
	for len(rows) < len(row) {
		row = slices.Clone(row)
		for j, h := range row {
			work.Check(ctx)
			row[j] = q.Residue(f.Derivative(1).Mul(h.Derivative(0)).Sub(f.Derivative(0).Mul(h.Derivative(1)))).Lift()
		}
		rows = append(rows, row)
	}
	return q.Residue(work.Must(work.Must(matrix.FromRows(f.Ring(), rows)).Det(ctx)).(*poly.Poly)).Lift()
}

// hasseWronskian returns the orders ε and det(f_y^2εᵢ·D^εᵢ hⱼ).
func (c *Curve) hasseWronskian(ctx context.Context) (orders []int, det *poly.Poly) {
	q, f, adjoints := c.affineRing(ctx)
	var series []upoly.Poly
	var rows [][]*poly.Poly
	g := len(adjoints)
	for n, precision := 0, 0; len(rows) < g; n++ {
		if n == precision {
			precision = n + g - len(rows)
			series = flow(germ.SeriesOver(ctx, q, precision), q, f, c.separating(), adjoints)
		}
		row := make([]*poly.Poly, g)
		for j, s := range series {
			if row[j] = f.Ring().Int(0); n < len(s) {
				row[j] = s[n].(*ideal.Residue).Lift()
			}
		}
		longer := append(slices.Clip(rows), row)
		for _, minor := range work.Must(work.Must(matrix.FromRows(f.Ring(), longer)).Minors(ctx, len(longer))) {
			if rest := q.Residue(minor.(*poly.Poly)); !rest.IsZero() {
				rows, orders, det = longer, append(orders, n), rest.Lift()
				break
			}
		}
	}
	return orders, det
}

// flow returns each h(x + f_y²·t, y + f_y·w), where x is variable v and the series w keeps the point on
// the curve. By Taylor's formula, w = -f_x·t - Σ f_ab·f_y^(2a+b-2)·tᵃ·wᵇ over a + b ≥ 2.
func flow(s germ.Series, q *ideal.QuotientRing, f *poly.Poly, v int, polys []*poly.Poly) (moved []upoly.Poly) {
	fy := q.Residue(f.Derivative(1 - v))
	var w upoly.Poly
	// taylor returns Σ h_ab·f_y^(2a+b-low)·tᵃ·wᵇ over a + b ≥ low.
	taylor := func(h *poly.Poly, low int) (sum upoly.Poly) {
		for b := min(h.Degree(), s.Precision-1); b >= 0; b-- {
			terms := slices.Repeat([]field.Element{q.Zero()}, s.Precision-b)
			for a := max(0, low-b); a < len(terms) && a+b <= h.Degree(); a++ {
				terms[a] = q.Mul(q.Residue(hasse(hasse(h, v, a), 1-v, b)), field.PowInt(q, fy, 2*a+b-low))
			}
			sum = s.Add(s.Mul(sum, w), upoly.Trim(terms))
		}
		return sum
	}
	for range s.Precision - 1 {
		w = s.Neg(s.Add(s.Scale(s.X(), q.Residue(f.Derivative(v))), taylor(f, 2)))
	}
	for _, h := range polys {
		moved = append(moved, taylor(h, 0))
	}
	return moved
}
