package modp

import "math/bits"

// Dot returns the sum of a[i]·b[i] over the indices of a, with one reduction at the end.
func (m Modulus) Dot(a, b []uint64) uint64 {
	b = b[:len(a)]
	var lo, hi, top, carry uint64
	if m.sumFits(len(a), 64) {
		for i, x := range a {
			lo += x * b[i]
		}
		return m.Reduce(lo)
	}
	for i, x := range a {
		h, l := bits.Mul64(x, b[i])
		lo, carry = bits.Add64(lo, l, 0)
		hi, carry = bits.Add64(hi, h, carry)
		top, _ = bits.Add64(top, 0, carry)
	}
	if top != 0 {
		hi = m.Reduce128(top, hi)
	}
	return m.Reduce128(hi, lo)
}

// sumFits reports whether a sum of n products of residues is sure to fit the given number of bits.
func (m Modulus) sumFits(n, size int) bool {
	return 2*(64-int(m.shift))+bits.Len(uint(n)) <= size
}

// AddMul adds c·a[i] to dst[i] for each index of a.
func (m Modulus) AddMul(dst, a []uint64, c uint64) {
	if c == 0 {
		return
	}
	dst = dst[:len(a)]
	w, p := m.Multiplier(c), m.P
	for i, x := range a {
		r := w.lazy(x, p)
		r = min(r, r-p) + dst[i]
		dst[i] = min(r, r-p)
	}
}

// Scale sets dst[i] to c·a[i] for each index of a. The slices may be the same.
func (m Modulus) Scale(dst, a []uint64, c uint64) {
	dst = dst[:len(a)]
	w := m.Multiplier(c)
	for i, x := range a {
		dst[i] = m.MulBy(x, w)
	}
}

// InvAll replaces each entry of a by its inverse, at the cost of one inversion and three products
// an entry. It unwinds as [Modulus.Inv] does.
func (m Modulus) InvAll(a []uint64) {
	before := make([]uint64, len(a))
	product := uint64(1)
	for i, x := range a {
		before[i], product = product, m.Mul(product, x)
	}
	inverse := m.Inv(product)
	for i := len(a) - 1; i >= 0; i-- {
		a[i], inverse = m.Mul(inverse, before[i]), m.Mul(inverse, a[i])
	}
}
