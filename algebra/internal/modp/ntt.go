package modp

// Products by number-theoretic transforms.
//
// A product modulo P is computed over the integers, from its images modulo up to six primes q < 2^30 that
// have roots of unity of order 2^23. Modulo each q, a remainder by x^2n - w² splits into the remainders by
// x^n - w and x^n + w, down to single values. With the roots in bit-reversed order, block j of every level
// uses root j. So one table serves all sizes, and the first half of a transform is the transform of half the
// size. Values stay below 4q in between, as Harvey proposed. The loops themselves are in lanes.go.

import (
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/bezout-cas/bezout/algebra"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

const minTransform, maxTransform = 16, 1 << 23

type transformPrime struct {
	Modulus
	q      uint32
	garner []uint64 // at prime k, entry j is 1/(q_j ⋯ q_(k-1))
	tables atomic.Pointer[[2]rootTable]
}

var transformPrimes = sync.OnceValue(func() []transformPrime {
	values := []uint32{998244353, 897581057, 880803841, 754974721, 645922817, 595591169}
	primes := make([]transformPrime, len(values))
	for k, q := range values {
		p := &primes[k]
		p.Modulus, p.q, p.garner = New(uint64(q)), q, make([]uint64, k+1)
		p.garner[k] = 1
		for j := k - 1; j >= 0; j-- {
			p.garner[j] = p.Div(p.garner[j+1], p.Reduce(uint64(values[j])))
		}
	}
	return primes
})

// rootsFor returns the roots and their inverses, enough for a transform of the given size.
func (p *transformPrime) rootsFor(size int) *[2]rootTable {
	if t := p.tables.Load(); t != nil && 2*len(t[0].w) >= size {
		return t
	}
	nonsquare := uint64(2)
	for p.Legendre(nonsquare) == 1 {
		nonsquare++
	}
	var tables [2]rootTable
	for k, g := range []uint64{nonsquare, p.Inv(nonsquare)} {
		t := rootTable{make([]uint32, max(size/2, 64)), make([]uint32, max(size/2, 64))}
		t.w[0] = 1
		for n := 1; n < len(t.w); n *= 2 {
			combine(t.w[n:2*n], t.w, t.w, p.scalar(p.Pow(g, (p.P-1)/uint64(4*n))), scalar{}, p.q)
		}
		for i, w := range t.w {
			t.quotient[i] = p.scalar(uint64(w)).quotient
		}
		tables[k] = t
	}
	p.tables.Store(&tables)
	return &tables
}

// cacheBlock is the size up to which a transform goes level by level.
const cacheBlock = 1 << 12

// forward transforms block j of its level. It takes values below 4q, and leaves them reduced.
func forward(a []uint32, j int, roots *rootTable, q uint32) {
	half := len(a) / 2
	if len(a) > cacheBlock {
		splitBlocks(a, half, j, roots, q)
		forward(a[:half], 2*j, roots, q)
		forward(a[half:], 2*j+1, roots, q)
		return
	}
	for ; half >= lanes; half, j = half/2, 2*j {
		splitBlocks(a, half, j, roots, q)
	}
	splitLanes(a, j, roots, q)
}

// backward undoes forward, but for a factor len(a). Values below 2q stay so.
func backward(a []uint32, j int, inverses *rootTable, q uint32) {
	if half := len(a) / 2; len(a) > cacheBlock {
		backward(a[:half], 2*j, inverses, q)
		backward(a[half:], 2*j+1, inverses, q)
		joinBlocks(a, half, j, inverses, q)
		return
	}
	j *= len(a) / lanes
	joinLanes(a, j, inverses, q)
	for half := lanes; half < len(a); half *= 2 {
		j /= 2
		joinBlocks(a, half, j, inverses, q)
	}
}

// spectrum holds the transforms of a polynomial, one for each prime in use, with reduced values.
type spectrum [][]uint32

// primesFor returns how many primes determine a sum of n products of residues, less another such sum.
func (m Modulus) primesFor(n int) int {
	count, primes := 0, transformPrimes()
	for need := 5 * float64(n) * float64(m.P-1) * float64(m.P-1); need > 1; count++ {
		need /= float64(primes[count].q)
	}
	return count
}

// transformThreshold returns the length of factors from which transforms beat the schoolbook method.
func (m Modulus) transformThreshold() int {
	threshold := 40 + 64 - int(m.shift)
	if !useVectors {
		return 3 * threshold
	}
	return threshold
}

// transformSize returns the least size of transform that holds n coefficients.
func transformSize(n int) int { return 1 << bits.Len(uint(max(n, minTransform)-1)) }

func newSpectrum(primes, size int) spectrum {
	if size > maxTransform {
		work.Failf(algebra.ErrTooLarge, "this needs a polynomial of degree below %d", maxTransform/2)
	}
	s, values := make(spectrum, primes), make([]uint32, primes*size)
	for k := range s {
		s[k] = values[k*size:][:size]
	}
	return s
}

// head returns the part of s that is the spectrum of a smaller size.
func (s spectrum) head(size int) spectrum {
	h := make(spectrum, len(s))
	for k := range s {
		h[k] = s[k][:size]
	}
	return h
}

// transform sets s to the spectrum of f modulo x^size - 1, and returns it.
func (m Modulus) transform(s spectrum, f []uint64) spectrum {
	size, last := len(s[0]), len(s)-1
	if len(f) > size {
		folded := padded(f[:size], size)
		for i, c := range f[size:] {
			folded[i&(size-1)] = m.Add(folded[i&(size-1)], c)
		}
		f = folded
	}
	// The low halves of the coefficients wait in the last place. Below 2^31 they are below every 4q.
	low, isShort := s[last][:len(f)], m.P < 1<<31
	for i, c := range f {
		low[i] = uint32(c)
	}
	var high []uint32
	if !isShort {
		high = make([]uint32, len(f))
		for i, c := range f {
			high[i] = uint32(c >> 32)
		}
	}
	for k, a := range s {
		p := &transformPrimes()[k]
		if isShort {
			copy(a, low)
		} else {
			combine(a[:len(f)], low, high, p.scalar(1), p.scalar(p.Reduce(1<<32)), p.q)
		}
		clear(a[len(f):])
		forward(a, 0, &p.rootsFor(size)[0], p.q)
	}
	return s
}

// mul sets s to a·b/2^32, value by value, and returns it.
func (s spectrum) mul(a, b spectrum) spectrum {
	for k, dst := range s {
		mulValues(dst, a[k][:len(dst)], b[k][:len(dst)], transformPrimes()[k].q)
	}
	return s
}

// sub sets s to a - b, and returns it.
func (s spectrum) sub(a, b spectrum) spectrum {
	for k, dst := range s {
		p := &transformPrimes()[k]
		combine(dst, a[k], b[k], p.scalar(1), p.scalar(p.P-1), p.q)
	}
	return s
}

// coefficients returns n coefficients, from x^first on, of the product whose spectrum is s. It overwrites s.
func (m Modulus) coefficients(s spectrum, first, n int) []uint64 {
	// By Garner's method, each is the sum of digit_k·radix_k, where radix_k is q_0 ⋯ q_(k-1).
	var digits [6][]uint32
	radix, primes, last := [7]uint64{1}, transformPrimes(), len(s)-1
	for k, a := range s {
		p := &primes[k]
		backward(a, 0, &p.rootsFor(len(a))[1], p.q)
		d, scale := a[first:first+n], p.scalar(p.Mul(p.garner[0], 1<<32/uint64(len(a))))
		if k == 0 {
			combine(d, d, d, scale, scalar{}, p.q)
		}
		for j := range k {
			combine(d, d, digits[j], scale, p.scalar(p.Neg(p.garner[j])), p.q)
			scale = p.scalar(1)
		}
		digits[k], radix[k+1] = d, m.Mul(radix[k], p.P)
	}
	// A last digit in the upper half of its range means a negative coefficient.
	h, half, wrap := make([]uint64, n), primes[last].q/2, radix[last+1]
	top := digits[last][:n]
	if m.P < 1<<31 {
		sum := digits[0]
		if last == 0 {
			sum = make([]uint32, n)
			combine(sum, top, top, m.scalar(1), scalar{}, uint32(m.P))
		}
		for k := 1; k <= last; k++ {
			combine(sum, sum, digits[k], m.scalar(1), m.scalar(radix[k]), uint32(m.P))
		}
		for i, c := range sum[:n] {
			h[i] = m.Sub(uint64(c), wrap&-uint64((half-top[i])>>31))
		}
		return h
	}
	for i := range h {
		var hi, carry uint64
		lo := m.Neg(wrap) & -uint64((half-top[i])>>31)
		for k, d := range digits[:last+1] {
			h, l := bits.Mul64(uint64(d[i]), radix[k])
			lo, carry = bits.Add64(lo, l, 0)
			hi += h + carry
		}
		h[i] = m.Reduce128(hi, lo)
	}
	return h
}

// mulByTransform returns all len(f)+len(g)-1 coefficients of f·g, for len(f) ≥ len(g).
func (m Modulus) mulByTransform(f, g []uint64) []uint64 {
	n, primes := len(f)+len(g)-1, m.primesFor(len(g))
	if half := len(g) / 2; len(g) > maxTransform/2 {
		return padded(m.PolyAdd(m.PolyMul(f, g[:half]), m.PolyMul(f, g[half:]).Shift(half)), n)
	}
	size := min(transformSize(n), transformSize(8*len(g)), maxTransform)
	if n > size {
		// A much longer f goes in pieces.
		h, b, a := make([]uint64, n), m.transform(newSpectrum(primes, size), g), newSpectrum(primes, size)
		for start, step := 0, size-len(g)+1; start < len(f); start += step {
			piece := f[start:min(start+step, len(f))]
			for i, c := range m.coefficients(a.mul(m.transform(a, piece), b), 0, len(piece)+len(g)-1) {
				h[start+i] = m.Add(h[start+i], c)
			}
		}
		return h
	}
	if n-size/2 <= size/8 {
		size /= 2 // the few terms that wrap around are separated below
	}
	a := m.transform(newSpectrum(primes, size), f)
	b := a
	if len(f) != len(g) || &f[0] != &g[0] {
		b = m.transform(newSpectrum(primes, size), g)
	}
	h := m.coefficients(a.mul(a, b), 0, min(n, size))
	if n > size {
		for i, c := range padded(m.PolyMulTrunc(f, g, n-size), n-size) {
			h = append(h, m.Sub(h[i], c))
			h[i] = c
		}
	}
	return h
}
