// Package lattice reduces integer lattices by the algorithm of Lenstra, Lenstra and Lovász.
//
// All work is done on the exact Gram matrix. Floating point chooses the steps; then exact arithmetic
// confirms the result, and takes whatever steps are still needed. Matrices are slices of rows.
package lattice

import (
	"context"
	"math/big"

	"github.com/bezout-cas/bezout/algebra/integer"
	"github.com/bezout-cas/bezout/algebra/internal/work"
)

// Reduced means that the Gram–Schmidt coefficients satisfy |μ| ≤ 0.501 and Lovász's condition with δ = 0.99.
const (
	deltaNum, deltaDen = 99, 100
	etaNum, etaDen     = 501, 1000
)

// LLL returns a reduced basis of the lattice that the rows span, and the unimodular transform whose product
// with rows is reduced. If the rows are dependent, reduced starts with a zero row for each relation.
func LLL(ctx context.Context, rows [][]integer.Int) (reduced, transform [][]integer.Int) {
	transform, _ = LLLGram(ctx, gramMatrix(ctx, rows))
	return multiply(ctx, transform, rows), transform
}

// LLLGram returns the unimodular u for which u·gram·uᵀ is reduced, and the rank of gram, which must be
// symmetric. The rows of u that come before the last rank span the kernel. It unwinds unless gram is
// positive semidefinite.
func LLLGram(ctx context.Context, gram [][]integer.Int) (u [][]integer.Int, rank int) {
	b := newBasis(ctx, gram)
	b.reduceApproximately()
	b.reduceExactly()
	return b.rows(append(b.kernel, b.order...)), len(b.order)
}

// ShortSpan returns a basis, reduced or nearly so, of a sublattice that is proved to hold every vector of
// the lattice whose squared length is at most bound.
func ShortSpan(ctx context.Context, rows [][]integer.Int, bound int64) [][]integer.Int {
	b := newBasis(ctx, gramMatrix(ctx, rows))
	// A vector that involves the last basis vector is no shorter than that one's Gram–Schmidt vector.
	keep, proved := 0, false
	if norms, ok := b.reduceApproximately(); ok {
		for keep = len(norms); keep > 0 && norms[keep-1] > 1.1*float64(bound); {
			keep--
		}
		proved = keep == len(norms) || b.provesNormsAbove(keep, float64(bound))
	}
	if !proved {
		minors := b.reduceExactly()
		for keep = len(b.order); keep > 0 && minors[keep].Cmp(minors[keep-1].Mul(integer.New(bound))) > 0; {
			keep--
		}
	}
	return multiply(ctx, b.rows(b.order[:keep]), rows)
}

// entries returns a copy of a that can be changed in place.
func entries(a [][]integer.Int) [][]entry {
	rows := make([][]entry, len(a))
	for i, row := range a {
		rows[i] = make([]entry, len(row))
		for j, c := range row {
			rows[i][j] = newEntry(c)
		}
	}
	return rows
}

func gramMatrix(ctx context.Context, rows [][]integer.Int) [][]integer.Int {
	if len(rows) == 0 {
		return nil
	}
	columns := make([][]integer.Int, len(rows[0]))
	for j := range columns {
		for _, row := range rows {
			columns[j] = append(columns[j], row[j])
		}
	}
	if len(columns) == 0 {
		return zeros(len(rows), len(rows))
	}
	return multiply(ctx, rows, columns)
}

func zeros(rows, cols int) [][]integer.Int {
	a := make([][]integer.Int, rows)
	for i := range a {
		a[i] = make([]integer.Int, cols)
	}
	return a
}

// multiply returns a·b, where b has a row if a has one.
func multiply(ctx context.Context, a, b [][]integer.Int) [][]integer.Int {
	var s scratch
	product, right := make([][]integer.Int, len(a)), entries(b)
	for i, row := range a {
		work.Check(ctx)
		sum := make([]entry, len(b[0]))
		for j, c := range row {
			s.subMul(sum, right[j], newEntry(c.Neg()))
		}
		product[i] = integers(sum)
	}
	return product
}

// basis is the state of a reduction. Vectors keep their numbers while order changes. They join one at
// a time, so that those not yet reached cost nothing.
type basis struct {
	ctx           context.Context
	input         [][]integer.Int // the Gram matrix at the start
	joined        int
	gram          [][]entry // right for the vectors that have joined
	transform     [][]entry
	order, kernel []int // the nonzero vectors that have joined, and the zero ones
	scratch
}

func newBasis(ctx context.Context, gram [][]integer.Int) *basis {
	b := &basis{ctx: ctx, input: gram}
	for range gram {
		b.gram, b.transform = append(b.gram, make([]entry, len(gram))), append(b.transform, make([]entry, len(gram)))
	}
	return b
}

// reach reports whether there is a vector at position k, and lets one join if that is needed.
func (b *basis) reach(k int) bool {
	work.Check(b.ctx)
	if k < len(b.order) || b.joined == len(b.input) {
		return k < len(b.order)
	}
	v := b.joined
	b.joined++
	b.order = append(b.order, v)
	b.transform[v][v].small = 1
	for l, c := range b.input[v][:b.joined] {
		if factor := newEntry(c.Neg()); !c.IsZero() {
			for w := range b.joined {
				b.subMul(b.gram[v][w:w+1], b.transform[w][l:l+1], factor)
			}
		}
	}
	b.mirror(v)
	return true
}

// subtract takes x times vector w from vector v. The caller mirrors v when it has finished with it.
func (b *basis) subtract(v, w int, x entry) {
	// |v - x·w|² = ⟨v, v⟩ - x·⟨v, w⟩ - x·⟨v - x·w, w⟩.
	row := b.gram[v]
	b.gram[w][v].set(row[w])
	b.subMul(row[:b.joined], b.gram[w], x)
	b.subMul(row[v:v+1], row[w:w+1], x)
	b.subMul(b.transform[v][:b.joined], b.transform[w], x)
}

// mirror copies row v of the Gram matrix to column v.
func (b *basis) mirror(v int) {
	for w, e := range b.gram[v][:b.joined] {
		b.gram[w][v].set(e)
	}
}

// retire moves the vector at position k, whose length is 0, to the kernel.
func (b *basis) retire(k int) {
	b.kernel = append(b.kernel, b.order[k])
	b.order = append(b.order[:k], b.order[k+1:]...)
}

func (b *basis) rows(vectors []int) [][]integer.Int {
	rows := make([][]integer.Int, len(vectors))
	for i, v := range vectors {
		rows[i] = integers(b.transform[v])
	}
	return rows
}

func integers(row []entry) []integer.Int {
	values := make([]integer.Int, len(row))
	for i, e := range row {
		if values[i] = integer.New(e.small); e.isLarge() {
			values[i] = integer.FromBig(new(big.Int).Set(e.large))
		}
	}
	return values
}
