package simd

import (
	"math/bits"

	"golang.org/x/sys/cpu"
)

// supported lists the instruction sets of the processor, from the slowest.
func supported() []Level {
	switch {
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX2:
		return []Level{Portable, AVX2, AVX512}
	case cpu.X86.HasAVX2:
		return []Level{Portable, AVX2}
	}
	return []Level{Portable}
}

// Take implements [Kernel].
func (m *moduli) Take(dst *Vector[uint32], s *Sum) uint32 {
	switch m.level {
	case AVX512:
		return takeAVX512(m, dst, s)
	case AVX2:
		return takeAVX2(m, dst, s)
	}
	return m.takePortable(dst, s)
}

func (k *Wide) subWide(block []Sum, cols []uint32, b *Batch[uint64, uint64]) bool {
	if k.level != AVX512 || k.p >= 1<<62 {
		return false
	}
	checkBounds(block, cols, b)
	for r := range b.N {
		var quotients Vector[uint64]
		for i, w := range &b.Mult[r] {
			// The remainder of w·2^64 by p is known, so the division is exact.
			hi, lo := bits.Mul64(w, k.square)
			quotients[i] = -montgomery(hi, lo, k.p, k.inverse) * k.inverse
		}
		subWideAVX512(k.p, &block[0], &cols[0], len(cols), &b.Mult[r], &quotients, &b.Coeffs[r][0])
	}
	return true
}

//go:noescape
func subWideAVX512(p uint64, block *Sum, cols *uint32, n int, mult, quotients *Vector[uint64], coeffs *uint64)

//go:noescape
func takeAVX512(m *moduli, dst *Vector[uint32], s *Sum) uint32

//go:noescape
func takeAVX2(m *moduli, dst *Vector[uint32], s *Sum) uint32

// Each of these runs a kernel in assembly, or reports false.

func (m *moduli) subNarrow(block []Sum, cols []uint32, b *Batch[uint32, uint32]) bool {
	switch m.level {
	case AVX512:
		subNarrowAVX512(m, &block[0], &cols[0], len(cols), b)
	case AVX2:
		subNarrowAVX2(m, &block[0], &cols[0], len(cols), b)
	}
	return m.level != Portable
}

func (m *moduli) subMulti(block []Sum, cols []uint32, b *Batch[Vector[uint32], uint32]) bool {
	switch m.level {
	case AVX512:
		subMultiAVX512(m, &block[0], &cols[0], len(cols), b)
	case AVX2:
		subMultiAVX2(m, &block[0], &cols[0], len(cols), b)
	}
	return m.level != Portable
}

func (m *moduli) subDense(block []Sum, cols []uint32, b *Batch[Vector[uint32], uint32]) bool {
	switch m.level {
	case AVX512:
		subDenseAVX512(m, &block[0], &cols[0], len(cols), b)
	case AVX2:
		subDenseAVX2(m, &block[0], &cols[0], len(cols), b)
	}
	return m.level != Portable
}

//go:noescape
func subNarrowAVX512(m *moduli, block *Sum, cols *uint32, n int, b *Batch[uint32, uint32])

//go:noescape
func subNarrowAVX2(m *moduli, block *Sum, cols *uint32, n int, b *Batch[uint32, uint32])

//go:noescape
func subMultiAVX512(m *moduli, block *Sum, cols *uint32, n int, b *Batch[Vector[uint32], uint32])

//go:noescape
func subMultiAVX2(m *moduli, block *Sum, cols *uint32, n int, b *Batch[Vector[uint32], uint32])

//go:noescape
func subDenseAVX512(m *moduli, block *Sum, cols *uint32, n int, b *Batch[Vector[uint32], uint32])

//go:noescape
func subDenseAVX2(m *moduli, block *Sum, cols *uint32, n int, b *Batch[Vector[uint32], uint32])

func addWindowsAssembly(level Level, dst []int32, table []int16, starts []uint32) bool {
	switch {
	case level == AVX512 && cpu.X86.HasAVX512BW:
		addWindowsAVX512(&dst[0], len(dst), &table[0], &starts[0], len(starts))
	case level != Portable:
		addWindowsAVX2(&dst[0], len(dst), &table[0], &starts[0], len(starts))
	}
	return level != Portable
}

//go:noescape
func addWindowsAVX512(dst *int32, n int, table *int16, starts *uint32, count int)

//go:noescape
func addWindowsAVX2(dst *int32, n int, table *int16, starts *uint32, count int)
