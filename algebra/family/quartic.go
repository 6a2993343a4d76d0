package family

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/elliptic"
	"github.com/bezout-cas/bezout/algebra/factor"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/binary"
	"github.com/bezout-cas/bezout/algebra/internal/conic"
	"github.com/bezout-cas/bezout/algebra/internal/pointsearch"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
	"github.com/bezout-cas/bezout/algebra/solve"
)

// quartic is the curve y² = Σ coeffs[i]·xⁱ over ℚ(T), with some of its points.
type quartic struct {
	k         *poly.Fractions
	coeffs    []*poly.Poly
	origin    field.Element     // the abscissa of the point that becomes zero
	ordinate  field.Element     // and its ordinate
	points    [][]field.Element // (x, y), or (1 : y : 0)
	unbounded bool              // a point at infinity is among them
}

func (q *quartic) family(ctx context.Context) *Family {
	coeffs := mapped(q.coeffs, func(c *poly.Poly) field.Element { return c })
	f := fromModel(ctx, work.Must(elliptic.FromQuartic(ctx, q.k, coeffs, q.origin, q.ordinate)), q.points)
	f.quartic = q
	return f
}

// Quartic returns the polynomial in x and T whose square root the family adjoins, or nil if it does not
// come from a quartic.
func (f *Family) Quartic() *poly.Poly {
	if f.quartic == nil {
		return nil
	}
	name, abscissa := f.k.Names()[0], "x"
	if name == abscissa {
		abscissa = "X"
	}
	r := poly.Over(field.QQ, abscissa, name)
	return r.FromCoeffsIn(0, r.ImportAll(f.quartic.coeffs))
}

func (f *Family) mustBeQuartic() *quartic {
	if f.quartic == nil {
		work.Failf(algebra.ErrMismatch, "this needs a family that comes from a quartic")
	}
	return f.quartic
}

// pointAt returns a point with the given abscissa, if there is one.
func (q *quartic) pointAt(ctx context.Context, x field.Element) ([]field.Element, bool) {
	value := q.k.Zero()
	for _, c := range slices.Backward(q.coeffs) {
		value = q.k.Add(q.k.Mul(value, x), lift(q.k, c))
	}
	y, ok := work.Must2(factor.Sqrt(ctx, q.k, value))
	return []field.Element{x, y}, ok
}

// WithSections returns the family with a further section for each of the given abscissas on its quartic.
func (f *Family) WithSections(ctx context.Context, abscissas []field.Element) (_ *Family, err error) {
	defer work.Catch(&err)
	q := *f.mustBeQuartic()
	for _, x := range abscissas {
		p, ok := q.pointAt(ctx, lift(q.k, x))
		if !ok {
			work.Rejectf("the quartic is not a square at x = %v, so there is no section there", x)
		}
		q.points = append(slices.Clip(q.points), p)
	}
	return q.family(ctx), nil
}

// LinearSections returns the abscissas a + b·T of the points of the quartic that are not yet known, among
// those at which it keeps its total degree. The square root is found with a and b, by a Gröbner basis.
func (f *Family) LinearSections(ctx context.Context) (abscissas []*poly.Poly, err error) {
	defer work.Catch(&err)
	const largest = 6
	q, g := f.mustBeQuartic(), f.Quartic()
	degree := g.Degree()
	if degree > largest || degree%2 != 0 {
		work.Failf(algebra.ErrOutOfReach, "linear sections are found on a quartic of total degree 4 or %d, before any base change", largest)
	}
	r := poly.Over(field.QQ, "a", "b", "w", "T").Extend(slices.Repeat([]string{"s"}, degree/2)...)
	a, b, w, t := r.Var(0), r.Var(1), r.Var(2), r.Var(3)
	value, root := work.Must(poly.Compose(ctx, g, r, []*poly.Poly{a.Add(b.Mul(t)), t})), r.Int(1)
	for i := range degree / 2 {
		root = root.Mul(t).Add(r.Var(4 + i))
	}
	lead := value.LeadingCoeffIn(3)
	system := ideal.New(r, append(value.Sub(lead.Mul(root.Pow(2))).CoeffsIn(3), lead.Mul(w).Sub(r.Int(1)), t)...)
	if work.Must(system.Dimension(ctx)) > 0 {
		work.Failf(algebra.ErrOutOfReach, "the quartic has infinitely many linear sections over the complex numbers")
	}
	for _, solution := range work.Must(solve.Variety(ctx, system, field.QQ)) {
		x := q.k.Ring().FromDense(0, solution.Point[:2])
		known := func(p []field.Element) bool { return len(p) == 2 && q.k.Equal(p[0], lift(q.k, x)) }
		if _, ok := q.pointAt(ctx, lift(q.k, x)); ok && !slices.ContainsFunc(q.points, known) && !known([]field.Element{q.origin, q.ordinate}) {
			abscissas = append(abscissas, x)
		}
	}
	return abscissas, nil
}

