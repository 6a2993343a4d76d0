package simd

import "math/bits"

// Below 2^31, four products add up to less than wrap = 4p² < 2^64. A lane of a Sum is any int64, and a
// subtraction that falls below the range is brought back by adding wrap.
//
// To reduce a lane x, write x + 2^63 = h·2^32 + l. Then x ≡ h·base + l + shift, and the first two terms
// come into [0, 2p) by Shoup's method, which needs only 32-bit products and also serves p = 2.

// moduli holds the constants of each lane. The assembly knows the order of the fields.
type moduli struct {
	p, wrap   [Lanes]uint64
	base      [Lanes]uint64 // 2^32 mod p
	baseShoup [Lanes]uint64 // base·2^32 / p
	oneShoup  [Lanes]uint64 // 2^32 / p
	shift     [Lanes]uint64 // -2^63 mod p
	inverse   [Lanes]uint64 // (2^64 - 1) / p, for the portable code
	level     Level
}

func (m *moduli) set(from, to int, p uint64) {
	base := 1 << 32 % p
	baseShoup, oneShoup, shift, inverse := base<<32/p, 1<<32/p, (p-1<<63%p)%p, ^uint64(0)/p
	for i := from; i < to; i++ {
		m.p[i], m.wrap[i], m.base[i], m.baseShoup[i] = p, 4*p*p, base, baseShoup
		m.oneShoup[i], m.shift[i], m.inverse[i] = oneShoup, shift, inverse
	}
	m.level = active
}

func reduce(x int64, p, inverse, shift uint64) uint32 {
	u := uint64(x) ^ 1<<63
	q, _ := bits.Mul64(u, inverse)
	r := u - q*p
	r = min(r, r-p) + shift
	return uint32(min(r, r-p))
}

func subWrapping(x int64, s, wrap uint64) int64 {
	t := x - int64(s)
	if t > x {
		t += int64(wrap)
	}
	return t
}

func (m *moduli) takePortable(dst *Vector[uint32], s *Sum) (nonzero uint32) {
	for i := range s {
		dst[i] = 0
		if s[i] != 0 {
			dst[i] = reduce(s[i], m.p[i], m.inverse[i], m.shift[i])
			nonzero |= min(dst[i], 1) << i
			s[i] = 0
		}
	}
	return nonzero
}

// Narrow is the [Field] of a prime below [NarrowLimit].
type Narrow struct{ moduli }

// NewNarrow returns the kernels modulo p.
func NewNarrow(p uint64) *Narrow {
	k := new(Narrow)
	k.set(0, Lanes, p)
	return k
}

// Lane implements [Field].
func (k *Narrow) Lane(dst []uint32, block []Sum, lane int) {
	p, inverse, shift := k.p[0], k.inverse[0], k.shift[0]
	dst = dst[:len(block)]
	for j := range block {
		dst[j] = reduce(block[j][lane&(Lanes-1)], p, inverse, shift)
	}
}

// Sub implements [Kernel].
func (k *Narrow) Sub(block []Sum, cols []uint32, b *Batch[uint32, uint32]) {
	if len(cols) > 0 && b.N > 0 {
		if checkBounds(block, cols, b); !k.subNarrow(block, cols, b) {
			k.subScalars(block, cols, b)
		}
	}
}

func (k *Narrow) subScalars(block []Sum, cols []uint32, b *Batch[uint32, uint32]) {
	wrap, lanes := k.wrap[0], usedLanes(b)
	if b.N == 1 {
		mult := b.Mult[0][:lanes]
		for j, c := range b.Coeffs[0][:len(cols)] {
			s := block[cols[j]][:lanes]
			for i, m := range mult {
				s[i] = subWrapping(s[i], uint64(m)*uint64(c), wrap)
			}
		}
		return
	}
	for j, col := range cols {
		var c [Fused]uint64
		for r := range b.N {
			c[r] = uint64(b.Coeffs[r][j])
		}
		s := block[col][:lanes]
		for i := range s {
			t := uint64(b.Mult[0][i])*c[0] + uint64(b.Mult[1][i])*c[1] + uint64(b.Mult[2][i])*c[2] + uint64(b.Mult[3][i])*c[3]
			s[i] = subWrapping(s[i], t, wrap)
		}
	}
}

// usedLanes returns the number of lanes up to the last that has a multiplier.
func usedLanes[C any, W Word](b *Batch[C, W]) int {
	n := 0
	for r := range b.N {
		for i := Lanes; i > n; i-- {
			if b.Mult[r][i-1] != 0 {
				n = i
			}
		}
	}
	return n
}

// Multi is the [Kernel] with a prime of its own in each lane.
type Multi struct{ moduli }

// NewMulti returns the kernels modulo the given primes, which are below [NarrowLimit].
func NewMulti(primes *Vector[uint32]) *Multi {
	k := new(Multi)
	for i, p := range primes {
		k.set(i, i+1, uint64(p))
	}
	return k
}

// Sub implements [Kernel].
func (k *Multi) Sub(block []Sum, cols []uint32, b *Batch[Vector[uint32], uint32]) {
	if len(cols) > 0 && b.N > 0 {
		if checkBounds(block, cols, b); !k.subMulti(block, cols, b) {
			k.subVectors(block, cols, b)
		}
	}
}

func (m *moduli) subVectors(block []Sum, cols []uint32, b *Batch[Vector[uint32], uint32]) {
	for j, col := range cols {
		var t [Lanes]uint64
		for r := range b.N {
			mult, c := &b.Mult[r], &b.Coeffs[r][j]
			for i := range t {
				t[i] += uint64(mult[i]) * uint64(c[i])
			}
		}
		s := &block[col]
		for i := range s {
			s[i] = subWrapping(s[i], t[i], m.wrap[i])
		}
	}
}
