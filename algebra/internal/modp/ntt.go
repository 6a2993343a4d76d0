package modp

// Products by number-theoretic transforms.
//
// A product modulo P is computed over the integers, from its images modulo up to three primes q < 2^62
// that have roots of unity of order 2^32. Modulo each q, a remainder by x^2n - w² splits into the
// remainders by x^n - w and x^n + w, down to single values. With the roots in bit-reversed order, block
// j of every level uses w = roots[j]. So one table serves all sizes, and the first half of a transform
// is the transform of half the size. Values stay below 4q in between, as Harvey proposed.

import (
	"math/bits"
	"sync/atomic"
)

type transformPrime struct {
	Modulus
	generator uint64
	table     atomic.Pointer[rootTable]
}

type rootTable struct{ roots, inverses []Multiplier }

var transformPrimes = [...]transformPrime{
	{Modulus: New(0x3fffffee00000001), generator: 3},
	{Modulus: New(0x3fffffb400000001), generator: 19},
	{Modulus: New(0x3fffffa000000001), generator: 3},
}

// rootsFor returns a table that is long enough for a transform of the given size.
func (q *transformPrime) rootsFor(size int) *rootTable {
	if t := q.table.Load(); t != nil && 2*len(t.roots) >= size {
		return t
	}
	fill := func(generator uint64) []Multiplier {
		roots := append(make([]Multiplier, 0, size/2), q.Multiplier(1))
		for n := 1; n < size/2; n *= 2 {
			w := q.Pow(generator, (q.P-1)/uint64(4*n))
			for _, r := range roots {
				roots = append(roots, q.Multiplier(q.MulBy(w, r)))
			}
		}
		return roots
	}
	t := &rootTable{fill(q.generator), fill(q.Inv(q.generator))}
	q.table.Store(t)
	return t
}

// forward transforms block j of its level, two levels at a time. Values below 4q stay so.
func forward(a []uint64, j int, roots []Multiplier, q uint64) {
	n, q2 := len(a), 2*q
	if bits.TrailingZeros(uint(n))%2 == 1 {
		low, high, w := a[:n/2], a[n/2:][:n/2], roots[j]
		for i, x := range low {
			x, y := min(x, x-q2), w.lazy(high[i], q)
			low[i], high[i] = x+y, x-y+q2
		}
		forward(low, 2*j, roots, q)
		forward(high, 2*j+1, roots, q)
		return
	}
	for ; n >= 4; n, j = n/4, 4*j {
		for start, k := 0, j; start < len(a); start, k = start+n, k+1 {
			w, pair := &roots[k], (*[2]Multiplier)(roots[2*k:])
			block, step := a[start:start+n], n/4
			for i := range step {
				x0, x1 := block[i], block[i+step]
				x0, x1 = min(x0, x0-q2), min(x1, x1-q2)
				x2, x3 := w.lazy(block[i+2*step], q), w.lazy(block[i+3*step], q)
				x1, x3 = pair[0].lazy(x1+x3, q), pair[1].lazy(x1-x3+q2, q)
				x0, x2 = min(x0+x2, x0+x2-q2), min(x0-x2, x0-x2+q2)
				block[i], block[i+step], block[i+2*step], block[i+3*step] = x0+x1, x0-x1+q2, x2+x3, x2-x3+q2
			}
		}
	}
}

// backward undoes forward, but for a factor len(a). Values below 2q stay so.
func backward(a []uint64, j int, inverses []Multiplier, q uint64) {
	n, q2 := len(a), 2*q
	if bits.TrailingZeros(uint(n))%2 == 1 {
		low, high, w := a[:n/2], a[n/2:][:n/2], inverses[j]
		backward(low, 2*j, inverses, q)
		backward(high, 2*j+1, inverses, q)
		for i, x := range low {
			y := high[i]
			low[i], high[i] = min(x+y, x+y-q2), w.lazy(x-y+q2, q)
		}
		return
	}
	for n, j = 4, j*n/4; n <= len(a); n, j = 4*n, j/4 {
		for start, k := 0, j; start < len(a); start, k = start+n, k+1 {
			w, pair := &inverses[k], (*[2]Multiplier)(inverses[2*k:])
			block, step := a[start:start+n], n/4
			for i := range step {
				x0, x1, x2, x3 := block[i], block[i+step], block[i+2*step], block[i+3*step]
				x0, x1 = min(x0+x1, x0+x1-q2), pair[0].lazy(x0-x1+q2, q)
				x2, x3 = min(x2+x3, x2+x3-q2), pair[1].lazy(x2-x3+q2, q)
				block[i], block[i+2*step] = min(x0+x2, x0+x2-q2), w.lazy(x0-x2+q2, q)
				block[i+step], block[i+3*step] = min(x1+x3, x1+x3-q2), w.lazy(x1-x3+q2, q)
			}
		}
	}
}

