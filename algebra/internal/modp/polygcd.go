package modp

// Euclid's algorithm for polynomials.
//
// A step replaces (a, b) by (b, a - q·b), which is multiplication by a 2×2 matrix. The quotients that
// take the degree from n down to n/2 depend only on the top halves of a and b. So halfGCD finds the
// product of those steps by two calls on polynomials of half the degree, in time O(M(n) log n). The
// resultant needs only the degrees and leading coefficients of the quotients, and so comes as quickly.

import (
	"context"
	"slices"

	"github.com/bezout-cas/bezout/algebra/internal/work"
)

const (
	halfGCDBase      = 200  // below this degree halfGCD takes single steps
	halfGCDThreshold = 2500 // below this degree it is not worth calling, unless cofactors are wanted
	inversionLength  = 64   // up to this length, a step's inversion costs more than scaling the remainder
)

// steps is a product of Euclidean steps: the matrix with rows (s[0], s[1]) and (s[2], s[3]).
type steps [4]Poly

func noSteps() steps { return steps{{1}, nil, nil, {1}} }

// euclid runs a remainder sequence, and shows each quotient to visit, in order, unless that is nil.
type euclid struct {
	Modulus
	ctx   context.Context
	visit func(q Poly)
}

func (e euclid) apply(s steps, a, b Poly) (Poly, Poly) {
	work.Check(e.ctx)
	return e.PolyAdd(e.PolyMul(s[0], a), e.PolyMul(s[1], b)), e.PolyAdd(e.PolyMul(s[2], a), e.PolyMul(s[3], b))
}

// then returns the steps s followed by the steps t.
func (e euclid) then(s, t steps) (u steps) {
	u[0], u[2] = e.apply(t, s[0], s[2])
	u[1], u[3] = e.apply(t, s[1], s[3])
	return u
}

// step takes one step from (a, b), and adds it to s.
func (e euclid) step(s *steps, a, b Poly) (Poly, Poly) {
	q, r := e.PolyDivRem(a, b)
	if e.visit != nil {
		e.visit(q)
	}
	*s = steps{s[2], s[3], e.PolySub(s[0], e.PolyMul(q, s[2])), e.PolySub(s[1], e.PolyMul(q, s[3]))}
	return b, r
}

// halfGCD returns the steps that bring the degree of b below half that of a, for deg b < deg a.
func (e euclid) halfGCD(a, b Poly) steps {
	s, half := noSteps(), len(a)/2
	if len(a) < halfGCDBase || b.Degree() < half {
		for b.Degree() >= half {
			a, b = e.step(&s, a, b)
		}
		return s
	}
	s = e.halfGCD(a.Shift(-half), b.Shift(-half))
	if a, b = e.apply(s, a, b); b.Degree() < half {
		return s
	}
	if a, b = e.step(&s, a, b); b.Degree() < half {
		return s
	}
	drop := 2*half - a.Degree()
	return e.then(s, e.halfGCD(a.Shift(-drop), b.Shift(-drop)))
}

// pseudoRemainder overwrites a, and returns its remainder by b times lead(b)^(deg a - deg b + 1).
func (m Modulus) pseudoRemainder(a, b Poly) Poly {
	n, lead := b.Degree(), b.Lead()
	for len(a) > n {
		// a becomes scale·a + (q1·x + q0)·x^shift·b, which cancels two terms, or the last one.
		top, shift := len(a)-1, max(0, len(a)-n-2)
		scale, q1, q0 := lead, uint64(0), m.Neg(a[top])
		if top > n {
			scale, q1 = m.Mul(lead, lead), m.Mul(q0, lead)
			q0 = m.Sub(m.Mul(a[top], b.Coefficient(n-1)), m.Mul(a[top-1], lead))
		}
		if a = a[:shift+n]; shift > 0 {
			m.Scale(a, a[:shift], scale)
		}
		var before uint64
		for i, c := range b[:n] {
			sum := wide{}.plus(scale, a[shift+i]).plus(q0, c).plus(q1, before)
			a[shift+i], before = m.Reduce128(sum.hi, sum.lo), c
		}
	}
	return Trim(a)
}

// lastRemainder returns the last nonzero remainder of a and b; without visit, perhaps a multiple of it.
func (e euclid) lastRemainder(a, b Poly) Poly {
	for len(b) > halfGCDThreshold {
		if a, b = e.step(new(steps), a, b); len(b) > 0 {
			a, b = e.apply(e.halfGCD(a, b), a, b)
		}
	}
	if len(b) > 0 && len(a) > len(b)+shortQuotient {
		a, b = e.step(new(steps), a, b)
	}
	a, b = slices.Clone(a), slices.Clone(b)
	var q Poly
	for len(b) > 0 {
		if e.visit == nil && len(a) <= inversionLength {
			a, b = b, e.pseudoRemainder(a, b)
			continue
		}
		if e.visit == nil {
			a, b = b, e.divideInPlace(a, b, nil)
			continue
		}
		size := max(0, len(a)-b.Degree())
		q = slices.Grow(q[:0], size)[:size]
		a, b = b, e.divideInPlace(a, b, q)
		e.visit(q)
	}
	return a
}

// PolyGCD returns the monic greatest common divisor of f and g, or 0 if both are 0.
func (m Modulus) PolyGCD(ctx context.Context, f, g Poly) Poly {
	work.Check(ctx)
	if len(f) < len(g) {
		f, g = g, f
	}
	return m.PolyMonic(euclid{m, ctx, nil}.lastRemainder(f, g))
}

