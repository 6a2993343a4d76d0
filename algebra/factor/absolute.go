package factor

// Over an algebraic closure, an irreducible f is the product of s conjugate factors, each defined over an
// extension of degree s. A smooth point of f = 0 lies on one factor only, which is therefore defined over the
// field of the point. So s divides the degree of every smooth point, and factoring over the field of one
// gives an absolutely irreducible factor. In characteristic 0, a polynomial is absolutely irreducible if it
// keeps its degree and is so modulo a prime, which is much quicker to find out.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/extension"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/reduce"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/poly"
)

// AbsoluteFactor is a set of conjugate absolutely irreducible factors.
type AbsoluteFactor struct {
	// Poly is one of them. It is monic, and its ring is over the least field that holds its coefficients.
	Poly *poly.Poly
	// Conjugates is their number, which is the degree of that field over the base.
	Conjugates int
	// Rational is their product up to a constant, an irreducible factor over the base.
	Rational *poly.Poly
	Exponent int
}

// Absolute returns the factors of f over an algebraic closure of its base, which is ZZ, QQ, a number field
// or a finite field, in the order of [Of]. A new field has a generator of the given name, with a number if
// the name is taken.
func Absolute(ctx context.Context, f *poly.Poly, name string) (factors []AbsoluteFactor, err error) {
	defer work.Catch(&err)
	f = overConstants(f)
	name = f.Ring().Extend(name).Names()[f.Ring().NumVars()]
	for _, power := range work.Must(Of(ctx, f)).Factors {
		g := absoluteFactor(ctx, power.Poly, name)
		factors = append(factors, AbsoluteFactor{g.Monic(), power.Poly.Degree() / g.Degree(), power.Poly, power.Exponent})
	}
	return factors, nil
}

// IsAbsolutelyIrreducible reports whether f, over a base as for [Absolute] or over rational functions on
// such a base, is irreducible over an algebraic closure.
func IsAbsolutelyIrreducible(ctx context.Context, f *poly.Poly) (_ bool, err error) {
	defer work.Catch(&err)
	if len(f.Support()) <= 1 {
		return f.Degree() == 1, nil
	}
	if _, ok := f.Ring().Flat(); ok {
		return hasIrreducibleFibre(ctx, f), nil
	}
	f = overConstants(f)
	return isIrreducibleAtPrime(ctx, f) ||
		work.Must(IsIrreducible(ctx, f)) && absoluteFactor(ctx, f, "z").Degree() == f.Degree(), nil
}

// hasIrreducibleFibre decides for k(t) by looking for a value of t that keeps the degree and gives an
// absolutely irreducible polynomial. Finding none proves nothing.
func hasIrreducibleFibre(ctx context.Context, f *poly.Poly) bool {
	const tries = 20
	r := f.Ring()
	if r.Base().IsField() && !work.Must(IsIrreducible(ctx, f)) {
		return false
	}
	flat, _ := work.Must2(poly.Flatten(ctx, f))
	k, rng := flat.Ring().Base(), work.Rand("fibre")
	for range tries {
		fibre := flat
		for v := r.NumVars(); v < flat.Ring().NumVars(); v++ {
			value := field.Int(k, rng.IntN(1000))
			if finite, ok := k.(field.Finite); ok {
				value = field.Random(finite, rng)
			}
			fibre = fibre.Specialize(v, value)
		}
		if fibre.Degree() == f.Degree() && work.Must(IsAbsolutelyIrreducible(ctx, fibre)) {
			return true
		}
	}
	work.Failf(algebra.ErrOutOfReach, "the polynomial is irreducible over %v, but seems to split over an extension, which cannot be built", r.Base())
	return false
}

func overConstants(f *poly.Poly) *poly.Poly {
	if k := f.Ring().Base(); k == field.ZZ {
		return f.Ring().WithBase(field.QQ).Import(f)
	} else if !upoly.CanFactor(k) {
		work.Failf(algebra.ErrOutOfReach, "absolute factors are found over QQ, number fields and finite fields, but not over %v", k)
	}
	return f
}

