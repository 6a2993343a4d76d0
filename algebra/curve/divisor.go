package curve

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// Term is a multiple of a place.
type Term struct {
	*Place
	Multiplicity int
}

// Divisor is a sum of multiples of places of a curve.
type Divisor struct {
	curve *Curve
	terms []Term // by place, none of them 0
}

// maxMultiplicity keeps sums and products of multiplicities far from overflow.
const maxMultiplicity = 1 << 30

func checkMultiplicity(m int) {
	if m > maxMultiplicity || m < -maxMultiplicity {
		work.Failf(algebra.ErrTooLarge, "the multiplicity %d is too large for a divisor", m)
	}
}

// Divisor returns the sum of the terms.
func (c *Curve) Divisor(ctx context.Context, terms ...Term) (_ Divisor, err error) {
	defer work.Catch(&err)
	for _, t := range terms {
		checkMultiplicity(t.Multiplicity)
		c.requireOwn(t.Place)
	}
	return c.sum(ctx, terms), nil
}

func (c *Curve) requireOwn(p *Place) {
	if p.curve != c && !p.curve.form.Monic().Equal(c.form.Monic()) {
		work.Failf(algebra.ErrMismatch, "the place %s belongs to another curve", notation.Brief(p))
	}
}

func (c *Curve) sum(ctx context.Context, lists ...[]Term) Divisor {
	all, d := slices.Concat(lists...), Divisor{curve: c}
	slices.SortStableFunc(all, func(a, b Term) int { return comparePlaces(ctx, a.Place, b.Place) })
	for _, t := range all {
		if last := len(d.terms) - 1; last >= 0 && comparePlaces(ctx, d.terms[last].Place, t.Place) == 0 {
			d.terms[last].Multiplicity += t.Multiplicity
		} else {
			d.terms = append(d.terms, t)
		}
	}
	d.terms = slices.DeleteFunc(d.terms, func(t Term) bool { return t.Multiplicity == 0 })
	return d
}

// times returns the terms of n·d.
func (d Divisor) times(n int) []Term {
	terms := slices.Clone(d.terms)
	for i := range terms {
		terms[i].Multiplicity *= n
	}
	return terms
}

// Curve returns the curve of d.
func (d Divisor) Curve() *Curve { return d.curve }

// Terms returns the terms, in the order of their centres.
func (d Divisor) Terms() []Term { return slices.Clone(d.terms) }

// Support returns the places that occur.
func (d Divisor) Support() (places []*Place) {
	for _, t := range d.terms {
		places = append(places, t.Place)
	}
	return places
}

// Degree returns the sum of the multiplicities times the degrees of the places.
func (d Divisor) Degree() (degree int) {
	for _, t := range d.terms {
		degree += t.Multiplicity * t.degree
	}
	return degree
}

// IsEffective reports whether no multiplicity is negative.
func (d Divisor) IsEffective() bool { return len(d.Poles().terms) == 0 }

// Zeros returns the sum of the positive terms.
func (d Divisor) Zeros() Divisor {
	return Divisor{d.curve, slices.DeleteFunc(d.Terms(), func(t Term) bool { return t.Multiplicity < 0 })}
}

// Poles returns the negative terms with their sign changed.
func (d Divisor) Poles() Divisor { return Divisor{d.curve, d.times(-1)}.Zeros() }

// Add returns d + n·e.
func (d Divisor) Add(ctx context.Context, n int, e Divisor) (_ Divisor, err error) {
	defer work.Catch(&err)
	checkMultiplicity(n)
	return d.curve.Divisor(ctx, append(d.Terms(), e.times(n)...)...)
}

// Multiplicity returns that of a place.
func (d Divisor) Multiplicity(ctx context.Context, p *Place) (_ int, err error) {
	defer work.Catch(&err)
	d.curve.requireOwn(p)
	return d.at(ctx, p), nil
}

func (d Divisor) at(ctx context.Context, p *Place) int {
	if i, ok := slices.BinarySearchFunc(d.terms, p, func(t Term, p *Place) int { return comparePlaces(ctx, t.Place, p) }); ok {
		return d.terms[i].Multiplicity
	}
	return 0
}

func (d Divisor) String() string {
	if len(d.terms) == 0 {
		return "0"
	}
	var b strings.Builder
	for i, t := range d.terms {
		switch {
		case i > 0 && t.Multiplicity > 0:
			b.WriteString(" + ")
		case i > 0:
			b.WriteString(" - ")
		case t.Multiplicity < 0:
			b.WriteString("-")
		}
		if size := max(t.Multiplicity, -t.Multiplicity); size > 1 {
			b.WriteString(strconv.Itoa(size) + "*")
		}
		b.WriteString(t.String())
	}
	return b.String()
}

