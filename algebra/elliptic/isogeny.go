package elliptic

// Vélu's formulas give the isogeny with a given kernel as x ↦ x + Σ t/(x - ξ) + u/(x - ξ)², summed over the
// abscissas ξ of the kernel. Here u = F(ξ) for the cubic F = 4x³ + b2·x² + 2·b4·x + b6, and t is F'(ξ)/2, or
// half of that at a point of order 2. As Kohel noted, a sum Σ g(ξ)/(x - ξ) over the roots of ψ is
// (g·ψ' mod ψ)/ψ, so the roots are never needed.

import (
	"context"
	"errors"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/notation"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// maxKernel is the largest degree of an isogeny that is built from points.
const maxKernel = 20_000

// Isogeny is a separable isogeny, in a characteristic other than 2.
type Isogeny struct {
	Domain, Codomain *Curve
	Degree           int

	kernel   upoly.Poly
	num, den upoly.Poly    // the image of x
	scale    field.Element // the image of the ordinate is the ordinate times scale times (num/den)'
}

// cubicPolynomial returns F, the square of the ordinate.
func (e *Curve) cubicPolynomial() upoly.Poly {
	return upoly.Poly{e.b6, e.k.times(2, e.b4), e.b2, e.k.int(4)}
}

func (e *Curve) mustAllowIsogenies() {
	if e.k.hasCharacteristic(2) {
		work.Failf(algebra.ErrOutOfReach, "isogenies need a characteristic other than 2")
	}
}

// Isogeny returns Vélu's isogeny whose kernel the given points of finite order generate.
func (e *Curve) Isogeny(ctx context.Context, gens ...Point) (_ *Isogeny, err error) {
	defer work.Catch(&err)
	e.mustAllowIsogenies()
	e.mustHold(gens...)
	r, group, seen := upoly.Over(ctx, e.Field()), []Point{e.Zero()}, map[string]bool{}
	var factors []upoly.Poly
	for _, p := range gens {
		if _, finite := e.Field().(field.Finite); !finite && work.Must(p.Order(ctx)).IsZero() {
			work.Rejectf("the kernel of an isogeny is finite, but %s has infinite order", notation.Brief(p))
		}
		known := group
		for multiple := p; !slices.ContainsFunc(known, multiple.Equal); multiple = multiple.Add(p) {
			if work.Check(ctx); len(group)+len(known) > maxKernel {
				work.Failf(algebra.ErrTooLarge, "the kernel has more than %d points", maxKernel)
			}
			for _, q := range known {
				q = q.Add(multiple)
				if group = append(group, q); !seen[q.x.String()] {
					seen[q.x.String()], factors = true, append(factors, r.Linear(q.x))
				}
			}
		}
	}
	return e.velu(r, r.Product(factors)), nil
}

// IsogenyFromKernel returns Vélu's isogeny whose kernel has the roots of a polynomial as its abscissas.
// The coefficients run from the constant up.
func (e *Curve) IsogenyFromKernel(ctx context.Context, kernel []field.Element) (_ *Isogeny, err error) {
	defer work.Catch(&err)
	e.mustAllowIsogenies()
	r := upoly.Over(ctx, e.Field())
	if psi := r.Import(kernel); len(psi) > 0 && r.IsSquarefree(psi) {
		if f, ok := e.checkedVelu(ctx, r, r.Monic(psi)); ok {
			return f, nil
		}
	}
	return nil, errors.New("the roots of the polynomial are not the abscissas of a finite subgroup, each taken once")
}

func (e *Curve) velu(r *upoly.Ring, kernel upoly.Poly) *Isogeny {
	k, cubic := e.k, e.cubicPolynomial()
	even := r.GCD(kernel, cubic)
	odd := r.Div(kernel, even)
	// sum returns the numerator of Σ g(ξ)/(x - ξ) over the roots of the kernel, and Σ g(ξ).
	sum := func(g upoly.Poly) (upoly.Poly, field.Element) {
		weighted := r.Add(r.Mul(r.Derivative(odd), even), r.DivScalar(r.Mul(r.Derivative(even), odd), k.int(2)))
		num := r.Rem(r.Mul(g, weighted), kernel)
		return num, r.Coeff(num, max(0, kernel.Degree()-1))
	}
	slope := r.DivScalar(r.Derivative(cubic), k.int(2))
	simple, t := sum(slope)
	double, _ := sum(cubic)
	_, w := sum(r.Add(cubic, r.Mul(r.X(), slope)))
	double = r.Div(double, even)
	num := r.Add(r.Mul(r.Add(r.Mul(r.X(), kernel), simple), odd),
		r.Mul(even, r.Sub(r.Mul(double, r.Derivative(odd)), r.Mul(r.Derivative(double), odd))))
	image := build(k.Ring, e.a1, e.a2, e.a3, k.Sub(e.a4, k.times(5, t)), k.Sub(e.a6, k.Add(k.Mul(e.b2, t), k.times(7, w))))
	return &Isogeny{e, image, num.Degree(), kernel, num, r.Mul(kernel, odd), k.One()}
}

// checkedVelu applies the formulas to any squarefree polynomial, and reports whether they give an isogeny.
func (e *Curve) checkedVelu(ctx context.Context, r *upoly.Ring, kernel upoly.Poly) (*Isogeny, bool) {
	f, err := func() (_ *Isogeny, err error) {
		defer work.Catch(&err)
		return e.velu(r, kernel), nil
	}()
	if err != nil {
		work.Check(ctx) // otherwise the codomain was singular
		return nil, false
	}
	image, power := upoly.Poly{e.k.int(4)}, r.One()
	for i := 2; i >= 0; i-- {
		power = r.Mul(power, f.den)
		image = r.Add(r.Mul(image, f.num), r.Scale(power, f.Codomain.cubicPolynomial()[i]))
	}
	slope := f.slope(r)
	return f, r.Equal(r.Mul(image, f.den), r.Mul(r.Mul(slope, slope), e.cubicPolynomial()))
}

// slope returns the numerator, over den², of the derivative of num/den.
func (f *Isogeny) slope(r *upoly.Ring) upoly.Poly {
	return r.Sub(r.Mul(r.Derivative(f.num), f.den), r.Mul(f.num, r.Derivative(f.den)))
}

// Onto returns f followed by an isomorphism onto another model of its codomain.
func (f *Isogeny) Onto(ctx context.Context, codomain *Curve) (_ *Isogeny, err error) {
	defer work.Catch(&err)
	maps := f.Codomain.isomorphisms(ctx, codomain)
	if len(maps) == 0 {
		work.Rejectf("the isogeny leads to %s, which is not isomorphic to %s", notation.Brief(f.Codomain), notation.Brief(codomain))
	}
	return f.then(ctx, maps[0]), nil
}

func (f *Isogeny) then(ctx context.Context, g *Isomorphism) *Isogeny {
	k := f.Domain.k
	r := upoly.Over(ctx, k.Ring)
	num := r.DivScalar(r.Sub(f.num, r.Scale(f.den, g.R)), k.Mul(g.U, g.U))
	return &Isogeny{f.Domain, g.Codomain, f.Degree, f.kernel, num, f.den, k.over(f.scale, g.U)}
}

// Apply returns the image of a point of the domain.
func (f *Isogeny) Apply(ctx context.Context, p Point) (_ Point, err error) {
	defer work.Catch(&err)
	k, r := f.Domain.k, upoly.Over(ctx, f.Domain.Field())
	if f.Domain.mustHold(p); p.IsIdentity() || r.Eval(f.kernel, p.x).IsZero() {
		return f.Codomain.Zero(), nil
	}
	den := r.Eval(f.den, p.x)
	x := k.over(r.Eval(f.num, p.x), den)
	slope := k.over(k.Sub(r.Eval(r.Derivative(f.num), p.x), k.Mul(x, r.Eval(r.Derivative(f.den), p.x))), den)
	return f.Codomain.Point(x, k.by(k.Sub(k.times(1, p.ordinate(), f.scale, slope), f.Codomain.linear(x)), 2))
}

// Kernel returns the monic polynomial in x whose roots are the abscissas of the kernel.
func (f *Isogeny) Kernel() *poly.Poly { return poly.Over(f.Domain.Field(), "x").FromDense(0, f.kernel) }

// Maps returns the coordinates of the image of (x, y), as rational functions.
func (f *Isogeny) Maps(ctx context.Context) (_ [2]*poly.Fraction, err error) {
	defer work.Catch(&err)
	e, to, r := f.Domain, f.Codomain, poly.Over(f.Domain.Field(), "x", "y")
	num, den, slope := r.FromDense(0, f.num), r.FromDense(0, f.den), r.FromDense(0, f.slope(upoly.Over(ctx, e.Field())))
	y := e.Polynomial(r).Derivative(1).Mul(slope).Scale(f.scale).Sub(num.Scale(to.a1).Add(den.Scale(to.a3)).Mul(den))
	k := poly.FractionsOf(r)
	return [2]*poly.Fraction{work.Must(k.Quotient(ctx, num, den)), work.Must(k.Quotient(ctx, y, den.Mul(den).MulInt(2)))}, nil
}

// Dual returns the isogeny g with g(f(p)) = Degree·p. The characteristic must not divide the degree.
func (f *Isogeny) Dual(ctx context.Context) (_ *Isogeny, err error) {
	defer work.Catch(&err)
	e, k := f.Domain, f.Domain.k
	if k.int(f.Degree).IsZero() {
		work.Failf(algebra.ErrOutOfReach, "the dual of this isogeny is inseparable")
	}
	var candidates []*Isogeny
	if e.IsRational() && slices.Contains(IsogenyPrimes(), f.Degree) {
		// Over ℚ no two isogenies of one prime degree lead to the same curve.
		candidates = f.Codomain.rationalIsogenies(ctx, f.Degree)
	} else {
		candidates = []*Isogeny{f.Codomain.velu(upoly.Over(ctx, k.Ring), f.dualKernel(ctx))}
	}
	for _, g := range candidates {
		for _, back := range g.Codomain.isomorphisms(ctx, e) {
			// On the invariant differential the composite must act as the degree.
			if k.Equal(back.U, k.times(f.Degree, f.scale, g.scale)) {
				return g.then(ctx, back), nil
			}
		}
	}
	return nil, algebra.Errorf(algebra.ErrSelfCheck, "the dual isogeny does not lead back to the curve")
}

func (f *Isogeny) dualKernel(ctx context.Context) upoly.Poly {
	e, k, r := f.Domain, f.Domain.k, upoly.Over(ctx, f.Domain.Field())
	// With n the degree, x(n·P) has the denominator D(num/den)·den^(n-1), where D is the denominator of the dual, of degree
	// n - 1. Its coefficients are the digits of that form, found from the lowest up modulo num.
	ring := poly.Over(k.Ring, "x")
	_, whole := e.division(ctx, ring, ring.Var(0), f.Degree).Abscissa(f.Degree)
	rest := r.Div(whole.(*poly.Poly).Dense(0), f.den)
	digits := make([]field.Element, f.Degree)
	powers := []upoly.Poly{r.One()}
	for len(powers) < f.Degree {
		powers = append(powers, r.Mul(powers[len(powers)-1], f.den))
	}
	for i := range digits {
		power := powers[f.Degree-1-i]
		unit := r.Rem(power, f.num)
		digits[i] = k.over(r.Coeff(r.Rem(rest, f.num), unit.Degree()), unit.Lead())
		rest = r.Div(r.Sub(rest, r.Scale(power, digits[i])), f.num)
	}
	den := r.Monic(digits)
	return r.Div(den, r.GCD(den, r.Derivative(den)))
}

// Isogenies returns the isogenies of prime degree l from a curve over ℚ, a number field or a finite field.
// Over ℚ they lead to minimal models.
func (e *Curve) Isogenies(ctx context.Context, l int) (maps []*Isogeny, err error) {
	defer work.Catch(&err)
	e.mustAllowIsogenies()
	mustBePrime(ctx, integer.New(l))
	if e.IsRational() {
		return e.rationalIsogenies(ctx, l), nil
	}
	if !upoly.CanFactor(e.Field()) {
		work.Failf(algebra.ErrOutOfReach, "isogenies are searched for over QQ, number fields and finite fields, not over %v", e.Field())
	}
	r, ring := upoly.Over(ctx, e.Field()), poly.Over(e.Field(), "x")
	division, half := e.division(ctx, ring, ring.Var(0), l), l/2
	dense := func(a field.Element) upoly.Poly { return a.(*poly.Poly).Dense(0) }
	psi := dense(work.Must(e.DivisionPolynomial(ctx, l, ring, ring.Var(0), true)))
	var factors []upoly.Poly
	for _, power := range r.Factor(psi) {
		if half%power.Base.Degree() == 0 {
			factors = append(factors, power.Base)
		}
	}
	for len(factors) > 0 {
		// The multiples of a root of the first factor are roots of the others of its subgroup.
		first, kernel := factors[0], r.One()
		for n := 1; n <= half && kernel.Degree() < half; n++ {
			num, den := division.Abscissa(n)
			inverse, _ := r.InvMod(dense(den), first)
			x := r.MulMod(r.Rem(dense(num), first), inverse, first)
			if at := slices.IndexFunc(factors, func(g upoly.Poly) bool { return len(r.ComposeMod(g, x, first)) == 0 }); at >= 0 {
				kernel, factors = r.Mul(kernel, factors[at]), slices.Delete(factors, at, at+1)
			}
		}
		if kernel.Degree() == half {
			if f, ok := e.checkedVelu(ctx, r, kernel); ok {
				maps = append(maps, f)
			}
		}
	}
	return maps, nil
}
