package modp

// Factoring polynomials, in three stages.
//
// Gcds with the derivative separate the multiplicities. Then the degrees: x^(p^i) - x^(p^j) is the product
// of the irreducibles whose degree divides i - j. Kaltofen and Shoup take l baby steps j < l and giant
// steps i = l, 2l, …, each by one modular composition, so that one gcd covers l degrees. Last, factors
// of one degree d are separated by Cantor and Zassenhaus's method: the trace t + t^p + … + t^(p^(d-1))
// of a random t is a random constant modulo each factor, and is a square for about half of them.

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// PolyPower is a monic polynomial with a multiplicity.
type PolyPower struct {
	Base     Poly
	Exponent int
}

// PolyIsSquarefree reports whether the nonzero polynomial f has no repeated factor.
func (m Modulus) PolyIsSquarefree(ctx context.Context, f Poly) bool {
	return len(m.PolyGCD(ctx, f, m.PolyDerivative(f))) == 1
}

// PolySquarefree returns the squarefree, coprime parts of f, by increasing multiplicity.
func (m Modulus) PolySquarefree(ctx context.Context, f Poly) []PolyPower {
	var parts []PolyPower
	f = m.PolyMonic(f)
	for scale := 1; len(f) > 1; scale *= int(m.P) {
		// rest is the product of the factors whose multiplicity is at least e and is prime to p.
		repeated := m.PolyGCD(ctx, f, m.PolyDerivative(f))
		for rest, e := m.PolyDiv(f, repeated), 1; len(rest) > 1; e++ {
			more := m.PolyGCD(ctx, repeated, rest)
			if len(more) < len(rest) {
				parts = append(parts, PolyPower{m.PolyDiv(rest, more), e * scale})
			}
			// If no factor has this multiplicity, the next one may be far off, and is approached by doubling.
			power, step, leap := more, 1, len(more) == len(rest)
			for rest, repeated = more, m.PolyDiv(repeated, more); leap && len(power) <= len(repeated); step *= 2 {
				work.Check(ctx)
				q, r := m.PolyDivRem(repeated, power)
				if leap = len(r) == 0; leap {
					repeated, power, e = q, m.PolyMul(power, power), e+step
				}
			}
		}
		f = make(Poly, uint64(repeated.Degree())/m.P+1) // its p-th root
		for i := range f {
			f[i] = repeated[uint64(i)*m.P]
		}
	}
	slices.SortFunc(parts, func(a, b PolyPower) int { return a.Exponent - b.Exponent })
	return parts
}

// PolyFactor returns the monic irreducible factors of f, in the order of [Poly.Compare].
func (m Modulus) PolyFactor(ctx context.Context, f Poly) []PolyPower {
	var factors []PolyPower
	product := Trim(Poly{f.Lead()})
	for _, part := range m.PolySquarefree(ctx, f) {
		irreducibles := m.PolyFactorSquarefree(ctx, part.Base)
		for _, g := range irreducibles {
			factors = append(factors, PolyPower{g, part.Exponent})
		}
		product = m.PolyMul(product, m.PolyPow(m.PolyProduct(ctx, irreducibles), part.Exponent))
	}
	if !slices.Equal(product, f) {
		work.Failf(algebra.ErrSelfCheck, "the factors modulo %d do not multiply back", m.P)
	}
	slices.SortFunc(factors, func(a, b PolyPower) int { return a.Base.Compare(b.Base) })
	return factors
}

// PolyProduct returns the product of the factors.
func (m Modulus) PolyProduct(ctx context.Context, factors []Poly) Poly {
	switch len(factors) {
	case 0:
		return Poly{1}
	case 1:
		return factors[0]
	}
	work.Check(ctx)
	half := len(factors) / 2
	return m.PolyMul(m.PolyProduct(ctx, factors[:half]), m.PolyProduct(ctx, factors[half:]))
}

// PolyFactorSquarefree returns the monic irreducible factors of a squarefree f, in the order of [Poly.Compare].
func (m Modulus) PolyFactorSquarefree(ctx context.Context, f Poly) []Poly {
	var factors []Poly
	m.splitDegrees(ctx, f, func(g, frobenius Poly, degree int) bool {
		factors = append(factors, m.splitEqualDegree(ctx, g, frobenius, degree)...)
		return true
	})
	slices.SortFunc(factors, Poly.Compare)
	return factors
}

