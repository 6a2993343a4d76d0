// Package algebraic provides the real and complex algebraic numbers, exactly, and the roots of polynomials.
//
// A [Number] remembers how it was computed. Digits, and the order of numbers that differ, come from balls
// alone. Only a question that balls cannot settle, such as an equality, makes the number exact: an element
// of the field of one isolated root of an irreducible polynomial. The minimal polynomial of an element of a
// large field is lifted from primes and confirmed by two more, and by the digits of the element.
//
// Methods with no error result panic with an error, on division by zero, on cancellation, or with
// [algebra.ErrOutOfReach] if the degree is too high; [real.Try] turns that into a result.
package algebraic

import (
	"context"
	"sync/atomic"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
	"github.com/bezout-cas/bezout/algebra/real"
)

// Number is an element of [AA] or [QQbar].
type Number struct {
	*recipe
	complex bool // it belongs to QQbar
}

// recipe is the last step towards a number, which can be taken on balls or exactly.
type recipe struct {
	step  step
	a, b  *recipe
	index int         // of a root
	turns integer.Rat // of a root of unity

	knownReal bool
	theta     *root // generates a field that holds the number, if degree is its degree
	degree    int   // a bound, which stops growing far above maxDegree

	solved work.Cache[element]
	latest atomic.Pointer[enclosure] `archive:"-"`
}

type enclosure struct {
	prec int
	ball real.Complex
}

func fromElement(x element) Number {
	r := &recipe{knownReal: x.theta == nil || x.theta.side == 0, theta: x.theta, degree: x.theta.degree()}
	r.solved.Set(x)
	return Number{r, !r.knownReal}
}

// FromRat returns q as an element of AA.
func FromRat(q integer.Rat) Number { return fromElement(rationalElement(q)) }

// FromInt returns n as an element of AA.
func FromInt(n int) Number { return FromRat(integer.New(n).Rat()) }

// I returns the square root of -1 in the upper half-plane.
func I() Number {
	return fromElement(imaginaryUnit.Get(func() element { return elementsOf(context.Background(), zpoly.New(1, 0, 1))[0] }))
}

var imaginaryUnit work.Cache[element]

func (r *recipe) exact(ctx context.Context) element {
	return r.solved.Get(func() element { return r.solve(ctx) })
}

func (r *recipe) enclose(ctx context.Context, prec int) (z real.Complex) {
	if latest := r.latest.Load(); latest != nil && latest.prec >= prec {
		return latest.ball.WithPrec(prec + 8)
	}
	work.Check(ctx)
	if x, ok := r.solved.Peek(); ok {
		z = x.approx(ctx, prec)
	} else {
		z = r.balls(ctx, prec)
	}
	if r.knownReal {
		z = z.Re.Complex()
	}
	r.latest.Store(&enclosure{prec, z})
	return z
}

// derive returns the number that a recipe makes from operands. It is solved at once where that is cheap.
func derive(r *recipe, operands ...Number) Number {
	n, cheap := Number{recipe: r}, true
	r.knownReal, r.degree = true, 1
	for _, a := range operands {
		theta, degree := a.theta, a.degree
		x, solved := a.solved.Peek()
		if solved {
			theta, degree = x.theta, x.theta.degree()
		}
		if shared, ok := sharedField(r.theta, theta); ok && r.degree == r.theta.degree() && degree == theta.degree() {
			r.theta, r.degree = shared, shared.degree()
		} else {
			r.theta, r.degree = nil, min(r.degree*degree, 10*maxDegree)
		}
		cheap, r.knownReal, n.complex = cheap && solved, r.knownReal && a.knownReal, n.complex || a.complex
	}
	if cheap && (r.degree <= 4 || r.theta != nil && r.degree <= smallDegree) {
		n.recipe = fromElement(r.solve(context.Background())).recipe
	}
	return n
}

// Add returns a + b.
func (a Number) Add(b Number) Number {
	return derive(&recipe{step: sum, a: a.recipe, b: b.recipe}, a, b)
}

// Mul returns a·b.
func (a Number) Mul(b Number) Number {
	return derive(&recipe{step: product, a: a.recipe, b: b.recipe}, a, b)
}

// Neg returns -a.
func (a Number) Neg() Number { return a.Mul(FromInt(-1)) }

