//go:build !amd64

package simd

func supported() Level { return Portable }

// Take implements [Kernel].
func (m *moduli) Take(dst *Vector[uint32], s *Sum) uint32 { return m.takePortable(dst, s) }

func (k *Narrow) sub(block []Sum, cols []uint32, b *Batch[uint32, uint32]) {
	k.subPortable(block, cols, b)
}

func (k *Multi) sub(block []Sum, cols []uint32, b *Batch[Vector[uint32], uint32]) {
	k.subPortable(block, cols, b)
}
