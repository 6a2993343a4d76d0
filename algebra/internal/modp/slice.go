package modp

import "math/bits"

// Dot returns the sum of a[i]·b[i] over the indices of a, with one reduction at the end.
func (m Modulus) Dot(a, b []uint64) uint64 {
	b = b[:len(a)]
	if n := len(a) &^ 3; n >= 12 && m.P < 1<<32 && useVectors {
		sum, tops := dotVector(&a[0], &b[0], n)
		for i := n; i < len(a); i++ {
			sum, tops = sum+a[i]*b[i], tops+a[i]*b[i]>>32
		}
		// The bottom halves add up to less than 2^64, so they carry into the top word at most once.
		hi := tops >> 32
		if sum < tops<<32 {
			hi++
		}
		return m.Reduce128(hi, sum)
	}
	if 2*(64-int(m.shift))+bits.Len(uint(len(a))) <= 64 {
		var sum uint64
		for i, x := range a {
			sum += x * b[i]
		}
		return m.Reduce(sum)
	}
	var sum wide
	for i, x := range a {
		sum = sum.plus(x, b[i])
	}
	return m.reduceWide(sum)
}

// wide is a sum of products that has not been reduced.
type wide struct{ lo, hi, top uint64 }

func (w wide) plus(a, b uint64) wide {
	hi, lo := bits.Mul64(a, b)
	lo, carry := bits.Add64(w.lo, lo, 0)
	hi, carry = bits.Add64(w.hi, hi, carry)
	top, _ := bits.Add64(w.top, 0, carry)
	return wide{lo, hi, top}
}

func (m Modulus) reduceWide(w wide) uint64 {
	if w.top != 0 {
		w.hi = m.Reduce128(w.top, w.hi)
	}
	if w.hi == 0 {
		return m.Reduce(w.lo)
	}
	return m.Reduce128(w.hi, w.lo)
}

// AddMul adds c·a[i] to dst[i] for each index of a.
func (m Modulus) AddMul(dst, a []uint64, c uint64) {
	if c == 0 {
		return
	}
	dst = dst[:len(a)]
	if n := len(a) &^ 3; n >= 8 && m.P < 1<<31 && useVectors {
		w := m.scalar(c)
		addMulVector(&dst[0], &a[0], n, w, m.P)
		for i, p := n, uint32(m.P); i < len(a); i++ {
			dst[i] = m.Add(dst[i], uint64(below(w.lazy(uint32(a[i]), p), p)))
		}
		return
	}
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