// Sub returns a - b.
func (a Number) Sub(b Number) Number { return a.Add(b.Neg()) }

// Inv returns 1/a.
func (a Number) Inv(ctx context.Context) Number {
	if a.vanishes(ctx) {
		work.Fail(algebra.ErrDivisionByZero)
	}
	return derive(&recipe{step: inverse, a: a.recipe}, a)
}

// Conj returns the complex conjugate of a.
func (a Number) Conj() Number {
	if a.knownReal {
		return a
	}
	if x, ok := a.solved.Peek(); ok {
		return fromElement(x.conjugate())
	}
	return Number{&recipe{step: conjugate, a: a.recipe, theta: a.theta.conjugate(), degree: a.degree}, true}
}

// asReal returns a, which is real, as an element of AA.
func (a Number) asReal() Number {
	if a.knownReal {
		return Number{recipe: a.recipe}
	}
	r := &recipe{step: same, a: a.recipe, knownReal: true, theta: a.theta, degree: a.degree}
	if x, ok := a.solved.Peek(); ok {
		r.solved.Set(x)
	}
	return Number{recipe: r}
}

// Re returns the real part of a, in AA.
func (a Number) Re() Number {
	if a.knownReal {
		return a.asReal()
	}
	return a.Add(a.Conj()).Mul(FromRat(integer.Fraction(1, 2))).asReal()
}

// Im returns the imaginary part of a, in AA.
func (a Number) Im() Number {
	if a.knownReal {
		return FromInt(0)
	}
	return a.Conj().Sub(a).Mul(I().Mul(FromRat(integer.Fraction(1, 2)))).asReal()
}

// Norm returns |a|², in AA.
func (a Number) Norm() Number { return a.Mul(a.Conj()).asReal() }

// Abs returns |a|, in AA.
func (a Number) Abs(ctx context.Context) Number {
	if a.knownReal {
		return a.Mul(FromInt(a.Sign(ctx))).asReal()
	}
	return a.Norm().Root(ctx, 2)
}

// Root returns the principal nth root of a, for n ≥ 1, except that an odd root in AA is the real one.
func (a Number) Root(ctx context.Context, n int) Number {
	if n < 1 {
		work.Rejectf("the index of a root must be positive, not %d", n)
	}
	if n == 1 || a.vanishes(ctx) {
		return a
	}
	complex := a.complex
	// Balls that straddle the negative axis would never tell the branches apart.
	if z := a.enclose(ctx, 64); z.Re.Sign() <= 0 && a.IsReal(ctx) {
		a = a.asReal()
	}
	negative := a.knownReal && a.Sign(ctx) < 0
	if negative && !complex && n%2 == 1 {
		return a.Neg().Root(ctx, n).Neg()
	}
	r := &recipe{step: radical, a: a.recipe, index: n, knownReal: a.knownReal && !negative, degree: min(a.degree*min(n, maxDegree+1), 10*maxDegree)}
	if r.degree <= smallDegree {
		r = fromElement(r.solve(ctx)).recipe
	}
	return Number{r, complex || !r.knownReal}
}

// Pow returns a to a rational power: a power of [Number.Root].
func (a Number) Pow(ctx context.Context, q integer.Rat) Number {
	n, ok := q.Den().Int()
	if !ok {
		work.Failf(algebra.ErrTooLarge, "the denominator of the exponent is too large")
	}
	base := a.Root(ctx, n)
	return work.Must(field.Pow(ctx, base.Parent(), base, q.Num())).(Number)
}

// RootOfUnity returns exp(2πi·q).
func RootOfUnity(ctx context.Context, q integer.Rat) Number {
	order, ok := q.Den().Int()
	if !ok || order > 1<<30 {
		work.Failf(algebra.ErrTooLarge, "the order of the root of unity is too large")
	}
	r := &recipe{step: unity, turns: q, degree: min(order, 10*maxDegree)}
	if order <= 4*smallDegree {
		r = fromElement(r.solve(ctx)).recipe
	}
	return Number{r, true}
}

