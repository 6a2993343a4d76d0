package curve

// On a curve of genus 0, the adjoints of degree d - 2 cut out a complete series. The two that vanish most
// at a place have as their quotient a function u of degree 1, and the coordinates are recovered as
// rational functions of u from their power series. So all depends on a rational place.
//
// A divisor of odd degree gives one, since the canonical divisor K has degree -2. Otherwise L(-K) maps the
// curve onto a conic, which has a rational point or a local obstruction.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/curve/internal/locus"
	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/conic"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/monomial"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Parametrization is a birational map from the line to a curve.
type Parametrization struct {
	// Coordinates are the three projective ones, as coprime polynomials in one variable. They lie over the
	// ground field, or over a quadratic extension.
	Coordinates [3]*poly.Poly
	// Obstruction is set if the ground field is QQ and there is no parametrization over it. It is a prime
	// over whose completion the smooth model has no point, or 0 for the real numbers.
	Obstruction *integer.Int
	// Unsettled says that an extension of a number field was taken, though it may not be needed.
	Unsettled bool
}

// Parametrize returns a parametrization of a curve of genus 0, whose parameter has the given name. Over QQ
// and finite fields it lies over the ground field if any does.
func (c *Curve) Parametrize(ctx context.Context, name string) (p Parametrization, err error) {
	defer work.Catch(&err)
	if g := c.requireIntegral(ctx); g != 0 {
		work.Rejectf("only a curve of genus 0 has a rational parametrization, and this one has genus %d", g)
	}
	place := c.easyPlace(ctx)
	if place == nil {
		place = c.oddPlace(ctx)
	}
	if place == nil {
		place, p.Obstruction = c.conicPlace(ctx)
		p.Unsettled = place.degree > 1 && p.Obstruction == nil
	}
	k, coordinates := place.branch(ctx).K, c.coordinatesAt(ctx, place)
	lift := func(a field.Element) field.Element { return place.branch(ctx).Up(nil, a) }
	if p.Obstruction != nil {
		embedding := plainQuadratic(ctx, k.(field.Extension), c.plane.closure.Ground.FreeName())
		for i, f := range coordinates {
			coordinates[i] = f.Map(embedding.Apply)
		}
		k = embedding.To
		lift = func(a field.Element) field.Element { return work.Must(field.Into(k, a)) }
	}
	r := poly.Over(k, name)
	for i, f := range tidy(upoly.Over(ctx, k), coordinates) {
		p.Coordinates[i] = r.FromDense(0, f)
	}
	if !work.Must(poly.Compose(ctx, c.form.MapCoeffs(c.form.Ring().WithBase(k), lift), r, p.Coordinates[:])).IsZero() {
		work.Failf(algebra.ErrSelfCheck, "the parametrization found does not satisfy the equation")
	}
	return p, nil
}

// easyPlace returns a rational place at infinity, at a singular point or with a small x; or nil. Over a
// finite field it tries far more values.
func (c *Curve) easyPlace(ctx context.Context) *Place {
	first := func(places []*Place) *Place {
		if i := slices.IndexFunc(places, func(p *Place) bool { return p.degree == 1 }); i >= 0 {
			return places[i]
		}
		return nil
	}
	places := c.horizon(ctx).Support()
	for _, s := range c.singular(ctx) {
		if s.Degree() == 1 {
			places = append(places, s.above(ctx)...)
		}
	}
	if p := first(places); p != nil {
		return p
	}
	k, plane := c.Field(), c.plane.closure
	var values []field.Element
	if finite, ok := k.(field.Finite); ok {
		for x := range field.Elements(finite) {
			if values = append(values, x); len(values) > 1<<12 {
				break
			}
		}
	} else {
		// The general method works in the fields of the singular points, whose degrees grow as d².
		height := 4
		if k == field.QQ && c.Degree() > 5 {
			height = min(200, 2*c.Degree()*c.Degree())
		}
		values = upoly.Over(ctx, k).Import(smallFractions(ctx, height))
	}
	rows := plane.Rows(c.form, locus.Finite)
	for _, x := range values {
		for _, y := range upoly.Over(ctx, k).Roots(rows.Fibre(ctx, plane.Ground, x)) {
			if p := first(c.placesAt(ctx, plane.Rational([]field.Element{x, y, k.One()}))); p != nil {
				return p
			}
		}
	}
	return nil
}

// oddPlace returns a rational place of a curve of genus 0 if one of odd degree is at hand, and otherwise nil.
func (c *Curve) oddPlace(ctx context.Context) *Place {
	canonical := c.canonical(ctx)
	for _, p := range append(c.conductor(ctx).Support(), c.horizon(ctx).Support()...) {
		if p.degree%2 == 1 {
			pencil := c.sum(ctx, []Term{{p, 1}}, canonical.times(p.degree/2)).space(ctx)
			return c.member(ctx, pencil, pencil.numerators[0]).terms[0].Place
		}
	}
	return nil
}

