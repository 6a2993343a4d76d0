package pointsearch

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// candidates are the moduli to choose from: powers of the smallest primes, then primes.
var candidates = []int{
	16, 9, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101, 103,
	107, 109, 113, 127, 131, 137, 139, 149, 151, 157, 163, 167, 173, 179, 181, 191, 193, 197, 199, 211, 223,
	227, 229, 233, 239, 241, 251,
}

// modulus is the form F modulo n, a power of a prime.
type modulus struct {
	n, prime   int
	reciprocal uint64 // ⌊2^64 / n⌋
	offset     uint64 // a multiple of n that makes any numerator positive
	f          [5]int
	square     []bool
	density    float64 // the share of numerators that pass
}

func (s *search) newModulus(n int) modulus {
	m := modulus{n: n, prime: 2, square: make([]bool, n), reciprocal: math.MaxUint64 / uint64(n)}
	m.offset = 1 << 62 / uint64(n) * uint64(n)
	for n%m.prime != 0 {
		m.prime++
	}
	for i, c := range s.f {
		m.f[i] = int(c.ModWord(uint64(n)))
	}
	for y := range n/2 + 1 {
		m.square[m.reduce(int64(y*y))] = true
	}
	_, passing := m.passing(1)
	m.density = (float64(passing) + 0.5) / (float64(n) + 0.5)
	return m
}

// reduce returns a modulo n.
func (m *modulus) reduce(a int64) int {
	u := uint64(a) + m.offset
	q, _ := bits.Mul64(u, m.reciprocal)
	u -= q * uint64(m.n)
	return int(min(u, u-uint64(m.n)))
}

// passing returns the set of the a in [0, n) for which F(a, b) is a square and a/b may be in lowest terms.
func (m *modulus) passing(b int) (set [6]uint64, count int) {
	var c [5]int64
	for i, power := 4, int64(1); i >= 0; i, power = i-1, power*int64(b) {
		c[i] = int64(m.f[i]) * power
	}
	shared := b%m.prime == 0
	for a := range int64(m.n) {
		if m.square[m.reduce((((c[4]*a+c[3])*a+c[2])*a+c[1])*a+c[0])] && (!shared || a%int64(m.prime) != 0) {
			set[a>>6] |= 1 << (a & 63)
			count++
		}
	}
	return set, count
}

// pattern returns the words of the sieve for a denominator b, over a period of n words and extra more.
// It is empty if no numerator passes.
func (m *modulus) pattern(b, extra int) []uint64 {
	set, count := m.passing(b)
	if count == 0 {
		return []uint64{}
	}
	// Repeat the set for 64 bits past its period, so that any word can be cut out of it.
	for at, head := m.n, set[0]; at < m.n+64; at += m.n {
		set[at>>6] |= head << (at & 63)
		set[at>>6+1] |= head >> (64 - at&63)
	}
	words := make([]uint64, m.n+extra)
	for w, at, step := 0, 0, 64%m.n; w < m.n; w++ {
		words[w] = set[at>>6]>>(at&63) | set[at>>6+1]<<(64-at&63)
		if at += step; at >= m.n {
			at -= m.n
		}
	}
	for filled := m.n; filled < len(words); filled *= 2 {
		copy(words[filled:], words[:filled])
	}
	return words
}

// chooseModuli picks enough moduli to leave few of the given number of fractions. A small search looks
// at small moduli only, since making the patterns would cost more than they save.
func (s *search) chooseModuli(fractions float64) {
	size := math.Log2(fractions + 1)
	for _, n := range candidates[:min(len(candidates), max(8, int(size*size/24)))] {
		s.moduli = append(s.moduli, s.newModulus(n))
	}
	slices.SortStableFunc(s.moduli, func(a, b modulus) int { return cmp.Compare(a.density, b.density) })
	share := 1.0
	for i, m := range s.moduli {
		share *= m.density
		if i%4 == 3 && (s.eager == i-3) && (i == 3 || share*64 > 0.004) {
			s.eager = i + 1
		}
		if i >= 7 && i >= s.eager+3 && share < max(1e-8, 8/fractions) {
			s.moduli = s.moduli[:i+1]
			break
		}
	}
	// The powers of 2 and 3 rule out whole rows, which the density over b = 1 does not show.
	for _, n := range candidates[:2] {
		if !slices.ContainsFunc(s.moduli, func(m modulus) bool { return m.n == n }) {
			s.moduli = append(s.moduli, s.newModulus(n))
		}
	}
}
