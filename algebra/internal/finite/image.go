package finite

// Linear algebra in A modulo one prime, where ℓ is a fixed element.
//
// The minimal polynomial of ℓ comes by Wiedemann's method: a random linear function of v, ℓv, ℓ²v, … obeys
// a recurrence g that divides the minimal polynomial at v, and what g misses is found from g(ℓ)v.
//
// If the minimal polynomial is f·g with f and g coprime, then I + f(ℓ) is the annihilator of v = g(ℓ). Its
// basis comes as in FGLM: go through the monomials m in increasing order, and each m·v that depends on
// the earlier ones gives an element. That is quick when A·v is small. For a large part, F4 adds f(ℓ) to I.

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/f4"
	"github.com/bezout-cas/bezout/algebra/internal/modp"
	"github.com/bezout-cas/bezout/algebra/monomial"
)

// smallPart is the degree of a factor up to which its part is found as an annihilator.
const smallPart = 32

type image struct {
	ctx context.Context
	modp.Modulus
	rng      *rand.Rand
	ring     f4.Ring
	basis    []f4.Poly[uint64]
	quotient *f4.Quotient
	form     f4.Poly[uint64]
}

func (a *Algebra) newImage(mod modp.Modulus, basis []f4.Poly[uint64], form f4.Poly[uint64], seed uint64) *image {
	ring := f4.Ring{Order: a.ring.Order()}
	return &image{a.ctx, mod, rand.New(rand.NewPCG(seed, mod.P)), ring, basis, f4.NewQuotient(a.ctx, ring, mod.P, basis), form}
}

func (m *image) one() []uint64 {
	v := make([]uint64, len(m.quotient.Monomials()))
	v[0] = 1
	return v
}

func isNonzero(c uint64) bool { return c != 0 }

// times returns ℓ·v.
func (m *image) times(v []uint64) []uint64 {
	sum := make([]uint64, len(v))
	for i, c := range m.form.Coeffs {
		w := v
		for x, e := range m.form.Monomial(i) {
			for range e {
				w = m.quotient.Times(m.ctx, x, w)
			}
		}
		m.AddMul(sum, w, c)
	}
	return sum
}

// apply returns f(ℓ)·v.
func (m *image) apply(f modp.Poly, v []uint64) []uint64 {
	sum := make([]uint64, len(v))
	for e, c := range slices.Backward(f) {
		if m.AddMul(sum, v, c); e > 0 {
			sum = m.times(sum)
		}
	}
	return sum
}

func (m *image) minimalPolynomial() modp.Poly {
	f, v := modp.Poly{1}, m.one()
	for slices.ContainsFunc(v, isNonzero) {
		functional := make([]uint64, len(v))
		for i := range functional {
			functional[i] = m.rng.Uint64N(m.P)
		}
		sequence := make([]uint64, 2*(len(v)-f.Degree()))
		for i, w := 0, v; i < len(sequence); i, w = i+1, m.times(w) {
			sequence[i] = m.Dot(functional, w)
		}
		g := m.BerlekampMassey(m.ctx, sequence)
		if f = m.PolyMul(f, g); f.Degree() == len(v) {
			break
		}
		v = m.apply(g, v)
	}
	return f
}

// adjoin returns the reduced basis of I + f(ℓ).
func (m *image) adjoin(f modp.Poly) []f4.Poly[uint64] {
	value := combination(m.quotient.Monomials(), m.apply(f, m.one()))
	return f4.Basis(m.ctx, m.ring, m.P, append(slices.Clip(m.basis), value), f4.Options{})
}

// combination returns the polynomial with the given coefficients on increasing monomials.
func combination(monomials []monomial.Monomial, coeffs []uint64) (f f4.Poly[uint64]) {
	for i, c := range slices.Backward(coeffs) {
		if c != 0 {
			f.Exps, f.Coeffs = append(f.Exps, monomials[i]...), append(f.Coeffs, c)
		}
	}
	return f
}

// split returns the basis of I + f(ℓ) for each factor f, given that v generates the sum of those parts.
func (m *image) split(v []uint64, factors []modp.Poly) [][]f4.Poly[uint64] {
	switch {
	case len(factors) > 1:
		left, right := factors[:len(factors)/2], factors[len(factors)/2:]
		return slices.Concat(m.split(m.apply(m.PolyProduct(m.ctx, right), v), left), m.split(m.apply(m.PolyProduct(m.ctx, left), v), right))
	case factors[0].Degree() <= smallPart:
		if basis := m.annihilator(v, 2*smallPart); basis != nil {
			return [][]f4.Poly[uint64]{basis}
		}
	}
	return [][]f4.Poly[uint64]{m.adjoin(factors[0])}
}

// annihilator returns the reduced basis of the annihilator of v, or nil if A·v has a dimension above limit.
func (m *image) annihilator(v []uint64, limit int) (basis []f4.Poly[uint64]) {
	type candidate struct {
		monomial monomial.Monomial
		x        int      // the monomial is variable x times a standard one, or 1 if x is negative
		parent   []uint64 // that standard monomial times v
	}
	var standard []monomial.Monomial
	var rows [][]uint64 // an echelon form of the vectors so far, each followed by how it combines them
	var pivots []int
	n := m.ring.Order.Len()
	for queue := []candidate{{monomial.One(n), -1, v}}; len(queue) > 0; {
		c := queue[0]
		queue = queue[1:]
		if slices.ContainsFunc(basis, func(f f4.Poly[uint64]) bool { return f.Monomial(0).Divides(c.monomial) }) {
			continue
		}
		w := c.parent
		if c.x >= 0 {
			w = m.quotient.Times(m.ctx, c.x, w)
		}
		row := slices.Concat(w, make([]uint64, len(standard)), []uint64{1})
		for i, r := range rows {
			if row[pivots[i]] != 0 {
				m.AddMul(row[:len(r)], r, m.Neg(row[pivots[i]]))
			}
		}
		pivot := slices.IndexFunc(row[:len(v)], isNonzero)
		if pivot < 0 {
			basis = append(basis, combination(append(standard, c.monomial), row[len(v):]))
			continue
		}
		if len(standard) == limit {
			return nil
		}
		m.Scale(row, row, m.Inv(row[pivot]))
		standard, rows, pivots = append(standard, c.monomial), append(rows, row), append(pivots, pivot)
		for x := range n {
			next := c.monomial.With(x, int(c.monomial[x])+1)
			at, queued := slices.BinarySearchFunc(queue, next, func(c candidate, t monomial.Monomial) int { return m.ring.Order.Compare(c.monomial, t) })
			if !queued {
				queue = slices.Insert(queue, at, candidate{next, x, w})
			}
		}
	}
	slices.Reverse(basis)
	return basis
}
