package solve

// The rational univariate representation of an ideal I over QQ with D simple solutions.
//
// If a linear form t takes D different values at them, it has a squarefree minimal polynomial f of degree D in
// A = QQ[x]/I, and the solutions are xᵢ = gᵢ(θ)/f'(θ) at the roots θ of f. The gᵢ are about as short as f.
//
// Modulo a prime, take a random functional λ on A. The sequence λ(tʲ) gives f by Berlekamp and Massey's method.
// With N(v) the polynomial part of f·Σ λ(v·tʲ)/Tʲ⁺¹, we have v = N(v)/N(1) in A, which gives the gᵢ. They are
// lifted to QQ, confirmed by two more primes, and substituted exactly into the generators of I, except for
// those of such high degree that this would take far longer than solving.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/algebraic"
	"github.com/bezout-cas/bezout/algebra/field"
	"github.com/bezout-cas/bezout/algebra/ideal"
	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/f4"
	"github.com/bezout-cas/bezout/algebra/internal/groebner"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/internal/work"
	"github.com/bezout-cas/bezout/algebra/internal/zpoly"
	"github.com/bezout-cas/bezout/algebra/poly"
)

type pointKind int

const (
	rationalPoints pointKind = iota
	realPoints
	complexPoints
)

const (
	// formAttempts is the number of linear forms, with ever larger coefficients, that are tried after the variables.
	formAttempts = 12
	// maxSubstitutionBits bounds the total size of the terms of a generator after substitution.
	maxSubstitutionBits = 1 << 31
)

// representation has integer coefficients: f and the g are scaled by one denominator.
type representation struct {
	form []int
	f    zpoly.Poly
	g    []zpoly.Poly
}

// overRationals returns solutions of an ideal over QQ under degrevlex, as algebraic numbers.
func overRationals(ctx context.Context, a *ideal.Ideal, kind pointKind) (solutions []Solution) {
	if !hasSolutions(ctx, a) {
		return nil
	}
	if r, ok := represent(ctx, a); ok {
		return r.solutions(ctx, kind, 1)
	}
	for _, c := range work.Must(a.PrimaryDecomposition(ctx)) {
		if kind == rationalPoints && !c.Degree.IsOne() {
			continue
		}
		r, ok := represent(ctx, c.Prime)
		if !ok {
			work.Failf(algebra.ErrSelfCheck, "no linear form tells the solutions of a prime ideal apart")
		}
		solutions = append(solutions, r.solutions(ctx, kind, multiplicity(c))...)
	}
	return solutions
}

func (r representation) solutions(ctx context.Context, kind pointKind, multiplicity int) (solutions []Solution) {
	var factors []zpoly.Poly
	if kind == rationalPoints {
		for _, q := range zpoly.Roots(ctx, r.f) {
			factors = append(factors, zpoly.Poly{q.Num().Neg(), q.Den()})
		}
	} else {
		for _, power := range zpoly.Factor(ctx, r.f) {
			factors = append(factors, power.Base)
		}
	}
	nums := make([][]integer.Int, len(r.g))
	for i, g := range r.g {
		nums[i] = g
	}
	for _, f := range factors {
		for _, point := range work.Must(algebraic.Points(ctx, f, nums, r.f.Derivative(), kind == realPoints)) {
			s := Solution{make([]field.Element, len(point)), multiplicity}
			for i, c := range point {
				s.Point[i] = c
			}
			solutions = append(solutions, s)
		}
	}
	return solutions
}

// represent returns the representation of a, or false if some solution seems to be multiple.
func represent(ctx context.Context, a *ideal.Ideal) (r representation, ok bool) {
	n := a.Ring().NumVars()
	basis := groebner.Rationals(work.Must(a.Basis(ctx))...)
	variables := groebner.Rationals(work.Must(a.ReduceAll(ctx, a.Ring().Vars()))...)
	image := func(m modp.Modulus) (polys []f4.Poly[uint64], ok, multiple bool) {
		words, ok := f4.Image(ctx, basis, m)
		if !ok {
			return nil, false, false
		}
		reduced, ok := f4.Image(ctx, variables, m)
		if !ok {
			return nil, false, false
		}
		return modularImage(ctx, m, f4.NewQuotient(ctx, f4.Ring{Order: a.Ring().Order()}, m.P, words), r.form, reduced)
	}
	rng := f4.Seed(basis)
	primes := modp.NewPrimes(rng, 31)
	for attempt, multiples := -n, 0; !ok; attempt++ {
		if attempt == formAttempts || multiples == 2 {
			return r, false
		}
		r.form = make([]int, n)
		for i := range n {
			if attempt >= 0 {
				r.form[i] = rng.IntN(8<<(2*attempt)) - 4<<(2*attempt)
			} else if i == -1-attempt {
				r.form[i] = 1
			}
		}
		var multiple bool
		if _, ok, multiple = image(primes.Next()); multiple {
			multiples++
		}
	}
	var all []integer.Rat
	for _, f := range f4.Lift(ctx, rng, func(m modp.Modulus) ([]f4.Poly[uint64], bool) {
		polys, ok, _ := image(m)
		return polys, ok
	}) {
		all = append(all, f.Coeffs...)
	}
	nums, _ := integer.CommonDenominator(all)
	for f := range slices.Chunk(nums, len(nums)/(n+1)) {
		r.g = append(r.g, zpoly.Trim(f))
	}
	r.f, r.g = r.g[0], r.g[1:]
	r.verify(ctx, a.Gens())
	return r, true
}

