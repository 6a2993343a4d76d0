package simd

import "golang.org/x/sys/cpu"

func supported() Level {
	switch {
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX2:
		return AVX512
	case cpu.X86.HasAVX2:
		return AVX2
	}
	return Portable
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

func (k *Narrow) sub(block []Sum, cols []uint32, b *Batch[uint32, uint32]) {
	switch k.level {
	case AVX512:
		subNarrowAVX512(&k.moduli, &block[0], &cols[0], len(cols), b)
	case AVX2:
		subNarrowAVX2(&k.moduli, &block[0], &cols[0], len(cols), b)
	default:
		k.subPortable(block, cols, b)
	}
}

func (k *Multi) sub(block []Sum, cols []uint32, b *Batch[Vector[uint32], uint32]) {
	switch k.level {
	case AVX512:
		subMultiAVX512(&k.moduli, &block[0], &cols[0], len(cols), b)
	case AVX2:
		subMultiAVX2(&k.moduli, &block[0], &cols[0], len(cols), b)
	default:
		k.subPortable(block, cols, b)
	}
}

//go:noescape
func takeAVX512(m *moduli, dst *Vector[uint32], s *Sum) uint32

//go:noescape
func takeAVX2(m *moduli, dst *Vector[uint32], s *Sum) uint32

//go:noescape
func subNarrowAVX512(m *moduli, block *Sum, cols *uint32, n int, b *Batch[uint32, uint32])

//go:noescape
func subNarrowAVX2(m *moduli, block *Sum, cols *uint32, n int, b *Batch[uint32, uint32])

//go:noescape
func subMultiAVX512(m *moduli, block *Sum, cols *uint32, n int, b *Batch[Vector[uint32], uint32])

//go:noescape
func subMultiAVX2(m *moduli, block *Sum, cols *uint32, n int, b *Batch[Vector[uint32], uint32])
