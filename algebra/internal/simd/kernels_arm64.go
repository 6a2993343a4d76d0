package simd

func supported() []Level { return []Level{Portable, NEON} }

// Take implements [Kernel].
func (m *moduli) Take(dst *Vector[uint32], s *Sum) uint32 { return m.takePortable(dst, s) }

// Each of these runs a kernel in assembly, or reports false.

func (*Wide) subWide([]Sum, []uint32, *Batch[uint64, uint64]) bool { return false }

func (m *moduli) subNarrow(block []Sum, cols []uint32, b *Batch[uint32, uint32]) bool {
	if m.level == NEON {
		subNarrowNEON(m, &block[0], &cols[0], len(cols), b)
	}
	return m.level != Portable
}

func (m *moduli) subMulti(block []Sum, cols []uint32, b *Batch[Vector[uint32], uint32]) bool {
	if m.level == NEON {
		subMultiNEON(m, &block[0], &cols[0], len(cols), b)
	}
	return m.level != Portable
}

func (m *moduli) subDense(block []Sum, cols []uint32, b *Batch[Vector[uint32], uint32]) bool {
	if m.level == NEON {
		subDenseNEON(m, &block[0], &cols[0], len(cols), b)
	}
	return m.level != Portable
}

//go:noescape
func subNarrowNEON(m *moduli, block *Sum, cols *uint32, n int, b *Batch[uint32, uint32])

//go:noescape
func subMultiNEON(m *moduli, block *Sum, cols *uint32, n int, b *Batch[Vector[uint32], uint32])

//go:noescape
func subDenseNEON(m *moduli, block *Sum, cols *uint32, n int, b *Batch[Vector[uint32], uint32])

func addWindowsAssembly(level Level, dst []int32, table []int16, starts []uint32) bool {
	if level == NEON {
		addWindowsNEON(&dst[0], len(dst), &table[0], &starts[0], len(starts))
	}
	return level != Portable
}

//go:noescape
func addWindowsNEON(dst *int32, n int, table *int16, starts *uint32, count int)
