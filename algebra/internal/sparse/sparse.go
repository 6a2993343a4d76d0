// Package sparse finds greatest common divisors and factors of polynomials in many variables over a finite
// field, by sparse interpolation from images in two variables.
//
// Variable 0 is the main variable x. Every function makes random choices and may report failure, which is
// rare if the field is large. A result is a candidate, which the caller verifies by division.
package sparse

import (
	"context"
	"math/rand/v2"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/upoly"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// maxCells bounds the number of coefficients of a dense image.
const maxCells = 1 << 26

// Poly is a list of terms with distinct monomials, in any order.
type Poly struct {
	Exps   []int32 // the monomials one after another
	Coeffs []field.Element
}

// Line is Point + s·Direction, in the space of the variables other than x. Entry 0 of both is not used.
type Line struct{ Point, Direction []field.Element }

// Engine runs the algorithms over one field, in a fixed number of variables.
type Engine interface {
	// RandomPoint returns an element other than 0 for each variable.
	RandomPoint() []field.Element
	// Specialize returns f with the variables other than x set to those of the point.
	Specialize(f Poly, point []field.Element) upoly.Poly
	// Restrict returns f, which is free of x, on a line.
	Restrict(f Poly, line Line) (upoly.Poly, bool)
	// GCDDegrees returns, for each variable, a proved upper bound on the degree of the gcd of f and g.
	GCDDegrees(f, g Poly) ([]int, bool)
	// GCD returns the multiple of the primitive part of the gcd of f and g whose leading coefficient in x
	// is lead, given the result of GCDDegrees.
	GCD(f, g, lead Poly, degrees []int) (Poly, bool)
	// Recombine factors f on a line, given the monic, coprime factors of f at its point, where f keeps its
	// degree. Each factor of f is a product of some of the factors found.
	Recombine(f Poly, line Line, local []upoly.Poly) ([]Section, bool)
	// Lift returns the multiples of factors of f that have the given leading coefficients in x, and the given
	// monic images at the point. The leading coefficients divide that of f.
	Lift(f Poly, point []field.Element, images []upoly.Poly, leads []Poly) ([]Poly, bool)
}

// New returns the engine for n variables over k.
func New(ctx context.Context, k field.Ring, n int, rng *rand.Rand) Engine {
	if prime, p, ok := field.WordPrime(k); ok {
		return &engine[uint64]{wordScalars{modp.New(p), ctx, prime}, ctx, n, rng}
	}
	return &engine[field.Element]{elementScalars{upoly.Over(ctx, k)}, ctx, n, rng}
}

type engine[E any] struct {
	scalars[E]
	ctx context.Context
	n   int
	rng *rand.Rand
}

// terms is a Poly in the form that the engine computes with.
type terms[E any] struct {
	exps   []int32
	coeffs []E
}

func (e *engine[E]) load(f Poly) terms[E] { return terms[E]{f.Exps, e.fromElements(f.Coeffs)} }

func (e *engine[E]) store(f terms[E]) Poly { return Poly{f.exps, e.elements(f.coeffs)} }

func (e *engine[E]) degreeIn(f terms[E], v int) (degree int) {
	for i := v; i < len(f.exps); i += e.n {
		degree = max(degree, int(f.exps[i]))
	}
	return degree
}

func checkCells(cells int) {
	if cells > maxCells {
		work.Failf(algebra.ErrTooLarge, "the degrees are too high: this needs %d coefficients at once, and the limit is %d", cells, maxCells)
	}
}

func (e *engine[E]) randomPoint() []E {
	point := make([]E, e.n)
	for v := range point {
		point[v] = e.random(e.rng)
	}
	return point
}

func (e *engine[E]) RandomPoint() []field.Element { return e.elements(e.randomPoint()) }

// scaled returns start[i] times the value at the point of variables from, …, to - 1 of monomial i of f.
func (e *engine[E]) scaled(start []E, f terms[E], point []E, from, to int) []E {
	values := append([]E(nil), start...)
	for v := from; v < to; v++ {
		work.Check(e.ctx)
		degree := e.degreeIn(f, v)
		checkCells(degree)
		powers := append(make([]E, 0, degree+1), e.one())
		for i := range degree {
			powers = append(powers, e.mul(powers[i], point[v]))
		}
		for i := range values {
			if exponent := f.exps[i*e.n+v]; exponent != 0 {
				values[i] = e.mul(values[i], powers[exponent])
			}
		}
	}
	return values
}

// collect returns the sum of values[i]·tᵈ, where d is the degree of monomial i of f in variable v.
func (e *engine[E]) collect(values []E, f terms[E], v int) []E {
	sum := e.zeros(e.degreeIn(f, v) + 1)
	for i, c := range values {
		d := f.exps[i*e.n+v]
		sum[d] = e.add(sum[d], c)
	}
	return e.trim(sum)
}

func (e *engine[E]) specialize(f terms[E], point []E) []E {
	return e.collect(e.scaled(f.coeffs, f, point, 1, e.n), f, 0)
}

func (e *engine[E]) Specialize(f Poly, point []field.Element) upoly.Poly {
	return e.elements(e.specialize(e.load(f), e.fromElements(point)))
}
