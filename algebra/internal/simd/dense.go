package simd

import "github.com/bezout-cas/bezout/algebra/internal/modp"

// Dense is a vector of residues modulo one prime, sixteen to an element and padded with zeros.
type Dense[W Word] []Vector[W]

// NewDense returns a zero vector with room for n entries.
func NewDense[W Word](n int) Dense[W] { return make(Dense[W], (n+Lanes-1)/Lanes) }

// At returns entry i.
func (v Dense[W]) At(i int) W { return v[uint(i)/Lanes][uint(i)%Lanes] }

// Set changes entry i.
func (v Dense[W]) Set(i int, x W) { v[uint(i)/Lanes][uint(i)%Lanes] = x }

// Accumulator forms linear combinations of dense vectors, several at a time and with delayed reduction.
type Accumulator[W Word] struct {
	mod    modp.Modulus
	kernel Kernel[Vector[W], W]
	sums   []Sum
	cols   []uint32
	batch  Batch[Vector[W], W]
}

// NewAccumulator returns a zero sum of vectors of at most n entries. W must suit the size of the prime.
func NewAccumulator[W Word](mod modp.Modulus, n int) *Accumulator[W] {
	var kernel any = wideLanes{mod}
	if mod.P < NarrowLimit {
		kernel = (*narrowLanes)(NewNarrow(mod.P))
	}
	n = (n + Lanes - 1) / Lanes
	a := &Accumulator[W]{mod: mod, kernel: kernel.(Kernel[Vector[W], W]), sums: make([]Sum, n), cols: make([]uint32, n)}
	for j := range a.cols {
		a.cols[j] = uint32(j)
	}
	return a
}

// Sub subtracts c·v, where c is reduced. It may read v until the next Take.
func (a *Accumulator[W]) Sub(c W, v Dense[W]) {
	b := &a.batch
	if c == 0 {
		return
	}
	if b.N == Fused || b.N > 0 && len(v) != len(b.Coeffs[0]) {
		a.flush()
	}
	b.Mult[b.N][0], b.Coeffs[b.N] = c, v
	b.N++
}

// Add adds c·v, as Sub subtracts it.
func (a *Accumulator[W]) Add(c W, v Dense[W]) { a.Sub(W(a.mod.Neg(uint64(c))), v) }

func (a *Accumulator[W]) flush() {
	if a.batch.N > 0 {
		a.kernel.Sub(a.sums, a.cols[:len(a.batch.Coeffs[0])], &a.batch)
		a.batch.N = 0
	}
}

// At returns entry i of the sum.
func (a *Accumulator[W]) At(i int) W {
	x, b := a.mod.FromInt64(a.sums[i/Lanes][i%Lanes]), &a.batch
	for r, v := range b.Coeffs[:b.N] {
		if i < len(v)*Lanes {
			x = a.mod.Sub(x, a.mod.Mul(uint64(b.Mult[r][0]), uint64(Dense[W](v).At(i))))
		}
	}
	return W(x)
}

// Take moves the sum into dst, which must be as long as every vector in it, and starts again from zero.
func (a *Accumulator[W]) Take(dst Dense[W]) {
	a.flush()
	for j := range dst {
		a.kernel.Take(&dst[j], &a.sums[j])
	}
}

// narrowLanes and wideLanes are kernels whose multipliers are the same in all lanes, and given in the first.
type narrowLanes Narrow

func (k *narrowLanes) Sub(block []Sum, cols []uint32, b *Batch[Vector[uint32], uint32]) {
	if len(cols) == 0 {
		return
	}
	if checkBounds(block, cols, b); k.subDense(block, cols, b) {
		return
	}
	for r := range b.N {
		for i := range Lanes {
			b.Mult[r][i] = b.Mult[r][0]
		}
	}
	k.subVectors(block, cols, b)
}

type wideLanes struct{ mod modp.Modulus }

func (wideLanes) Take(dst *Vector[uint64], s *Sum) uint32 { return (*Wide)(nil).Take(dst, s) }

func (k wideLanes) Sub(block []Sum, cols []uint32, b *Batch[Vector[uint64], uint64]) {
	for j, col := range cols {
		for i := range Lanes {
			var hi, lo uint64
			for r := range b.N {
				hi, lo = addProduct(hi, lo, b.Mult[r][0], b.Coeffs[r][j][i])
			}
			block[col][i] = int64(k.mod.Sub(uint64(block[col][i]), k.mod.Reduce128(hi, lo)))
		}
	}
}