// spectrum holds the transforms of a polynomial, one for each prime in use, with reduced values.
type spectrum [][]uint64

// primesFor returns how many primes determine a signed sum of a few times n products of residues.
func (m Modulus) primesFor(n int) int {
	count := 1
	for !m.sumFits(n, 62*count-4) {
		count++
	}
	return count
}

// transformThreshold returns the length of factors from which transforms beat the schoolbook method.
func (m Modulus) transformThreshold() int { return 20 + 70*m.primesFor(256) }

// transformSize returns the least size of transform that holds n coefficients.
func transformSize(n int) int { return 1 << bits.Len(uint(max(n, 4)-1)) }

func newSpectrum(primes, size int) spectrum {
	s := make(spectrum, primes)
	for k := range s {
		s[k] = make([]uint64, size)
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
	for k, a := range s {
		clear(a[copy(a, f):])
		for i := len(a); i < len(f); i++ {
			a[i&(len(a)-1)] = m.Add(a[i&(len(a)-1)], f[i])
		}
		q := transformPrimes[k].P
		forward(a, 0, transformPrimes[k].rootsFor(len(a)).roots, q)
		for i, x := range a {
			x = min(x, x-2*q)
			a[i] = min(x, x-q)
		}
	}
	return s
}

// mul sets s to a·b/2^64, value by value, and returns it.
func (s spectrum) mul(a, b spectrum) spectrum {
	for k, dst := range s {
		q, x, y := NewMontgomery(transformPrimes[k].P), a[k][:len(dst)], b[k][:len(dst)]
		for i := range dst {
			dst[i] = q.Mul(x[i], y[i])
		}
	}
	return s
}

// sub sets s to a - b, and returns it.
func (s spectrum) sub(a, b spectrum) spectrum {
	for k, dst := range s {
		q, x, y := transformPrimes[k].P, a[k][:len(dst)], b[k][:len(dst)]
		for i := range dst {
			dst[i] = min(x[i]-y[i], x[i]-y[i]+q)
		}
	}
	return s
}

// garner[k][j] is 1/(q_j ⋯ q_(k-1)) modulo q_k.
var garner = func() (table [len(transformPrimes)][len(transformPrimes)]uint64) {
	for k := range table {
		q := transformPrimes[k].Modulus
		table[k][k] = 1
		for j := k - 1; j >= 0; j-- {
			table[k][j] = q.Div(table[k][j+1], q.Reduce(transformPrimes[j].P))
		}
	}
	return table
}()

// coefficients returns n coefficients, from x^first on, of the product whose spectrum is s. It overwrites s.
func (m Modulus) coefficients(s spectrum, first, n int) []uint64 {
	// Each coefficient is the sum of digit_k·q_0 ⋯ q_(k-1), where the last digit is signed.
	h, radix := make([]uint64, n), uint64(1)
	for k, a := range s {
		q := &transformPrimes[k]
		backward(a, 0, q.rootsFor(len(a)).inverses, q.P)
		digits := a[first : first+n]
		q.Scale(digits, digits, q.Mul(garner[k][0], 1<<(64-bits.TrailingZeros(uint(len(a))))))
		for j := range k {
			q.AddMul(digits, s[j][first:first+n], q.Neg(garner[k][j]))
		}
		m.AddMul(h, digits, radix)
		radix = m.Mul(radix, q.P)
	}
	for i, digit := range s[len(s)-1][first : first+n] {
		h[i] = m.Sub(h[i], radix&-(digit>>61))
	}
	return h
}

// mulByTransform returns all len(f)+len(g)-1 coefficients of f·g, for len(f) ≥ len(g).
func (m Modulus) mulByTransform(f, g []uint64) []uint64 {
	n, primes := len(f)+len(g)-1, m.primesFor(len(f))
	size := min(transformSize(n), transformSize(8*len(g)))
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
