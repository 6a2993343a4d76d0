package algebraic

import (
	"context"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/f4"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
	"github.com/bezout-cas/bezout/algebra/real"
)

// smallDegree is the degree of a field up to which exact work in it is cheap.
const smallDegree = 16

// element is num(θ)/den(θ), where both have less than the degree of θ. For a rational number θ is nil.
// In a large field a denominator keeps the coefficients far shorter than they would be without one.
type element struct {
	theta    *root
	num, den zpoly.Poly
}

func rationalElement(q integer.Rat) element {
	return element{num: zpoly.Trim([]integer.Int{q.Num()}), den: zpoly.Poly{q.Den()}}
}

// elementsOf returns the roots of an irreducible polynomial.
func elementsOf(ctx context.Context, f zpoly.Poly) (roots []element) {
	if f.Degree() == 1 {
		return []element{rationalElement(integer.NewRat(f[0].Neg(), f[1]))}
	}
	for _, theta := range rootsOf(ctx, f) {
		roots = append(roots, element{theta, zpoly.New(0, 1), zpoly.New(1)})
	}
	return roots
}

// newElement reduces a fraction of any two polynomials.
func newElement(ctx context.Context, theta *root, num, den zpoly.Poly) element {
	if theta != nil {
		f := theta.f
		numSteps, denSteps := max(0, len(num)-f.Degree()), max(0, len(den)-f.Degree())
		_, num = zpoly.PseudoDivRem(ctx, num, f)
		_, den = zpoly.PseudoDivRem(ctx, den, f)
		common := min(numSteps, denSteps)
		num, den = num.Scale(f.Lead().Pow(denSteps-common)), den.Scale(f.Lead().Pow(numSteps-common))
		if den.Degree() > 0 && f.Degree() <= smallDegree {
			norm, inverse, _ := zpoly.ResultantCofactors(ctx, den, f)
			return newElement(ctx, theta, zpoly.Mul(ctx, num, inverse), zpoly.Poly{norm})
		}
	}
	if len(den) == 0 {
		work.Fail(algebra.ErrDivisionByZero)
	}
	if len(num) == 0 || num.Scale(den.Lead()).Equal(den.Scale(num.Lead())) {
		return rationalElement(integer.NewRat(num.Lead(), den.Lead()))
	}
	content := integer.GCD(den.Content(), num.Content()).MulInt(den.Lead().Sign())
	return element{theta, num.DivScalar(content), den.DivScalar(content)}
}

func (x element) rat() integer.Rat { return integer.NewRat(x.num.Lead(), x.den.Lead()) }

func (x element) neg() element { return element{x.theta, x.num.Neg(), x.den} }

func (x element) conjugate() element { return element{x.theta.conjugate(), x.num, x.den} }

func (x element) inv(ctx context.Context) element { return newElement(ctx, x.theta, x.den, x.num) }

func (x element) isGenerator() bool { return x.num.Equal(zpoly.New(0, 1)) && x.den.Equal(zpoly.New(1)) }

// sharedField returns the generator of a field that holds both, if one is at hand.
func sharedField(a, b *root) (*root, bool) {
	if a == nil {
		return b, true
	}
	return a, b == nil || a.same(b)
}

// aligned rewrites y in the field of x, if they are quadratic numbers of one field.
func aligned(ctx context.Context, x, y element) element {
	if x.theta.degree() != 2 || y.theta.degree() != 2 || x.theta.same(y.theta) {
		return y
	}
	a, b, d := y.quadratic(ctx)
	own := discriminant(x.theta.f)
	product := d.Mul(own)
	if product.Sign() < 0 {
		return y
	}
	ratio, square := product.ExactSqrt()
	if !square {
		return y
	}
	// √d = ratio/|own|·√own, and ±√own = 2·f₂·θ + f₁.
	b = b.Mul(integer.NewRat(ratio, own.Abs())).MulInt(x.theta.branch())
	nums, den := integer.CommonDenominator([]integer.Rat{a.Add(b.Mul(x.theta.f[1].Rat())), b.Mul(x.theta.f[2].Rat()).MulInt(2)})
	return element{x.theta, nums, zpoly.Poly{den}}
}

func (x element) add(ctx context.Context, y element) element {
	y = aligned(ctx, x, y)
	checkDegree(ctx, max(x.theta.degree(), y.theta.degree()))
	theta, ok := sharedField(x.theta, y.theta)
	switch {
	case !ok && x.equal(ctx, y.neg()):
		return rationalElement(integer.Rat{})
	case !ok:
		return combine(ctx, x, y, real.Complex.Add)
	case x.den.Equal(y.den):
		return newElement(ctx, theta, x.num.Add(y.num), x.den)
	}
	return newElement(ctx, theta, zpoly.Mul(ctx, x.num, y.den).Add(zpoly.Mul(ctx, y.num, x.den)), zpoly.Mul(ctx, x.den, y.den))
}