// ofForm returns the divisor that a form cuts out.
func (c *Curve) ofForm(ctx context.Context, form *poly.Poly) Divisor {
	d := Divisor{curve: c}
	if c.requireReduced(ctx); form.Degree() == 0 {
		return d
	}
	c.requireCoprime(ctx, form)
	for _, p := range c.plane.closure.Intersect(ctx, c.form, form) {
		places := []*Place{c.smoothPlace(p.Point)}
		if p.Order > 1 {
			places = c.placesAt(ctx, p.Point)
		}
		left := p.Order * p.Degree
		for i, place := range places {
			order := left / place.degree
			if i < len(places)-1 {
				order = place.order(ctx, form)
			}
			d.terms, left = append(d.terms, Term{place, order}), left-order*place.degree
		}
	}
	return d
}

func (c *Curve) requireCoprime(ctx context.Context, form *poly.Poly) {
	if shared := work.Must(poly.GCD(ctx, c.form, form)); !shared.IsConstant() {
		work.Rejectf("%s vanishes on the whole of %s = 0", notation.Brief(c.plane.written(form)), notation.Brief(c.plane.written(shared)))
	}
}

// Section returns the divisor that another curve cuts out on the closure of c.
func (c *Curve) Section(ctx context.Context, d *Curve) (_ Divisor, err error) {
	defer work.Catch(&err)
	c, form := c.together(d)
	return c.ofForm(ctx, form), nil
}

// quotient returns a function of the plane as a quotient of forms of the same degree.
func (s *Plane) quotient(function field.Element) (num, den *poly.Poly) {
	k := poly.FractionsOf(s.ring)
	if _, ok := k.Coerce(function); !ok {
		s, k = s.Closure(), poly.FractionsOf(s.closure.Forms)
	}
	f := work.Must(field.Into(k, function)).(*poly.Fraction)
	if f.IsZero() {
		work.Rejectf("the function is 0")
	}
	if s.IsProjective() && (!f.Num().IsHomogeneous(nil) || !f.Den().IsHomogeneous(nil) || f.Num().Degree() != f.Den().Degree()) {
		work.Rejectf("a function on a projective curve is a quotient of forms of the same degree, and %s is not", notation.Brief(f))
	}
	num, den = s.form(f.Num()), s.form(f.Den())
	degree, z := max(num.Degree(), den.Degree()), s.closure.Forms.Var(2)
	return num.Mul(z.Pow(degree - num.Degree())), den.Mul(z.Pow(degree - den.Degree()))
}

// function is the inverse of [Plane.quotient].
func (s *Plane) function(ctx context.Context, num, den *poly.Poly) *poly.Fraction {
	return work.Must(poly.FractionsOf(s.ring).Quotient(ctx, s.written(num), s.written(den)))
}

// PrincipalDivisor returns the zeros less the poles of a rational function.
func (c *Curve) PrincipalDivisor(ctx context.Context, function field.Element) (_ Divisor, err error) {
	defer work.Catch(&err)
	num, den := c.plane.quotient(function)
	return c.sum(ctx, c.ofForm(ctx, num).terms, c.ofForm(ctx, den).times(-1)), nil
}

// Valuation returns the order of a rational function at the place.
func (p *Place) Valuation(ctx context.Context, function field.Element) (_ int, err error) {
	defer work.Catch(&err)
	num, den := p.plane.quotient(function)
	p.curve.requireCoprime(ctx, num)
	p.curve.requireCoprime(ctx, den)
	return p.order(ctx, num) - p.order(ctx, den), nil
}

// conductor returns the divisor A such that a form is adjoint if it cuts out at least A.
func (c *Curve) conductor(ctx context.Context) Divisor {
	d := Divisor{curve: c}
	for _, s := range c.singular(ctx) {
		for _, p := range s.above(ctx) {
			d.terms = append(d.terms, Term{p, p.conductor})
		}
	}
	return d
}

// vanishes reports whether a form is 0 on the whole curve.
func (c *Curve) vanishes(ctx context.Context, form *poly.Poly) bool {
	_, divides := work.Must2(poly.ExactQuotient(ctx, form, c.form))
	return divides
}

// horizon returns the divisor of z, or of x if the curve is the line z = 0.
func (c *Curve) horizon(ctx context.Context) Divisor {
	return c.atInfinity.Get(func() Divisor {
		if z := c.form.Ring().Var(2); !c.vanishes(ctx, z) {
			return c.ofForm(ctx, z)
		}
		return c.ofForm(ctx, c.form.Ring().Var(0))
	})
}

// CanonicalDivisor returns the divisor of the differential dx/f_y = -dy/f_x of an absolutely irreducible
// curve, where f is the equation at z = 1.
func (c *Curve) CanonicalDivisor(ctx context.Context) (_ Divisor, err error) {
	defer work.Catch(&err)
	return c.canonical(ctx), nil
}

func (c *Curve) canonical(ctx context.Context) Divisor {
	g := c.requireIntegral(ctx)
	k := c.sum(ctx, c.horizon(ctx).times(c.Degree()-3), c.conductor(ctx).times(-1))
	if k.Degree() != 2*g-2 {
		work.Failf(algebra.ErrSelfCheck, "a canonical divisor in genus %d has the degree %d", g, k.Degree())
	}
	return k
}