// PolyXGCD returns the monic gcd d of f and g, and the s and t of least degree with s·f + t·g = d.
func (m Modulus) PolyXGCD(ctx context.Context, f, g Poly) (d, s, t Poly) {
	work.Check(ctx)
	e, all := euclid{m, ctx, nil}, noSteps()
	for len(g) > 0 {
		if f, g = e.step(&all, f, g); len(g) > halfGCDBase && len(f) > len(g) {
			half := e.halfGCD(f, g)
			f, g = e.apply(half, f, g)
			all = e.then(all, half)
		}
	}
	if len(f) == 0 {
		return nil, nil, nil
	}
	c := m.Inv(f.Lead())
	return m.PolyScale(f, c), m.PolyScale(all[0], c), m.PolyScale(all[1], c)
}

// PolyInvMod returns the inverse of f modulo the nonzero polynomial g, and whether there is one.
func (m Modulus) PolyInvMod(ctx context.Context, f, g Poly) (Poly, bool) {
	d, _, inverse := m.PolyXGCD(ctx, g, m.PolyRem(f, g))
	return inverse, len(d) == 1
}

// PolyResultant returns the resultant of f and g, or 0 if either is 0.
func (m Modulus) PolyResultant(ctx context.Context, f, g Poly) uint64 {
	work.Check(ctx)
	if len(f) == 0 || len(g) == 0 {
		return 0
	}
	odd := 0 // the parity of the sign
	if len(f) < len(g) {
		f, g, odd = g, f, f.Degree()&g.Degree()
	}
	if len(f) <= inversionLength {
		return m.shortResultant(slices.Clone(f), slices.Clone(g), odd)
	}
	type leadingTerm struct {
		degree      int
		coefficient uint64
	}
	quotients := make([]leadingTerm, 0, len(g))
	last := euclid{m, ctx, func(q Poly) {
		quotients = append(quotients, leadingTerm{q.Degree(), q.Lead()})
	}}.lastRemainder(f, g)
	if len(last) > 1 {
		return 0
	}
	// Going back up the sequence a, b, c: res(a, b) = ±lead(b)^(deg a - deg c)·res(b, c).
	result, b, c := uint64(1), leadingTerm{0, last[0]}, leadingTerm{}
	for _, q := range slices.Backward(quotients) {
		a := leadingTerm{b.degree + q.degree, m.Mul(b.coefficient, q.coefficient)}
		result = m.Mul(result, m.Pow(b.coefficient, uint64(a.degree-c.degree)))
		odd ^= a.degree & b.degree
		b, c = a, b
	}
	if odd&1 == 1 {
		return m.Neg(result)
	}
	return result
}

// shortResultant returns (-1)^odd·res(a, b) by one inversion, for deg a ≥ deg b. It overwrites them.
func (m Modulus) shortResultant(a, b Poly, odd int) uint64 {
	den := uint64(1)
	for len(b) > 1 {
		c := m.pseudoRemainder(a, b)
		if len(c) == 0 {
			return 0
		}
		// The scaling of c multiplies res(b, c) by a power of lead(b) that is at least the one due.
		excess := (len(a)-b.Degree())*b.Degree() - (len(a) - len(c))
		den, odd = m.Mul(den, m.Pow(b.Lead(), uint64(excess))), odd^a.Degree()&b.Degree()
		a, b = b, c
	}
	if odd&1 == 1 {
		den = m.Neg(den)
	}
	return m.Div(m.Pow(b[0], uint64(a.Degree())), den)
}

// PolyReconstruct returns the fraction num/den that equals f modulo g, with deg num ≤ bound,
// deg den < deg g - bound and den monic, and whether there is one.
func (m Modulus) PolyReconstruct(ctx context.Context, f, g Poly, bound int) (num, den Poly, ok bool) {
	num, den = euclid{m, ctx, nil}.remainderBelow(g, m.PolyRem(f, g), bound+1)
	c := m.Inv(den.Lead())
	return m.PolyScale(num, c), m.PolyScale(den, c), len(m.PolyGCD(ctx, num, den)) == 1
}

// remainderBelow returns the first remainder r of degree less than n, and t with r = t·b modulo a.
func (e euclid) remainderBelow(a, b Poly, n int) (r, t Poly) {
	all := noSteps()
	for b.Degree() >= n {
		if drop := max(0, 2*n-a.Degree()); len(a)-drop > halfGCDBase && 2*b.Degree() >= len(a) {
			half := e.halfGCD(a.Shift(-drop), b.Shift(-drop))
			a, b = e.apply(half, a, b)
			all = e.then(all, half)
		} else {
			work.Check(e.ctx)
			a, b = e.step(&all, a, b)
		}
	}
	return b, all[3]
}

// BerlekampMassey returns the monic polynomial c of least degree such that the sum of c[j]·s[i+j]
// is 0 for every i. It is the minimal polynomial of the sequence if s has twice as many terms as that
// polynomial's degree, or more.
func (m Modulus) BerlekampMassey(ctx context.Context, s []uint64) Poly {
	back, n := reversed(s), len(s)
	// current is the recurrence read backwards; previous is what it was before it last grew, gap terms ago.
	current, previous, spare := padded(Poly{1}, n+1), padded(Poly{1}, n+1), make([]uint64, n+1)
	length, previousLength, gap, scale := 0, 0, 1, m.P-1
	for i := range s {
		work.Check(ctx)
		miss := m.Dot(current[:length+1], back[n-1-i:])
		grows := miss != 0 && 2*length <= i
		if grows {
			copy(spare, current[:length+1])
		}
		if miss != 0 {
			m.AddMul(current[gap:], previous[:previousLength+1], m.Mul(miss, scale))
		}
		if gap++; grows {
			previous, spare = spare, previous
			length, previousLength, gap, scale = i+1-length, length, 1, m.Neg(m.Inv(miss))
		}
	}
	return reversed(current[:length+1])
}