func (x element) mul(ctx context.Context, y element) element {
	y = aligned(ctx, x, y)
	checkDegree(ctx, max(x.theta.degree(), y.theta.degree()))
	if theta, ok := sharedField(x.theta, y.theta); ok {
		return newElement(ctx, theta, zpoly.Mul(ctx, x.num, y.num), zpoly.Mul(ctx, x.den, y.den))
	}
	return combine(ctx, x, y, real.Complex.Mul)
}

func (x element) equal(ctx context.Context, y element) bool {
	if !x.approx(ctx, 64).Overlaps(y.approx(ctx, 64)) {
		return false
	}
	if _, ok := sharedField(x.theta, y.theta); ok {
		return len(x.add(ctx, y.neg()).num) == 0
	}
	return x.minimal(ctx).theta.same(y.minimal(ctx).theta)
}

// enclose returns a ball that shrinks to x as prec grows.
func (x element) enclose(ctx context.Context, prec int) real.Complex {
	if x.theta == nil {
		return real.FromRat(x.rat(), prec).Complex()
	}
	z := x.theta.enclose(ctx, prec)
	if x.isGenerator() {
		return z
	}
	return real.Evaluate(ctx, x.num, z, prec).Div(real.Evaluate(ctx, x.den, z, prec))
}

// approx returns x to prec bits.
func (x element) approx(ctx context.Context, prec int) real.Complex {
	extra := 32
	if x.theta.degree() > smallDegree && !x.isGenerator() {
		extra += x.theta.loss(ctx)
	}
	for ; ; extra *= 2 {
		if z := x.enclose(ctx, prec+extra); z.Accuracy() >= prec {
			return z.WithPrec(prec + 8)
		}
	}
}

// relation returns the least recurrence, modulo a prime, of the constant terms of the first powers of x.
// With twice the degree of θ for their count, that is the minimal polynomial of x at almost all primes.
func (x element) relation(ctx context.Context, m modp.Modulus, count int) (modp.Poly, bool) {
	f := x.theta.f.Mod(m)
	if len(f) != len(x.theta.f) {
		return nil, false
	}
	f = m.PolyMonic(f)
	inverse, ok := m.PolyInvMod(ctx, x.den.Mod(m), f)
	if !ok {
		return nil, false
	}
	ring := m.PolyRing(f)
	image, power, terms := ring.Mul(x.num.Mod(m), inverse), modp.Poly{1}, make([]uint64, count)
	for i := range terms {
		if work.Check(ctx); len(power) > 0 {
			terms[i] = power[0]
		}
		power = ring.Mul(power, image)
	}
	return m.BerlekampMassey(ctx, terms), true
}

func (x element) seed() []string {
	return []string{x.theta.f.Eval(integer.New(3)).String(), x.num.Eval(integer.New(3)).String()}
}

// mayBeQuadratic is false only if the degree of x is above 2.
func (x element) mayBeQuadratic(ctx context.Context) bool {
	if x.theta.degree() <= 2 || x.isGenerator() || x.theta.degree()%2 == 1 {
		return x.theta.degree() <= 2
	}
	f, ok := x.relation(ctx, modp.New(1<<61-1), 8)
	return !ok || len(f) <= 3
}

// minPoly lifts the minimal polynomial from primes. In a small field it is then checked exactly.
func (x element) minPoly(ctx context.Context) zpoly.Poly {
	switch {
	case x.theta == nil:
		return zpoly.Poly{x.num.Lead().Neg(), x.den[0]}
	case len(x.num) == 2 && len(x.den) == 1: // θ = (den·x - num₀)/num₁
		f := make(zpoly.Poly, len(x.theta.f))
		for i, c := range x.theta.f {
			f[i] = c.Mul(x.num[1].Pow(len(f) - 1 - i))
		}
		return zpoly.Compose(ctx, f, zpoly.Poly{x.num[0].Neg(), x.den[0]}).Primitive()
	}
	lifted := f4.Lift(ctx, work.Rand(x.seed()...), func(m modp.Modulus) ([]f4.Poly[uint64], bool) {
		f, ok := x.relation(ctx, m, 2*x.theta.degree())
		return []f4.Poly[uint64]{{Coeffs: f}}, ok
	})
	f, _ := integer.CommonDenominator(lifted[0].Coeffs)
	if x.theta.degree() <= 4*smallDegree && len(x.den) == 1 {
		value := rationalElement(integer.Rat{})
		for i := len(f) - 1; i >= 0; i-- {
			value = value.mul(ctx, x).add(ctx, rationalElement(f[i].Rat()))
		}
		if len(value.num) > 0 {
			work.Failf(algebra.ErrSelfCheck, "a minimal polynomial does not vanish at its number")
		}
	}
	return f
}

// minimal returns x as the generator of its own field.
func (x element) minimal(ctx context.Context) element {
	if x.theta == nil || x.isGenerator() {
		return x
	}
	return identify(ctx, []zpoly.Poly{x.minPoly(ctx)}, x.approx)
}
