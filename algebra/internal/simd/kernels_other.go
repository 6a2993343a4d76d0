//go:build !amd64 && !arm64

package simd

func supported() []Level { return []Level{Portable} }

// Take implements [Kernel].
func (m *moduli) Take(dst *Vector[uint32], s *Sum) uint32 { return m.takePortable(dst, s) }

// Each of these runs a kernel in assembly, or reports false.

func (*Wide) subWide([]Sum, []uint32, *Batch[uint64, uint64]) bool { return false }

func (*moduli) subNarrow([]Sum, []uint32, *Batch[uint32, uint32]) bool { return false }

func (*moduli) subMulti([]Sum, []uint32, *Batch[Vector[uint32], uint32]) bool { return false }

func (*moduli) subDense([]Sum, []uint32, *Batch[Vector[uint32], uint32]) bool { return false }

func addWindowsAssembly(Level, []int32, []int16, []uint32) bool { return false }