// PolyFactorDegrees returns the degrees of the irreducible factors of a squarefree f, in increasing order.
func (m Modulus) PolyFactorDegrees(ctx context.Context, f Poly) []int {
	var degrees []int
	m.splitDegrees(ctx, f, func(g, _ Poly, degree int) bool {
		degrees = append(degrees, slices.Repeat([]int{degree}, g.Degree()/degree)...)
		return true
	})
	return degrees
}

// PolyIsIrreducible reports whether f is irreducible. Constants are not.
func (m Modulus) PolyIsIrreducible(ctx context.Context, f Poly) (irreducible bool) {
	if len(f) > 1 && m.PolyIsSquarefree(ctx, f) {
		m.splitDegrees(ctx, f, func(_, _ Poly, degree int) bool {
			irreducible = degree == f.Degree()
			return false
		})
	}
	return irreducible
}

// PolyCountRoots returns the number of distinct roots of the nonzero polynomial f.
func (m Modulus) PolyCountRoots(ctx context.Context, f Poly) int {
	return m.linearPart(ctx, f).Degree()
}

// PolyRoots returns the distinct roots of the nonzero polynomial f, in increasing order.
func (m Modulus) PolyRoots(ctx context.Context, f Poly) []uint64 {
	var roots []uint64
	if m.P < 100 {
		for a := range m.P {
			if m.PolyEval(f, a) == 0 {
				roots = append(roots, a)
			}
		}
		return roots
	}
	if g := m.linearPart(ctx, f); len(g) > 1 {
		for _, linear := range m.splitEqualDegree(ctx, g, nil, 1) {
			roots = append(roots, m.Neg(linear[0]))
		}
	}
	slices.Sort(roots)
	return roots
}

// linearPart returns the gcd of f and x^p - x.
func (m Modulus) linearPart(ctx context.Context, f Poly) Poly {
	if len(f) <= 2 {
		return m.PolyMonic(f)
	}
	return m.PolyGCD(ctx, f, m.PolySub(m.PolyRing(f).Frobenius(ctx), Poly{0, 1}))
}

// frobeniusPower returns the map a ↦ a^(p^k) of the ring, given the image of x and the number of uses.
func (r *PolyRing) frobeniusPower(ctx context.Context, image Poly, k, uses int) func(Poly) Poly {
	productsToRaise := k * (bits.Len64(r.m.P) + bits.OnesCount64(r.m.P) - 2)
	if productsToRaise*productsToRaise*uses > 2*r.n {
		s := r.Substitution(ctx, image, uses)
		return func(a Poly) Poly { return s.Apply(ctx, a) }
	}
	return func(a Poly) Poly {
		for range k {
			a = r.PowWord(ctx, a, r.m.P)
		}
		return a
	}
}

