package curve

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/curve/internal/census"
	"github.com/bezout-cas/bezout/algebra/curve/internal/germ"
	"github.com/bezout-cas/bezout/algebra/curve/internal/locus"
	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

func (c *Curve) finiteField(task string) field.Finite {
	k, ok := c.Field().(field.Finite)
	if !ok {
		work.Rejectf("%s over a finite field, and this curve lies over %v", task, c.Field())
	}
	return k
}

// fieldSize returns the size of the extension of k of degree n, and unwinds if it exceeds the limit.
func fieldSize(k field.Finite, n, limit int) int {
	q, small := k.Order().Int64()
	size := 1
	for range n {
		if !small || q > int64(limit/size) {
			work.Failf(algebra.ErrOutOfReach, "that means going through a field of %v^%d elements, and the limit is %d", k.Order(), n, limit)
		}
		size *= int(q)
	}
	return size
}

// count returns the number of affine points and of points at infinity over the extension of degree n.
func (c *Curve) count(ctx context.Context, n int) (affine, infinite int) {
	k := c.finiteField("points are counted")
	if n < 1 {
		work.Rejectf("the degree of an extension is at least 1")
	}
	size, l := fieldSize(k, n, census.MaxOrder), work.Must(extension.OfDegree(ctx, k, n, c.plane.closure.Ground.FreeName()))
	f := c.plane.closure.InChart(c.form, locus.Finite)
	if f.DegreeIn(0) < f.DegreeIn(1) {
		f = f.MapVars(f.Ring(), []int{1, 0})
	}
	rows := germ.RowsOf(f.MapCoeffs(f.Ring().WithBase(l.Field), l.Up))
	affine = census.New(ctx, l.Field.(field.Finite)).Count(ctx, rows, fieldSize(k, 1, census.MaxOrder))
	top := c.topForm()
	if top.Degree() < c.Degree() {
		infinite++
	}
	if len(top) == 0 {
		return affine, infinite + size
	}
	for _, q := range upoly.Over(ctx, k).Factor(top) {
		infinite += pointsOf(q.Base.Degree(), n)
	}
	return affine, infinite
}

// pointsOf returns the number of points that a closed point of a degree has over the extension of degree n.
func pointsOf(degree, n int) int {
	if n%degree == 0 {
		return degree
	}
	return 0
}

// CountPoints returns the number of points of the curve itself, affine or projective, over the extension
// of degree n of its finite ground field.
func (c *Curve) CountPoints(ctx context.Context, n int) (_ int, err error) {
	defer work.Catch(&err)
	affine, infinite := c.count(ctx, n)
	if c.plane.IsProjective() {
		return affine + infinite, nil
	}
	return affine, nil
}

// countSmooth returns the number of points of the smooth model over the extension of degree n.
func (c *Curve) countSmooth(ctx context.Context, n int) int {
	affine, infinite := c.count(ctx, n)
	total := affine + infinite
	for _, s := range c.singular(ctx) {
		if n%s.Degree() == 0 {
			total -= s.Degree()
			for _, p := range s.above(ctx) {
				total += pointsOf(p.degree, n)
			}
		}
	}
	return total
}

// powerSum returns the sum of the n-th powers of the reciprocal roots of Σ aᵢ·tⁱ, by Newton's identity
// from the earlier sums, of which sums[0] is not used.
func powerSum(a, sums []integer.Int, n int) (s integer.Int) {
	for i := 1; i < min(n, len(a)); i++ {
		s = s.Sub(a[i].Mul(sums[n-i]))
	}
	if n < len(a) {
		s = s.Sub(a[n].Mul(integer.New(n)))
	}
	return s
}

// numerator returns the coefficients of the L-polynomial. Counts over g extensions give half of them,
// and the functional equation the rest.
func (c *Curve) numerator(ctx context.Context) []integer.Int {
	k := c.finiteField("a zeta function is defined")
	return c.lPolynomial.Get(func() []integer.Int {
		g, q := c.requireIntegral(ctx), k.Order()
		fieldSize(k, g, census.MaxOrder)
		trace := func(n int) integer.Int { return q.Pow(n).Add(integer.New(1 - c.countSmooth(ctx, n))) }
		a, sums := []integer.Int{integer.New(1)}, make([]integer.Int, 1)
		for n := 1; n <= g; n++ {
			sums = append(sums, trace(n))
			a = append(a, powerSum(a, sums, n).Sub(sums[n]).Div(integer.New(n)))
		}
		for i := 1; i <= g; i++ {
			a = append(a, a[g-i].Mul(q.Pow(i)))
		}
		const cheapBits = 14
		if q.Pow(g+1).BitLen() <= cheapBits && !powerSum(a, sums, g+1).Equal(trace(g+1)) {
			work.Failf(algebra.ErrSelfCheck, "the L-polynomial does not predict the next count of points")
		}
		return a
	})
}

// LPolynomial returns the numerator of the zeta function of the smooth model, in ZZ[t] for the given name
// of t. The curve must be absolutely irreducible over a finite field.
func (c *Curve) LPolynomial(ctx context.Context, name string) (_ *poly.Poly, err error) {
	defer work.Catch(&err)
	var coefficients []field.Element
	for _, a := range c.numerator(ctx) {
		coefficients = append(coefficients, a)
	}
	return poly.Over(field.ZZ, name).FromDense(0, coefficients), nil
}

// Zeta returns the zeta function L(t)/((1 - t)(1 - qt)) of the smooth model.
func (c *Curve) Zeta(ctx context.Context, name string) (_ *poly.Fraction, err error) {
	defer work.Catch(&err)
	l := work.Must(c.LPolynomial(ctx, name))
	one, t := l.Ring().Int(1), l.Ring().Var(0)
	return poly.FractionsOf(l.Ring()).Quotient(ctx, l, one.Sub(t).Mul(one.Sub(t.Scale(c.Field().(field.Finite).Order()))))
}

// CountPlaces returns the number of points of the smooth model over the extension of degree n.
func (c *Curve) CountPlaces(ctx context.Context, n int) (_ integer.Int, err error) {
	defer work.Catch(&err)
	k := c.finiteField("points are counted")
	if n <= c.requireIntegral(ctx) || n < 1 {
		return integer.New(c.countSmooth(ctx, n)), nil
	}
	const mostDegree = 1 << 14
	if n > mostDegree {
		work.Failf(algebra.ErrTooLarge, "points are counted over extensions up to the degree %d", mostDegree)
	}
	a, sums := c.numerator(ctx), make([]integer.Int, 1)
	for i := 1; i <= n; i++ {
		work.Check(ctx)
		sums = append(sums, powerSum(a, sums, i))
	}
	return k.Order().Pow(n).AddInt(1).Sub(sums[n]), nil
}

// HasseWeil returns the least and the greatest number of points that the bound |N - q - 1| ≤ 2g√q allows
// the smooth model over the extension of degree n.
func (c *Curve) HasseWeil(ctx context.Context, n int) (low, high integer.Int, err error) {
	defer work.Catch(&err)
	k := c.finiteField("the Hasse-Weil bound holds")
	if n < 1 {
		work.Rejectf("the degree of an extension is at least 1")
	}
	g, q := c.requireIntegral(ctx), work.Must(field.Pow(ctx, field.ZZ, k.Order(), integer.New(n))).(integer.Int)
	middle, radius := q.Add(integer.New(1)), q.Mul(integer.New(4*g*g)).Sqrt()
	if middle.Cmp(radius) > 0 {
		low = middle.Sub(radius)
	}
	return low, middle.Add(radius), nil
}