// isIrreducibleAtPrime tries to prove f absolutely irreducible modulo a prime of degree one.
func isIrreducibleAtPrime(ctx context.Context, f *poly.Poly) bool {
	const primes, images = 200, 2
	k, p := f.Ring().Base(), uint64(1<<15)
	for tried, seen := 0, 0; reduce.Applies(k) && tried < primes && seen < images; tried++ {
		p = modp.NextPrime(p)
		m, ok := reduce.At(ctx, k, p)
		if !ok || len(m.Roots(ctx)) == 0 {
			continue
		}
		prime, root := work.Must(field.NewPrime(integer.FromUint64(p))), m.Roots(ctx)[0]
		image := f.MapCoeffs(f.Ring().WithBase(prime), func(c field.Element) field.Element {
			coordinates, integral := m.Coordinates(c)
			ok = ok && integral
			return prime.FromWord(m.PolyEval(coordinates, root))
		})
		if ok && image.Degree() == f.Degree() {
			if seen++; work.Must(IsAbsolutelyIrreducible(ctx, image)) {
				return true
			}
		}
	}
	return false
}

// absoluteFactor returns an absolutely irreducible factor of the irreducible f.
func absoluteFactor(ctx context.Context, f *poly.Poly, name string) *poly.Poly {
	k, support := f.Ring().Base(), f.Support()
	// s divides the degree in each variable, and the total degree.
	multiple := integer.New(f.Degree())
	for _, v := range support {
		multiple = integer.GCD(multiple, integer.New(f.DegreeIn(v)))
	}
	if multiple.IsOne() || len(support) > 1 && isIrreducibleAtPrime(ctx, f) {
		return f
	}
	if len(support) == 1 {
		a := work.Must(extension.Adjoin(ctx, k, f.Dense(support[0]), name))
		r := f.Ring().WithBase(a.Field)
		return r.Var(support[0]).Sub(r.Constant(a.Root))
	}
	smallest, multiple := smallestPoint(ctx, f, multiple)
	if multiple.IsOne() {
		return f
	}
	finite, isFinite := k.(field.Finite)
	over := func(minimal []field.Element) (*extension.Adjunction, *poly.Poly) {
		a := work.Must(extension.Adjoin(ctx, k, minimal, name))
		factors := work.Must(Of(ctx, f.MapCoeffs(f.Ring().WithBase(a.Field), a.Up))).Factors
		return a, factors[0].Poly.Monic()
	}
	ofDegree := func(n int) []field.Element { return work.Must(extension.IrreduciblePolynomial(ctx, finite, n)) }
	if n, _ := multiple.Int(); isFinite {
		smallest = ofDegree(n)
	}
	a, g := over(smallest)
	switch s := f.Degree() / g.Degree(); {
	case s == 1:
		return f
	case isFinite && s < a.Degree():
		_, g = over(ofDegree(s))
	case !isFinite:
		// A generator taken from the coefficients does not carry the size of the point.
		_, g = over(coefficientField(ctx, a, g, s))
	}
	return g
}

// smallestPoint looks at some smooth points. It returns the minimal polynomial of one of least degree, and
// the gcd of multiple and their degrees. Over a small finite field it may find none.
func smallestPoint(ctx context.Context, f *poly.Poly, multiple integer.Int) (smallest upoly.Poly, _ integer.Int) {
	const points = 12
	x, _ := mainVariable(f)
	l := newLifting(ctx, f, x, work.Rand("point"))
	_, isFinite := l.dense.K.(field.Finite)
	for try := 0; !multiple.IsOne() && (try < points || smallest == nil && !isFinite); try++ {
		point := l.integerPoint(1 + try)
		switch {
		case try == 0:
			point = slices.Repeat([]field.Element{l.dense.K.Zero()}, len(point))
		case isFinite:
			point = l.engine(l.dense.K).RandomPoint()
		}
		for _, g := range l.localFactors(point) {
			if multiple = integer.GCD(multiple, integer.New(g.Degree())); smallest == nil || len(g) < len(smallest) {
				smallest = g
			}
		}
	}
	return smallest, multiple
}

// coefficientField returns the minimal polynomial of a generator of the field, of degree s, that the
// coefficients of g generate.
func coefficientField(ctx context.Context, a *extension.Adjunction, g *poly.Poly, s int) []field.Element {
	_, coeffs := g.Packed()
	dense := upoly.Over(ctx, a.Field)
	for i := 0; ; i++ {
		var c field.Element
		if i < len(coeffs) {
			c = coeffs[i]
		} else {
			c = dense.Eval(coeffs, field.Int(a.Field, i-len(coeffs)+1))
		}
		if minimal := work.Must(a.MinPoly(ctx, c)); len(minimal) == s+1 {
			return minimal
		}
	}
}