// splitDegrees calls found, by increasing degree and until it returns false, with the product g of the
// factors of each degree of the squarefree f, and with a polynomial that is x^p modulo g.
func (m Modulus) splitDegrees(ctx context.Context, f Poly, found func(g, frobenius Poly, degree int) bool) {
	if f = m.PolyMonic(f); len(f) <= 2 {
		if len(f) == 2 {
			found(f, nil, 1)
		}
		return
	}
	ring := m.PolyRing(f)
	frobenius := ring.Frobenius(ctx)
	const maxBabyCoefficients = 1 << 20
	l := max(1, min(int(math.Sqrt(float64(ring.n/2))), maxBabyCoefficients/ring.n))
	baby, giant := []Poly{{0, 1}}, frobenius
	if l > 1 {
		for next := ring.frobeniusPower(ctx, frobenius, 1, l-1); len(baby) < l; giant = next(giant) {
			baby = append(baby, giant)
		}
	}
	var (
		stride   = giant // x^(p^l)
		advance  func(Poly) Poly
		prepared []fixedFactor
	)
	// Every factor of f has a degree above done, and giant is x^(p^done) if done > 0.
	for done := 0; 2*(done+1) <= f.Degree(); {
		work.Report(ctx, "factoring a polynomial", done, f.Degree()/2)
		if ring.n > 32 && 3*f.Degree() < 2*ring.n || ring.size > transformSize(f.Degree()) {
			ring, advance, prepared = m.PolyRing(f), nil, nil
			stride, giant = ring.Reduce(stride), ring.Reduce(giant)
		}
		if prepared == nil {
			prepared = make([]fixedFactor, l)
			work.Spread(ctx, l, ring.mulCost(), func(j int) { prepared[j] = ring.fix(ring.Reduce(baby[j])) })
		}
		remaining := (f.Degree()/2 - done + l - 1) / l
		giants := make([]Poly, min(remaining, 1+done/l, 1+ring.n/128, 4))
		for i := range giants {
			if done+i > 0 {
				if advance == nil {
					advance = ring.frobeniusPower(ctx, stride, l, remaining)
				}
				giant = advance(giant)
			}
			giants[i] = giant
		}
		intervals := make([]Poly, len(giants))
		work.Spread(ctx, len(giants), l*ring.mulCost(), func(i int) {
			intervals[i] = ring.mulDifferences(ctx, giants[i], prepared)
		})
		product := intervals[0]
		for _, interval := range intervals[1:] {
			product = ring.Mul(product, interval)
		}
		caught := m.PolyGCD(ctx, f, product)
		f = m.PolyDiv(f, caught)
		for i, interval := range intervals {
			g := caught
			if i < len(intervals)-1 {
				g = m.PolyGCD(ctx, caught, interval)
				caught = m.PolyDiv(caught, g)
			}
			for d := done + 1; len(g) > 1; d++ {
				part := g
				if g.Degree() < 2*d {
					d = g.Degree()
				} else {
					part = m.PolyGCD(ctx, g, m.PolySub(giants[i], baby[done+l-d]))
				}
				if len(part) > 1 && !found(part, frobenius, d) {
					return
				}
				g = m.PolyDiv(g, part)
			}
			done += l
		}
	}
	if len(f) > 1 {
		found(f, frobenius, f.Degree())
	}
}

// splitEqualDegree returns the factors of the monic, squarefree f, all of which have degree d.
func (m Modulus) splitEqualDegree(ctx context.Context, f, frobenius Poly, d int) []Poly {
	if f.Degree() == d {
		return []Poly{f}
	}
	rng := work.Rand(fmt.Sprint(m.P, len(f), f[0]))
	var factors []Poly
	var split func(f, frobenius, t Poly)
	split = func(f, frobenius, t Poly) {
		if f.Degree() == d {
			factors = append(factors, f)
			return
		}
		if f.Degree() == 2 && m.P > 2 {
			half := m.Mul(f[1], m.P/2+1)
			root, _ := m.Sqrt(m.Sub(m.Mul(half, half), f[0]))
			factors = append(factors, Poly{m.Add(half, root), 1}, Poly{m.Sub(half, root), 1})
			return
		}
		ring := m.PolyRing(f)
		frobenius, t = ring.Reduce(frobenius), ring.Reduce(t)
		for {
			// One trace serves again and again, for as long as it differs between the factors.
			for len(t) <= 1 {
				t = ring.randomTrace(ctx, rng, frobenius, d)
			}
			test := t
			if m.P > 2 {
				test = m.PolySub(ring.PowWord(ctx, m.PolyAdd(t, Poly{rng.Uint64N(m.P)}), m.P/2), Poly{1})
			}
			if g := m.PolyGCD(ctx, f, test); len(g) > 1 && len(g) < len(f) {
				split(g, frobenius, t)
				split(m.PolyDiv(f, g), frobenius, t)
				return
			}
		}
	}
	split(f, frobenius, nil)
	return factors
}

// randomTrace returns t + t^p + … + t^(p^(d-1)) for a random t, or x if d is 1.
func (r *PolyRing) randomTrace(ctx context.Context, rng *rand.Rand, frobenius Poly, d int) Poly {
	if d == 1 {
		return Poly{0, 1}
	}
	t := make(Poly, r.n)
	for i := range t {
		t[i] = rng.Uint64N(r.m.P)
	}
	t = Trim(t)
	// sum has k terms and image is x^(p^k), while k runs through the leading bits of d.
	sum, image, once := t, frobenius, r.frobeniusPower(ctx, frobenius, 1, 2*bits.OnesCount(uint(d)))
	for i := bits.Len(uint(d)) - 2; i >= 0; i-- {
		leap := r.frobeniusPower(ctx, image, d>>(i+1), 2)
		sum, image = r.m.PolyAdd(sum, leap(sum)), leap(image)
		if d>>i&1 == 1 {
			sum, image = r.m.PolyAdd(t, once(sum)), once(image)
		}
	}
	return sum
}