// ConicParametrization returns a rational function of degree 2 at which the leading coefficient of the
// quartic, itself of degree 2, is a square. After that base change the points at infinity are sections.
func (f *Family) ConicParametrization(ctx context.Context) (_ *poly.Fraction, err error) {
	defer work.Catch(&err)
	lead := f.mustBeQuartic().coeffs[4]
	if lead.Degree() != 2 || !work.Must(factor.IsSquarefree(ctx, lead)) {
		work.Rejectf("the leading coefficient %v of the quartic does not define a smooth conic", lead)
	}
	c, den := integer.CommonDenominator(mapped(lead.Dense(0), rational))
	var zero integer.Int
	solution, obstruction := conic.Solve(ctx, conic.Form{{c[2].MulInt(2), c[1], zero}, {c[1], c[0].MulInt(2), zero}, {zero, zero, den.MulInt(-2)}})
	if solution == nil && obstruction.IsZero() {
		work.Rejectf("the conic U^2 = %v has no real point", lead)
	} else if solution == nil {
		work.Rejectf("the conic U^2 = %v has no rational point, as it has none over the %v-adic numbers", lead, obstruction)
	}
	forms := solution.Reduced(ctx)
	coordinate := func(i int) *poly.Poly {
		return f.k.Ring().FromDense(0, mapped(forms[i], func(c integer.Int) field.Element { return c.Rat() }))
	}
	return f.k.Quotient(ctx, coordinate(0), coordinate(1))
}

func rational(a field.Element) integer.Rat { return a.(integer.Rat) }

// baseChange keeps the coefficients polynomial by scaling y, and takes in a point at infinity if one appears.
func (q *quartic) baseChange(ctx context.Context, phi *poly.Fraction) *quartic {
	k, half := phi.Parent().(*poly.Fractions), 0
	for _, c := range q.coeffs {
		half = max(half, (c.Degree()+1)/2)
	}
	scale := lift(k, phi.Den().Pow(half))
	move := func(p []field.Element) []field.Element {
		p = mapped(p, func(c field.Element) field.Element { return substitute(ctx, c, phi) })
		p[1] = k.Mul(p[1], scale)
		return p
	}
	origin := move([]field.Element{q.origin, q.ordinate})
	changed := &quartic{k, mapped(q.coeffs, func(c *poly.Poly) *poly.Poly { return formAt(ctx, c, 2*half, phi) }),
		origin[0], origin[1], mapped(q.points, move), q.unbounded}
	changed.takeInfinity(ctx)
	return changed
}

func (q *quartic) takeInfinity(ctx context.Context) {
	if y, ok := work.Must2(factor.Sqrt(ctx, q.k, lift(q.k, q.coeffs[4]))); ok && !q.unbounded {
		q.points, q.unbounded = append(q.points, []field.Element{q.k.One(), y, q.k.Zero()}), true
	}
}

// quarticFibre is a smooth fibre of a quartic, with its map to a given Weierstrass model.
type quarticFibre struct {
	ctx     context.Context
	generic *quartic
	coeffs  []integer.Rat
	down    *elliptic.Transformation
	curve   *elliptic.Curve
}

// at returns the fibre at t, which is isomorphic to e, or nil if there is no quartic or it degenerates.
func (q *quartic) at(ctx context.Context, t integer.Rat, e *elliptic.Curve) *quarticFibre {
	if q == nil {
		return nil
	}
	x, finite := valueAt(q.origin, t)
	y, alsoFinite := valueAt(q.ordinate, t)
	if !finite || !alsoFinite {
		return nil
	}
	coeffs := mapped(q.coeffs, func(c *poly.Poly) field.Element { return c.At(t) })
	down, err := elliptic.FromQuartic(ctx, field.QQ, coeffs, x, y)
	if work.Check(ctx); err != nil {
		return nil
	}
	return &quarticFibre{ctx, q, mapped(coeffs, rational), down, e}
}

// images returns the points of the Weierstrass model above the given (x : z), where y² is the quartic form.
func (f *quarticFibre) images(abscissas ...[2]integer.Int) (points []elliptic.Point) {
	form, den := integer.CommonDenominator(f.coeffs)
	for _, x := range abscissas {
		if y, ok := integer.NewRat(binary.Form(form).At(x[0], x[1]), den).ExactSqrt(); ok {
			points = append(points, work.Must(f.down.Apply(x[0].Rat(), y, x[1].Rat())))
		}
	}
	return carry(f.ctx, f.down.Curve, f.curve, points)
}

func (f *quarticFibre) atInfinity() []elliptic.Point {
	if f.generic.unbounded {
		return nil
	}
	return f.images([2]integer.Int{integer.New(1)})
}

// search returns the images of the points of a reduced model of the quartic in a box of 2^size pairs.
func (f *quarticFibre) search(size int) []elliptic.Point {
	form, den := integer.CommonDenominator(f.coeffs)
	q := binary.NewQuartic(mapped(form, den.Mul))
	i, j := q.G.Invariants()
	known, _ := work.Must2(integer.TrialDivide(f.ctx, integer.GCD(i, j), 1<<20))
	for _, p := range known.Primes() {
		q = q.Minimize(f.ctx, p)
	}
	q = q.Reduce(f.ctx)
	found := pointsearch.Search(f.ctx, q.G, pointsearch.Box{}, pointsearch.Skewed(size, q.G.Skew()))
	return f.images(mapped(found, func(p pointsearch.Point) (x [2]integer.Int) {
		x[0], x[1] = q.Change.At(integer.New(p.A), integer.New(p.B))
		return x
	})...)
}