// projections returns 2D terms of λ(tʲ), and then D terms of λ(v·tʲ) for the normal form v of each variable.
// It steps the functional and not the power, so that only the variables in t need their matrices.
func projections(ctx context.Context, m modp.Modulus, q *f4.Quotient, form []int, variables []f4.Poly[uint64]) [][]uint64 {
	d, rng := len(q.Monomials()), work.Rand("functional", integer.FromUint64(m.P).String())
	times, functional := modp.NewMatrix(d, d), make([]uint64, d)
	for x, c := range form {
		if c != 0 {
			for i, row := range q.Matrix(ctx, x) {
				m.AddMul(times.Row(i), row, m.FromInt64(int64(c)))
			}
		}
	}
	// Most rows have a single entry, so each is cut down to its nonzero stretch.
	starts, rows := make([]int, d), make([][]uint64, d)
	for i := range d {
		row := times.Row(i)
		for len(row) > 0 && row[0] == 0 {
			row, starts[i] = row[1:], starts[i]+1
		}
		rows[i], functional[i] = trimmed(row), rng.Uint64N(m.P)
	}
	elements := make([][]uint64, len(variables))
	for i, v := range variables {
		elements[i] = q.Coordinates(v)
	}
	sequences, next := make([][]uint64, len(variables)+1), make([]uint64, d)
	for j := range 2 * d {
		work.Check(ctx)
		sequences[0] = append(sequences[0], functional[0])
		for i := 0; i < len(elements) && j < d; i++ {
			sequences[i+1] = append(sequences[i+1], m.Dot(functional, elements[i]))
		}
		for i, row := range rows {
			next[i] = m.Dot(row, functional[starts[i]:starts[i]+len(row)])
		}
		functional, next = next, functional
	}
	return sequences
}

func trimmed(v []uint64) []uint64 {
	for len(v) > 0 && v[len(v)-1] == 0 {
		v = v[:len(v)-1]
	}
	return v
}

// modularImage returns f and the g, each with D + 1 coefficients, if the form serves. Otherwise it may have
// seen a multiple solution.
func modularImage(ctx context.Context, m modp.Modulus, q *f4.Quotient, form []int, variables []f4.Poly[uint64]) (polys []f4.Poly[uint64], ok, multiple bool) {
	d := len(q.Monomials())
	sequences := projections(ctx, m, q, form, variables)
	f := m.BerlekampMassey(ctx, sequences[0])
	if multiple = !m.PolyIsSquarefree(ctx, f); multiple || len(f) <= d {
		return nil, false, multiple
	}
	numerator := func(sequence []uint64) modp.Poly {
		n := make(modp.Poly, d)
		for i := range n {
			n[i] = m.Dot(f[i+1:], sequence[:d-i])
		}
		return trimmed(n)
	}
	inverse, ok := m.PolyInvMod(ctx, numerator(sequences[0]), f)
	if !ok {
		return nil, false, false
	}
	ring := m.PolyRing(f)
	scale := ring.Mul(inverse, m.PolyDerivative(f))
	polys = []f4.Poly[uint64]{{Coeffs: f}}
	for _, sequence := range sequences[1:] {
		g := make([]uint64, d+1)
		copy(g, ring.Mul(numerator(sequence), scale))
		polys = append(polys, f4.Poly[uint64]{Coeffs: g})
	}
	return polys, true, false
}

// verify checks that the points are zeros of the generators, and that the form has the value θ at each, so
// that they differ.
func (r representation) verify(ctx context.Context, gens []*poly.Poly) {
	modulus, den := r.f.Primitive(), r.f.Derivative()
	vanishes := func(value zpoly.Poly) {
		if _, divides := zpoly.Divide(ctx, value, modulus); !divides {
			work.Failf(algebra.ErrSelfCheck, "the solutions that were found do not satisfy the equations")
		}
	}
	value := den.Shift(1).Neg()
	for i, c := range r.form {
		value = value.Add(r.g[i].Scale(integer.New(c)))
	}
	vanishes(value)
	work.Spread(ctx, len(gens), 1000*len(den)*len(den), func(i int) {
		_, f := gens[i].Primitive()
		degree := float64(f.Degree())
		if size := float64(f.Len()*len(den)) * float64(r.f.BitLen()+len(den)) * degree * degree; !f.IsZero() && size < maxSubstitutionBits {
			vanishes(r.substitute(ctx, f, den))
		}
	})
}

// substitute returns f(g/den), for f with integer coefficients, times the power of den that clears it.
func (r representation) substitute(ctx context.Context, f *poly.Poly, den zpoly.Poly) (sum zpoly.Poly) {
	bases := append(slices.Clone(r.g), den)
	powers := make([]map[int]zpoly.Poly, len(bases))
	for i := range powers {
		powers[i] = map[int]zpoly.Poly{}
	}
	degree := f.Degree()
	for c, m := range f.Terms() {
		term, rest := zpoly.Poly{c.(integer.Rat).Num()}, degree
		for i, base := range bases {
			e := rest
			if i < len(m) {
				e = int(m[i])
			}
			if _, known := powers[i][e]; !known {
				powers[i][e] = zpoly.Pow(ctx, base, e)
			}
			term, rest = zpoly.Mul(ctx, term, powers[i][e]), rest-e
		}
		sum = sum.Add(term)
	}
	return sum
}