// Approx returns a ball that contains a, with prec correct bits unless a is extremely close to 0.
func (a Number) Approx(ctx context.Context, prec int) real.Complex {
	for extra := 32; ; extra *= 4 {
		z := a.enclose(ctx, prec+extra)
		if z.Accuracy() >= prec || z.ContainsZero() && z.Log2() < -float64(4*prec+2000) {
			return z
		}
	}
}

// apart reports whether balls of modest precision show that a test on them holds.
func apart(test func(prec int) bool) bool { return test(64) || test(256) || test(1024) }

func (a Number) vanishes(ctx context.Context) bool {
	_, solved := a.solved.Peek()
	if !solved && apart(func(prec int) bool { return !a.enclose(ctx, prec).ContainsZero() }) {
		return false
	}
	return len(a.exact(ctx).num) == 0
}

// IsZero reports whether a is 0.
func (a Number) IsZero() bool { return a.vanishes(context.Background()) }

// Equal reports whether a = b.
func (a Number) Equal(ctx context.Context, b Number) bool {
	if a.recipe == b.recipe {
		return true
	}
	if apart(func(prec int) bool { return !a.enclose(ctx, prec).Overlaps(b.enclose(ctx, prec)) }) {
		return false
	}
	return a.exact(ctx).equal(ctx, b.exact(ctx))
}

// IsReal reports whether a is real.
func (a Number) IsReal(ctx context.Context) bool { return a.knownReal || a.Equal(ctx, a.Conj()) }

// Sign returns the sign of the real part of a.
func (a Number) Sign(ctx context.Context) int { return a.Re().cmpReal(ctx, FromInt(0)) }

func (a Number) cmpReal(ctx context.Context, b Number) int {
	if a.Equal(ctx, b) {
		return 0
	}
	for prec := 64; ; prec *= 2 {
		if sign := a.enclose(ctx, prec).Re.Sub(b.enclose(ctx, prec).Re).Sign(); sign != 0 {
			return sign
		}
	}
}

// Cmp orders numbers by real part, and then by imaginary part.
func (a Number) Cmp(ctx context.Context, b Number) int {
	if a.knownReal && b.knownReal {
		return a.cmpReal(ctx, b)
	}
	if sign := a.enclose(ctx, 64).Re.Sub(b.enclose(ctx, 64).Re).Sign(); sign != 0 || a.Equal(ctx, b) {
		return sign
	}
	order := 0
	if !a.Equal(ctx, b.Conj()) {
		order = a.Re().cmpReal(ctx, b.Re())
	}
	for prec := 64; order == 0; prec *= 2 {
		order = a.enclose(ctx, prec).Im.Sub(b.enclose(ctx, prec).Im).Sign()
	}
	return order
}

// Floor returns the greatest integer that is not above the real part of a.
func (a Number) Floor(ctx context.Context) integer.Int {
	n := a.Approx(ctx, 64+int(max(0, a.Approx(ctx, 32).Log2()))).Re.Round()
	if a.Re().cmpReal(ctx, FromRat(n.Rat())) < 0 {
		return n.AddInt(-1)
	}
	return n
}

// Rational returns a as a fraction, if it is one.
func (a Number) Rational(ctx context.Context) (integer.Rat, bool) {
	if _, solved := a.solved.Peek(); !solved && a.enclose(ctx, 64).Im.Sign() != 0 {
		return integer.Rat{}, false
	}
	x := a.exact(ctx)
	return x.rat(), x.theta == nil
}

// Lower returns a as a fraction, if it is one.
func (a Number) Lower() (field.Element, bool) { return a.Rational(context.Background()) }

// MinPoly returns the coefficients of the monic minimal polynomial of a over QQ, from the constant one up.
func (a Number) MinPoly(ctx context.Context) (coeffs []field.Element) {
	f := a.exact(ctx).minPoly(ctx)
	for _, c := range f {
		coeffs = append(coeffs, integer.NewRat(c, f.Lead()))
	}
	return coeffs
}

// Parent returns AA or QQbar.
func (a Number) Parent() field.Ring { return Field{a.complex} }

// KnownRational returns a as a fraction, if it has already been found to be one. It costs nothing.
func (a Number) KnownRational() (integer.Rat, bool) {
	x, solved := a.solved.Peek()
	if !solved || x.theta != nil {
		return integer.Rat{}, false
	}
	return x.rat(), true
}
