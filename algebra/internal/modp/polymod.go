package modp

import (
	"context"
	"math"
	"math/big"
	"sync"

	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// PolyRing is the ring of polynomials modulo P and a polynomial F. Its elements are the polynomials of
// degree less than that of F. It is safe for concurrent use.
type PolyRing struct {
	F Poly // monic
	m Modulus
	n int // the degree of F

	// If n is small, column j holds x^(n+j) modulo F.
	overflow Matrix

	// Otherwise quotients come from products with reciprocal, which is ⌊x^(2n-2) / F⌋.
	size       int
	reciprocal spectrum // of 2·size
	modulus    spectrum // of size
	scratch    sync.Pool
}

// PolyRing returns the ring modulo f, which must not be constant.
func (m Modulus) PolyRing(f Poly) *PolyRing {
	n := f.Degree()
	r := &PolyRing{F: m.PolyMonic(f), m: m, n: n}
	if n < m.transformThreshold() {
		r.overflow = NewMatrix(n, n-1)
		power := make([]uint64, n)
		power[n-1] = 1
		for j := range n - 1 {
			top := power[n-1]
			copy(power[1:], power)
			power[0] = 0
			m.AddMul(power, r.F[:n], m.Neg(top))
			for i, c := range power {
				r.overflow.Row(i)[j] = c
			}
		}
		return r
	}
	r.size = transformSize(n)
	primes := m.primesFor(n)
	r.scratch.New = func() any { return &[2]spectrum{newSpectrum(primes, 2*r.size), newSpectrum(primes, 2*r.size)} }
	r.reciprocal = m.transform(newSpectrum(primes, 2*r.size), reversed(padded(m.PolyInvSeries(reversed(r.F), n-1), n-1)))
	r.modulus = m.transform(newSpectrum(primes, r.size), r.F)
	return r
}

// Reduce returns the remainder of any polynomial by F.
func (r *PolyRing) Reduce(a Poly) Poly {
	m, n := r.m, r.n
	switch {
	case len(a) <= n:
		return a
	case len(a) >= 2*n || len(a) <= n+2 || r.size > 0 && len(a) < n+32:
		return m.PolyRem(a, r.F)
	case r.size == 0:
		h := make([]uint64, n)
		for i := range h {
			h[i] = m.Add(a[i], m.Dot(a[n:], r.overflow.Row(i)))
		}
		return Trim(h)
	}
	scratch := r.scratch.Get().(*[2]spectrum)
	defer r.scratch.Put(scratch)
	s := m.transform(scratch[0], a[n:])
	q := m.coefficients(s.mul(s, r.reciprocal), n-2, len(a)-n)
	// The remainder is short, so it is known from its image modulo x^size - 1.
	s = m.transform(s.head(r.size), q)
	h := m.coefficients(s.mul(s, r.modulus), 0, n)
	for i, c := range h {
		h[i] = m.Sub(m.Add(a[i], a.Coefficient(i+r.size)), c)
	}
	return Trim(h)
}

// Mul returns a·b.
func (r *PolyRing) Mul(a, b Poly) Poly {
	const tiny = 16 // up to this degree, calls and allocations would cost more than the arithmetic
	m, n := r.m, r.n
	if n > tiny || len(a) > n || len(b) > n {
		return r.Reduce(m.PolyMul(a, b))
	}
	var store [tiny]uint64
	length := max(0, len(a)+len(b)-1)
	h, high := make([]uint64, min(n, length)), store[:max(0, length-n)]
	for k := length - 1; k >= 0; k-- {
		var sum wide
		for i, end := max(0, k+1-len(b)), min(k+1, len(a)); i < end; i++ {
			sum = sum.plus(a[i], b[k-i])
		}
		if k >= n {
			high[k-n] = m.reduceWide(sum)
			continue
		}
		for j, c := range r.overflow.Entries[k*(n-1):][:len(high)] {
			sum = sum.plus(high[j], c)
		}
		h[k] = m.reduceWide(sum)
	}
	return Trim(h)
}

// fixedFactor is an element b prepared for many products, which then take half the time. The quotient
// of a·b by F is that of a·⌊b·x^(n-1) / F⌋ by x^(n-1), and both spectra are linear in b.
type fixedFactor struct {
	b               Poly
	value, quotient spectrum // of size and 2·size, or nil if the ring is small
}

func (r *PolyRing) fix(b Poly) fixedFactor {
	if r.size == 0 {
		return fixedFactor{b: b}
	}
	m, primes := r.m, len(r.modulus)
	s := m.transform(newSpectrum(primes, 2*r.size), b)
	value := newSpectrum(primes, r.size)
	for k := range value {
		copy(value[k], s[k])
	}
	return fixedFactor{b, value, m.transform(s, m.coefficients(s.mul(s, r.reciprocal), r.n-1, r.n-1))}
}

// mulFixed returns a·b.
func (r *PolyRing) mulFixed(a Poly, b fixedFactor) Poly {
	if r.size == 0 {
		return r.Mul(a, b.b)
	}
	m := r.m
	scratch := r.scratch.Get().(*[2]spectrum)
	defer r.scratch.Put(scratch)
	s, t := m.transform(scratch[0], a), scratch[1]
	q := m.coefficients(t.mul(s, b.quotient), r.n-1, r.n-1)
	s, t = s.head(r.size), m.transform(t.head(r.size), q)
	return Trim(m.coefficients(s.sub(s.mul(s, b.value), t.mul(t, r.modulus)), 0, r.n))
}

// mulDifferences returns the product of a - b over the given b.
func (r *PolyRing) mulDifferences(ctx context.Context, a Poly, bs []fixedFactor) Poly {
	product := r.m.PolySub(a, bs[0].b)
	var d fixedFactor
	if r.size > 0 {
		d = fixedFactor{nil, newSpectrum(len(r.modulus), r.size), newSpectrum(len(r.modulus), 2*r.size)}
	}
	fixed := r.fix(a)
	for _, b := range bs[1:] {
		work.Check(ctx)
		if r.size == 0 {
			d.b = r.m.PolySub(a, b.b)
		}
		d.value.sub(fixed.value, b.value)
		d.quotient.sub(fixed.quotient, b.quotient)
		product = r.mulFixed(product, d)
	}
	return product
}

// mulCost estimates the cost of Mul, in products of residues.
func (r *PolyRing) mulCost() int { return 2 * r.n * min(r.n, 200) }

// Pow returns a^e, for any polynomial a and e ≥ 0.
func (r *PolyRing) Pow(ctx context.Context, a Poly, e *big.Int) Poly {
	if a = r.Reduce(a); e.Sign() == 0 {
		return Poly{1}
	}
	power := a
	for i := e.BitLen() - 2; i >= 0; i-- {
		work.Check(ctx)
		if power = r.Mul(power, power); e.Bit(i) == 1 {
			power = r.Mul(power, a)
		}
	}
	return power
}

// PowWord returns a^e, for any polynomial a.
func (r *PolyRing) PowWord(ctx context.Context, a Poly, e uint64) Poly {
	return r.Pow(ctx, a, new(big.Int).SetUint64(e))
}

// Frobenius returns x^P.
func (r *PolyRing) Frobenius(ctx context.Context) Poly { return r.PowWord(ctx, Poly{0, 1}, r.m.P) }

// Substitution evaluates polynomials at one element b of a ring, by Brent and Kung's method: cut into
// pieces of k coefficients, a polynomial is a matrix, and one product with the matrix of the first k
// powers of b evaluates every piece. Horner's rule in b^k then joins the pieces.
type Substitution struct {
	ring   *PolyRing
	powers Matrix      // column j is b^j
	stride fixedFactor // b^k
}

// Substitution prepares the element b for about the given number of calls of Apply.
func (r *PolyRing) Substitution(ctx context.Context, b Poly, uses int) *Substitution {
	const maxEntries = 1 << 22
	k := max(1, min(int(math.Sqrt(float64(uses*r.n))), r.n, maxEntries/r.n))
	powers := make([]Poly, k+1)
	powers[0], powers[1] = Poly{1}, b
	for known := 1; known < k; known *= 2 {
		top := r.fix(powers[known])
		work.Spread(ctx, min(known, k-known), r.mulCost(), func(i int) {
			powers[known+i+1] = r.mulFixed(powers[i+1], top)
		})
	}
	s := &Substitution{r, NewMatrix(r.n, k), r.fix(powers[k])}
	for j, power := range powers[:k] {
		for i, c := range power {
			s.powers.Entries[i*k+j] = c
		}
	}
	return s
}

// Apply returns a(b), for any polynomial a.
func (s *Substitution) Apply(ctx context.Context, a Poly) Poly {
	r, k := s.ring, s.powers.Cols
	count := (len(a) + k - 1) / k
	pieces := r.m.mulTransposed(ctx, Matrix{count, k, padded(a, count*k)}, s.powers)
	var value Poly
	for i := count - 1; i >= 0; i-- {
		work.Check(ctx)
		if len(value) > 0 {
			value = r.mulFixed(value, s.stride)
		}
		value = r.m.PolyAdd(pieces.Row(i), value)
	}
	return value
}

// Compose returns a(b), for any polynomial a and an element b.
func (r *PolyRing) Compose(ctx context.Context, a, b Poly) Poly {
	return r.Substitution(ctx, b, 1).Apply(ctx, a)
}