// conicPlace returns a place of degree 1 or 2 on a curve of genus 0. Over QQ it has degree 2 only if there
// is an obstruction.
func (c *Curve) conicPlace(ctx context.Context) (_ *Place, obstruction *integer.Int) {
	net := Divisor{c, c.canonical(ctx).times(-1)}.space(ctx)
	line := net.numerators[0]
	r := c.coordinates(3)
	if form, ok := integerForm(c.relations(ctx, beyond(ctx, r, 2, nil), net.numerators)[0]); ok {
		if solution, prime := conic.Solve(ctx, form); solution != nil {
			// The tangent at the point meets the conic nowhere else.
			point := solution.Point(ctx)
			line = c.form.Ring().Int(0)
			for i, g := range net.numerators {
				line = line.Add(g.Scale(c.Field().FromInt(form[i][0].Mul(point[0]).Add(form[i][1].Mul(point[1])).Add(form[i][2].Mul(point[2])))))
			}
		} else if c.Field() == field.QQ {
			obstruction = &prime
		}
	}
	return c.member(ctx, net, line).terms[0].Place, obstruction
}

// integerForm returns a multiple of the matrix of a quadratic form, if its coefficients are rational.
func integerForm(f *poly.Poly) (form conic.Form, ok bool) {
	rational, ok := f.Ring().WithBase(field.QQ).Coerce(f)
	if !ok || !f.Ring().Characteristic().IsZero() {
		return form, false
	}
	_, f = rational.(*poly.Poly).Primitive()
	for i := range form {
		for j := range form {
			form[i][j] = f.Derivative(i).CoeffOf(monomial.Power(3, j, 1)).(integer.Rat).Num()
		}
	}
	return form, true
}

// plainQuadratic returns an isomorphism from a quadratic field to QQ with the square root of an integer
// that has no evident square factor.
func plainQuadratic(ctx context.Context, k field.Extension, name string) extension.Embedding {
	m, _ := upoly.Poly(k.Modulus()).Integers()
	d := m[1].Mul(m[1]).Sub(m[0].Mul(m[2]).Mul(integer.New(4)))
	for p := integer.New(2); p.BitLen() <= 12; p = p.Add(integer.New(1)) {
		for d.Mod(p.Mul(p)).IsZero() {
			d = d.Div(p.Mul(p))
		}
	}
	if _, square := d.Abs().ExactSqrt(); square {
		d = integer.New(d.Sign())
	}
	plain := work.Must(extension.NewQuadratic(field.QQ.FromInt(d).(integer.Rat), name))
	return work.Must(extension.Embeddings(ctx, k, plain))[0]
}

// coordinatesAt returns a parametrization over the residue field of a place, which it reaches at t = ∞.
func (c *Curve) coordinatesAt(ctx context.Context, p *Place) (coordinates []upoly.Poly) {
	d := c.Degree()
	adjoints, n := c.adjoints(ctx, c.residues(max(1, d-2))), 2*d+2
	last := len(adjoints) - 1
	echelon := work.Must(p.adjointSeries(ctx, adjoints, last+n).Echelon(ctx))
	arc := p.branch(ctx).Arc(ctx, n)
	u := arc.Quo(upoly.Trim(echelon.Row(last)[last-1:]), upoly.Trim(echelon.Row(last - 1)[last-1:]))
	series := []upoly.Poly{arc.In(arc.X, u), arc.In(arc.Y, u)}
	// The common denominator, of degree d, leaves no terms of degree d + 1 to 2d + 1.
	den := upoly.Trim(kernel(ctx, arc.K, n, d+1, func(i, j int) field.Element { return arc.Coeff(series[i%2], d+1+i/2-j) })[0])
	for _, f := range slices.Insert([]upoly.Poly{arc.Mul(series[0], den), arc.Mul(series[1], den)}, p.at.Chart, den) {
		reversed := make([]field.Element, d+1)
		for i := range reversed {
			reversed[i] = arc.Coeff(f, d-i)
		}
		coordinates = append(coordinates, upoly.Trim(reversed))
	}
	return coordinates
}

// tidy changes t to a·t + b, step by step, for as long as that shortens the text of the coordinates.
func tidy(r *upoly.Ring, coordinates []upoly.Poly) []upoly.Poly {
	changed := func(by upoly.Poly) (next []upoly.Poly, size int) {
		for _, f := range coordinates {
			next = append(next, r.Compose(f, by))
		}
		all := slices.Concat(next...)
		unit := all.Lead()
		if r.K == field.QQ {
			unit, _ = poly.Over(r.K, "t").FromDense(0, all).Primitive()
		}
		for i, f := range next {
			next[i] = r.DivScalar(f, unit)
			for _, a := range next[i] {
				if !a.IsZero() {
					size += len(a.String()) + 1
				}
			}
		}
		return next, size
	}
	coordinates, size := changed(r.X())
	for improved := true; improved; {
		var moves []upoly.Poly
		for _, f := range coordinates {
			if n := f.Degree(); n > 0 && !field.Int(r.K, n).IsZero() {
				moves = append(moves, r.Linear(field.Div(r.K, f[n-1], r.K.Mul(f[n], field.Int(r.K, n)))))
			}
			for i := 1; i < len(f); i++ {
				if !f[i].IsZero() && !f[i-1].IsZero() {
					moves = append(moves, r.Scale(r.X(), field.Div(r.K, f[i-1], f[i])))
				}
			}
		}
		for _, p := range []int{-1, 2, 3, 4, 5, 7, 11, 13} {
			if a := field.Int(r.K, p); r.K.Characteristic().IsZero() {
				moves = append(moves, r.Scale(r.X(), a), r.DivScalar(r.X(), a), r.Linear(a))
			}
		}
		improved = false
		for _, move := range append(moves, r.Linear(r.K.One())) {
			if next, shorter := changed(move); shorter < size {
				coordinates, size, improved = next, shorter, true
			}
		}
	}
	return coordinates
}
