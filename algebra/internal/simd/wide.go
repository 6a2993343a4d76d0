package simd

import "math/bits"

// Wide is the [Field] of an odd prime below 2^63. Its sums are always reduced: the products of a batch
// are added in 128 bits and share one Montgomery reduction. AVX-512 has a kernel for primes below 2^62.
type Wide struct {
	p, inverse uint64 // p·inverse = 1 modulo 2^64
	square     uint64 // 2^128 mod p
	level      Level
}

// NewWide returns the kernels modulo p.
func NewWide(p uint64) *Wide {
	inverse := p
	for range 5 {
		inverse *= 2 - p*inverse
	}
	return &Wide{p, inverse, bits.Rem64(bits.Rem64(1, 0, p), 0, p), active}
}

// montgomery returns (hi·2^64 + lo) / 2^64 mod p, for hi < 2p.
func montgomery(hi, lo, p, inverse uint64) uint64 {
	q, _ := bits.Mul64(lo*inverse, p)
	r := min(hi, hi-p) - q
	return min(r, r+p)
}

// Take implements [Kernel].
func (k *Wide) Take(dst *Vector[uint64], s *Sum) (nonzero uint32) {
	for i := range s {
		dst[i] = uint64(s[i])
		nonzero |= uint32(min(dst[i], 1)) << i
	}
	*s = Sum{}
	return nonzero
}

// Lane implements [Field].
func (k *Wide) Lane(dst []uint64, block []Sum, lane int) {
	for j := range block {
		dst[j] = uint64(block[j][lane])
	}
}

// Sub implements [Kernel].
func (k *Wide) Sub(block []Sum, cols []uint32, b *Batch[uint64, uint64]) {
	p, inverse, lanes := k.p, k.inverse, usedLanes(b)
	if lanes > 2 && len(cols) > 0 && k.subWide(block, cols, b) {
		return
	}
	var scaled [Lanes][Fused]uint64
	for r := range b.N {
		for i := range lanes {
			hi, lo := bits.Mul64(b.Mult[r][i], k.square)
			scaled[i][r] = montgomery(hi, lo, p, inverse)
		}
	}
	for j, col := range cols {
		var c [Fused]uint64
		for r := range b.N {
			c[r] = b.Coeffs[r][j]
		}
		s := block[col][:lanes]
		for i := range s {
			m := &scaled[i]
			hi, lo := bits.Mul64(m[0], c[0])
			if b.N > 1 {
				hi, lo = addProduct(hi, lo, m[1], c[1])
				hi, lo = addProduct(hi, lo, m[2], c[2])
				hi, lo = addProduct(hi, lo, m[3], c[3])
			}
			t := uint64(s[i]) - montgomery(hi, lo, p, inverse)
			s[i] = int64(min(t, t+p))
		}
	}
}

func addProduct(hi, lo, a, b uint64) (uint64, uint64) {
	h, l := bits.Mul64(a, b)
	lo, carry := bits.Add64(lo, l, 0)
	hi, _ = bits.Add64(hi, h, carry)
	return hi, lo
}
